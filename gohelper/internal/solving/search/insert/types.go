package insert

import (
	"math"

	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

// upgradedTrips is how many of the nearest trips may get a larger vehicle.
const upgradedTrips = 2

func (j *joiner) tryUpgrades() {
	j.tried.Reset(j.d.TripSlots())
	near := j.in.Neighbours[j.q.point]
	left := upgradedTrips
	for _, node := range near[1:min(len(near), joinNodes+1)] {
		for _, id := range j.random.Some(j.d.Visits(node), 1) {
			if trip := j.d.Stop(id).Trip; left > 0 && j.tried.Add(trip) {
				j.tryUpgrade(trip)
				left--
			}
		}
	}
}

// tryUpgrade prices the request in a trip with one base that is too full for it, if a vehicle of another type made that trip.
func (j *joiner) tryUpgrade(id int32) {
	q, t := &j.q, j.d.Trip(id)
	if t.Bases > 1 || len(t.Stops) > LongTrip || j.in.KeepsApart || j.d.IsKept(t.Stops[0]) {
		return
	}
	load := t.Plus(q.unit.Times(q.units))
	if !load.Exceeds(j.in.FleetFor(t.Vehicle).Capacity()) {
		return
	}
	o, from, to := j.openingIn(id)
	o.units = q.units
	if j.unitsVia(o.base) < o.units {
		return
	}
	o.isUpgraded = true
	o.taker, o.upgrade = j.cheapestTaker(id, load)
	if o.taker != none && o.upgrade < j.best.key*o.units && q.mayServe(j.in.FleetOf[o.taker]) {
		j.tryPositions(&o, from, to)
		j.offer(&o)
	}
}

// cheapestTaker returns the vehicle of another type that makes a trip with some load at the least cost, or none, and what that adds.
func (b *workbench) cheapestTaker(trip int32, load instance.Bulk) (taker int32, cost float64) {
	d, t := b.d, b.d.Trip(trip)
	taker, cost = none, math.Inf(1)
	for i := range int32(len(b.in.Fleets)) {
		fleet := &b.in.Fleets[i]
		if fleet.Type == b.in.FleetFor(t.Vehicle).Type || fleet.IsKept || load.Exceeds(fleet.Capacity()) || !fleet.Reaches[d.Stop(t.Stops[0]).Point] {
			continue
		}
		vehicle := d.Idlest(i)
		if added := b.costOfAdding(vehicle, d.RoundMinutes(trip, i)); added < cost && d.CanMake(vehicle, t.Stops) {
			taker, cost = vehicle, added
		}
	}
	return taker, cost + b.costOfAdding(t.Vehicle, -d.RoundMinutes(trip, b.in.FleetOf[t.Vehicle]))
}

func (b *workbench) costOfAdding(vehicle int32, minutes float64) float64 {
	r, rate := b.d.Route(vehicle), b.rateOf(vehicle)
	path := r.Minutes + r.Waiting
	return b.marginFor(vehicle) + rate.work*minutes + rate.penalty(quick.Max(path+minutes, 0)) - rate.penalty(path)
}

// FitTypes gives each trip that was edited to the type that makes it at the least cost.
func (x *Inserter) FitTypes() {
	x.seen.Reset(x.d.TripSlots())
	for _, touched := range x.d.TripsSince(x.Since) {
		t := x.d.Trip(touched.ID)
		if t.Vehicle == none || len(t.Stops) > LongTrip || !x.seen.Add(touched.ID) || x.d.IsKept(t.Stops[0]) {
			continue
		}
		if taker, cost := x.cheapestTaker(touched.ID, t.Bulk); cost < -negligible {
			x.d.GiveTrip(touched.ID, taker, x.random.Float64())
		}
	}
}
