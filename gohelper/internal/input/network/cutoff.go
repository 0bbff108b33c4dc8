package network

import (
	"slices"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/problem"
)

// Marks of vertices in the search for what cuts a site off.
const (
	withinReach = iota
	beyondReach
)

// isHub reports whether a site is a depot, warehouse, port or relief centre.
func isHub(s *scenario.Scenario, site int) bool { return s.Sites[site].Kind != problem.Node }

// hazardsAround returns the hazards that keep a site from its line, or else from the hubs that it has lost.
func (x *access) hazardsAround(site int) []int32 {
	if !x.hazardsClose {
		return nil
	}
	kept, barriers := x.cutOff(site, x.under(conditions{gauge: x.gauge}))
	var hazards []int32
	for _, own := range kept {
		hazards = append(hazards, x.blocker(own))
	}
	for _, segment := range barriers {
		hazards = append(hazards, x.hazardOn[segment])
	}
	return slices.DeleteFunc(hazards, func(h int32) bool { return x.hazardMap.speedFactor(h) > 0 })
}

// limitsAround returns the lines and gates whose limits alone keep a site from its line, or else from hubs.
func (x *access) limitsAround(site int) []line {
	if !x.gauge.bars() {
		return nil
	}
	kept, barriers := x.under(conditions{gauge: x.gauge}).cutOff(site, x.under(conditions{}))
	var lines []line
	for _, own := range kept {
		lines = append(lines, x.lineOf(own.segment))
	}
	for _, segment := range barriers {
		lines = append(lines, x.lineOf(int(segment)))
	}
	return lines
}

// cutOff compares with easier conditions, which are always the same for one access. It returns the anchors
// that a site is kept from, and on its other networks the closed segments between it and the hubs that it has lost.
func (x *access) cutOff(site int, easier *access) (kept []anchor, barriers []int32) {
	for _, network := range x.networks {
		if open, ok := anchorOf(x.openAnchors, site, network); ok {
			barriers = append(barriers, x.barriersAround(open.spot, easier)...)
		} else if own, ok := anchorOf(easier.openAnchors, site, network); ok {
			kept = append(kept, own)
		}
	}
	return kept, barriers
}

// barriersAround looks both outward and inward. Spots that reach each other have the same answer, which is kept.
func (x *access) barriersAround(start spot, easier *access) []int32 {
	x.barriersLock.Lock()
	defer x.barriersLock.Unlock()
	piece := x.pieceAt(x.openRoundTrip, start)
	if _, known := x.barriersOf[piece]; !known || piece == none {
		x.barriersOf[piece] = slices.Concat(
			easier.barriers(start, x.open, easier.open),
			easier.barriers(start, x.reversed(x.open), x.reversed(easier.open)))
	}
	return x.barriersOf[piece]
}

// barriers returns the closed segments that lead out of a spot's reach, towards a hub that it has lost.
// A closure on a side road to nowhere is thus not blamed.
func (x *access) barriers(start spot, open, allowed passage) []int32 {
	marks := x.unmarked()
	for _, v := range x.exits(start, open) {
		x.flood(v, open, marks, withinReach)
	}
	for _, a := range x.openAnchors {
		if !isHub(x.scenario, a.site) {
			continue
		}
		for _, v := range x.exits(a.spot, x.reversed(allowed)) {
			if marks[v] == none {
				x.flood(v, x.reversed(allowed), marks, beyondReach)
			}
		}
	}
	var segments []int32
	for i, s := range x.segments {
		for _, v := range [2]int32{s.from, s.to} {
			if marks[v] == withinReach && marks[s.other(v)] == beyondReach && allowed(int32(i), v) {
				segments = append(segments, int32(i))
			}
		}
	}
	return segments
}

// exits returns the vertices that come first on the ways from a spot.
func (m *mesh) exits(from spot, open passage) []int32 {
	if v := m.vertexAt(from); v != none {
		return []int32{v}
	}
	s := m.segments[from.segment]
	return slices.DeleteFunc([]int32{s.from, s.to}, func(v int32) bool { return !open(int32(from.segment), s.other(v)) })
}
