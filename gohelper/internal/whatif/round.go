package whatif

import (
	"cmp"
	"context"
	"math/rand/v2"
	"sync"
	"sync/atomic"
	"time"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/solver"
	"reliefroute/gohelper/internal/support/workers"
)

// run is one run of the search.
type run struct {
	variant *variant
	// change is for a run whose variant has yet to be made. That stays nil if the change proves to do nothing.
	change Change
	// from is the outcome that such a variant starts from, if not the base's.
	from *Outcome
	// goal, unless empty, lets it end once there is time for all. With mustReach, it is left out if the upper bound rules that out.
	goal      Goal
	mustReach bool
	// start is nil for a run afresh.
	start *plan.Plan
	// iterations, unless 0, make it a short run outside the usual pace.
	iterations int
	// enough, unless 0, is a makespan at which it may end.
	enough float64
	// spare marks a run that is left out if its round is over.
	spare bool

	began      bool
	isHopeless bool
	found      *Outcome // nil if it found no plan
	firstPlan  time.Duration
	err        error
}

// endsOnceServed is false for daily needs, whose planner goes on to lower the cost that the answer states.
func (r *run) endsOnceServed() bool {
	return r.goal != "" && !r.variant.Problem.Has(problem.DailyNeeds)
}

// round carries runs out side by side, until a share of the budget is gone. Each variant then keeps its best plan.
// Runs neither see each other's plans nor draw on one source of chance, so the threads' timing decides nothing.
func (s *study) round(until float64, runs []*run) {
	r := &round{study: s, from: s.budget.spent(), until: until, done: make([]float64, len(runs))}
	lanes := min(s.Threads, len(runs))
	var taken atomic.Int64
	workers.Run(lanes, func(int) {
		for i := int(taken.Add(1)) - 1; i < len(runs); i = int(taken.Add(1)) - 1 {
			if r.admits(i, runs[i]) {
				r.carryOut(i, runs[i], (len(runs)-i+lanes-1)/lanes, s.Threads/lanes)
			}
		}
	})
	s.budget.planned, s.runs = max(until, s.budget.planned), s.runs+len(runs)
	for _, run := range runs {
		s.failure = cmp.Or(s.failure, run.err)
		if run.found != nil {
			run.variant.found = append(run.variant.found, *run.found)
			run.variant.keep(*run.found)
		}
	}
}

// round follows the runs of one round.
type round struct {
	*study
	from, until float64

	mutex sync.Mutex
	done  []float64 // by run
}

// admits reports whether a run is to be made, and makes its variant if need be. The study's first always is.
func (r *round) admits(index int, run *run) bool {
	last := 1.0
	if run.spare {
		last = r.until
	}
	if isFirst := index == 0 && r.runs == 0; !isFirst && (r.ctx.Err() != nil || !r.budget.allows(last)) {
		return false
	}
	return run.variant != nil || r.introduce(run)
}

// carryOut gives a run its part of the round's time, which so many runs in a row have yet to share.
func (r *round) carryOut(index int, run *run, inARow, threads int) {
	o := solver.Options{
		Objective: run.variant.Objective, Start: run.start, Threads: threads, Iterations: cmp.Or(run.iterations, r.Iterations),
		Seed: rand.NewPCG(r.Seed, uint64(r.runs+index)).Uint64(),
	}
	// A limit of 0 would be none.
	if r.budget.timed {
		o.TimeLimit = max(time.Until(r.budget.at(r.until))/time.Duration(inARow), time.Millisecond)
	} else if !r.budget.ends.IsZero() {
		o.TimeLimit = max(time.Until(r.budget.at(1)), time.Millisecond)
	}
	ctx, stop := context.WithCancel(r.ctx)
	defer stop()
	began := time.Now()
	o.Progress = func(p solver.Progress) {
		if p.Makespan > 0 {
			run.firstPlan = cmp.Or(run.firstPlan, time.Since(began))
			if p.Open == 0 && (p.Makespan <= run.enough || run.endsOnceServed()) {
				stop()
			}
		}
		r.report(index, p)
	}
	pl, undone, err := run.variant.Solve(ctx, o)
	run.began, run.err = true, err
	if err == nil {
		run.found = new(run.variant.outcomeOf(pl, undone, run.variant.bound))
	}
}

// report shows the base's figures or, until it has any, those of the run.
func (r *round) report(index int, p solver.Progress) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.done[index] = p.Done
	shown := solver.Progress{Makespan: p.Makespan, Lateness: p.Lateness, Done: r.from}
	if r.base.hasPlan() {
		shown.Makespan, shown.Lateness = r.base.best.Plan.Makespan(), r.base.best.Plan.Lateness
	}
	for _, done := range r.done {
		shown.Done += (r.until - r.from) * done / float64(len(r.done))
	}
	r.Progress(shown, r.base.bound)
}
