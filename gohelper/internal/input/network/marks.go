package network

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/input/scenario"
)

const (
	// tieMetres is the difference in distance within which two lines are equally near to a hazard.
	tieMetres = 0.5
	// sameWayMetres is how much farther from a point the line of another network may be, and still be the same way:
	// the footway of a bridge, say.
	sameWayMetres = 10
)

// mark notes the segments on which the hazards that are points or lines act. It warns of those that may miss their aim.
func (h *hazardMap) mark(ctx context.Context, s *scenario.Scenario, meshes []*mesh) finding.List {
	var doubts finding.List
	for i := 0; i < len(s.Hazards) && ctx.Err() == nil; i++ {
		hazard := &s.Hazards[i]
		doubt := func(at orb.Point, format string, args ...any) {
			doubts = append(doubts, finding.Finding{
				Severity: finding.Warning, File: hazard.File, Feature: hazard.Name, Location: location(at), Message: fmt.Sprintf(format, args...),
			})
		}
		// On a direct network a hazard needs no line.
		needsLine := len(hazard.Points)+len(hazard.Lines) > 0 &&
			!slices.ContainsFunc(hazard.Networks, func(n int) bool { return s.Networks[n].Kind != scenario.LineNetwork })
		for _, p := range hazard.Points {
			switch m, nearest := h.markPoint(int32(i), geometry.Unwrap(p, h.meridian), meshes); {
			case m == nil && needsLine:
				doubt(p, `the point has no effect, as no line in use is within %s of it. Move it onto the line, or raise its "within".`,
					formatMetres(hazard.Within))
			case m != nil && nearest.gap > besideMetres:
				doubt(p, "the point is taken to be on %s, which is %s away. If it is on another line, move it there.",
					describe(s, m.lineOf(nearest.segment)), formatMetres(nearest.gap))
			}
		}
		for _, line := range hazard.Lines {
			if !h.markLine(int32(i), geometry.UnwrapLine(line, h.meridian), meshes) && needsLine {
				doubt(line[0], `the line has no effect, as it neither crosses nor runs along a line in use. `+
					`Draw it across the road or closer to it, or raise its "within".`)
			}
		}
	}
	if len(doubts) > shownPlaces+1 {
		more := fmt.Sprintf("%d more points and lines are on no line in use, or far from it. Check them against closed.geojson in the results.",
			len(doubts)-shownPlaces)
		doubts = append(doubts[:shownPlaces], finding.Finding{Severity: finding.Warning, File: doubts[0].File, Message: more})
	}
	return doubts
}

// markPoint marks the segments that are nearest to a point. It returns the nearest of all, or no mesh if none is in reach.
func (h *hazardMap) markPoint(hazard int32, p orb.Point, meshes []*mesh) (*mesh, spot) {
	var nearestMesh *mesh
	nearest, spots := spot{gap: math.Inf(1)}, make([][]spot, len(meshes))
	for network, m := range meshes {
		if m == nil || !h.isMeantFor(hazard, network) {
			continue
		}
		spots[network] = m.spotsNear(p, max(h.hazards[hazard].Within, roundingMetres), network)
		slices.SortFunc(spots[network], nearer)
		if len(spots[network]) > 0 && spots[network][0].gap < nearest.gap {
			nearestMesh, nearest = m, spots[network][0]
		}
	}
	named := len(h.hazards[hazard].Networks) > 0
	for network, near := range spots {
		for _, c := range near {
			if c.gap <= near[0].gap+tieMetres && (named || near[0].gap <= nearest.gap+sameWayMetres) {
				h.markSegment(hazard, meshes[network], c.segment)
			}
		}
	}
	return nearestMesh, nearest
}

// markLine marks the segments that a line runs along or crosses, and reports whether there are any.
func (h *hazardMap) markLine(hazard int32, line orb.LineString, meshes []*mesh) (found bool) {
	for network, m := range meshes {
		if m == nil || !h.isMeantFor(hazard, network) {
			continue
		}
		along, crossed := m.segmentsUnder(line, h.hazards[hazard].Within)
		found = found || len(along)+len(crossed) > 0
		crossed = slices.DeleteFunc(crossed, func(i int) bool { return m.lineOf(i).HazardExempt })
		for _, segment := range slices.Concat(along, crossed) {
			h.markSegment(hazard, m, segment)
		}
	}
	return found
}

func (h *hazardMap) markSegment(hazard int32, m *mesh, segment int) {
	if h.timed[hazard] {
		m.timedMarks = append(m.timedMarks, mark{segment, hazard})
		return
	}
	if m.marks == nil {
		m.marks = map[int]int32{}
	}
	if known, ok := m.marks[segment]; !ok || h.isWorse(hazard, known) {
		m.marks[segment] = hazard
	}
}

// describe names a line for a message.
func describe(s *scenario.Scenario, l line) string {
	feature := s.Networks[l.network].Label(l.Line) + " of " + cmp.Or(s.Networks[l.network].File, s.Networks[l.network].ID)
	if l.Name == "" {
		return feature
	}
	return fmt.Sprintf("%s (%s)", l.Name, feature)
}
