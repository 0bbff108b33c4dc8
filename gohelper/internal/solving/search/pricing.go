package search

import "math/rand/v2"

// pricing says what an insertion costs: its added work, and a penalty on the longest path through it.
type pricing struct {
	random *rand.Rand
	// horizon is about the makespan. A path that long costs 1 for each further minute.
	horizon float64
	// squarings sets how convex the penalty is: it grows with the path to the power 2^squarings.
	squarings int
	workCost  float64 // per minute of travel or handling
	lateCost  float64 // per minute until cargo is ready at a port; it only ranks labels
	hurry     float64 // per minute of lateness
	noise     float64 // the most by which one vehicle's costs are inflated
	loyalty   float64 // the share of the margin that a vehicle costs which has kept its stops so far
	// scatter is the most that is added to the cost of any one leg. Prices know little of hours and fuel.
	scatter float64
	fleets  []fleetShare
}

// rate is the pricing of one vehicle, noise included.
type rate struct {
	perMinute, scale, work float64
	squarings              int
}

func (p *pricing) rate(fleet int32) rate {
	factor, share := 1.0, &p.fleets[fleet]
	if p.noise > 0 {
		factor += p.noise * p.random.Float64()
	}
	return rate{
		perMinute: 1 / p.horizon,
		scale:     factor * share.own * p.horizon / float64(int(1)<<p.squarings),
		work:      factor * (p.workCost + share.minuteCost),
		squarings: p.squarings,
	}
}

func (r *rate) penalty(path float64) float64 {
	x := path * r.perMinute
	for range r.squarings {
		x *= x
	}
	return x * r.scale
}
