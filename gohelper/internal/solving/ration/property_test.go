package ration_test

import (
	"fmt"
	"reflect"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/detour"
	"reliefroute/gohelper/internal/solving/solver"
)

func eachSmall(t *testing.T, seeds uint64, small func(uint64) *problem.Problem, test func(t *testing.T, p *problem.Problem, seed uint64)) {
	for seed := range seeds {
		p := generate.WithDailyNeeds(small(seed), 1+int(seed%6), seed)
		if p.Has(problem.DailyNeeds) {
			t.Run(fmt.Sprint(seed), func(t *testing.T) { test(t, p, seed) })
		}
	}
}

func TestPlansObeyEveryRule(t *testing.T) {
	eachSmall(t, 200, generate.SmallEnds, func(t *testing.T, p *problem.Problem, seed uint64) {
		solve(t, p, solver.Options{Iterations: 150, Seed: seed})
	})
}

func TestTheRefereeApproves(t *testing.T) {
	eachSmall(t, 16, generate.SmallEveryRule, func(t *testing.T, p *problem.Problem, seed uint64) {
		if !p.Continuous {
			o := solve(t, p, solver.Options{Iterations: 150, Seed: seed})
			testkit.ScenarioReferee(t, p, o.Plan, o.unserved)
		}
	})
}

func TestIterationsFixThePlan(t *testing.T) {
	eachSmall(t, 12, generate.SmallEnds, func(t *testing.T, p *problem.Problem, seed uint64) {
		o := solver.Options{Iterations: 150, Seed: seed, Threads: 2}
		if !reflect.DeepEqual(solve(t, p, o).Plan, solve(t, p, o).Plan) {
			t.Error("two runs differ")
		}
	})
}

func TestAnyVehicleOfAValidPlanCanBeKept(t *testing.T) {
	eachSmall(t, 50, generate.SmallEnds, func(t *testing.T, p *problem.Problem, seed uint64) {
		p, _ = detour.Fill(p)
		if allocated, _ := allocate.Allocate(p, nil); len(allocated.Tours) > 0 {
			return // no tour takes cargo on from a kept vehicle
		}
		start := solve(t, p, solver.Options{Iterations: 50, Seed: seed})
		if len(start.Routes) > 0 {
			keep(p, start.Routes[int(seed)%len(start.Routes)])
			solve(t, p, solver.Options{Iterations: 50, Start: &start.Plan})
		}
	})
}

func TestNoPlanIsWorseThanItsStart(t *testing.T) {
	eachSmall(t, 30, generate.SmallEnds, func(t *testing.T, p *problem.Problem, seed uint64) {
		p, _ = detour.Fill(p)
		start := solve(t, p, solver.Options{Iterations: 300, Seed: seed})
		again := solve(t, p, solver.Options{Iterations: 1, Start: &start.Plan})
		if plan.ServiceOf(p, again.Plan).Compare(plan.ServiceOf(p, start.Plan)) > 0 {
			t.Errorf("the shares fall from %v to %v", start.shares(), again.shares())
		}
	})
}
