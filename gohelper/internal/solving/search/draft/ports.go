package draft

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/support/quick"
)

// SetHandover tells a stop at a port what it needs to know of the others.
func (d *Draft) SetHandover(id int32, h Handover) {
	was := d.handovers[id]
	if was == h {
		return
	}
	d.journal.handovers = append(d.journal.handovers, Saved[Handover]{ID: id, Was: was})
	d.handovers[id] = h
	if h.Ready != was.Ready || h.Tail != was.Tail {
		d.forgetTrip(d.stops[id].Trip)
	}
}

// EditHandover is SetHandover as a change to the stop's route, which is then judged and takes new turns at the ports.
func (d *Draft) EditHandover(id int32, h Handover) {
	d.editRoute(d.editTrip(d.stops[id].Trip).Vehicle)
	d.SetHandover(id, h)
}

func (d *Draft) measureSpan(id int32) {
	at := &d.stops[id]
	at.Span = 0
	if d.overlap {
		return
	}
	handling := d.in.Handling(d.VehicleAt(id))
	for c, load := range d.Loads(id) {
		at.Span = quick.Max(at.Span, math.Abs(load)*handling[c])
	}
}

// SetOverlap changes how handovers are timed, and keeps their order. The draft must then be timed in full.
func (d *Draft) SetOverlap(overlap bool) {
	d.overlap = overlap || d.in.Timed
	for _, port := range d.in.Ports {
		for _, id := range d.visits[port] {
			d.measureSpan(id)
			d.forgetTrip(d.stops[id].Trip)
		}
	}
}

// ReadyFor returns the moment from which a port has a quantity of a cargo that no collection needs.
func (d *Draft) ReadyFor(port, cargo int32, quantity float64) float64 {
	stock := -d.Spare(port, cargo) * d.in.Serving[cargo]
	for _, id := range slices.Backward(d.SortedVisits(port)) {
		stock += d.Load(id, cargo)
		if stock < quantity-negligible && d.Load(id, cargo) < 0 {
			return d.handovers[id].Moment
		}
	}
	return 0
}

// TailFor returns the longest path that waits for the last of the cargo that a port's collections lack.
func (d *Draft) TailFor(port, cargo int32, quantity float64) float64 {
	lacking := d.Spare(port, cargo) * d.in.Serving[cargo]
	for _, id := range d.SortedVisits(port) {
		lacking -= d.Load(id, cargo)
		if lacking < quantity-negligible && d.Load(id, cargo) > 0 {
			return d.handovers[id].Tail
		}
	}
	return 0
}

// SortedVisits returns a port's stops in their order.
func (d *Draft) SortedVisits(port int32) []int32 {
	visits := d.visits[port]
	order := func(a, b int32) int {
		if x, y := d.handovers[a].Moment, d.handovers[b].Moment; x != y {
			return quick.Count(x > y)*2 - 1
		}
		return cmp.Compare(a, b)
	}
	// They are nearly always nearly in order.
	swaps := 0
	for i := 1; i < len(visits) && swaps <= 16*len(visits); i++ {
		for j := i; j > 0 && order(visits[j-1], visits[j]) > 0; j-- {
			visits[j-1], visits[j] = visits[j], visits[j-1]
			d.stops[visits[j-1]].slot, d.stops[visits[j]].slot = int32(j-1), int32(j)
			swaps++
		}
	}
	if swaps > 16*len(visits) {
		slices.SortFunc(visits, order)
		for slot, id := range visits {
			d.stops[id].slot = int32(slot)
		}
	}
	return visits
}

// Moment returns the place in its port's order of a stop with these times.
func (at *Stop) Moment(arrive, depart float64) float64 {
	if at.Loads() {
		return depart - at.Span
	}
	return arrive + at.Span
}

// requeuedStops is the most that a timed route may have, and still take new turns at the ports whenever it is edited.
const requeuedStops = 12

// TakeTurns gives an edited route new places in the ports' order. The estimates of a long timed route are too rough for
// that, so there only the trips that were moved lose their turns.
func (d *Draft) TakeTurns(vehicle int32) {
	r, now := &d.routes[vehicle], d.in.FleetFor(vehicle).Start
	for rank := 0; rank < len(r.Trips) && r.PortStops > 0 && d.estimates.routes[vehicle].edited; rank++ {
		trip := r.Trips[rank]
		if !d.in.Timed || r.Stops <= requeuedStops {
			now = d.takeTurnsFrom(trip, now)
		} else if d.estimates.trips[trip].moved {
			now, _ = d.SetsOut(vehicle, rank)
			d.takeTurnsFrom(trip, now)
		}
		d.estimates.trips[trip].moved = false
	}
	d.estimates.routes[vehicle].edited = false
}

// KeepTurns says that the places that a route's stops have been given at the ports stand.
func (d *Draft) KeepTurns(vehicle int32) {
	for _, trip := range d.routes[vehicle].Trips {
		d.estimates.trips[trip].moved = false
	}
	d.estimates.routes[vehicle].edited = false
}

// takeTurnsFrom gives a trip's stops at ports their places in the ports' order, and returns when it ends.
func (d *Draft) takeTurnsFrom(trip int32, now float64) float64 {
	t := &d.trips[trip]
	now += d.estimates.trips[trip].Lost
	if t.PortStops == 0 {
		return now + t.Minutes
	}
	for _, id := range t.Stops {
		var arrive float64
		arrive, now = d.Pass(id, now)
		if d.AtPort(id) {
			h := d.handovers[id]
			h.Moment = d.stops[id].Moment(arrive, now)
			d.SetHandover(id, h)
		}
	}
	return now
}
