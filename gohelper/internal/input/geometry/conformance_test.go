package geometry_test

// These tests hold both builds to the same answers. Run them with and without -tags geos.

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"reliefroute/gohelper/internal/input/geometry"
)

func points(xy ...float64) []orb.Point {
	var out []orb.Point
	for pair := range slices.Chunk(xy, 2) {
		out = append(out, orb.Point(pair))
	}
	return out
}

func ring(xy ...float64) orb.Ring { return append(points(xy...), orb.Point(xy[:2])) }

func box(west, south, east, north float64) orb.Ring {
	return ring(west, south, east, south, east, north, west, north)
}

func newArea(t *testing.T, polygon orb.Polygon) *geometry.Area {
	t.Helper()
	area, err := geometry.NewArea(polygon)
	if err != nil {
		t.Fatal(err)
	}
	return area
}

func TestTouches(t *testing.T) {
	type segments = [][4]float64
	for _, c := range []struct {
		name          string
		polygon       orb.Polygon
		touch, passBy segments
	}{
		{"square", orb.Polygon{box(0, 0, 8, 8)},
			segments{{1, 1, 2, 2}, {-1, 4, 9, 4}, {-1, 0, 9, 0}, {2, 8, 3, 8}, {-1, 1, 1, -1}, {8, 4, 9, 4}, {4, 4, 4, 4}, {8, 8, 8, 8}},
			segments{{-1, 0.5, 0.5, -1}, {9, 0, 9, 8}, {9, 0, 10, 0}, {9, 9, 9, 9}}},
		{"hole", orb.Polygon{box(0, 0, 8, 8), box(2, 2, 6, 6)},
			segments{{1, 1, 1, 7}, {3, 3, 7, 3}, {3, 3, 6, 3}, {3, 2, 4, 2}}, segments{{3, 3, 5, 5}}},
		{"bow tie", orb.Polygon{ring(0, 0, 8, 8, 8, 0, 0, 8)},
			segments{{1, 3, 1, 5}, {7, 3, 7, 5}, {4, 1, 4, 7}}, segments{{3, 1, 5, 1}, {3, 7, 5, 7}}},
		{"star, whose middle is wound around twice", orb.Polygon{ring(0, 10, 6, -8, -10, 3, 10, 3, -6, -8)},
			segments{{0, 0, 1, 0}, {0, 6, 0, 7}}, segments{{0, -6, 0, -7}}},
		{"ring drawn twice", orb.Polygon{append(box(0, 0, 8, 8), box(0, 0, 8, 8)...)}, segments{{1, 1, 2, 2}}, segments{{9, 0, 9, 8}}},
		{"ring that touches itself around a hole", orb.Polygon{ring(0, 0, 4, 0, 2, 4, 6, 4, 4, 0, 8, 0, 8, 8, 0, 8)},
			segments{{1, 6, 7, 6}}, segments{{4, 2, 4, 3}}},
		{"spike", orb.Polygon{ring(0, 0, 4, 0, 4, 2, 9, 2, 4, 2, 4, 4, 0, 4)}, segments{{7, 1, 7, 3}}, segments{{5, 3, 7, 3}}},
		{"hole that sticks out", orb.Polygon{box(0, 0, 8, 8), box(6, 2, 12, 6)},
			segments{{5, 4, 7, 4}}, segments{{7, 4, 9, 4}, {10, 4, 10, 7}}},
		{"holes that overlap", orb.Polygon{box(0, 0, 8, 8), box(1, 1, 5, 5), box(3, 3, 7, 7)},
			segments{{6, 1, 7, 2}}, segments{{2, 2.5, 6, 6.5}, {3.5, 4, 4.5, 4}}},
		{"flat hole", orb.Polygon{box(0, 0, 8, 8), ring(2, 2, 6, 6)}, segments{{3, 3, 4, 4}}, segments{{9, 0, 9, 8}}},
		{"ring with no area", orb.Polygon{ring(0, 0, 8, 8)}, segments{{0, 8, 8, 0}}, segments{{0, 1, 1, 2}}},
		{"ring of one point", orb.Polygon{ring(4, 4, 4, 4, 4, 4)}, segments{{0, 0, 8, 8}}, segments{{0, 1, 8, 8}}},
		{"no ring", nil, nil, segments{{-1, -1, 1, 1}}},
	} {
		area := newArea(t, c.polygon)
		for i, s := range slices.Concat(c.touch, c.passBy) {
			a, b, want := orb.Point(s[:2]), orb.Point(s[2:]), i < len(c.touch)
			if area.Touches(a, b) != want || area.Touches(b, a) != want {
				t.Errorf("%s, segment %v: want %v", c.name, s, want)
			}
		}
	}
}

// windsAround adds up the angles that a ring's edges take as seen from a point.
func windsAround(r orb.Ring, p orb.Point) bool {
	total := 0.0
	for i := 1; i < len(r); i++ {
		total += math.Remainder(math.Atan2(r[i][1]-p[1], r[i][0]-p[0])-math.Atan2(r[i-1][1]-p[1], r[i-1][0]-p[0]), 2*math.Pi)
	}
	return math.Abs(total) > math.Pi
}

func TestScribbledPolygonsCoverWhatTheirRingsWindAround(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	scribble := func(corners int) orb.Ring {
		xy := make([]float64, 2*corners)
		for i := range xy {
			xy[i] = random.Float64()
		}
		return ring(xy...)
	}
	for range 200 {
		polygon := orb.Polygon{scribble(3 + random.IntN(12)), scribble(3 + random.IntN(4))}
		area := newArea(t, polygon)
		for _, p := range scribble(30) {
			want := windsAround(polygon[0], p) && !windsAround(polygon[1], p)
			if area.Touches(p, orb.Point{p[0] + 1e-9, p[1]}) != want {
				t.Fatalf("%v in %v: want %v", p, polygon, want)
			}
		}
	}
}

func TestCrossing(t *testing.T) {
	for name, c := range map[string]struct{ ends, want []orb.Point }{
		"across":          {points(0, 0, 4, 4, 0, 2, 6, 0), points(1.5, 1.5)},
		"end on a line":   {points(0, 0, 4, 0, 1, 0, 1, 3), points(1, 0)},
		"end to end":      {points(0, 0, 4, 0, 4, 0, 5, 3), points(4, 0)},
		"short of a line": {points(0, 0, 4, 0, 1, 1e-9, 1, 3), nil},
		"past the end":    {points(0, 0, 4, 0, 5, -1, 5, 1), nil},
		"parallel":        {points(0, 0, 4, 4, 1, 0, 5, 4), nil},
		"overlapping":     {points(0, 0, 4, 4, 2, 2, 6, 6), nil},
	} {
		p, ok := geometry.Crossing(c.ends[0], c.ends[1], c.ends[2], c.ends[3])
		if ok != (c.want != nil) || ok && planar.Distance(p, c.want[0]) > 1e-12 {
			t.Errorf("%s: got %v, %v", name, p, ok)
		}
	}
}

func TestUnwrapPolygon(t *testing.T) {
	for name, c := range map[string]struct {
		polygon  orb.Polygon
		meridian float64
		in, out  []orb.Point
	}{
		"over the antimeridian": {orb.Polygon{box(178, 0, -178, 4), box(-179.5, 1, -179, 3)}, 179, points(179, 2, 181.5, 2), points(177, 2, 180.7, 2)},
		"beyond it":             {orb.Polygon{box(-180, 0, -178, 4)}, 179, points(181, 2), points(179, 2)},
		"on the far side":       {orb.Polygon{box(178, 0, -178, 4)}, 0, points(179, 2, -179, 2), points(0, 2)},
		"all around the earth":  {orb.Polygon{box(-180, 0, 180, 4)}, 179, points(179, 2, 181, 2), points(179, 5)},
	} {
		for i, p := range slices.Concat(c.in, c.out) {
			covers := func(polygon orb.Polygon) bool { return newArea(t, polygon).Touches(p, p) }
			if want := i < len(c.in); slices.ContainsFunc(geometry.UnwrapPolygon(c.polygon, c.meridian), covers) != want {
				t.Errorf("%s, %v: want %v", name, p, want)
			}
		}
	}
}
