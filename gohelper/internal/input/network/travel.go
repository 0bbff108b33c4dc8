// Package network turns a scenario's networks into travel times and paths between its sites.
//
// The lines of a network become a mesh of segments. The meshes of a vehicle type, with the sites and
// hazards on them, are a layout. A layout at one speed contracts to a small graph, which a router
// searches from each site, together with the type's direct and matrix networks.
//
// Contraction replaces dead ends, chains of segments and small junctions by shortcuts, which changes no travel time.
// It works on one tile of the mesh at a time, and then on what is left of them all. So a new hazard or site costs only
// the tiles that it lies in. Meshes, and the tiles that no hazard touches, are cached. So are the finished graph and its
// times, under a hash of its tiles. Hazards are applied anew in every run.
//
// Hazards that come and go have a second graph, in which the segments that the same ones touch are tiles of their own.
// So each arc is open, slowed or closed as a whole, and one graph serves every moment. See changing.
//
// A barrier, ford or low bar at a vertex is a gate: segments of no length, which are open or closed like any other.
// A turn restriction gives a vertex further states, which remember how a vehicle came there.
package network

import (
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/problem"
)

// Travel holds the travel times of a scenario, and finds the paths behind them. It is safe for concurrent use.
type Travel struct {
	scenario *scenario.Scenario
	threads  int
	hazards  *hazardMap
	hops     []*hopNetwork // by network; nil for line networks and unused ones
	meshes   []*mesh       // by network; nil for those that have no lines or are unused
	layouts  []*layout
	routers  []*router   // by vehicle type
	changing []*changing // likewise; nil for a type that no hazard in time touches

	withoutHazards, withoutWeightLimits easierTimes
	// origin is what Build made, if this is that with a hazard cleared. The two have the same easier times.
	origin *Travel
}

// Times returns the travel times by vehicle type. Types with the same networks and speed share a matrix.
func (t *Travel) Times() []*problem.Matrix {
	times := make([]*problem.Matrix, len(t.routers))
	for i, r := range t.routers {
		times[i] = r.times
	}
	return times
}

// Problem returns the numbers of the scenario, or of one with the same sites and vehicle types, with these travel times.
func (t *Travel) Problem(s *scenario.Scenario) *problem.Problem {
	p := s.Problem(t.Times())
	for i, c := range t.changing {
		if c != nil {
			p.Types[i].Changing = c.times
		}
	}
	return p
}

// Metres returns the length of the fastest path from a site to every site:
// NaN where there is none, or where a matrix gives only minutes.
func (t *Travel) Metres(vehicleType, from int) []float64 {
	r := t.routers[vehicleType]
	if kept := r.metres[from]; kept != nil {
		return slices.Clone(kept)
	}
	s := r.newSearch()
	s.run(from)
	return s.metresToSites()
}

// ClosedLine is a stretch of a line that a hazard closes or, if SpeedFactor is above 0, slows.
type ClosedLine struct {
	Network, Hazard string
	Feature         int
	SpeedFactor     float64
	Line            orb.LineString
	Spell           *problem.Spell // nil for a hazard that is always in force
}

// ClosedLines returns the stretches that hazards close or slow, on the networks that some vehicle type uses.
func (t *Travel) ClosedLines() []ClosedLine {
	var closed []ClosedLine
	for network := range t.scenario.Networks {
		if l := t.layoutWith(network); l != nil {
			closed = slices.Concat(closed, l.closedLines(network), l.exposedLines(network, t.hazards))
		}
	}
	return closed
}

// layoutWith returns the first layout that has a line network, or nil.
func (t *Travel) layoutWith(network int) *layout {
	for _, l := range t.layouts {
		if slices.Contains(l.networks, network) {
			return l
		}
	}
	return nil
}

// OffNetwork reports whether a site would be on no vehicle type's network even without hazards.
func (t *Travel) OffNetwork(site int) bool {
	for network := range t.scenario.Networks {
		if t.isOn(site, network) {
			return false
		}
	}
	return true
}

// Unplaced reports whether a site is on no network because it has no position.
func (t *Travel) Unplaced(site int) bool { return t.scenario.Sites[site].Unplaced }

func (t *Travel) isOn(site, network int) bool {
	if l := t.layoutWith(network); l != nil {
		_, on := anchorOf(l.anchors, site, network)
		return on
	}
	return t.hops[network] != nil && t.hops[network].isOn(site)
}
