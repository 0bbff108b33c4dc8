package search

import (
	"context"
	"reflect"
	"testing"

	"reliefroute/gohelper/internal/allocate"
	"reliefroute/gohelper/internal/generate"
	"reliefroute/gohelper/internal/plan"
	"reliefroute/gohelper/internal/problem"
	"reliefroute/gohelper/internal/solver"
	"reliefroute/gohelper/internal/testkit"
)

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

func TestRefereeApprovesEveryBenchmark(t *testing.T) {
	for _, name := range testkit.Benchmarks(t) {
		t.Run(name, func(t *testing.T) {
			p := testkit.Benchmark(t, name)
			testkit.Referee(t, name, p, solve(t, p, options(200)))
		})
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
