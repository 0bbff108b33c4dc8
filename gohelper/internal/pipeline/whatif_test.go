package pipeline_test

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/whatifreport"
	"reliefroute/gohelper/internal/output/words"
	"reliefroute/gohelper/internal/pipeline"
	"reliefroute/gohelper/internal/solving/solver"
	"reliefroute/gohelper/internal/whatif"
)

// warned keeps a command's findings.
type warned struct{ finding.List }

func (*warned) Stage(pipeline.Stage)        {}
func (w *warned) Finding(f finding.Finding) { w.List = append(w.List, f) }
func (*warned) Workload(words.Workload)     {}
func (*warned) Progress(pipeline.Progress)  {}

func compareFigures(a, b whatifreport.Figures) int {
	const rounding = 1e-5
	beyond := func(x, y float64) int {
		if max(x-y, y-x) < rounding {
			return 0
		}
		return cmp.Compare(x, y)
	}
	return cmp.Or(beyond(a.Unserved, b.Unserved), beyond(a.Lateness, b.Lateness), beyond(a.Makespan, b.Makespan))
}

var studies = flag.Uint64("studies", 12, "how many random operations are studied, before their start and under way")

// continuedPlan returns the folder of a plan that is continued from a third of the way, after a breakdown, and its moment.
func continuedPlan(t *testing.T, scenario string, continuous bool) (string, float64) {
	t.Helper()
	o := solver.Options{Objective: plan.Cascade, Iterations: 3, Threads: 1}
	first, err := pipeline.Solve(t.Context(), pipeline.Request{Scenario: scenario, Out: t.TempDir(), Solver: pipeline.Search, Continuous: continuous, Options: o}, &warned{})
	if err != nil {
		t.Fatal(err)
	}
	at := first.Plan.Makespan() / 3
	r := pipeline.ReplanRequest{Scenario: scenario, Plan: first.Out, Out: t.TempDir(), At: fmt.Sprint(at), Options: o}
	if routes := first.Document.Routes; len(routes) > 0 {
		r.Status = filepath.Join(t.TempDir(), "status.csv")
		if err := os.WriteFile(r.Status, []byte("vehicle,report\n"+routes[0].Label()+",out of service\n"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := pipeline.Replan(t.Context(), r, &warned{}); err != nil {
		t.Fatal(err)
	}
	return r.Out, at
}

func TestMoreResourcesNeverComeOutWorse(t *testing.T) {
	t.Run("before the start", func(t *testing.T) { studyAtRandom(t, false) })
	t.Run("under way", func(t *testing.T) { studyAtRandom(t, true) })
}

// So few iterations make the search as noisy as it gets.
func studyAtRandom(t *testing.T, isUnderWay bool) {
	t.Helper()
	kinds := map[whatif.Kind]bool{}
	for seed := range *studies {
		p := []func(uint64) *problem.Problem{generate.Small, generate.SmallDays, generate.OneWay, generate.SmallEveryRule}[seed%4](seed)
		r := pipeline.WhatIfRequest{Scenario: testkit.Folder(t, p), Out: t.TempDir(), Continuous: p.Continuous, Iterations: 3, Seed: seed, Threads: 2}
		at := 0.0
		if isUnderWay {
			r.Plan, at = continuedPlan(t, r.Scenario, p.Continuous)
		}
		r.FinishBy = fmt.Sprint(at + 60)
		var found warned
		study, err := pipeline.WhatIf(t.Context(), r, &found)
		if err != nil || study.Untried > 0 || slices.ContainsFunc(found.List, func(f finding.Finding) bool { return f.File == "" }) {
			t.Fatalf("seed %d: %v %v", seed, err, found.List)
		}
		for _, c := range study.Changes {
			kinds[c.Change] = true
			order := compareFigures(c.Figures, study.Base.Figures)
			sharesBetter := c.Unserved > 0 && c.Unserved == study.Base.Unserved && c.Effect == whatif.Better
			if c.Change != whatif.RemoveVehicle && (c.Effect == whatif.Worse || order > 0 && !sharesBetter || order < 0 && c.Effect != whatif.Better) ||
				c.Change == whatif.RemoveVehicle && c.Effect == whatif.Better {
				t.Errorf("seed %d: %s It has %v, and the base %v", seed, c.Sentence, c.Figures, study.Base.Figures)
			}
		}
		if f := study.FinishBy; f.Met != (f.Makespan <= at+60+1e-6) || f.Unserved > study.Base.Unserved+1e-6 {
			t.Errorf("seed %d: %s It has %v, and the base %v", seed, f.Sentence, f.Figures, study.Base.Figures)
		}
		for folder := range study.Kept {
			kept := filepath.Join(r.Out, folder)
			if verdict, err := pipeline.Verify(kept, kept, r.Plan, false, &warned{}); err != nil || len(verdict.Broken) > 0 {
				t.Errorf("seed %d, %s: %v %v", seed, folder, err, verdict)
			}
		}
	}
	if len(kinds) < 5 {
		t.Errorf("only %v were tried", kinds)
	}
}

var studiesInTime = flag.Uint64("studies-in-time", 6, "how many random operations with hard ends or daily needs are studied")

// inTime returns a problem with hard ends or daily needs, and now and then with rates.
func inTime(seed uint64) *problem.Problem {
	p := generate.WithTimeRules(generate.SmallEveryRule(seed), generate.TimeRules{Rests: seed%4 == 0, Ends: true}, seed)
	if seed%2 == 1 {
		p = generate.WithDailyNeeds(generate.SmallDays(seed), 4, seed)
	}
	for i := 0; seed%3 != 0 && i < len(p.Types); i++ {
		p.Types[i].Rates = problem.Rates{PerHour: float64(1 + 20*i), PerDay: 30}
	}
	return p
}

func TestAnswersHoldWhereTimeRunsOut(t *testing.T) {
	for seed := range *studiesInTime {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			p := inTime(seed)
			r := pipeline.WhatIfRequest{Scenario: testkit.Folder(t, p), Out: t.TempDir(), Continuous: p.Continuous, Iterations: 3, Seed: seed, Threads: 2}
			if seed%5 >= 3 {
				r.Plan, _ = continuedPlan(t, r.Scenario, p.Continuous)
			}
			var found warned
			study, err := pipeline.WhatIf(t.Context(), r, &found)
			if err != nil || study.Untried > 0 || slices.ContainsFunc(found.List, func(f finding.Finding) bool { return strings.Contains(f.Message, "failed") }) {
				t.Fatal(err, found.List)
			}
			checkAnswers(t, study)
			for folder := range study.Kept {
				kept := filepath.Join(r.Out, folder)
				if verdict, err := pipeline.Verify(kept, kept, r.Plan, false, &warned{}); err != nil || len(verdict.Broken) > 0 {
					t.Errorf("%s: %v %v", folder, err, verdict)
				}
			}
		})
	}
}

func checkAnswers(t *testing.T, study *pipeline.Study) {
	t.Helper()
	for _, c := range study.Changes {
		if isRelease := c.Change == whatif.RemoveVehicle; isRelease && c.Effect == whatif.Better || !isRelease && c.Effect == whatif.Worse {
			t.Errorf("%s is %s: %s", c.Change, c.Effect, c.Sentence)
		}
	}
	for _, e := range study.Enough {
		if e.Met && e.Goal == whatif.FullRation && study.At == nil && *e.LeastShare < 1-1e-6 {
			t.Errorf("%s The least share is %v", e.Sentence, *e.LeastShare)
		}
		if e.Met && e.Goal == whatif.EveryoneOut && *e.BroughtOut < *study.Base.BroughtOut {
			t.Errorf("%s It brings out %v, and the base %v", e.Sentence, *e.BroughtOut, *study.Base.BroughtOut)
		}
	}
	for i, point := range study.CostPoints {
		if point.Makespan > point.FinishBy+1e-6 || i > 0 && *point.Cost >= *study.CostPoints[i-1].Cost {
			t.Errorf("%s ends at %v and costs %v", point.Label, point.Makespan, *point.Cost)
		}
	}
}
