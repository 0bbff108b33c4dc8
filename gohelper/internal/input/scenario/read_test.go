package scenario_test

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/problem"
)

func TestReadScenario(t *testing.T) {
	s := copyOf(t, "valley").read()
	expect(t, s.StartTime, "2026-03-14 06:00:00 +0000 UTC")
	expectEqual(t, s.Cargo, []problem.Cargo{{ID: "water", Weight: 100, Volume: 0.5}, {ID: "evacuees_walking", Pickup: true, Weight: 80, Volume: 1}})
	expectEqual(t, s.VehicleTypes, []scenario.VehicleType{
		{Networks: []int{0}, Speed: 60, VehicleType: problem.VehicleType{
			ID: "truck", MaxWeight: 5000, MaxVolume: math.Inf(1), Returns: true, Handling: []float64{0.5, 0.25},
		}},
		{Networks: []int{1, 2}, Speed: 20, VehicleType: problem.VehicleType{
			ID: "boat", MaxWeight: math.Inf(1), MaxVolume: 8, Start: 15, Handling: []float64{1, -1},
		}},
	})
	for i, want := range []string{
		"[D1 depot [0 0] false 0  depots.geojson [14.01 36.01] [] [2 0]]",
		"[D2 depot [0 0] false 0  depots.geojson [14.03 36.02] [1] [0 1]]",
		"[W1 warehouse [2000 0] false 0 Dépôt du pont warehouses.geojson [14.02 36.01] [] []]",
		"[N1 node [1200 5] false 2 Forêt nodes.csv [14.015 36.01] [] []]",
		"[7 node [3 0] true 0 Mill nodes.csv [14.04 36.025] [1] []]",
		"[P1 port [1 0] false 0  ports.geojson [14.03 36.01] [0 1] []]",
		"[R1 relief centre [0 40] false 0  relief_centres.geojson [14.02 36.02] [] []]",
	} {
		site := s.Sites[i]
		expect(t, []any{site.ID, site.Kind, site.Quantity, site.Simultaneous, site.Priority, site.Name, site.File, site.Point, site.Networks, site.Vehicles}, want)
	}
	expect(t, len(s.Sites), "7")
	roads := s.Networks[0]
	expect(t, []any{roads.Speed, roads.Snap, roads.JoinCrossings, roads.Tolerance}, "[35 500 true 0.5]")
	var lines []any
	for _, l := range roads.Lines {
		lines = append(lines, []any{l.Points, l.Speed, l.Feature, l.Level, l.Direction, l.HazardExempt})
	}
	expect(t, lines, "[[[[14.01 36.01] [14.02 36.01] [14.03 36.01]] 50 1 0 1 false] [[[14.02 36.01] [14.02 36.02]] 0 2 1 0 true]]")
	expect(t, s.Networks[1].Pairs, "[{1 5 4.5 1100} {5 4 NaN 1900} {4 1 6 NaN}]")
	expect(t, []any{s.Networks[2].Kind == scenario.DirectNetwork, s.Networks[2].ListedOnly}, "[true true]")
	h := s.Hazards[0]
	expect(t, []any{len(s.Hazards), h.Name, h.File, h.Area, h.SpeedFactor, h.Networks}, "[1 Ford flood.geojson [[[[14.024 36.005] [14.026 36.005] [14.026 36.015] [14.024 36.005]]]] 0.5 [0]]")
	expect(t, len(s.Inputs), "9")
}

func TestReadTables(t *testing.T) {
	s := copyOf(t, "tables").read()
	expect(t, s.Schematic, "true")
	expectEqual(t, s.VehicleTypes, []scenario.VehicleType{{Networks: []int{0}, Speed: 1.725, VehicleType: problem.VehicleType{
		ID: "Cart", MaxWeight: 1500, MaxVolume: 6.5, Returns: true, Start: 3, Handling: []float64{0.2, -1},
	}}})
	expectEqual(t, s.Sites[1].Site, problem.Site{ID: "S", Kind: problem.Warehouse, Quantity: []float64{30, 0}})
	expectEqual(t, s.Sites[2].Site, problem.Site{ID: "A", Kind: problem.Node, Quantity: []float64{7, 0}, Simultaneous: true})
	expect(t, []any{s.Sites[0].Vehicles, s.Sites[2].Point}, "[[2] [4.5 120]]")
	pairs := s.Networks[0].Pairs
	expect(t, len(pairs), "3")
	for i, want := range []float64{2, 4, 6} {
		if minutes := pairs[i].Metres / 1000 / s.VehicleTypes[0].Speed * 60; math.Abs(minutes-want) > 1e-12 {
			t.Errorf("pair %d takes %v minutes, want distance ÷ speed = %v", i, minutes, want)
		}
	}
}

func TestPathMayBeAFileOfTheScenario(t *testing.T) {
	for name, file := range map[string]string{"valley": document, "tables": vehicleTable} {
		f := copyOf(t, name)
		s, found := scenario.Read(f.path(file))
		expectFindings(t, found, nil)
		expectSame(t, s, f.read())
	}
}

func TestWrongPaths(t *testing.T) {
	f := copyOf(t, "valley")
	for path, want := range map[string]string{
		t.TempDir():             "neither a scenario.json nor benchmark tables",
		f.path("scenario.jsn"):  `did you mean "scenario.json"?`,
		f.path("roads.geojson"): "this is not a scenario",
		f.path("nodes.csv"):     "this is not a scenario",
	} {
		_, found := scenario.Read(path)
		expectFindings(t, found, []string{want})
	}
}

func TestFileNamesFromOtherSystems(t *testing.T) {
	f := copyOf(t, "valley")
	want := f.read()
	must(t, os.Mkdir(f.path("Donne\u0301es (2)"), 0o700))
	must(t, os.Rename(f.path("nodes.csv"), f.path("Donne\u0301es (2)/Nodes.CSV")))
	f.replace(document, "nodes.csv", `données (2)\\nodes.csv`)
	must(t, os.Rename(f.path(document), f.path("Scenario.JSON")))
	expectSame(t, f.read(), want)
}

func TestSharedInputHasNoFindings(t *testing.T) {
	paths, err := filepath.Glob(testkit.Shared(t, "scenarios", "*"))
	must(t, err)
	for _, name := range testkit.Benchmarks(t) {
		paths = append(paths, testkit.Shared(t, "benchmarks", name))
	}
	for _, path := range paths {
		var warnings []string
		if filepath.Base(path) == "I1" {
			warnings = []string{"another value for the same pair"}
		}
		// The real maps hold some lines that format 2 would leave out.
		_, found := scenario.Read(path)
		expectFindings(t, slices.DeleteFunc(found, func(f finding.Finding) bool { return strings.HasPrefix(f.Message, "in format 1 vehicles") }), warnings)
	}
}
