package network

import (
	"context"
	"slices"

	"reliefroute/gohelper/internal/finding"
	"reliefroute/gohelper/internal/problem"
	"reliefroute/gohelper/internal/scenario"
)

// Build computes each vehicle type's travel times on some threads, or on every core if threads is 0.
// The Travel is nil if a finding is a fault. The only error is that of the context.
func Build(ctx context.Context, s *scenario.Scenario, threads int) (*Travel, finding.List, error) {
	b := newBuilder(s, threads)
	var faults finding.List
	if b.hazards, faults = newHazardMap(ctx, s.Hazards, b.meridian); len(faults) > 0 {
		return nil, faults, nil
	}
	for _, kind := range s.VehicleTypes {
		r, err := b.routerFor(ctx, kind)
		if err != nil {
			return nil, nil, err
		}
		b.routers = append(b.routers, r)
	}
	warnings := b.warnings(ctx)
	if err := ctx.Err(); err != nil {
		return nil, nil, err
	}
	return b.Travel, warnings, nil
}

// builder makes each mesh, layout and router once, when a vehicle type first needs it.
type builder struct {
	*Travel
	meridian float64
	hazards  *hazardMap
	meshes   []*mesh // by network
}

func newBuilder(s *scenario.Scenario, threads int) *builder {
	return &builder{
		Travel:   &Travel{scenario: s, threads: threads, hops: make([]*hopNetwork, len(s.Networks))},
		meridian: centralMeridian(s.Sites),
		meshes:   make([]*mesh, len(s.Networks)),
	}
}

func (b *builder) routerFor(ctx context.Context, kind scenario.VehicleType) (*router, error) {
	r := &router{sites: len(b.scenario.Sites), speed: kind.Speed}
	var lineNetworks []int
	for _, n := range slices.Compact(slices.Sorted(slices.Values(kind.Networks))) {
		if b.scenario.Networks[n].Kind == scenario.LineNetwork {
			lineNetworks = append(lineNetworks, n)
			continue
		}
		if b.hops[n] == nil {
			b.hops[n] = newHopNetwork(b.scenario, n)
		}
		r.hops = append(r.hops, b.hops[n])
	}
	var err error
	if r.layout, err = b.layoutOf(ctx, lineNetworks); err != nil {
		return nil, err
	}
	for _, known := range b.routers {
		if known.layout == r.layout && known.speed == r.speed && slices.Equal(known.hops, r.hops) {
			return known, nil
		}
	}
	return r, r.prepare(ctx, b.threads, true)
}

// layoutOf returns the layout of some line networks. That of none holds only the sites.
func (b *builder) layoutOf(ctx context.Context, networks []int) (*layout, error) {
	for _, known := range b.layouts {
		if slices.Equal(known.networks, networks) {
			return known, nil
		}
	}
	var meshes []*mesh
	for _, n := range networks {
		if b.meshes[n] == nil {
			var err error
			if b.meshes[n], err = joinedMesh(ctx, b.scenario, n, b.meridian); err != nil {
				return nil, err
			}
		}
		meshes = append(meshes, b.meshes[n])
	}
	l, err := newLayout(ctx, b.scenario, networks, mergeMeshes(meshes), b.hazards, b.meridian)
	b.layouts = append(b.layouts, l)
	return l, err
}

// timesWithoutHazards builds again the matrices of the types for which a hazard closes something.
func (t *Travel) timesWithoutHazards() []*problem.Matrix {
	if !slices.ContainsFunc(t.layouts, func(l *layout) bool { return l.closes }) {
		return nil
	}
	times := t.Times()
	for i, r := range t.routers {
		if first := slices.Index(t.routers, r); first < i {
			times[i] = times[first]
		} else if r.layout.closes {
			dry := *r
			_ = dry.prepare(context.Background(), t.threads, false) // only a cancelled context fails
			times[i] = dry.times
		}
	}
	return times
}
