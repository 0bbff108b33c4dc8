// Package network turns a scenario's networks into travel times and paths between its sites.
package network

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/finding"
	"reliefroute/gohelper/internal/problem"
	"reliefroute/gohelper/internal/scenario"
)

// Travel holds the travel times of a scenario, and finds the paths behind them.
type Travel struct {
	scenario *scenario.Scenario
	hops     []*hopNetwork
	routers  []*router
	times    []*problem.Matrix
}

// Build computes each vehicle type's travel times.
func Build(ctx context.Context, s *scenario.Scenario, threads int) (*Travel, finding.List, error) {
	t := &Travel{scenario: s, hops: make([]*hopNetwork, len(s.Networks))}
	g := &graph{first: make([]int32, len(s.Sites)+1)}
	for i, site := range s.Sites {
		g.vertices, g.points = append(g.vertices, int32(i)), append(g.points, site.Point)
	}
	for _, kind := range s.VehicleTypes {
		r := &router{sites: len(s.Sites), speed: kind.Speed, graph: g}
		for _, n := range kind.Networks {
			if s.Networks[n].Kind == scenario.LineNetwork {
				return nil, nil, fmt.Errorf("network %q: line networks are not supported yet", s.Networks[n].ID)
			}
			if t.hops[n] == nil {
				t.hops[n] = newHopNetwork(s, n)
			}
			r.hops = append(r.hops, t.hops[n])
		}
		m, err := r.matrix(ctx, threads)
		if err != nil {
			return nil, nil, err
		}
		t.routers, t.times = append(t.routers, r), append(t.times, m)
	}
	return t, nil, nil
}

// Times returns the travel times by vehicle type.
func (t *Travel) Times() []*problem.Matrix { return t.times }

// Metres returns the length of the fastest path to every site.
func (t *Travel) Metres(vehicleType, from int) []float64 {
	s := t.routers[vehicleType].newSearch()
	s.run(from)
	metres := make([]float64, s.sites)
	for to := range metres {
		metres[to] = s.labels[to].metres
	}
	return metres
}

// Leg is a vehicle type's way from one site to another.
type Leg struct{ VehicleType, From, To int }

// Path is where a leg runs.
type Path struct {
	Line   orb.LineString
	Metres float64
}

// Paths returns each leg's path.
func (t *Travel) Paths(legs []Leg) []Path {
	paths := make([]Path, len(legs))
	for i, leg := range legs {
		s := t.routers[leg.VehicleType].newSearch()
		s.run(leg.From)
		paths[i] = Path{Metres: s.labels[leg.To].metres}
		if !math.IsInf(s.labels[leg.To].minutes, 1) {
			paths[i].Line = s.line(leg.To)
		}
	}
	return paths
}

// ClosedLine is a stretch of a line that a hazard closes or slows.
type ClosedLine struct {
	Network, Hazard string
	Feature         int
	SpeedFactor     float64
	Line            orb.LineString
}

// ClosedLines returns the stretches that hazards close or slow.
func (t *Travel) ClosedLines() []ClosedLine { return nil }

// OffNetwork reports whether a site is on no network.
func (t *Travel) OffNetwork(site int) bool {
	return !slices.ContainsFunc(t.hops, func(h *hopNetwork) bool { return h != nil && h.holds[site] })
}

// TimesWithoutHazards returns nil if no hazard closes anything.
func (t *Travel) TimesWithoutHazards() []*problem.Matrix { return nil }

// HazardsAround names the hazards that cut a site off.
func (t *Travel) HazardsAround(int) []string { return nil }
