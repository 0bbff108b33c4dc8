package search

import (
	"math"
	"sync"
	"time"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/judge"
	"reliefroute/gohelper/internal/solving/solver"
	"reliefroute/gohelper/internal/support/workers"
)

const (
	stepsPerSetting = 16
	lastRound       = 1.6 // the most by which a round is stretched to the end
	// These are shares of a round.
	regroupFrom, redispatchUntil = 0.3, 0.9
	sharingEnds, sharingFade     = 0.95, 0.2
	tripHeatFade                 = 4.0 // the power by which it falls

	heartbeat = 200 * time.Millisecond
)

// team is the workers and their common budget. They exchange plans only when all have paused,
// so that the threads' timing decides nothing.
type team struct {
	in      *instance.Instance
	budget  budget
	workers []*worker
	// exact says that the plan is timed in full after each insertion.
	exact bool
	// These go into the settings.
	latenessFirst bool
	marginShare   float64
	// allocated is the problem by which progress tells what is open, where the search chooses who is served.
	allocated *problem.Problem

	mutex    sync.Mutex
	progress func(solver.Progress)
	bestSeen judge.Score
	shown    solver.Progress
	shownAt  time.Time
}

func newTeam(in *instance.Instance, b budget, o solver.Options) *team {
	t := &team{in: in, budget: b, progress: o.Progress}
	for i := range o.Threads {
		t.workers = append(t.workers, newWorker(in, o.Seed, i, t.budget.isOverdue))
	}
	return t
}

// round is one annealing run.
type round struct {
	from, to   judge.Setting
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
func (r *round) at(share float64) judge.Setting {
	between := func(from, to float64) float64 {
		if from == 0 {
			return 0
		}
		return from * math.Pow(to/from, share)
	}
	now := r.from
	now.Heat = between(now.Heat, r.to.Heat)
	now.Power = between(now.Power, r.to.Power)
	now.EffortWeight = between(now.EffortWeight, r.to.EffortWeight)
	now.LatenessWeight = between(now.LatenessWeight, r.to.LatenessWeight)
	now.DayRelief = between(now.DayRelief, r.to.DayRelief)
	now.Premium = between(now.Premium, r.to.Premium)
	now.Steepness = between(now.Steepness, r.to.Steepness)
	now.TripHeat *= math.Pow(1-share, tripHeatFade)
	now.Sharing *= min(1, max(0, (sharingEnds-share)/sharingFade))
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
		if w.score().Beats(leader.score(), t.in.Objective) {
			leader = w
		}
	}
	return leader
}

func (t *team) best() *draft.Draft {
	best, _ := t.leader().judge.Best()
	return best
}

func (t *team) bestScore() *judge.Score { return t.leader().score() }

func (t *team) returnToBest() {
	leader, best := t.leader(), t.best()
	// The leader goes last, since adopting may change its best.
	for _, w := range t.workers {
		if w != leader {
			w.adopt(best, t.exact)
		}
	}
	leader.adopt(best, t.exact)
}

// run anneals in legs. After each, workers that have fallen behind go on from the one ahead.
func (t *team) run(r round, legs int) {
	start, first := t.spent(), t.workers[0].iterations
	for leg := 1; leg <= legs && start < r.until && !t.servesAll(); leg++ {
		t.each(func(w *worker) {
			for steps := 0; ; steps++ {
				used := t.budget.used(w.iterations)
				share := r.share(w.iterations-first, (used-start)/(r.until-start))
				if share*float64(legs) >= float64(leg) {
					break
				}
				if steps%(stepsPerSetting+len(t.in.Vehicles)/4) == 0 {
					w.suit(r.at(share))
					t.report(w, used)
				}
				w.iterations++
				w.mover.Step()
			}
			w.judge.EndBatch()
			if float64(leg) < redispatchUntil*float64(legs) {
				w.redispatch()
			}
			t.report(w, t.budget.used(w.iterations))
		})
		if leg < legs && float64(leg) >= regroupFrom*float64(legs) && !t.in.Chooses {
			t.regroup(r.at(float64(leg) / float64(legs)))
		}
	}
}

func (t *team) regroup(now judge.Setting) {
	ahead := t.workers[0]
	for _, w := range t.workers {
		w.suit(now)
		if a, b := w.draft.Open, ahead.draft.Open; a < b || a == b && w.judge.Energy() < ahead.judge.Energy() {
			ahead = w
		}
	}
	for _, w := range t.workers {
		if w != ahead {
			w.adopt(ahead.draft, t.exact)
		}
	}
	ahead.mover.Remix()
}

// report passes on a better makespan at once, and otherwise a heartbeat.
func (t *team) report(w *worker, used float64) {
	score := w.score()
	if score.Open > 0 {
		return
	}
	t.mutex.Lock()
	defer t.mutex.Unlock()
	figures := score.Longest() + score.Lateness + score.Price
	if t.shownAt.IsZero() || (figures != w.reported || t.in.Chooses) && score.Beats(&t.bestSeen, t.in.Objective) {
		t.bestSeen.CopyFrom(score)
		if t.in.Chooses {
			t.shown.Open = w.openShare(t.allocated)
		}
	}
	w.reported = figures
	if t.bestSeen.Longest() != t.shown.Makespan || time.Since(t.shownAt) > heartbeat {
		t.shown.Makespan, t.shown.Lateness = t.bestSeen.Longest(), t.bestSeen.Lateness
		t.shown.Cost = t.in.Money * t.bestSeen.Price
		t.shown.Iterations, t.shown.Done = max(t.shown.Iterations, w.iterations), max(t.shown.Done, used)
		t.shownAt = time.Now()
		t.progress(t.shown)
	}
}
