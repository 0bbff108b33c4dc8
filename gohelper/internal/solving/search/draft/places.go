package draft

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
			panic("draft: an id is missing from its list")
		}
	}
}

// PositionOf returns a stop's place in its trip.
func (d *Draft) PositionOf(id int32) int {
	at := &d.stops[id]
	return locate(d.trips[at.Trip].Stops, id, &at.position)
}

// RankOf returns a trip's place in its route.
func (d *Draft) RankOf(id int32) int {
	t := &d.trips[id]
	return locate(d.routes[t.Vehicle].Trips, id, &t.rank)
}

// StopBefore returns the stop of the route that precedes a position in a trip, or None.
func (d *Draft) StopBefore(trip int32, position int) int32 {
	if position > 0 {
		return d.trips[trip].Stops[position-1]
	}
	return d.LastStopBefore(d.trips[trip].Vehicle, d.RankOf(trip))
}

// StopFrom returns the stop at a position in a trip or, past its end, the next of the route or None.
func (d *Draft) StopFrom(trip int32, position int) int32 {
	if stops := d.trips[trip].Stops; position < len(stops) {
		return stops[position]
	}
	return d.FirstStopFrom(d.trips[trip].Vehicle, d.RankOf(trip)+1)
}

// LastStopBefore returns the stop that precedes the trip of a rank, or None.
func (d *Draft) LastStopBefore(vehicle int32, rank int) int32 {
	if rank == 0 {
		return none
	}
	stops := d.trips[d.routes[vehicle].Trips[rank-1]].Stops
	return stops[len(stops)-1]
}

// FirstStopFrom returns the first stop of the trip of a rank, or None.
func (d *Draft) FirstStopFrom(vehicle int32, rank int) int32 {
	if trips := d.routes[vehicle].Trips; rank < len(trips) {
		return d.trips[trips[rank]].Stops[0]
	}
	return none
}

// Origin is the point of a stop that the vehicle leaves; None is its outset.
func (d *Draft) Origin(vehicle, stop int32) int32 {
	if stop == none {
		return d.in.FleetFor(vehicle).Origin
	}
	return d.stops[stop].Point
}

// Destination is the point of a stop that the vehicle goes to, and the time that it now takes to get there.
// None is the end of its route.
func (d *Draft) Destination(vehicle, stop int32) (point int32, minutes float64) {
	if stop == none {
		return d.in.FleetFor(vehicle).Home, d.routes[vehicle].Homeward.Minutes
	}
	return d.stops[stop].Point, d.stops[stop].Approach.Minutes
}

// VisitCount counts a vehicle's visits to a point. Consecutive stops are one visit.
func (d *Draft) VisitCount(vehicle, point int32) int {
	count := 0
	for _, id := range d.visits[point] {
		if d.VehicleAt(id) == vehicle && d.Origin(vehicle, d.StopBefore(d.stops[id].Trip, d.PositionOf(id))) != point {
			count++
		}
	}
	return count
}
