package search

import (
	"context"
	"flag"
	"math"
	"reflect"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/naive"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/solver"
)

var seeds = flag.Int("seeds", 80, "how many problems with every rule to try")

func options(iterations int) solver.Options {
	return solver.Options{Objective: plan.Cascade, Iterations: iterations, Seed: 1, Threads: 1, Progress: func(solver.Progress) {}}
}

func randomProblem(seed uint64) *problem.Problem {
	p, _ := allocate.Allocate(generate.Small(seed), nil)
	return p
}

// solve fails the test unless the plan obeys every rule.
func solve(t *testing.T, p *problem.Problem, o solver.Options) plan.Plan {
	t.Helper()
	result, err := Solve(context.Background(), p, o)
	if err != nil {
		t.Fatal(err)
	}
	if len(result.Warnings) > 0 && len(p.Tours) == 0 {
		t.Error(result.Warnings)
	}
	if faults := plan.Verify(p, result.Plan); len(faults) > 0 {
		t.Fatalf("broken rules: %v", faults)
	}
	return result.Plan
}

func TestEveryPlanVerifies(t *testing.T) {
	for seed := range uint64(300) {
		o := options(150)
		o.Seed, o.Objective = seed, []plan.Objective{plan.Cascade, plan.Makespan, plan.Total}[seed%3]
		t.Run("", func(t *testing.T) { solve(t, randomProblem(seed), o) })
	}
}

func TestEveryPlanWithDaysVerifies(t *testing.T) {
	seeds := []uint64{1144, 2148} // in these, the way home from one call is too long, but not that by the next
	for seed := range uint64(120) {
		seeds = append(seeds, seed)
	}
	for _, seed := range seeds {
		full := generate.SmallDays(seed)
		full.Continuous = full.Continuous || seed%11 == 0
		p, unserved := allocate.Allocate(full, nil)
		o := options(150)
		o.Seed, o.Objective = seed, []plan.Objective{plan.Cascade, plan.Makespan, plan.Total}[seed%3]
		t.Run("", func(t *testing.T) {
			if pl := solve(t, p, o); seed%20 == 1 && !p.Continuous && len(p.Tours) == 0 {
				t.Run("referee", func(t *testing.T) { testkit.ScenarioReferee(t, full, pl, unserved) })
			}
		})
	}
}

func TestEveryPlanWithEveryRuleVerifies(t *testing.T) {
	for seed := range uint64(*seeds) {
		full := generate.SmallEveryRule(seed)
		p, unserved := allocate.Allocate(full, nil)
		o := options(150)
		o.Seed, o.Objective = seed, []plan.Objective{plan.Cascade, plan.Makespan, plan.Total}[seed%3]
		t.Run("", func(t *testing.T) {
			if pl := solve(t, p, o); seed%10 == 1 && !p.Continuous && len(p.Tours) == 0 {
				t.Run("referee", func(t *testing.T) { testkit.ScenarioReferee(t, full, pl, unserved) })
			}
		})
	}
}

func TestALargePlanWithDaysIsCompleteAtOnce(t *testing.T) {
	p, _ := allocate.Allocate(testkit.LargeDays(t, generate.Size{Nodes: 200, Vehicles: 12, Ports: 6, Cargo: 5}, 1), nil)
	slow, err := naive.Plan(p)
	if first := solve(t, p, options(1)); err != nil || first.Makespan() > slow.Makespan()/3 {
		t.Errorf("the first plan ends at %v, and the naive one at %v (%v)", first.Makespan(), slow.Makespan(), err)
	}
}

func TestSameSeedIterationsAndThreadsGiveTheSamePlan(t *testing.T) {
	for seed := range uint64(10) {
		p, o := randomProblem(seed), options(1000)
		o.Threads = 3
		if a, b := solve(t, p, o), solve(t, p, o); !reflect.DeepEqual(a, b) {
			t.Errorf("problem %d: durations %v, then %v", seed, a.Durations(), b.Durations())
		}
	}
}

func TestCascadeReachesThePapersDurations(t *testing.T) {
	for name, want := range map[string][]float64{
		"S1":         {64.516, 79.629 - 64.516},
		"case-study": {93.043, 91.072, 84.428, 81.641, 62.026, 61.554},
	} {
		p := testkit.Benchmark(t, name)
		pl := solve(t, p, options(40000))
		testkit.Referee(t, name, p, pl)
		got := pl.Durations()
		for i := range got {
			if math.Abs(got[i]-want[i]) < 0.002 {
				got[i] = want[i]
			}
		}
		if plan.Cascade.Compare(got, want) > 0 {
			t.Errorf("%s: durations %.3f, want no worse than %v", name, got, want)
		}
	}
}

// twoVillages has two like trucks, and villages a minute apart that need 5 units each.
func twoVillages() *problem.Problem {
	times := problem.NewMatrix(4)
	for from, x := range []float64{0, 0, 10, 11} {
		for to, y := range []float64{0, 0, 10, 11} {
			times.Set(from, to, math.Abs(x-y))
		}
	}
	p, _ := allocate.Allocate(&problem.Problem{
		Cargo: []problem.Cargo{{ID: "water", Weight: 1}},
		Types: []problem.VehicleType{{ID: "truck", MaxWeight: 10, MaxVolume: 10, Handling: []float64{1}, Times: times}},
		Sites: []problem.Site{
			{ID: "D", Kind: problem.Depot, Quantity: []float64{0}},
			{ID: "W", Kind: problem.Warehouse, Quantity: []float64{10}},
			{ID: "A", Kind: problem.Node, Quantity: []float64{5}},
			{ID: "B", Kind: problem.Node, Quantity: []float64{5}},
		},
		Vehicles: []problem.Vehicle{{Number: 1}, {Number: 2}},
	}, nil)
	return p
}

func TestObjectiveDecidesHowManyTrucksGo(t *testing.T) {
	for objective, want := range map[plan.Objective][]float64{plan.Cascade: {21, 20}, plan.Total: {31}} {
		o := options(2000)
		o.Objective = objective
		if got := solve(t, twoVillages(), o).Durations(); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: durations %v, want %v", objective, got, want)
		}
	}
}

func TestContinuousQuantitiesAreBalanced(t *testing.T) {
	p := twoVillages()
	p.Continuous, p.Sites[2].Quantity[0], p.Sites[3].Quantity[0] = true, 9, 1
	// One truck takes 5.25 to A; the other takes 3.75 to A and goes on to B.
	if got := solve(t, p, options(20000)).Makespan(); math.Abs(got-20.5) > 1e-3 {
		t.Errorf("makespan %v, want 20.5", got)
	}
}

func TestAnEndedContextStillGivesAPlan(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	p := twoVillages()
	result, err := Solve(ctx, p, options(1e9))
	if err != nil || result.Iterations > 0 || len(plan.Verify(p, result.Plan)) > 0 {
		t.Errorf("got %+v, %v", result, err)
	}
}

func TestProgressFallsToThePlansMakespan(t *testing.T) {
	for seed := range uint64(20) {
		o, last := options(500), math.Inf(1)
		o.Threads = 2
		o.Progress = func(p solver.Progress) {
			if p.Makespan > last+1e-6 {
				t.Errorf("problem %d: the makespan rose from %v to %v", seed, last, p.Makespan)
			}
			last = p.Makespan
		}
		if got := solve(t, randomProblem(seed), o).Makespan(); got > last+1e-6 {
			t.Errorf("problem %d: reported %v, but the plan takes %v", seed, last, got)
		}
	}
}

func TestLevelsLimitVisits(t *testing.T) {
	p, o := testkit.Benchmark(t, "case-study"), options(5000)
	o.Levels = 1
	for _, r := range solve(t, p, o).Routes {
		seen := map[int]bool{}
		for _, s := range r.Stops {
			if seen[s.Site] {
				t.Errorf("vehicle %d visits %s twice", r.Vehicle, p.Sites[s.Site].ID)
			}
			seen[s.Site] = true
		}
	}
}

func TestImpossibleLevelsStillGiveAGoodPlan(t *testing.T) {
	p, o := twoVillages(), options(200)
	p.Types[0].MaxWeight, o.Levels = 4, 1
	if within, free := solve(t, p, o).Makespan(), solve(t, p, options(2000)).Makespan(); within != free {
		t.Errorf("makespan %v, but %v without levels", within, free)
	}
}

func TestFreeTravelDoesNotBreedTinyTrips(t *testing.T) {
	for _, seed := range []uint64{15, 66} {
		p := generate.Small(seed)
		p.Continuous = true
		for _, kind := range p.Types {
			for from := range p.Sites {
				for to := range p.Sites {
					kind.Times.Set(from, to, 0)
				}
			}
		}
		p, _ = allocate.Allocate(p, nil)
		for _, r := range solve(t, p, options(150)).Routes {
			if len(r.Stops) > 300 {
				t.Errorf("problem %d: a route has %d stops", seed, len(r.Stops))
			}
		}
	}
}

func TestAFirstPlanThatIsOverdueGivesWayToTheNaiveOne(t *testing.T) {
	p := twoVillages()
	in := instance.New(p, plan.Cascade, 0)
	w := newWorker(in, 1, 0, func() bool { return true })
	w.builder.Build(draft.New(in))
	result, err := (&team{in: in, workers: []*worker{w}}).result(nil)
	if faults := plan.Verify(p, result.Plan); err != nil || len(faults) > 0 || len(result.Warnings) != 1 {
		t.Errorf("error %v, faults %v, warnings %q", err, faults, result.Warnings)
	}
}
