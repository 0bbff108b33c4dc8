package insert

import (
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/judge"
	"reliefroute/gohelper/internal/support/quick"
)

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

	// In a priced instance the tariffs take the place of Work and of the convex penalty. Overrun is then per minute
	// beyond a route's end, and DayShare the part of a day's rate that counts.
	Overrun, DayShare float64

	VehicleNoise float64 // the most by which one vehicle's costs are inflated
	LegNoise     float64 // the most that is added to the cost of any one leg, since prices know little of hours and fuel
}

// rate is the pricing of one vehicle, noise included.
type rate struct {
	perMinute, scale, work float64
	squarings              int
	// With a tariff, the scale is that of the overrun, and a day costs perDay.
	tariff *instance.Tariff
	perDay float64
}

func (b *workbench) rateOf(vehicle int32) rate {
	p, share := b.pricing, &b.shares[b.in.FleetOf[vehicle]]
	factor := 1.0
	if p.VehicleNoise > 0 {
		factor += p.VehicleNoise * b.random.Float64()
	}
	if b.in.IsPriced {
		t := &b.in.FleetFor(vehicle).Tariff
		return rate{
			perMinute: 1 / p.Horizon, scale: p.Overrun, work: factor * (t.PerBusyMinute + judge.FreeEffort),
			tariff: t, perDay: factor * p.DayShare * t.PerDay,
		}
	}
	return rate{
		perMinute: 1 / p.Horizon,
		scale:     factor * share.Own * p.Horizon / float64(int(1)<<p.Squarings),
		work:      factor * (p.Work + share.MinuteCost),
		squarings: p.Squarings,
	}
}

func (r *rate) penalty(path float64) float64 {
	if r.tariff != nil {
		return r.priceOf(path)
	}
	x := path * r.perMinute
	for range r.squarings {
		x *= x
	}
	return x * r.scale
}

// priceOf is the penalty of a path under a tariff.
func (r *rate) priceOf(path float64) float64 {
	if path < negligible || !quick.IsFinite(path) {
		return path
	}
	return r.scale*quick.Max(path-r.tariff.End, 0) + r.perDay*r.tariff.Days(path)
}

// marginFor is the price of changing a vehicle's stops at all.
func (b *workbench) marginFor(vehicle int32) float64 {
	return b.pricing.MarginShare * b.timer.MarginFor(vehicle)
}
