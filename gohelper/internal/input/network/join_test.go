package network_test

import (
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/input/scenario"
)

func TestJoining(t *testing.T) {
	street := road(0, 0, 2000, 0)
	for _, c := range []struct {
		name        string
		lines       lines
		crossings   bool
		tolerance   float64
		there, back float64
	}{
		{"a crossing is no junction by default", lines{street, road(1000, -1000, 1000, 1000)}, false, 0, never, never},
		{"a crossing", lines{street, road(1000, -1000, 1000, 1000)}, true, 0, 2, 2},
		{"a crossing keeps a street one-way", lines{street, oneWay(1000, -1000, 1000, 1000)}, true, 0, 2, never},
		{"three lines cross at one point", lines{street, road(1000, -1000, 1000, 1000), road(0, -1000, 2000, 1000)}, true, 0, 2, 2},
		{"an end on a line", lines{street, road(1000, 0, 1000, 1000)}, true, 0, 2, 2},
		{"an end on a line but for rounding", lines{street, road(1000, 0.0001, 1000, 1000)}, true, 0, 2, 2},
		{"lines that overlap", lines{road(0, 0, 700, 0), road(300, 0, 1000, 0, 1000, 1000)}, true, 0, 2, 2},
		{"a line that crosses itself", lines{road(0, 0, 2000, 0, 2000, -1000, 1000, -1000, 1000, 1000)}, true, 0, 2, 2},
		{"a bridge", lines{street, bridge(1000, -1000, 1000, 1000)}, true, 1, never, never},
		{"a bridge with a vertex over the road's", lines{road(0, 0, 1000, 0, 2000, 0), bridge(1000, -1000, 1000, 0, 1000, 1000)}, true, 1, never, never},
		{"a bridge over the joint of two lines", lines{road(0, 0, 1000, 0), road(1000, 0, 2000, 0), bridge(1000, -1000, 1000, 1000)}, true, 1, never, never},
		{"a dead end under a bridge", lines{road(0, 0, 999.8, 0), bridge(1000, -1000, 1000, 1000)}, true, 1, never, never},
		{"a bridge joins its approach", lines{road(0, 0, 1000, 0), bridge(1000, 0, 1000, 1000)}, true, 0, 2, 2},
		{"a bridge just misses its approach", lines{road(0, 0, 1000, 0), bridge(1000, 0.3, 1000, 1000)}, false, 0.5, 2, 2},
		{"ends miss without a tolerance", lines{road(0, 0, 1000, 0), road(1000, 0.05, 1000, 1000)}, false, 0, never, never},
		{"ends miss within the tolerance", lines{road(0, 0, 1000, 0), road(1000, 0.05, 1000, 1000)}, false, 0.1, 2, 2},
		{"ends miss beyond the tolerance", lines{road(0, 0, 1000, 0), road(1000, 0.2, 1000, 1000)}, false, 0.1, never, never},
		{"an end falls short of a line", lines{street, road(1000, 0.3, 1000, 1000)}, false, 0.5, 2, 2},
		{"an end overshoots a line", lines{street, road(1000, -0.3, 1000, 1000)}, false, 0.5, 2.0006, 2.0006},
		{"a tolerance does not undo short one-way lines", lines{road(0, 0, 997, 0), oneWay(997, 0, 1000, 0), road(1000, 0, 1000, 1000)}, false, 5, 2, never},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := town(points(0, 0, 1000, 1000), c.lines...)
			s.Networks[0].JoinCrossings, s.Networks[0].Tolerance = c.crossings, c.tolerance
			wantRoundTrip(t, s, c.there, c.back)
		})
	}
}

func TestAnUnnodedLayerGetsAWarningThatShowsWhere(t *testing.T) {
	for _, c := range []struct {
		other         scenario.Line
		remedy, place string
	}{
		{road(1000, -1000, 1000, 1000), `Set "join": "crossings"`, "roads.geojson, feature 1: meets feature 2"},
		{road(1000, 0.05, 1000, 1000), `Set "tolerance": 1`, "roads.geojson, feature 2: ends 5 cm from feature 1"},
	} {
		s := town(points(0, 0, 1000, 1000), road(0, 0, 2000, 0), c.other)
		wantWarning(t, s, c.remedy)
		_, warnings := build(t, s)
		if found := containing(warnings, c.place); len(found) != 1 || geometry.Metres(orb.Point(*found[0].Location), points(1000, 0)[0]) > 0.1 {
			t.Errorf("%q is not shown at its place: %v", c.place, warnings)
		}
		s.Networks[0].JoinCrossings, s.Networks[0].Tolerance = true, 1
		wantWarning(t, s, "")
	}
}

func TestWhichLargeLayersLookUnnoded(t *testing.T) {
	var comb, strokes lines // a street with 100 side streets, and 100 lines that cross one side street each
	for x := 0.0; x < 10_000; x += 100 {
		comb = append(comb, road(x, 0, x+100, 0), road(x, 0, x, 2000))
		strokes = append(strokes, road(x-20, 1000, x+20, 1000))
	}
	crossing := road(9850, 1500, 14_000, 1500)
	for _, c := range []struct {
		name  string
		lines lines
		sites []orb.Point
		want  int
	}{
		{"one overpass", append(lines{crossing}, comb...), points(0, 0, 5000, 0), 0},
		{"one crossing that parts the sites", append(lines{crossing}, comb...), points(0, 0, 14_000, 1500), 1},
		{"many crossings", slices.Concat(comb, strokes), points(0, 0, 5000, 0), 1},
	} {
		if _, warnings := build(t, town(c.sites, c.lines...)); len(containing(warnings, "un-noded")) != c.want || len(warnings) > 11 {
			t.Errorf("%s: %v", c.name, warnings)
		}
	}
}
