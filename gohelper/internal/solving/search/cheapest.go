package search

import (
	"cmp"
	"context"
	"slices"
	"time"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/first"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/judge"
	"reliefroute/gohelper/internal/solving/solver"
)

// These are the shares of the budget that are gone when the search turns to the price.
const (
	easyShare    = 0.05 // all is served in time at once
	tightShare   = 0.25 // that takes a second try, which is made if the first leaves less than nearlyAll open
	soonestShare = 0.7  // something is late, or the plan must end as soon as any
	shortShare   = 0.85 // something stays unserved

	nearlyAll = 0.2
)

// solveCheapest is Solve for the objective cost. Money comes last in the order of plans, so it first seeks the plan that
// serves most, least late and soonest. Then it cheapens that, for the same service.
func solveCheapest(ctx context.Context, p *problem.Problem, o solver.Options) (solver.Result, error) {
	run := newStages(p, o)
	found, err := run.seekService(ctx, p)
	if err != nil {
		return found, err
	}
	served := p
	if !servesAll(p, found.Plan) {
		served = plan.AsServed(p, found.Plan)
	}
	if o.Start != nil {
		if given, isValid := validFor(served, *o.Start); isValid && plan.Cost.BetterIn(served, given, found.Plan) {
			found.Plan = given
		}
	}
	if run.isOver(ctx) {
		return found, nil
	}
	last, open := run.until(1), 0.0
	if served != p {
		open = plan.OpenShare(p, found.Plan)
	}
	report := last.Progress
	last.Progress = func(now solver.Progress) {
		now.Open = open
		report(now)
	}
	cheaper, iterations := cheapen(ctx, served, found.Plan, last)
	found.Iterations += iterations
	if cheaper, isValid := validFor(served, cheaper); isValid && plan.Cost.BetterIn(served, cheaper, found.Plan) {
		found.Plan = cheaper
	}
	return found, nil
}

func servesAll(p *problem.Problem, pl plan.Plan) bool {
	return !p.Traits().Has(problem.Ends) || plan.ServesAsAllocated(p, pl)
}

// validFor returns a plan with its lateness and with its waits at the depot, if it breaks no rule.
func validFor(p *problem.Problem, pl plan.Plan) (plan.Plan, bool) {
	pl.Lateness = plan.Lateness(p, pl)
	if len(plan.Verify(p, pl)) > 0 {
		return pl, false
	}
	return timing.Postpone(p, pl), true
}

// stages shares one budget, and one bar of progress, among runs that follow each other.
type stages struct {
	solver.Options
	started time.Time
	spent   float64
}

func newStages(p *problem.Problem, o solver.Options) *stages {
	s := &stages{Options: o, started: time.Now()}
	s.TimeLimit = newBudget(context.Background(), s.started, o, p, p.CountDemands()).limit
	return s
}

// isOver reports whether the run is interrupted or out of time. Another stage would then only make its first plan again.
func (s *stages) isOver(ctx context.Context) bool {
	return ctx.Err() != nil || s.TimeLimit > 0 && time.Since(s.started) >= s.TimeLimit
}

// until returns the options of the next run, which ends at a share of the budget.
func (s *stages) until(share float64) solver.Options {
	o, from := s.Options, s.spent
	s.spent = share
	if s.Iterations > 0 {
		o.Iterations = max(int((share-from)*float64(s.Iterations)), 1)
		share = 1 // the iterations alone pace the run, and a time limit only cuts it short
	}
	if s.TimeLimit > 0 {
		o.TimeLimit = max(time.Duration(share*float64(s.TimeLimit))-time.Since(s.started), time.Millisecond) // 0 would be no limit
	}
	length := s.spent - from
	o.Progress = func(p solver.Progress) {
		p.Done = from + p.Done*length
		p.Iterations += int(from * float64(s.Iterations))
		s.Progress(p)
	}
	return o
}

// seekService stops as soon as nothing but the price can be bettered.
func (s *stages) seekService(ctx context.Context, p *problem.Problem) (solver.Result, error) {
	seek := func(share float64, start *plan.Plan) (solver.Result, error) {
		o := s.until(share)
		o.Objective, o.Start = plan.Makespan, start
		return Solve(ctx, p, o)
	}
	if !p.HasSetEnd() {
		return seek(soonestShare, s.Start)
	}
	if s.Start != nil {
		if given, isValid := validFor(p, *s.Start); isValid && given.Lateness == 0 {
			return solver.Result{Plan: given}, nil
		}
	}
	found, err := seek(easyShare, s.Start)
	goOn := func(share float64) {
		if s.isOver(ctx) {
			return
		}
		start, iterations := &found.Plan, found.Iterations
		if s.Margin > 0 {
			start = cmp.Or(s.Start, start) // the margin counts from the crews' orders
		}
		found, err = seek(share, start)
		found.Iterations += iterations
	}
	if err == nil && !servesAll(p, found.Plan) && plan.OpenShare(p, found.Plan) < nearlyAll {
		goOn(tightShare)
	}
	switch {
	case err != nil:
	case !servesAll(p, found.Plan):
		goOn(shortShare)
	case found.Plan.Lateness > 0:
		goOn(soonestShare)
	}
	return found, err
}

// cheapen anneals the price of a plan that serves all of a problem. What it returns may end too late, or be dearer.
// The ends of the routes are soft here: a draft that may overrun them for a while finds more ways to fill a cheap vehicle.
func cheapen(ctx context.Context, p *problem.Problem, from plan.Plan, o solver.Options) (_ plan.Plan, iterations int) {
	started := time.Now()
	in := instance.NewPriced(withSoftEnds(p, from))
	margin := o.Margin
	if busy := plan.Busy(p, from); in.Money > 0 && busy > 0 {
		margin *= max(plan.Price(p, from)/busy/in.Money, 1) // its minutes are those of the plan's usual vehicle
	}
	in.KeepTo(o.Start, margin)
	if in.Demands == 0 {
		return from, 0
	}
	t := newTeam(in, newBudget(ctx, started, o, in.Problem, in.Demands), o)
	start := first.FromPlan(in, from)
	t.each(func(w *worker) { w.builder.Complete(start) })
	if t.bestScore().Open > 0 {
		return from, 0
	}
	t.exact = t.affordsExact(exactStops)
	t.returnToBest()
	if in.Earlier.Margin == 0 && t.budget.used(0) < 1 {
		t.each(func(w *worker) { w.tryAfresh(t.exact) })
	}
	t.improve()
	cheapest, err := t.writeBest()
	if err != nil {
		cheapest = from
	}
	return cheapest, t.workers[0].iterations
}

// tryAfresh goes on from a first plan that is made by the prices, if that promises more than the draft in hand.
// It may overrun: that is sooner mended than the work of a dear vehicle is moved load by load.
func (w *worker) tryAfresh(exact bool) {
	given, promise := draft.New(w.in), w.judge.Promise()
	given.CopyFrom(w.draft)
	w.builder.Build(draft.New(w.in))
	w.adopt(w.draft, exact)
	if w.judge.Promise() >= promise {
		w.adopt(given, exact)
	}
}

// withSoftEnds returns a problem whose routes may end at any time, and by type the minutes by which they should.
func withSoftEnds(p *problem.Problem, soonest plan.Plan) (*problem.Problem, []float64) {
	soft := *p
	soft.Days, soft.FinishBy = 0, problem.Deadline{}
	soft.Types = slices.Clone(p.Types)
	deadlines := make([]float64, len(p.Types))
	for i := range soft.Types {
		soft.Types[i].Until = problem.Deadline{}
		deadlines[i] = p.LastMinute(i)
		if !p.HasSetEnd() {
			deadlines[i] = min(deadlines[i], soonest.Makespan())
		}
	}
	return &soft, deadlines
}

// The DayRelief fades in a round as the heat does.
const startDayRelief, endDayRelief = 0.6, 0.1

// priceSettings starts a round as hot as the dear vehicles in use need it.
func (t *team) priceSettings(hot, cold *judge.Setting) {
	best := t.best()
	hot.Heat *= max(t.bestScore().Price/max(best.Minutes, instance.Instant), 1)
	hot.DayRelief, cold.DayRelief = startDayRelief, endDayRelief
}
