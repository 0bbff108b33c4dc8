package output_test

import (
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/output/handout"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/search"
	"reliefroute/gohelper/internal/solving/solver"
)

func benchmarkFiles(b *testing.B, s *scenario.Scenario) {
	r := planned(b, s)
	served, _ := allocate.Allocate(r.Problem, r.Travel)
	options := solver.Options{Objective: plan.Cascade, Iterations: 100, Threads: 1, Progress: func(solver.Progress) {}}
	solved, err := search.Solve(b.Context(), served, options)
	if err != nil {
		b.Fatal(err)
	}
	r.Plan = solved.Plan
	stops := 0
	for _, route := range r.Plan.Routes {
		stops += len(route.Stops)
	}
	b.Run("results", func(b *testing.B) {
		for b.Loop() {
			b.ReportMetric(float64(len(filesOf(b, r)["report.html"]))/1e6, "report-MB")
		}
		b.ReportMetric(float64(stops), "stops")
	})
	b.Run("handouts", func(b *testing.B) {
		for b.Loop() {
			b.ReportMetric(float64(len(handedOut(b, r, handout.Choice{}))), "files")
		}
	})
}

func BenchmarkFilesOf1000Nodes(b *testing.B) {
	files, err := generate.Large(generate.Size{Nodes: 1000, Vehicles: 150, Ports: 16, Cargo: 5}, 1)
	if err != nil {
		b.Fatal(err)
	}
	benchmarkFiles(b, readFiles(b, files))
}

func BenchmarkFilesOfPorto(b *testing.B) {
	s, findings := scenario.Read(testkit.Shared(b, "scenarios", "porto"))
	if s == nil {
		b.Fatal(findings)
	}
	benchmarkFiles(b, s)
}
