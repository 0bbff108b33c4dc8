package timing_test

import (
	"math"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/naive"
)

func TestPostponingBreaksNoRuleAndLosesNothing(t *testing.T) {
	later := 0
	for seed := range uint64(300) {
		generators := []func(uint64) *problem.Problem{generate.SmallWeeks, generate.SmallEveryRule, generate.SmallEveryRule}
		p, _ := allocate.Allocate(generators[seed%3](seed), nil)
		early, err := naive.Plan(p)
		if err != nil {
			t.Fatal(seed, err)
		}
		late := timing.Postpone(p, early)
		if faults := plan.Verify(p, late); len(faults) > 0 || plan.Cascade.Better(early, late) {
			t.Fatalf("problem %d: faults %v, lateness %v for %v", seed, faults, late.Lateness, early.Lateness)
		}
		for i, r := range late.Routes {
			if r.Start > early.Routes[i].Start {
				later++
			}
		}
	}
	if later < 50 {
		t.Errorf("only %d vehicles set out later", later)
	}
}

// twoLoads has a truck bring a load from the store, site 1, to each of two villages. Any leg takes 20 minutes.
func twoLoads(t *testing.T, change func(*problem.Problem)) plan.Route {
	t.Helper()
	times := problem.NewMatrix(4)
	for i := range 4 {
		for j := range i {
			times.Set(i, j, 20)
			times.Set(j, i, 20)
		}
	}
	p := &problem.Problem{
		Cargo: []problem.Cargo{{Weight: 1}}, Vehicles: []problem.Vehicle{{Number: 1}},
		Types: []problem.VehicleType{{MaxWeight: 1, Handling: []float64{10}, Times: times, Hours: calendar.Hours{{Length: 720}}, SleepsAnywhere: true}},
		Sites: []problem.Site{
			{Kind: problem.Depot, Quantity: []float64{0}}, {Kind: problem.Warehouse, Quantity: []float64{2}},
			{Kind: problem.Node, Quantity: []float64{1}}, {Kind: problem.Node, Quantity: []float64{1}},
		},
	}
	change(p)
	on, off := []float64{1}, []float64{-1}
	pl, err := timing.Earliest(p, []plan.Route{{Stops: []plan.Stop{{Site: 1, Load: on}, {Site: 2, Load: off}, {Site: 1, Load: on}, {Site: 3, Load: off}}}})
	pl = timing.Postpone(p, pl)
	if faults := plan.Verify(p, pl); err != nil || len(faults) > 0 {
		t.Fatal(err, faults)
	}
	return pl.Routes[0]
}

func TestATruckWaitsAtItsDepot(t *testing.T) {
	const opens = 3*calendar.Day + 240
	for site, want := range map[int]float64{1: opens - 20, 2: opens - 50} {
		if r := twoLoads(t, func(p *problem.Problem) { p.Sites[site].Opens = opens }); math.Abs(r.Start-want) > 1e-6 {
			t.Errorf("for site %d it leaves at %v, want %v", site, r.Start, want)
		}
	}
	r := twoLoads(t, func(p *problem.Problem) { p.Sites[3].Opens = opens })
	if rest := r.Stops[3]; r.Start != 0 || rest.Site != 0 || math.Abs(rest.Depart-(opens-20)) > 1e-6 {
		t.Errorf("it leaves at %v, and before the last village it is at %+v", r.Start, rest)
	}
}
