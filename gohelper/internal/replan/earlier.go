package replan

import (
	"maps"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/replan/state"
)

// This file decides whether the orders that crews have can stand.

// sameUnits is a difference in quantity that sums of fractions can make.
const sameUnits = 1e-4

// AsPlanned returns the earlier plan, if nothing is reported and it still obeys every rule; or else nil.
func (s *Situation) AsPlanned() *Outcome {
	if _, unknown := s.Earlier.Plan(s.Today); len(unknown) > 0 || !s.record.IsAsPlanned() {
		return nil
	}
	routes := slices.DeleteFunc(slices.Clone(s.record.Routes), func(r plan.Route) bool { return len(r.Stops) == 0 })
	return s.ifValid(state.OutcomeOf(s.record, routes))
}

// retimed returns the earlier plan's stops at today's times, if they obey every rule; or else nil.
func (s *Situation) retimed(now *state.State) *Outcome {
	o, err := now.Retimed()
	if err != nil {
		return nil
	}
	return s.ifValid(o)
}

func (s *Situation) ifValid(o Outcome) *Outcome {
	if len(s.Verify(o)) > 0 {
		return nil
	}
	o.Explain(s.Earlier.Undone(s.Today))
	return &o
}

// isUnchanged reports whether the scenario is the one that was planned, or has nothing that could make a better plan.
func (s *Situation) isUnchanged(planned Outcome) bool {
	if s.Earlier.Fingerprint != "" {
		return s.isSameScenario() && s.showsNoChange(planned)
	}
	return s.showsNoChange(planned) && len(planned.Unserved) == 0 && len(planned.Routes) == len(s.Today.Vehicles)
}

func (s *Situation) isSameScenario() bool { return s.Earlier.Fingerprint == s.fingerprint() }

// showsNoChange reports whether the earlier plan is as late, and leaves as much unserved, as it says itself.
func (s *Situation) showsNoChange(planned Outcome) bool {
	unserved, stranded := s.Earlier.Undone(s.Today)
	return math.Abs(state.Units(planned.Unserved)-state.Units(unserved)) < sameUnits &&
		math.Abs(planned.Lateness-s.Earlier.Lateness) < sameLateness && planned.Explain(unserved, stranded)
}

// isWorthIt reports whether a fresh plan serves more than the old one, brings a vehicle home,
// or gains the margin for each crew that it redirects.
func (s *Situation) isWorthIt(fresh, old Outcome, isAsPlanned bool, choice Choice) bool {
	before := make([]plan.Route, len(s.Today.Vehicles))
	for _, route := range old.Routes {
		before[route.Vehicle] = route
	}
	var callsOut, bringsHome bool
	for _, route := range fresh.Routes {
		was := before[route.Vehicle]
		callsOut = callsOut || len(was.Stops) == 0
		bringsHome = bringsHome || route.Ending == "" && was.Ending != ""
	}
	gains := s.prefers(choice, old, fresh, redirected(old.Plan, old.Plan, fresh.Plan))
	switch {
	case s.mayRunOut:
		return gains || s.compareService(fresh, old) == 0 && (bringsHome || !isCovered(old.Stranded, fresh.Stranded))
	case s.servesMore(old, fresh): // allocation is greedy about single visits and one-way roads
		return false
	case bringsHome, state.Units(fresh.Unserved) < state.Units(old.Unserved)-sameUnits, !isCovered(old.Stranded, fresh.Stranded):
		return true
	case isAsPlanned && s.Earlier.Fingerprint == "" && s.showsNoChange(old):
		return callsOut && gains // nothing but a vehicle that is new to the plan can be a sign of change
	}
	return gains || !isCovered(old.Unserved, fresh.Unserved)
}

// servesMore reports whether an outcome leaves less undone than another, and no more from any priority up.
func (s *Situation) servesMore(o, other Outcome) bool {
	more := map[float64]float64{} // unserved, by priority
	for _, u := range o.Unserved {
		more[s.Today.Sites[u.Site].Priority] += u.Quantity
	}
	for _, u := range other.Unserved {
		more[s.Today.Sites[u.Site].Priority] -= u.Quantity
	}
	total := 0.0
	for _, priority := range slices.Backward(slices.Sorted(maps.Keys(more))) {
		total += more[priority]
		if total > sameUnits {
			return false
		}
	}
	return isCovered(o.Stranded, other.Stranded) && total+state.Units(o.Stranded) < state.Units(other.Stranded)-sameUnits
}

// isCovered reports whether all that one plan leaves undone is left undone by another too.
func isCovered(some, all []plan.Unserved) bool {
	undone := state.ByPlace(all)
	return !slices.ContainsFunc(some, func(u plan.Unserved) bool {
		return undone[[2]int{u.Site, u.Cargo}].Quantity < u.Quantity-10*plan.Negligible
	})
}
