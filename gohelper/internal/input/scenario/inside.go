package scenario

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// innerPoint returns the centroid of an area's largest part or, where that lies outside it,
// the middle of its widest stretch at that latitude.
func innerPoint(area orb.MultiPolygon) orb.Point {
	for _, polygon := range area {
		unwrap(polygon)
	}
	largest := slices.MaxFunc(area, func(a, b orb.Polygon) int { return cmp.Compare(planar.Area(a), planar.Area(b)) })
	centre, size := planar.CentroidArea(largest)
	if size == 0 || !largest.Bound().Contains(centre) { // its edges cross
		centre = largest.Bound().Center()
	}
	if planar.PolygonContains(largest, centre) {
		return centre
	}
	var crossings []float64
	for _, ring := range largest {
		for i, b := range ring[1:] {
			if a := ring[i]; (a[1] > centre[1]) != (b[1] > centre[1]) {
				crossings = append(crossings, a[0]+(b[0]-a[0])*(centre[1]-a[1])/(b[1]-a[1]))
			}
		}
	}
	slices.Sort(crossings)
	widest := 0.0
	for i := 0; i+1 < len(crossings); i += 2 {
		if width := crossings[i+1] - crossings[i]; width > widest {
			widest, centre[0] = width, crossings[i]+width/2
		}
	}
	return centre
}

// unwrap moves the corners of a polygon that lies across the antimeridian to one side of it.
func unwrap(polygon orb.Polygon) {
	if b := polygon.Bound(); b.Max[0]-b.Min[0] <= 180 || math.Max(-b.Min[0], b.Max[0]) > 180 {
		return
	}
	for _, ring := range polygon {
		for i := range ring {
			ring[i][0] = math.Mod(ring[i][0]+360, 360)
		}
	}
}
