package search

import (
	"context"
	"math"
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

// No plan without ends is made if the loads alone take so many times the time that there is.
const hopelessWork = 1.2

// endlessAttempts give a plan that ends within so many times the first end a share of the budget, to end before it.
var endlessAttempts = []struct{ within, share float64 }{{1.5, 0.2}, {1.04, 0.45}}

// race is a run in which time can run out. It is a few runs of the search that share one budget:
// without the ends, if they may not bind; then to choose who is served; and then for just those.
type race struct {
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
	r := race{p: p, o: o, budget: newBudget(ctx, time.Now(), o, p.CountDemands())}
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
func (r *race) validStart() (plan.Plan, bool) {
	if r.o.Start == nil {
		return plan.Plan{}, false
	}
	return plan.ValidAsServed(r.p, *r.o.Start)
}

// prefers reports whether a given plan serves more than one that was found, or as much with nothing to gain from a change.
func (r *race) prefers(given, found plan.Plan) bool {
	order := plan.ServiceOf(r.p, given).Compare(plan.ServiceOf(r.p, found))
	return order < 0 || order == 0 && (r.o.Margin > 0 || !r.o.Objective.Better(found, given))
}

// isOver reports whether the budget is gone.
func (r *race) isOver() bool { return r.budget.used(r.iterations) == 1 }

// newTeam returns one for a share of the budget that is left; see enter.
func (r *race) newTeam(in *instance.Instance, share float64, isValid func(*solver.Progress) bool) *team {
	in.KeepTo(r.o.Start, r.o.Margin)
	t := newTeam(in, r.budget, r.o)
	r.enter(t, share, isValid)
	return t
}

// enter gives a team a share of the budget that is left. Its progress shows the last plan that was valid for the whole problem.
func (r *race) enter(t *team, share float64, isValid func(*solver.Progress) bool) {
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

// planWithoutEnds returns such a plan, or nil if that is of no use. It is final if the ends lie so far off that the whole
// budget could go into it. That search is the quickest, and gives the plan that the problem would have without them.
func (r *race) planWithoutEnds() (_ *plan.Plan, isFinal bool) {
	if r.workOverTime(r.p.Flows) > hopelessWork {
		return nil, false
	}
	in := instance.New(r.p.WithoutEnds(), r.o.Objective, 0)
	if in.Demands == 0 {
		return nil, false
	}
	end := r.firstEnd()
	isInTime := func(p *solver.Progress) bool { return p.Makespan <= end }
	t := r.newTeam(in, 1, isInTime)
	t.construct(startOf(in, r.o.Start))
	for _, attempt := range endlessAttempts {
		if reach := r.reachOf(t); reach > end && r.timesOver(end, reach) < attempt.within && !r.isOver() {
			r.enter(t, attempt.share, isInTime)
			t.improve()
			r.iterations += t.workers[0].iterations
			best := t.best()
			t = r.newTeam(in, 1, isInTime)
			t.construct(best)
		}
	}
	if reach := r.reachOf(t); reach > end || math.IsInf(reach, 1) {
		if pl, isComplete := t.written(); isComplete {
			return &pl, false
		}
		return nil, false
	}
	t.improve()
	r.iterations += t.workers[0].iterations
	result, err := t.result(r.o.Start)
	if err != nil {
		return nil, false
	}
	return &result.Plan, len(plan.Verify(r.p, result.Plan)) == 0
}

// reachOf returns the minute by which any plan ends that is better by the objective than a team's best.
func (r *race) reachOf(t *team) (minute float64) {
	score := t.bestScore()
	switch {
	case score.Open > 0:
		return math.Inf(1)
	case r.o.Objective == plan.Total:
		for _, duration := range score.Durations {
			minute += duration
		}
		return minute
	}
	return score.Longest()
}

// timesOver returns how many times the working minutes until an end those until another minute are.
func (r *race) timesOver(end, minute float64) float64 {
	if math.IsInf(minute, 1) {
		return minute
	}
	hours, first := r.p.WorkingHours(), math.Inf(1)
	for v := range r.p.Vehicles {
		first = min(first, hours.Worked(r.p.OutsetOf(v).Time))
	}
	return (hours.Worked(minute) - first) / max(hours.Worked(end)-first, instance.Negligible)
}

// firstEnd returns the minute before which no plan meets a hard end or a hazard that comes and goes.
func (r *race) firstEnd() float64 {
	p, end := r.p, math.Inf(1)
	for i := range p.Sites {
		end = min(end, p.Sites[i].Closes.OrNever())
	}
	for v, vehicle := range p.Vehicles {
		end = min(end, p.LastMinute(vehicle.Type), p.OutsetOf(v).Time+p.TravelLeft(v))
		for i := 0; p.TypeOf(v).Changing != nil && i < len(p.TypeOf(v).Changing.Spells); i++ {
			end = min(end, p.TypeOf(v).Changing.Spells[i].From)
		}
	}
	return end
}

// workOverTime returns the minutes that the loads of some flows take if all are full, over those that the vehicles have.
func (r *race) workOverTime(flows []problem.Flow) float64 {
	p, fleets := r.p, r.p.Fleets()
	var work, available float64
	for _, f := range flows {
		for _, leg := range f.Legs {
			kind := &p.Types[fleets[leg.Fleet].Type]
			loads := f.Quantity / max(p.Fit(f.Cargo, kind.MaxWeight, kind.MaxVolume), instance.Negligible)
			if travel := kind.Times.At(leg.From, leg.To); !math.IsInf(travel, 1) {
				work += max(2*loads-1, loads) * travel
			}
			work += 2 * f.Quantity * kind.Handling[f.Cargo]
		}
	}
	for v, vehicle := range p.Vehicles {
		last, hours := p.LastMinute(vehicle.Type), p.TypeOf(v).Hours
		if math.IsInf(last, 1) {
			return 0
		}
		available += max(hours.Worked(last)-hours.Worked(p.OutsetOf(v).Time), 0)
	}
	return work / max(available, instance.Negligible)
}

// choose returns a plan that serves the most.
func (r *race) choose(endless *plan.Plan) (plan.Plan, error) {
	c := choice{race: r, isFreed: make([]bool, len(r.p.Cargo))}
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
func (r *race) rationedCargo() []bool {
	isRationed := make([]bool, len(r.p.Cargo))
	for i := range r.p.Sites {
		for c, quantity := range r.p.Sites[i].Quantity {
			isRationed[c] = isRationed[c] || r.p.Sites[i].ClaimOf(c).Most > quantity
		}
	}
	return isRationed
}

// improve searches for the least late and best plan that serves just what a given one does.
func (r *race) improve(chosen plan.Plan) (plan.Plan, error) {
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
