package draft

import (
	"slices"

	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

// addTrip puts a trip into a route. It must get a stop at once.
func (d *Draft) addTrip(vehicle int32, rank int) int32 {
	var id int32
	if n := len(d.freeTrips); n > 0 {
		id, d.freeTrips = d.freeTrips[n-1], d.freeTrips[:n-1]
	} else {
		id = d.growTrips()
	}
	d.journal.newTrips = append(d.journal.newTrips, id)
	t, r := d.editTrip(id), d.editOrder(vehicle)
	t.Stops, t.TripTotals = t.Stops[:0], TripTotals{Vehicle: vehicle, rank: int32(rank)}
	r.Trips = slices.Insert(r.Trips, rank, id)
	d.Trips++
	d.estimates.trips[id].Pause = Pause{}
	d.forgetRanks(vehicle, rank, rank+1)
	return id
}

// dropTrip takes a trip that has lost its stops out of its route.
func (d *Draft) dropTrip(id int32) {
	t, rank := d.editTrip(id), d.RankOf(id)
	r := d.editOrder(t.Vehicle)
	r.Trips = slices.Delete(r.Trips, rank, rank+1)
	d.Trips--
	d.forgetRanks(t.Vehicle, rank, rank)
	t.Vehicle = none
	d.journal.oldTrips = append(d.journal.oldTrips, id)
}

// JoinTrips makes one trip of all from one stop's to that of a later stop on the route, and returns it.
func (d *Draft) JoinTrips(first, last int32) int32 {
	for d.stops[first].Trip != d.stops[last].Trip {
		a := d.stops[first].Trip
		b := d.routes[d.trips[a].Vehicle].Trips[d.RankOf(a)+1]
		if len(d.trips[a].Stops) < len(d.trips[b].Stops) {
			d.passStops(a, 0, b, 0)
			d.dropTrip(a)
		} else {
			d.passStops(b, 0, a, len(d.trips[a].Stops))
			d.dropTrip(b)
		}
	}
	return d.stops[first].Trip
}

// split makes a trip of its own of the stops from a position on.
func (d *Draft) split(trip int32, position int) {
	d.passStops(trip, position, d.addTrip(d.trips[trip].Vehicle, d.RankOf(trip)+1), 0)
}

// passStops hands a trip's stops from a position on to an adjoining trip. The route's order stays as it is.
func (d *Draft) passStops(giver int32, from int, taker int32, position int) {
	g, t := d.editTrip(giver), d.editTrip(taker)
	for i, id := range g.Stops[from:] {
		d.countStop(id, -1)
		at := d.editStop(id)
		at.Trip, at.position = taker, int32(position+i)
		d.countStop(id, 1)
		minutes := at.Approach.Minutes + at.Handling
		var loaded instance.Bulk
		for c, load := range d.Loads(id) {
			loaded.Weight += quick.Max(load, 0) * d.in.Cargo[c].Weight
			loaded.Volume += quick.Max(load, 0) * d.in.Cargo[c].Volume
		}
		g.Minutes, t.Minutes = g.Minutes-minutes, t.Minutes+minutes
		g.metres -= float64(at.Approach.metres)
		t.metres += float64(at.Approach.metres)
		g.Bulk, t.Bulk = g.Less(loaded), t.Plus(loaded)
	}
	t.Stops = slices.Insert(t.Stops, position, g.Stops[from:]...)
	g.Stops = g.Stops[:from]
}

// ReorderStops puts a trip's stops from a position on in another order.
func (d *Draft) ReorderStops(trip int32, from int, order []int32) {
	t := d.editTrip(trip)
	d.editRoute(t.Vehicle)
	d.Faults += quick.Count(d.in.FleetFor(t.Vehicle).IsKept)
	copy(t.Stops[from:], order)
	before := d.StopBefore(trip, from)
	for i, id := range order {
		d.stops[id].position = int32(from + i)
		d.relink(t.Vehicle, before, id)
		before = id
	}
	d.relink(t.Vehicle, before, d.StopFrom(trip, from+len(order)))
}

// TakeTrips lifts the trips of ranks [from, to) off a route, and appends them to taken. They must be put back somewhere.
func (d *Draft) TakeTrips(vehicle int32, from, to int, taken []int32) []int32 {
	r := d.editOrder(vehicle)
	d.Faults += quick.Count(d.in.FleetFor(vehicle).IsKept)
	for _, id := range r.Trips[from:to] {
		t := d.editTrip(id)
		r.count(t, -1)
		d.charge(vehicle, -t.Minutes, -t.metres)
	}
	taken = append(taken, r.Trips[from:to]...)
	r.Trips = slices.Delete(r.Trips, from, to)
	d.forgetRanks(vehicle, from, from)
	d.relink(vehicle, d.LastStopBefore(vehicle, from), d.FirstStopFrom(vehicle, from))
	return taken
}

// PutTrips puts lifted trips into a route.
func (d *Draft) PutTrips(vehicle int32, rank int, trips []int32) {
	r := d.editOrder(vehicle)
	r.Trips = slices.Insert(r.Trips, rank, trips...)
	for i, id := range trips {
		t := &d.trips[id]
		sameType := d.in.FleetFor(t.Vehicle).Type == d.in.FleetFor(vehicle).Type
		t.Vehicle, t.rank = vehicle, int32(rank+i)
		d.estimates.trips[id].moved = true
		r.count(t, 1)
		d.charge(vehicle, t.Minutes, t.metres)
		if !sameType {
			d.retype(id)
		}
	}
	d.forgetRanks(vehicle, rank, rank+len(trips))
	for joint := rank; joint <= rank+len(trips); joint++ {
		d.relink(vehicle, d.LastStopBefore(vehicle, joint), d.FirstStopFrom(vehicle, joint))
	}
}

// count adds a trip to a route's totals or, for -1, takes it off them.
func (r *Route) count(t *Trip, sign int32) {
	r.Minutes += float64(sign) * t.Minutes
	r.Stops += sign * int32(len(t.Stops))
	r.PortStops += sign * t.PortStops
}

// retype works out a trip's minutes for the type of its new vehicle.
func (d *Draft) retype(trip int32) {
	t := &d.trips[trip]
	before := d.StopBefore(trip, 0)
	for _, id := range t.Stops {
		handling := instant + d.in.FleetFor(t.Vehicle).HandlingOf(d.Loads(id))
		d.addHandling(id, handling-d.editStop(id).Handling)
		d.stops[id].Release = d.in.FleetFor(t.Vehicle).Release(d.stops[id].Point)
		d.relink(t.Vehicle, before, id)
		if d.AtPort(id) {
			d.measureSpan(id)
		}
		before = id
	}
}

// GiveTrip puts a trip into another vehicle's route, about as far through it as it was through its own. A draw from 0 to 1
// picks among the ranks that are.
func (d *Draft) GiveTrip(trip, vehicle int32, draw float64) {
	from, rank := d.trips[trip].Vehicle, d.RankOf(trip)
	progress := (float64(rank) + draw) / float64(len(d.routes[from].Trips))
	var taken [1]int32
	d.PutTrips(vehicle, int(progress*float64(len(d.routes[vehicle].Trips)+1)), d.TakeTrips(from, rank, rank+1, taken[:0]))
}

// RoundMinutes returns how long a fleet would travel to make a trip's stops and come back to the first.
func (d *Draft) RoundMinutes(trip, fleet int32) (minutes float64) {
	stops, f := d.trips[trip].Stops, &d.in.Fleets[fleet]
	d.steps += 1 + len(stops)/8
	before := d.stops[stops[len(stops)-1]].Point
	for _, id := range stops {
		minutes += f.Travel(before, d.stops[id].Point)
		before = d.stops[id].Point
	}
	return minutes
}
