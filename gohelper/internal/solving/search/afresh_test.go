package search

import (
	"reflect"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/devtools/testkit"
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

// timetabled returns the plan of one packing and one rule, or false if there is none. What the timetable gives must be valid.
func timetabled(t *testing.T, p *problem.Problem, steps int, seed uint64) (plan.Plan, bool) {
	t.Helper()
	in, random := instance.New(p, plan.Cascade, 0), quick.NewRandom(seed, 0)
	packer := pack.New(in, usualTrunkPrice, random)
	if packer == nil || !in.Timed {
		return plan.Plan{}, false
	}
	for i := range steps {
		packer.Step(float64(i) / float64(steps))
	}
	maker := timetable.New(in, packer.Trips(), random)
	if maker == nil {
		return plan.Plan{}, false
	}
	horizon := in.Clock.At(packer.Horizon())
	routes := maker.Run(timetable.Usual().Varied(random), horizon, leastOverrun*horizon)
	d := draft.New(in)
	if routes == nil {
		return plan.Plan{}, false
	}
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
