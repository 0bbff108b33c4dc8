package search

import (
	"math"
	"slices"
	"testing"
	"time"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/search/first"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

const depot, shelter, landing, firstVillage = 0, 1, 2, 3

// evacuation has villages of so many people, and a bus that takes 20 minutes between any two sites.
func evacuation(people ...float64) *problem.Problem {
	p := &problem.Problem{
		Cargo: []problem.Cargo{{ID: "people", Pickup: true, Weight: 1}},
		Sites: []problem.Site{
			{Kind: problem.Depot, Quantity: []float64{0}}, {Kind: problem.ReliefCentre, Quantity: []float64{1000}},
			{Kind: problem.Port, Quantity: []float64{1}},
		},
	}
	for _, count := range people {
		p.Sites = append(p.Sites, problem.Site{Kind: problem.Node, Quantity: []float64{count}})
	}
	addVehicle(p, 40, func(int) bool { return true })
	return p
}

func addVehicle(p *problem.Problem, seats float64, reaches func(site int) bool) {
	times := problem.NewMatrix(len(p.Sites))
	for i := range p.Sites {
		for j := range p.Sites {
			if i != j && reaches(i) && reaches(j) {
				times.Set(i, j, 20)
			}
		}
	}
	p.Vehicles = append(p.Vehicles, problem.Vehicle{Type: len(p.Types), Number: 1})
	p.Types = append(p.Types, problem.VehicleType{MaxWeight: seats, MaxVolume: 1, Handling: []float64{0}, Times: times})
}

// byBoatAndBus has a boat of so many seats, type 0, bring the villagers to the landing, and a bus take them on.
func byBoatAndBus(seats float64, people ...float64) *problem.Problem {
	p := evacuation(people...)
	p.Types, p.Vehicles = nil, nil
	addVehicle(p, seats, func(site int) bool { return site != shelter })
	addVehicle(p, 40, func(site int) bool { return site < firstVillage })
	return p
}

func solveAll(t *testing.T, full *problem.Problem) plan.Plan {
	t.Helper()
	p, unserved := allocate.Allocate(full, nil)
	if len(unserved) > 0 {
		t.Fatalf("unserved: %v", unserved)
	}
	return solve(t, p, options(300))
}

func wantKind(t *testing.T, p *problem.Problem, pl plan.Plan, makespan float64) {
	t.Helper()
	if waiting := plan.Waiting(p, pl); waiting > 0 || pl.Lateness > 1e-6 || math.Abs(pl.Makespan()-makespan) > 1e-6 {
		t.Errorf("waiting %v, lateness %v and makespan %v, want 0, 0 and %v: %+v", waiting, pl.Lateness, pl.Makespan(), makespan, pl.Routes)
	}
}

func TestPeopleAreShelteredBeforeTheBusWaitsForOthers(t *testing.T) {
	p := evacuation(20, 10)
	p.Sites[firstVillage+1].Opens = 540
	pl := solveAll(t, p)
	wantKind(t, p, pl, 560)
	if s := pl.Routes[0].Stops[1]; s.Site != shelter || s.Finish > 40.001 {
		t.Errorf("the second stop is %+v, want the shelter at minute 40", s)
	}
}

func TestABusSetsOutForTheOpeningOfTheShelter(t *testing.T) {
	p := evacuation(20)
	p.Sites[shelter].Opens = 600
	pl := solveAll(t, p)
	wantKind(t, p, pl, 600)
	if start := pl.Routes[0].Start; math.Abs(start-560) > 1e-6 {
		t.Errorf("the bus leaves at %v, want 560", start)
	}
}

func TestPeopleAreFetchedOnTheDayOnWhichTheyCanGoOn(t *testing.T) {
	p := byBoatAndBus(40, 20)
	p.Types[0].Hours = calendar.Hours{{Length: 720}}
	p.Types[1].Start = 3*calendar.Day + 100
	wantKind(t, p, solveAll(t, p), 3*calendar.Day+140)
}

func TestAnIdleBusSparesANightAtTheLanding(t *testing.T) {
	// The boat brings 10 people a day, and one bus load would take them all.
	p := byBoatAndBus(10, 30)
	p.Types[0].Hours = calendar.Hours{{Length: 60}}
	p.Types[0].Returns = true
	p.Types[1].Hours = calendar.Hours{{Length: 720}}
	wantKind(t, p, solveAll(t, p), 2*calendar.Day+60)
}

func TestARoundIsCutWhereARideWouldBeTooLong(t *testing.T) {
	p := evacuation(1, 1, 1, 1)
	p.Cargo[0].MaxRide = problem.Deadline{Minute: 40, Set: true}
	wantKind(t, p, solveAll(t, p), 120)
}

func TestARideThroughAPortBeginsLateEnough(t *testing.T) {
	p := byBoatAndBus(40, 10)
	p.Cargo[0].MaxRide = problem.Deadline{Minute: 50, Set: true}
	p.Types[1].Start = 300
	wantKind(t, p, solveAll(t, p), 340)
}

// withRides gives most cargo a limit that a trip of several stops, a wait or a night would pass.
func withRides(p *problem.Problem, seed uint64) *problem.Problem {
	p.Cargo = slices.Clone(p.Cargo)
	for c := range p.Cargo {
		minutes := []float64{0, 30, 60, 200}[(int(seed)+c)%4]
		p.Cargo[c].MaxRide = problem.Deadline{Minute: minutes, Set: minutes > 0}
	}
	return p
}

func TestKnowingTheLongestRidesShortensThem(t *testing.T) {
	var blind, knowing float64
	for seed := range uint64(*seeds / 4) {
		p, _ := allocate.Allocate(withRides(generate.SmallEveryRule(seed), seed), nil)
		without, _ := allocate.Allocate(generate.SmallEveryRule(seed), nil)
		blind += math.Log1p(plan.Lateness(p, solve(t, without, options(150))))
		knowing += math.Log1p(solve(t, p, options(150)).Lateness)
	}
	t.Logf("%v against %v", knowing, blind)
	if knowing > 0.9*blind {
		t.Errorf("the logarithms of the lateness add up to %v, and to %v for plans made without the limits", knowing, blind)
	}
}

func TestALayoverLeavesTheRestOfThePlanAlone(t *testing.T) {
	// The bus works 30 minutes a day. The shelter is 40 from the village, and the landing halfway.
	p := evacuation(10, 0, 0, 0)
	p.Types[0].Hours, p.Types[0].SleepsAnywhere = calendar.Hours{{Length: 30}}, true
	p.Types[0].Times.Set(firstVillage, shelter, 40)
	p.Types[0].Handling = []float64{0, problem.CannotCarry}
	// The last village becomes a store, from which a truck brings water to the other two.
	p.Cargo = append(p.Cargo, problem.Cargo{ID: "water", Weight: 1})
	for i := range p.Sites {
		p.Sites[i].Quantity = append(p.Sites[i].Quantity, float64(quick.Count(i > firstVillage)))
	}
	store := &p.Sites[len(p.Sites)-1]
	store.Kind, store.Quantity[1] = problem.Warehouse, 2
	addVehicle(p, 2, func(int) bool { return true })
	p.Types[1].Handling = []float64{problem.CannotCarry, 0}
	for _, r := range solveAll(t, p).Routes {
		if r.Vehicle == 1 && r.Duration > 60.001 {
			t.Errorf("the truck takes %v minutes, and one round takes 60", r.Duration)
		}
	}
	for _, seed := range []uint64{307, 385} {
		p, _ := allocate.Allocate(generate.SmallEveryRule(seed), nil)
		solve(t, p, options(20)) // fails on the warning of a plan that takes each load in turn
	}
}

func TestManyRoundsKeepTheirRidesShortAtOnce(t *testing.T) {
	p := villages(100, 3, 60)
	p.Cargo[0].MaxRide = problem.Deadline{Minute: 90, Set: true}
	if pl := solve(t, p, options(3000)); pl.Lateness > 0 || len(pl.Routes[0].Stops) > 60 {
		t.Errorf("lateness %v, and %d stops on a route", pl.Lateness, len(pl.Routes[0].Stops))
	}
}

// relieved gives a plan to the reliever alone.
func relieved(t *testing.T, p *problem.Problem, routes ...plan.Route) plan.Plan {
	t.Helper()
	p, _ = allocate.Allocate(p, nil)
	given, err := timing.Earliest(p, routes)
	if err != nil || plan.Waiting(p, given) == 0 {
		t.Fatalf("nobody waits in the given plan (%v)", err)
	}
	in, o := instance.New(p, plan.Cascade, 0), options(1)
	team := newTeam(in, newBudget(t.Context(), time.Now(), o, in.Problem, in.Demands), o)
	team.workers[0].adopt(first.FromPlan(in, given), false)
	team.relieve(0)
	pl := written(t, team.best())
	if waiting := plan.Waiting(p, pl); waiting > 0 || pl.Makespan() > given.Makespan()+1e-6 {
		t.Errorf("waiting %v and makespan %v, want 0 and %v: %+v", waiting, pl.Makespan(), given.Makespan(), pl.Routes)
	}
	return pl
}

// ferrying is a vehicle's route, in which each trip takes ten people from one site to the next.
func ferrying(vehicle int, sites ...int) plan.Route {
	route := plan.Route{Vehicle: vehicle}
	for i, site := range sites {
		route.Stops = append(route.Stops, plan.Stop{Site: site, Load: []float64{10 - 20*float64(i%2)}})
	}
	return route
}

func TestPeopleWhoLeaveSoonerDoNotWaitAtTheNextPort(t *testing.T) {
	// A jeep brings two villages to a quay, a boat to the landing, and a bus to the shelter. One village opens a day late.
	const lateVillage, quay = firstVillage + 1, firstVillage + 2
	p := evacuation(10, 10, 1)
	p.Sites[quay].Kind = problem.Port
	p.Sites[lateVillage].Opens = calendar.Day
	p.Sites[firstVillage].Due = problem.Deadline{Minute: 20, Set: true}
	p.Types, p.Vehicles = nil, nil
	addVehicle(p, 40, func(site int) bool { return site == depot || site >= firstVillage })
	addVehicle(p, 40, func(site int) bool { return site == depot || site == quay || site == landing })
	addVehicle(p, 40, func(site int) bool { return site < firstVillage })
	boat, bus := ferrying(1, quay, landing), ferrying(2, landing, shelter)
	for _, stop := range slices.Concat(boat.Stops, bus.Stops) {
		stop.Load[0] *= 2
	}
	relieved(t, p, ferrying(0, firstVillage, quay, lateVillage, quay), boat, bus)
}

func TestPeopleStayAtHomeUntilAVehicleCanTakeThemOn(t *testing.T) {
	// The bus starts on the second day. The boat's first trip cannot be held, since its second has a deadline.
	const urgent, clinic = firstVillage + 1, firstVillage + 2
	p := evacuation(10, 10, 10)
	p.Sites[clinic].Kind, p.Sites[shelter].Opens = problem.ReliefCentre, 1
	p.Sites[urgent].Due = problem.Deadline{Minute: 60, Set: true}
	p.Types, p.Vehicles = nil, nil
	addVehicle(p, 10, func(site int) bool { return site != shelter })
	addVehicle(p, 40, func(site int) bool { return site < firstVillage })
	p.Types[1].Start = calendar.Day
	pl := relieved(t, p, ferrying(0, firstVillage, landing, urgent, clinic), ferrying(1, landing, shelter))
	if pl.Lateness > 0 {
		t.Errorf("the lateness is %v", pl.Lateness)
	}
}
