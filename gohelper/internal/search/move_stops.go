package search

// ruinStops clears one stop or a few, at any kind of site. That is how a trip to a port or a
// store is given up.
func (w *worker) ruinStops() bool {
	for left := mostShipments; left > 0; {
		stop := w.anyStop()
		if stop == none {
			break
		}
		left -= w.clearStop(stop, left)
		if w.chance(0.5) {
			break
		}
	}
	return true
}
