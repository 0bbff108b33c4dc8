package search

// ruinNearby removes the nodes around one, or around two: stock that is tight can only be
// swapped between places that are both open.
func (w *worker) ruinNearby() bool {
	size := w.ruinSize()
	if size > 1 && w.chance(0.3) {
		w.removeAround(w.anyNode(), size/2)
		w.removeAround(w.pick(w.nodes), size-size/2)
	} else {
		w.removeAround(w.anyNode(), size)
	}
	return true
}

// anyNode favours nodes that long paths serve.
func (w *worker) anyNode() int32 {
	if stop := w.anyStop(); stop != none {
		return w.nodeOf(w.anyShipment(stop))
	}
	return w.pick(w.nodes)
}

func (w *worker) removeAround(centre int32, size int) {
	w.removeNode(centre)
	for _, node := range w.neighbours[centre] {
		if size <= 1 {
			return
		}
		if node != centre && w.chance(0.8) {
			w.removeNode(node)
			size--
		}
	}
}
