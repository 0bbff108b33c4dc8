package plan_test

import (
	"slices"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
)

const (
	depot = iota
	warehouse
	port
	village
	hamlet
	shelter
)

const (
	truck = iota
	boat
	secondBoat
)

func at(site int, water, people float64) plan.Stop {
	return plan.Stop{Site: site, Load: []float64{water, people}}
}

func route(vehicle int, stops ...plan.Stop) plan.Route {
	return plan.Route{Vehicle: vehicle, Stops: stops}
}

func handover() []plan.Route {
	return []plan.Route{
		route(truck, at(warehouse, 6, 0), at(port, -6, 0)),
		route(boat, at(port, 6, 0), at(village, -6, 0), at(hamlet, 0, 2), at(shelter, 0, -2)),
	}
}

func schedule(t *testing.T, p *problem.Problem, routes []plan.Route) plan.Plan {
	t.Helper()
	pl, err := timing.Earliest(p, routes)
	if err != nil {
		t.Fatal(err)
	}
	return pl
}

func TestStockCurve(t *testing.T) {
	p := generate.Harbour()
	want := []plan.StockPoint{{26, 0}, {29, 3}, {32, 0}}
	if got := slices.Compact(plan.StockCurve(p, schedule(t, p, handover()), port, 0)); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestObjectives(t *testing.T) {
	for _, c := range []struct {
		objective plan.Objective
		a, b      []float64
		want      int
	}{
		{plan.Cascade, []float64{9, 8}, []float64{10, 1}, -1},
		{plan.Cascade, []float64{10, 8}, []float64{10 + 1e-9, 1}, 1},
		{plan.Cascade, []float64{10}, []float64{10, 1}, -1},
		{plan.Makespan, []float64{10, 8}, []float64{10, 1}, 0},
		{plan.Total, []float64{9, 8}, []float64{10, 1}, 1},
	} {
		if got := c.objective.Compare(c.a, c.b); got != c.want {
			t.Errorf("%s of %v and %v: %d, want %d", c.objective, c.a, c.b, got, c.want)
		}
	}
}
