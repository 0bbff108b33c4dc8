package search

// locate finds an id near where it last was. Edits shift positions by a few, and renumbering would cost the whole list.
func locate(list []int32, id int32, hint *int32) int {
	at := min(int(*hint), len(list)-1)
	for away := 0; ; away++ {
		if i := at + away; i < len(list) && list[i] == id {
			*hint = int32(i)
			return i
		}
		if i := at - away; i >= 0 && list[i] == id {
			*hint = int32(i)
			return i
		}
		if away > len(list) {
			panic("search: an id is missing from its list")
		}
	}
}

// positionOf returns a stop's place in its trip.
func (s *state) positionOf(id int32) int {
	at := &s.stops[id]
	return locate(s.trips[at.trip].stops, id, &at.position)
}

// rankOf returns a trip's place in its route.
func (s *state) rankOf(id int32) int {
	t := &s.trips[id]
	return locate(s.routes[t.vehicle].trips, id, &t.position)
}

// stopBefore returns the stop of the route that precedes a position in a trip, or none.
func (s *state) stopBefore(trip int32, position int) int32 {
	if position > 0 {
		return s.trips[trip].stops[position-1]
	}
	return s.lastStopBefore(s.trips[trip].vehicle, s.rankOf(trip))
}

// stopFrom returns the stop at a position in a trip or, past its end, the next of the route or none.
func (s *state) stopFrom(trip int32, position int) int32 {
	if stops := s.trips[trip].stops; position < len(stops) {
		return stops[position]
	}
	return s.firstStopFrom(s.trips[trip].vehicle, s.rankOf(trip)+1)
}

func (s *state) lastStopBefore(vehicle int32, rank int) int32 {
	if rank == 0 {
		return none
	}
	stops := s.trips[s.routes[vehicle].trips[rank-1]].stops
	return stops[len(stops)-1]
}

func (s *state) firstStopFrom(vehicle int32, rank int) int32 {
	if trips := s.routes[vehicle].trips; rank < len(trips) {
		return s.trips[trips[rank]].stops[0]
	}
	return none
}

// origin is the site of a stop that the vehicle leaves; none is its outset.
func (s *state) origin(vehicle, stop int32) int32 {
	if stop == none {
		return s.m.fleetFor(vehicle).origin
	}
	return s.stops[stop].site
}

// destination is the site of a stop that the vehicle goes to, and the time that it now takes to get there.
// None is the end of its route.
func (s *state) destination(vehicle, stop int32) (site int32, minutes float64) {
	if stop == none {
		return s.m.fleetFor(vehicle).home, s.routes[vehicle].homeward.minutes
	}
	return s.stops[stop].site, s.stops[stop].approach.minutes
}

// visitCount counts a vehicle's visits to a site. Consecutive stops are one visit.
func (s *state) visitCount(vehicle, site int32) int {
	count := 0
	for _, id := range s.visits[site] {
		if s.vehicleAt(id) == vehicle && s.origin(vehicle, s.stopBefore(s.stops[id].trip, s.positionOf(id))) != site {
			count++
		}
	}
	return count
}
