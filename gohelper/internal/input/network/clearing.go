package network

import (
	"context"
	"maps"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/input/network/around"
	"reliefroute/gohelper/internal/input/scenario"
)

// Obstruction is something that can be cleared: a hazard, or a feature that its layer of lines marks as closed.
type Obstruction struct {
	Name     string
	Location orb.Point
	// Hazard is its index among the scenario's. For a feature it is -1.
	Hazard           int
	Network, Feature int

	parts []int32 // in the hazard map
}

// IsLine reports whether it is a feature of a layer of lines.
func (o Obstruction) IsLine() bool { return o.Hazard == none }

// Obstructions returns those that close or slow the way of some vehicle type, in the order of their layers.
func (t *Travel) Obstructions() []Obstruction {
	acting := map[int32]orb.Point{}
	for _, l := range t.layouts {
		maps.Copy(acting, l.actingHazards())
	}
	var all []Obstruction
	for i := range t.scenario.Hazards {
		hazard := &t.scenario.Hazards[i]
		at, acts := acting[int32(i)]
		if !acts && slices.ContainsFunc(hazard.Networks, func(n int) bool { return t.hops[n] != nil && namesDirect(t.scenario, hazard, n) }) {
			at, acts = hazard.Bound().Center(), true
		}
		if acts && hazard.SpeedFactor < 1 {
			all = append(all, Obstruction{Name: hazard.Name, Location: geometry.Unwrap(at, 0), Hazard: i, parts: []int32{int32(i)}})
		}
	}
	for network := range t.scenario.Networks {
		all = append(all, t.closedFeatures(network, acting)...)
	}
	return all
}

// closedFeatures gathers the lines of each feature, since one mark closes them all.
func (t *Travel) closedFeatures(network int, acting map[int32]orb.Point) []Obstruction {
	var features []Obstruction
	lines := t.scenario.Networks[network].Lines
	for i := range lines {
		part, closed := t.hazards.closedAs[&lines[i]]
		if !closed {
			continue
		}
		if len(features) == 0 || features[len(features)-1].Feature != lines[i].Feature {
			features = append(features, Obstruction{
				Name: t.hazards.hazards[part].Name, Location: lines[i].Points[len(lines[i].Points)/2],
				Hazard: none, Network: network, Feature: lines[i].Feature,
			})
		}
		last := &features[len(features)-1]
		last.parts = append(last.parts, part)
	}
	return slices.DeleteFunc(features, func(o Obstruction) bool { return !o.isAmong(acting) })
}

func (o Obstruction) isAmong(acting map[int32]orb.Point) bool {
	return slices.ContainsFunc(o.parts, func(part int32) bool { _, acts := acting[part]; return acts })
}

// actingHazards returns the hazards that are the worst on some segment or may lie between a site and a line, and a place where.
func (l *layout) actingHazards() map[int32]orb.Point {
	acting := map[int32]orb.Point{}
	for _, a := range l.anchors {
		surroundings := geometry.PlaneAt(l.sites[a.site]).Around(a.gap + besideMetres)
		for _, among := range []*hazardParts{l.hazardMap.parts, l.hazardMap.fences} {
			for i := range among.index.Search(surroundings) {
				if hazard := among.parts[i].hazard; l.hazardMap.actsOn(hazard, a.network) {
					acting[hazard] = l.sites[a.site]
				}
			}
		}
	}
	for segment, hazard := range l.hazardOn {
		if hazard != none {
			acting[hazard] = l.pointAt(spot{segment: segment, share: 0.5})
		}
	}
	return acting
}

// RemovedFrom returns a scenario without the obstruction. It shares the rest with s.
func (o Obstruction) RemovedFrom(s *scenario.Scenario) *scenario.Scenario {
	cleared := *s
	if !o.IsLine() {
		cleared.Hazards = slices.Delete(slices.Clone(s.Hazards), o.Hazard, o.Hazard+1)
		return &cleared
	}
	cleared.Networks = slices.Clone(s.Networks)
	lines := slices.Clone(s.Networks[o.Network].Lines)
	for i := range lines {
		lines[i].Closed = lines[i].Closed && lines[i].Feature != o.Feature
	}
	cleared.Networks[o.Network].Lines = lines
	return &cleared
}

// Without returns the travel times once an obstruction is cleared. The lines are not joined nor the sites placed again,
// and a type that it does not act on keeps its matrix. The only error is that of the context.
func (t *Travel) Without(ctx context.Context, o Obstruction) (*Travel, error) {
	// The hazard stays in the map, and slows nothing, so that what is shared keeps its numbering.
	hazards := *t.hazards
	hazards.hazards = slices.Clone(hazards.hazards)
	for _, part := range o.parts {
		hazards.hazards[part].SpeedFactor = 1
	}
	b := newBuilder(t.scenario, t.threads)
	b.origin, b.earlier, b.hazards, b.hops, b.layouts = t, t.routers, &hazards, slices.Clone(t.hops), slices.Clone(t.layouts)
	b.markAnew(ctx, t.meshes)
	for i, l := range t.layouts {
		if o.isAmong(l.actingHazards()) {
			b.layouts[i] = l.withHazards(ctx, b.hazards, b.meshOf(l.networks))
		}
	}
	for network, h := range t.hops {
		if h == nil || o.IsLine() || !namesDirect(t.scenario, &t.scenario.Hazards[o.Hazard], network) {
			continue
		}
		others := slices.DeleteFunc(hazards.obstaclesOf(t.scenario, network), func(part around.Obstacle) bool { return int(part.Hazard) == o.Hazard })
		b.hops[network] = &hopNetwork{hopSites: h.hopSites, barriersOf: map[int32][]int32{}}
		if err := b.hops[network].goRound(ctx, t.threads, others); err != nil {
			return nil, err
		}
	}
	return b.Travel, b.prepareRouters(ctx)
}

// markAnew takes copies of some meshes, with new marks: where the worst hazard is gone, another may be left.
func (b *builder) markAnew(ctx context.Context, meshes []*mesh) {
	for network, m := range meshes {
		if m != nil {
			b.meshes[network] = new(*m)
			b.meshes[network].marks = nil
		}
	}
	b.hazards.mark(ctx, b.scenario, b.meshes)
}

// withHazards returns the layout under other hazards, given its mesh with their marks.
func (l *layout) withHazards(ctx context.Context, hazards *hazardMap, marked *mesh) *layout {
	other := &layout{
		mesh: marked, hazardMap: hazards, accesses: map[conditions]*access{},
		scenario: l.scenario, networks: l.networks, sites: l.sites, metres: l.metres,
		connected: l.connected, roundTrip: l.roundTrip, anchors: l.anchors, sitesOn: l.sitesOn, tiling: l.tiling,
	}
	other.applyHazards(ctx)
	return other
}
