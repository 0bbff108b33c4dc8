package draft

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

// AddStop puts a stop that moves nothing yet at a position in a trip.
func (d *Draft) AddStop(trip int32, position int, point int32) int32 {
	var id int32
	if n := len(d.freeStops); n > 0 {
		id, d.freeStops = d.freeStops[n-1], d.freeStops[:n-1]
	} else {
		id = d.growStops()
	}
	d.journal.newStops = append(d.journal.newStops, id)
	release := d.in.FleetFor(d.trips[trip].Vehicle).Release(point)
	*d.editStop(id) = Stop{Point: point, Trip: trip, position: int32(position), Release: release}
	clear(d.Loads(id))
	d.handovers[id], d.cutoffs[id] = Handover{}, math.Inf(1)
	d.list(id)
	t := d.editTrip(trip)
	t.Stops = slices.Insert(t.Stops, position, id)
	d.countStop(id, 1)
	d.addHandling(id, instant)
	d.relink(t.Vehicle, d.StopBefore(trip, position), id)
	d.relink(t.Vehicle, id, d.StopFrom(trip, position+1))
	return id
}

// AddStopAfter puts a stop after another or, for None, first in the route. Between trips, it is a trip of its own.
func (d *Draft) AddStopAfter(vehicle, previous, point int32) int32 {
	if previous == none {
		return d.AddStop(d.addTrip(vehicle, 0), 0, point)
	}
	trip, position := d.stops[previous].Trip, d.PositionOf(previous)+1
	if position == len(d.trips[trip].Stops) {
		trip, position = d.addTrip(vehicle, d.RankOf(trip)+1), 0
	}
	return d.AddStop(trip, position, point)
}

// AddCalls puts calls at the end of a route. Turn gives the deposit or the collection of each its place in a port's order.
func (d *Draft) AddCalls(vehicle int32, calls []instance.Call, turn func(call instance.Call, collects bool) float64) {
	trip, aboard := int32(none), 0.0
	for _, call := range calls {
		id := int32(none)
		for _, sign := range []float64{-1, 1} {
			if !slices.ContainsFunc(call.Load, func(load float64) bool { return load*sign > negligible }) {
				continue
			}
			// A call at a node is one stop. No tidying would join the halves on a kept route.
			if id == none || !d.in.IsNode(call.Point) {
				if aboard < negligible {
					trip = d.addTrip(vehicle, len(d.routes[vehicle].Trips))
				}
				id = d.AddStop(trip, len(d.trips[trip].Stops), call.Point)
			}
			for cargo, load := range call.Load {
				if load*sign > negligible {
					d.ChangeLoad(id, int32(cargo), load)
					aboard += load
				}
			}
			d.handovers[id].Moment = turn(call, sign > 0)
		}
	}
}

// DropIfIdle removes a stop that moves nothing, and its trip if that was all of it.
func (d *Draft) DropIfIdle(id int32) {
	if d.stops[id].Cargoes > 0 {
		return
	}
	at, position := d.editStop(id), d.PositionOf(id)
	t := d.editTrip(at.Trip)
	vehicle := t.Vehicle
	before, after := d.StopBefore(at.Trip, position), d.StopFrom(at.Trip, position+1)
	d.addHandling(id, -at.Handling)
	d.setLink(vehicle, t, &at.Approach, Link{})
	d.countStop(id, -1)
	t.Stops = slices.Delete(t.Stops, position, position+1)
	if len(t.Stops) == 0 {
		d.dropTrip(at.Trip)
	}
	d.unlist(id)
	at.Trip = none
	d.journal.oldStops = append(d.journal.oldStops, id)
	d.relink(vehicle, before, after)
}

// countStop adds a stop to the counts of its trip and route or, for -1, takes it off them. Its trip must be saved.
func (d *Draft) countStop(id, change int32) {
	at := &d.stops[id]
	t := &d.trips[at.Trip]
	r := d.editRoute(t.Vehicle)
	r.Stops += change
	d.Stops += int(change)
	if !d.in.IsNode(at.Point) {
		t.Bases += change
	}
	if d.in.IsPort(at.Point) {
		t.PortStops += change
		r.PortStops += change
		d.PortStops += int(change)
	}
}

// addHandling lengthens a stop. It, its trip and its route must be saved.
func (d *Draft) addHandling(id int32, minutes float64) {
	at := &d.stops[id]
	t := &d.trips[at.Trip]
	at.Handling += minutes
	t.Minutes += minutes
	d.routes[t.Vehicle].Minutes += minutes
	d.Minutes += minutes
	d.charge(t.Vehicle, minutes, 0)
}

// charge adds some of a vehicle's work to the price.
func (d *Draft) charge(vehicle int32, minutes, metres float64) {
	if d.in.IsPriced {
		tariff := &d.in.FleetFor(vehicle).Tariff
		d.Price += tariff.PerMinute*minutes + tariff.PerMetre*metres
	}
}

// relink works out the travel between two consecutive stops. None is the start or the end of the route.
func (d *Draft) relink(vehicle, from, to int32) {
	var way Link
	if fleet := d.in.FleetFor(vehicle); from != none || to != none || fleet.IsAway {
		point, _ := d.Destination(vehicle, to)
		way.Minutes = fleet.Travel(d.Origin(vehicle, from), point)
		if d.in.IsPriced {
			way.metres = float32(fleet.Metres(d.Origin(vehicle, from), point))
		}
	}
	if !quick.IsFinite(way.Minutes) {
		way = Link{broken: true}
	}
	if to == none {
		d.setLink(vehicle, nil, &d.editRoute(vehicle).Homeward, way)
		d.estimates.routes[vehicle].tails = 0
		if d.in.HasEnds {
			d.estimates.routes[vehicle].slacks = 0
		}
	} else if at := &d.stops[to]; at.Approach != way || from != none && d.stops[from].Point == at.Point {
		// Two stops at one point count as an edit, so that they are merged.
		d.setLink(vehicle, d.editTrip(at.Trip), &d.editStop(to).Approach, way)
	}
}

func (d *Draft) setLink(vehicle int32, t *Trip, old *Link, way Link) {
	change := way.Minutes - old.Minutes
	metres := float64(way.metres) - float64(old.metres)
	if t != nil {
		t.Minutes += change
		t.metres += metres
	}
	d.charge(vehicle, change, metres)
	d.editRoute(vehicle).Minutes += change
	d.Minutes += change
	d.Faults += quick.Count(way.broken) - quick.Count(old.broken)
	*old = way
}

// ChangeLoad adds to what a stop loads, and books that to its point.
func (d *Draft) ChangeLoad(id, cargo int32, change float64) {
	at, load := d.editStop(id), &d.loads[d.in.Entry(id, cargo)]
	t, was := d.editTrip(at.Trip), *load
	*load += change
	if math.Abs(*load) < negligible {
		*load = 0
	}
	fleet := d.in.FleetFor(t.Vehicle)
	d.Faults += quick.Count(d.IsKept(id))
	d.editRoute(t.Vehicle)
	if d.in.KindOf(at.Point) != instance.Aboard {
		d.addHandling(id, (math.Abs(*load)-math.Abs(was))*fleet.Kind.Handling[cargo])
	}
	change = *load - was
	unit, loaded := &d.in.Cargo[cargo], quick.Max(*load, 0)-quick.Max(was, 0)
	at.Weight += change * unit.Weight
	at.Volume += change * unit.Volume
	at.units += change
	at.Cargoes += int32(quick.Count(*load != 0) - quick.Count(was != 0))
	t.Weight += loaded * unit.Weight
	t.Volume += loaded * unit.Volume
	if d.in.IsPort(at.Point) {
		d.measureSpan(id)
	}
	if d.in.Continuous {
		crumb := d.in.SmallestPiece(at.Point, cargo) - negligible
		d.Crumbs += quick.Count(*load != 0 && math.Abs(*load) < crumb) - quick.Count(was != 0 && math.Abs(was) < crumb)
	}
	d.changeSpare(at.Point, cargo, change*d.in.Serving[cargo])
}

func (d *Draft) changeSpare(point, cargo int32, change float64) {
	spare := &d.spare[d.in.Entry(point, cargo)]
	d.journal.accounts = append(d.journal.accounts, SavedAccount{point, cargo, *spare})
	d.countAccount(point, cargo, -1)
	*spare += change
	if math.Abs(*spare) < negligible {
		*spare = 0
	}
	d.countAccount(point, cargo, 1)
}

// countAccount adds what a point has to spare of a cargo to the totals or, for -1, takes it off them. Only a store may
// keep any. Elsewhere, what is left of the account that it had at first is open, and anything else is a fault.
func (d *Draft) countAccount(point, cargo int32, sign int) {
	spare := d.Spare(point, cargo)
	switch kind := d.in.KindOf(point); {
	case spare == 0:
	case kind == instance.Store:
		d.Faults += sign * quick.Count(spare < 0)
	case kind == instance.Node:
		d.Open += sign * quick.Count(spare < 0)
	case spare*d.in.SpareAtFirst(point, cargo) <= 0 || math.Abs(spare) > math.Abs(d.in.SpareAtFirst(point, cargo))+negligible:
		d.Faults += sign
	default:
		d.Open += sign
		d.Untaken += sign * quick.Count(spare > 0)
	}
}

func (d *Draft) list(id int32) {
	at := &d.stops[id]
	at.slot = int32(len(d.visits[at.Point]))
	d.visits[at.Point] = append(d.visits[at.Point], id)
}

func (d *Draft) unlist(id int32) {
	at := &d.stops[id]
	visits := d.visits[at.Point]
	last := visits[len(visits)-1]
	visits[at.slot], d.stops[last].slot = last, at.slot
	d.visits[at.Point] = visits[:len(visits)-1]
}
