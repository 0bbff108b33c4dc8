package search

import "slices"

// switchSite makes a stop at another store, or a handover at another port, with the same cargo.
func (w *worker) switchSite() bool {
	stop := w.anyStop()
	if stop == none || w.isNode(w.stops[stop].site) {
		return false
	}
	from, sites := w.stops[stop].site, w.fleets[w.fleetOf[w.stops[stop].vehicle]].ports
	if !w.stops[stop].atPort {
		sites = w.stores[w.shipments[w.anyShipment(stop)].cargo]
	}
	if len(sites) == 0 {
		return false
	}
	to := w.pick(sites)
	if to == from {
		return false
	}
	for _, id := range w.linkedStops(stop) {
		at := &w.stops[id]
		w.invalidate(at.vehicle, at.position, at.position+1)
		if !w.fleets[w.fleetOf[at.vehicle]].reaches[to] || !w.moveStock(id, from, to) {
			return false
		}
		at.site, at.cameFrom = to, none
	}
	return true
}

// linkedStops returns a stop and all that hand cargo to or from it, directly or not.
func (w *worker) linkedStops(stop int32) []int32 {
	w.picked = append(w.picked[:0], stop)
	for i := 0; i < len(w.picked); i++ {
		for c := w.stops[w.picked[i]].firstCall; c != none; c = w.calls[c].next {
			if other := w.calls[c].partner; other != none && !slices.Contains(w.picked, other) {
				w.picked = append(w.picked, other)
			}
		}
	}
	return w.picked
}

// moveStock books a stop's cargo to another site, and reports whether that site can take it.
func (w *worker) moveStock(stop, from, to int32) bool {
	for c := w.stops[stop].firstCall; c != none; c = w.calls[c].next {
		sh := &w.shipments[w.calls[c].shipment]
		if !w.stops[stop].atPort {
			*w.spareAt(from, sh.cargo) += sh.quantity
			*w.spareAt(to, sh.cargo) -= sh.quantity
		}
		if w.Sites[to].Quantity[sh.cargo] <= 0 || *w.spareAt(to, sh.cargo) < -negligible ||
			w.stops[w.calls[otherEnd(c)].stop].site == to {
			return false
		}
	}
	return true
}
