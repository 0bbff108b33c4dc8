package insert

// Pricing says what an insertion costs: its added work, and a penalty on the longest path through it.
type Pricing struct {
	// Horizon is about the makespan. A path that long costs 1 for each further minute.
	Horizon float64
	// Squarings sets how convex the penalty is: it grows with the path to the power 2^Squarings.
	Squarings int
	// IgnoresLengths says that there is no such penalty.
	IgnoresLengths bool

	Work     float64 // per minute of travel or handling
	Lateness float64 // per minute
	Delay    float64 // per minute until cargo is ready at a port; it only ranks labels
	// MarginShare is the part of the margin that a vehicle costs which has kept its stops so far.
	MarginShare float64

	VehicleNoise float64 // the most by which one vehicle's costs are inflated
	LegNoise     float64 // the most that is added to the cost of any one leg, since prices know little of hours and fuel
}

// rate is the pricing of one vehicle, noise included.
type rate struct {
	perMinute, scale, work float64
	squarings              int
}

func (b *workbench) rateOf(vehicle int32) rate {
	p, share := b.pricing, &b.shares[b.in.FleetOf[vehicle]]
	factor := 1.0
	if p.VehicleNoise > 0 {
		factor += p.VehicleNoise * b.random.Float64()
	}
	return rate{
		perMinute: 1 / p.Horizon,
		scale:     factor * share.Own * p.Horizon / float64(int(1)<<p.Squarings),
		work:      factor * (p.Work + share.MinuteCost),
		squarings: p.Squarings,
	}
}

func (r *rate) penalty(path float64) float64 {
	x := path * r.perMinute
	for range r.squarings {
		x *= x
	}
	return x * r.scale
}

// marginFor is the price of changing a vehicle's stops at all.
func (b *workbench) marginFor(vehicle int32) float64 {
	return b.pricing.MarginShare * b.timer.MarginFor(vehicle)
}
