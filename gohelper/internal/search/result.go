package search

import (
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/plan"
	"reliefroute/gohelper/internal/solver"
)

// result returns the best plan, which is never worse than a valid plan to start from.
func (t *team) result(start *plan.Plan) (solver.Result, error) {
	result := solver.Result{Iterations: t.workers[0].iterations}
	var err error
	if best := t.leader().best; best.missing == 0 {
		result.Plan, err = best.toPlan()
	} else {
		result.Plan, err = plan.FromFlows(t.Problem)
		result.Warnings = []string{"the search completed no plan, so this one simply takes each load in turn. " +
			"It is valid but slow; a longer time limit may give a better one"}
	}
	if err != nil {
		return result, fmt.Errorf("timing the plan: %w", err)
	}
	if start != nil && t.levels == 0 {
		given, err := earliest(t.model, *start)
		if err == nil && t.objective.Better(given, result.Plan) && len(plan.Verify(t.Problem, given)) == 0 {
			result.Plan = given
		}
	}
	return result, nil
}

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
	if err != nil {
		return plan.Schedule(m.Problem, timed.Routes)
	}
	if !m.isLarge() {
		if afresh, err := plan.Schedule(m.Problem, timed.Routes); err == nil && m.objective.Better(afresh, tight) {
			return afresh, nil
		}
	}
	return tight, nil
}
