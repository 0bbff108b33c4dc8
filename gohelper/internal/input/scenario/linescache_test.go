package scenario_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/support/cache"
)

// gridTown has 5,100 streets, with gates and a turn restriction, in a file that is large enough to be cached.
func gridTown(t *testing.T) folder {
	const side, block = 51, 0.0004
	at := func(x, y int) string {
		return fmt.Sprintf("[%.4f, %.4f]", 14.005+block*float64(x), 36+block*float64(y))
	}
	features := []string{
		`"barrier": "bollard"`, geometry("Point", at(20, 25)), `"ford": "yes"`, geometry("Point", at(22, 25)), `"highway": "primary"`, "null",
		`"type": "restriction", "restriction": "no_straight_on"`, geometry("LineString", "["+at(29, 25)+","+at(30, 25)+","+at(31, 25)+"]"),
	}
	for a := range side {
		for b := range side - 1 {
			tags := fmt.Sprintf(`"highway": "primary", "maxspeed": %d, "name": "Street %d", "note": "%s"`, 20+(7*a+3*b)%40, a, strings.Repeat("x", 80))
			features = append(features, tags, geometry("LineString", "["+at(a, b)+","+at(a, b+1)+"]"), tags, geometry("LineString", "["+at(b, a)+","+at(b+1, a)+"]"))
		}
	}
	return tagged(t, "").inFormat3().write("roads.geojson", collection(features...)).write("closed.geojson", collection()).
		replace(document, `"depots":`, `"hazards": "closed.geojson", "depots":`)
}

// outcome spells out all that is made of a scenario's roads.
func (f folder) outcome(t *testing.T) string {
	s, found := scenario.Read(f.dir)
	travel, warnings, err := network.Build(t.Context(), s, 2)
	must(t, err)
	return fmt.Sprint(meaning(s), found, warnings, travel.Times()[0].Row(0), travel.Paths([]network.Leg{{To: 2}, {From: 2}}))
}

func TestTheCacheNeverChangesAResult(t *testing.T) {
	dir := t.TempDir()
	t.Cleanup(func() { cache.Use("") })
	entries := func() []string {
		names, err := filepath.Glob(filepath.Join(dir, "*"))
		must(t, err)
		return names
	}
	f, last := gridTown(t), ""
	for _, step := range []struct {
		name    string
		change  func()
		entries int
	}{
		{"at first", func() {}, 6}, // the lines, their mesh, its pieces, its tiles, the graph and the times
		{"a site moves", func() { f.replace("needs.csv", "14.02,", "14.0213,") }, 8},
		{"another speed", func() { f.replace(document, `"speed": 60`, `"speed": 45`) }, 11},
		{"other tags of the same size", func() { f.replace("roads.geojson", `"maxspeed": 5`, `"maxspeed": 1`) }, 15},
		{"a barrier goes", func() { f.replace("roads.geojson", `"bollard"`, `"gate", "ford": "yes"`) }, 21},
		{"a closure", func() {
			f.write("closed.geojson", collection("", geometry("LineString", "[[14.0152, 36.005], [14.0152, 36.015]]")))
		}, 23},
	} {
		step.change()
		cache.Use("")
		want := f.outcome(t)
		cache.Use(dir)
		first, second := f.outcome(t), f.outcome(t)
		if first != want || second != want || want == last || len(entries()) != step.entries {
			t.Errorf("%s: the cache changes the result, the step changes nothing (%t), or there are %d entries", step.name, want == last, len(entries()))
		}
		last = want
	}
	for _, name := range entries() {
		content, err := os.ReadFile(name)
		must(t, err)
		content[len(content)/2] ^= 1
		must(t, os.WriteFile(name, content, 0o600))
	}
	if f.outcome(t) != last {
		t.Error("damage changes the result")
	}
}
