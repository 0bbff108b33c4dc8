package search

import (
	"math"
	"sync"
	"time"

	"reliefroute/gohelper/internal/plan"
	"reliefroute/gohelper/internal/solver"
	"reliefroute/gohelper/internal/workers"
)

// team is the workers and their common budget. They exchange plans only when all have paused,
// so that the threads' timing decides nothing.
type team struct {
	*model
	budget
	workers []*worker

	mutex    sync.Mutex
	progress func(solver.Progress)
	bestSeen score
	shown    solver.Progress
	shownAt  time.Time
}

// round is one annealing run.
type round struct {
	from, to   climate
	iterations int     // it ends after so many,
	until      float64 // or when this share of the budget is gone
}

func (t *team) each(work func(*worker)) {
	workers.Run(len(t.workers), func(i int) { work(t.workers[i]) })
}

func (t *team) spent() float64 { return t.used(t.workers[0].iterations) }

// leader returns the worker that has found the best plan.
func (t *team) leader() *worker {
	leader := t.workers[0]
	for _, w := range t.workers[1:] {
		if w.best.beats(&leader.best.score, t.objective) {
			leader = w
		}
	}
	return leader
}

func (t *team) returnToBest() {
	best := t.leader().best.state
	for _, w := range t.workers {
		w.adopt(best)
	}
}

// run anneals in legs. After each, workers that have fallen behind go on from the one ahead.
func (t *team) run(r round, legs int) {
	start, first := t.spent(), t.workers[0].iterations
	for leg := 1; leg <= legs && start < r.until; leg++ {
		t.each(func(w *worker) {
			for {
				used := t.used(w.iterations)
				share := max(float64(w.iterations-first)/float64(r.iterations), (used-start)/(r.until-start))
				if share*float64(legs) >= float64(leg) {
					return
				}
				w.step(r.from.between(r.to, share))
				t.report(w, used)
			}
		})
		if leg < legs {
			t.regroup(r.from.between(r.to, float64(leg)/float64(legs)))
		}
	}
}

func (t *team) regroup(c climate) {
	rank := func(w *worker) float64 {
		return c.energy(w.current.durations, w.current.effort, len(t.Vehicles)) + 1e9*float64(w.current.missing)
	}
	ahead := t.workers[0]
	for _, w := range t.workers {
		if rank(w) < rank(ahead) {
			ahead = w
		}
	}
	for _, w := range t.workers {
		if w != ahead {
			w.adopt(ahead.current.state)
		}
	}
}

// explore anneals in rounds of growing length, so that a good plan comes early. They alternate
// between melting the plan in hand and warming the best. A large problem has time for just one.
func (t *team) explore(until float64) {
	hot, cold := climate{0, startHeat, startPower}, climate{0, endHeat, endPower}
	if t.objective == plan.Total {
		hot.power, cold.power = 1, 1
	}
	iterations, legs := firstRound*len(t.demands)*len(t.demands), 1
	if len(t.demands) > smallProblem {
		legs = regroupings
	}
	for count := 0; t.spent() < until; count++ {
		start, r := t.spent(), round{hot, cold, iterations, until}
		if count%2 == 1 {
			t.returnToBest()
		} else if count > 0 {
			r.from.heat *= meltFactor
		}
		t.run(r, legs)
		if t.spent()-start < until/fewestRounds {
			iterations += iterations / roundGrowth
		}
	}
}

// settle works down the cascade: it holds the longest routes and anneals the others, and ends
// with a descent in the strict order.
func (t *team) settle() {
	var ranks []int
	if t.objective == plan.Cascade {
		for rank := 1; rank < len(t.leader().best.durations); rank += 1 + rank/3 {
			ranks = append(ranks, rank)
		}
	}
	start := t.spent()
	for i, rank := range ranks {
		t.returnToBest()
		until := start + (1-start)*stagedShare*float64(i+1)/float64(len(ranks))
		t.run(round{climate{rank, settleHeat, endPower / 2}, climate{rank, endHeat, endPower}, math.MaxInt, until}, 1)
	}
	strict := climate{settled: len(t.Vehicles), power: 1}
	if t.objective == plan.Total {
		strict.settled = 0
	}
	t.returnToBest()
	t.run(round{strict, strict, math.MaxInt, 1}, 1)
}

// report passes on a better makespan at once, and otherwise a heartbeat.
func (t *team) report(w *worker, used float64) {
	if w.best.missing > 0 || w.best.longest() == w.reported && w.iterations%16 != 0 {
		return
	}
	w.reported = w.best.longest()
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.shownAt.IsZero() || w.best.beats(&t.bestSeen, t.objective) {
		t.bestSeen.copyFrom(&w.best.score)
	}
	if t.bestSeen.longest() != t.shown.Makespan || time.Since(t.shownAt) > heartbeat {
		t.shown.Makespan = t.bestSeen.longest()
		t.shown.Iterations, t.shown.Done = max(t.shown.Iterations, w.iterations), max(t.shown.Done, used)
		t.shownAt = time.Now()
		t.progress(t.shown)
	}
}
