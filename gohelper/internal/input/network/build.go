package network

import (
	"context"
	"slices"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/input/scenario"
)

// Build computes each vehicle type's travel times on some threads, or on every core if threads is 0.
// The Travel is nil if a finding is a fault. The only error is that of the context.
func Build(ctx context.Context, s *scenario.Scenario, threads int) (*Travel, finding.List, error) {
	b := newBuilder(s, threads)
	var faults finding.List
	b.hazards, faults = newHazardMap(ctx, s, centralMeridian(s.Sites))
	if faults = append(faults, b.prepareHops()...); len(faults) > 0 {
		return nil, faults, nil
	}
	for network, h := range b.hops {
		if h == nil || ctx.Err() != nil {
			continue
		}
		if err := h.goRound(ctx, threads, b.hazards.obstaclesOf(s, network)); err != nil {
			return nil, nil, err
		}
	}
	warnings, err := b.prepareMeshes(ctx)
	if err != nil {
		return nil, nil, err
	}
	if err := b.prepareRouters(ctx); err != nil {
		return nil, nil, err
	}
	b.findPlainWays(ctx)
	warnings = append(warnings, b.warnings(ctx)...)
	if err := ctx.Err(); err != nil {
		return nil, nil, err
	}
	return b.Travel, warnings, nil
}

// builder makes each layout and router once, when a vehicle type first needs it.
type builder struct {
	*Travel
	earlier []*router // of other travel times, to be used again where nothing has changed for them
}

func newBuilder(s *scenario.Scenario, threads int) *builder {
	networks := len(s.Networks)
	return &builder{Travel: &Travel{scenario: s, threads: threads, hops: make([]*hopNetwork, networks), meshes: make([]*mesh, networks)}}
}

func (b *builder) isUsed(network int) bool {
	return slices.ContainsFunc(b.scenario.VehicleTypes, func(kind scenario.VehicleType) bool { return slices.Contains(kind.Networks, network) })
}

// prepareHops makes the direct and matrix networks that are in use, and returns the faults of their obstacles.
func (b *builder) prepareHops() (faults finding.List) {
	for i, n := range b.scenario.Networks {
		if n.Kind != scenario.LineNetwork && b.isUsed(i) {
			var failed finding.List
			b.hops[i] = newHopNetwork(b.scenario, i, b.hazards.meridian)
			b.hops[i].land, failed = areasOf(n.Obstacles, b.hazards.meridian, geometry.NewArea, finding.Finding{File: n.File})
			faults = append(faults, failed...)
		}
	}
	return faults
}

// prepareMeshes makes the meshes that are in use, all at once, since a point's nearest line may be in any of them.
func (b *builder) prepareMeshes(ctx context.Context) (warnings finding.List, err error) {
	for i, n := range b.scenario.Networks {
		if n.Kind == scenario.LineNetwork && b.isUsed(i) {
			if b.meshes[i], err = joinedMesh(ctx, b.scenario, i, b.hazards.meridian); err != nil {
				return nil, err
			}
		}
	}
	return b.hazards.mark(ctx, b.scenario, b.meshes), ctx.Err()
}

func (b *builder) prepareRouters(ctx context.Context) error {
	for _, kind := range b.scenario.VehicleTypes {
		r, err := b.routerFor(ctx, kind)
		if err != nil {
			return err
		}
		b.routers = append(b.routers, r)
		b.changing = append(b.changing, b.changingOf(r))
	}
	return ctx.Err()
}

func (b *builder) routerFor(ctx context.Context, kind scenario.VehicleType) (*router, error) {
	r := &router{sites: len(b.scenario.Sites), speed: speedOf(b.scenario, kind)}
	var lineNetworks []int
	for _, n := range networksOf(kind) {
		if b.hops[n] == nil {
			lineNetworks = append(lineNetworks, n)
		} else {
			r.hops = append(r.hops, b.hops[n])
		}
	}
	l, err := b.layoutOf(ctx, lineNetworks)
	if err != nil {
		return nil, err
	}
	r.access = l.under(conditions{hazards: true, gauge: gaugeOf(b.scenario, &kind)})
	for _, known := range slices.Concat(b.routers, b.earlier) {
		if known.access == r.access && known.speed == r.speed && slices.Equal(known.hops, r.hops) {
			return known, nil
		}
	}
	return r, r.prepare(ctx, b.threads, b.routers)
}

// layoutOf returns the layout of some line networks. That of none holds only the sites.
func (b *builder) layoutOf(ctx context.Context, networks []int) (*layout, error) {
	for _, known := range b.layouts {
		if slices.Equal(known.networks, networks) {
			return known, nil
		}
	}
	l, err := newLayout(ctx, b.scenario, networks, b.meshOf(networks), b.hazards, b.threads)
	b.layouts = append(b.layouts, l)
	return l, err
}

func (b *builder) meshOf(networks []int) *mesh {
	var meshes []*mesh
	for _, n := range networks {
		meshes = append(meshes, b.meshes[n])
	}
	return mergeMeshes(meshes)
}
