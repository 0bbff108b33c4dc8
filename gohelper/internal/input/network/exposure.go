package network

import (
	"context"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
)

// mark is a segment on which a hazard's point or line acts.
type mark struct {
	segment int
	hazard  int32
}

// exposure says which hazards in time touch each segment of a layout. Segments that the same ones touch share a list.
type exposure struct {
	listOn []int32 // by segment; nil if no hazard comes and goes
	lists  []exposureList
	longer map[exposureList]int32
}

// exposureList is a hazard and the list of those before it. List 0 is empty.
type exposureList struct{ hazard, rest int32 }

func (l *layout) findExposure(ctx context.Context) *exposure {
	h, e := l.hazardMap, &exposure{lists: []exposureList{{none, 0}}, longer: map[exposureList]int32{}}
	if !slices.Contains(h.timed, true) {
		return e
	}
	e.listOn = make([]int32, len(l.segments))
	for _, m := range l.timedMarks {
		e.add(m.segment, m.hazard)
	}
	touched := make([][]int32, len(h.parts.parts))
	test := func(job int) {
		part := h.parts.parts[job]
		if !h.timed[part.hazard] {
			return
		}
		for i := range l.segmentsIn(part.bound) {
			if line := l.lineOf(i); !line.HazardExempt && h.isMeantFor(part.hazard, line.network) && part.touches(l.ends(i)) {
				touched[job] = append(touched[job], int32(i))
			}
		}
	}
	_ = inParallel(ctx, l.tiling.threads, len(touched), func() func(int) { return test }) // the caller asks the context
	for job, segments := range touched {
		for _, segment := range segments {
			e.add(int(segment), h.parts.parts[job].hazard)
		}
	}
	return e
}

func (e *exposure) add(segment int, hazard int32) {
	list := exposureList{hazard, e.listOn[segment]}
	if e.lists[list.rest].hazard == hazard {
		return
	}
	if e.longer[list] == 0 {
		e.longer[list], e.lists = int32(len(e.lists)), append(e.lists, list)
	}
	e.listOn[segment] = e.longer[list]
}

// hazardsOn returns the hazards in time that touch a segment.
func (e *exposure) hazardsOn(segment int) (hazards []int32) {
	if e.listOn == nil {
		return nil
	}
	for list := e.listOn[segment]; list != 0; list = e.lists[list].rest {
		hazards = append(hazards, e.lists[list].hazard)
	}
	slices.Sort(hazards)
	return slices.Compact(hazards)
}

// timedHazards returns the hazards in time that touch some segment, and a place where.
func (l *layout) timedHazards() map[int32]orb.Point {
	acting, seen := map[int32]orb.Point{}, map[int32]bool{}
	for segment, list := range l.exposure.listOn {
		if seen[list] {
			continue
		}
		seen[list] = true
		for _, hazard := range l.exposure.hazardsOn(segment) {
			acting[hazard] = l.pointAt(spot{segment: segment, share: 0.5})
		}
	}
	return acting
}

// timedClosers returns the hazards in time that close the straight way between a site and a line.
func (h *hazardMap) timedClosers(a, b orb.Point, network int) (hazards []int32) {
	for _, among := range []*hazardParts{h.parts, h.fences} {
		for i := range among.index.Search(geometry.SegmentBound(a, b)) {
			part := among.parts[i]
			if h.timed[part.hazard] && h.speedFactor(part.hazard) == 0 && h.isMeantFor(part.hazard, network) && part.touches(a, b) {
				hazards = append(hazards, part.hazard)
			}
		}
	}
	return hazards
}

// telling leaves out of some hazards those that never matter, given the speed that is left at all times.
// Of a rising flood's extents, the first that reaches a place is left.
func (h *hazardMap) telling(hazards []int32, speedFactor float64) []int32 {
	var kept []int32
	covers := func(a, b int32) bool {
		return h.speedFactor(a) <= h.speedFactor(b) && h.hazards[a].Spell.Covers(*h.hazards[b].Spell)
	}
	for _, hazard := range hazards {
		if !h.timed[hazard] || h.speedFactor(hazard) >= speedFactor || h.hazards[hazard].Spell.Until <= 0 ||
			slices.ContainsFunc(kept, func(other int32) bool { return covers(other, hazard) }) {
			continue
		}
		kept = append(slices.DeleteFunc(kept, func(other int32) bool { return covers(hazard, other) }), hazard)
	}
	return kept
}

// exposedLines returns the stretches of a network's lines that hazards in time close or slow, once for each hazard.
func (l *layout) exposedLines(network int, h *hazardMap) []ClosedLine {
	var closed []ClosedLine
	ending := map[mark]int{} // by their hazard and last segment
	for i, list := range l.exposure.listOn {
		if list == 0 || l.lineOf(i).network != network {
			continue
		}
		s := l.segments[i]
		for _, hazard := range h.telling(l.exposure.hazardsOn(i), h.speedFactor(l.hazardOn[i])) {
			at, goesOn := ending[mark{i - 1, hazard}]
			delete(ending, mark{i - 1, hazard})
			if !goesOn || l.segments[i-1].line != s.line || l.segments[i-1].to != s.from {
				at = len(closed)
				closed = append(closed, ClosedLine{
					Network: l.scenario.Networks[network].ID, Hazard: h.hazards[hazard].Name, Feature: l.lineOf(i).Feature,
					SpeedFactor: h.speedFactor(hazard), Line: orb.LineString{geometry.Unwrap(l.points[s.from], 0)}, Spell: h.hazards[hazard].Spell,
				})
			}
			closed[at].Line = append(closed[at].Line, geometry.Unwrap(l.points[s.to], 0))
			ending[mark{i, hazard}] = at
		}
	}
	return closed
}
