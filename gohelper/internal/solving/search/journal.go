package search

// journal holds whatever was overwritten since the last commit, so that undoing a move costs what the move touched.
type journal struct {
	// An item is saved once after each mark: when its entry in these tables is not the current era.
	era                                          int
	stopSaved, tripSaved, routeSaved, orderSaved []int

	stops     []saved[stop]
	loads     []float64 // a row for each saved stop
	trips     []saved[tripTotals]
	routes    []saved[routeTotals]
	orders    []saved[struct{}] // of a route's trips
	lists     []int32           // the stops of the saved trips, and the trips of the saved orders
	spare     []saved[float64]
	handovers []saved[handover]

	// Slots that were taken, and slots that are free once the edits are final.
	newStops, newTrips, oldStops, oldTrips []int32
	// edits counts changes, also those undone.
	edits int
}

// saved is an item's earlier value, and its part of the journal's lists.
type saved[T any] struct {
	id, from, to int32
	was          T
}

// mark is a point in the journal.
type mark struct {
	stops, trips, routes, orders, lists, spare, handovers int
	newStops, newTrips, oldStops, oldTrips                int
	totals                                                totals
}

// mark returns a point that the state can be taken back to.
func (s *state) mark() mark {
	j := &s.journal
	j.era++
	return mark{
		len(j.stops), len(j.trips), len(j.routes), len(j.orders), len(j.lists), len(j.spare), len(j.handovers),
		len(j.newStops), len(j.newTrips), len(j.oldStops), len(j.oldTrips), s.totals,
	}
}

// commit makes all edits final.
func (s *state) commit() mark {
	s.freeStops = append(s.freeStops, s.journal.oldStops...)
	s.freeTrips = append(s.freeTrips, s.journal.oldTrips...)
	s.journal.forget()
	return s.mark()
}

func (j *journal) forget() { j.truncate(&mark{}) }

func (j *journal) truncate(to *mark) {
	if len(j.stops) > 0 {
		j.loads = j.loads[:len(j.loads)/len(j.stops)*to.stops]
	}
	j.stops, j.trips, j.routes, j.orders = j.stops[:to.stops], j.trips[:to.trips], j.routes[:to.routes], j.orders[:to.orders]
	j.lists, j.spare, j.handovers = j.lists[:to.lists], j.spare[:to.spare], j.handovers[:to.handovers]
	j.newStops, j.newTrips = j.newStops[:to.newStops], j.newTrips[:to.newTrips]
	j.oldStops, j.oldTrips = j.oldStops[:to.oldStops], j.oldTrips[:to.oldTrips]
	j.era++
}

// editStop returns a stop for changing, with its loads.
func (s *state) editStop(id int32) *stop {
	if j := &s.journal; j.stopSaved[id] != j.era {
		j.stopSaved[id] = j.era
		j.stops = append(j.stops, saved[stop]{id: id, was: s.stops[id]})
		j.loads = append(j.loads, s.loadsAt(id)...)
	}
	return &s.stops[id]
}

// editTrip returns a trip for changing. Its route's times are then out of date.
func (s *state) editTrip(id int32) *trip {
	t, j := &s.trips[id], &s.journal
	if j.tripSaved[id] != j.era {
		j.tripSaved[id] = j.era
		from := len(j.lists)
		j.lists = append(j.lists, t.stops...)
		j.trips = append(j.trips, saved[tripTotals]{id, int32(from), int32(len(j.lists)), t.tripTotals})
	}
	j.edits++
	s.work += 2
	s.forgetTripTimes(id)
	return t
}

// editRoute returns a route for changing its totals.
func (s *state) editRoute(vehicle int32) *route {
	if j := &s.journal; j.routeSaved[vehicle] != j.era {
		j.routeSaved[vehicle] = j.era
		j.routes = append(j.routes, saved[routeTotals]{id: vehicle, was: s.routes[vehicle].routeTotals})
	}
	s.idle.changed(vehicle)
	s.times.routes[vehicle].edited, s.times.routes[vehicle].rostered = true, false
	return &s.routes[vehicle]
}

// editOrder returns a route for changing its trips.
func (s *state) editOrder(vehicle int32) *route {
	r, j := s.editRoute(vehicle), &s.journal
	if j.orderSaved[vehicle] != j.era {
		j.orderSaved[vehicle] = j.era
		from := len(j.lists)
		j.lists = append(j.lists, r.trips...)
		j.orders = append(j.orders, saved[struct{}]{id: vehicle, from: int32(from), to: int32(len(j.lists))})
	}
	return r
}

func (s *state) setHandover(id int32, h handover) {
	if was := s.handovers[id]; was != h {
		s.journal.handovers = append(s.journal.handovers, saved[handover]{id: id, was: was})
		s.handovers[id] = h
		if h.ready != was.ready || h.tail != was.tail {
			s.forgetTripTimes(s.stops[id].trip)
		}
	}
}

// undo takes the state back to a mark.
func (s *state) undo(to *mark) {
	j := &s.journal
	for i := len(j.stops) - 1; i >= to.stops; i-- {
		s.restoreStop(&j.stops[i], j.loads[i*len(s.m.Cargo):])
	}
	for i := len(j.trips) - 1; i >= to.trips; i-- {
		e := &j.trips[i]
		t := &s.trips[e.id]
		t.stops, t.tripTotals = append(t.stops[:0], j.lists[e.from:e.to]...), e.was
		s.times.trips[e.id].forget()
		s.times.trips[e.id].moved = false
	}
	for i := len(j.orders) - 1; i >= to.orders; i-- {
		e := &j.orders[i]
		s.routes[e.id].trips = append(s.routes[e.id].trips[:0], j.lists[e.from:e.to]...)
	}
	for i := len(j.routes) - 1; i >= to.routes; i-- {
		e := &j.routes[i]
		s.routes[e.id].routeTotals = e.was
		s.times.routes[e.id] = routeTime{edited: s.times.routes[e.id].edited}
		s.idle.changed(e.id)
	}
	for i := len(j.spare) - 1; i >= to.spare; i-- {
		s.spare[j.spare[i].id] = j.spare[i].was
	}
	for i := len(j.handovers) - 1; i >= to.handovers; i-- {
		e := &j.handovers[i]
		if s.handovers[e.id] = e.was; s.stops[e.id].trip != none {
			s.forgetTripTimes(s.stops[e.id].trip)
		}
	}
	s.freeStops = append(s.freeStops, j.newStops[to.newStops:]...)
	s.freeTrips = append(s.freeTrips, j.newTrips[to.newTrips:]...)
	s.totals = to.totals
	j.truncate(to)
}

func (s *state) restoreStop(e *saved[stop], loads []float64) {
	at := &s.stops[e.id]
	exists, existed := at.trip != none, e.was.trip != none
	if exists && !existed {
		s.unlist(e.id)
	}
	e.was.slot = at.slot
	if *at = e.was; existed && !exists {
		s.list(e.id)
	}
	copy(s.loadsAt(e.id), loads)
}
