package network

import (
	"context"
	"maps"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/problem"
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
		maps.Copy(acting, l.timedHazards())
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
	b := t.amend()
	for _, part := range o.parts {
		b.hazards.hazards[part].SpeedFactor = 1
	}
	return b.redo(ctx, o.parts, func(l *layout) bool { return o.isAmong(l.actingHazards()) })
}

// WithSpell returns the travel times if a hazard that comes and goes did so at other moments. The only error is that of the context.
func (t *Travel) WithSpell(ctx context.Context, hazard int, spell problem.Spell) (*Travel, error) {
	b := t.amend()
	b.hazards.hazards[hazard].Spell = &spell
	return b.redo(ctx, nil, func(*layout) bool { return false })
}

// Under returns the travel times in which the hazards that are in force at any moment of a span always are, and the
// others never. The span may be one moment. The only error is that of the context.
func (t *Travel) Under(ctx context.Context, from, until float64) (*Travel, error) {
	if !slices.Contains(t.hazards.timed, true) {
		return t, nil
	}
	b := t.amend()
	var inForce []int32
	for i, timed := range t.hazards.timed {
		if hazard := &b.hazards.hazards[i]; timed && hazard.Spell.Touches(from, max(until, from+instant)) {
			b.hazards.timed[i], inForce = false, append(inForce, int32(i))
		} else if timed {
			hazard.SpeedFactor = 1
		}
	}
	return b.redo(ctx, inForce, func(*layout) bool { return len(inForce) > 0 })
}

// amend returns a builder that starts from these travel times, with a map of hazards that may be changed.
func (t *Travel) amend() *builder {
	hazards := *t.hazards
	hazards.hazards, hazards.timed = slices.Clone(hazards.hazards), slices.Clone(hazards.timed)
	b := newBuilder(t.scenario, t.threads)
	b.origin, b.earlier = t, t.routers
	b.hazards = &hazards
	b.hops, b.layouts = slices.Clone(t.hops), slices.Clone(t.layouts)
	return b
}

// redo makes anew some layouts, and the direct networks that some changed hazards name.
func (b *builder) redo(ctx context.Context, changed []int32, isChanged func(*layout) bool) (*Travel, error) {
	b.markAnew(ctx, b.origin.meshes)
	for i, l := range b.layouts {
		if isChanged(l) {
			b.layouts[i] = l.withHazards(ctx, b.hazards, b.meshOf(l.networks))
		}
	}
	for network, h := range b.hops {
		isInTheWay := func(hazard int32) bool {
			return !b.hazards.timed[hazard] && namesDirect(b.scenario, &b.hazards.hazards[hazard], network)
		}
		if h == nil || !slices.ContainsFunc(changed, isInTheWay) {
			continue
		}
		b.hops[network] = &hopNetwork{hopSites: h.hopSites, barriersOf: map[int32][]int32{}}
		if err := b.hops[network].goRound(ctx, b.threads, b.hazards.obstaclesOf(b.scenario, network)); err != nil {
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
			b.meshes[network].marks, b.meshes[network].timedMarks = nil, nil
		}
	}
	b.hazards.mark(ctx, b.scenario, b.meshes)
}

// withHazards returns the layout under other hazards, given its mesh with their marks.
func (l *layout) withHazards(ctx context.Context, hazards *hazardMap, marked *mesh) *layout {
	other := l.withMesh(marked)
	other.hazardMap = hazards
	other.applyHazards(ctx)
	return other
}

// withMesh returns all of the layout that the permanent hazards have no part in, on a copy of its mesh.
func (l *layout) withMesh(m *mesh) *layout {
	return &layout{
		mesh: m, accesses: map[conditions]*access{}, scenario: l.scenario, networks: l.networks, sites: l.sites, metres: l.metres,
		connected: l.connected, roundTrip: l.roundTrip, anchors: l.anchors, sitesOn: l.sitesOn, tiling: l.tiling, exposure: l.exposure,
	}
}
