package display

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/pipeline"
	"reliefroute/gohelper/internal/planfile"
	"reliefroute/gohelper/internal/problem"
	"reliefroute/gohelper/internal/scenario"
)

func summary(doc planfile.Document) string {
	var text strings.Builder
	New(None, &text, io.Discard).Solved(&pipeline.Solution{Scenario: &scenario.Scenario{}, Problem: &problem.Problem{}, Document: &doc})
	return text.String()
}

func TestOptimalIsAlwaysSaidWithinWhat(t *testing.T) {
	for want, doc := range map[string]planfile.Document{
		"no plan ends before minute 92 (gap 8.0%)":           {Status: planfile.Feasible, LowerBound: 92},
		"optimal among all plans that serve the same demand": {Status: planfile.Optimal, LowerBound: 100},
		"with at most 1 visit per vehicle and site, the makespan is optimal": {
			Status: planfile.Optimal, LowerBound: 80, Levels: 1,
		},
		"with at most 2 visits per vehicle and site, no plan ends before minute 95 (gap 5.0%)": {
			Status: planfile.Feasible, LowerBound: 80, Levels: 2, LevelsBound: 95,
		},
	} {
		doc.Makespan, doc.Routes = 100, []planfile.Route{{Duration: 100}}
		text := summary(doc)
		if !strings.Contains(text, want) || strings.Count(text, "optimal") != strings.Count(want, "optimal") {
			t.Errorf("want %q in:\n%s", want, text)
		}
	}
}

func TestAWideGapIsExplainedBelowTheResult(t *testing.T) {
	doc := planfile.Document{Makespan: 100, LowerBound: 60, Levels: 1, LevelsBound: 70, Routes: []planfile.Route{{Duration: 100}}}
	result, below, _ := strings.Cut(strings.Join(strings.Fields(summary(doc)), " "), "All demand is served.")
	if strings.Contains(result, "gap") || !strings.Contains(below, "the gap of 40% to it does not show that this plan is poor") {
		t.Errorf("summary:\n%s", summary(doc))
	}
}

func TestALargePlanIsCutShortButItsTotalsAreWhole(t *testing.T) {
	var doc planfile.Document
	for i := range 100 {
		doc.Routes = append(doc.Routes, planfile.Route{Depot: "D", VehicleType: "bus", Number: i + 1, Duration: float64(i)})
		doc.Unserved = append(doc.Unserved, planfile.Unserved{
			Site: fmt.Sprint("N", i), Cargo: "water", Quantity: 2, Message: "Too little.", Remedy: "Bring more.",
		})
	}
	text := summary(doc)
	for _, want := range []string{"100 routes", "D bus 100", "and 88 more", "NOT SERVED: 200 water", "and 80 more", "Bring more."} {
		if strings.Count(text, want) != 1 {
			t.Errorf("want %q once in:\n%s", want, text)
		}
	}
}

func TestNamesCannotSteerTheTerminal(t *testing.T) {
	const name = "a\x1b[2J\nb"
	text := summary(planfile.Document{Scenario: name, Routes: []planfile.Route{{Depot: name, Stops: []planfile.Stop{{Site: name, Load: map[string]float64{"water": 1}}}}}})
	if strings.Count(text, "a [2J b") != 3 {
		t.Errorf("summary: %q", text)
	}
}
