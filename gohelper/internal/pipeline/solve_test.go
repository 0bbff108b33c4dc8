package pipeline

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/naive"
	"reliefroute/gohelper/internal/solving/solver"
)

// The tests of the built helper, in tests/, cover what real solvers make happen.
const twoShores = "../../../tests/fixtures/format-1"

func TestAWrongPlanIsNeverWritten(t *testing.T) {
	forgetful := func(_ context.Context, p *problem.Problem, _ solver.Options) (solver.Result, error) {
		pl, err := naive.Plan(p)
		pl.Routes = pl.Routes[1:]
		return solver.Result{Plan: pl}, err
	}
	out := filepath.Join(t.TempDir(), "out")
	_, err := solveWith(t.Context(), forgetful, Request{Scenario: twoShores, Out: out}, unobserved{})
	if err == nil || !strings.Contains(err.Error(), "breaks rule") {
		t.Errorf("error %v", err)
	}
	if _, err := os.Stat(out); err == nil {
		t.Error("results were written")
	}
}

func TestNoVehicleIsSentOutToMoveNothing(t *testing.T) {
	wasteful := func(_ context.Context, p *problem.Problem, _ solver.Options) (solver.Result, error) {
		pl, err := naive.Plan(p)
		idle := plan.Stop{Site: pl.Routes[0].Stops[0].Site, Load: make([]float64, len(p.Cargo))}
		pl.Routes = append(pl.Routes, plan.Route{Vehicle: pl.Routes[0].Vehicle, Stops: []plan.Stop{idle}})
		return solver.Result{Plan: pl}, err
	}
	// The idle route is its vehicle's second, so the verifier would refuse the plan if it stayed.
	if _, err := solveWith(t.Context(), wasteful, Request{Scenario: twoShores, Out: t.TempDir()}, unobserved{}); err != nil {
		t.Error(err)
	}
}

func TestStatus(t *testing.T) {
	type claims struct {
		status           string
		lowerBound       float64
		levels, warnings int
	}
	for name, c := range map[string]struct {
		bound  float64
		result solver.Result
		want   claims
	}{
		"above the bound":          {99.9, solver.Result{}, claims{planfile.Feasible, 99.9, 0, 0}},
		"at the bound":             {100 + 1e-12, solver.Result{}, claims{planfile.Optimal, 100, 0, 0}},
		"proven within levels":     {90, solver.Result{Proven: true, Levels: 2}, claims{planfile.Optimal, 90, 2, 0}},
		"not proven within levels": {90, solver.Result{Levels: 2}, claims{planfile.Feasible, 90, 2, 0}},
		"proven whatever levels":   {100, solver.Result{Proven: true, Levels: 2}, claims{planfile.Optimal, 100, 0, 0}},
		"a wrong bound":            {101, solver.Result{}, claims{planfile.Feasible, 0, 0, 1}},
	} {
		op := &operation{observer: unobserved{}}
		if err := op.prepare(twoShores, 1, false); err != nil {
			t.Fatal(err)
		}
		c.result.Plan.Routes = []plan.Route{{Duration: 100}}
		d := op.describe(Request{}, nil, c.result, c.bound)
		if got := (claims{d.Status, d.LowerBound, d.Levels, len(d.Warnings)}); got != c.want {
			t.Errorf("%s: %+v, want %+v", name, got, c.want)
		}
	}
}

func TestTwoSolversShareOneTimeLimit(t *testing.T) {
	for limit, opening := range map[time.Duration]time.Duration{
		0: 0, 20 * time.Second: 2 * time.Second, time.Hour: longestOpening,
	} {
		synctest.Test(t, func(t *testing.T) {
			var calls []solver.Options
			patient := func(_ context.Context, _ *problem.Problem, o solver.Options) (solver.Result, error) {
				calls = append(calls, o)
				time.Sleep(o.TimeLimit)
				return solver.Result{Plan: plan.Plan{Routes: []plan.Route{{Duration: 7}}}}, nil
			}
			began := time.Now()
			if _, err := inTurn(patient, patient)(t.Context(), nil, solver.Options{TimeLimit: limit}); err != nil {
				t.Fatal(err)
			}
			if time.Since(began) != limit || calls[0].TimeLimit.Round(time.Millisecond) != opening {
				t.Errorf("limit %v: took %v, of which %v for the opening", limit, time.Since(began), calls[0].TimeLimit)
			}
			if calls[1].Start.Makespan() != 7 {
				t.Error("the second solver did not start from the first one's plan")
			}
		})
	}
}

type progressLog struct {
	unobserved
	reports []Progress
}

func (l *progressLog) Progress(p Progress) { l.reports = append(l.reports, p) }

func TestProgressIsThrottledButTheFirstPlanShowsAtOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		log := &progressLog{}
		m := &meter{observer: log, began: time.Now()}
		for i := range 1000 {
			m.update(solver.Progress{Makespan: float64(2000 - i)})
			time.Sleep(time.Millisecond)
		}
		if len(log.reports) != 10 || log.reports[0].Makespan != 2000 {
			t.Errorf("reports in one second: %v", log.reports)
		}
	})
}
