package briefing_test

import (
	"fmt"
	"math"
	"sync"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/naive"
)

func briefingOf(p *problem.Problem, pl plan.Plan) *briefing.Briefing {
	return briefing.New(&scenario.Scenario{Sites: make([]scenario.Site, len(p.Sites))}, p, pl)
}

// seeded is the briefings of small random problems, every other one with hours, fuel and deadlines.
var seeded = sync.OnceValues(func() (all []*briefing.Briefing, err error) {
	for seed := range uint64(300) {
		random := generate.Small
		if seed%2 == 1 {
			random = generate.SmallDays
		}
		p, _ := allocate.Allocate(random(seed), nil)
		pl, err := naive.Plan(p)
		if err != nil {
			return nil, fmt.Errorf("seed %d: %w", seed, err)
		}
		all = append(all, briefingOf(p, pl))
	}
	return all, nil
})

func randomBriefings(t *testing.T, check func(seed int, tt *briefing.Briefing)) {
	all, err := seeded()
	if err != nil {
		t.Fatal(err)
	}
	handovers := 0
	for seed, tt := range all {
		handovers += len(tt.Handovers)
		check(seed, tt)
	}
	if handovers < 100 {
		t.Errorf("only %d handovers were tried", handovers)
	}
}

func TestHandoversAccountForAllThatPassesAPort(t *testing.T) {
	randomBriefings(t, func(seed int, tt *briefing.Briefing) {
		for _, site := range tt.Sites {
			for _, stop := range site.Stops {
				if site.Kind == problem.Port && (!addsUp(stop.Deposits, stop.Unloaded) || !addsUp(stop.Collects, stop.Loaded)) {
					t.Errorf("seed %d: the handovers of %s at stop %d do not add up", seed, stop.Vehicle.Label, stop.Number)
				}
			}
		}
		for _, h := range tt.Handovers {
			if h.From.Arrive > h.To.Depart+1e-6 {
				t.Errorf("seed %d: %v is collected before it arrives", seed, h.Lot)
			}
		}
	})
}

func addsUp(handovers []*briefing.Handover, goods briefing.Goods) bool {
	for _, lot := range goods {
		for _, h := range handovers {
			if h.Cargo == lot.Cargo {
				lot.Quantity -= h.Quantity
			}
		}
		if math.Abs(lot.Quantity) > 1e-5 {
			return false
		}
	}
	return true
}

func TestTheChainLeadsFromADepotToTheMakespan(t *testing.T) {
	randomBriefings(t, func(seed int, tt *briefing.Briefing) {
		chain, makespan := tt.Chain(), tt.End()
		if len(tt.Vehicles) == 0 && len(chain) == 0 {
			return
		}
		if _, end := chain[len(chain)-1].Span(); end != makespan || chain[0].After != nil {
			t.Errorf("seed %d: the chain ends at %v of %v, and begins after %v", seed, end, makespan, chain[0].After)
		}
		left := makespan - chain[0].Vehicle.Type.Start
		for _, link := range chain {
			left -= link.Travel() + link.Pauses().Minutes(briefing.OffHours, briefing.DayEnd, briefing.Closed, briefing.Standby)
		}
		if left < -1e-3 {
			t.Errorf("seed %d: the chain's travel and pauses exceed the makespan by %v", seed, -left)
		}
		for i, link := range chain[1:] {
			if link.After != chain[i].Until || link.After.To.CargoWait == 0 || link.After.From.Vehicle != chain[i].Vehicle {
				t.Errorf("seed %d: link %d does not wait for the one before", seed, i+1)
			}
		}
	})
}

func TestEveryMinuteOfARouteIsTravelWorkOrAPause(t *testing.T) {
	causes := map[briefing.Cause]bool{}
	randomBriefings(t, func(seed int, tt *briefing.Briefing) {
		for _, v := range tt.Vehicles {
			left, pauses := v.End-v.Start-briefing.Way(v.Legs).Minutes(), v.Pauses()
			for _, stop := range v.Stops {
				left -= stop.Work
			}
			for _, p := range pauses {
				left, causes[p.Cause] = left-p.Minutes(), true
				if p.Cause == briefing.NoCargo && p.Before.Awaited.From.Vehicle == v {
					t.Errorf("seed %d: %s waits for itself", seed, v.Label)
				}
			}
			off := v.End - v.Start - (v.Type.Hours.Worked(v.End) - v.Type.Hours.Worked(v.Start))
			if math.Abs(left) > 1e-3 || math.Abs(pauses.Minutes(briefing.OffHours)-off) > 1e-3 {
				t.Errorf("seed %d: %s has %v minutes unexplained, and rests %v of its %v off", seed, v.Label, left, pauses.Minutes(briefing.OffHours), off)
			}
		}
	})
	if len(causes) < 4 {
		t.Errorf("only the causes %v were tried", causes)
	}
}

func TestCargoIsNotHandedOverBeforeItIsUnloaded(t *testing.T) {
	kind := func(id string, handling float64) problem.VehicleType {
		return problem.VehicleType{ID: id, Handling: []float64{handling}}
	}
	p := &problem.Problem{
		Cargo:    []problem.Cargo{{ID: "water"}},
		Types:    []problem.VehicleType{kind("barge", 10), kind("truck", 0.1), kind("boat", 0.1)},
		Sites:    []problem.Site{{ID: "D", Quantity: []float64{0}}, {ID: "P", Kind: problem.Port, Quantity: []float64{1}}},
		Vehicles: []problem.Vehicle{{Type: 0}, {Type: 1}, {Type: 2}},
	}
	call := func(vehicle int, load, arrive, depart float64) plan.Route {
		return plan.Route{Vehicle: vehicle, Stops: []plan.Stop{{Site: 1, Load: []float64{load}, Arrive: arrive, Begin: arrive, Finish: depart, Depart: depart}}}
	}
	// The barge is there first, but has landed only two units when the boat leaves.
	boat := briefingOf(p, plan.Plan{Routes: []plan.Route{call(0, -10, 0, 100), call(1, -8, 20, 20.8), call(2, 10, 0, 20.8)}}).Vehicles[2].Stops[0]
	if len(boat.Collects) != 2 || boat.Collects[0].Quantity != 2 || boat.Collects[1].Quantity != 8 {
		t.Fatalf("got %v", boat.Collects)
	}
	if awaited := boat.Awaited.From.Vehicle.Type.ID; awaited != "truck" {
		t.Errorf("the boat waits for the %s", awaited)
	}
}
