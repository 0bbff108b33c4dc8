package search

import (
	"math"
	"sync"
	"time"

	"reliefroute/gohelper/internal/solving/solver"
	"reliefroute/gohelper/internal/support/workers"
)

// team is the workers and their common budget. They exchange plans only when all have paused,
// so that the threads' timing decides nothing.
type team struct {
	m       *model
	budget  budget
	workers []*worker
	// exact says that each move is timed in full.
	exact bool
	// punctual and loyalty are those of the settings.
	punctual bool
	loyalty  float64

	mutex    sync.Mutex
	progress func(solver.Progress)
	bestSeen score
	shown    solver.Progress
	shownAt  time.Time
}

// round is one annealing run.
type round struct {
	from, to   setting
	iterations int     // it ends after so many,
	until      float64 // or when this share of the budget is gone
}

// share returns how far the round is, after so many iterations and a share of the time that was left.
// A round that would leave too little for another takes it all.
func (r *round) share(iterations int, ofTime float64) float64 {
	if own := float64(iterations) / float64(r.iterations); own > lastRound*ofTime {
		return own
	}
	return ofTime
}

// at returns the setting at a share of the way through the round.
func (r *round) at(share float64) setting {
	now := r.from
	if now.heat > 0 {
		now.heat *= math.Pow(r.to.heat/now.heat, share)
	}
	now.power *= math.Pow(r.to.power/now.power, share)
	now.thrift *= math.Pow(r.to.thrift/now.thrift, share)
	if now.hurry > 0 {
		now.hurry *= math.Pow(r.to.hurry/now.hurry, share)
	}
	now.shuffling *= math.Pow(1-share, shufflingFade)
	now.sharing *= min(1, max(0, (sharingEnds-share)/sharingFade))
	return now
}

func (t *team) each(work func(*worker)) {
	workers.Run(len(t.workers), func(i int) { work(t.workers[i]) })
}

func (t *team) spent() float64 { return t.budget.used(t.workers[0].iterations) }

// leader returns the worker that has found the best plan.
func (t *team) leader() *worker {
	leader := t.workers[0]
	for _, w := range t.workers[1:] {
		if w.bestScore.beats(&leader.bestScore, t.m.objective) {
			leader = w
		}
	}
	return leader
}

func (t *team) returnToBest() {
	leader := t.leader()
	// The leader goes last, since adopting may change its best.
	for _, w := range t.workers {
		if w != leader {
			w.adopt(leader.best, t.exact)
		}
	}
	leader.adopt(leader.best, t.exact)
}

// run anneals in legs. After each, workers that have fallen behind go on from the one ahead.
func (t *team) run(r round, legs int) {
	start, first := t.spent(), t.workers[0].iterations
	for leg := 1; leg <= legs && start < r.until; leg++ {
		t.each(func(w *worker) {
			for steps := 0; ; steps++ {
				used := t.budget.used(w.iterations)
				share := r.share(w.iterations-first, (used-start)/(r.until-start))
				if share*float64(legs) >= float64(leg) {
					break
				}
				if steps%(stepsPerSetting+len(t.m.Vehicles)/4) == 0 {
					w.suit(r.at(share))
					t.report(w, used)
				}
				w.step()
			}
			if w.endBatch(); float64(leg) < redispatchUntil*float64(legs) {
				w.redispatch()
			}
			t.report(w, t.budget.used(w.iterations))
		})
		if leg < legs && float64(leg) >= regroupFrom*float64(legs) {
			t.regroup(r.at(float64(leg) / float64(legs)))
		}
	}
}

func (t *team) regroup(now setting) {
	ahead := t.workers[0]
	for _, w := range t.workers {
		w.suit(now)
		if a, b := w.state, ahead.state; a.open < b.open || a.open == b.open && w.energy.value < ahead.energy.value {
			ahead = w
		}
	}
	for _, w := range t.workers {
		if w != ahead {
			w.adopt(ahead.state, t.exact)
		}
	}
	ahead.mix.suit(ahead.state, t.exact, t.m.dated && !ahead.rough)
}

// report passes on a better makespan at once, and otherwise a heartbeat.
func (t *team) report(w *worker, used float64) {
	if w.bestScore.open > 0 {
		return
	}
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if longest := w.bestScore.longest(); t.shownAt.IsZero() || longest+w.bestScore.lateness != w.reported && w.bestScore.beats(&t.bestSeen, t.m.objective) {
		t.bestSeen.copyFrom(&w.bestScore)
	}
	w.reported = w.bestScore.longest() + w.bestScore.lateness
	if t.bestSeen.longest() != t.shown.Makespan || time.Since(t.shownAt) > heartbeat {
		t.shown.Makespan, t.shown.Lateness = t.bestSeen.longest(), t.bestSeen.lateness
		t.shown.Iterations, t.shown.Done = max(t.shown.Iterations, w.iterations), max(t.shown.Done, used)
		t.shownAt = time.Now()
		t.progress(t.shown)
	}
}
