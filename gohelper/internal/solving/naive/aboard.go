package naive

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// unloadWhatIsAboard empties the vehicles under way: of their pickups, of their goods for split nodes, ports and
// warehouses, and then of those for simultaneous nodes, in the order of the flows.
func (d *dispatcher) unloadWhatIsAboard(hauls []*haul) {
	pickups, hasTrips := map[int][]*haul{}, map[int]bool{}
	var goods []*haul
	for _, h := range hauls {
		isAboard, isPickup := h.Origin == problem.FromAboard, d.p.Cargo[h.Cargo].Pickup
		for i, leg := range h.Legs {
			hasTrips[leg.Fleet] = hasTrips[leg.Fleet] || i > 0 || !isAboard || !isPickup
		}
		switch leg := h.Legs[0]; {
		case !isAboard || d.kept[leg.Fleet] != nil:
		case isPickup:
			pickups[leg.Fleet] = append(pickups[leg.Fleet], h)
		case !d.p.Sites[leg.To].Simultaneous:
			goods = append(goods, h)
		case !slices.Contains(d.rounds[leg.Fleet], leg.To):
			d.rounds[leg.Fleet] = append(d.rounds[leg.Fleet], leg.To)
		}
	}
	for i, fleet := range d.fleets {
		if pickups[i] != nil {
			d.putDown(d.haulers[fleet.Vehicles[0]], pickups[i], hasTrips[i])
		}
	}
	for _, h := range goods {
		d.advance(h, 1)
	}
	for fleet := range d.fleets {
		d.makeRound(fleet)
	}
}

// putDown empties a vehicle of its pickups. If it has no trips to make, that may be its whole route.
func (d *dispatcher) putDown(h *hauler, pickups []*haul, hasTrips bool) {
	calls := d.callsOf(pickups)
	h.takePickupsFor(calls)
	whole, mustWait := calls, false
	if h.tour != nil {
		whole, mustWait = slices.Concat(calls, h.tour.Calls), d.isFedByOthers(h.tour) || d.lotsFor(h.tour) > h.At.Time
	}
	if hasTrips || mustWait || !h.endsAtOnce(whole, 0) {
		d.drive(h, calls, 0)
	}
	finishLeg(pickups, h.lastUnloading())
}

// makeRound has a fleet serve the simultaneous nodes for which it has goods aboard, unless it has begun to.
func (d *dispatcher) makeRound(fleet int) {
	round := d.rounds[fleet]
	delete(d.rounds, fleet)
	for _, node := range round {
		d.serveInOneVisit(node)
	}
}
