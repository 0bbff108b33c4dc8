package plan

import (
	"errors"
	"math"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/model/problem"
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

// harbour has a truck that returns and two boats that do not. Every trip takes 10 minutes.
// The village needs 6 water. The hamlet takes a single visit, and has 2 people to move.
func harbour() *problem.Problem {
	times := problem.NewMatrix(6)
	for from := range 6 {
		for to := range 6 {
			if from != to {
				times.Set(from, to, 10)
			}
		}
	}
	return &problem.Problem{
		Cargo: []problem.Cargo{{ID: "water", Weight: 10, Volume: 1}, {ID: "people", Pickup: true, Weight: 1, Volume: 1}},
		Types: []problem.VehicleType{
			{ID: "truck", MaxWeight: 100, MaxVolume: 10, Returns: true, Handling: []float64{1, problem.CannotCarry}, Times: times},
			{ID: "boat", MaxWeight: 100, MaxVolume: 10, Start: 5, Handling: []float64{0.5, 2}, Times: times},
		},
		Sites: []problem.Site{
			{ID: "D", Kind: problem.Depot, Quantity: []float64{0, 0}},
			{ID: "W", Kind: problem.Warehouse, Quantity: []float64{10, 0}},
			{ID: "P", Kind: problem.Port, Quantity: []float64{1, 1}},
			{ID: "V", Kind: problem.Node, Quantity: []float64{6, 0}},
			{ID: "H", Kind: problem.Node, Quantity: []float64{0, 2}, Simultaneous: true},
			{ID: "S", Kind: problem.ReliefCentre, Quantity: []float64{0, 5}},
		},
		Vehicles: []problem.Vehicle{{Type: 0, Number: 1}, {Type: 1, Number: 1}, {Type: 1, Number: 2}},
	}
}

func at(site int, water, people float64) Stop {
	return Stop{Site: site, Load: []float64{water, people}}
}

func route(vehicle int, stops ...Stop) Route { return Route{Vehicle: vehicle, Stops: stops} }

func handover() []Route {
	return []Route{
		route(truck, at(warehouse, 6, 0), at(port, -6, 0)),
		route(boat, at(port, 6, 0), at(village, -6, 0), at(hamlet, 0, 2), at(shelter, 0, -2)),
	}
}

func schedule(t *testing.T, p *problem.Problem, routes []Route) Plan {
	t.Helper()
	pl, err := Schedule(p, routes)
	if err != nil {
		t.Fatal(err)
	}
	return pl
}

func wantTime(t *testing.T, what string, got, want float64) {
	t.Helper()
	if math.Abs(got-want) > 1e-6 {
		t.Errorf("%s: %v, want %v", what, got, want)
	}
}

func TestLoadingOverlapsUnloading(t *testing.T) {
	for name, c := range map[string]struct{ boatHandling, depart float64 }{
		"a quick boat leaves with the last unit":    {0.5, 32},
		"a slow boat starts with the first unit":    {2, 38},
		"instant loading still waits for the truck": {0, 32},
	} {
		p := harbour()
		p.Types[1].Handling[0] = c.boatHandling
		pl := schedule(t, p, handover())
		wantTime(t, name, pl.Routes[1].Stops[0].Depart, c.depart)
		if faults := Verify(p, pl); len(faults) > 0 {
			t.Errorf("%s: %v", name, faults)
		}
	}
}

func TestDurationsOfClosedAndOpenRoutes(t *testing.T) {
	if got := schedule(t, harbour(), handover()).Durations(); !slices.Equal(got, []float64{73, 42}) {
		t.Errorf("durations %v", got)
	}
}

func twoCollectors() []Route {
	return []Route{
		route(truck, at(warehouse, 6, 0), at(port, -6, 0)),
		route(boat, at(port, 2, 0), at(village, -2, 0)),
		route(secondBoat, at(port, 4, 0), at(village, -4, 0), at(hamlet, 0, 2), at(shelter, 0, -2)),
	}
}

func TestStockGoesToWhoeverCanLeaveFirst(t *testing.T) {
	pl := schedule(t, harbour(), twoCollectors())
	wantTime(t, "first boat", pl.Routes[1].Stops[0].Depart, 28)
	wantTime(t, "second boat", pl.Routes[2].Stops[0].Depart, 32)
}

func TestTightenKeepsWhoGoesFirst(t *testing.T) {
	p := harbour()
	slack := schedule(t, p, twoCollectors())
	for r, delay := range map[int]float64{1: 100, 2: 50} {
		for i := range slack.Routes[r].Stops {
			slack.Routes[r].Stops[i].Depart += delay
		}
	}
	pl, err := Tighten(p, slack)
	if err != nil || len(Verify(p, pl)) > 0 {
		t.Fatal(err, Verify(p, pl))
	}
	wantTime(t, "first boat", pl.Routes[1].Stops[0].Depart, 32)
	wantTime(t, "second boat", pl.Routes[2].Stops[0].Depart, 30)
}

func TestTightenRefusesTimesThatBreakThePortRule(t *testing.T) {
	if _, err := Tighten(harbour(), Plan{Routes: handover()}); err == nil {
		t.Error("routes without times were accepted")
	}
}

func TestTwoVehiclesExchangeCargoInOneStopEach(t *testing.T) {
	p := harbour()
	p.Types[0].Handling[1] = 1
	pl := schedule(t, p, []Route{
		route(truck, at(warehouse, 6, 0), at(port, -6, 2), at(shelter, 0, -2)),
		route(boat, at(hamlet, 0, 2), at(port, 6, -2), at(village, -6, 0)),
	})
	if faults := Verify(p, pl); len(faults) > 0 {
		t.Error(faults)
	}
}

func TestScheduleFindsDeadlock(t *testing.T) {
	_, err := Schedule(harbour(), []Route{
		route(boat, at(port, 6, 0), at(hamlet, 0, 2), at(port, 0, -2)),
		route(secondBoat, at(port, 0, 2), at(warehouse, 6, 0), at(port, -6, 0)),
	})
	if !errors.Is(err, ErrDeadlock) {
		t.Errorf("got %v", err)
	}
}

func TestScheduleMergesStopsAndDropsEmptyRoutes(t *testing.T) {
	routes := []Route{route(boat), route(truck, at(warehouse, 2, 0), at(warehouse, 4, 0), at(village, -6, 0))}
	pl := schedule(t, harbour(), routes)
	if len(pl.Routes) != 1 || len(pl.Routes[0].Stops) != 2 || pl.Routes[0].Stops[0].Load[0] != 6 {
		t.Errorf("got %+v", pl)
	}
	if routes[1].Stops[0].Load[0] != 2 {
		t.Error("the caller's routes were changed")
	}
}

func TestStockCurve(t *testing.T) {
	p := harbour()
	want := []StockPoint{{26, 0}, {29, 3}, {32, 0}}
	if got := slices.Compact(StockCurve(p, schedule(t, p, handover()), port, 0)); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestObjectives(t *testing.T) {
	for _, c := range []struct {
		objective Objective
		a, b      []float64
		want      int
	}{
		{Cascade, []float64{9, 8}, []float64{10, 1}, -1},
		{Cascade, []float64{10, 8}, []float64{10 + 1e-9, 1}, 1},
		{Cascade, []float64{10}, []float64{10, 1}, -1},
		{Makespan, []float64{10, 8}, []float64{10, 1}, 0},
		{Total, []float64{9, 8}, []float64{10, 1}, 1},
	} {
		if got := c.objective.Compare(c.a, c.b); got != c.want {
			t.Errorf("%s of %v and %v: %d, want %d", c.objective, c.a, c.b, got, c.want)
		}
	}
}
