package network

import (
	"context"
	"slices"
)

// Hindrance is what hazards do to a leg.
type Hindrance struct {
	// Minutes is how much longer it takes: +Inf if they cut it, and 0 if it could not be travelled anyway.
	Minutes float64
	// By are the obstructions on the lines that it would otherwise take, as indices.
	By []int
}

// Hindrances tells, at the cost of one search from each origin, which of some obstructions stand in the way of each leg.
// The only error is that of the context.
func (t *Travel) Hindrances(ctx context.Context, legs []Leg, obstructions []Obstruction) ([]Hindrance, error) {
	owners := ownersOf(obstructions)
	type origin struct {
		free *router
		site int
	}
	free, legsFrom := map[*router]*router{}, map[origin][]int{}
	var origins []origin
	for i, leg := range legs {
		r := t.routers[leg.VehicleType]
		if free[r] == nil {
			free[r] = &router{sites: r.sites, speed: r.speed, access: r.access.under(conditions{tooWeak: r.access.tooWeak}), hops: r.hops}
			var err error
			if free[r].graph, err = free[r].access.graphAt(ctx, r.speed); err != nil {
				return nil, err
			}
		}
		from := origin{free[r], leg.From}
		if legsFrom[from] == nil {
			origins = append(origins, from)
		}
		legsFrom[from] = append(legsFrom[from], i)
	}
	hindrances := make([]Hindrance, len(legs))
	trace := func(job int) {
		s := origins[job].free.newSearch()
		s.run(origins[job].site)
		for _, i := range legsFrom[origins[job]] {
			leg := legs[i]
			if now, unhindered := t.routers[leg.VehicleType].times.At(leg.From, leg.To), s.labels[leg.To].minutes; now > unhindered {
				hindrances[i] = Hindrance{now - unhindered, owners.of(s.hazardsTo(leg.To))}
			}
		}
	}
	return hindrances, inParallel(ctx, t.threads, len(origins), func() func(int) { return trace })
}

// Isolating returns the indices of those among some obstructions that cut each site off.
func (t *Travel) Isolating(sites []int, obstructions []Obstruction) [][]int {
	owners, isolating := ownersOf(obstructions), make([][]int, len(sites))
	for i, site := range sites {
		isolating[i] = owners.of(t.barriersAround(site, t.routers))
	}
	return isolating
}

// hazardsTo returns the hazards on the segments of the path to a site that the last run reached.
func (s *search) hazardsTo(site int) []int32 {
	var hazards, passed []int32
	for v := int32(site); s.labels[v].previous != none; v = s.labels[v].previous {
		l := s.labels[v]
		if l.step < 0 {
			continue
		}
		passed = append(passed[:0], s.graph.vertices[l.previous])
		passed = append(s.graph.appendPassed(passed, s.graph.arcs[l.step].shortcut), s.graph.vertices[v])
		for i := 1; i < len(passed); i++ {
			if segment := s.segmentBetween(passed[i-1], passed[i]); segment != none && s.access.hazardOn[segment] != none {
				hazards = append(hazards, s.access.hazardOn[segment])
			}
		}
	}
	return hazards
}

// owners holds, by hazard of the map, the index of its obstruction.
type owners map[int32]int

func ownersOf(obstructions []Obstruction) owners {
	o := owners{}
	for i := range obstructions {
		for _, part := range obstructions[i].parts {
			o[part] = i
		}
	}
	return o
}

// of names each owner of some hazards once.
func (o owners) of(hazards []int32) []int {
	var indices []int
	for _, hazard := range hazards {
		if i, owned := o[hazard]; owned {
			indices = append(indices, i)
		}
	}
	slices.Sort(indices)
	return slices.Compact(indices)
}
