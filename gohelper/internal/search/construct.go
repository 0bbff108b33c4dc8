package search

import (
	"slices"

	"reliefroute/gohelper/internal/problem"
)

// construct makes a first plan from start, which may be empty or partial. If greed strands some
// demand, it starts over along the allocation's flows.
func (w *worker) construct(start *state) {
	w.fill(start)
	if w.unplanned > 0 && w.levels == 0 {
		w.guided = true
		w.fill(newState(w.model))
		w.guided = false
	}
}

func (w *worker) fill(start *state) {
	w.copyFrom(start)
	for d, open := range w.open {
		// A single visit that is only half planned may have no room for the rest.
		if node := w.demands[d].node; open > 0 && w.Sites[node].Simultaneous {
			w.removeNode(node)
		}
	}
	if !w.retime() {
		w.copyFrom(newState(w.model))
	}
	w.drawPricing(1)
	w.squarings, w.workCost, w.lateCost, w.noise = min(w.squarings, firstSquarings), firstWorkCost, firstLateCost, 0
	w.bundling, w.splitting, w.legsBefore = 1, 0, 0
	w.queueOpenNodes()
	w.queueBulkiestFirst()
	for batch := range slices.Chunk(w.queue, 1+len(w.queue)/firstBatches) {
		w.serveBatch(batch)
	}
	if !w.finish() {
		w.copyFrom(start)
	}
}

// serveBatch serves some nodes with rough timing where that pays and holds, and else exactly.
func (w *worker) serveBatch(nodes []int32) {
	serveAll := func() bool {
		for _, node := range nodes {
			w.horizon = max(w.makespan(), w.remoteness[node], shortestHorizon)
			w.serve(node)
		}
		return true
	}
	if w.isLarge() {
		before := w.current.state
		before.copyFrom(w.state)
		if w.roughly(serveAll) {
			return
		}
		w.copyFrom(before)
	}
	serveAll()
}

// allotted is what the allocation still has a demand draw from a store.
func (w *worker) allotted(demand, store int32) float64 {
	left := 0.0
	for _, f := range w.flowsOf[demand] {
		if at, _ := w.flowEnds(f); at == store {
			left += f.Quantity
		}
	}
	for id := w.shipped[demand]; id != none; id = w.shipments[id].next {
		if w.stops[w.calls[w.storeCall(id)].stop].site == store {
			left -= w.shipments[id].quantity
		}
	}
	return left + negligible/2
}

// allottedFleet is the fleet that the allocation sends to a demand's node, or none.
func (w *worker) allottedFleet(demand int32) int32 {
	if len(w.flowsOf[demand]) == 0 {
		return none
	}
	_, fleet := w.flowEnds(w.flowsOf[demand][0])
	return fleet
}

// flowEnds returns a flow's store, and the fleet that calls at its node.
func (m *model) flowEnds(f problem.Flow) (store, fleet int32) {
	first, last := f.Legs[0], f.Legs[len(f.Legs)-1]
	if m.Cargo[f.Cargo].Pickup {
		return int32(last.To), int32(first.Fleet)
	}
	return int32(first.From), int32(last.Fleet)
}
