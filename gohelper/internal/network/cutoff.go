package network

import (
	"slices"

	"reliefroute/gohelper/internal/problem"
)

// Marks of vertices in the search for what cuts a site off.
const (
	withinReach = iota
	beyondReach
)

// hazardsAround returns the hazards that keep a site from its line, or else those that close
// the ways between it and the depots, warehouses, ports and relief centres that it has lost.
func (l *layout) hazardsAround(site int) []int32 {
	if !l.closes {
		return nil
	}
	var hazards []int32
	for _, network := range l.networks {
		if open, ok := anchorOf(l.openAnchors, site, network); ok {
			hazards = append(hazards, l.barriersAround(open.spot)...)
		} else if own, ok := anchorOf(l.anchors, site, network); ok {
			hazards = append(hazards, l.blocker(own))
		}
	}
	return hazards
}

// barriersAround looks both outward and inward. Spots that reach each other have the same answer, which is kept.
func (l *layout) barriersAround(start spot) []int32 {
	l.barriersLock.Lock()
	defer l.barriersLock.Unlock()
	piece := l.pieceAt(l.openRoundTrip, start)
	if _, known := l.barriersOf[piece]; !known || piece == none {
		l.barriersOf[piece] = slices.Concat(
			l.barriers(start, l.open, l.allowed),
			l.barriers(start, l.reversed(l.open), l.reversed(l.allowed)))
	}
	return l.barriersOf[piece]
}

// barriers returns the hazards on the closed segments that lead out of a spot's reach, towards a site that it has lost.
// A hazard on a side road to nowhere is thus not blamed.
func (l *layout) barriers(start spot, open, allowed passage) []int32 {
	marks := slices.Repeat([]int32{none}, len(l.points))
	for _, v := range l.exits(start, open) {
		l.flood(v, open, marks, withinReach)
	}
	var hazards []int32
	for _, a := range l.anchors {
		if l.scenario.Sites[a.site].Kind == problem.Node {
			continue
		}
		for _, v := range l.exits(a.spot, l.reversed(allowed)) {
			if marks[v] == none {
				l.flood(v, l.reversed(allowed), marks, beyondReach)
			}
		}
	}
	for i, s := range l.segments {
		for _, v := range [2]int32{s.from, s.to} {
			if marks[v] == withinReach && marks[s.other(v)] == beyondReach && allowed(int32(i), v) {
				hazards = append(hazards, l.hazardOn[i])
			}
		}
	}
	slices.Sort(hazards)
	return slices.Compact(hazards)
}

// exits returns the vertices that come first on the ways from a spot.
func (m *mesh) exits(from spot, open passage) []int32 {
	if v := m.vertexAt(from); v != none {
		return []int32{v}
	}
	s := m.segments[from.segment]
	return slices.DeleteFunc([]int32{s.from, s.to}, func(v int32) bool { return !open(int32(from.segment), s.other(v)) })
}
