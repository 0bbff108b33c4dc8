package network

import (
	"context"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/input/network/around"
	"reliefroute/gohelper/internal/input/scenario"
)

// hazardMap finds the hazards that touch a segment.
type hazardMap struct {
	// hazards are the scenario's, and then one for each line that is marked as closed.
	hazards  []scenario.Hazard
	closedAs map[*scenario.Line]int32
	meridian float64
	// timed marks, by hazard, those that come and go. They act only on the changing times.
	timed []bool

	areas  [][]around.Obstacle // by hazard
	parts  *hazardParts        // of those areas
	fences *hazardParts        // the edges of the hazards that are lines
}

type hazardParts struct {
	parts []hazardPart
	index *geometry.Index
}

type hazardPart struct {
	bound   orb.Bound
	touches func(a, b orb.Point) bool
	hazard  int32
}

func indexed(parts []hazardPart) *hazardParts {
	return &hazardParts{parts, geometry.NewIndex(len(parts), func(i int) orb.Bound { return parts[i].bound })}
}

func newHazardMap(ctx context.Context, s *scenario.Scenario, meridian float64) (*hazardMap, finding.List) {
	h := &hazardMap{hazards: slices.Clip(s.Hazards), closedAs: map[*scenario.Line]int32{}, meridian: meridian}
	var faults finding.List
	var parts, fences []hazardPart
	for i := 0; i < len(s.Hazards) && ctx.Err() == nil; i++ {
		hazard := &s.Hazards[i]
		prepare := geometry.NewArea
		if hazard.IsTimed() {
			prepare = geometry.NewQuickArea
		}
		areas, failed := areasOf(hazard.Area, meridian, prepare, finding.Finding{File: hazard.File, Feature: hazard.Name})
		h.areas, faults = append(h.areas, areas), append(faults, failed...)
		for _, o := range areas {
			parts = append(parts, hazardPart{o.Area.Bound, o.Area.Touches, int32(i)})
		}
		for _, line := range hazard.Lines {
			fences = appendFence(fences, geometry.UnwrapLine(line, meridian), int32(i))
		}
	}
	h.parts, h.fences = indexed(parts), indexed(fences)
	for network, n := range s.Networks {
		for i := range n.Lines {
			if l := (line{&n.Lines[i], network}); l.Closed {
				h.closedAs[l.Line] = int32(len(h.hazards))
				h.hazards = append(h.hazards, scenario.Hazard{Name: closureName(s, l)})
			}
		}
	}
	for i := range h.hazards {
		h.timed = append(h.timed, h.hazards[i].IsTimed())
	}
	return h, faults
}

func closureName(s *scenario.Scenario, l line) string {
	if l.Limits != nil && l.Limits.Ruin != "" {
		return "loss of " + describe(s, l) + ", tagged " + l.Limits.Ruin
	}
	return "closure of " + describe(s, l)
}

func appendFence(fences []hazardPart, line orb.LineString, hazard int32) []hazardPart {
	for i := 1; i < len(line); i++ {
		crosses := func(a, b orb.Point) bool {
			_, ok := geometry.CrossingShare(a, b, line[i-1], line[i])
			return ok
		}
		fences = append(fences, hazardPart{geometry.SegmentBound(line[i-1], line[i]), crosses, hazard})
	}
	return fences
}

// actsOn reports whether a hazard always acts on a line network.
func (h *hazardMap) actsOn(hazard int32, network int) bool {
	return !h.timed[hazard] && h.isMeantFor(hazard, network)
}

// isMeantFor reports whether a hazard acts on a line network while it is in force.
func (h *hazardMap) isMeantFor(hazard int32, network int) bool {
	listed := h.hazards[hazard].Networks
	return len(listed) == 0 || slices.Contains(listed, network)
}

// isWorse reports whether a hazard slows more than another, which may be none, or is the first of two equals.
func (h *hazardMap) isWorse(hazard, other int32) bool {
	factor, known := h.speedFactor(hazard), h.speedFactor(other)
	return other == none || factor < known || factor == known && hazard < other
}

// worst returns the worst of a known hazard and those whose parts touch a network between two points, or none.
func (h *hazardMap) worst(known int32, among *hazardParts, a, b orb.Point, network int) int32 {
	for i := range among.index.Search(geometry.SegmentBound(a, b)) {
		if part := among.parts[i]; h.actsOn(part.hazard, network) && h.isWorse(part.hazard, known) && part.touches(a, b) {
			known = part.hazard
		}
	}
	return known
}

func (h *hazardMap) speedFactor(hazard int32) float64 {
	if hazard == none {
		return 1
	}
	return h.hazards[hazard].SpeedFactor
}

// namesOf gives each name of some hazards once.
func (h *hazardMap) namesOf(hazards []int32) []string {
	var names []string
	for _, hazard := range hazards {
		if name := h.hazards[hazard].Name; !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}
