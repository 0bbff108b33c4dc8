package search

import "math"

// ruinCargo removes one cargo from nodes near and far, which lets them trade stores and chains.
func (w *worker) ruinCargo() bool {
	id := w.anyNodeStop()
	if id == none {
		return true
	}
	node, cargo := w.state.stops[id].site, w.anyCargo(id)
	nodes := w.m.neighbours[node]
	if w.chance(0.5) {
		nodes = w.m.nodes
	}
	for left := 1 + w.ruinSize(); left > 0; left, node = left-1, w.pick(nodes) {
		w.picked = append(w.picked[:0], someOf(w.state.visits[node], chainVisits, w.random)...)
		for _, id := range w.picked {
			w.ruin.withdraw(id, cargo, math.Inf(1))
		}
	}
	return w.unwind()
}
