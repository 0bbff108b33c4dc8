// Package replan continues a plan from a moment, by rule 17.
//
// Package history makes the earlier plan say what has happened. Package state poses the rest of the operation as a
// problem, and joins a plan for it to the past. This package has the rest planned, and chooses between that and the
// orders that crews have.
package replan

import (
	"fmt"
	"slices"
	"sync"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/replan/history"
	"reliefroute/gohelper/internal/replan/state"
	"reliefroute/gohelper/internal/solving/allocate"
)

// Input is an operation under way.
type Input = history.Input

// Outcome is a plan of the whole operation, and what it leaves undone.
type Outcome = state.Outcome

// Situation is an operation whose past is known.
type Situation struct {
	Input
	record      *history.Record
	fingerprint func() string // of today's scenario
	mayRunOut   bool          // time can
	start       *plan.Plan    // for the search, in place of the earlier plan
}

// Survey finds out what has happened. The situation is nil if a finding is a fault.
func Survey(in Input) (*Situation, finding.List) {
	record, findings := history.Establish(in)
	if record == nil {
		return nil, findings
	}
	fingerprint := sync.OnceValue(func() string { return planfile.Fingerprint(in.Today) })
	return &Situation{Input: record.Input, record: record, fingerprint: fingerprint, mayRunOut: in.Today.Traits().Has(problem.Ends)}, findings
}

// StartFrom has the search start from the rest of another plan with the same past.
func (s *Situation) StartFrom(pl plan.Plan) { s.start = &pl }

// Engaged returns, by vehicle, whether it has set out or is out of service.
func (s *Situation) Engaged() (engaged []bool) {
	for v, route := range s.record.Routes {
		engaged = append(engaged, len(route.Stops) > 0 && route.Start < s.At || s.record.OutOfService(v) != nil)
	}
	return engaged
}

// Solver plans the rest of the operation, starting from the rest of the earlier plan.
type Solver func(rest *problem.Problem, start *plan.Plan, effort Effort) (plan.Plan, error)

// Effort is the share of the time that is left which a run of the solver may take.
type Effort float64

// The efforts.
const (
	Mend Effort = 0 // do little more than make the start valid and complete
	Most Effort = 0.6
	All  Effort = 1
)

// Result is the whole operation, verified.
type Result struct {
	Problem  *problem.Problem // today's, with no need or stock below what the past has used
	Plan     plan.Plan
	Unserved []plan.Unserved
	Posed    *problem.Problem // see Outcome
	// Document lacks from what and how the plan was made, what has changed, all messages and the warnings.
	Document *planfile.Document
}

// Continue plans the rest of the operation. The map may be nil.
func (s *Situation) Continue(m allocate.Map, solve Solver, choice Choice) (*Result, error) {
	planned := s.AsPlanned()
	if planned != nil && s.isUnchanged(*planned) && !s.asksAnew(choice) {
		return s.Finish(*planned, choice)
	}
	now := s.state()
	fresh, err := s.plan(now, m, solve, choice)
	if err != nil {
		return nil, err
	}
	old := planned
	if old == nil {
		old = s.retimed(now)
	}
	if old != nil && old.Explain(fresh.Unserved, fresh.Stranded) && !s.isWorthIt(fresh, *old, planned != nil, choice) {
		old.Posed = fresh.Posed
		return s.Finish(*old, choice)
	}
	return s.Finish(fresh, choice)
}

// Anew plans the rest even if the earlier plan would do.
func (s *Situation) Anew(m allocate.Map, solve Solver, choice Choice) (Outcome, error) {
	return s.plan(s.state(), m, solve, choice)
}

func (s *Situation) state() *state.State {
	now := state.New(s.record)
	if s.start != nil {
		now.StartFrom(*s.start)
	}
	return now
}

// Finish describes an outcome that obeys every rule.
func (s *Situation) Finish(o Outcome, choice Choice) (*Result, error) {
	if faults := s.Verify(o); len(faults) > 0 {
		return nil, fmt.Errorf("the continued plan breaks %s. Nothing was written. "+
			"This is a fault in ReliefRoute, not in your data: try another --seed, or a moment a little later", faults[0])
	}
	whole := plan.WithPast(s.Today, o.Plan)
	d := planfile.New(whole, o.Plan, o.Unserved)
	d.Continuation = s.describe(o, choice)
	s.nameClosures(d)
	return &Result{Problem: whole, Plan: o.Plan, Unserved: o.Unserved, Posed: o.Posed, Document: d}, nil
}

// Verify returns the rules that an outcome breaks. It takes what is served from the description, as the command `verify` would.
func (s *Situation) Verify(o Outcome) []plan.Fault {
	d := planfile.New(s.Today, o.Plan, o.Unserved)
	d.Continuation = &planfile.Continuation{At: s.At, Moments: o.Past.Moments, Counts: s.record.Counts, EarlierNeeds: s.record.EarlierNeeds}
	served, faults := d.Served(s.Today)
	return slices.Concat(faults, plan.Verify(served, o.Plan), s.VerifyHistory(o.Plan))
}

// VerifyHistory returns where a plan changes the past, beyond what the reports say.
func (s *Situation) VerifyHistory(pl plan.Plan) []plan.Fault {
	return plan.VerifyHistory(s.Today, plan.Plan{Routes: s.record.Routes}, pl)
}
