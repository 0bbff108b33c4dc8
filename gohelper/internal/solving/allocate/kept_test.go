package allocate_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/detour"
	"reliefroute/gohelper/internal/solving/naive"
)

// keep returns a problem in which some vehicles keep the calls that a plan gives them.
func keep(p *problem.Problem, pl plan.Plan, isKept func(vehicle int) bool) *problem.Problem {
	q := p.Without()
	for v := range q.Vehicles {
		if isKept(v) {
			q.Vehicles[v].Kept = &problem.KeptRoute{}
		}
	}
	for _, r := range pl.Routes {
		for _, s := range r.Stops {
			if kept := q.Vehicles[r.Vehicle].Kept; kept != nil && s.Moves() {
				kept.Calls = append(kept.Calls, problem.Call{Site: s.Site, Load: s.Load, Fetches: s.Mark == plan.Fetched})
			}
		}
	}
	return q
}

func TestAnyVehiclesOfAPlanCanBeKept(t *testing.T) {
	handovers := 0
	for seed := range uint64(*seeds) / 2 {
		p, _ := detour.Fill([]func(uint64) *problem.Problem{generate.Small, generate.SmallEveryRule}[seed%2](seed))
		if seed%3 == 0 {
			p = underWay(p, seed)
		}
		first := allocate.Continue(p, nil, allocate.Past{})
		if len(first.Problem.Tours)+len(first.Stuck) > 0 {
			continue
		}
		earlier, err := naive.Plan(first.Problem)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		dice := rand.New(rand.NewPCG(seed, 6))
		kept := keep(p, earlier, func(int) bool { return dice.IntN(2) == 0 })
		r := carryOn(t, fmt.Sprint("seed ", seed), kept, allocate.Past{Plan: earlier})
		for _, f := range r.Problem.Flows {
			handovers += len(f.Legs) - 1
		}
		if got, want := total(r.Problem), total(first.Problem); !slices.ContainsFunc(p.Sites, isSimultaneous) && got < want-1e-6 {
			t.Errorf("seed %d: %v units are served, and %v were before", seed, got, want)
		}
	}
	if handovers == 0 {
		t.Error("no cargo changed vehicle")
	}
}

func isSimultaneous(s problem.Site) bool { return s.Simultaneous }

func TestKeptVehiclesWorkedOutOnPaper(t *testing.T) {
	const truck, boat, cart = 0, 1, 2
	for _, c := range []struct {
		name   string
		change func(w *world)
		served float64
		call   int
		fault  string
	}{
		{"nothing has changed", func(*world) {}, 5, 0, ""},
		{"its warehouse is empty, but another is not", func(w *world) { w.at("W1").Quantity[0], w.at("W2").Quantity[0] = 0, 9 }, 5, 0, ""},
		{"the node needs less, and its neighbour the rest", func(w *world) { w.at("N1").Quantity[0], w.at("N2").Quantity[0] = 3, 4 }, 5, 0, ""},
		{"the stock is gone", func(w *world) { w.at("W1").Quantity[0] = 4 }, 0, 0, "Not all the water that it loads at P1"},
		{"nobody needs it", func(w *world) { w.at("N1").Quantity[0] = 3 }, 0, 1, "all the water that it unloads at P2"},
		{"the truck no longer carries it", func(w *world) { w.Types[truck].Handling[0] = problem.CannotCarry }, 0, 0, "loads at P1"},
		{"it is barred", func(w *world) { w.at("P2").Admits = &problem.Callers{Types: problem.Permit{cart: true}} }, 0, 1, "vehicles field of P2"},
		{"it is too small", func(w *world) { w.Types[boat].MaxWeight = 4 }, 0, 0, "after P1 is too heavy"},
		{"it has no fuel", func(w *world) { w.Types[boat].Endurance = 3 }, 0, 1, "hours or the fuel to work at P2"},
	} {
		w := newWorld(sites{"D1": {}, "D2": {}, "D3": {}, "W1": {9}, "W2": {}, "P1": {1}, "P2": {1}, "N1": {5}, "N2": {}}).
			fleet("truck", 9, "D1 W1 W2 P1").fleet("boat", 9, "D2 P1 P2").fleet("cart", 9, "D3 P2 N1 N2")
		served, _ := allocate.Allocate(&w.Problem, nil)
		earlier, err := naive.Plan(served)
		if err != nil {
			t.Fatal(err)
		}
		c.change(w)
		p := keep(&w.Problem, earlier, func(v int) bool { return v == boat })
		if c.fault == "" {
			if got := total(carryOn(t, c.name, p, allocate.Past{Plan: earlier}).Problem); got != c.served {
				t.Errorf("%s: %v units are served, want %v", c.name, got, c.served)
			}
			continue
		}
		faults := allocate.Continue(p, nil, allocate.Past{Plan: earlier}).Faults
		if len(faults) != 1 || faults[0].Vehicle != boat || faults[0].Call != c.call || !strings.Contains(faults[0].Cause, c.fault) {
			t.Errorf("%s: want %q at call %d, got %+v", c.name, c.fault, c.call, faults)
		}
	}
}
