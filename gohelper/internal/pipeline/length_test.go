package pipeline

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/solving/solver"
)

// oneTruck writes a day's work for a truck, with some text replaced in every file.
func oneTruck(t *testing.T, pairs ...string) string {
	t.Helper()
	dir := t.TempDir()
	for name, content := range map[string]string{
		"scenario.json": `{"format": 3, "start_time": "2026-03-14T06:00", "cargo": [{"id": "water", "kind": "delivery", "weight": 1}],
			"vehicle_types": [{"id": "truck", "networks": ["air"], "speed": 50, "max_weight": 8000, "start": 0, "stop_time": 5, "handling": {"water": 0.003}}],
			"networks": [{"id": "air", "direct": true}], "layers": {"depots": "depots.csv", "warehouses": "stores.csv", "nodes": "needs.csv"}}`,
		"depots.csv": "id,lon,lat,truck\nD,30,-2,1\n",
		"stores.csv": "id,lon,lat,water,opens\nW,30,-2,90000,\nV,30.01,-2,90000,60\n",
		"needs.csv":  "id,lon,lat,water,opens,stop_time\nN,30.1,-2,40000,2026-03-14T08:00,10\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(strings.NewReplacer(pairs...).Replace(content)), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestAnOperationOfYearsIsRefusedByItsFigure(t *testing.T) {
	const truck = `scenario.json, vehicle type "truck", field `
	for want, slip := range map[string][]string{
		truck + `"handling.water"`:        {"0.003", "20"},
		truck + `"start"`:                 {`"start": 0`, `"start": 1e12`},
		truck + `"speed"`:                 {`"speed": 50`, `"speed": 0.001`},
		truck + `"stop_time"`:             {`"stop_time": 5`, `"stop_time": 3e6`},
		truck + `"refuel_time"`:           {`"start": 0`, `"endurance": 40, "refuel_time": 4e7`},
		`needs.csv, N, field "opens"`:     {"2026-03-14T08", "2062-03-14T08"},
		`needs.csv, N, field "stop_time"`: {",10\n", ",2000000\n"},
	} {
		c, err := Check(oneTruck(t, slip...), false)
		if err != nil || len(c.Faults) != 1 || !strings.HasPrefix(c.Faults[0].String(), want+": the operation would last at least") {
			t.Errorf("want %s, got %v, %v", want, c.Faults, err)
		}
	}
}

func TestAFigureThatNoPlanNeedsIsNoFault(t *testing.T) {
	for name, change := range map[string][]string{
		"a year of work":                {"0.003", "6"},
		"a spare store that opens late": {"W,30,-2,90000,", "W,30,-2,90000,9000000"},
		"a need far beyond the stock":   {"40000", "1000000000"},
	} {
		if c, err := Check(oneTruck(t, change...), false); err != nil || len(c.Faults) > 0 {
			t.Errorf("%s: %v, %v", name, c.Faults, err)
		}
	}
}

func TestYearsOfWaitingForHoursAreNamed(t *testing.T) {
	c, err := Check(oneTruck(t, "0.003", "2", "8000", "20", "opens,stop_time", "opens,hours", ",10\n", ",08:00-09:00\n"), false)
	if err != nil || !strings.Contains(fmt.Sprint(c.Faults, c.Warnings), `"handling.water": the operation`) {
		t.Errorf("%v, %v, %v", c.Faults, c.Warnings, err)
	}
}

func TestAPlanOfYearsIsNeverWritten(t *testing.T) {
	dir := oneTruck(t, "0.003", "2", "8000", "20", "40000", "16000", "opens,stop_time", "opens,hours", ",10\n", ",08:00-09:00\n")
	r := Request{Scenario: dir, Out: t.TempDir(), Solver: Search, Options: solver.Options{Iterations: 1, Threads: 1}}
	var seen lastFinding
	_, err := Solve(t.Context(), r, &seen)
	if !errors.As(err, new(InputError)) || !strings.Contains(seen.last.String(), `"handling.water": the best plan found lasts`) {
		t.Errorf("%v, %v", seen.last, err)
	}
	if written, _ := os.ReadDir(r.Out); len(written) > 0 {
		t.Errorf("wrote %v", written)
	}
}

type lastFinding struct {
	unobserved
	last finding.Finding
}

func (l *lastFinding) Finding(f finding.Finding) { l.last = f }

func TestANodeWithoutAPositionIsUnserved(t *testing.T) {
	c, err := Check(oneTruck(t, `"format": 3`, `"format": 3, "without_position": "leave_out"`, ",10\n", ",10\nLost,,,700,,\n"), false)
	if err != nil || len(c.Shortages) != 1 || len(c.Warnings) != 1 {
		t.Fatalf("%+v, %v", c, err)
	}
	if s := c.Shortages[0]; s.Site != "Lost" || s.Quantity != 700 || s.Location != nil || !strings.Contains(s.Message, "no position") {
		t.Errorf("%+v", s)
	}
}
