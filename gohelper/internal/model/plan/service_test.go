package plan_test

import (
	"testing"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

func TestServiceFollowsTheOrderOfPlans(t *testing.T) {
	const urgent, small, large = 0, 1, 2
	p := &problem.Problem{
		Cargo: []problem.Cargo{{ID: "water"}, {ID: "people", Pickup: true}},
		Sites: []problem.Site{
			{Kind: problem.Node, Quantity: []float64{10, 0}, Priority: 1},
			{Kind: problem.Node, Quantity: []float64{10, 10}},
			{Kind: problem.Node, Quantity: []float64{100, 100}},
		},
	}
	type served map[int][]float64 // by site: water and people
	serviceOf := func(quantities served) plan.Service {
		var route plan.Route
		for site, q := range quantities {
			route.Stops = append(route.Stops, plan.Stop{Site: site, Load: []float64{-q[0], q[1]}})
		}
		return plan.ServiceOf(p, plan.Plan{Routes: []plan.Route{route}})
	}
	for name, pair := range map[string][2]served{
		"priority before all else":  {{urgent: {1, 0}}, {small: {10, 10}, large: {100, 100}}},
		"pickups before deliveries": {{large: {0, 1}}, {small: {10, 0}, large: {100, 0}}},
		"pickups by the unit":       {{large: {0, 12}}, {small: {0, 10}, large: {0, 1}}},
		"the least share first":     {{small: {2, 0}, large: {20, 0}}, {small: {1, 0}, large: {100, 0}}},
		"and then the next":         {{small: {1, 0}, large: {21, 0}}, {small: {2, 0}, large: {10, 0}}},
	} {
		better, worse := serviceOf(pair[0]), serviceOf(pair[1])
		if better.Compare(worse) >= 0 || worse.Compare(better) <= 0 || better.Compare(serviceOf(pair[0])) != 0 {
			t.Errorf("%s: %v does not beat %v", name, pair[0], pair[1])
		}
	}
}
