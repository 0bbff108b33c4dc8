// Package geometry measures the earth, finds where segments cross, and tests segments against hazard areas.
// Points are longitude and latitude. Built with the tag "geos" it uses GEOS; without, a portable stand-in.
package geometry

import (
	"math"

	"github.com/paulmach/orb"
)

// The WGS84 ellipsoid.
const (
	equatorialRadius = 6378137.0
	flattening       = 1 / 298.257223563
)

const radiansPerDegree = math.Pi / 180

// Position is a point made ready for many distances: a unit vector at its reduced latitude.
type Position struct{ x, y, z float64 }

// PositionOf prepares a point.
func PositionOf(p orb.Point) Position {
	sinLon, cosLon := math.Sincos(p.Lon() * radiansPerDegree)
	sinLat, cosLat := math.Sincos(p.Lat() * radiansPerDegree)
	sinLat *= 1 - flattening
	norm := math.Sqrt(sinLat*sinLat + cosLat*cosLat)
	return Position{cosLat * cosLon / norm, cosLat * sinLon / norm, sinLat / norm}
}

// MetresTo returns the length of the geodesic on the WGS84 ellipsoid by Lambert's formula,
// which is good to a few parts in a million except between nearly opposite points of the earth.
func (p Position) MetresTo(q Position) float64 {
	dx, dy, dz := p.x-q.x, p.y-q.y, p.z-q.z
	sx, sy, sz := p.x+q.x, p.y+q.y, p.z+q.z
	chord, sum := dx*dx+dy*dy+dz*dz, sx*sx+sy*sy+sz*sz // both squared
	if chord == 0 {
		return 0
	}
	sum = max(sum, math.SmallestNonzeroFloat64)
	angle := 2 * math.Atan(math.Sqrt(chord/sum))
	sine := math.Sqrt(chord*sum) / 2
	correction := (angle-sine)*sz*sz/sum + (angle+sine)*dz*dz/chord
	return equatorialRadius * (angle - flattening/2*correction)
}

// Metres returns the length of the geodesic between two points.
func Metres(a, b orb.Point) float64 { return PositionOf(a).MetresTo(PositionOf(b)) }

// Plane is a flat map in metres that is true to scale around its origin.
type Plane struct {
	origin      orb.Point
	east, north float64 // metres per degree
}

// PlaneAt returns the plane that touches the ellipsoid at origin.
func PlaneAt(origin orb.Point) Plane {
	const eccentricitySquared = flattening * (2 - flattening)
	sin, cos := math.Sincos(origin.Lat() * radiansPerDegree)
	w := 1 - eccentricitySquared*sin*sin
	perDegree := equatorialRadius / math.Sqrt(w) * radiansPerDegree
	return Plane{origin, perDegree * max(cos, 1e-9), perDegree * (1 - eccentricitySquared) / w}
}

// Project returns how many metres east and north of the origin a point is. Straight lines stay straight.
func (p Plane) Project(q orb.Point) orb.Point {
	return orb.Point{(q.Lon() - p.origin.Lon()) * p.east, (q.Lat() - p.origin.Lat()) * p.north}
}

// Unproject undoes Project.
func (p Plane) Unproject(q orb.Point) orb.Point {
	return orb.Point{p.origin.Lon() + q[0]/p.east, p.origin.Lat() + q[1]/p.north}
}

// Around returns a box that holds everything within some metres of the origin.
func (p Plane) Around(metres float64) orb.Bound {
	lon, lat := metres/p.east, metres/p.north
	return orb.Bound{
		Min: orb.Point{p.origin.Lon() - lon, p.origin.Lat() - lat},
		Max: orb.Point{p.origin.Lon() + lon, p.origin.Lat() + lat},
	}
}

// Nearest returns where a segment comes nearest to the origin, as a share of the way from a to b, and how near.
func (p Plane) Nearest(a, b orb.Point) (share, metres float64) {
	return Nearest(orb.Point{}, p.Project(a), p.Project(b))
}

// Between returns the point at a share of the way from a to b.
func Between(a, b orb.Point, share float64) orb.Point {
	return orb.Point{a[0] + share*(b[0]-a[0]), a[1] + share*(b[1]-a[1])}
}

// Unwrap returns the same place with its longitude within 180° of a meridian.
// Around a meridian in the area of work, the antimeridian is no edge.
func Unwrap(p orb.Point, meridian float64) orb.Point {
	if offset := p.Lon() - meridian; math.Abs(offset) > 180 {
		p[0] -= 360 * math.Round(offset/360)
	}
	return p
}
