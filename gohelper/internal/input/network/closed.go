package network

import (
	"context"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
)

// besideMetres is about the width of a wide street: a site this near to a line is as good as on it.
const besideMetres = 30

// applyHazards finds the hazard that slows each segment most.
func (l *layout) applyHazards(ctx context.Context) {
	h := l.hazardMap
	l.hazardOn = slices.Repeat([]int32{none}, len(l.segments))
	if len(h.hazards) == 0 {
		return
	}
	for segment, hazard := range l.marks {
		l.hazardOn[segment] = hazard
	}
	for i := 0; i < len(l.segments) && len(h.closedAs) > 0; i++ {
		if line := l.lineOf(i); line.Closed && h.isWorse(h.closedAs[line.Line], l.hazardOn[i]) {
			l.hazardOn[i] = h.closedAs[line.Line]
		}
	}
	for _, part := range h.parts.parts {
		if h.timed[part.hazard] {
			continue
		}
		for i := range l.segmentsIn(part.bound) {
			if ctx.Err() != nil {
				return
			}
			line := l.lineOf(i)
			if !line.HazardExempt && h.actsOn(part.hazard, line.network) && h.isWorse(part.hazard, l.hazardOn[i]) && part.touches(l.ends(i)) {
				l.hazardOn[i] = part.hazard
			}
		}
	}
	l.hazardsClose = slices.ContainsFunc(l.hazardOn, func(hazard int32) bool { return h.speedFactor(hazard) == 0 })
	l.hazardsClose = l.hazardsClose || slices.ContainsFunc(l.anchors, func(a anchor) bool { return l.blocker(a) != none })
}

// blocker returns the hazard that closes a site's own segment or lies between the two, or none.
func (l *layout) blocker(a anchor) int32 {
	switch {
	case l.hazardMap.speedFactor(l.hazardOn[a.segment]) == 0:
		return l.hazardOn[a.segment]
	case a.gap <= besideMetres: // such as a port at the water's edge, or on a bridge
		return none
	}
	return l.closerOfGap(a.site, a.spot)
}

// closerOfGap returns a hazard that closes the straight way from a site to a spot, or none.
func (l *layout) closerOfGap(site int, to spot) int32 {
	return l.closerBetween(l.sites[site], l.pointAt(to), l.lineOf(to.segment).network)
}

func (l *layout) closerBetween(a, b orb.Point, network int) int32 {
	h := l.hazardMap
	hazard := h.worst(h.worst(none, h.parts, a, b, network), h.fences, a, b, network)
	if h.speedFactor(hazard) > 0 {
		return none
	}
	return hazard
}

// closedLines returns the stretches of a network's lines that hazards touch.
func (l *layout) closedLines(network int) []ClosedLine {
	var closed []ClosedLine
	for i, s := range l.segments {
		if l.hazardOn[i] == none || l.lineOf(i).network != network {
			continue
		}
		if i == 0 || l.hazardOn[i-1] != l.hazardOn[i] || l.segments[i-1].line != s.line || l.segments[i-1].to != s.from {
			hazard := l.hazardMap.hazards[l.hazardOn[i]]
			closed = append(closed, ClosedLine{
				Network: l.scenario.Networks[network].ID, Hazard: hazard.Name, Feature: l.lineOf(i).Feature,
				SpeedFactor: hazard.SpeedFactor, Line: orb.LineString{geometry.Unwrap(l.points[s.from], 0)},
			})
		}
		last := &closed[len(closed)-1]
		last.Line = append(last.Line, geometry.Unwrap(l.points[s.to], 0))
	}
	return closed
}
