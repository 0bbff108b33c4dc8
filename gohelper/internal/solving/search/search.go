// Package search is the default solver: simulated annealing over ruin and recreate, on routes that are made of trips.
package search

import (
	"context"
	"time"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/naive"
	"reliefroute/gohelper/internal/solving/solver"
)

// Solve is a solver.Func. It always returns a complete plan, whatever the limits. Iterations
// count per thread. Levels are honoured if it finds a plan within them.
func Solve(ctx context.Context, p *problem.Problem, o solver.Options) (solver.Result, error) {
	started := time.Now()
	m := newModel(p, o.Objective, o.Levels)
	if m.demands == 0 {
		idle, err := newState(m).toPlan()
		return solver.Result{Plan: idle}, err
	}
	m.rememberRoutes(o.Start, o.Margin)
	t := &team{m: m, budget: newBudget(ctx, started, o, m.demands), progress: o.Progress}
	for i := range o.Threads {
		t.workers = append(t.workers, newWorker(m, o.Seed, i, t.budget.overdue))
	}
	t.construct(o.Start)
	t.explore(exploreShare)
	t.settle()
	if t.leader().bestScore.open > 0 && o.Levels > 0 && !t.budget.overdue() {
		o.Levels, o.TimeLimit, o.Iterations, o.Progress = 0, 0, lastResort, func(solver.Progress) {}
		return Solve(ctx, p, o)
	}
	return t.result(o.Start)
}

// construct has each worker make a first plan, and all go on from the best.
func (t *team) construct(given *plan.Plan) {
	start := newState(t.m)
	if given != nil {
		start = fromPlan(t.m, *given)
	}
	t.each(func(w *worker) {
		w.construct(start)
		t.report(w, 0)
	})
	if t.leader().bestScore.open > 0 && t.m.levels == 0 && !t.budget.overdue() {
		if first, err := naive.Plan(t.m.given); err == nil {
			t.workers[0].buildGreedily(fromPlan(t.m, first))
		}
	}
	t.exact = t.m.affordsExact(t.leader().best, exactStops)
	t.returnToBest()
}
