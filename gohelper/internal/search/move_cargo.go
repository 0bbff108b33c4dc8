package search

// ruinCargo removes one cargo from nodes near and far, which lets them trade stores and chains.
func (w *worker) ruinCargo() bool {
	stop := w.anyStop()
	if stop == none {
		return true
	}
	first := w.shipments[w.anyShipment(stop)].demand
	w.removeDemand(first)
	nodes := w.neighbours[w.demands[first].node]
	if len(nodes) == 0 || w.chance(0.5) {
		nodes = w.nodes
	}
	for range w.ruinSize() {
		if d := w.demandFor(w.pick(nodes), w.demands[first].cargo); d != none {
			w.removeDemand(d)
		}
	}
	return true
}
