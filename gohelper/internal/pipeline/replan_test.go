package pipeline

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/handout"
	"reliefroute/gohelper/internal/output/language"
	"reliefroute/gohelper/internal/solving/solver"
)

var briefly = solver.Options{Objective: plan.Cascade, Iterations: 20, Seed: 1, Threads: 1, Margin: 10}

// released names a file of a small operation whose plans version 0.1.0 wrote.
func released(name string) string { return filepath.Join("testdata", "release-0.1", name) }

type findingLog struct {
	unobserved
	finding.List
}

func (l *findingLog) Finding(f finding.Finding) { l.List = append(l.List, f) }

func mustVerify(t *testing.T, scenario, path, earlier string) {
	t.Helper()
	var log findingLog
	if v, err := Verify(scenario, path, earlier, false, &log); err != nil || len(v.Broken) > 0 {
		t.Fatalf("%s: %v %+v %v", path, err, v, log.List)
	}
}

// mustReplan continues a plan into a new folder, and verifies it as written.
func mustReplan(t *testing.T, r ReplanRequest) *Solution {
	t.Helper()
	var log findingLog
	r.Out, r.Options = cmp.Or(r.Out, t.TempDir()), briefly
	s, err := Replan(t.Context(), r, &log)
	if err != nil {
		t.Fatal(err, log.List)
	}
	mustVerify(t, r.Scenario, r.Out, r.Plan)
	return s
}

func TestPlansOfTheFirstReleaseVerifyAndGoOn(t *testing.T) {
	for _, c := range []struct{ scenario, plan, earlier string }{
		{"format1.json", "format1-plan.json", ""},
		{"before.json", "first-plan.json", ""},
		{"after.json", "continued-plan.json", released("first-plan.json")},
	} {
		scenario, path := released(c.scenario), released(c.plan)
		mustVerify(t, scenario, path, c.earlier)
		old, _ := planfile.Read(path)
		r := ReplanRequest{Scenario: scenario, Plan: path, At: "25"}
		if c.earlier != "" {
			r.Status = released("radio.csv")
		}
		d := mustReplan(t, r).Document
		if d.Fingerprint != old.Fingerprint || d.Format != 2 || c.earlier != "" && len(d.Continuation.Reports) != 2 {
			t.Errorf("%s becomes format %d, fingerprint %s, with %+v", c.plan, d.Format, d.Fingerprint, d.Continuation.Reports)
		}
		if c.earlier == "" && len(d.Continuation.Changes.Crews) > 0 {
			t.Errorf("%s: %v", c.plan, d.Continuation.Changes.Summary)
		}
	}
}

func TestNoCommandOverwritesARecord(t *testing.T) {
	scenario, first, noon, night := released("before.json"), released("first-plan.json"), t.TempDir(), t.TempDir()
	mustReplan(t, ReplanRequest{Scenario: scenario, Plan: first, At: "20", Out: noon, Status: released("radio.csv")})
	mustReplan(t, ReplanRequest{Scenario: scenario, Plan: noon, At: "40", Out: night})
	path := filepath.Join(night, planfile.Name)
	record, _ := os.ReadFile(path)
	_, solveErr := Solve(t.Context(), Request{Scenario: scenario, Out: night, Solver: Search, Options: briefly}, unobserved{})
	_, replanErr := Replan(t.Context(), ReplanRequest{Scenario: scenario, Plan: first, At: "50", Out: night, Options: briefly}, unobserved{})
	for i, err := range []error{solveErr, replanErr, Report(scenario, first, night, unobserved{}), probe([]string{path})} {
		if err == nil || !strings.Contains(err.Error(), "would be overwritten") {
			t.Errorf("command %d: %v", i, err)
		}
	}
	mustReplan(t, ReplanRequest{Scenario: scenario, Plan: noon, At: "45", Out: night})
	if kept, err := os.ReadFile(filepath.Join(night, "replaced-plan-1.json")); err != nil || !slices.Equal(kept, record) {
		t.Errorf("another try at the same step has lost the first: %v", err)
	}
}

func TestNoWorkIsPlannedAfterTheLongestOperation(t *testing.T) {
	r := ReplanRequest{Scenario: released("before.json"), Plan: released("first-plan.json"), At: "2000000", Out: t.TempDir(), Options: briefly}
	r.Status = filepath.Join(t.TempDir(), "radio.csv")
	if err := os.WriteFile(r.Status, []byte("vehicle,report,stop\nboat 1,missed,1\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := Replan(t.Context(), r, unobserved{}); err == nil || !strings.Contains(err.Error(), "check its year") {
		t.Error(err)
	}
}

func TestSolveKeepsAVehicleOrNamesTheStop(t *testing.T) {
	first, _ := planfile.Read(released("first-plan.json"))
	r := Request{Scenario: released("after.json"), Out: t.TempDir(), Solver: Search, StartFrom: released("first-plan.json"), Options: briefly}
	r.Keep = []string{"boat 2", "Slip boat 3"}
	s, err := Solve(t.Context(), r, unobserved{})
	if err != nil {
		t.Fatal(err)
	}
	sameStop := func(a, b planfile.Stop) bool { return a.Site == b.Site && a.Load["people"] == b.Load["people"] }
	if kept := s.Document.RouteOf("D boat 2").Stops; !slices.EqualFunc(kept, first.RouteOf("D boat 2").Stops, sameStop) {
		t.Errorf("%+v", kept)
	}
	if behind := s.Document.LeftBehind; behind == nil || behind.Quantity != 6 {
		t.Errorf("left behind: %+v", behind)
	}
	var log findingLog
	r.Keep = []string{"boat 1"}
	if _, err := Solve(t.Context(), r, &log); err == nil || !strings.Contains(fmt.Sprint(log.List), "cannot keep stop 1, at Birch") {
		t.Error(err, log.List)
	}
}

func TestAFilledInWorkbookIsAStatus(t *testing.T) {
	french, _ := language.Find("fr")
	scenario, first, sheets := released("before.json"), released("first-plan.json"), t.TempDir()
	if _, err := Handouts(HandoutRequest{Scenario: scenario, Plan: first, Out: sheets, Language: french}, unobserved{}); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(sheets, handout.Workbook)
	book, err := excelize.OpenFile(path)
	if err != nil {
		t.Fatal(err)
	}
	sheet := book.GetSheetList()[slices.IndexFunc(book.GetSheetList(), func(name string) bool { return strings.Contains(name, "Loading") })]
	rows, _ := book.GetRows(sheet)
	birch := slices.IndexFunc(rows, func(row []string) bool { return len(row) > 0 && row[0] == "Birch" })
	for heading, value := range map[string]any{"(Counted)": 4, "(Left at)": "06:30"} {
		cell, _ := excelize.CoordinatesToCellName(1+slices.IndexFunc(rows[0], func(h string) bool { return strings.HasSuffix(h, heading) }), birch+1)
		if err := book.SetCellValue(sheet, cell, value); err != nil {
			t.Fatal(err)
		}
	}
	if err := book.Save(); err != nil {
		t.Fatal(err)
	}
	noon := mustReplan(t, ReplanRequest{Scenario: scenario, Plan: first, At: "06:35", Status: path})
	if stop := noon.Document.RouteOf("D boat 1").Stops[0]; stop.Load["people"] != 4 || math.Abs(stop.Depart-30) > 0.01 || !stop.Confirmed {
		t.Errorf("%+v", stop)
	}
	if again := mustReplan(t, ReplanRequest{Scenario: scenario, Plan: noon.Out, At: "07:00", Status: path}).Document; len(again.Continuation.Reports) != 2 {
		t.Errorf("%+v", again.Continuation.Reports)
	}
}
