package search

import (
	"slices"

	"reliefroute/gohelper/internal/plan"
)

// toPlan returns a timed state as a plan, timed as early as rule 10 allows.
func (s *state) toPlan() (plan.Plan, error) {
	var (
		times pool
		timed plan.Plan
	)
	times.retime(s)
	for v, r := range s.routes {
		route := plan.Route{Vehicle: v}
		for _, id := range r.stops {
			route.Stops = append(route.Stops, plan.Stop{
				Site: int(s.stops[id].site), Load: slices.Clone(s.loadsAt(id)), Arrive: times.arrive[id], Depart: times.depart[id],
			})
		}
		timed.Routes = append(timed.Routes, route)
	}
	return earliest(s.model, timed)
}

// earliest keeps a timed plan's order at the ports, unless the scheduler's own is better.
func earliest(m *model, timed plan.Plan) (plan.Plan, error) {
	tight, err := plan.Tighten(m.Problem, timed)
	if err == nil && m.isLarge() {
		return tight, nil
	}
	if afresh, failed := plan.Schedule(m.Problem, timed.Routes); failed == nil && (err != nil || m.objective.Better(afresh, tight)) {
		return afresh, nil
	}
	return tight, err
}
