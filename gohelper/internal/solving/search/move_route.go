package search

// ruinRoute clears a stretch of one route, or all of it, whatever the sites. A vehicle that
// everything waits for can then do its work in a new order.
func (w *worker) ruinRoute() bool {
	s, id := w.state, w.anyStop()
	if id == none {
		return true
	}
	length := 2 + w.random.IntN(longestStretch)
	for range w.random.IntN(length) {
		if before := s.stopBefore(s.stops[id].trip, s.positionOf(id)); before != none {
			id = before
		}
	}
	for w.picked = w.picked[:0]; id != none && len(w.picked) < length; id = s.stopFrom(s.stops[id].trip, s.positionOf(id)+1) {
		w.picked = append(w.picked, id)
	}
	for _, id := range w.picked {
		w.ruin.clear(id)
	}
	return w.unwind()
}
