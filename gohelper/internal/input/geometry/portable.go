//go:build !geos

package geometry

import "github.com/paulmach/orb"

// Crossing returns the point at which two segments meet. Parallel segments have none.
func Crossing(a, b, c, d orb.Point) (orb.Point, bool) {
	share, ok := CrossingShare(a, b, c, d)
	return Between(a, b, share), ok
}

func newShape(polygon orb.Polygon) (*rings, error) { //nolint:unparam // GEOS can fail
	return newRings(polygon), nil
}
