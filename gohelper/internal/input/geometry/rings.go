package geometry

import (
	"math"

	"github.com/paulmach/orb"
)

// rings is a polygon as the edges of its rings.
type rings struct {
	edges []edge
	index *Index
}

type edge struct {
	from, to orb.Point
	ring     int // 0 is the outer one
}

func newRings(polygon orb.Polygon) *rings {
	s := &rings{}
	for r, ring := range polygon {
		if r > 0 && flat(ring) {
			continue
		}
		for i, p := range ring {
			s.edges = append(s.edges, edge{p, ring[(i+1)%len(ring)], r})
		}
	}
	s.index = NewIndex(len(s.edges), func(i int) orb.Bound { return SegmentBound(s.edges[i].from, s.edges[i].to) })
	return s
}

func (s *rings) touches(a, b orb.Point) bool {
	for i := range s.index.Search(SegmentBound(a, b)) {
		e := s.edges[i]
		if p, ok := meeting(a, b, e.from, e.to); ok && s.covers(p, e.ring) {
			return true
		}
	}
	return s.covers(a, -1)
}

// covers reports whether a point is in the area, given a ring on whose outline it lies, or -1.
// It counts how often each ring winds around the point, along a ray to the east.
func (s *rings) covers(p orb.Point, onRing int) bool {
	windings := map[int]int{}
	for i := range s.index.Search(orb.Bound{Min: p, Max: orb.Point{math.Inf(1), p[1]}}) {
		switch e := s.edges[i]; {
		case e.from[1] <= p[1] && e.to[1] > p[1] && Side(e.from, e.to, p) > 0:
			windings[e.ring]++
		case e.from[1] > p[1] && e.to[1] <= p[1] && Side(e.from, e.to, p) < 0:
			windings[e.ring]--
		}
	}
	for ring, turns := range windings {
		if ring > 0 && ring != onRing && turns != 0 {
			return false
		}
	}
	return onRing == 0 || windings[0] != 0
}

// meeting returns a point that two segments share, parallel or not.
func meeting(a, b, c, d orb.Point) (orb.Point, bool) {
	if share, ok := CrossingShare(a, b, c, d); ok {
		return Between(a, b, share), true
	}
	for _, ends := range [...][3]orb.Point{{a, c, d}, {b, c, d}, {c, a, b}, {d, a, b}} {
		if p, from, to := ends[0], ends[1], ends[2]; Side(from, to, p) == 0 && SegmentBound(from, to).Contains(p) {
			return p, true
		}
	}
	return orb.Point{}, false
}
