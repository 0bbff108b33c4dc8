package search

import (
	"context"
	"maps"
	"math"
	"reflect"
	"slices"
	"testing"
	"time"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/first"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/pack"
	"reliefroute/gohelper/internal/solving/search/timer"
	"reliefroute/gohelper/internal/solving/search/timetable"
	"reliefroute/gohelper/internal/support/quick"
)

func islands(t *testing.T, seed uint64) *problem.Problem {
	t.Helper()
	return testkit.LargeDays(t, generate.Size{Nodes: 300, Vehicles: 12, Ports: 6, Cargo: 5}, seed)
}

func never() bool { return false }

// timetabled returns the plan of one packing and one rule, or false if there is none. What the timetable gives must be valid.
func timetabled(t *testing.T, p *problem.Problem, steps int, seed uint64) (plan.Plan, bool) {
	t.Helper()
	in, random := instance.New(p, plan.Cascade, 0), quick.NewRandom(seed, 0)
	packer := pack.New(in, usualTrunkPrice, random, never)
	if packer == nil || !in.Timed {
		return plan.Plan{}, false
	}
	for i := range steps {
		packer.Step(float64(i) / float64(steps))
	}
	maker := timetable.New(in, packer.Trips(), random, never)
	if maker == nil {
		return plan.Plan{}, false
	}
	horizon := in.Clock.At(packer.Horizon())
	routes := maker.Run(timetable.Usual().Varied(random), horizon, leastOverrun*horizon)
	if routes == nil {
		return plan.Plan{}, false
	}
	d := draft.New(in)
	if !first.TakeRoutes(d, routes) {
		t.Fatalf("seed %d: the timetable has %d faults, and leaves %d needs open", seed, d.Faults, d.Open)
	}
	pl, err := timer.Write(d)
	if err != nil {
		return pl, false
	}
	if faults := plan.Verify(p, pl); len(faults) > 0 {
		t.Fatalf("seed %d: broken rules: %v", seed, faults)
	}
	return pl, true
}

func TestTimetablesKeepEveryRule(t *testing.T) {
	const problems = 200
	made := 0
	for seed := range uint64(problems) {
		full := generate.SmallEveryRule(seed)
		full.Continuous = full.Continuous || seed%7 == 0
		p, _ := allocate.Allocate(full, nil)
		if _, found := timetabled(t, p, 200, seed); found {
			made++
		}
	}
	if made < problems/2 {
		t.Errorf("only %d of %d problems get a timetable", made, problems)
	}
}

func TestTimetablesUseUpStockThatIsShort(t *testing.T) {
	full := islands(t, 2)
	for i := range full.Sites {
		for c, quantity := range full.Sites[i].Quantity {
			if kind := full.Sites[i].Kind; kind == problem.Warehouse || kind == problem.ReliefCentre {
				full.Sites[i].Quantity[c] = float64(int(quantity / 2))
			}
		}
	}
	p, unserved := allocate.Allocate(full, nil)
	if _, found := timetabled(t, p, 2000, 1); !found || len(unserved) == 0 {
		t.Errorf("with %d shortages, a timetable is found: %v", len(unserved), found)
	}
}

func TestAnnealingAPackingSavesStops(t *testing.T) {
	p, _ := allocate.Allocate(islands(t, 1), nil)
	stopsAfter := func(steps int) (stops int) {
		pl, found := timetabled(t, p, steps, 1)
		if !found {
			t.Fatal("there is no timetable")
		}
		for _, r := range pl.Routes {
			stops += len(r.Stops)
		}
		return stops
	}
	if quickly, annealed := stopsAfter(0), stopsAfter(8000); 10*annealed > 9*quickly {
		t.Errorf("%d stops become %d", quickly, annealed)
	}
}

func TestALargePlanBehindPortsGainsADayInFewIterations(t *testing.T) {
	full := islands(t, 4)
	p, unserved := allocate.Allocate(full, nil)
	o := options(3000)
	o.Threads = 2
	atOnce, pl := solve(t, p, options(1)), solve(t, p, o)
	if gain := slices.Max(atOnce.Durations()) - slices.Max(pl.Durations()); gain < 1440 || pl.Lateness > 0 {
		t.Errorf("it ends %.0f minutes sooner, with a lateness of %.0f", gain, pl.Lateness)
	}
	if !reflect.DeepEqual(pl, solve(t, p, o)) {
		t.Error("the same seed gives another plan")
	}
	t.Run("referee", func(t *testing.T) { testkit.ScenarioReferee(t, full, pl, unserved) })
}

func TestPackingsAndTimetablesStopWhenTheyMust(t *testing.T) {
	p, _ := allocate.Allocate(islands(t, 1), nil)
	in, random := instance.New(p, plan.Cascade, 0), quick.NewRandom(1, 0)
	questions, allowed := 0, math.MaxInt
	mustStop := func() bool {
		questions++
		return questions > allowed
	}
	trips := pack.New(in, usualTrunkPrice, random, never).Trips()
	maker := timetable.New(in, trips, random, mustStop)
	stages := map[string]func() bool{
		"packing": func() bool { return pack.New(in, usualTrunkPrice, quick.NewRandom(1, 0), mustStop) != nil },
		"ways":    func() bool { return timetable.New(in, trips, random, mustStop) != nil },
		"run":     func() bool { return maker.Run(timetable.Usual(), 2000, 2000) != nil },
	}
	for _, name := range slices.Sorted(maps.Keys(stages)) {
		questions, allowed = 0, math.MaxInt
		if !stages[name]() || questions < len(trips) {
			t.Fatalf("%s fails, or asks only %d times for %d trips", name, questions, len(trips))
		}
		questions, allowed = 0, questions/2
		if stages[name]() || questions > allowed+1 {
			t.Errorf("%s goes on after it must stop", name)
		}
	}
}

// ferry has a truck bring water to the port, and a boat take it on to the village.
func ferry(water float64) *problem.Problem {
	const depot, warehouse, port, village = 0, 1, 2, 3
	p := generate.Harbour()
	p.Sites[warehouse].Quantity[0], p.Sites[village].Quantity[0] = water, water
	for kind, sites := range [][]int{{depot, warehouse, port}, {depot, port, village}} {
		p.Types[kind].Times = problem.NewMatrix(len(p.Sites))
		p.Types[kind].Hours = calendar.Hours{{Length: 600}}
		p.Types[kind].Returns = true
		for _, from := range sites {
			for _, to := range sites {
				p.Types[kind].Times.Set(from, to, 0)
			}
		}
		p.Types[kind].Handling[0] = 0
	}
	return p
}

func TestTimetablesGiveUpOnEndlessHauls(t *testing.T) {
	for water, want := range map[float64]bool{100: true, 1e9: false} {
		full := ferry(water)
		boat := &full.Types[1]
		boat.MaxWeight, boat.MaxVolume = math.Inf(1), math.Inf(1)
		p, _ := allocate.Allocate(full, nil)
		if _, found := timetabled(t, p, 0, 1); found != want {
			t.Errorf("for %v units, a timetable is found: %v", water, found)
		}
	}
}

func TestAPackingRefusesManyOrdersForManyFleets(t *testing.T) {
	for fleets, want := range map[int]bool{1: true, 2000: false} {
		full := ferry(75000)
		full.Vehicles = nil
		for number := 1; number <= fleets; number++ {
			full.Vehicles = append(full.Vehicles, problem.Vehicle{Type: 0, Number: number}, problem.Vehicle{Type: 1, Number: number})
		}
		p, _ := allocate.Allocate(full, nil)
		packer := pack.New(instance.New(p, plan.Cascade, 0), usualTrunkPrice, quick.NewRandom(1, 0), never)
		if (packer != nil) != want {
			t.Errorf("with %d fleets of each type, there is a packing: %v", fleets, packer != nil)
		}
	}
}

func TestTimetablesDoNotReplaceRoutesThatCrewsShouldKeep(t *testing.T) {
	p, _ := allocate.Allocate(islands(t, 1), nil)
	in, o := instance.New(p, plan.Cascade, 0), options(1)
	team := newTeam(in, newBudget(context.Background(), time.Now(), o, p, in.Demands), o)
	team.construct(draft.New(in))
	if !team.mayPlanAfresh() {
		t.Fatal("it is not planned afresh even without a margin")
	}
	in.KeepTo(&plan.Plan{}, 10)
	if team.mayPlanAfresh() {
		t.Error("it is planned afresh in spite of the margin")
	}
}
