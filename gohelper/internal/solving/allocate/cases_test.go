package allocate_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
)

// world is a problem with the cargo water, food and people, each of weight 1.
type world struct{ problem.Problem }

// newWorld takes sites by id, whose initial gives the kind. S is a simultaneous node.
func newWorld(sites map[string][]float64) *world {
	w := &world{problem.Problem{Cargo: []problem.Cargo{
		{ID: "water", Weight: 1}, {ID: "food", Weight: 1}, {ID: "people", Weight: 1, Pickup: true},
	}}}
	kinds := map[byte]problem.SiteKind{'W': problem.Warehouse, 'N': problem.Node, 'S': problem.Node, 'P': problem.Port, 'R': problem.ReliefCentre}
	for id, quantity := range sites {
		w.Sites = append(w.Sites, problem.Site{ID: id, Kind: kinds[id[0]], Simultaneous: id[0] == 'S', Quantity: append(quantity, 0, 0, 0)[:3]})
	}
	slices.SortFunc(w.Sites, func(a, b problem.Site) int { return strings.Compare(a.ID, b.ID) })
	return w
}

func (w *world) site(id string) int {
	return slices.IndexFunc(w.Sites, func(s problem.Site) bool { return s.ID == id })
}

// fleet adds a type with one vehicle, based at the first of the sites, which lie along a road.
// A road "D>A>B" is one-way, and its vehicle does not return.
func (w *world) fleet(id string, capacity float64, road string) *world {
	oneWay, times := strings.Contains(road, ">"), problem.NewMatrix(len(w.Sites))
	ids := strings.Fields(strings.ReplaceAll(road, ">", " "))
	for i, from := range ids {
		for j, to := range ids {
			if j > i || !oneWay {
				times.Set(w.site(from), w.site(to), math.Abs(float64(j-i)))
			}
		}
	}
	w.Vehicles = append(w.Vehicles, problem.Vehicle{Depot: w.site(ids[0]), Type: len(w.Types), Number: 1})
	w.Types = append(w.Types, problem.VehicleType{
		ID: id, MaxWeight: capacity, MaxVolume: math.Inf(1), Returns: !oneWay, Handling: []float64{1, 1, 1}, Times: times,
	})
	return w
}

func (w *world) with(change func(*world)) *world {
	change(w)
	return w
}

type sites = map[string][]float64

func TestWhoGetsWhat(t *testing.T) {
	for name, c := range map[string]struct {
		w    *world
		want sites
	}{
		"in proportion": {
			newWorld(sites{"D": {}, "W": {30}, "N1": {10}, "N2": {20}, "N3": {30}}).fleet("truck", 4, "D W N1 N2 N3"),
			sites{"N1": {5}, "N2": {10}, "N3": {15}},
		},
		"a village beside a city": {
			newWorld(sites{"D": {}, "W": {50}, "N1": {1000}, "N2": {3}}).fleet("truck", 99, "D W N1 N2"),
			sites{"N1": {49}, "N2": {1}},
		},
		"fractions": {
			newWorld(sites{"D": {}, "W": {1}, "N1": {1}, "N2": {3}}).fleet("truck", 9, "D W N1 N2").with(func(w *world) { w.Continuous = true }),
			sites{"N1": {0.25}, "N2": {0.75}},
		},
		"priority": {
			newWorld(sites{"D": {}, "W": {12}, "N1": {10}, "N2": {10}}).fleet("truck", 4, "D W N1 N2").
				with(func(w *world) { w.Sites[w.site("N2")].Priority = 1 }),
			sites{"N1": {2}, "N2": {10}},
		},
		"the near store is left to the node that has no other": {
			newWorld(sites{"D": {}, "W1": {5}, "W2": {5}, "N1": {5}, "N2": {5}}).fleet("truck", 9, "D W1 N1").fleet("boat", 9, "D W1 N2").
				fleet("cart", 1, "D W2 N1"),
			sites{"N1": {5}, "N2": {5}},
		},
		"what does not fit one visit goes to others": {
			newWorld(sites{"D": {}, "W": {12}, "S": {10}, "N": {10}}).fleet("van", 3, "D W S N"),
			sites{"S": {3}, "N": {9}},
		},
		"deliveries and pickups each fill the vehicle": {
			newWorld(sites{"D": {}, "W": {99, 99}, "R": {0, 0, 99}, "S": {8, 4, 9}}).fleet("van", 6, "D W S R"),
			sites{"S": {4, 2, 6}},
		},
		"cargo that runs out leaves room": {
			newWorld(sites{"D": {}, "W": {1, 99}, "S": {8, 8}}).fleet("van", 6, "D W S"),
			sites{"S": {1, 5}},
		},
		"the visitor is chosen for its stock": {
			newWorld(sites{"D": {}, "W1": {6}, "W2": {6}, "S": {6}, "N": {6}}).fleet("truck", 99, "D W1 S N").fleet("boat", 6, "D W2 S"),
			sites{"S": {6}, "N": {6}},
		},
		"cargoes kept apart go to a split node on trips of their own": {
			newWorld(sites{"D": {}, "W": {9, 9}, "N": {2, 3}}).fleet("van", 9, "D W N").with(func(w *world) { w.Cargo[0].Apart = []int{1} }),
			sites{"N": {2, 3}},
		},
		"a single visit may leave goods, and take people who are kept apart from them": {
			newWorld(sites{"D": {}, "W": {9}, "R": {0, 0, 9}, "S": {2, 0, 3}}).fleet("van", 9, "D W S R").with(func(w *world) { w.Cargo[0].Apart = []int{2} }),
			sites{"S": {2, 0, 3}},
		},
		"only the small vehicle may make the visit": {
			newWorld(sites{"D": {}, "W": {9}, "S": {9}}).fleet("truck", 9, "D W S").fleet("van", 3, "D W S").
				with(func(w *world) { w.at("S").Admits = &problem.Callers{Types: problem.Permit{false, true}} }),
			sites{"S": {3}},
		},
		"weightless tasks": {
			newWorld(sites{"D": {}, "W": {50}, "S": {50}}).fleet("van", 0, "D W S").with(func(w *world) { w.Cargo[0].Weight = 0 }),
			sites{"S": {50}},
		},
		"a boat goes downstream once": {
			newWorld(sites{"D": {}, "W": {99}, "N1": {10}, "N2": {20}}).fleet("boat", 15, "D>W>N1>N2"),
			sites{"N1": {5}, "N2": {10}},
		},
		"the store lies before the area that can be driven at will": {
			newWorld(sites{"D": {}, "W": {50}, "P": {1}, "N1": {5}, "N2": {5}}).fleet("boat", 99, "D").pairs("D>W W>N1 N1>D N1>P P>D P-N2"),
			sites{"N1": {5}, "N2": {5}},
		},
		"a ring of single visits": {
			newWorld(sites{"D": {}, "W": {50}, "S1": {1}, "S2": {}, "S3": {3}, "N": {4}}).fleet("boat", 99, "D").pairs("D>W W>S1 S1>S2 S2>N N>S3 S3>D"),
			sites{"S1": {1}, "S3": {3}, "N": {4}},
		},
		"downstream twice": {
			newWorld(sites{"D1": {}, "D2": {}, "W": {10}, "P": {1}, "S": {7}}).fleet("raft", 9, "D1>W>P").fleet("boat", 9, "D2>P>S"),
			sites{"S": {7}},
		},
		"downstream between two ports, with its share of the stock": {
			newWorld(sites{"D1": {}, "D2": {}, "D3": {}, "W": {10}, "P1": {1}, "P2": {1}, "N1": {10}, "N2": {10}}).
				fleet("truck", 3, "D1 W N1 P1").fleet("boat", 15, "D2>P1>P2").fleet("cart", 2, "D3 P2 N2"),
			sites{"N1": {5}, "N2": {5}},
		},
	} {
		served, _ := run(t, name, &c.w.Problem, nil)
		for id, want := range c.want {
			got := served.Sites[c.w.site(id)].Quantity
			if !slices.EqualFunc(got[:len(want)], want, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
				t.Errorf("%s: %s gets %v, want %v", name, id, got, want)
			}
		}
	}
}

type fakeMap struct {
	off     bool
	times   []*problem.Matrix
	flooded int // the site that the flood is around
	weak    []*problem.Matrix
}

func (m fakeMap) TimesWithoutWeightLimits() []*problem.Matrix { return m.weak }
func (m fakeMap) WeightLimitsAround(int) []string             { return []string{"Mill Bridge bears 3 t"} }
func (m fakeMap) OffNetwork(int) bool                         { return m.off }
func (m fakeMap) TimesWithoutHazards() []*problem.Matrix      { return m.times }

func (m fakeMap) HazardsAround(site int) []string {
	if site != m.flooded {
		return nil
	}
	return []string{"the flood"}
}

type namedMap struct{ fakeMap }

func (namedMap) Site(id string) string        { return "Old " + id }
func (namedMap) VehicleType(id string) string { return "blue " + id }
func (namedMap) Cargo(id string) string       { return "clean " + id }

func (namedMap) Moment(minute float64) string            { return fmt.Sprint("minute ", minute) }
func (namedMap) Measure(_ string, litres float64) string { return fmt.Sprint(litres, " L") }

// pairs gives the first type a matrix of just these pairs: "A>B" is one-way, and "A-B" goes both ways.
func (w *world) pairs(pairs string) *world {
	times := problem.NewMatrix(len(w.Sites))
	times.Given, w.Types[0].Times = true, times
	for pair := range strings.FieldsSeq(pairs) {
		at := strings.IndexAny(pair, ">-")
		from, to := w.site(pair[:at]), w.site(pair[at+1:])
		if times.Set(from, to, 1); pair[at] == '-' {
			times.Set(to, from, 1)
		}
	}
	return w
}

type unplacedMap struct{ fakeMap }

func (unplacedMap) Unplaced(int) bool { return true }

func admitNobody(id string) func(*world) {
	return func(w *world) { w.at(id).Admits = &problem.Callers{} }
}

func TestReasons(t *testing.T) {
	road := func(stock, need []float64, road string) *world {
		return newWorld(sites{"D": {}, "W": stock, "R": {0, 0, 2}, "N": need}).fleet("truck", 9, road)
	}
	island := func(port ...float64) *world {
		return newWorld(sites{"D1": {}, "D2": {}, "W": {9}, "P": port, "N": {5}}).fleet("truck", 9, "D1 W P").fleet("boat", 9, "D2 P N")
	}
	shores := func(mainland, island, sea string) *world {
		return newWorld(sites{"D1": {}, "D2": {}, "D3": {}, "W": {9}, "P1": {1}, "P2": {1}, "N": {5}}).
			fleet("truck", 9, mainland).fleet("cart", 9, island).fleet("boat", 9, sea)
	}
	without := func(vehicle int) func(*world) {
		return func(w *world) { w.Vehicles = slices.Delete(w.Vehicles, vehicle, vehicle+1) }
	}
	five, nine := []float64{5}, []float64{9}
	dry := []*problem.Matrix{road(nine, five, "D W N").Types[0].Times}
	node := road(nine, five, "D W N").site("N")
	withTable := road(nine, five, "D W").with(func(w *world) { w.Types[0].Times.Given = true })
	landslide := newWorld(sites{"D1": {}, "D2": {}, "W": nine, "P": {1}, "N": five}).fleet("truck", 9, "D1 W").fleet("boat", 9, "D2 P N")
	cleared := []*problem.Matrix{island(1).Types[0].Times, island(1).Types[1].Times}
	for _, c := range []struct {
		w      *world
		m      allocate.Map
		reason plan.Reason
		words  string
	}{
		{road(five, nine, "D W N"), nil, plan.NoStock, "more stock of water at W"},
		{road(five, nine, "D W N"), namedMap{}, plan.NoStock, "clean water in reach: 5 L, at Old W,"},
		{road(nine, five, "D W"), fakeMap{weak: dry}, plan.Unreachable, "may pass: Mill Bridge bears 3 t."},
		{road(nine, five, "D").pairs("D-W D-N"), nil, plan.Unreachable, "only by way of a depot (D)"},
		{road(nine, five, "D").pairs("D-W N>W"), nil, plan.Unreachable, "only in the other direction"},
		{road(nine, five, "D>N>W"), nil, plan.Unreachable, "against a one-way"},
		{newWorld(sites{"D": {}, "W": nine, "S": {}, "N": five}).fleet("van", 9, "D").pairs("D-W W-S S-N"), nil, plan.Unreachable, "single visit (S)"},
		{shores("D1 W", "D2 N", "D3"), namedMap{}, plan.Unreachable, "(blue cart) do not get to a warehouse with stock of clean water, and there is no port on either side"},
		{shores("D1 W P1", "D2 N", "D3 P1 P2"), nil, plan.Unreachable, "no port on the node's side"},
		{shores("D1 W", "D2 P2 N", "D3 P1 P2"), nil, plan.Unreachable, "no port on the warehouse's side"},
		{shores("D1 W P1", "D2 P2 N", "D3 P1"), nil, plan.Unreachable, "No vehicle type has a way between the node's side (P2) and the warehouse's side (P1)"},
		{shores("D1 W P1", "D2 P2 N", "D3 P1 P2").with(without(2)), nil, plan.Unreachable, "make the crossing (boat)"},
		{shores("D1 W P1", "D2 P2 N", "D3 P1 P2").with(without(1)), nil, plan.Unreachable, "as far as P2, but none is stationed on the node's side"},
		{road(nil, nine, "D W N"), nil, plan.NoStock, "No warehouse in reach"},
		{road(nil, []float64{0, 0, 5}, "D R N"), nil, plan.NoCapacity, "room for people"},
		{road(nine, five, "D W"), fakeMap{off: true}, plan.OffNetwork, "snap"},
		{road(nine, five, "D W"), fakeMap{times: dry, flooded: node}, plan.Hazard, "cut off by a hazard (the flood)"},
		{withTable, fakeMap{times: dry, flooded: node}, plan.Hazard, "cut off by a hazard (the flood)"},
		{landslide, fakeMap{times: cleared, flooded: landslide.site("P")}, plan.Hazard, "Hazards (the flood) close"},
		{newWorld(sites{"D": {}, "W": nine, "N": five}), nil, plan.NoVehicle, "No depot has any vehicle"},
		{road(nine, five, "D W"), fakeMap{}, plan.Unreachable, "No vehicle can get"},
		{road(nine, five, "D N"), nil, plan.Unreachable, "to a warehouse with stock of water (W)"},
		{road(nine, five, "D>W>N").with(func(w *world) { w.Types[0].Returns = true }), nil, plan.Unreachable, "not back"},
		{road([]float64{99}, []float64{20}, "D>W>N"), nil, plan.Unreachable, "one trip"},
		{road(nine, five, "D W N").with(func(w *world) { w.Cargo[0].Weight = 10 }), nil, plan.NoVehicle, "too heavy or too large for truck"},
		{island(1).with(func(w *world) { w.Types[1].Handling[0] = problem.CannotCarry }), nil, plan.NoVehicle, "node (boat)"},
		{island(1).with(func(w *world) { w.Types[0].Handling[0] = problem.CannotCarry }), nil, plan.NoVehicle, "way (truck)"},
		{island(0, 1), nil, plan.NoPort, "Allow water at P."},
		{newWorld(sites{"D": {}, "W": nine, "S": five}).fleet("van", 3, "D W S"), nil, plan.SingleVisit, "(van) has no room"},
		{road(nine, five, "D W N").with(admitNobody("N")), namedMap{}, plan.NotAdmitted, "Add blue truck to the vehicles field of Old N,"},
		{road(nine, five, "D W N").with(admitNobody("W")), nil, plan.NotAdmitted, "field of W does not let truck work"},
		{island(1).with(admitNobody("P")), nil, plan.NotAdmitted, "field of P does not let boat and truck work"},
		{
			newWorld(sites{"D": {}, "W1": {2}, "W2": nine, "N": five}).fleet("van", 9, "D W1 W2 N").with(admitNobody("W2")),
			nil, plan.NoStock, "More is out of reach: The vehicles field of W2",
		},
		{
			newWorld(sites{"D": {}, "W": {9, 9}, "S": {2, 3}}).fleet("van", 9, "D W S").with(func(w *world) { w.Cargo[0].Apart = []int{1} }),
			nil, plan.KeptApart, "S takes a single visit, and water may not share that vehicle with food.",
		},
		{road(nine, five, "D W"), unplacedMap{}, plan.OffNetwork, "has no position"},
	} {
		_, unserved := run(t, c.words, &c.w.Problem, c.m)
		if len(unserved) != 1 || unserved[0].Reason != c.reason || !strings.Contains(unserved[0].Cause+unserved[0].Remedy, c.words) {
			t.Errorf("want %s and %q, got %+v", c.reason, c.words, unserved)
		}
	}
}

func TestFlowsUseTheNearStore(t *testing.T) {
	w := newWorld(sites{"D": {}, "W1": {9}, "W2": {9}, "N1": {5}, "N2": {5}}).fleet("truck", 9, "D W2 N1 N2 W1").
		with(func(w *world) { w.Sites[w.site("W2")].Quantity[0] = 10 })
	served, _ := run(t, "", &w.Problem, nil)
	for _, f := range served.Flows {
		if len(f.Legs) != 1 || f.Legs[0].From != w.site("W2") {
			t.Errorf("%+v should come straight from W2", f)
		}
	}
}

func TestBenchmarksAreFullyServed(t *testing.T) {
	for _, name := range testkit.Benchmarks(t) {
		p, travel := testkit.Read(t, testkit.Shared(t, "benchmarks", name))
		for _, p.Continuous = range []bool{false, true} {
			if _, unserved := run(t, name, p, travel); len(unserved) > 0 {
				t.Errorf("%s: %+v", name, unserved)
			}
		}
	}
}

func TestMaltaShortOfWater(t *testing.T) {
	const water = 0
	p, travel := testkit.Read(t, testkit.Shared(t, "scenarios", "malta"))
	left := 70.0
	for _, site := range p.Sites {
		if site.Kind == problem.Warehouse {
			site.Quantity[water] = min(site.Quantity[water], left)
			left -= site.Quantity[water]
		}
	}
	served, unserved := run(t, "malta", p, travel)
	given := 0.0
	for i, need := range quantities(p) {
		got := quantities(served)[i][water]
		if given += got; need[water] > 0 && got == 0 {
			t.Errorf("%s needs %v and gets none", p.Sites[i].ID, need[water])
		}
	}
	if given != 70 || len(unserved) == 0 {
		t.Errorf("%v handed out, %d shortages", given, len(unserved))
	}
	for _, u := range unserved {
		if u.Reason != plan.NoStock || u.Cargo != water {
			t.Errorf("%+v", u)
		}
	}
}
