package naive

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
)

// isVisit reports whether a flow is part of a simultaneous node's one visit.
func (d *dispatcher) isVisit(h *haul) bool {
	return d.p.Sites[h.Node].Simultaneous && (!d.p.Cargo[h.Cargo].Pickup || h.Origin == problem.FromSite)
}

// legAtNode returns the index of the leg that calls at a flow's node.
func (d *dispatcher) legAtNode(h *haul) int {
	if d.p.Cargo[h.Cargo].Pickup {
		return 0
	}
	return len(h.Legs) - 1
}

// advance takes a flow on until so many of its legs are done.
func (d *dispatcher) advance(h *haul, legs int) {
	for h.done < legs && d.err == nil {
		switch leg := h.Legs[h.done]; {
		case d.kept[leg.Fleet] != nil:
			d.driveKept(d.kept[leg.Fleet], leg.Unloads)
		case h.done == d.legAtNode(h) && slices.Contains(d.visits[h.Node], h):
			d.serveInOneVisit(h.Node)
		default:
			d.shuttle(h)
		}
	}
}

// drive has a vehicle make a trip, and returns a time by which it is over.
func (d *dispatcher) drive(h *hauler, calls []problem.Call, ready float64) float64 {
	if d.err == nil && !h.makeTrip(calls, ready) {
		d.fail(h, calls[len(calls)-1].Site)
	}
	return h.At.Time
}

// shuttle drives a flow's next leg, in as many trips as it takes.
func (d *dispatcher) shuttle(h *haul) {
	index := h.done
	leg, origin := h.Legs[index], roundtrip.OriginOf(h.Flow, index)
	if origin != problem.FromAboard {
		d.makeRound(leg.Fleet)
	}
	if h.done > index {
		return // the round needed it
	}
	fleet := d.fleets[leg.Fleet]
	callsFor := func(load float64) []problem.Call { return roundtrip.Leg(d.p, h.Cargo, origin, leg.From, leg.To, load) }
	inOneGo := origin != problem.FromAboard && fleet.InOneGo(h.Cargo, leg.From, leg.To)
	full := roundtrip.Most(d.p, min(h.Quantity, fleet.Loads[h.Cargo]), func(load float64) bool {
		if inOneGo {
			return fleet.Repeats(callsFor(load))
		}
		return !slices.ContainsFunc(callsFor(load), func(call problem.Call) bool { return !fleet.Repeats([]problem.Call{call}) })
	})
	if full <= 0 {
		d.fail(d.haulers[fleet.Vehicles[0]], leg.To)
	}
	through := h.ready
	for left := h.Quantity; left > 1e-9 && d.err == nil; left -= full {
		vehicle, calls := d.firstFree(leg.Fleet), callsFor(min(left, full))
		if inOneGo {
			d.drive(vehicle, calls, h.ready)
		} else if !vehicle.goesStraightOn(calls, h.ready) {
			for i := range calls {
				d.drive(vehicle, calls[i:i+1], h.ready)
			}
		}
		through = max(through, vehicle.At.Time)
	}
	h.done, h.ready = index+1, through
}

// serveInOneVisit gathers a simultaneous node's deliveries, calls once, and puts its pickups down.
func (d *dispatcher) serveInOneVisit(node int) {
	hauls, ready := d.visits[node], 0.0
	first := hauls[0]
	fleet := first.Legs[d.legAtNode(first)].Fleet
	d.makeRound(fleet)
	for _, h := range hauls {
		d.advance(h, d.legAtNode(h))
		ready = max(ready, h.ready)
	}
	if first.done == d.legAtNode(first) { // or else it was on the round
		finishLeg(hauls, d.drive(d.firstFree(fleet), d.callsOf(hauls), ready))
	}
}

// callsOf returns the trip that serves some flows in one visit.
func (d *dispatcher) callsOf(hauls []*haul) []problem.Call {
	var flows []problem.Flow
	for _, h := range hauls {
		flows = append(flows, h.Flow)
	}
	return roundtrip.Visit(d.p, flows)
}

func finishLeg(hauls []*haul, time float64) {
	for _, h := range hauls {
		h.done++
		h.ready = time
	}
}

// firstFree returns the fleet's vehicle whose last stop ends soonest.
func (d *dispatcher) firstFree(fleet int) (best *hauler) {
	for _, v := range d.fleets[fleet].Vehicles {
		if h := d.haulers[v]; (h.tour == nil || !h.tour.Alone) && (best == nil || h.At.Time < best.At.Time) {
			best = h
		}
	}
	return best
}
