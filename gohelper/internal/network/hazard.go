package network

import (
	"context"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/finding"
	"reliefroute/gohelper/internal/geometry"
	"reliefroute/gohelper/internal/scenario"
)

// besideMetres is about the width of a wide street: a site this near to a line is as good as on it.
const besideMetres = 30

// hazardMap finds the hazards that touch a segment.
type hazardMap struct {
	hazards []scenario.Hazard
	parts   []hazardPart
	index   *geometry.Index
}

type hazardPart struct {
	*geometry.Area
	hazard int32
}

func newHazardMap(ctx context.Context, hazards []scenario.Hazard, meridian float64) (*hazardMap, finding.List) {
	h := &hazardMap{hazards: hazards}
	var faults finding.List
	for i := 0; i < len(hazards) && ctx.Err() == nil; i++ {
		for _, polygon := range hazards[i].Area {
			for _, unwrapped := range geometry.UnwrapPolygon(polygon, meridian) {
				area, err := geometry.NewArea(unwrapped)
				if err != nil {
					faults = append(faults, finding.Finding{
						Severity: finding.Fault, File: hazards[i].File, Feature: hazards[i].Name, Location: location(unwrapped[0][0]),
						Message: err.Error() + ". Run Fix Geometries on the layer in QGIS, or redraw the polygon.",
					})
					continue
				}
				h.parts = append(h.parts, hazardPart{area, int32(i)})
			}
		}
	}
	h.index = geometry.NewIndex(len(h.parts), func(i int) orb.Bound { return h.parts[i].Bound })
	return h, faults
}

// worst returns the hazard that slows a network most between two points, the first of equals, or none.
func (h *hazardMap) worst(a, b orb.Point, network int) int32 {
	worst := int32(none)
	for i := range h.index.Search(geometry.SegmentBound(a, b)) {
		part := h.parts[i]
		if listed := h.hazards[part.hazard].Networks; len(listed) > 0 && !slices.Contains(listed, network) {
			continue
		}
		factor, known := h.speedFactor(part.hazard), h.speedFactor(worst)
		if (worst == none || factor < known || factor == known && part.hazard < worst) && part.Touches(a, b) {
			worst = part.hazard
		}
	}
	return worst
}

func (h *hazardMap) speedFactor(hazard int32) float64 {
	if hazard == none {
		return 1
	}
	return h.hazards[hazard].SpeedFactor
}

func (l *layout) speedFactor(segment int) float64 { return l.hazards.speedFactor(l.hazardOn[segment]) }

// applyHazards marks the segments that hazards touch, and finds where the sites are with those closed.
func (l *layout) applyHazards(ctx context.Context) {
	l.hazardOn = slices.Repeat([]int32{none}, len(l.segments))
	l.openAnchors = l.anchors
	if len(l.hazards.parts) == 0 {
		return
	}
	for i := 0; i < len(l.segments) && ctx.Err() == nil; i++ {
		if line := l.lineOf(i); !line.HazardExempt {
			a, b := l.ends(i)
			l.hazardOn[i] = l.hazards.worst(a, b, line.network)
			l.closes = l.closes || l.speedFactor(i) == 0
		}
	}
	l.closes = l.closes || slices.ContainsFunc(l.anchors, func(a anchor) bool { return l.blocker(a) != none })
	if !l.closes {
		return
	}
	l.openAnchors, l.barriersOf = nil, map[int32][]int32{}
	l.openRoundTrip = l.roundTripPieces(l.open)
	for _, a := range l.anchors {
		if spots := l.openSpots(a); len(spots) > 0 {
			a.spot = l.nearestOnLarge(l.openRoundTrip, spots)
			l.openAnchors = append(l.openAnchors, a)
		}
	}
}

// openSpots returns where a site can join the lines that are open: at its own spot,
// or on a line that is hardly farther, over dry ground. It never crosses a hazard to get out.
func (l *layout) openSpots(own anchor) []spot {
	reach := min(own.gap+besideMetres, max(l.scenario.Networks[own.network].Snap, roundingMetres))
	piece := l.pieceAt(l.connected, own.spot)
	spots := slices.DeleteFunc(l.spotsNear(l.sites[own.site], reach, own.network), func(c spot) bool {
		return l.pieceAt(l.connected, c) != piece || l.speedFactor(c.segment) == 0 || l.closerOfGap(own.site, c) != none
	})
	if l.blocker(own) == none {
		spots = append(spots, own.spot)
	}
	return spots
}

// blocker returns the hazard that closes a site's own segment or lies between the two, or none.
func (l *layout) blocker(a anchor) int32 {
	switch {
	case l.speedFactor(a.segment) == 0:
		return l.hazardOn[a.segment]
	case a.gap <= besideMetres: // such as a port at the water's edge, or on a bridge
		return none
	}
	return l.closerOfGap(a.site, a.spot)
}

// closerOfGap returns a hazard that closes the straight way from a site to a spot, or none.
func (l *layout) closerOfGap(site int, to spot) int32 {
	hazard := l.hazards.worst(l.sites[site], l.pointAt(to), l.lineOf(to.segment).network)
	if l.hazards.speedFactor(hazard) > 0 {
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
			hazard := l.scenario.Hazards[l.hazardOn[i]]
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
