package main

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"reliefroute/gohelper/internal/devtools/records"
	"reliefroute/gohelper/internal/devtools/testkit"
)

type closer struct{ closed int }

func (c *closer) Close() error {
	c.closed++
	return nil
}

func TestFollowStopsOnceAtTheTarget(t *testing.T) {
	const events = `{"event":"stage","stage":"solving"}
{"event":"progress","elapsed":0.1,"makespan":null}
{"event":"progress","elapsed":0.2,"makespan":90}
{"event":"progress","elapsed":0.3,"makespan":70}
{"event":"progress","elapsed":0.4,"makespan":70}
{"event":"done","makespan":70}`
	for target, want := range map[float64]int{0: 0, 60: 0, 80: 1} {
		var res result
		var input closer
		res.follow(strings.NewReader(events), time.Now(), target, &input)
		if input.closed != want || res.secondsTo(80) != 0.3 || !math.IsInf(res.secondsTo(60), 1) || res.Solving != 0.4 {
			t.Errorf("target %v: closed %d times, %+v", target, input.closed, res)
		}
	}
}

func TestTablesFromEarlierRuns(t *testing.T) {
	shared := t.TempDir()
	const published = "instance,paper_best,milp,milp_levels,psr_gip_best,psr_gip_mean,paper_continuous,best_known\n" +
		"S1,10,,,,,,9\nS2,20,,,,,,20\nS3,30,,,,,,30\n"
	if err := os.Mkdir(filepath.Join(shared, benchmarkFolder), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(shared, benchmarkFolder, "records.csv"), []byte(published), 0o600); err != nil {
		t.Fatal(err)
	}
	file := filepath.Join(shared, "results.jsonl")
	of := func(name string, seed int) run {
		return run{Instance: name, Solver: "search", Seed: seed, Threads: 2, Limit: 10 * time.Second}
	}
	for _, res := range []result{
		{Run: of("S1", 1), Durations: []float64{99}},
		{Run: of("S1", 1), Durations: []float64{9}},
		{Run: of("S1", 1), Durations: []float64{50}, StoppedAt: 50},
		{Run: of("S1", 2), Durations: []float64{11}},
		{Run: of("S2", 1), Error: "the plan was rejected"},
	} {
		if err := appendResult(file, res); err != nil {
			t.Fatal(err)
		}
	}
	var out strings.Builder
	if err := command([]string{"small", "-tables-only", "-shared", shared, "-results", file}, &out, io.Discard); err == nil {
		t.Error("a rejected plan must fail the command")
	}
	for _, want := range []string{
		"| S1 | 10.000 | 9.000 | 9.000 | 11.000 |", "every seed: 0 of 2 (not S1, S2)", "best seed: 1 of 2 (not S2)",
		"for S2, seed 1: the plan was rejected",
	} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("%q is missing from:\n%s", want, out.String())
		}
	}
}

func TestTheRefereeIsHeeded(t *testing.T) {
	b := bench{options: options{shared: testkit.Shared(t)}}
	empty := filepath.Join(t.TempDir(), "plan.json")
	if err := os.WriteFile(empty, []byte(`{"makespan":0,"routes":[]}`), 0o600); err != nil {
		t.Fatal(err)
	}
	err := b.check(instance{judge: byReferee}, run{}, testkit.Shared(t, benchmarkFolder, "S1"), empty)
	if err == nil || !strings.Contains(err.Error(), "rule 7") {
		t.Errorf("a plan that serves nobody gave %v", err)
	}
}

func TestAClassicIsMadeOnceAndJudgedOnItsOwnTimes(t *testing.T) {
	b := &bench{options: options{shared: testkit.Shared(t), scenarios: t.TempDir(), instances: []string{"shuttle:X-n101-k25"}}}
	instances, err := b.instancesOf(classics)
	if err != nil || len(instances) != 1 || instances[0].BestKnown == 0 {
		t.Fatal(instances, err)
	}
	in := instances[0]
	in.make = func(*bench, string, int) error { return os.ErrExist }
	dir, err := b.place(in, 2)
	if err != nil {
		t.Fatal(err)
	}
	var reference struct {
		Format   int              `json:"format"`
		Makespan float64          `json:"makespan"`
		Routes   []map[string]any `json:"routes"`
	}
	if err := readJSON(filepath.Join(dir, "reference.json"), &reference); err != nil {
		t.Fatal(err)
	}
	verdict := func() error {
		path := filepath.Join(t.TempDir(), "plan.json")
		text, _ := json.Marshal(reference)
		if err := os.WriteFile(path, text, 0o600); err != nil {
			t.Fatal(err)
		}
		return b.check(in, run{}, dir, path)
	}
	if reference.Format = 1; verdict() != nil {
		t.Error(verdict())
	}
	if reference.Routes[0]["duration"] = 1; !strings.Contains(fmt.Sprint(verdict()), "rule 2") {
		t.Errorf("a plan that is home too soon gave %v", verdict())
	}
}

func TestClassicsAreSummedUpInTwoParts(t *testing.T) {
	of := func(name string, durations ...float64) row {
		in := instance{Record: records.Record{Instance: name, BestKnown: 100}, objective: "total"}
		return row{in, [][]result{{{Run: run{Objective: "total"}, Durations: durations}}}}
	}
	got := summariseClassics([]row{of("total:X-n101-k25", 60, 41), of("total:X-n401-k29", 103), of("total:X-n200-k36", 108)})
	if want := "| `total` | +2.00% | +3.00% | +8.00% | +8.00% | +4.00% | – |"; !strings.Contains(got, want) {
		t.Errorf("%q is missing from:\n%s", want, got)
	}
}
