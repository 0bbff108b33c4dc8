package timing_test

import (
	"errors"
	"math"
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
		p := generate.Harbour()
		p.Types[1].Handling[0] = c.boatHandling
		pl := schedule(t, p, handover())
		wantTime(t, name, pl.Routes[1].Stops[0].Depart, c.depart)
		if faults := plan.Verify(p, pl); len(faults) > 0 {
			t.Errorf("%s: %v", name, faults)
		}
	}
}

func TestDurationsOfClosedAndOpenRoutes(t *testing.T) {
	if got := schedule(t, generate.Harbour(), handover()).Durations(); !slices.Equal(got, []float64{73, 42}) {
		t.Errorf("durations %v", got)
	}
}

func twoCollectors() []plan.Route {
	return []plan.Route{
		route(truck, at(warehouse, 6, 0), at(port, -6, 0)),
		route(boat, at(port, 2, 0), at(village, -2, 0)),
		route(secondBoat, at(port, 4, 0), at(village, -4, 0), at(hamlet, 0, 2), at(shelter, 0, -2)),
	}
}

func TestStockGoesToWhoeverCanLeaveFirst(t *testing.T) {
	pl := schedule(t, generate.Harbour(), twoCollectors())
	wantTime(t, "first boat", pl.Routes[1].Stops[0].Depart, 28)
	wantTime(t, "second boat", pl.Routes[2].Stops[0].Depart, 32)
}

func TestTightenKeepsWhoGoesFirst(t *testing.T) {
	p := generate.Harbour()
	slack := schedule(t, p, twoCollectors())
	for r, delay := range map[int]float64{1: 100, 2: 50} {
		for i := range slack.Routes[r].Stops {
			slack.Routes[r].Stops[i].Depart += delay
		}
	}
	pl, err := timing.Tighten(p, slack)
	if err != nil || len(plan.Verify(p, pl)) > 0 {
		t.Fatal(err, plan.Verify(p, pl))
	}
	wantTime(t, "first boat", pl.Routes[1].Stops[0].Depart, 32)
	wantTime(t, "second boat", pl.Routes[2].Stops[0].Depart, 30)
}

func TestTightenRefusesTimesThatBreakThePortRule(t *testing.T) {
	if _, err := timing.Tighten(generate.Harbour(), plan.Plan{Routes: handover()}); err == nil {
		t.Error("routes without times were accepted")
	}
}

func TestTwoVehiclesExchangeCargoInOneStopEach(t *testing.T) {
	p := generate.Harbour()
	p.Types[0].Handling[1] = 1
	pl := schedule(t, p, []plan.Route{
		route(truck, at(warehouse, 6, 0), at(port, -6, 2), at(shelter, 0, -2)),
		route(boat, at(hamlet, 0, 2), at(port, 6, -2), at(village, -6, 0)),
	})
	if faults := plan.Verify(p, pl); len(faults) > 0 {
		t.Error(faults)
	}
}

func TestEarliestFindsDeadlock(t *testing.T) {
	_, err := timing.Earliest(generate.Harbour(), []plan.Route{
		route(boat, at(port, 6, 0), at(hamlet, 0, 2), at(port, 0, -2)),
		route(secondBoat, at(port, 0, 2), at(warehouse, 6, 0), at(port, -6, 0)),
	})
	if !errors.Is(err, timing.ErrDeadlock) {
		t.Errorf("got %v", err)
	}
}

func TestEarliestMergesStopsAndDropsEmptyRoutes(t *testing.T) {
	routes := []plan.Route{route(boat), route(truck, at(warehouse, 2, 0), at(warehouse, 4, 0), at(village, -6, 0))}
	pl := schedule(t, generate.Harbour(), routes)
	if len(pl.Routes) != 1 || len(pl.Routes[0].Stops) != 2 || pl.Routes[0].Stops[0].Load[0] != 6 {
		t.Errorf("got %+v", pl)
	}
	if routes[1].Stops[0].Load[0] != 2 {
		t.Error("the caller's routes were changed")
	}
}

func TestVehiclesQueueForABerthInTheOrderInWhichTheyCome(t *testing.T) {
	p := generate.Harbour()
	p.Sites[warehouse].Berths = []problem.Berths{{Types: problem.Permit{true, true}, Count: 1}}
	p.Sites[hamlet].Quantity[1] = 0
	p.Types[0].Start = 6
	pl := schedule(t, p, []plan.Route{
		route(truck, at(warehouse, 2, 0), at(village, -2, 0)),
		route(boat, at(warehouse, 4, 0), at(village, -4, 0)),
	})
	wantTime(t, "the boat, which comes at 15", pl.Routes[1].Stops[0].Begin, 15)
	wantTime(t, "the truck, which comes at 16", pl.Routes[0].Stops[0].Begin, 17)
	if faults := plan.Verify(p, pl); len(faults) > 0 {
		t.Error(faults)
	}
}

func TestACollectorLeavesTheOnlyBerthToTheVehicleThatBringsItsCargo(t *testing.T) {
	p := generate.Harbour()
	p.Sites[port].Berths = []problem.Berths{{Types: problem.Permit{true, true}, Count: 1}}
	pl := schedule(t, p, handover())
	wantTime(t, "the boat begins as the truck finishes", pl.Routes[1].Stops[0].Begin, 32)
	if faults := plan.Verify(p, pl); len(faults) > 0 {
		t.Error(faults)
	}
}

func TestCargoUnderWayIsTakenOnFromWhereItLies(t *testing.T) {
	p := generate.Harbour()
	p.Vehicles[truck].Outset = &problem.Outset{Site: warehouse, Time: 100, Load: []float64{2, 0}}
	p.Sites[hamlet].Quantity[1] = 0
	p.Lots = []problem.Lot{{Site: port, Quantity: 4, Ready: 50}, {Site: village, Cargo: 1, Quantity: 2, Ready: 200, Aside: true}}
	fetch := at(village, 0, 2)
	fetch.Mark = plan.Fetched
	pl := schedule(t, p, []plan.Route{
		route(truck, at(port, -2, 0)),
		route(boat, at(port, 6, 0), at(village, -6, 0), fetch, at(shelter, 0, -2)),
	})
	wantTime(t, "one stop takes the lot and the deposit", pl.Routes[1].Stops[0].Finish, 112)
	wantTime(t, "the people are fetched once they are there", pl.Routes[1].Stops[2].Begin, 200)
	if faults := plan.Verify(p, pl); len(faults) > 0 {
		t.Error(faults)
	}
}

func TestARouteThatCannotBeDrivenNamesItsStop(t *testing.T) {
	p := generate.Harbour()
	p.Types[1].Endurance = 15
	_, err := timing.Earliest(p, []plan.Route{route(boat, at(warehouse, 6, 0), at(village, -6, 0), at(hamlet, 0, 2), at(shelter, 0, -2))})
	var noWay *timing.NoWay
	if !errors.As(err, &noWay) || noWay.Vehicle != boat || noWay.Stop != 1 {
		t.Errorf("got %#v", err)
	}
}
