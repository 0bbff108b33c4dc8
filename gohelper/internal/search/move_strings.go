package search

// ruinStrings removes short strings of consecutive node stops from routes that pass near one
// another, after Christiaens and Vanden Berghe's slack induction by string removals.
func (w *worker) ruinStrings() bool {
	centre, left := w.anyNode(), w.ruinSize()
	clear(w.isNear)
	left -= w.removeString(centre, left)
	for _, node := range w.neighbours[centre] {
		if left <= 0 {
			break
		}
		left -= w.removeString(node, left)
	}
	return true
}

// removeString clears up to so many node stops around a visit to a node, once per route,
// and returns how many.
func (w *worker) removeString(node int32, most int) int {
	shipment := w.shipped[w.pick(w.demandsAt[node])]
	if shipment == none {
		return 0
	}
	visit := &w.stops[w.calls[w.nodeCall(shipment)].stop]
	if w.isNear[visit.vehicle] {
		return 0
	}
	w.isNear[visit.vehicle] = true
	stops, length := w.routes[visit.vehicle].stops, 1+w.random.IntN(min(most, longestString))
	w.picked = w.picked[:0]
	for _, id := range stops[max(0, int(visit.position)-w.random.IntN(length)):] {
		if len(w.picked) < length && w.isNode(w.stops[id].site) {
			w.picked = append(w.picked, id)
		}
	}
	for _, id := range w.picked {
		w.clearStop(id, mostShipments)
	}
	return len(w.picked)
}
