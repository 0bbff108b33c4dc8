package network

import (
	"context"
	"math"
	"slices"
)

// sameMinutes is the share by which rounding can make two sums of the same minutes differ.
const sameMinutes = 1e-13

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
	routers, free := slices.Clone(t.routers), map[*router]*router{}
	for _, leg := range legs {
		r := t.routers[leg.VehicleType]
		if free[r] == nil {
			free[r] = &router{sites: r.sites, speed: r.speed, access: r.access.under(conditions{gauge: r.access.gauge}), hops: r.hops}
			var err error
			if free[r].graph, err = free[r].access.graphAt(ctx, r.speed); err != nil {
				return nil, err
			}
		}
		routers[leg.VehicleType] = free[r]
	}
	hindrances := make([]Hindrance, len(legs))
	return hindrances, t.searchLegs(ctx, routers, legs, func(s *search, alike []int) {
		leg := legs[alike[0]]
		now, unhindered := t.routers[leg.VehicleType].times.At(leg.From, leg.To), s.minutes[leg.To]
		if now <= unhindered*(1+sameMinutes) {
			return
		}
		for _, i := range alike {
			hindrances[i] = owners.hindrance(now-unhindered, s.delaysTo(leg.To))
		}
	})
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
	for _, step := range s.stepsTo(site, nil) {
		if step.segment == none || s.access.hazardOn[step.segment] == none {
			continue
		}
		hazard := s.access.hazardOn[step.segment]
		if factor := s.access.hazardMap.speedFactor(hazard); factor > 0 {
			delays[hazard] += step.minutes/factor - step.minutes
		} else {
			delays[hazard] = math.Inf(1)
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
