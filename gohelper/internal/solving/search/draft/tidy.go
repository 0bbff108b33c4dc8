package draft

import (
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

// Tidy puts the trips that were edited since a mark into their simplest form, and reports whether the draft has no fault.
func (d *Draft) Tidy(since *Mark) bool { return d.TidyTrips(since) && d.Faults == 0 }

// TidyTrips is Tidy for a draft whose ports need not balance yet.
func (d *Draft) TidyTrips(since *Mark) bool {
	isFree := func(trip int32) bool {
		vehicle := d.trips[trip].Vehicle
		return vehicle != none && !d.in.FleetFor(vehicle).IsKept
	}
	for again := true; again; {
		again = false
		for i := since.trips; i < len(d.journal.trips); i++ { // tidying adds to the list
			trip := d.journal.trips[i].ID
			for isFree(trip) && (d.mergeStops(trip) || d.dropRoundTrip(trip)) {
				again = true
			}
		}
	}
	for i := since.trips; i < len(d.journal.trips); i++ {
		if trip := d.journal.trips[i].ID; isFree(trip) && (!d.checkLoads(trip) || !d.withinLevels(trip)) {
			return false
		}
	}
	return true
}

// mergeStops joins the first two consecutive stops at one point that a written plan could not tell apart,
// and reports whether there were any.
func (d *Draft) mergeStops(trip int32) bool {
	stops, before := d.trips[trip].Stops, d.StopBefore(trip, 0)
	for i := 0; i <= len(stops); i++ {
		id := d.StopFrom(trip, i)
		if before != none && id != none && d.stops[before].Point == d.stops[id].Point && !d.differ(before, id) {
			d.merge(before, id)
			return true
		}
		before = id
	}
	return false
}

// differ reports whether a vehicle unloads at a base, and then loads other cargo there, or pickups after a layover.
func (d *Draft) differ(first, second int32) bool {
	if d.AtNode(first) || d.stops[first].Loads() || !d.stops[second].Loads() {
		return false
	}
	return !d.ShareCargo(first, second) || d.EndsLayover(second)
}

// EndsLayover reports whether a stop takes on pickups that its vehicle has set down at the stop before, because it must.
func (d *Draft) EndsLayover(id int32) bool {
	at := &d.stops[id]
	if at.Approach.Minutes > 0 || !d.AtPort(id) || !at.Loads() || !d.in.LaysOver(d.VehicleAt(id), at.Point) {
		return false
	}
	before := d.StopBefore(at.Trip, d.PositionOf(id))
	return before != none && d.stops[before].Point == at.Point && d.in.Pickups(d.Loads(id)) > 0 && d.ShareCargo(before, id)
}

// ShareCargo reports whether two stops move any of the same cargo.
func (d *Draft) ShareCargo(a, b int32) bool {
	for c, load := range d.Loads(a) {
		if load != 0 && d.Load(b, int32(c)) != 0 {
			return true
		}
	}
	return false
}

// merge leaves the net of two stops: at a node in the first, and elsewhere what is loaded in the second.
func (d *Draft) merge(first, second int32) {
	d.JoinTrips(first, second)
	for c := range d.in.Cargoes() {
		moved := d.Load(second, c)
		if d.Load(first, c)+moved > 0 && !d.AtNode(first) {
			moved = -d.Load(first, c)
		}
		if moved != 0 {
			d.ChangeLoad(first, c, moved)
			d.ChangeLoad(second, c, -moved)
		}
	}
	d.settlePair(first, second, 0)
}

// settlePair follows a shift of cargo between two stops at one point: each now answers for the other's ties.
func (d *Draft) settlePair(first, second int32, firstReady float64) {
	a, b := d.handovers[first], d.handovers[second]
	d.SetHandover(first, Handover{a.Moment, firstReady, quick.Max(a.Tail, b.Tail)})
	d.SetHandover(second, Handover{b.Moment, quick.Max(a.Ready, b.Ready), b.Tail})
	d.DropIfIdle(first)
	d.DropIfIdle(second)
}

// dropRoundTrip looks for cargo that leaves a base and is still aboard when the vehicle is back.
// It has that loaded the second time, or unloaded the first, and reports whether there was any.
func (d *Draft) dropRoundTrip(trip int32) bool {
	t := &d.trips[trip]
	if t.Bases < 2 {
		return false
	}
	for i, first := range t.Stops {
		if d.AtNode(first) {
			continue
		}
		for j := i + 2; j < len(t.Stops); j++ {
			second := t.Stops[j]
			if d.stops[second].Point == d.stops[first].Point && d.stops[second].Loads() == d.stops[first].Loads() {
				if d.keepOffBoard(t.Stops[:j], i, second) {
					return true
				}
				break
			}
		}
	}
	return false
}

// keepOffBoard deals with what is aboard all the way from one of some stops to the stop after them.
func (d *Draft) keepOffBoard(stops []int32, from int, second int32) (found bool) {
	first := stops[from]
	for c := range d.in.Cargoes() {
		carried, aboard := quick.Max(d.Load(first, c), -d.Load(second, c)), 0.0
		for i := 0; i < len(stops) && carried > negligible; i++ {
			aboard += d.Load(stops[i], c)
			if i >= from {
				carried = quick.Min(carried, aboard)
			}
		}
		if carried > negligible {
			d.ChangeLoad(first, c, -carried)
			d.ChangeLoad(second, c, carried)
			found = true
		}
	}
	if found {
		d.settlePair(first, second, d.handovers[first].Ready)
	}
	return found
}

// checkLoads reports whether a trip's stops and loads obey the rules up to where the vehicle is empty, and splits it there.
// What a vehicle has aboard at its outset may be more than it is allowed, as long as it loads nothing else.
func (d *Draft) checkLoads(trip int32) bool {
	t := &d.trips[trip]
	fleet, tables := d.in.FleetFor(t.Vehicle), d.in.Tables
	var bulk instance.Bulk
	d.steps += len(t.Stops) / 3
	clear(d.aboard)
	for i, id := range t.Stops {
		at := &d.stops[id]
		if fleet.IsBarred(at.Point) {
			return false
		}
		at.position, bulk = int32(i), bulk.Plus(at.Bulk)
		isEmpty, loads := true, false
		for c, load := range d.Loads(id) {
			d.aboard[c] += load
			if d.aboard[c] < -negligible || d.isWrongWay(at.Point, c, load) {
				return false
			}
			isEmpty, loads = isEmpty && d.aboard[c] <= negligible, loads || load > 0
		}
		if loads && d.in.KindOf(at.Point) != instance.Aboard {
			if bulk.Exceeds(fleet.Capacity()) || d.in.KeepsApart && tables.MixOf(d.Loads(id)).Clashes(tables.MixOf(d.aboard)) {
				return false
			}
		}
		if isEmpty {
			if i+1 < len(t.Stops) {
				d.split(trip, i+1)
			}
			return true
		}
	}
	return false
}

// isWrongWay reports whether a stop would fill a lot that was left or a warehouse, or take pickups from a relief centre.
// That can balance the point's account.
func (d *Draft) isWrongWay(point int32, cargo int, load float64) bool {
	kind := d.in.KindOf(point)
	return kind == instance.Aside && load < 0 || kind == instance.Store && load*d.in.Serving[cargo] > 0
}

func (d *Draft) withinLevels(trip int32) bool {
	if t := &d.trips[trip]; d.in.Levels > 0 {
		for _, id := range t.Stops {
			if d.VisitCount(t.Vehicle, d.stops[id].Point) > d.in.Levels {
				return false
			}
		}
	}
	return true
}

// UnloadsOnlyWhatItHas follows a vehicle that starts empty through two runs of stops.
func (d *Draft) UnloadsOnlyWhatItHas(first, second []int32) bool {
	clear(d.aboard)
	for _, stops := range [...][]int32{first, second} {
		for _, id := range stops {
			for c, load := range d.Loads(id) {
				d.aboard[c] += load
				if d.aboard[c] < -negligible {
					return false
				}
			}
		}
	}
	return true
}

// MixesAfter appends the mix of cargo that is aboard after each stop of a trip.
func (d *Draft) MixesAfter(trip int32, mixes []problem.Mix) []problem.Mix {
	clear(d.aboard)
	for _, id := range d.trips[trip].Stops {
		for c, load := range d.Loads(id) {
			d.aboard[c] += load
		}
		mixes = append(mixes, d.in.Tables.MixOf(d.aboard))
	}
	return mixes
}
