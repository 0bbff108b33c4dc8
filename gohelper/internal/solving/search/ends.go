package search

import (
	"context"
	"slices"
	"time"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/timer"
	"reliefroute/gohelper/internal/solving/solver"
)

// These are shares of the budget that is left.
const (
	unitsShare     = 0.7 // for the tiers before one that is levelled
	allocatedShare = 0.2 // to find time for what is allocated, before its stock goes to others
	// Choosing gets the more, the more of the plan is short of time. The rest improves the plan for those who are served.
	leastChoosing, mostChoosing = 0.45, 0.88
)

// timedRun is a run in which time can run out. It is a few runs of the search that share one budget:
// without the ends, if they may not bind; then to choose who is served; and then for just those.
type timedRun struct {
	p *problem.Problem
	o solver.Options

	budget     budget
	iterations int // of the runs that are over
	shown      solver.Progress
}

func solveInTime(ctx context.Context, p *problem.Problem, o solver.Options) (solver.Result, error) {
	if len(p.Vehicles) == 0 {
		return solver.Result{}, nil
	}
	r := timedRun{p: p, o: o, budget: newBudget(ctx, time.Now(), o, p, p.CountDemands())}
	endless, isFinal := r.planWithoutEnds()
	if isFinal {
		return solver.Result{Plan: *endless, Iterations: r.iterations}, nil
	}
	chosen, err := r.choose(endless)
	if given, isValid := r.validStart(); isValid && (err != nil || r.prefers(given, chosen)) {
		chosen, err = given, nil
	}
	if err != nil {
		return solver.Result{}, err
	}
	chosen, err = r.improve(chosen)
	return solver.Result{Plan: chosen, Iterations: r.iterations}, err
}

// validStart returns the plan to start from, and whether it breaks no rule and serves nobody too much.
func (r *timedRun) validStart() (plan.Plan, bool) {
	if r.o.Start == nil {
		return plan.Plan{}, false
	}
	return plan.ValidAsServed(r.p, *r.o.Start)
}

// prefers reports whether a given plan serves more than one that was found, or as much with nothing to gain from a change.
func (r *timedRun) prefers(given, found plan.Plan) bool {
	order := plan.ServiceOf(r.p, given).Compare(plan.ServiceOf(r.p, found))
	return order < 0 || order == 0 && (r.o.Margin > 0 || !r.o.Objective.Better(found, given))
}

// isOver reports whether the budget is gone.
func (r *timedRun) isOver() bool { return r.budget.used(r.iterations) == 1 }

// newTeam returns one for a share of the budget that is left; see enter.
func (r *timedRun) newTeam(in *instance.Instance, share float64, isValid func(*solver.Progress) bool) *team {
	in.KeepTo(r.o.Start, r.o.Margin)
	t := newTeam(in, r.budget, r.o)
	r.enter(t, share, isValid)
	return t
}

// enter gives a team a share of the budget that is left. Its progress shows the last plan that was valid for the whole problem.
func (r *timedRun) enter(t *team, share float64, isValid func(*solver.Progress) bool) {
	from, before := r.budget.used(r.iterations), r.iterations
	t.budget = r.budget.part(share, r.iterations)
	t.shown.Done = 0
	t.shown.Iterations = 0
	for _, w := range t.workers {
		w.iterations = 0
	}
	t.progress = func(p solver.Progress) {
		if isValid(&p) {
			r.shown = p
		}
		r.shown.Done, r.shown.Iterations = from+p.Done*share*(1-from), before+p.Iterations
		r.o.Progress(r.shown)
	}
}

// written returns the team's best plan as it is, and whether that is complete.
func (t *team) written() (plan.Plan, bool) {
	if t.bestScore().Open > 0 {
		return plan.Plan{}, false
	}
	d := draft.New(t.in)
	d.CopyFrom(t.best())
	pl, err := timer.Write(d)
	return pl, err == nil
}

// choose returns a plan that serves the most.
func (r *timedRun) choose(endless *plan.Plan) (plan.Plan, error) {
	c := choice{timedRun: r, isFreed: make([]bool, len(r.p.Cargo))}
	starts := []*plan.Plan{r.o.Start, endless, nil} // nil is the empty plan
	if r.o.Start == nil {
		starts = starts[1:]
	}
	if err := c.begin(slices.Compact(starts)...); err != nil {
		return plan.Plan{}, err
	}
	if isRationed := r.rationedCargo(); slices.Contains(isRationed, true) {
		c.anneal(len(c.team.in.Tiers), allocatedShare)
		if err := c.free(isRationed); err != nil {
			return plan.Plan{}, err
		}
	}
	if err := c.level(endless); err != nil {
		return plan.Plan{}, err
	}
	c.anneal(len(c.team.in.Tiers), leastChoosing+(mostChoosing-leastChoosing)*c.team.pressure())
	return c.plan()
}

// rationedCargo tells, by cargo, whether any node could get more than it was allocated.
func (r *timedRun) rationedCargo() []bool {
	isRationed := make([]bool, len(r.p.Cargo))
	for i := range r.p.Sites {
		for c, quantity := range r.p.Sites[i].Quantity {
			isRationed[c] = isRationed[c] || r.p.Sites[i].ClaimOf(c).Most > quantity
		}
	}
	return isRationed
}

// improve searches for the least late and best plan that serves just what a given one does.
func (r *timedRun) improve(chosen plan.Plan) (plan.Plan, error) {
	served := plan.AsServed(r.p, chosen)
	open := plan.OpenShare(r.p, chosen)
	if in := instance.New(served, r.o.Objective, 0); in.Demands > 0 {
		t := r.newTeam(in, 1, func(p *solver.Progress) bool {
			p.Open = open
			return true
		})
		t.construct(startOf(in, &chosen))
		if open == 0 && len(in.Ports) > 0 && r.o.Start == nil && !r.isOver() {
			t.construct(draft.New(in)) // only a fresh plan has full loads between the ports
		}
		if t.bestScore().Open == 0 {
			t.improve()
			r.iterations += t.workers[0].iterations
			if result, err := t.result(&chosen); err == nil && len(plan.Verify(served, result.Plan)) == 0 {
				return result.Plan, nil
			}
		}
	}
	if served.Has(problem.KeptStops) && len(plan.Verify(served, chosen)) > 0 {
		return chosen, solver.ErrNoTime
	}
	return timing.Postpone(served, chosen), nil
}
