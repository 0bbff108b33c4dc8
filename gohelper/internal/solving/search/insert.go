package search

import "math"

// insert puts the request in its cheapest place, and returns how many units that takes.
// If it must, it looks beyond the likely chains. Goods that are under way go before those in a warehouse.
func (w *worker) insert(must bool) float64 {
	if q := &w.request; w.state.uncleared > 0 && !q.pickup && q.via == none {
		q.clearing = true
		units := w.insertCheapest(must)
		if q.clearing = false; units > 0 {
			return units
		}
	}
	return w.insertCheapest(must)
}

func (w *worker) insertCheapest(must bool) float64 {
	bound := math.Inf(1)
	joins := w.method.joins && (w.m.isNode(w.request.site) || w.request.via != none) && w.joiner.find(&w.move)
	if joins {
		bound = w.joiner.best.key
	}
	switch {
	case (!joins || w.method.chains) && w.insertChain(bound, must && !joins):
		return w.chains.best.units
	case joins && w.carefully(w.joiner.apply):
		return w.joiner.best.units
	case joins && w.insertChain(math.Inf(1), must):
		return w.chains.best.units
	}
	return 0
}

// carefully makes an insertion, and takes it back if that leaves a trip which no day would hold.
func (w *worker) carefully(apply func()) bool {
	if !w.method.careful {
		apply()
		return true
	}
	s, before := w.state, w.state.mark()
	apply()
	for _, touched := range s.journal.trips[before.trips:] {
		if s.trips[touched.id].vehicle != none && !w.timetable.roster.standsAlone(touched.id) {
			s.undo(&before)
			return false
		}
	}
	return true
}

func (w *worker) insertChain(bound float64, must bool) bool {
	f, most := w.chains, w.m.maxLegs
	if w.request.via != none || w.method.shallow {
		most = 1
	}
	w.findEnds()
	fewest := f.fewestLegs(most)
	if fewest == unreachable {
		return false
	}
	f.shortlist.wandering = w.method.wandering
	f.maxLegs = min(max(fewest, w.ruin.legs), most)
	for f.maxLegs < most && w.chance(w.method.extraLeg) {
		f.maxLegs++
	}
	if f.shortlist.scope = w.method.scope; fewest > 1 || w.request.visit != none {
		f.shortlist.scope = likely
	}
	if w.place(bound) {
		return true
	}
	f.maxLegs, f.shortlist.scope = most, everywhere
	if !must || w.method.shallow {
		return false
	}
	if w.place(bound) {
		return true
	}
	// The cheapest chain may have no itinerary. Trips of its own are the likeliest to have one.
	f.shortlist.scope = apart
	return w.m.dated && (w.exact || w.method.careful) && w.place(bound)
}

// findEnds gives the chain finder the request's site, and the stores and ports that can give or take some of it.
func (w *worker) findEnds() {
	f, q, cargo := w.chains, &w.request, w.request.items[0].cargo
	f.origins, f.goals = f.origins[:0], f.goals[:0]
	far, near := &f.origins, &f.goals
	if q.pickup {
		far, near = near, far
	}
	*near = append(*near, q.endAt(q.site, q.units))
	for _, store := range w.m.stores[cargo] {
		if units := q.spareAt(store); units >= q.least {
			*far = append(*far, end{site: store, units: units, ready: w.m.opens(store)})
		}
	}
	for i := 0; i < len(w.m.ports) && (w.state.faults > 0 || q.via != none); i++ {
		if units := q.spareAt(w.m.ports[i]); units >= q.least {
			*far = append(*far, q.endAt(w.m.ports[i], units))
		}
	}
}

// place finds a chain and puts the request on it. If vehicles then wait for each other, it takes the best safe chain.
func (w *worker) place(bound float64) bool {
	s, f := w.state, w.chains
	if w.exact && s.faults == 0 && !w.refreshTimes() {
		return false
	}
	for f.safe = !w.exact && f.shortlist.scope != everywhere; f.find(&w.move, bound); f.safe = true {
		if !w.exact {
			return w.carefully(f.apply)
		}
		before := s.mark()
		if f.apply(); s.faults > 0 || w.timeEnds() {
			return true
		}
		if s.undo(&before); f.safe {
			break
		}
	}
	return false
}
