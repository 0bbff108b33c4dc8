package search

// ruinNearby removes the nodes around one, or around two: stock that is tight can only be
// swapped between places that are both open.
func (w *worker) ruinNearby() bool {
	size := w.ruinSize()
	if size > 1 && w.chance(0.3) {
		w.removeAround(w.anyNode(), size/2)
		w.removeAround(w.pick(w.m.nodes), size-size/2)
	} else {
		w.removeAround(w.anyNode(), size)
	}
	return w.unwind()
}

func (w *worker) removeAround(centre int32, size int) {
	for _, node := range w.m.neighbours[centre] {
		if size > 0 && (node == centre || w.chance(0.8)) {
			size -= max(1, min(len(w.state.visits[node]), mostVisits)/2)
			w.ruin.clearNode(node)
		}
	}
}
