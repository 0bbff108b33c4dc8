package search

import (
	"slices"

	"reliefroute/gohelper/internal/plan"
)

// toPlan returns a timed state as a plan, timed as early as rule 10 allows.
func (s *state) toPlan() (plan.Plan, error) {
	var tied plan.Plan
	for v, r := range s.routes {
		route := plan.Route{Vehicle: v}
		for _, id := range r.stops {
			at := &s.stops[id]
			route.Stops = append(route.Stops, plan.Stop{Site: int(at.site), Load: slices.Clone(s.loadsAt(id)), Arrive: at.arrive, Depart: at.depart})
		}
		tied.Routes = append(tied.Routes, route)
	}
	return earliest(s.model, tied)
}

// earliest keeps a timed plan's order at the ports, unless the scheduler's own is better.
func earliest(m *model, timed plan.Plan) (plan.Plan, error) {
	tight, err := plan.Tighten(m.Problem, timed)
	if afresh, failed := plan.Schedule(m.Problem, timed.Routes); failed == nil && (err != nil || m.objective.Better(afresh, tight)) {
		return afresh, nil
	}
	return tight, err
}
