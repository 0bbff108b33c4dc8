package network_test

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
)

func readShared(t testing.TB, name string) *scenario.Scenario {
	t.Helper()
	s, findings := scenario.Read(testkit.Shared(t, "scenarios", name))
	if s == nil {
		t.Fatal(findings)
	}
	return s
}

// expectedMinutes reads the times that an independent program found.
func expectedMinutes(t *testing.T, name string, s *scenario.Scenario) map[network.Leg]float64 {
	t.Helper()
	file, err := os.Open(filepath.Join(testkit.Shared(t, "scenarios", name), "expected_minutes.csv"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	kinds, sites := map[string]int{}, map[string]int{}
	for i, kind := range s.VehicleTypes {
		kinds[kind.ID] = i
	}
	for i, site := range s.Sites {
		sites[site.ID] = i
	}
	expected := map[network.Leg]float64{}
	for _, row := range rows[1:] {
		leg := network.Leg{VehicleType: kinds[row[0]], From: sites[row[1]], To: sites[row[2]]}
		if expected[leg], err = strconv.ParseFloat(row[3], 64); err != nil {
			t.Fatal(err)
		}
	}
	return expected
}

func TestRealMapsGiveTheExpectedMinutes(t *testing.T) {
	for _, c := range []struct {
		name                      string
		relative, absolute, share float64
	}{
		{"malta", 0.03, 0.5, 0.9},
		{"porto-alegre", 0.005, 0.02, 0.95},
		{"porto", 0.001, 0.00005, 1}, // the file has four decimals
	} {
		t.Run(c.name, func(t *testing.T) {
			s := readShared(t, c.name)
			travel, warnings := build(t, s)
			times, expected := travel.Times(), expectedMinutes(t, c.name, s)
			within, origins := 0, map[int]bool{}
			for leg, want := range expected {
				origins[leg.From] = true
				if math.Abs(times[leg.VehicleType].At(leg.From, leg.To)-want) <= c.relative*want+c.absolute {
					within++
				}
			}
			t.Logf("%d of %d times are within the tolerance", within, len(expected))
			if float64(within) < c.share*float64(len(expected)) {
				t.Errorf("fewer than %.0f%% are", 100*c.share)
			}
			for _, leg := range travelledLegs(travel, len(s.Sites)) {
				if _, ok := expected[leg]; !ok && origins[leg.From] {
					t.Errorf("%s has a time from %s to %s", s.VehicleTypes[leg.VehicleType].ID, s.Sites[leg.From].ID, s.Sites[leg.To].ID)
				}
			}
			if found := containing(warnings, "un-noded"); len(found) > 0 {
				t.Errorf("a sound layer is called un-noded: %v", found)
			}
		})
	}
}

func TestNoRoadPathInPortoAlegreUsesAClosedLine(t *testing.T) {
	s := readShared(t, "porto-alegre")
	travel, _ := build(t, s)
	closed := map[[2]orb.Point]bool{}
	for _, c := range travel.ClosedLines() {
		for i := 1; i < len(c.Line); i++ {
			closed[[2]orb.Point{c.Line[i-1], c.Line[i]}], closed[[2]orb.Point{c.Line[i], c.Line[i-1]}] = true, true
		}
	}
	closedSteps := func(travel *network.Travel) (count int) {
		legs := travelledLegs(travel, len(s.Sites))
		for i, path := range travel.Paths(legs) {
			for j := 1; j < len(path.Line) && s.VehicleTypes[legs[i].VehicleType].ID != "boat"; j++ {
				if closed[[2]orb.Point{path.Line[j-1], path.Line[j]}] {
					count++
				}
			}
		}
		return count
	}
	if count := closedSteps(travel); count > 0 {
		t.Errorf("road paths use closed segments %d times", count)
	}
	dry := *s
	dry.Hazards = nil
	if before, _ := build(t, &dry); closedSteps(before) == 0 {
		t.Error("paths before the flood use no closed segment either, so this test shows nothing")
	}
}

func BenchmarkPorto(b *testing.B) {
	s := readShared(b, "porto")
	b.ReportAllocs()
	for b.Loop() {
		build(b, s)
	}
}
