package exact

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/highs"
	"reliefroute/gohelper/internal/solving/solver"
)

// street has a depot and a warehouse at one end, and a node 10 minutes away that needs the
// given units. Each truck takes 2, at a minute a unit, and comes back.
func street(units float64, trucks int) *problem.Problem {
	times := problem.NewMatrix(3)
	for from, x := range []float64{0, 0, 10} {
		for to, y := range []float64{0, 0, 10} {
			times.Set(from, to, max(x-y, y-x))
		}
	}
	p := &problem.Problem{
		Cargo: []problem.Cargo{{ID: "water", Weight: 1}},
		Types: []problem.VehicleType{{ID: "truck", MaxWeight: 2, MaxVolume: 1, Returns: true, Handling: []float64{1}, Times: times}},
		Sites: []problem.Site{
			{ID: "D", Kind: problem.Depot, Quantity: []float64{0}},
			{ID: "W", Kind: problem.Warehouse, Quantity: []float64{units}},
			{ID: "São Brás", Kind: problem.Node, Quantity: []float64{units}},
		},
	}
	for n := range trucks {
		p.Vehicles = append(p.Vehicles, problem.Vehicle{Number: n + 1})
	}
	return p
}

// trips is a plan for the street in which the first truck takes one unit at a time.
func trips(units int) *plan.Plan {
	trip := []plan.Stop{{Site: 1, Load: []float64{1}}, {Site: 2, Load: []float64{-1}}}
	return &plan.Plan{Routes: []plan.Route{{Stops: slices.Repeat(trip, units)}}}
}

func wantWarning(t *testing.T, result solver.Result, part string) {
	t.Helper()
	if !strings.Contains(strings.Join(result.Warnings, "\n"), part) {
		t.Errorf("the warnings are %q, want %q", result.Warnings, part)
	}
}

func TestIdleRoutesAndStopsAreDropped(t *testing.T) {
	p := street(1, 2)
	p.Types[0].Times.Set(0, 2, 50) // which makes the warehouse a shortcut on the way out, but not on the way home
	idle := plan.Stop{Site: 1, Load: []float64{0}}
	rough := trips(1)
	rough.Routes[0].Stops = append(rough.Routes[0].Stops, idle)
	rough.Routes = append(rough.Routes, plan.Route{Vehicle: 1, Stops: []plan.Stop{idle}})
	if pl := newInstance(p).settle(*rough, plan.Cascade); len(pl.Routes) != 1 || len(pl.Routes[0].Stops) != 2 {
		t.Errorf("got %+v, want one route of two stops", pl)
	}
}

func TestStreet(t *testing.T) {
	useHiGHS(t)
	for name, c := range map[string]struct {
		units, trucks, levels int
		objective             plan.Objective
		continuous            bool
		start                 *plan.Plan
		want                  []float64
		wantLevels            int
		warning               string
	}{
		"whole units":        {units: 3, trucks: 2, want: []float64{24, 22}, wantLevels: 1},
		"fractions":          {units: 3, trucks: 2, continuous: true, want: []float64{23, 23}, wantLevels: 1},
		"the least total":    {units: 2, trucks: 2, objective: plan.Total, want: []float64{24}, wantLevels: 1},
		"levels are raised":  {units: 5, trucks: 1, levels: 1, want: []float64{70}, wantLevels: 3, warning: "within 1 level, so they were raised to 3"},
		"the start's levels": {units: 3, trucks: 1, start: trips(3), want: []float64{46}, wantLevels: 3},
		"an unfit start":     {units: 3, trucks: 2, levels: 1, start: trips(3), want: []float64{24, 22}, wantLevels: 1},
		"a broken start":     {units: 2, trucks: 1, start: trips(1), want: []float64{24}, wantLevels: 1, warning: "breaks a rule"},
		"no demand":          {trucks: 1, wantLevels: 1},
	} {
		t.Run(name, func(t *testing.T) {
			p, o := street(float64(c.units), c.trucks), options(plan.Cascade, c.levels)
			p.Continuous, o.Start = c.continuous, c.start
			if c.objective != "" {
				o.Objective = c.objective
			}
			result := solve(t, p, o)
			if !slices.EqualFunc(result.Plan.Durations(), c.want, near) || result.Levels != c.wantLevels {
				t.Errorf("got %v within %d levels, want %v within %d", result.Plan.Durations(), result.Levels, c.want, c.wantLevels)
			}
			// The plan with the least total leaves a truck idle, so its makespan is not the least.
			if result.Proven != (c.objective != plan.Total) || (len(result.Warnings) > 0) != (c.warning != "") {
				t.Errorf("proven is %v, with warnings %q", result.Proven, result.Warnings)
			}
			wantWarning(t, result, c.warning)
		})
	}
}

func TestProvesThePapersMakespans(t *testing.T) {
	useHiGHS(t)
	for _, c := range []struct {
		name            string
		levels          int
		makespan, total string
	}{{"S1", 1, "64.516", "79.629"}, {"S2", 1, "64.278", ""}, {"S26", 5, "468.118", ""}} {
		t.Run(c.name, func(t *testing.T) {
			p := testkit.Benchmark(t, c.name)
			o := options(plan.Cascade, c.levels)
			if c.name == "S2" {
				o.Start = searched(t, p, c.levels) // it takes seconds without
			}
			result := solve(t, p, o)
			testkit.Referee(t, c.name, p, result.Plan)
			if got := fmt.Sprintf("%.3f", result.Plan.Makespan()); got != c.makespan || !result.Proven || len(result.Warnings) > 0 {
				t.Errorf("got %s, proven %v, %q; want %s", got, result.Proven, result.Warnings, c.makespan)
			}
			if got := fmt.Sprintf("%.3f", sumOfLongest(result.Plan.Durations(), len(p.Vehicles))); c.total != "" && got != c.total {
				t.Errorf("the durations sum to %s, want %s", got, c.total)
			}
		})
	}
}

// useFake points the solver at a shell script or, if it is empty, at nothing.
func useFake(t *testing.T, script string) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("needs a shell")
	}
	path := filepath.Join(t.TempDir(), "highs")
	t.Setenv(highs.PathVariable, path)
	if script != "" {
		if err := os.WriteFile(path, []byte("#!/bin/sh\n"+script+"\n"), 0o700); err != nil {
			t.Fatal(err)
		}
	}
}

func TestAFailingHiGHSLeavesThePlanInHand(t *testing.T) {
	const report = "echo '  Status   %s'; echo '  Dual bound   %s'"
	for script, want := range map[string]string{
		"":                                       "HiGHS was not found",
		"kill -SEGV $$":                          "crashed",
		"echo std::bad_alloc; exit 1":            "ran out of memory",
		"exec sleep 600":                         "the time limit was too short",
		fmt.Sprintf(report, "Optimal", "1000"):   "did not stand up to checking",
		fmt.Sprintf(report, "Optimal", "1"):      "did not stand up to checking",
		fmt.Sprintf(report, "Infeasible", "inf"): "did not stand up to checking",
	} {
		t.Run(want, func(t *testing.T) {
			useFake(t, script)
			o := options(plan.Makespan, 0)
			if o.Start = trips(2); strings.Contains(script, "sleep") {
				o.TimeLimit = 100 * time.Millisecond
			}
			result := solve(t, street(2, 1), o)
			if result.Plan.Makespan() != 44 || result.Proven || result.LevelsBound > 24 {
				t.Errorf("got %+v", result)
			}
			wantWarning(t, result, want)
		})
	}
}

func TestAFailingHiGHSWithNoPlanIsAnError(t *testing.T) {
	useFake(t, "exit 3")
	if _, err := Solve(t.Context(), street(2, 1), options(plan.Cascade, 0)); err == nil || !strings.Contains(err.Error(), "exit status 3") {
		t.Errorf("got %v", err)
	}
}

func TestAnInterruptReturnsAStartThatExceedsTheLevels(t *testing.T) {
	useFake(t, "exec sleep 600")
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	o := options(plan.Cascade, 1)
	o.Start, o.Progress = trips(2), func(solver.Progress) { stop() }
	result, err := Solve(ctx, street(2, 1), o)
	if err != nil || result.Levels != 2 || result.Proven {
		t.Errorf("got %+v, %v", result, err)
	}
	wantWarning(t, result, "No plan within 1 level was found; this one needs 2")
}

func TestProgressEndsAtTheProof(t *testing.T) {
	useHiGHS(t)
	var last solver.Progress
	o := options(plan.Cascade, 0)
	o.Start, o.Progress = trips(3), func(p solver.Progress) {
		if p.LevelsBound > p.Makespan || last.Makespan > 0 && p.Makespan > last.Makespan {
			t.Errorf("%+v follows %+v", p, last)
		}
		last = p
	}
	solve(t, street(3, 2), o)
	if last.Makespan != 24 || last.LevelsBound < 24-tolerance(24) || last.Levels != 3 {
		t.Errorf("the last progress is %+v", last)
	}
}

func TestRefusesALargeModel(t *testing.T) {
	p := street(2, 100)
	if err := Refuse(p, 2); err != nil {
		t.Error(err)
	}
	_, solveErr := Solve(t.Context(), p, options(plan.Cascade, 50))
	for _, err := range []error{Refuse(p, 50), solveErr, WriteModel(&bytes.Buffer{}, p, options(plan.Cascade, 50))} {
		if err == nil || !regexp.MustCompile(`about \d+ variables .* use the search`).MatchString(err.Error()) {
			t.Errorf("got %v", err)
		}
	}
}

func TestAWrittenModelSolvesOnItsOwn(t *testing.T) {
	useHiGHS(t)
	program, _ := highs.Find()
	for objective, want := range map[plan.Objective]string{plan.Cascade: "24", plan.Total: "46"} {
		var model bytes.Buffer
		if err := WriteModel(&model, street(3, 2), options(objective, 2)); err != nil {
			t.Fatal(err)
		}
		cmd := exec.CommandContext(t.Context(), string(program), "street.mps")
		cmd.Dir = t.TempDir()
		if err := os.WriteFile(filepath.Join(cmd.Dir, "street.mps"), model.Bytes(), 0o600); err != nil {
			t.Fatal(err)
		}
		log, err := cmd.Output()
		if !regexp.MustCompile(`Primal bound +` + want + `\s`).Match(log) {
			t.Errorf("%s: want %s, got %v\n%s", objective, want, err, log)
		}
	}
}

// Continuous runs cannot be enumerated, but they can do all that whole units can.
func TestFractionsAreProvenAndNoWorse(t *testing.T) {
	useHiGHS(t)
	for seed := range *seeds / 4 {
		p, o := tiny(seed), options(plan.Cascade, 1)
		if o.Start = searched(t, p, 1); levelsOf(*o.Start) > 1 {
			continue // slow to prove
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			whole := solve(t, p, o)
			p.Continuous, o.Start = true, &whole.Plan
			result := solve(t, p, o)
			if plan.Cascade.Better(whole.Plan, result.Plan) || !result.Proven || len(result.Warnings) > 0 {
				t.Errorf("%v became %v, proven %v, %q", whole.Plan.Durations(), result.Plan.Durations(), result.Proven, result.Warnings)
			}
		})
	}
}
