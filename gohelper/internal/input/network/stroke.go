package network

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"reliefroute/gohelper/internal/input/geometry"
)

const (
	// alongCosine is that of the widest angle, 30°, at which a hazard's line runs along a segment.
	alongCosine = 0.866
	// alongShare is the farthest that a line may lie from what it runs along, as a share of its length.
	// So a short stroke across a lane does not close the main road beside it.
	alongShare = 0.2
	// overshootMetres is how far a line that was traced along a road may run past the junction at which it should end.
	overshootMetres = 10
	// touchMetres is the gap that rounding can leave between lines that meet.
	touchMetres = 0.2
)

// stroke is a straight part of a hazard's line. It runs from the origin of its plane.
type stroke struct {
	plane  geometry.Plane
	to     orb.Point
	start  float64 // metres along the whole line
	length float64
}

// segmentsUnder returns the segments that a hazard's line runs along, and those that it meets between its ends.
func (m *mesh) segmentsUnder(line orb.LineString, within float64) (along, crossed []int) {
	var strokes []stroke
	total := 0.0
	for i := 1; i < len(line); i++ {
		s := stroke{plane: geometry.PlaneAt(line[i-1]), start: total}
		s.to = s.plane.Project(line[i])
		if s.length = math.Hypot(s.to[0], s.to[1]); s.length > 0 {
			strokes, total = append(strokes, s), total+s.length
		}
	}
	within = max(min(within, alongShare*total), touchMetres)
	overshoot, touch := min(overshootMetres, total/4), min(2*touchMetres, total/4)
	if line[0] == line[len(line)-1] {
		overshoot, touch = 0, 0 // a ring has no ends
	}
	first, last := touch, total-touch
	for _, s := range strokes {
		for _, run := range m.runsAlong(s, overshoot, total-overshoot, within) {
			along = append(along, run.segment)
			if run.from <= 2*overshoot {
				first = overshoot
			}
			if run.to >= total-2*overshoot {
				last = total - overshoot
			}
		}
	}
	for _, s := range strokes {
		crossed = append(crossed, m.met(s, first, last)...)
	}
	return along, crossed
}

// at returns the point of the stroke at some metres along the whole line.
func (s stroke) at(metres float64) orb.Point {
	return geometry.Between(orb.Point{}, s.to, (metres-s.start)/s.length)
}

func (s stroke) bound(metres float64) orb.Bound {
	return s.plane.Around(metres).Union(geometry.PlaneAt(s.plane.Unproject(s.to)).Around(metres))
}

// ends returns a segment's ends in the stroke's plane.
func (s stroke) ends(m *mesh, segment int) (a, b orb.Point) {
	a, b = m.ends(segment)
	return s.plane.Project(a), s.plane.Project(b)
}

// run is the metres of a hazard's line that lie beside a segment.
type run struct {
	segment  int
	from, to float64
}

// runsAlong returns the segments that a stroke runs along between two distances along its line.
// Of several that lie side by side, it takes the nearest.
func (m *mesh) runsAlong(s stroke, first, last, within float64) []run {
	var beside []run
	distanceOf := func(p orb.Point) float64 { return s.start + (p[0]*s.to[0]+p[1]*s.to[1])/s.length }
	gap := func(segment int, r run) float64 {
		a, b := s.ends(m, segment)
		_, metres := geometry.Nearest(s.at((r.from+r.to)/2), a, b)
		return metres
	}
	for i := range m.segmentsIn(s.bound(within)) {
		a, b := s.ends(m, i)
		from, to := min(distanceOf(a), distanceOf(b)), max(distanceOf(a), distanceOf(b))
		r := run{i, max(from, s.start, first), min(to, s.start+s.length, last)}
		if to-from >= alongCosine*planar.Distance(a, b) && r.to-r.from > touchMetres && gap(i, r) <= within {
			beside = append(beside, r)
		}
	}
	return slices.DeleteFunc(slices.Clone(beside), func(r run) bool {
		middle := (r.from + r.to) / 2
		return slices.ContainsFunc(beside, func(other run) bool {
			return other.from <= middle && middle <= other.to && gap(other.segment, r)+tieMetres < gap(r.segment, r)
		})
	})
}

// met returns the segments that a stroke crosses or touches between two distances along its line.
func (m *mesh) met(s stroke, first, last float64) []int {
	first, last = max(first, s.start), min(last, s.start+s.length)
	if first >= last {
		return nil
	}
	var met []int
	c, d := s.at(first), s.at(last)
	for i := range m.segmentsIn(s.bound(touchMetres)) {
		a, b := s.ends(m, i)
		_, meets := geometry.CrossingShare(a, b, c, d)
		for _, ends := range [...][3]orb.Point{{a, c, d}, {b, c, d}, {c, a, b}, {d, a, b}} {
			_, metres := geometry.Nearest(ends[0], ends[1], ends[2])
			meets = meets || metres <= touchMetres/2
		}
		if meets {
			met = append(met, i)
		}
	}
	return met
}
