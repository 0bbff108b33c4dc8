//go:build geos

package geometry

import (
	"fmt"

	"github.com/paulmach/orb"
	"github.com/twpayne/go-geos"
)

// Crossing returns the point at which two segments meet. Parallel segments have none.
func Crossing(a, b, c, d orb.Point) (orb.Point, bool) {
	if Side(c, d, a) == Side(c, d, b) {
		return orb.Point{}, false
	}
	x, y, ok := geos.DefaultContext.SegmentIntersection(a[0], a[1], b[0], b[1], c[0], c[1], d[0], d[1])
	return orb.Point{x, y}, ok
}

// shape is a repaired polygon.
type shape struct{ parts []*geos.PrepGeom }

func newShape(polygon orb.Polygon) (s *shape, err error) {
	defer func() {
		if failure := recover(); failure != nil { // go-geos reports GEOS's errors by panicking
			s, err = nil, fmt.Errorf("GEOS cannot repair the polygon: %v", failure)
		}
	}()
	if whole := asGiven(polygon); whole != nil && whole.IsValid() {
		return &shape{[]*geos.PrepGeom{whole.Prepare()}}, nil
	}
	var holes []*geos.Geom
	for _, ring := range polygon[1:] {
		if !flat(ring) {
			holes = append(holes, enclosed(ring))
		}
	}
	allHoles := union(holes)
	// The outline is a part of its own, as spikes and collapsed rings enclose nothing.
	s = &shape{}
	for _, part := range []*geos.Geom{enclosed(polygon[0]), outline(polygon[0])} {
		if !allHoles.IsEmpty() {
			part = part.Difference(allHoles)
		}
		s.parts = append(s.parts, part.Prepare())
	}
	return s, nil
}

func (s *shape) touches(a, b orb.Point) bool {
	segment := outline(orb.Ring{a, b})
	for _, part := range s.parts {
		if part.Intersects(segment) {
			return true
		}
	}
	return false
}

// asGiven returns nil if a ring is too short for GEOS to hold.
func asGiven(polygon orb.Polygon) *geos.Geom {
	var rings [][][]float64
	for _, ring := range polygon {
		if len(ring) < 4 {
			return nil
		}
		rings = append(rings, coordinates(ring))
	}
	return geos.NewPolygon(rings)
}

// enclosed returns what a ring winds around.
func enclosed(ring orb.Ring) *geos.Geom {
	if flat(ring) {
		return geos.NewEmptyPolygon()
	}
	return asGiven(orb.Polygon{ring}).MakeValidWithParams(geos.MakeValidStructure, geos.MakeValidDiscardCollapsed)
}

func union(polygons []*geos.Geom) *geos.Geom {
	return geos.NewCollection(geos.TypeIDGeometryCollection, polygons).UnaryUnion()
}

func outline(ring orb.Ring) *geos.Geom {
	if bound := ring.Bound(); bound.Min == bound.Max {
		return geos.NewPoint(ring[0][:])
	}
	return geos.NewLineString(coordinates(ring))
}

func coordinates(ring orb.Ring) [][]float64 {
	out := make([][]float64, len(ring))
	for i := range ring {
		out[i] = ring[i][:]
	}
	return out
}
