package network

import (
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
)

// step is a straight part of a path.
type step struct {
	to              orb.Point
	minutes, metres float64
	segment         int // none off the lines
	backward        bool
}

// stepsTo returns the steps to a site that the last run reached. They begin with those that lead to the vertex it started from.
func (s *search) stepsTo(site int, before map[int32][]step) []step {
	var passed []int32
	v := int32(site)
	for ; s.labels[v].previous != none; v = s.labels[v].previous {
		passed = append(passed, v)
	}
	steps := slices.Clone(before[v])
	for _, v := range slices.Backward(passed) {
		l := s.labels[v]
		if l.step < 0 {
			bends := s.hops[^l.step].bends(int(l.previous), int(v))
			line := slices.Concat([]orb.Point{s.access.sites[l.previous]}, bends, []orb.Point{s.access.sites[v]})
			steps = appendStraight(steps, line, s.minutes[v]-s.minutes[l.previous])
			continue
		}
		eachPart(s.graph.shortcuts, s.graph.arcs[l.step].way, func(number int32) { steps = s.appendLink(steps, s.graph.links[number]) })
	}
	return steps
}

// appendStraight adds a way off the lines that takes some minutes, at an even speed.
func appendStraight(steps []step, line orb.LineString, minutes float64) []step {
	first, total := len(steps), 0.0
	for i, p := range line[1:] {
		metres := geometry.Metres(line[i], p)
		steps = append(steps, step{to: p, metres: metres, segment: none})
		total += metres
	}
	if total == 0 {
		steps[first].minutes = minutes
		return steps
	}
	for i := first; i < len(steps); i++ {
		steps[i].minutes = minutes * steps[i].metres / total
	}
	return steps
}

func (r *router) appendLink(steps []step, l link) []step {
	x := r.access
	switch l.tile {
	case onTheSpot:
		return steps
	case toLine, toSite:
		a := x.openAnchors[l.way]
		gap := orb.LineString{x.sites[a.site], x.pointAt(a.spot)}
		if l.tile == toSite {
			gap.Reverse()
		}
		return appendStraight(steps, gap, geometry.Metres(gap[0], gap[1])*minutesPerMetre(r.speed, 0))
	}
	t := &r.graph.tiles[l.tile]
	eachPart(t.shortcuts, l.way, func(number int32) {
		if number != nowhere {
			steps = r.appendStretch(steps, t.stretches[number/2], number%2 == 1)
		}
	})
	return steps
}

func (r *router) appendStretch(steps []step, s stretch, backward bool) []step {
	for n := range s.last - s.first + 1 {
		segment := s.first + n
		from, to := s.enter, s.leave
		if backward {
			segment = s.last - n
			from, to = to, from
		}
		next := r.access.stepOn(r.graph.weighing, int(segment), from, to)
		next.minutes /= r.access.hazardFactor(int(segment))
		if r.slowdownOn != nil {
			next.minutes *= r.slowdownOn(segment)
		}
		steps = append(steps, next)
	}
	return steps
}

// stepOn returns the step from one share of a segment to another, with the minutes that it takes where there is no hazard.
func (l *layout) stepOn(w *weighing, segment int, from, to float64) step {
	s := step{to: l.pointAt(spot{segment: segment, share: to}), segment: segment, backward: to < from}
	s.metres = l.metres[segment] * max(to-from, from-to)
	pace := w.paces[l.segments[segment].line][0]
	if s.backward {
		pace = w.paces[l.segments[segment].line][1]
	}
	s.minutes = minutesOn(s.metres, pace, 1)
	return s
}
