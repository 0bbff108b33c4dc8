package search

import "math"

// reinsertLegs lifts the legs that call at one stop, or at two, and puts them wherever is
// cheapest between the same sites. The rest of their chains stays as it is.
func (w *worker) reinsertLegs() bool {
	w.lifted = w.lifted[:0]
	for range 1 + w.random.IntN(2) {
		if stop := w.anyStop(); stop != none {
			w.liftLegs(stop)
		}
	}
	for len(w.lifted) > 0 {
		if !w.retime() || !w.placeLegs(w.nextGroup()) {
			return false
		}
	}
	return true
}

// liftedLeg is a leg that is off its route. Legs with the same stops stay together as a group.
type liftedLeg struct {
	load     int32 // its loading call
	from, to int32 // sites
	group    [2]int32
}

// liftLegs lifts a stop's loading legs, its unloading legs, or both.
func (w *worker) liftLegs(stop int32) {
	skip, first := int32(w.random.IntN(3)), len(w.lifted)
	for c := w.stops[stop].firstCall; c != none && len(w.lifted) < mostShipments; c = w.calls[c].next {
		if c&1 != skip {
			from, to := w.calls[c&^1].stop, w.calls[c|1].stop
			w.lifted = append(w.lifted, liftedLeg{c &^ 1, w.stops[from].site, w.stops[to].site, [2]int32{from, to}})
		}
	}
	for _, leg := range w.lifted[first:] {
		w.detach(leg.load)
		w.detach(otherEnd(leg.load))
	}
}

// nextGroup takes a random group out of the lifted legs. It is valid until more are lifted.
func (w *worker) nextGroup() []liftedLeg {
	group, rest := w.lifted[w.random.IntN(len(w.lifted))].group, len(w.lifted)
	all := w.lifted
	for i := rest - 1; i >= 0; i-- {
		if all[i].group == group {
			rest--
			all[i], all[rest] = all[rest], all[i]
		}
	}
	w.lifted = all[:rest]
	return all[rest:]
}

func (w *worker) placeLegs(legs []liftedLeg) bool {
	w.retail()
	w.items = w.items[:0]
	ready, tail := 0.0, 0.0
	for _, leg := range legs {
		sh := &w.shipments[w.calls[leg.load].shipment]
		w.items = append(w.items, item{sh.demand, sh.cargo, sh.quantity})
		if feeder := w.handoverStop(leg.load); feeder != nil {
			ready = math.Max(ready, feeder.arrive+feeder.work/2)
		}
		if fed := w.handoverStop(otherEnd(leg.load)); fed != nil {
			tail = math.Max(tail, fed.tailOut+negligible)
		}
	}
	from, to := legs[0].from, legs[0].to
	w.describe(w.state, 1, false)
	w.origins, w.goals = append(w.origins, end{from, 1}), append(w.goals, end{to, 1})
	w.request.ready, w.request.tail, w.request.maxLegs = ready, tail, 1
	w.touch(w.state, from)
	w.touch(w.state, to)
	w.chooseVehicles(w.demands[w.items[0].demand].node, false)
	if !w.find() {
		return false
	}
	w.chain = w.build(&w.chainFinder.best, w.chain[:0])
	for _, leg := range legs {
		w.attach(leg.load, w.chain[0])
		w.attach(otherEnd(leg.load), w.chain[1])
	}
	return true
}
