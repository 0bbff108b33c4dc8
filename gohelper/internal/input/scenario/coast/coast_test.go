package coast

import (
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

var frame = orb.Bound{Max: orb.Point{10, 10}}

func line(xy ...float64) (points orb.LineString) {
	for p := range slices.Chunk(xy, 2) {
		points = append(points, orb.Point(p))
	}
	return points
}

func TestLandLiesOnTheLeft(t *testing.T) {
	type pieces = []orb.LineString
	island := pieces{line(4, 4, 2, 4, 2, 2), line(2, 2, 4, 2, 4, 4)}
	for name, c := range map[string]struct {
		coast      pieces
		area       float64
		dry, water orb.Point
		gaps       int
	}{
		"an island in two pieces":     {island, 4, orb.Point{3, 3}, orb.Point{5, 5}, 0},
		"a coast, going north":        {pieces{line(7, 0, 7, 10)}, 70, orb.Point{1, 5}, orb.Point{8, 5}, 0},
		"the same, going south":       {append(pieces{line(7, 10, 7, 0)}, island...), 34, orb.Point{8, 5}, orb.Point{1, 5}, 0},
		"a coast that ends short":     {pieces{line(7, 1, 7, 9)}, 70, orb.Point{1, 0.5}, orb.Point{8, 0.5}, 0},
		"a strait":                    {pieces{line(4, 0, 4, 10), line(6, 10, 6, 0)}, 80, orb.Point{9, 5}, orb.Point{5, 5}, 0},
		"a bay":                       {pieces{line(4, 0, 4, 5, 6, 5, 6, 0)}, 90, orb.Point{9, 5}, orb.Point{5, 2}, 0},
		"a coast with a gap":          {pieces{line(7, 0, 7, 5), line(7, 5.1, 7, 10)}, 70, orb.Point{1, 5.05}, orb.Point{8, 5.05}, 1},
		"an inland sea and an island": {append(pieces{line(1, 1, 1, 6, 6, 6, 6, 1, 1, 1)}, island...), 79, orb.Point{3, 3}, orb.Point{5, 5}, 0},
	} {
		land, gaps := Land(c.coast, frame)
		if math.Abs(planar.Area(land)-c.area) > 1e-9 || len(gaps) != c.gaps ||
			!planar.MultiPolygonContains(land, c.dry) || planar.MultiPolygonContains(land, c.water) {
			t.Errorf("%s gives %v, with gaps at %v", name, land, gaps)
		}
	}
}

// FuzzLand holds that any coastline gives closed rings within the frame.
func FuzzLand(f *testing.F) {
	f.Add([]byte{0x11, 0x15, 0x55, 0xff, 0x55, 0x51, 0x11, 0xff, 0x70, 0x7a})
	f.Fuzz(func(t *testing.T, drawing []byte) {
		pieces := []orb.LineString{nil}
		for _, b := range drawing {
			if p := (orb.Point{float64(b >> 4), float64(b & 15)}); frame.Contains(p) {
				pieces[len(pieces)-1] = append(pieces[len(pieces)-1], p)
			} else {
				pieces = append(pieces, nil)
			}
		}
		land, _ := Land(slices.DeleteFunc(pieces, func(l orb.LineString) bool { return len(l) < 2 }), frame)
		for _, ring := range slices.Concat(land...) {
			if !ring.Closed() || frame.Union(ring.Bound()) != frame {
				t.Errorf("unsound ring %v", ring)
			}
		}
	})
}
