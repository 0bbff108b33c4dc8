package search

import (
	"context"
	"fmt"
	"time"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
	"reliefroute/gohelper/internal/solving/naive"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/first"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/judge"
	"reliefroute/gohelper/internal/solving/search/timer"
	"reliefroute/gohelper/internal/solving/solver"
)

// lastResort is the iterations without levels, if no plan was found within them.
const lastResort = 1000

// Solve is a solver.Func. It always returns a plan, whatever the limits, and that is complete unless time runs out.
// Iterations count per thread. Levels are honoured if it finds a plan within them.
func Solve(ctx context.Context, p *problem.Problem, o solver.Options) (solver.Result, error) {
	if o.Objective == plan.Cost {
		return solveCheapest(ctx, p, o)
	}
	if p.Traits().Has(problem.Ends) {
		return solveInTime(ctx, p, o)
	}
	started := time.Now()
	in := instance.New(p, o.Objective, o.Levels)
	in.KeepTo(o.Start, o.Margin)
	start := startOf(in, o.Start)
	if in.Demands == 0 {
		pl, err := timer.Write(start)
		if err != nil {
			pl, err = naive.Plan(p)
		}
		return solver.Result{Plan: timing.Postpone(p, pl)}, err
	}
	t := newTeam(in, newBudget(ctx, started, o, in.Problem, in.Demands), o)
	t.construct(start)
	t.improve()
	if t.bestScore().Open > 0 && o.Levels > 0 && !t.budget.isOverdue() {
		return Solve(ctx, p, solver.Options{
			Objective: o.Objective, Iterations: lastResort, Seed: o.Seed, Threads: o.Threads, Start: o.Start, Progress: func(solver.Progress) {},
		})
	}
	return t.result(o.Start)
}

// startOf returns what is valid of a plan, which may be nil.
func startOf(in *instance.Instance, given *plan.Plan) *draft.Draft {
	if given == nil {
		return draft.New(in)
	}
	return first.FromPlan(in, *given)
}

// improve spends the budget on the first plan.
func (t *team) improve() {
	if t.endsInSteps() {
		t.explore(squeezeFrom)
		t.squeeze(exploreShare)
	} else {
		t.explore(exploreShare)
	}
	t.settle()
}

// construct has each worker make a first plan, and all go on from the best.
func (t *team) construct(start *draft.Draft) {
	t.each(func(w *worker) {
		w.builder.Build(start)
		t.report(w, 0)
	})
	if t.bestScore().Open > 0 && t.in.Levels == 0 && !t.budget.isOverdue() {
		t.startPlainly(t.awkwardPart())
		if t.bestScore().Open > 0 {
			t.startPlainly(t.in.Problem)
		}
	}
	t.exact = t.affordsExact(exactStops)
	t.returnToBest()
}

// awkwardPart returns the problem with only those flows that the best plan has found no way for.
func (t *team) awkwardPart() *problem.Problem {
	part, best := *t.in.Problem, t.best()
	part.Flows = nil
	for i, f := range t.in.Chains {
		if f.Origin != problem.FromSite || best.IsInNeed(int32(f.Node)) {
			part.Flows = append(part.Flows, t.in.Flows[i])
		}
	}
	return &part
}

// startPlainly takes each load of a part of the problem in turn, and then inserts the rest as usual.
func (t *team) startPlainly(part *problem.Problem) {
	if slow, err := naive.Plan(part); err == nil {
		t.workers[0].builder.Complete(first.FromPlan(t.in, slow))
	}
}

// result returns the best plan, which is never worse than a valid plan to start from.
func (t *team) result(start *plan.Plan) (solver.Result, error) {
	result := solver.Result{Iterations: t.workers[0].iterations}
	var err error
	if t.bestScore().Open == 0 {
		result.Plan, err = t.writeBest()
	} else {
		result.Plan, err = naive.Plan(t.in.Problem)
		result.Warnings = []string{"the search completed no plan, so this one simply takes each load in turn. " +
			"It is valid but slow; a longer time limit may give a better one"}
	}
	if err != nil {
		return result, fmt.Errorf("timing the plan: %w", err)
	}
	result.Plan = timing.Postpone(t.in.Problem, result.Plan)
	if start != nil && t.in.Levels == 0 {
		given := *start
		if !t.in.Timed {
			given, err = timer.Earliest(t.in, given)
		}
		given.Lateness = plan.Lateness(t.in.Problem, given)
		if err == nil && len(plan.Verify(t.in.Problem, given)) == 0 {
			given = timing.Postpone(t.in.Problem, given)
			if t.staysWith(given, result.Plan) {
				result.Plan = given
			}
		}
	}
	return result, nil
}

// writeBest gives the best plan the last touches that cost nothing. Each is checked as it is written, since
// the written times at ports can differ from those that it went by.
func (t *team) writeBest() (plan.Plan, error) {
	d := draft.New(t.in)
	d.CopyFrom(t.best())
	best, err := timer.Write(d)
	if err != nil {
		return best, err
	}
	if favoured := t.leader().favourPriorities(t.exact); favoured != nil {
		if pl, err := timer.Write(favoured); err == nil && !t.in.OrderOfTimes().Better(best, pl) {
			d, best = favoured, pl
		}
	}
	if rounded := roundLoads(d); rounded != nil {
		if pl, err := timer.Write(rounded); err == nil && costsNextToNothing(t.scoreOf(pl), t.scoreOf(best), t.in.OrderOfTimes()) {
			best = pl
		}
	}
	return best, nil
}

func (t *team) scoreOf(pl plan.Plan) *judge.Score {
	return &judge.Score{Lateness: pl.Lateness, Durations: append(pl.Durations(), 0), Waiting: plan.Waiting(t.in.Problem, pl)}
}

// staysWith reports whether a plan that was found is worse than the one given, or gains less than its margin.
func (t *team) staysWith(given, found plan.Plan) bool {
	in := t.in
	was, now := t.scoreOf(given), t.scoreOf(found)
	if in.Earlier.Margin == 0 {
		return was.Beats(now, in.Objective)
	}
	was.Forfeit, now.Forfeit = t.forfeitOf(given), t.forfeitOf(found)
	return !now.Beats(was, in.Objective)
}

func (t *team) forfeitOf(pl plan.Plan) (minutes float64) {
	for v, signature := range t.in.Signatures(&pl) {
		if t.in.Earlier.Redirects(int32(v), signature) {
			minutes += t.in.Earlier.Margin
		}
	}
	return minutes
}
