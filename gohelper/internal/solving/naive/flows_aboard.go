package naive

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
)

// unloadWhatIsAboard empties the vehicles under way: of their pickups, of their goods for split nodes and ports,
// and then of those for simultaneous nodes, in the order of the flows.
func (d *timedDispatcher) unloadWhatIsAboard(hauls []*haul) {
	goods, hasTrips := map[int][]float64{}, make([]bool, len(d.fleets))
	var split []*haul
	for _, h := range hauls {
		for _, leg := range h.Legs {
			hasTrips[leg.Fleet] = hasTrips[leg.Fleet] || !d.p.Sites[leg.From].Aboard || !d.p.Cargo[h.Cargo].Pickup
		}
		leg := h.Legs[0]
		if !d.p.Sites[leg.From].Aboard || d.p.Cargo[h.Cargo].Pickup {
			continue
		}
		if goods[leg.From] == nil {
			goods[leg.From] = make([]float64, len(d.p.Cargo))
		}
		if goods[leg.From][h.Cargo] += h.Quantity; !d.p.Sites[leg.To].Simultaneous {
			split = append(split, h)
		} else if !slices.Contains(d.rounds[leg.Fleet], leg.To) {
			d.rounds[leg.Fleet] = append(d.rounds[leg.Fleet], leg.To)
		}
	}
	for i, fleet := range d.fleets {
		if fleet.Outset != nil && len(fleet.Outset.Holds) > 0 {
			d.setOut(d.haulers[fleet.Vehicles[0]], goods, hasTrips[i])
		}
	}
	for _, h := range split {
		d.shuttle(h, 1)
	}
	for fleet := range d.fleets {
		d.makeRound(fleet)
	}
}

// setOut takes over a vehicle's holds and puts its pickups down. If it has no trips to make, that may be its whole route.
func (d *timedDispatcher) setOut(h *hauler, goods map[int][]float64, hasTrips bool) {
	var calls []problem.Call
	pickups := -1
	for _, site := range h.fleet.Outset.Holds {
		switch {
		case len(d.byNode[site]) > 0:
			calls, pickups = append(calls, d.visitTo(site)...), site
		case h.tour != nil && h.tour.Calls[0].Site == site:
			calls = append(calls, h.tour.Calls[0])
		default:
			calls = append(calls, problem.Call{Site: site, Load: goods[site]})
		}
	}
	if pickups < 0 {
		h.Drive(roundtrip.Timed(d.p, nil, calls, 0), false) // which takes no time, and cannot fail
		return
	}
	tour := h.tourCalls()
	if hasTrips || d.collectsAtPort(tour) || !h.endsAtOnce(slices.Concat(calls, tour), 0) {
		d.drive(h, calls, 0)
	}
	d.afterVisit(pickups, h.lastUnloading())
}

func (d *timedDispatcher) collectsAtPort(calls []problem.Call) bool {
	return slices.ContainsFunc(calls, func(c problem.Call) bool { return d.p.Sites[c.Site].Kind == problem.Port && slices.Max(c.Load) > 0 })
}

// makeRound has a fleet serve the simultaneous nodes for which it has goods aboard, unless it has begun to.
func (d *timedDispatcher) makeRound(fleet int) {
	round := d.rounds[fleet]
	d.rounds[fleet] = nil
	for _, node := range round {
		d.serveInOneVisit(node)
	}
}
