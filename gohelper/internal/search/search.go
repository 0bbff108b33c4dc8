// Package search is the default solver: simulated annealing over ruin and recreate, on
// routes of stops and the shipments that call at them.
package search

import (
	"context"
	"time"

	"reliefroute/gohelper/internal/plan"
	"reliefroute/gohelper/internal/problem"
	"reliefroute/gohelper/internal/solver"
)

// Solve is a solver.Func. It always returns a complete plan, whatever the limits. Iterations
// count per thread. Levels are honoured if it finds a plan within them.
func Solve(ctx context.Context, p *problem.Problem, o solver.Options) (solver.Result, error) {
	started := time.Now()
	m := newModel(p, o.Objective, o.Levels)
	if len(m.demands) == 0 {
		return solver.Result{}, nil
	}
	t := &team{model: m, budget: newBudget(ctx, started, o, len(m.demands)), progress: o.Progress}
	for i := range o.Threads {
		t.workers = append(t.workers, newWorker(m, o.Seed, i, t.overdue))
	}
	start := newState(m)
	if o.Start != nil {
		start = fromPlan(m, *o.Start)
	}
	t.each(func(w *worker) {
		w.construct(start)
		w.adopt(w.state)
		t.report(w, 0)
	})
	if t.leader().best.missing > 0 && m.levels == 0 && !t.overdue() {
		if naive, err := plan.FromFlows(p); err == nil {
			t.workers[0].adopt(fromPlan(m, naive))
		}
	}
	t.returnToBest()
	t.explore(exploreShare)
	t.settle()
	if t.leader().best.missing > 0 && o.Levels > 0 && !t.overdue() {
		o.Levels, o.TimeLimit, o.Iterations, o.Progress = 0, 0, lastResort, func(solver.Progress) {}
		return Solve(ctx, p, o)
	}
	return t.result(o.Start)
}
