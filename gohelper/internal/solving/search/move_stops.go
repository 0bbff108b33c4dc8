package search

// ruinStops clears one stop or a few, at any kind of site. That is how a trip to a port or a store is given up.
func (w *worker) ruinStops() bool {
	for id := w.anyStop(); id != none && w.ruin.reach > 0; id = w.anyStop() {
		if w.ruin.clear(id); w.chance(0.5) {
			break
		}
	}
	return w.unwind()
}
