package search

import (
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/solving/naive"
	"reliefroute/gohelper/internal/solving/solver"
)

// result returns the best plan, which is never worse than a valid plan to start from.
func (t *team) result(start *plan.Plan) (solver.Result, error) {
	result := solver.Result{Iterations: t.workers[0].iterations}
	var err error
	if leader := t.leader(); leader.bestScore.open == 0 {
		result.Plan, err = leader.best.toPlan()
		if s := leader.favourPriorities(t.exact); s != nil && err == nil {
			if favoured, err := s.toPlan(); err == nil && !t.m.objective.Better(result.Plan, favoured) {
				result.Plan = favoured
			}
		}
	} else {
		result.Plan, err = naive.Plan(t.m.given)
		result.Warnings = []string{"the search completed no plan, so this one simply takes each load in turn. " +
			"It is valid but slow; a longer time limit may give a better one"}
	}
	if err != nil {
		return result, fmt.Errorf("timing the plan: %w", err)
	}
	if start != nil && t.m.levels == 0 {
		given := *start
		if !t.m.dated {
			given, err = earliest(t.m, given)
		}
		given.Lateness = plan.Lateness(t.m.given, given)
		if err == nil && t.m.staysWith(given, result.Plan) && len(plan.Verify(t.m.given, given)) == 0 {
			result.Plan = given
		}
	}
	return result, nil
}

// staysWith reports whether a plan that was found is worse than the one given, or gains less than its margin.
func (m *model) staysWith(given, found plan.Plan) bool {
	if m.margin == 0 {
		return m.objective.Better(given, found)
	}
	was := score{lateness: given.Lateness, durations: append(given.Durations(), 0)}
	now := score{lateness: found.Lateness, durations: append(found.Durations(), 0)}
	for v, signature := range signatures(m, &found) {
		now.forfeit += m.margin * float64(count(m.isRedirected(int32(v), signature)))
	}
	return !now.beats(&was, m.objective)
}

// toPlan returns a valid state as a plan, timed as early as rule 10 allows.
func (s *state) toPlan() (plan.Plan, error) {
	if s.m.dated {
		return newTimetable(s).roster.write()
	}
	times := pool{t: newTimetable(s)}
	if !times.t.timeForward() {
		return plan.Plan{}, plan.ErrDeadlock
	}
	times.retime()
	var timed plan.Plan
	for v, r := range s.routes {
		route, now := plan.Route{Vehicle: v}, s.m.TypeOf(v).Start
		for _, trip := range r.trips {
			for _, id := range s.trips[trip].stops {
				at := &s.stops[id]
				arrive := now + at.approach.minutes
				if now = arrive + at.work; s.m.isPort(at.site) {
					arrive, now = times.arrive[id], times.depart[id]
				}
				arrive -= s.m.given.StopTime(s.m.Vehicles[v].Type, int(at.site))
				route.Stops = append(route.Stops, plan.Stop{Site: int(at.site), Load: slices.Clone(s.loadsAt(id)), Arrive: arrive, Depart: now})
			}
		}
		timed.Routes = append(timed.Routes, route)
	}
	return earliest(s.m, timed)
}

// earliest keeps a timed plan's order at the ports, unless the scheduler's own is better.
func earliest(m *model, timed plan.Plan) (plan.Plan, error) {
	tight, err := plan.Tighten(m.given, timed)
	if err != nil {
		return plan.Schedule(m.given, timed.Routes)
	}
	stops := 0
	for _, r := range timed.Routes {
		stops += len(r.Stops)
	}
	if stops <= exactSettling {
		if afresh, err := plan.Schedule(m.given, timed.Routes); err == nil && m.objective.Better(afresh, tight) {
			return afresh, nil
		}
	}
	return tight, nil
}
