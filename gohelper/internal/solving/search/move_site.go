package search

import "math"

// switchSite makes a stop at another store, or a handover at another port, with the same cargo.
func (w *worker) switchSite() bool {
	s, id := w.state, w.anyStop()
	if id == none || w.m.isNode(s.stops[id].site) {
		return false
	}
	from, sites := s.stops[id].site, w.m.fleetFor(s.vehicleAt(id)).ports
	w.picked = append(w.picked[:0], id)
	if !w.m.isPort(from) {
		sites = w.m.stores[w.anyCargo(id)]
	} else if w.chance(wholeHandoverChance) {
		w.pickHandover()
	}
	if len(sites) == 0 {
		return false // a port that can be reached one way only is none of the fleet's
	}
	to := w.pick(sites)
	if to == from {
		return false
	}
	for _, id := range w.picked {
		if !w.m.fleetFor(s.vehicleAt(id)).reaches[to] {
			return false
		}
		for c, load := range s.loadsAt(id) {
			if load != 0 && w.m.Sites[to].Quantity[c] <= 0 {
				return false
			}
		}
	}
	for _, id := range w.picked {
		moved := s.addStop(s.stops[id].trip, s.positionOf(id), to)
		s.setHandover(moved, s.handovers[id])
		for c, load := range s.loadsAt(id) {
			if load != 0 {
				s.changeLoad(moved, int32(c), load)
				w.ruin.reduce(id, int32(c), math.Abs(load), 1)
			}
		}
	}
	return true
}

// pickHandover adds to the picked stop those that hand cargo to or from it, directly or not: for each of their
// cargoes, all between the moments at which the port has none.
func (w *worker) pickHandover() {
	s := w.state
	visits := s.visits[s.stops[w.picked[0]].site]
	if len(visits) > feederSample {
		return
	}
	s.sortVisits(s.stops[w.picked[0]].site)
	w.seen.reset(len(s.stops))
	w.seen.first(w.picked[0])
	for i := 0; i < len(w.picked); i++ {
		for c, load := range s.loadsAt(w.picked[i]) {
			if load == 0 {
				continue
			}
			from, stock := 0, 0.0
			for slot, id := range visits {
				if stock -= s.loadAt(id, int32(c)); math.Abs(stock) > negligible {
					continue
				}
				if slot < int(s.stops[w.picked[i]].slot) {
					from = slot + 1
					continue
				}
				for _, id := range visits[from : slot+1] {
					if s.loadAt(id, int32(c)) != 0 && w.seen.first(id) {
						w.picked = append(w.picked, id)
					}
				}
				break
			}
		}
	}
}
