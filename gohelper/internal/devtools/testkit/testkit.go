// Package testkit gives tests the benchmarks and the referee in ../shared, and skips them where that is absent.
package testkit

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/devtools/records"
	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/support/atomicfile"
)

// Shared returns a path under the folder ../shared beside the repository.
func Shared(t testing.TB, elem ...string) string {
	t.Helper()
	root, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for !exists(filepath.Join(root, "go.mod")) && root != filepath.Dir(root) {
		root = filepath.Dir(root)
	}
	shared := filepath.Join(root, "..", "shared")
	if !exists(shared) {
		t.Skipf("needs the shared material in %s", shared)
	}
	return filepath.Join(append([]string{shared}, elem...)...)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// Records returns the published makespans of all benchmarks.
func Records(t testing.TB) []records.Record {
	t.Helper()
	all, err := records.Read(Shared(t, "benchmarks"))
	if err != nil {
		t.Fatal(err)
	}
	return all
}

// Benchmarks returns the names of all benchmarks.
func Benchmarks(t testing.TB) []string {
	t.Helper()
	var names []string
	for _, r := range Records(t) {
		names = append(names, r.Instance)
	}
	return names
}

// Read returns the unallocated problem of a scenario or of benchmark tables, and its travel times.
func Read(t testing.TB, path string) (*problem.Problem, *network.Travel) {
	t.Helper()
	s, findings := scenario.Read(path)
	if s == nil {
		t.Fatalf("reading %s: %v", path, findings)
	}
	travel, findings, err := network.Build(t.Context(), s, runtime.NumCPU())
	if err != nil || travel == nil {
		t.Fatalf("travel times of %s: %v %v", path, err, findings)
	}
	return travel.Problem(s), travel
}

// FromFiles returns the unallocated problem of a scenario's files.
func FromFiles(t testing.TB, files map[string][]byte) *problem.Problem {
	t.Helper()
	dir := t.TempDir()
	if err := atomicfile.WriteAll(dir, files); err != nil {
		t.Fatal(err)
	}
	p, _ := Read(t, dir)
	return p
}

// Large returns the unallocated problem of a generated scenario.
func Large(t testing.TB, size generate.Size, seed uint64) *problem.Problem {
	t.Helper()
	files, err := generate.Large(size, seed)
	if err != nil {
		t.Fatal(err)
	}
	return FromFiles(t, files)
}

// LargeDays is Large with rules 12 to 16.
func LargeDays(t testing.TB, size generate.Size, seed uint64) *problem.Problem {
	t.Helper()
	files, err := generate.LargeDays(size, seed)
	if err != nil {
		t.Fatal(err)
	}
	return FromFiles(t, files)
}

// Benchmark returns a benchmark, allocated in whole units.
func Benchmark(t testing.TB, name string) *problem.Problem {
	t.Helper()
	p, travel := Read(t, Shared(t, "benchmarks", name))
	served, unserved := allocate.Allocate(p, travel)
	if len(unserved) > 0 {
		t.Fatalf("%s is not fully served: %+v", name, unserved[0])
	}
	return served
}

// Referee fails the test unless the referee approves the plan for the benchmark.
func Referee(t testing.TB, name string, p *problem.Problem, pl plan.Plan) {
	t.Helper()
	document, err := json.Marshal(planfile.New(p, pl, nil))
	if err != nil {
		t.Fatal(err)
	}
	file := filepath.Join(t.TempDir(), "plan.json")
	if err := os.WriteFile(file, document, 0o600); err != nil {
		t.Fatal(err)
	}
	args := []string{Shared(t, "referee"), Shared(t, "benchmarks", name), file}
	if p.Continuous {
		args = append(args, "--continuous")
	}
	if verdict, err := exec.CommandContext(t.Context(), "python3", args...).CombinedOutput(); err != nil {
		t.Errorf("the referee rejects the plan for %s (%v):\n%s", name, err, verdict)
	}
}
