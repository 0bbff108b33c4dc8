package search

import "slices"

// exchangeTrips swaps stretches of two routes, or two of one route, that start and end with the
// vehicle empty. Either may be nothing, or a route's whole tail.
func (w *worker) exchangeTrips() bool {
	stop := w.anyStop()
	if stop == none {
		return false
	}
	a := w.stops[stop].vehicle
	b := w.partner(a, w.stops[stop].site)
	aFrom, aTo := w.drawTrips(a)
	bFrom, bTo := w.drawTrips(b)
	w.picked = append(w.picked[:0], w.routes[a].stops[aFrom:aTo]...)
	w.pending = append(w.pending[:0], w.routes[b].stops[bFrom:bTo]...)
	if a == b && aFrom < bTo && bFrom < aTo || len(w.picked)+len(w.pending) == 0 ||
		!w.canTake(b, w.picked) || !w.canTake(a, w.pending) {
		return false
	}
	// Within one route the later stretch goes first, which leaves the other's positions valid.
	if aFrom+aTo > bFrom+bTo {
		w.replaceStops(a, aFrom, aTo, w.pending)
		w.replaceStops(b, bFrom, bTo, w.picked)
	} else {
		w.replaceStops(b, bFrom, bTo, w.picked)
		w.replaceStops(a, aFrom, aTo, w.pending)
	}
	return true
}

// partner draws a vehicle that reaches a site; it may be the vehicle itself.
func (w *worker) partner(vehicle, site int32) int32 {
	for range 20 {
		if other := int32(w.random.IntN(len(w.routes))); w.fleets[w.fleetOf[other]].reaches[site] {
			return other
		}
	}
	return vehicle
}

// drawTrips returns the positions of two points where a vehicle is empty. Stops at which it
// is empty between unloading and loading are split first.
func (w *worker) drawTrips(vehicle int32) (from, to int) {
	cuts, aboard := append(w.queue[:0], 0), 0
	for next := 1; next <= len(w.routes[vehicle].stops); next++ { // a split lengthens the route
		id, loading := w.routes[vehicle].stops[next-1], 0
		for c := w.stops[id].firstCall; c != none; c = w.calls[c].next {
			if loads(c) {
				loading++
			} else {
				aboard--
			}
		}
		if aboard == 0 && (loading == 0 || w.splitStop(id)) {
			cuts = append(cuts, int32(next))
		} else {
			aboard += loading
		}
	}
	w.queue = cuts
	first := w.random.IntN(len(cuts))
	last := len(cuts) - 1
	if w.chance(0.7) {
		last = min(last, first+w.random.IntN(3))
	}
	return int(cuts[first]), int(cuts[last])
}

func (w *worker) canTake(vehicle int32, stops []int32) bool {
	fleet := &w.fleets[w.fleetOf[vehicle]]
	for _, id := range stops {
		if !fleet.reaches[w.stops[id].site] {
			return false
		}
		for cargo, load := range w.loadsAt(id) {
			if load != 0 && !fleet.kind.Carries(cargo) {
				return false
			}
		}
	}
	return true
}

func (s *state) replaceStops(vehicle int32, from, to int, stops []int32) {
	r := &s.routes[vehicle]
	r.stops = slices.Replace(r.stops, from, to, stops...)
	s.renumber(vehicle, from, from+len(stops))
	for _, id := range stops {
		s.stops[id].cameFrom = none // the vehicle type may differ
		s.weigh(id)
	}
}
