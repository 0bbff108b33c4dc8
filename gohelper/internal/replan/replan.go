// Package replan continues a plan from a moment, by rule 17. It fixes the past, poses the rest of the operation
// as a problem of its own for allocation and the search, and joins the two.
package replan

import (
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/words"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/detour"
)

// DefaultMargin is the minutes that redirecting one crew must gain, unless the user says otherwise.
const DefaultMargin = 10

// negligible is a difference in quantity that is only rounding.
const negligible = 1e-7

// Input is an operation under way.
type Input struct {
	Today    *problem.Problem // all demand, with needs and stocks as totals since minute 0, and the travel times as given
	Name     string           // of today's scenario
	Earlier  *planfile.Document
	PlanFile string // for findings
	At       float64
	Status   Status

	Names words.Names
	// SiteFiles are, by site, the layers for findings to name. They may be nil.
	SiteFiles []string
	Time      func(minute float64) string // as people read it
}

// Situation is how things stand at the moment.
type Situation struct {
	Input
	log logbook.Log

	// earlier is the earlier plan in today's indices, by vehicle, as the reports correct it.
	earlier []plan.Route
	reports []report // of all moments, oldest first
	// undone are, by vehicle, the stops that a new breakdown keeps it from making.
	undone map[int][]plan.Stop
	// interrupted is, by vehicle, what stands of a collection that is unfinished at the moment.
	interrupted map[int]plan.Stop
	transfers   map[place][]plan.Transfer // of the past
	crews       []crew                    // by vehicle
}

// Survey finds out where every vehicle and all cargo is. The situation is nil if a finding is a fault.
func Survey(in Input) (*Situation, finding.List) {
	earlier := *in.Earlier
	earlier.Format, in.Earlier = planfile.Format, &earlier // so that its routes start when it says, whatever their types do today
	s := &Situation{Input: in, undone: map[int][]plan.Stop{}}
	for _, stage := range []func(){s.resolveEarlier, s.resolveReports, s.correctPast, s.findCrews, s.checkPast} {
		if stage(); s.log.Faults() > 0 {
			return nil, s.log.Findings()
		}
	}
	return s, s.log.Findings()
}

// Solver plans the rest of the operation, starting from the rest of the earlier plan.
// To mend is to do little more than make that valid and complete.
type Solver func(rest *problem.Problem, start *plan.Plan, mend bool) (plan.Plan, error)

// Result is the whole operation, verified.
type Result struct {
	Problem  *problem.Problem // today's, with no need or stock below what the past has used
	Plan     plan.Plan
	Unserved []plan.Unserved
	// Document lacks from what and how the plan was made, and the warnings.
	Document *planfile.Document
}

// Continue plans the rest of the operation. The map may be nil.
func (s *Situation) Continue(m allocate.Map, solve Solver, choice Choice) (*Result, error) {
	kept := s.AsPlanned()
	if kept != nil && s.isUnchanged(kept) {
		return s.Finish(*kept, choice)
	}
	fresh, err := s.Anew(m, solve, choice)
	if err != nil {
		return nil, err
	}
	if kept != nil && !s.isWorthIt(fresh, *kept, choice) {
		kept.explainBy(fresh)
		return s.Finish(*kept, choice)
	}
	if len(fresh.Unserved)+len(fresh.Stranded) > 0 {
		unmoved, _ := Survey(s.Input)
		if o, isBetter := unmoved.delayed(fresh); isBetter {
			return unmoved.Finish(o, choice)
		}
	}
	return s.Finish(fresh, choice)
}

// Anew plans the rest even if the earlier plan would do. It moves the crews on, so a situation serves it only once.
func (s *Situation) Anew(m allocate.Map, solve Solver, choice Choice) (Outcome, error) {
	filled, detours := detour.Fill(s.Today)
	s.findHardships(filled)
	s.release(filled)
	s.handOn(filled)
	r := s.allocateRest(filled, m)
	forms := []posed{{r.allocated, s.startOf(r)}}
	if other, differs := s.withPorters(r, forms[0]); differs {
		forms = append(forms, other)
	}
	planned, err := choice.solveCalmly(forms, solve)
	if err != nil {
		return Outcome{}, err
	}
	return s.splice(r, planned, detours), nil
}

// Finish describes an outcome that obeys every rule.
func (s *Situation) Finish(o Outcome, choice Choice) (*Result, error) {
	whole := plan.WithPast(s.Today, o.Plan)
	d := planfile.New(whole, o.Plan, o.Unserved)
	d.Continuation = s.describe(o, d, choice)
	if faults := s.verify(d, o.Plan); len(faults) > 0 {
		return nil, fmt.Errorf("the continued plan breaks %s. Nothing was written. "+
			"This is a fault in ReliefRoute, not in your data: try another --seed, or a moment a little later", faults[0])
	}
	return &Result{Problem: whole, Plan: o.Plan, Unserved: o.Unserved, Document: d}, nil
}

// Verify returns the rules that an outcome breaks.
func (s *Situation) Verify(o Outcome) []plan.Fault {
	d := planfile.New(plan.WithPast(s.Today, o.Plan), o.Plan, o.Unserved)
	d.Continuation = &planfile.Continuation{At: s.At, Moments: o.Past.Moments}
	return s.verify(d, o.Plan)
}

// verify takes what is served from the description, as the command `verify` would.
func (s *Situation) verify(d *planfile.Document, pl plan.Plan) []plan.Fault {
	served, faults := d.Served(s.Today)
	return slices.Concat(faults, plan.Verify(served, pl), s.VerifyHistory(pl))
}

// VerifyHistory returns where a plan changes the past, beyond what the reports say.
func (s *Situation) VerifyHistory(pl plan.Plan) []plan.Fault {
	return plan.VerifyHistory(s.Today, plan.Plan{Routes: s.earlier}, pl)
}
