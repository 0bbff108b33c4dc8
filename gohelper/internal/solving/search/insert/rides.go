package insert

import (
	"math"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/support/quick"
)

// Prices know rule 20 only roughly: a ride lasts as long as its trip or its leg.

// rideWeight is on the price of lateness. The way to keep a ride short is a trip of its own, and that is often dear.
const rideWeight = 300

// ridePrice returns that of a minute too long.
func (b *workbench) ridePrice() float64 { return rideWeight * b.pricing.Lateness }

// longestRide returns the request's limit, or +Inf.
func (q *request) longestRide() float64 {
	limit := math.Inf(1)
	for _, it := range q.items {
		limit = quick.Min(limit, limitOf(&q.in.Cargo[it.Cargo]))
	}
	return limit
}

func limitOf(cargo *problem.Cargo) float64 {
	if !cargo.MaxRide.Set {
		return math.Inf(1)
	}
	return cargo.MaxRide.Minute
}

// rideRoom returns the minutes that a trip may grow by before a ride in it, or one with a given limit, is too long.
func (b *workbench) rideRoom(trip int32, limit float64) float64 {
	t := b.d.Trip(trip)
	first, last := t.Stops[0], t.Stops[len(t.Stops)-1]
	for c := range b.in.Cargoes() {
		if b.d.Load(first, c) != 0 || b.d.Load(last, c) != 0 {
			limit = quick.Min(limit, limitOf(&b.in.Cargo[c]))
		}
	}
	return limit - t.Minutes + b.d.Stop(first).Approach.Minutes + b.d.Stop(first).Handling
}

// rideCost prices joining a trip before a position, which takes some minutes in all, of which some are on the way there.
func (j *joiner) rideCost(o *opening, position int, approach, detour float64) float64 {
	if !j.in.Has(problem.RideLimits) {
		return 0
	}
	if position == 0 {
		detour += j.d.Stop(j.d.Trip(o.trip).Stops[0]).Approach.Minutes - approach
	}
	return j.ridePrice() * quick.Max(detour-j.rideRoom(o.trip, j.q.longestRide()), 0)
}

// rideCost prices reaching the end of the gap at a time.
func (w *sweeper) rideCost(arrive float64) float64 {
	if !w.limitsRides || arrive <= w.ridesEnd {
		return 0
	}
	return w.ridePrice() * (arrive - w.ridesEnd)
}

// rideDue returns when a vehicle must be through a gap for the rides that go on in it, or +Inf.
func (w *sweeper) rideDue(g *gap) float64 {
	if g.previous == none || g.next == none || w.d.Stop(g.previous).Trip != w.d.Stop(g.next).Trip {
		return math.Inf(1)
	}
	return g.depart + g.direct + quick.Max(w.rideRoom(w.d.Stop(g.next).Trip, math.Inf(1)), 0)
}
