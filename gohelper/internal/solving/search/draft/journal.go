package draft

// journal holds whatever was overwritten since the last commit, so that undoing a move costs what the move touched.
type journal struct {
	// An item is saved once after each mark: when its entry in these tables is not the current era.
	era                                          int
	stopSaved, tripSaved, routeSaved, orderSaved []int

	stops     []Saved[Stop]
	loads     []float64 // a row for each saved stop
	trips     []Saved[TripTotals]
	routes    []Saved[RouteTotals]
	orders    []Saved[struct{}] // of a route's trips
	lists     []int32           // the stops of the saved trips, and the trips of the saved orders
	accounts  []SavedAccount
	handovers []Saved[Handover]
	// Slots that were taken, and slots that are free once the edits are final.
	newStops, newTrips, oldStops, oldTrips []int32
	// edits counts changes, also those undone.
	edits int
}

// Saved is an item's earlier value.
type Saved[T any] struct {
	ID       int32
	from, to int32 // its part of the journal's lists
	Was      T
}

// SavedAccount is what a point had to spare of a cargo.
type SavedAccount struct {
	Point, Cargo int32
	Was          float64
}

// Mark is a point in the journal.
type Mark struct {
	Totals // as they were

	stops, trips, routes, orders, lists, accounts, handovers int
	newStops, newTrips, oldStops, oldTrips                   int
}

// Mark returns a point that the draft can be taken back to.
func (d *Draft) Mark() Mark {
	j := &d.journal
	j.era++
	return Mark{
		d.Totals, len(j.stops), len(j.trips), len(j.routes), len(j.orders), len(j.lists), len(j.accounts), len(j.handovers),
		len(j.newStops), len(j.newTrips), len(j.oldStops), len(j.oldTrips),
	}
}

// Commit makes all edits final.
func (d *Draft) Commit() Mark {
	d.freeStops = append(d.freeStops, d.journal.oldStops...)
	d.freeTrips = append(d.freeTrips, d.journal.oldTrips...)
	d.journal.forget()
	return d.Mark()
}

// Edits returns a count that rises with every change to a trip.
func (d *Draft) Edits() int { return d.journal.edits }

// TripsSince returns the trips that were edited since a mark. Some may be gone, and some come twice.
func (d *Draft) TripsSince(m *Mark) []Saved[TripTotals] { return d.journal.trips[m.trips:] }

// RoutesSince returns the routes that were edited since a mark.
func (d *Draft) RoutesSince(m *Mark) []Saved[RouteTotals] { return d.journal.routes[m.routes:] }

// AccountsSince returns the changes in what points have to spare since a mark.
func (d *Draft) AccountsSince(m *Mark) []SavedAccount { return d.journal.accounts[m.accounts:] }

// ReorderedSince reports whether any route has gained, lost or moved a trip since a mark.
func (d *Draft) ReorderedSince(m *Mark) bool { return len(d.journal.orders) > m.orders }

// IsFresh reports whether a stop was edited since the latest mark.
func (d *Draft) IsFresh(stop int32) bool { return d.journal.stopSaved[stop] == d.journal.era }

func (j *journal) forget() { j.truncate(&Mark{}) }

func (j *journal) truncate(to *Mark) {
	if len(j.stops) > 0 {
		j.loads = j.loads[:len(j.loads)/len(j.stops)*to.stops]
	}
	j.stops, j.trips = j.stops[:to.stops], j.trips[:to.trips]
	j.routes, j.orders = j.routes[:to.routes], j.orders[:to.orders]
	j.lists = j.lists[:to.lists]
	j.accounts, j.handovers = j.accounts[:to.accounts], j.handovers[:to.handovers]
	j.newStops, j.newTrips = j.newStops[:to.newStops], j.newTrips[:to.newTrips]
	j.oldStops, j.oldTrips = j.oldStops[:to.oldStops], j.oldTrips[:to.oldTrips]
	j.era++
}

// editStop returns a stop for changing, with its loads.
func (d *Draft) editStop(id int32) *Stop {
	if j := &d.journal; j.stopSaved[id] != j.era {
		j.stopSaved[id] = j.era
		j.stops = append(j.stops, Saved[Stop]{ID: id, Was: d.stops[id]})
		j.loads = append(j.loads, d.Loads(id)...)
	}
	return &d.stops[id]
}

// editTrip returns a trip for changing. Its route's times are then out of date.
func (d *Draft) editTrip(id int32) *Trip {
	t, j := &d.trips[id], &d.journal
	if j.tripSaved[id] != j.era {
		j.tripSaved[id] = j.era
		from := len(j.lists)
		j.lists = append(j.lists, t.Stops...)
		j.trips = append(j.trips, Saved[TripTotals]{id, int32(from), int32(len(j.lists)), t.TripTotals})
	}
	j.edits++
	d.steps += 2
	d.forgetTrip(id)
	return t
}

// editRoute returns a route for changing its totals.
func (d *Draft) editRoute(vehicle int32) *Route {
	if j := &d.journal; j.routeSaved[vehicle] != j.era {
		j.routeSaved[vehicle] = j.era
		j.routes = append(j.routes, Saved[RouteTotals]{ID: vehicle, Was: d.routes[vehicle].RouteTotals})
	}
	d.idle.changed(vehicle)
	estimate := &d.estimates.routes[vehicle]
	estimate.edited, estimate.driven = true, false
	return &d.routes[vehicle]
}

// editOrder returns a route for changing its trips.
func (d *Draft) editOrder(vehicle int32) *Route {
	r, j := d.editRoute(vehicle), &d.journal
	if j.orderSaved[vehicle] != j.era {
		j.orderSaved[vehicle] = j.era
		from := len(j.lists)
		j.lists = append(j.lists, r.Trips...)
		j.orders = append(j.orders, Saved[struct{}]{ID: vehicle, from: int32(from), to: int32(len(j.lists))})
	}
	return r
}

// Undo takes the draft back to a mark.
func (d *Draft) Undo(to *Mark) {
	j := &d.journal
	for i := len(j.stops) - 1; i >= to.stops; i-- {
		d.restoreStop(&j.stops[i], j.loads[i*len(d.in.Cargo):])
	}
	for i := len(j.trips) - 1; i >= to.trips; i-- {
		e := &j.trips[i]
		t := &d.trips[e.ID]
		t.Stops, t.TripTotals = append(t.Stops[:0], j.lists[e.from:e.to]...), e.Was
		d.estimates.trips[e.ID].forget()
		d.estimates.trips[e.ID].moved = false
	}
	for i := len(j.orders) - 1; i >= to.orders; i-- {
		e := &j.orders[i]
		d.routes[e.ID].Trips = append(d.routes[e.ID].Trips[:0], j.lists[e.from:e.to]...)
	}
	for i := len(j.routes) - 1; i >= to.routes; i-- {
		e := &j.routes[i]
		d.routes[e.ID].RouteTotals = e.Was
		d.estimates.routes[e.ID] = routeEstimate{edited: d.estimates.routes[e.ID].edited}
		d.idle.changed(e.ID)
	}
	for i := len(j.accounts) - 1; i >= to.accounts; i-- {
		e := &j.accounts[i]
		d.spare[d.in.Entry(e.Point, e.Cargo)] = e.Was
	}
	for i := len(j.handovers) - 1; i >= to.handovers; i-- {
		e := &j.handovers[i]
		d.handovers[e.ID] = e.Was
		if trip := d.stops[e.ID].Trip; trip != none {
			d.forgetTrip(trip)
		}
	}
	d.freeStops = append(d.freeStops, j.newStops[to.newStops:]...)
	d.freeTrips = append(d.freeTrips, j.newTrips[to.newTrips:]...)
	d.Totals = to.Totals
	j.truncate(to)
}

func (d *Draft) restoreStop(e *Saved[Stop], loads []float64) {
	at := &d.stops[e.ID]
	exists, existed := at.Trip != none, e.Was.Trip != none
	if exists && !existed {
		d.unlist(e.ID)
	}
	e.Was.slot = at.slot
	*at = e.Was
	if existed && !exists {
		d.list(e.ID)
	}
	copy(d.Loads(e.ID), loads)
}
