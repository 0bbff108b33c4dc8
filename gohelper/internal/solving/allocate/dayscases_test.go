package allocate_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
)

// line is a world whose sites lie along one road, so many minutes from its start. A truck for 10 units is at D,
// and handles a unit a minute.
func line(quantities sites, minutes map[string]float64) *world {
	w := newWorld(quantities).fleet("truck", 10, "D")
	w.Types[0].Times = w.along(minutes)
	return w
}

func (w *world) along(minutes map[string]float64) *problem.Matrix {
	times := problem.NewMatrix(len(w.Sites))
	for a, from := range minutes {
		for b, to := range minutes {
			times.Set(w.site(a), w.site(b), math.Abs(from-to))
		}
	}
	return times
}

func (w *world) at(id string) *problem.Site { return &w.Sites[w.site(id)] }

func window(opens, closes float64) calendar.Hours {
	return calendar.Hours{{Opens: opens, Length: closes - opens}}
}

var trucks = problem.Permit{true}

// valley has its stores 10 minutes from the depot, a port at 60 and a node at 100.
func valley(node string, need ...float64) *world {
	return line(sites{"D": {}, "W": {99}, "R": {0, 0, 99}, "P": {}, node: need}, map[string]float64{"D": 0, "W": 10, "R": 10, "P": 60, node: 100})
}

func TestHoursAndFuelWorkedOutOnPaper(t *testing.T) {
	water, people := []float64{30}, []float64{0, 0, 30}
	for _, c := range []struct {
		name   string
		w      *world
		rules  func(w *world, truck *problem.VehicleType)
		served float64
		reason plan.Reason
		words  string
	}{
		{"a tank that just gets there and back", valley("N", water...), func(_ *world, truck *problem.VehicleType) {
			truck.Endurance = 200
		}, 30, "", ""},
		{"one that does not", valley("N", water...), func(_ *world, truck *problem.VehicleType) {
			truck.Endurance = 199
		}, 0, plan.Endurance, "is 199 minutes, but the way to N and back takes 200 minutes from D"},
		{"a forward fuel point", valley("N", water...), func(w *world, truck *problem.VehicleType) {
			truck.Endurance, w.at("P").Refuel = 80, trucks
		}, 30, "", ""},
		{"one that is still too far from the node", valley("N", water...), func(w *world, truck *problem.VehicleType) {
			truck.Endurance, w.at("P").Refuel = 79, trucks
		}, 0, plan.Endurance, "takes 80 minutes from P"},
		{"fuel that is itself out of reach does not count", valley("N", water...), func(w *world, truck *problem.VehicleType) {
			truck.Endurance, w.at("P").Refuel = 59, trucks
		}, 0, plan.Endurance, "takes 200 minutes from D"},
		{"a truck that does not return goes once", valley("N", water...), func(_ *world, truck *problem.VehicleType) {
			truck.Endurance, truck.Returns = 100, false
		}, 10, plan.Endurance, "takes 200 minutes from D"},
		{"a day with time for one unit", valley("N", water...), func(_ *world, truck *problem.VehicleType) {
			truck.Hours, truck.StopTime = window(0, 206), 5
		}, 30, "", ""},
		{"a day without", valley("N", water...), func(_ *world, truck *problem.VehicleType) {
			truck.Hours, truck.StopTime = window(0, 205), 5
		}, 0, plan.Hours, "allow 205 minutes at a time, but the way to N and back, with the shortest stop, takes 206 minutes from D"},
		{"a night on the way", valley("N", water...), func(w *world, truck *problem.VehicleType) {
			truck.Hours, w.at("P").Overnight = window(0, 85), trucks
		}, 30, "", ""},
		{"which people may not spend aboard", valley("N", people...), func(w *world, truck *problem.VehicleType) {
			truck.Hours, w.at("P").Overnight = window(0, 85), trucks
		}, 0, plan.Hours, "allow 85 minutes at a time, and the trip from N to R takes 92 minutes"},
		{"but at a port, in loads of two", valley("N", people...), func(w *world, truck *problem.VehicleType) {
			truck.Hours, w.at("P").Overnight, w.at("P").Quantity[2] = window(0, 85), trucks, 1
		}, 30, "", ""},
		{"a window shorter than any stop", valley("N", water...), func(w *world, truck *problem.VehicleType) {
			truck.StopTime, w.at("W").Hours = 15, window(0, 10)
		}, 0, plan.Hours, "The hours of W allow 10 minutes at a time, but the shortest stop of truck at W takes 16 minutes"},
		{"hours that do not meet", valley("N", water...), func(w *world, truck *problem.VehicleType) {
			truck.Hours, w.at("N").Hours = window(0, 600), window(700, 900)
		}, 0, plan.Hours, "N is closed whenever truck works"},
		{"a node that closes before anyone can be there", valley("N", water...), func(w *world, truck *problem.VehicleType) {
			truck.Hours, w.at("N").Hours = window(0, 600), window(0, 90)
		}, 0, plan.Hours, "The hours of N are too early or too late"},
		{"refuelling that the day has no time for", valley("N", water...), func(w *world, truck *problem.VehicleType) {
			truck.Hours, truck.Endurance, truck.RefuelTime, w.at("P").Refuel = window(0, 220), 80, 10, trucks
		}, 0, plan.Endurance, "has to refuel on the way from W to N, and that does not fit its hours"},
		{"both are named if both are in the way", valley("N", water...), func(_ *world, truck *problem.VehicleType) {
			truck.Hours, truck.Endurance = window(0, 150), 150
		}, 0, plan.Endurance, "Besides: The hours of truck"},
		{"a single visit while the node is open", valley("S", 9), func(w *world, _ *problem.VehicleType) {
			w.at("S").Hours = window(0, 6)
		}, 6, plan.Hours, "work for 9 minutes, but the hours allow 6 minutes"},
		{"a single visit whose people are home by dusk", valley("S", 0, 0, 9), func(_ *world, truck *problem.VehicleType) {
			truck.Hours = window(0, 208)
		}, 4, plan.Hours, "set the node's split field to true"},
		{"too little stock is not blamed on the hours", valley("N", 100), func(_ *world, truck *problem.VehicleType) {
			truck.Hours = window(0, 300)
		}, 99, plan.NoStock, "more stock of water at W."},
		{"nor is a vehicle that is too small", valley("S", water...), func(_ *world, truck *problem.VehicleType) {
			truck.Hours = window(0, 300)
		}, 10, plan.SingleVisit, "no room"},
		{"a warehouse that opens next week", valley("N", water...), func(w *world, truck *problem.VehicleType) {
			truck.Hours, w.at("W").Opens = window(0, 300), 7*calendar.Day+299
		}, 30, "", ""},
	} {
		c.rules(c.w, &c.w.Types[0])
		served, unserved := run(t, c.name, &c.w.Problem, nil)
		checkOutcome(t, c.name, total(served), c.served, unserved, c.reason, c.words)
	}
}

func checkOutcome(t *testing.T, name string, got, want float64, unserved []plan.Unserved, reason plan.Reason, words string) {
	t.Helper()
	if got != want {
		t.Errorf("%s: %v units are served, want %v; %+v", name, got, want, unserved)
	} else if reason != "" && (len(unserved) != 1 || unserved[0].Reason != reason || !strings.Contains(unserved[0].Cause+unserved[0].Remedy, words)) {
		t.Errorf("%s: want %s and %q, got %+v", name, reason, words, unserved)
	}
}

func TestReachByHoursIsNotTransitive(t *testing.T) {
	// Each node gets its people to the relief centre beside it, and the truck gets everywhere. But nobody crosses in a day.
	w := line(sites{"D": {}, "R1": {0, 0, 2}, "R2": {0, 0, 99}, "N1": {0, 0, 5}, "N2": {0, 0, 5}},
		map[string]float64{"D": 0, "N1": 10, "R1": 20, "N2": 110, "R2": 120})
	w.Types[0].Hours, w.Types[0].SleepsAnywhere = window(0, 100), true
	served, unserved := run(t, "", &w.Problem, nil)
	checkOutcome(t, "", total(served), 7, unserved, plan.NoCapacity, "More lies at R2, out of reach")
}

func TestAHazardThatLengthensTheWayIsTheCause(t *testing.T) {
	w := valley("N", 5)
	w.Types[0].Endurance = 150
	dry := w.along(map[string]float64{"D": 0, "W": 10, "N": 50})
	served, unserved := run(t, "", &w.Problem, fakeMap{times: []*problem.Matrix{dry}})
	checkOutcome(t, "", total(served), 0, unserved, plan.Hazard, "takes 200 minutes")
}

func TestFlowsTakeWhatIsQuickUnderTheRules(t *testing.T) {
	for name, slow := range map[string]func(*problem.Site){
		"opens late":    func(s *problem.Site) { s.Opens = 2000 },
		"long stops":    func(s *problem.Site) { s.StopTime = 90 },
		"open at night": func(s *problem.Site) { s.Hours = window(900, 1200) },
	} {
		w := line(sites{"D": {}, "W1": {9}, "W2": {9}, "N": {5}}, map[string]float64{"D": 0, "W1": 5, "N": 10, "W2": 30})
		slow(w.at("W1"))
		if served, _ := run(t, name, &w.Problem, nil); len(served.Flows) != 1 || served.Flows[0].Legs[0].From != w.site("W2") {
			t.Errorf("%s: %+v should come from W2", name, served.Flows)
		}
	}
}

func TestPickupsAboardWorkedOutOnPaper(t *testing.T) {
	for _, c := range []struct {
		name   string
		rules  func(w *world, truck *problem.VehicleType)
		served float64
		reason plan.Reason
		words  string
	}{
		{"home by dusk", func(_ *world, truck *problem.VehicleType) { truck.Hours = window(0, 608) }, 8, "", ""},
		{"time to put down only some", func(_ *world, truck *problem.VehicleType) {
			truck.Hours = window(0, 605)
		}, 5, plan.Hours, "Its hours end in 105 minutes"},
		{"a night at a port", func(w *world, truck *problem.VehicleType) {
			truck.Hours, w.at("P").Overnight, w.at("P").Quantity[2] = window(0, 550), trucks, 1
		}, 8, "", ""},
		{"no way home, but fuel for the relief centre", func(_ *world, truck *problem.VehicleType) { truck.Endurance = 195 }, 8, "", ""},
		{"not even for that", func(_ *world, truck *problem.VehicleType) {
			truck.Endurance = 150
		}, 0, plan.Endurance, "fuel for 50 minutes, too little to put the load down and get on: R, the nearest place that takes it, is 90 minutes away"},
		{"a full relief centre", func(w *world, _ *problem.VehicleType) { w.at("R").Quantity[2] = 3 }, 3, plan.NoCapacity, "has people aboard at N"},
		{"before those who wait", func(w *world, _ *problem.VehicleType) {
			w.at("R").Quantity[2], w.at("N").Quantity[2] = 8, 5
		}, 8, plan.NoCapacity, "too little room"},
		{"cut off", func(w *world, truck *problem.VehicleType) {
			truck.Times = w.along(map[string]float64{"P": 60, "N": 100})
		}, 0, plan.Unreachable, "no way to a relief centre"},
	} {
		w := valley("N")
		c.rules(w, &w.Types[0])
		r := carryOn(t, c.name, setOut(&w.Problem, 0, problem.Outset{Site: w.site("N"), Time: 500, Travelled: 100}, 0, 0, 8), allocate.Past{})
		for _, s := range r.Stuck {
			r.Unserved = append(r.Unserved, s.Unserved)
		}
		checkOutcome(t, c.name, drawn(r.Problem, problem.FromAboard), c.served, r.Unserved, c.reason, c.words)
	}
}

func TestGoodsAboardAreUsedFirst(t *testing.T) {
	for name, change := range map[string]func(w *world){
		"a split node":   func(*world) {},
		"a single visit": func(w *world) { w.at("N").Simultaneous = true },
		"by a truck that has no fuel to get home, though another could serve the node": func(w *world) {
			w.Types[0].Endurance = 50
			w.fleet("van", 10, "D").Types[1].Times = w.Types[0].Times
		},
	} {
		w := valley("N", 6)
		change(w)
		r := carryOn(t, name, setOut(&w.Problem, 0, problem.Outset{Site: w.site("P")}, 9), allocate.Past{})
		used := 9 - inLots(r.Problem.Returns)
		for _, s := range r.Stuck {
			used -= s.Quantity
		}
		if used != 6 || total(r.Problem) != 6 {
			t.Errorf("%s: %v of the goods aboard are used, want 6", name, used)
		}
	}
}

func TestGoodsAboardGoWhereTheyWereMeantTo(t *testing.T) {
	// The warehouse is empty. Only 7 = 3 + 4 and 7 = 5 + 2 serves everyone, and the nearest nodes make other pairs.
	w := line(sites{"D": {}, "W": {}, "S1": {3}, "S2": {2}, "S3": {5}, "S4": {4}},
		map[string]float64{"D": 0, "W": 1, "S1": 10, "S2": 20, "S3": 30, "S4": 40})
	w.Vehicles = append(w.Vehicles, problem.Vehicle{Depot: w.site("D"), Number: 2})
	at := problem.Outset{Site: w.site("W")}
	p := setOut(setOut(&w.Problem, 0, at, 7), 1, at, 7)
	var earlier plan.Plan
	for v, nodes := range [][]string{{"S1", "S4"}, {"S2", "S3"}} {
		route := plan.Route{Vehicle: v}
		for _, id := range nodes {
			route.Stops = append(route.Stops, plan.Stop{Site: w.site(id), Load: []float64{-w.at(id).Quantity[0], 0, 0}})
		}
		earlier.Routes = append(earlier.Routes, route)
	}
	if unserved := carryOn(t, "", p, allocate.Past{Plan: earlier}).Unserved; len(unserved) > 0 {
		t.Errorf("%+v", unserved)
	}
}

func TestAVisitWithNoRoomBesideTheGoodsAboardIsMadeAfterThem(t *testing.T) {
	// The truck is full of water for two nodes, each of which also needs cargo from the warehouse.
	w := line(sites{"D": {}, "W": {99, 99}, "S1": {5, 4}, "S2": {5, 4}}, map[string]float64{"D": 0, "W": 1, "S1": 10, "S2": 20})
	p := setOut(&w.Problem, 0, problem.Outset{Site: w.site("W")}, 10)
	if unserved := carryOn(t, "", p, allocate.Past{}).Unserved; len(unserved) > 0 {
		t.Errorf("%+v", unserved)
	}
}

func TestSharesCountWhatNodesHaveHad(t *testing.T) {
	// Both needed 20, and N1 has had its half of a stock of 20.
	w := newWorld(sites{"D": {}, "W": {10}, "N1": {10}, "N2": {20}}).fleet("truck", 9, "D W N1 N2")
	had := slices.Repeat([][]float64{nil}, len(w.Sites))
	had[w.site("N1")] = []float64{10}
	if served := carryOn(t, "", &w.Problem, allocate.Past{Served: had}).Problem; served.Sites[w.site("N2")].Quantity[0] != 10 {
		t.Errorf("N2 should get all that is left, but the flows are %+v", served.Flows)
	}
}
