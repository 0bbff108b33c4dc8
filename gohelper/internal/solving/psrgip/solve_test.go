package psrgip

import (
	"context"
	"errors"
	"math"
	"reflect"
	"strings"
	"testing"
	"time"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/detour"
	"reliefroute/gohelper/internal/solving/solver"
)

var _ solver.Func = Solve

func options(iterations int) solver.Options {
	return solver.Options{Objective: plan.Cascade, Iterations: iterations, Threads: 2, Progress: func(solver.Progress) {}}
}

func quick(iterations int) solver.Options {
	o := options(iterations)
	o.Logics, o.Perturbations = 30, 200
	return o
}

func smallProblem(seed uint64) *problem.Problem {
	p, _ := detour.Fill(generate.Small(seed))
	p, _ = allocate.Allocate(p, nil)
	return p
}

func mustSolve(ctx context.Context, t *testing.T, p *problem.Problem, o solver.Options) solver.Result {
	t.Helper()
	result, err := Solve(ctx, p, o)
	if err != nil {
		t.Fatal(err)
	}
	if faults := plan.Verify(p, result.Plan); len(faults) > 0 {
		t.Fatal(faults)
	}
	return result
}

func TestParametersDefaultToThePapers(t *testing.T) {
	whole, continuous := &problem.Problem{}, &problem.Problem{Continuous: true}
	expect(t, "whole", newParameters(whole, solver.Options{}), parameters{15, 4104, 200})
	expect(t, "continuous", newParameters(continuous, solver.Options{}), parameters{10, 1729, 100})
	expect(t, "timed", newParameters(whole, solver.Options{TimeLimit: time.Second}).mainIterations, math.MaxInt)
	expect(t, "counted", newParameters(whole, solver.Options{TimeLimit: time.Second, Iterations: 7}).mainIterations, 7)
	expect(t, "given", newParameters(whole, solver.Options{MainIterations: 1, Perturbations: 2, Logics: 3}), parameters{1, 2, 3})
}

func TestSeedAndIterationsDecideThePlan(t *testing.T) {
	o := quick(6)
	first := mustSolve(t.Context(), t, example(), o)
	expect(t, "iterations", first.Iterations, 6)
	o.Threads = 5
	expect(t, "the same on other threads", reflect.DeepEqual(mustSolve(t.Context(), t, example(), o), first), true)
	o.Seed++
	expect(t, "the same with another seed", reflect.DeepEqual(mustSolve(t.Context(), t, example(), o), first), false)
}

func TestObjectiveDecidesWhetherASecondVehicleIsWorthIt(t *testing.T) {
	p := example()
	p.Sites[nm2].Quantity, p.Sites[np1].Quantity = code{0, 0, 20, 0}, code{0, 0, 20, 0}
	p.Sites[nm3].Quantity, p.Sites[np3].Quantity = code{0, 0, 0, 0}, code{0, 0, 0, 0}
	for objective, want := range map[plan.Objective][]float64{plan.Cascade: {34, 34}, plan.Makespan: {34, 34}, plan.Total: {48}} {
		o := quick(4)
		o.Objective = objective
		expectAll(t, string(objective), mustSolve(t.Context(), t, p, o).Plan.Durations(), want...)
	}
}

func TestRunsUntilTheTimeLimit(t *testing.T) {
	o := quick(0)
	o.TimeLimit = 300 * time.Millisecond
	last := solver.Progress{Makespan: math.Inf(1)}
	o.Progress = func(now solver.Progress) {
		if (last.Makespan > 0 && now.Makespan > last.Makespan+1e-6) || now.Done < last.Done || now.Done > 1 {
			t.Errorf("progress went from %+v to %+v", last, now)
		}
		last = now
	}
	began := time.Now()
	result := mustSolve(t.Context(), t, example(), o)
	expect(t, "used its time", time.Since(began) >= o.TimeLimit, true)
	expectNear(t, "the last makespan reported", last.Makespan, result.Plan.Makespan())
}

func TestInterruptKeepsTheBestPlanOrFinishesOne(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	o := options(math.MaxInt)
	o.Progress = func(now solver.Progress) {
		if now.Makespan > 0 {
			interrupt()
		}
	}
	mustSolve(ctx, t, example(), o)
	mustSolve(ctx, t, example(), o) // interrupted before it starts
}

func TestHurriedIterationFinishesOneCluster(t *testing.T) {
	clusters, err := newHeuristic(example(), options(1), func() pace { return finishOne }).mainIteration(1)
	if err != nil || len(clusters) != 1 {
		t.Fatalf("got %d clusters and %v", len(clusters), err)
	}
	expect(t, "faults", len(plan.Verify(clusters[0].problem, clusters[0].plan())), 0)
	_, err = newHeuristic(example(), options(1), func() pace { return abandon }).mainIteration(1)
	expect(t, "an abandoned iteration", err, errAbandoned)
}

func TestSaysSoWhenNoIterationIsComplete(t *testing.T) {
	p := example()
	p.Sites[rc2].Quantity[animals] = 0
	result, err := Solve(t.Context(), p, quick(3))
	if !errors.Is(err, ErrNoPlan) || !strings.Contains(err.Error(), "--solver search") || len(result.Plan.Routes) > 0 {
		t.Errorf("got %v and %v", result.Plan, err)
	}
}

// In a shortage every unit of stock is given out, and on one-way pairs few orders work at all.
func TestEveryAllocatedProblemGetsAPlan(t *testing.T) {
	fellBack := 0
	for seed := range uint64(150) {
		p, _ := detour.Fill(generate.OneWay(seed))
		p, _ = allocate.Allocate(p, nil)
		if warnings := mustSolve(t.Context(), t, p, quick(1)).Warnings; len(warnings) > 0 {
			fellBack++
			expect(t, "the warning names the search", strings.Contains(warnings[0], "--solver search"), true)
		}
	}
	if fellBack == 0 || fellBack > 50 {
		t.Errorf("%d of 150 plans are the allocation's", fellBack)
	}
}

func TestSolvesRandomProblems(t *testing.T) {
	var unsolved []error
	for seed := range uint64(500) {
		p := smallProblem(seed)
		p.Flows, p.Tours = nil, nil // the heuristic finds its own way
		result, err := Solve(t.Context(), p, quick(4))
		if errors.Is(err, ErrNoPlan) {
			unsolved = append(unsolved, err)
		} else if faults := plan.Verify(p, result.Plan); err != nil || len(faults) > 0 {
			t.Errorf("seed %d: %v %v", seed, err, faults)
		}
	}
	if len(unsolved) > 5 { // greedy choices may miss the one order in which dead ends can be served
		t.Errorf("too many of 500 problems have no plan: %v", unsolved)
	}
}

func TestRefereeApprovesEveryBenchmark(t *testing.T) {
	for _, name := range testkit.Benchmarks(t) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := testkit.Benchmark(t, name)
			testkit.Referee(t, name, p, mustSolve(t.Context(), t, p, quick(4)).Plan)
		})
	}
}

func TestRefereeApprovesContinuousPlans(t *testing.T) {
	for _, name := range []string{"case-study", "S6", "L31"} {
		p := testkit.Benchmark(t, name)
		p.Continuous = true
		testkit.Referee(t, name, p, mustSolve(t.Context(), t, p, quick(4)).Plan)
	}
}

func TestBeatsTheAuthorsMeanWithTheirParameters(t *testing.T) {
	for _, r := range testkit.Records(t) {
		if r.Instance == "case-study" || r.Instance == "S9" || r.Instance == "I1" {
			makespan := mustSolve(t.Context(), t, testkit.Benchmark(t, r.Instance), options(0)).Plan.Makespan()
			if makespan > r.PSRGIPMean {
				t.Errorf("%s: %.3f is above %.3f", r.Instance, makespan, r.PSRGIPMean)
			}
		}
	}
}

func BenchmarkMainIterationOfL38(b *testing.B) {
	h := newHeuristic(testkit.Benchmark(b, "L38"), options(0), unhurried)
	for number := 1; b.Loop(); number++ {
		if _, err := h.iterate(number); err != nil {
			b.Fatal(err)
		}
	}
}

func TestStopTimesAreTaken(t *testing.T) {
	for seed := range uint64(25) {
		given := generate.WithRules(generate.Small(seed), generate.Rules{StopTimes: true}, seed)
		filled, detours := detour.Fill(given)
		p, _ := allocate.Allocate(filled, nil)
		pl := mustSolve(t.Context(), t, p, quick(1)).Plan
		tight, err := timing.Tighten(p, pl)
		if err != nil || plan.Cascade.Better(tight, pl) {
			t.Errorf("seed %d: the plan could be timed earlier; error %v", seed, err)
		}
		given.Sites = p.Sites
		if faults := plan.Verify(given, detours.Expand(pl)); len(faults) > 0 {
			t.Errorf("seed %d: %v", seed, faults)
		}
	}
}
