package geometry

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// Area is a polygon made ready for many tests. It is all that the outer ring winds around,
// less what any hole winds around, with its outline; so rings may cross themselves and each other.
type Area struct {
	Bound orb.Bound
	shape interface{ touches(a, b orb.Point) bool }
}

// NewArea prepares a polygon with closed rings. An outer ring that encloses nothing counts as a line.
func NewArea(polygon orb.Polygon) (*Area, error) {
	if len(polygon) == 0 || len(polygon[0]) == 0 {
		return &Area{}, nil
	}
	s, err := newShape(polygon)
	if err != nil {
		return nil, err
	}
	return &Area{polygon[0].Bound(), s}, nil
}

// NewQuickArea is NewArea without GEOS, which takes seconds to validate the many extents of a forecast,
// and serves one thread at a time.
func NewQuickArea(polygon orb.Polygon) (*Area, error) {
	if len(polygon) == 0 || len(polygon[0]) == 0 {
		return &Area{}, nil
	}
	return &Area{polygon[0].Bound(), newRings(polygon)}, nil
}

// Touches reports whether a segment has any point in common with the area.
func (area *Area) Touches(a, b orb.Point) bool {
	return area.shape != nil && area.Bound.Intersects(SegmentBound(a, b)) && area.shape.touches(a, b)
}

// UnwrapPolygon returns a polygon as it lies within 180° of a meridian, whole even if it spans the antimeridian.
// One that reaches over the far side of the earth comes back twice, once for each edge of that map.
func UnwrapPolygon(polygon orb.Polygon, meridian float64) []orb.Polygon {
	var whole orb.Polygon
	near := meridian // and for holes, the middle of the outer ring
	for _, ring := range polygon {
		if len(ring) == 0 {
			continue
		}
		ring = continuous(ring)
		centre := ring.Bound().Center()
		whole = append(whole, shifted(ring, 360*math.Round((near-centre.Lon())/360)))
		if len(whole) == 1 {
			near = whole[0].Bound().Center().Lon()
		}
	}
	if len(whole) == 0 {
		return nil
	}
	copies := []orb.Polygon{whole}
	bound := whole[0].Bound()
	for _, shift := range []float64{-360, 360} {
		if bound.Left()+shift < meridian+180 && bound.Right()+shift > meridian-180 {
			var other orb.Polygon
			for _, ring := range whole {
				other = append(other, shifted(ring, shift))
			}
			copies = append(copies, other)
		}
	}
	return copies
}

// UnwrapLine returns a line that starts within 180° of a meridian, and runs on across the antimeridian.
func UnwrapLine(line orb.LineString, meridian float64) orb.LineString {
	out := make(orb.LineString, len(line))
	for i, p := range line {
		out[i] = Unwrap(p, meridian)
		meridian = out[i].Lon()
	}
	return out
}

// continuous takes each edge the short way round, but for one that is drawn across the whole map.
func continuous(ring orb.Ring) orb.Ring {
	out := orb.Ring(UnwrapLine(orb.LineString(ring), ring[0].Lon()))
	if bound := out.Bound(); out[0] != out[len(out)-1] || bound.Left() == bound.Right() {
		return ring
	}
	return out
}

func shifted(ring orb.Ring, degrees float64) orb.Ring {
	out := slices.Clone(ring)
	for i := range out {
		out[i][0] += degrees
	}
	return out
}

// flat reports whether all points of a ring lie on one straight line.
func flat(ring orb.Ring) bool {
	other := slices.IndexFunc(ring, func(p orb.Point) bool { return p != ring[0] })
	return other < 0 || !slices.ContainsFunc(ring, func(p orb.Point) bool { return Side(ring[0], ring[other], p) != 0 })
}
