package around

import (
	"reliefroute/gohelper/internal/input/geometry"
)

// leastGain is the metres that a change to a way must save, so that pulling comes to an end.
const leastGain = 0.001

// bend is the end of a way that has been pulled tight. Ways that begin alike share their bends.
type bend struct {
	at       int32 // a waypoint
	previous *bend // nil at the source
	length   Length
}

// pull returns the way to a waypoint that the last run reached, pulled tight like a string.
func (s *search) pull(v int32) *bend {
	l := &s.labels[v]
	if l.pulled == nil {
		l.pulled = s.extend(s.pull(l.previous), v)
	}
	return l.pulled
}

// extend returns the tight way that results from going on to a waypoint in sight of a way's end.
func (g *graph) extend(end *bend, v int32) *bend {
	length := end.length.plus(g.length(end.at, v))
	if before := end.previous; before != nil {
		if chain, effort := g.shortcut(before.at, end.at, v); before.length.Effort+effort < length.Effort-leastGain ||
			len(chain) == 1 && before.length.Effort+effort <= length.Effort+roundingMetres {
			for _, next := range chain {
				before = g.extend(before, next)
			}
			return before
		}
	}
	return &bend{v, end, length}
}

// shortcut returns the waypoints, after a, of the way to c that is left when the string slips off b, and its effort.
// That is endless if b holds it.
func (g *graph) shortcut(a, b, c int32) (chain []int32, effort float64) {
	t := newTriangle(g.points[a], g.points[b], g.points[c])
	if g.walls.clear(g.points[a], g.points[c]) {
		return []int32{c}, g.length(a, c).Effort
	}
	if corner := &g.cornerOf[b]; !corner.isOpen() && t.holds(corner.tip) {
		return nil, endless
	}
	var inside []int32
	for e := range g.waypoints.within(t) {
		if e.owner != a && e.owner != b && e.owner != c {
			inside = append(inside, e.owner)
		}
	}
	chain = g.appendHull(nil, a, c, inside, t.turn)
	for _, next := range chain {
		if !g.walls.clear(g.points[a], g.points[next]) {
			return nil, endless
		}
		effort, a = effort+g.length(a, next).Effort, next
	}
	return chain, effort
}

// appendHull adds the convex way from a to c, without a, that passes outside some waypoints (the QuickHull algorithm).
func (g *graph) appendHull(chain []int32, a, c int32, among []int32, turn float64) []int32 {
	var outside []int32
	farthest, most := int32(none), 0.0
	for _, v := range among {
		if out := -turn * geometry.Side(g.points[a], g.points[c], g.points[v]); out > 0 {
			if outside = append(outside, v); out > most {
				farthest, most = v, out
			}
		}
	}
	if farthest == none {
		return append(chain, c)
	}
	return g.appendHull(g.appendHull(chain, a, farthest, outside, turn), farthest, c, outside, turn)
}
