package display

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/pipeline"
	"reliefroute/gohelper/internal/solving/solver"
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
	for _, want := range []string{"100 routes", "D bus 100", "and 88 more", "NOT SERVED: 200 water", "and 96 more", "Bring more."} {
		if strings.Count(text, want) != 1 {
			t.Errorf("want %q once in:\n%s", want, text)
		}
	}
}

func TestALongPlanIsSummedUpByDay(t *testing.T) {
	s := &scenario.Scenario{
		StartTime: time.Date(2026, 3, 14, 6, 0, 0, 0, time.UTC),
		Cargo:     []problem.Cargo{{ID: "water", Due: problem.Deadline{Minute: 60, Set: true}}},
		Sites:     []scenario.Site{{Site: problem.Site{ID: "D", Quantity: []float64{0}}}, {Site: problem.Site{ID: "N", Kind: problem.Node, Quantity: []float64{5}}}},
	}
	p := &problem.Problem{
		Cargo: s.Cargo, Sites: []problem.Site{s.Sites[0].Site, s.Sites[1].Site},
		Types: []problem.VehicleType{{ID: "mule", Handling: []float64{0}}}, Vehicles: []problem.Vehicle{{Number: 1}},
	}
	stop := plan.Stop{Site: 1, Load: []float64{-5}, Arrive: 14460, Begin: 14460, Finish: 14460, Depart: 14460}
	pl := plan.Plan{Routes: []plan.Route{{Stops: []plan.Stop{stop}, Duration: 14460}}, Lateness: 14400}
	var text strings.Builder
	New(None, &text, io.Discard).Solved(&pipeline.Solution{Scenario: s, Problem: p, Plan: pl, Document: planfile.New(p, pl, nil)})
	inOrder(t, text.String(), "(10 days 1 h), ending Tue 24 Mar 2026 at 07:00", "Lateness: 14,400.0 minutes",
		"Day  1, Sat 14 Mar: nothing", "Day 11, Tue 24 Mar: 5 water", "N: 5 water, due Sat 14 Mar 2026 at 07:00, up to 10 days 0 h late")
}

func inOrder(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		_, rest, found := strings.Cut(text, phrase)
		if !found {
			t.Fatalf("%q does not come in:\n%s", phrase, text)
		}
		text = rest
	}
}

func TestAContinuedPlanOpensWithStrandedPeople(t *testing.T) {
	text := summary(planfile.Document{LeftBehind: &planfile.LeftBehind{Message: "9 are left."}, Continuation: &planfile.Continuation{
		At: 90, Stranded: []planfile.Lot{{Pickup: true, Message: "4 people are at the quay.", Remedy: "Send a bus."}, {Message: "Water stays.", Remedy: "Fetch it."}},
		Changes: planfile.Changes{
			Summary: []string{"4 people are at the quay.", "It ends later.", "Water stays."},
			Crews:   []planfile.CrewChange{{Message: "Truck 1: go home."}},
		},
	}})
	if !strings.HasPrefix(text, "LEFT BEHIND") || strings.Count(text, "4 people") != 1 || strings.Contains(text, "All demand is served") {
		t.Error(text)
	}
	inOrder(t, text, "9 are left.", "4 people are at the quay.", "Send a bus.", "It ends later.", "Water stays. Remedy: Fetch it.", "Truck 1: go home.", "Makespan")
}

func TestTheProgressLineHasDaysAndLateness(t *testing.T) {
	for want, p := range map[string]solver.Progress{
		"0s, best 100.0 min, gap 5.0%":          {Makespan: 100},
		"0s, best 10 days 1 h, lateness 13 min": {Makespan: 14460, Lateness: 12.3},
	} {
		if got := progressText(pipeline.Progress{Progress: p, LowerBound: 95}); got != want {
			t.Errorf("got %q, want %q", got, want)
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
