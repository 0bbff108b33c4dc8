package network

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/support/queue"
)

// escape finds how a vehicle leaves the segment that it is on, which may be closed ahead of it, behind it or around it.
type escape struct {
	*access
	weighing *weighing
	at       spot
	approach []step  // to the spot
	standsIn []int32 // the hazard that closes the very spot, if any
}

func newEscape(x *access, w *weighing, at spot, approach []step) *escape {
	e := &escape{access: x, weighing: w, at: at, approach: approach}
	if hazard := x.hazardOnPart(at.segment, at.share, at.share); x.hazardMap.speedFactor(hazard) == 0 {
		e.standsIn = []int32{hazard}
	}
	return e
}

// stepTo returns the step along a segment, slowed by its hazard but not stopped by it.
func (e *escape) stepTo(segment int, from, to float64) step {
	s := e.stepOn(e.weighing, segment, from, to)
	if factor := e.hazardFactor(segment); factor > 0 {
		s.minutes /= factor
	}
	return s
}

func (e *escape) isClearTo(end float64) bool {
	return e.hazardMap.speedFactor(e.hazardOnPart(e.at.segment, e.at.share, end)) > 0
}

// usualWays returns those that break no rule.
func (e *escape) usualWays() []beginning {
	if e.hazardFactor(e.at.segment) > 0 {
		return []beginning{{steps: e.approach, site: none, at: e.at}}
	}
	var ways []beginning
	s := e.segments[e.at.segment]
	for end, from := range [2]int32{s.to, s.from} {
		if e.isClearTo(float64(end)) && e.fits(s, from) {
			steps := append(slices.Clone(e.approach), e.stepTo(e.at.segment, e.at.share, float64(end)))
			ways = append(ways, beginning{steps: steps, site: none, at: spot{segment: e.at.segment, share: float64(end)}})
		}
	}
	return ways
}

// mayCross reports whether the vehicle may drive where a hazard closes the line: only to get out of the one that it is in,
// or out of an area, of which several features may make one flood.
func (e *escape) mayCross(hazard int32) bool {
	return slices.Contains(e.standsIn, hazard) || e.isInArea() && len(e.hazardMap.hazards[hazard].Area) > 0
}

func (e *escape) isInArea() bool {
	return len(e.standsIn) > 0 && len(e.hazardMap.hazards[e.standsIn[0]].Area) > 0
}

// cost weighs a step, so that the least is driven in a closure, and then the least against a one-way street.
func (e *escape) cost(s step, from, hazard int32) float64 {
	const wrongWay, inClosure = 1e3, 1e6
	switch {
	case e.hazardMap.speedFactor(hazard) == 0 && !e.mayCross(hazard):
		return math.Inf(1)
	case e.hazardMap.speedFactor(hazard) == 0:
		return s.minutes * inClosure
	case !e.segments[s.segment].leaves(from):
		return s.minutes * wrongWay
	}
	return s.minutes
}

// reached is the cheapest step to a vertex, and where it comes from.
type reached struct {
	cost     float64
	by       step
	previous int32
}

// find returns the cheapest way to where a site can be reached by the rules, or none. It is told in which direction
// the vehicle came: nothing shows where a line that is marked as closed is broken, so on one it goes back.
func (e *escape) find(cameBackward bool) []beginning {
	labels := map[int32]reached{}
	var pending queue.Queue
	offer := func(v int32, r reached) {
		if known, ok := labels[v]; !math.IsInf(r.cost, 1) && (!ok || r.cost < known.cost) {
			labels[v] = r
			pending.Push(queue.Entry{Minutes: r.cost, Vertex: v})
		}
	}
	own := e.segments[e.at.segment]
	for end, v := range [2]int32{own.from, own.to} {
		if isAhead := (end == 0) == cameBackward; isAhead && len(e.standsIn) > 0 && !e.isInArea() {
			continue
		}
		s := e.stepTo(e.at.segment, e.at.share, float64(end))
		offer(v, reached{e.cost(s, own.other(v), e.hazardOnPart(e.at.segment, e.at.share, float64(end))), s, none})
	}
	served := e.piecesWithSites()
	for len(pending) > 0 {
		next := pending.Pop()
		v := next.Vertex
		if next.Minutes > labels[v].cost {
			continue
		}
		if served[e.openRoundTrip.of[v]] {
			return []beginning{e.wayTo(v, labels)}
		}
		for _, i := range e.segmentsAt(v) {
			from := e.shareAt(int(i), v)
			if s := e.stepTo(int(i), from, 1-from); int(i) != e.at.segment {
				offer(e.segments[i].other(v), reached{next.Minutes + e.cost(s, v, e.hazardOn[i]), s, v})
			}
		}
	}
	return nil
}

func (m *mesh) shareAt(segment int, v int32) float64 {
	if m.segments[segment].from == v {
		return 0
	}
	return 1
}

func (x *access) piecesWithSites() map[int32]bool {
	pieces := map[int32]bool{}
	for _, a := range x.openAnchors {
		for _, v := range x.exits(a.spot, x.reversed(x.open)) {
			pieces[x.openRoundTrip.of[v]] = true
		}
	}
	return pieces
}

func (e *escape) wayTo(v int32, labels map[int32]reached) beginning {
	last := labels[v].by.segment
	b := beginning{site: none, at: spot{segment: last, share: e.shareAt(last, v)}}
	for ; v != none; v = labels[v].previous {
		b.steps = append(b.steps, labels[v].by)
	}
	slices.Reverse(b.steps)
	b.steps = slices.Concat(e.approach, b.steps)
	return b
}
