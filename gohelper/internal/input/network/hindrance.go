package network

import (
	"context"
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/geometry"
)

// Hindrance is what hazards do to a leg.
type Hindrance struct {
	// Minutes is how much longer it takes: +Inf if they cut it, and 0 if it could not be travelled anyway.
	Minutes float64
	// Closed are the indices of the obstructions that close the lines that it would otherwise take.
	Closed []int
	// Slowed holds, for those that slow these lines, the minutes that each adds.
	Slowed map[int]float64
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
				hindrances[i] = owners.hindrance(now-unhindered, s.delaysTo(leg.To))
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

// delaysTo returns, by hazard, the minutes that it would add to the path to a site that the last run reached
// without hazards: +Inf for one that closes it.
func (s *search) delaysTo(site int) map[int32]float64 {
	delays := map[int32]float64{}
	var passed []int32
	for v := int32(site); s.labels[v].previous != none; v = s.labels[v].previous {
		l := s.labels[v]
		if l.step < 0 {
			continue
		}
		passed = append(passed[:0], s.graph.vertices[l.previous])
		passed = append(s.graph.appendPassed(passed, s.graph.arcs[l.step].shortcut), s.graph.vertices[v])
		for i := 1; i < len(passed); i++ {
			segment := s.segmentBetween(passed[i-1], passed[i])
			if segment == none || s.access.hazardOn[segment] == none {
				continue
			}
			hazard := s.access.hazardOn[segment]
			minutes := geometry.Metres(s.graph.points[passed[i-1]], s.graph.points[passed[i]]) * s.access.pace(segment, s.speed)
			if factor := s.access.hazardMap.speedFactor(hazard); factor > 0 {
				delays[hazard] += minutes/factor - minutes
			} else {
				delays[hazard] = math.Inf(1)
			}
		}
	}
	return delays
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

func (o owners) hindrance(minutes float64, delays map[int32]float64) Hindrance {
	h := Hindrance{Minutes: minutes, Slowed: map[int]float64{}}
	var closing []int32
	for hazard, delay := range delays {
		if math.IsInf(delay, 1) {
			closing = append(closing, hazard)
		} else if i, owned := o[hazard]; owned {
			h.Slowed[i] = delay
		}
	}
	h.Closed = o.of(closing)
	return h
}
