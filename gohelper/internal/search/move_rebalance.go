package search

// rebalance shifts quantities on fixed routes: from a shipment to another of its demand, and
// perhaps on from there, so that a full vehicle or an empty store can still take part.
func (w *worker) rebalance() bool {
	stop, amount, shifted := w.anyStop(), w.smallAmount(), false
	if stop == none {
		return false
	}
	for range 1 + w.random.IntN(3) {
		from := w.anyShipment(stop)
		to := w.sibling(from)
		if to == none {
			break
		}
		amount = w.atMost(amount, from)
		w.resize(from, -amount)
		w.resize(to, amount)
		shifted = true
		stop = w.calls[w.firstCall(to)+int32(w.random.IntN(2*int(w.shipments[to].legs)))].stop
	}
	return shifted && w.withinStock()
}

// sibling returns another shipment of the same demand, or none.
func (w *worker) sibling(shipment int32) int32 {
	chosen, seen := int32(none), 0
	for id := w.shipped[w.shipments[shipment].demand]; id != none; id = w.shipments[id].next {
		if id == shipment {
			continue
		}
		if seen++; w.random.IntN(seen) == 0 {
			chosen = id
		}
	}
	return chosen
}

func (s *state) withinStock() bool {
	for cargo, stores := range s.stores {
		for _, store := range stores {
			if *s.spareAt(store, int32(cargo)) < -negligible {
				return false
			}
		}
	}
	return true
}
