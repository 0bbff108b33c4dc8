package search

// ruinRoute clears a stretch of one route, or all of it, whatever the sites. A vehicle that
// everything waits for can then do its work in a new order.
func (w *worker) ruinRoute() bool {
	stop := w.anyStop()
	if stop == none {
		return true
	}
	stops := w.routes[w.stops[stop].vehicle].stops
	length := 2 + w.random.IntN(longestString)
	from := max(0, int(w.stops[stop].position)-w.random.IntN(length))
	w.picked = append(w.picked[:0], stops[from:min(from+length, len(stops))]...)
	left := mostShipments
	for _, id := range w.picked {
		left -= w.clearStop(id, left)
	}
	return true
}
