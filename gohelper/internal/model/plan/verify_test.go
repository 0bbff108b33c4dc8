package plan_test

import (
	"math"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

func TestEachRuleHasAFailingPlan(t *testing.T) {
	type change = func(*problem.Problem, *plan.Plan)
	reroute := func(routes ...plan.Route) change {
		return func(p *problem.Problem, pl *plan.Plan) { *pl = schedule(t, p, routes) }
	}
	water, people := route(truck, at(warehouse, 6, 0), at(village, -6, 0)), route(boat, at(hamlet, 0, 2), at(shelter, 0, -2))
	for _, c := range []struct {
		name   string
		rule   int
		change change
	}{
		{"two routes for a vehicle", 1, func(p *problem.Problem, pl *plan.Plan) {
			*pl = schedule(t, p, []plan.Route{people})
			pl.Routes = append(pl.Routes, schedule(t, p, []plan.Route{route(boat, water.Stops...)}).Routes...)
		}},
		{"no such vehicle", 1, func(_ *problem.Problem, pl *plan.Plan) { pl.Routes[0].Vehicle = 9 }},
		{"a stop at a depot", 1, reroute(people, route(truck, at(warehouse, 6, 0), at(depot, 0, 0), at(village, -6, 0)))},
		{"arrives too soon", 2, func(_ *problem.Problem, pl *plan.Plan) { pl.Routes[0].Stops[0].Arrive-- }},
		{"missing pair", 2, func(p *problem.Problem, _ *plan.Plan) { p.Types[0].Times.Set(village, hamlet, math.Inf(1)) }},
		{"no way home", 2, func(p *problem.Problem, _ *plan.Plan) { p.Types[0].Times.Set(port, depot, math.Inf(1)) }},
		{"leaves too soon", 3, func(p *problem.Problem, _ *plan.Plan) { p.Types[1].Handling[1] = 3 }},
		{"wrong cargo", 4, func(p *problem.Problem, _ *plan.Plan) { p.Types[1].Handling[1] = problem.CannotCarry }},
		{"half a unit", 4, reroute(people, route(truck, at(warehouse, 0.5, 0), at(village, -0.5, 0), at(warehouse, 5.5, 0), at(village, -5.5, 0)))},
		{"too heavy", 5, func(p *problem.Problem, _ *plan.Plan) { p.Types[0].MaxWeight = 59 }},
		{"too bulky", 5, func(p *problem.Problem, _ *plan.Plan) { p.Types[1].MaxVolume = 5 }},
		{"unloads before loading", 5, reroute(people, route(truck, at(village, -6, 0), at(warehouse, 6, 0)))},
		{"ends loaded", 5, reroute(people, route(truck, at(warehouse, 7, 0), at(village, -6, 0)))},
		{"beyond the stock", 6, func(p *problem.Problem, _ *plan.Plan) { p.Sites[warehouse].Quantity[0] = 5 }},
		{"beyond the capacity", 6, func(p *problem.Problem, _ *plan.Plan) { p.Sites[shelter].Quantity[1] = 1 }},
		{"people left at a warehouse", 6, reroute(water, route(boat, at(hamlet, 0, 2), at(warehouse, 0, -2)))},
		{"water from a shelter", 6, reroute(people, route(truck, at(shelter, 6, 0), at(village, -6, 0)))},
		{"too little", 7, func(p *problem.Problem, _ *plan.Plan) { p.Sites[village].Quantity[0] = 7 }},
		{"too much", 7, func(p *problem.Problem, _ *plan.Plan) { p.Sites[village].Quantity[0] = 5 }},
		{"second visit", 8, reroute(water, route(boat, at(hamlet, 0, 1), at(shelter, 0, -1), at(hamlet, 0, 1), at(shelter, 0, -1)))},
		{"the port refuses", 9, func(p *problem.Problem, _ *plan.Plan) { p.Sites[port].Quantity[0] = 0 }},
		{"left at the port", 9, reroute(people, route(truck, at(warehouse, 7, 0), at(port, -1, 0), at(village, -6, 0)))},
		{"collected too soon", 10, func(_ *problem.Problem, pl *plan.Plan) {
			s := &pl.Routes[1].Stops[0]
			s.Begin, s.Finish, s.Depart = s.Begin-1, s.Finish-1, s.Depart-1
			pl.Routes[1].Stops[1].Arrive--
		}},
		{"instant deposit feeds earlier loading", 10, func(p *problem.Problem, _ *plan.Plan) {
			p.Types[0].Handling[0], p.Types[1].Handling[0] = 0, 2
			p.Types[1].Handling[1] = 0
		}},
		{"wrong duration", 11, func(_ *problem.Problem, pl *plan.Plan) { pl.Routes[0].Duration -= 10 }},
		{"duration is not a number", 11, func(_ *problem.Problem, pl *plan.Plan) { pl.Routes[0].Duration = math.NaN() }},
	} {
		p := generate.Harbour()
		pl := schedule(t, p, handover())
		c.change(p, &pl)
		broken := map[int]bool{}
		for _, f := range plan.Verify(p, pl) {
			broken[f.Rule] = true
		}
		// Slower loading also overruns the stop at the village.
		if c.rule == 10 {
			delete(broken, 3)
			delete(broken, 12)
		}
		if !broken[c.rule] || len(broken) > 1 {
			t.Errorf("%s: want rule %d alone, got %v", c.name, c.rule, plan.Verify(p, pl))
		}
	}
}
