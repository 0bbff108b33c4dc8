package search

import (
	"math"
	"slices"
)

// addTrip puts a trip into a route. It must get a stop at once.
func (s *state) addTrip(vehicle int32, rank int) int32 {
	var id int32
	if n := len(s.freeTrips); n > 0 {
		id, s.freeTrips = s.freeTrips[n-1], s.freeTrips[:n-1]
	} else {
		id = s.growTrips()
	}
	s.journal.newTrips = append(s.journal.newTrips, id)
	t, r := s.editTrip(id), s.editOrder(vehicle)
	t.stops, t.tripTotals = t.stops[:0], tripTotals{vehicle: vehicle, position: int32(rank)}
	r.trips = slices.Insert(r.trips, rank, id)
	s.allTrips++
	s.times.trips[id].pause = pause{}
	s.forgetTimes(vehicle, rank, rank+1)
	return id
}

// dropTrip takes a trip that has lost its stops out of its route.
func (s *state) dropTrip(id int32) {
	t, rank := s.editTrip(id), s.rankOf(id)
	r := s.editOrder(t.vehicle)
	r.trips = slices.Delete(r.trips, rank, rank+1)
	s.allTrips--
	s.forgetTimes(t.vehicle, rank, rank)
	t.vehicle, s.journal.oldTrips = none, append(s.journal.oldTrips, id)
}

// weld makes one trip of all from one stop's to that of a later stop on the route, and returns it.
func (s *state) weld(first, last int32) int32 {
	for s.stops[first].trip != s.stops[last].trip {
		a := s.stops[first].trip
		b := s.routes[s.trips[a].vehicle].trips[s.rankOf(a)+1]
		if len(s.trips[a].stops) < len(s.trips[b].stops) {
			s.passStops(a, 0, b, 0)
			s.dropTrip(a)
		} else {
			s.passStops(b, 0, a, len(s.trips[a].stops))
			s.dropTrip(b)
		}
	}
	return s.stops[first].trip
}

// split makes a trip of its own of the stops from a position on.
func (s *state) split(trip int32, position int) {
	s.passStops(trip, position, s.addTrip(s.trips[trip].vehicle, s.rankOf(trip)+1), 0)
}

// passStops hands a trip's stops from a position on to an adjoining trip. The route's order stays as it is.
func (s *state) passStops(giver int32, from int, taker int32, position int) {
	g, t := s.editTrip(giver), s.editTrip(taker)
	for i, id := range g.stops[from:] {
		s.countStop(id, -1)
		at := s.editStop(id)
		at.trip, at.position = taker, int32(position+i)
		s.countStop(id, 1)
		minutes, weight, volume := at.approach.minutes+at.work, 0.0, 0.0
		for c, load := range s.loadsAt(id) {
			weight += larger(load, 0) * s.m.Cargo[c].Weight
			volume += larger(load, 0) * s.m.Cargo[c].Volume
		}
		g.minutes, g.weight, g.volume = g.minutes-minutes, g.weight-weight, g.volume-volume
		t.minutes, t.weight, t.volume = t.minutes+minutes, t.weight+weight, t.volume+volume
	}
	t.stops, g.stops = slices.Insert(t.stops, position, g.stops[from:]...), g.stops[:from]
}

// reorderStops puts a trip's stops from a position on in another order.
func (s *state) reorderStops(trip int32, from int, order []int32) {
	t := s.editTrip(trip)
	s.editRoute(t.vehicle)
	copy(t.stops[from:], order)
	before := s.stopBefore(trip, from)
	for i, id := range order {
		s.stops[id].position = int32(from + i)
		s.relink(t.vehicle, before, id)
		before = id
	}
	s.relink(t.vehicle, before, s.stopFrom(trip, from+len(order)))
}

// takeTrips lifts the trips of ranks [from, to) off a route, and appends them to taken. They must be put back somewhere.
func (s *state) takeTrips(vehicle int32, from, to int, taken []int32) []int32 {
	r := s.editOrder(vehicle)
	for _, id := range r.trips[from:to] {
		r.count(s.editTrip(id), -1)
	}
	taken = append(taken, r.trips[from:to]...)
	r.trips = slices.Delete(r.trips, from, to)
	s.forgetTimes(vehicle, from, from)
	s.relink(vehicle, s.lastStopBefore(vehicle, from), s.firstStopFrom(vehicle, from))
	return taken
}

// putTrips puts lifted trips into a route.
func (s *state) putTrips(vehicle int32, rank int, trips []int32) {
	r := s.editOrder(vehicle)
	r.trips = slices.Insert(r.trips, rank, trips...)
	for i, id := range trips {
		t := &s.trips[id]
		sameType := s.m.kindOf(t.vehicle) == s.m.kindOf(vehicle)
		t.vehicle, t.position, s.times.trips[id].moved = vehicle, int32(rank+i), true
		if r.count(t, 1); !sameType {
			s.retype(id)
		}
	}
	s.forgetTimes(vehicle, rank, rank+len(trips))
	for joint := rank; joint <= rank+len(trips); joint++ {
		s.relink(vehicle, s.lastStopBefore(vehicle, joint), s.firstStopFrom(vehicle, joint))
	}
}

// count adds a trip to a route's totals or, for -1, takes it off them.
func (r *route) count(t *trip, sign int32) {
	r.minutes += float64(sign) * t.minutes
	r.stops += sign * int32(len(t.stops))
	r.portStops += sign * t.portStops
}

// retype works out a trip's minutes for the type of its new vehicle.
func (s *state) retype(trip int32) {
	t := &s.trips[trip]
	before := s.stopBefore(trip, 0)
	for _, id := range t.stops {
		work := instant
		for c, load := range s.loadsAt(id) {
			work += math.Abs(load) * s.m.kindOf(t.vehicle).Handling[c]
		}
		s.addWork(id, work-s.editStop(id).work)
		s.relink(t.vehicle, before, id)
		if before = id; s.m.isPort(s.stops[id].site) {
			s.measureSpan(id)
		}
	}
}

// canMake reports whether a vehicle reaches some stops and carries their cargo.
func (s *state) canMake(vehicle int32, stops []int32) bool {
	fleet := s.m.fleetFor(vehicle)
	for _, id := range stops {
		if !fleet.reaches[s.stops[id].site] {
			return false
		}
		for cargo, load := range s.loadsAt(id) {
			if load != 0 && !fleet.kind.Carries(cargo) {
				return false
			}
		}
	}
	return true
}
