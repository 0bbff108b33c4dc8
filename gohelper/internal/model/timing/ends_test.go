package timing_test

import (
	"flag"
	"math"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/naive"
)

var seeds = flag.Uint64("seeds", 250, "how many problems with hard ends and hazards in time to try")

// eachTimelessRoute gives routes that are valid without rules 22 and 23, and need no other vehicle.
func eachTimelessRoute(t *testing.T, check func(seed uint64, p *problem.Problem, r plan.Route)) {
	t.Helper()
	for seed := range *seeds {
		p := generate.SmallEnds(seed).Without(problem.BerthLimits)
		timeless, _ := allocate.Allocate(p.Without(problem.HardEnds, problem.HazardsInTime), nil)
		pl, err := naive.Plan(timeless)
		if err != nil {
			t.Fatal(seed, err)
		}
		for _, r := range pl.Routes {
			if !slices.ContainsFunc(r.Stops, func(s plan.Stop) bool { return s.Loads() && p.Sites[s.Site].Kind == problem.Port }) {
				check(seed, p, r)
			}
		}
	}
}

func TestRoutesAreTimedWithinTheEndsOrRefused(t *testing.T) {
	timed, refused, postponed := 0, 0, 0
	eachTimelessRoute(t, func(seed uint64, p *problem.Problem, r plan.Route) {
		early, err := timing.Earliest(p, []plan.Route{r})
		if err != nil {
			refused++
			// With hours or fuel, the timer may put the nights and the refuelling elsewhere.
			if kind := p.TypeOf(r.Vehicle); kind.Hours == nil && kind.Endurance == 0 && len(plan.VerifyTimes(p, r)) == 0 {
				t.Errorf("problem %d: a valid route is refused: %v", seed, err)
			}
			return
		}
		timed++
		late := timing.Postpone(p, early)
		for _, pl := range []plan.Plan{early, late} {
			if faults := plan.VerifyTimes(p, pl.Routes[0]); len(faults) > 0 || pl.Makespan() > early.Makespan() {
				t.Fatalf("problem %d: %v", seed, faults)
			}
		}
		if late.Routes[0].Start > early.Routes[0].Start {
			postponed++
		}
	})
	if least := int(*seeds / 20); min(timed, refused, postponed) < least {
		t.Errorf("%d routes were timed, %d refused and %d postponed", timed, refused, postponed)
	}
}

// Each change of the problem leaves a valid route just short of what it needs.
func TestTheVerifierFindsPlantedFaults(t *testing.T) {
	planted := map[string]int{}
	eachTimelessRoute(t, func(seed uint64, p *problem.Problem, r plan.Route) {
		pl, err := timing.Earliest(p, []plan.Route{r})
		if err != nil {
			return
		}
		for _, fault := range plantedFaults(p, pl.Routes[0]) {
			harder := p.Without()
			fault.plant(harder, harder.TypeOf(r.Vehicle))
			planted[fault.name]++
			if faults := plan.VerifyTimes(harder, pl.Routes[0]); !slices.ContainsFunc(faults, func(f plan.Fault) bool { return f.Rule == fault.rule }) {
				t.Errorf("problem %d: %s gives %v", seed, fault.name, faults)
			}
		}
	})
	if len(planted) != 7 {
		t.Errorf("only these were planted: %v", planted)
	}
}

func TestANightAtAFuelPointThatHasClosedFillsNoTank(t *testing.T) {
	times := problem.NewMatrix(2)
	times.Set(0, 1, 100)
	times.Set(1, 0, 100)
	p := &problem.Problem{
		Vehicles: []problem.Vehicle{{Number: 1}},
		Types:    []problem.VehicleType{{Times: times, Hours: calendar.Hours{{Length: 720}}, Endurance: 150, SleepsAnywhere: true, Returns: true}},
		Sites:    []problem.Site{{Kind: problem.Depot}, {Kind: problem.Port, Refuel: problem.Permit{true}}},
	}
	night := plan.Route{Stops: []plan.Stop{{Site: 1, Arrive: 100, Begin: 100, Finish: 100, Depart: 1440}}, Duration: 1540}
	for closes, want := range map[float64]int{719: 1, 720: 0} {
		p.Sites[1].Closes = problem.Deadline{Minute: closes, Set: true}
		if faults := plan.VerifyTimes(p, night); len(faults) != want {
			t.Errorf("closing at %v gives %v", closes, faults)
		}
	}
}

type plantedFault struct {
	name  string
	rule  int
	plant func(p *problem.Problem, kind *problem.VehicleType)
}

func plantedFaults(p *problem.Problem, r plan.Route) (faults []plantedFault) {
	const short = 0.01
	add := func(name string, rule int, plant func(*problem.Problem, *problem.VehicleType)) {
		faults = append(faults, plantedFault{name, rule, plant})
	}
	kind, left, driven := p.TypeOf(r.Vehicle), r.Start, 0.0
	for _, s := range r.Stops {
		departs := left
		driven, left = driven+kind.Driving(departs, s.Arrive), s.Depart
		if s.Works() {
			add("a site that closes", 22, func(p *problem.Problem, _ *problem.VehicleType) {
				p.Sites[s.Site].Closes = problem.Deadline{Minute: s.Finish - short, Set: true}
			})
		}
		if s.Arrive > departs+1 {
			add("a closure just before the arrival", 23, func(p *problem.Problem, kind *problem.VehicleType) {
				closeAll(kind, len(p.Sites), problem.Spell{From: s.Arrive - short, Until: s.Arrive})
			})
		}
		if rests := plan.Rests(kind, departs, s.Arrive); len(rests) > 0 {
			add("a rest that is not allowed", 13, func(_ *problem.Problem, kind *problem.VehicleType) { kind.RestsOnRoad = false })
			add("people aboard at midnight", 21, func(p *problem.Problem, _ *problem.VehicleType) {
				p.Midnight = math.Mod(rests[0].From+short, 1440) - 1440
				p.Cargo[0].Pickup = true
				load := append([]float64{1e6}, make([]float64, len(p.Cargo)-1)...)
				p.Vehicles[r.Vehicle].Outset = &problem.Outset{Site: p.Vehicles[r.Vehicle].Depot, Load: load}
			})
		}
	}
	if driven > 1 {
		add("too much travel", 22, func(_ *problem.Problem, kind *problem.VehicleType) { kind.MaxTravel = driven - short })
	}
	add("a type that must leave", 22, func(_ *problem.Problem, kind *problem.VehicleType) {
		kind.Until = problem.Deadline{Minute: r.Duration - short, Set: true}
	})
	add("the last day", 22, func(p *problem.Problem, _ *problem.VehicleType) { p.Days, p.Midnight = 1, r.Duration-short-1440 })
	return faults
}

func closeAll(kind *problem.VehicleType, sites int, spell problem.Spell) {
	kind.Changing = problem.NewChangingTimes([]problem.Spell{spell}, func(inForce []bool) *problem.Matrix {
		if inForce[0] {
			return problem.NewMatrix(sites)
		}
		return kind.Times
	})
}
