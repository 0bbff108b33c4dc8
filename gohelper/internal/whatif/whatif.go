// Package whatif tries single changes to an operation and ranks them. It also finds the vehicles that meet a moment,
// how much of each means serves all in time, and what a later end saves.
//
// Each change is a variant of the base scenario with a best plan of its own. The search runs on them in rounds, and
// after each round every plan is offered to the others. So a gain that owes nothing to its change goes to the base,
// and no variant with more resources stays behind the base.
package whatif

import (
	"cmp"
	"context"
	"slices"
	"time"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/solver"
)

// Operation is a scenario that is ready for the search.
type Operation struct {
	Scenario  *scenario.Scenario
	Travel    *network.Travel
	Problem   *problem.Problem // with all demand
	Allocated *problem.Problem // or, of an operation under way, its rest
	// Undone is what allocation leaves undone. Where time can run out, a plan may leave more.
	Undone Undone
	// Objective is Cascade or Cost.
	Objective plan.Objective
	// Past is nil unless the operation is under way. Its plans then hold all of it, and differ only from that moment on.
	Past *plan.Past
	// Engaged is, by vehicle, whether it has set out by then or is out of service.
	Engaged []bool

	// Solve returns a verified plan. Several goroutines may call it at once, and the two below too.
	Solve func(context.Context, solver.Options) (plan.Plan, Undone, error)
	// Retime returns a plan that was made with other travel times, timed with these.
	Retime func(plan.Plan, Undone) (plan.Plan, error)
	// Allows reports whether a plan obeys every rule.
	Allows func(plan.Plan, Undone) bool

	// mayRunOut says that the base's time can run out. The plans of every variant are then tallied.
	mayRunOut bool
}

// RanksByCost reports whether the cost takes the place of the end, since a plan may take all the time that there is.
func (op *Operation) RanksByCost() bool { return op.Objective == plan.Cost && op.Problem.HasSetEnd() }

// outcomeOf measures a plan.
func (op *Operation) outcomeOf(pl plan.Plan, undone Undone, lowerBound float64) Outcome {
	o := Outcome{Operation: op, Undone: undone, Plan: pl, LowerBound: lowerBound}
	if op.mayRunOut {
		o.Tally = tallyOf(op.Problem, pl, undone)
	}
	if o.lacksTime() {
		o.LowerBound = 0 // a bound holds only for the demand that was allocated
	}
	if op.Objective == plan.Cost {
		o.price = plan.Price(op.Problem, pl)
	}
	return o
}

func (op *Operation) isEngaged(vehicle int) bool { return op.Past != nil && op.Engaged[vehicle] }

// Terms are what a variant is planned under.
type Terms struct {
	Scenario  *scenario.Scenario
	Travel    *network.Travel
	Objective plan.Objective
	FinishBy  problem.Deadline // a hard end
}

// Options steer a study. With neither Deadline nor Iterations, its length suits the operation.
type Options struct {
	// Prepare readies a variant, or returns nil if that is too large to plan. Several goroutines may call it at once.
	Prepare func(Terms) *Operation
	// Start is a plan to begin from, or nil. It may break any rule.
	Start *plan.Plan
	// Given is Start as it came, if it keeps the rules.
	Given *Outcome
	// Whole is nil unless the base is an Excerpt.
	Whole *Whole
	// FinishBy is the minute to meet, or 0.
	FinishBy float64

	Deadline   time.Time // by which the answers should also have been written
	Iterations int       // of each run of the search
	Seed       uint64
	Threads    int // at least 1
	// Progress gets the base's best figures. It is not called from two goroutines at once.
	Progress func(p solver.Progress, lowerBound float64)
}

// Outcome is a verified plan, and what it leaves undone.
type Outcome struct {
	*Operation
	Undone
	Plan       plan.Plan
	LowerBound float64
	// Tally is nil unless time can run out.
	Tally *Tally

	price float64 // under the objective Cost; 0 under any other
}

// remaining returns the minutes from the moment of an operation under way, or else from the start, to the end.
func (o Outcome) remaining() float64 { return max(o.Plan.Makespan()-o.Past.Now(), rounding) }

// workLeft is remaining, in working minutes.
func (o Outcome) workLeft() float64 {
	hours := o.Problem.WorkingHours()
	return max(hours.Worked(o.Plan.Makespan())-hours.Worked(o.Past.Now()), rounding)
}

// Answers is what a study has found.
type Answers struct {
	Whole   *Whole // as in Options
	Base    Outcome
	Given   *Outcome
	Changes []Result // best first
	Noise   Noise
	// ToTell is about how long a study would have to be, if this one could not tell the effect of some change.
	ToTell Effort
	// Blockades are those that take the fewest clearings first.
	Blockades []Blockade
	// Untried counts the changes for which there was no time.
	Untried int
	Finish  *Finish // nil unless a moment was given
	// Enough says, for each goal that the base has no time for, what each means can do.
	Enough []Enough
	// CostPoints are soonest first. There are none without rates.
	CostPoints  []CostPoint
	Interrupted bool
	// Failure is the first of any runs that failed. The answers rest on the others.
	Failure error
}

// study is the variants of one operation, and the time that they share.
type study struct {
	Options
	ctx    context.Context
	budget budget

	base      *variant
	tried     []*variant
	waiting   []Change // the most promising first
	blockades []Blockade
	// afresh are the base's plans from runs that began with none.
	afresh  []Outcome
	runs    int // so far
	failure error
}

// Shares of the budget at which each part of a study ends.
const (
	openingEnds = 0.08
	rankingEnds = 0.5
	raceEnds    = 0.97
)

// agenda holds how long each question after the race takes, as a multiple of the race. It is 0 for one that is not asked.
type agenda struct{ enough, costs, moment float64 }

func newAgenda(p *problem.Problem, lacksTime, missesMoment bool) (a agenda) {
	if lacksTime {
		a.enough = 1.5
	}
	if hasTradeOff(p) {
		a.costs = 0.5
	}
	if missesMoment {
		a.moment = 2.0 / 3
	}
	return a
}

// length returns that of the study, as a multiple of the race.
func (a agenda) length() float64 { return 1 + a.enough + a.costs + a.moment }

// ends returns the share of the budget at which the race and so much more is over.
func (a agenda) ends(more float64) float64 { return min((1+more)/a.length(), raceEnds) }

// prepare readies a variant of the base, or returns nil.
func (s *study) prepare(t Terms) *Operation {
	t.Objective = cmp.Or(t.Objective, s.base.Objective)
	op := s.Prepare(t)
	if op != nil {
		op.mayRunOut = s.base.mayRunOut
	}
	return op
}

// Study answers for an operation. When ctx ends, it returns the answers so far.
func Study(ctx context.Context, base *Operation, o Options) (*Answers, error) {
	base.mayRunOut = base.Problem.Traits().Has(problem.Ends)
	if o.Given != nil {
		o.Given = new(base.outcomeOf(o.Given.Plan, o.Given.Undone, 0))
	}
	s := &study{Options: o, ctx: ctx, base: &variant{Operation: base, bound: boundOf(base)}}
	s.budget = newBudget(base, o)
	s.open()
	if !s.base.hasPlan() {
		return nil, s.failure
	}
	s.waiting = s.candidates()
	agenda := newAgenda(base.Problem, s.base.best.lacksTime(), o.FinishBy > 0 && !s.base.endsBy(o.FinishBy))
	s.race(agenda.ends(0))
	a := &Answers{Whole: o.Whole, Given: o.Given, Blockades: s.blockades, Noise: s.settle()}
	a.Enough = s.enough(agenda.ends(agenda.enough), a.Noise)
	if agenda.costs > 0 {
		a.CostPoints = s.costAgainstTime(agenda.ends(agenda.enough + agenda.costs))
	}
	if o.FinishBy > 0 {
		a.Finish = s.finishBy(o.FinishBy)
	}
	a.Base, a.Untried = s.base.best, len(s.waiting)
	a.Interrupted, a.Failure = ctx.Err() != nil, s.failure
	a.Changes = s.results(a.Noise)
	if slices.ContainsFunc(a.Changes, func(r Result) bool { return r.Certainty == CouldNotTell }) {
		a.ToTell = s.effortToTell(a.Noise)
	}
	return a, nil
}
