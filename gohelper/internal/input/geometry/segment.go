package geometry

import (
	"math"

	"github.com/paulmach/orb"
)

// CrossingShare returns where two segments meet, as a share of the way from a to b. Parallel segments do not.
// Unlike Crossing, it rounds alike in both builds.
func CrossingShare(a, b, c, d orb.Point) (float64, bool) {
	fromA, fromB := Side(c, d, a), Side(c, d, b)
	if fromA == fromB || fromA*fromB > 0 || Side(a, b, c)*Side(a, b, d) > 0 {
		return 0, false
	}
	return fromA / (fromA - fromB), true
}

// Nearest returns where a segment of a flat map comes nearest to p, as a share of the way from a to b, and how near.
func Nearest(p, a, b orb.Point) (share, distance float64) {
	x, y, dx, dy := a[0]-p[0], a[1]-p[1], b[0]-a[0], b[1]-a[1]
	if squared := dx*dx + dy*dy; squared > 0 {
		share = min(max(-(x*dx+y*dy)/squared, 0), 1)
	}
	x, y = x+share*dx, y+share*dy
	return share, math.Sqrt(x*x + y*y)
}

// Side is positive if p is left of the line from a to b, negative if right, and 0 on it.
// The conversions forbid fused multiplication, with which some processors would miss an exact 0.
func Side(a, b, p orb.Point) float64 {
	return float64((b[0]-a[0])*(p[1]-a[1])) - float64((b[1]-a[1])*(p[0]-a[0]))
}
