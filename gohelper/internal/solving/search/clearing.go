package search

// clearStores finds takers for goods that are under way and that no stop takes. Whoever gets them gets so much less
// from a warehouse: at first the nodes that the allocation meant them for, and then any.
func (w *worker) clearStores() {
	s := w.state
	for pass := 0; pass < clearingPasses && s.uncleared > 0; pass++ {
		for _, f := range w.m.Flows {
			store, cargo := int32(f.Legs[0].From), int32(f.Cargo)
			if !w.m.Sites[store].Cleared || s.spareAt(store, cargo) <= 0 || w.overdue() {
				continue
			}
			w.redirect(s.visits[f.Node], cargo, min(f.Quantity, s.spareAt(store, cargo)))
			if other := w.pick(w.m.stores[cargo]); pass > 0 && s.spareAt(store, cargo) > 0 && !w.m.Sites[other].Cleared {
				w.redirect(s.visits[other], cargo, min(f.Quantity, s.spareAt(store, cargo)))
			}
		}
	}
}

// redirect takes a quantity off some stops and serves it anew. It keeps that unless more is left over than before.
func (w *worker) redirect(stops []int32, cargo int32, quantity float64) {
	s := w.state
	before, left := s.commit(), w.unclearedUnits()
	w.ruin.reset()
	w.picked = append(w.picked[:0], stops...)
	shuffle(w.picked, w.random)
	for _, id := range w.picked {
		if s.stops[id].trip != none && quantity > negligible {
			quantity -= w.ruin.withdrawLeg(id, cargo, quantity, 1)
		}
	}
	if w.ruin.unwind(false); s.tidy(&before) && s.faults == 0 {
		w.move = before
		w.queueNeeds()
		w.serveAll(w.needs, true)
	}
	if w.ruin.reset(); s.faults > 0 || s.open-s.uncleared > before.totals.open-before.totals.uncleared ||
		w.unclearedUnits() > left+negligible || !s.tidy(&before) || !w.timetable.retime() {
		s.undo(&before)
	}
}

func (w *worker) unclearedUnits() (units float64) {
	for _, store := range w.m.cleared {
		for c := range int32(len(w.m.Cargo)) {
			units += w.state.spareAt(store, c)
		}
	}
	return units
}
