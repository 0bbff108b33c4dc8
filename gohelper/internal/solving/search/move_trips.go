package search

// exchangeTrips swaps runs of trips between two routes, or within one. Either may be nothing, or a route's whole tail.
func (w *worker) exchangeTrips() bool {
	s, id := w.state, w.anyStop()
	if id == none {
		return false
	}
	a, aFrom := s.vehicleAt(id), s.rankOf(s.stops[id].trip)
	b := w.partner(a, s.stops[id].site)
	bFrom := w.random.IntN(len(s.routes[b].trips) + 1)
	if s.routes[a].portStops > 0 && w.chance(0.5) {
		// Behind ports a trip has its time, which is about as far through the other route.
		bFrom = min(max(aFrom*len(s.routes[b].trips)/len(s.routes[a].trips)+w.random.IntN(5)-2, 0), len(s.routes[b].trips))
	}
	aTo, bTo := w.runEnd(a, aFrom+1), w.runEnd(b, bFrom+w.random.IntN(2))
	if a == b && aFrom <= bTo && bFrom <= aTo && (aFrom < bTo && bFrom < aTo || bFrom == bTo) ||
		!w.canDrive(b, a, aFrom, aTo) || !w.canDrive(a, b, bFrom, bTo) {
		return false
	}
	// Within one route the later run goes first, which leaves the other's ranks valid.
	if aFrom+aTo < bFrom+bTo {
		a, aFrom, aTo, b, bFrom, bTo = b, bFrom, bTo, a, aFrom, aTo
	}
	w.picked = s.takeTrips(a, aFrom, aTo, w.picked[:0])
	w.others = s.takeTrips(b, bFrom, bTo, w.others[:0])
	if s.putTrips(b, bFrom, w.picked); a == b {
		aFrom += len(w.picked) - len(w.others)
	}
	s.putTrips(a, aFrom, w.others)
	if w.exact && w.chance(requeueChance) {
		w.requeue(w.picked)
		w.requeue(w.others)
	}
	return true
}

// partner draws a vehicle that reaches a site; it may be the vehicle itself.
func (w *worker) partner(vehicle, site int32) int32 {
	switch draw := w.random.Float64(); {
	case draw < 0.15:
		return vehicle
	case draw < 0.3:
		return w.state.idlest(w.m.fleetOf[vehicle])
	case draw < 0.6:
		mates := w.m.fleetFor(vehicle).Vehicles
		return int32(mates[w.random.IntN(len(mates))])
	}
	for range 20 {
		if other := int32(w.random.IntN(len(w.m.Vehicles))); w.m.fleetFor(other).reaches[site] {
			return other
		}
	}
	return vehicle
}

// runEnd draws the end of a run of trips that goes at least to a rank.
func (w *worker) runEnd(vehicle int32, least int) int {
	trips := len(w.state.routes[vehicle].trips)
	switch draw := w.random.Float64(); {
	case draw < 0.2 && trips-least <= longestTail:
		return trips
	case draw < 0.4:
		least++
	}
	return min(least, trips)
}

// canDrive reports whether a vehicle can make the trips of ranks [from, to) of another.
func (w *worker) canDrive(vehicle, other int32, from, to int) bool {
	s := w.state
	for _, trip := range s.routes[other].trips[from:to] {
		if w.m.fleetOf[vehicle] != w.m.fleetOf[other] && !s.canMake(vehicle, s.trips[trip].stops) {
			return false
		}
	}
	return true
}

// requeue lets some trips' collections take the cargo that is there when they come, and not wait for their old turn.
func (w *worker) requeue(trips []int32) {
	s := w.state
	for _, trip := range trips {
		for i := 0; i < len(s.trips[trip].stops) && s.trips[trip].portStops > 0; i++ {
			id := s.trips[trip].stops[i]
			h := s.handovers[id]
			h.ready = 0
			s.setHandover(id, h)
		}
	}
}
