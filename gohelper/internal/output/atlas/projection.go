// Package atlas does the geometry of small printed maps: projection, paths, labels and scale.
package atlas

import (
	"math"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
)

// metresPerDegree is the mean length of a degree of latitude; true enough for a scale bar.
const metresPerDegree = 111_195

// Projection flattens the surroundings of a point, whichever side of the antimeridian they lie on.
type Projection struct {
	longitude, shrink float64
	schematic         bool
}

// NewProjection centres on some points. It leaves schematic coordinates as they are.
func NewProjection(points []orb.Point, schematic bool) Projection {
	var east, north, latitude float64
	for _, p := range points {
		sin, cos := math.Sincos(p.Lon() * math.Pi / 180)
		east += cos
		north += sin
		latitude += p.Lat() / float64(len(points))
	}
	return Projection{math.Atan2(north, east) * 180 / math.Pi, math.Cos(latitude * math.Pi / 180), schematic}
}

// Flat returns a point in metres east and north.
func (p Projection) Flat(point orb.Point) orb.Point {
	if p.schematic {
		return point
	}
	east := geometry.Unwrap(point, p.longitude).Lon() - p.longitude
	return orb.Point{east * p.shrink * metresPerDegree, point.Lat() * metresPerDegree}
}

// Bound returns the flat rectangle around one or more points.
func (p Projection) Bound(points []orb.Point) orb.Bound {
	bound := p.Flat(points[0]).Bound()
	for _, point := range points[1:] {
		bound = bound.Extend(p.Flat(point))
	}
	return bound
}
