package main

import (
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"reliefroute/gohelper/internal/testkit"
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
	err := b.check(instance{folder: benchmarkFolder}, run{}, testkit.Shared(t, benchmarkFolder, "S1"), empty)
	if err == nil || !strings.Contains(err.Error(), "rule 7") {
		t.Errorf("a plan that serves nobody gave %v", err)
	}
}
