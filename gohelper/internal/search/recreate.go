package search

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/plan"
)

// shortestHorizon keeps pricing finite where nothing takes any time.
const shortestHorizon = 1e-6

// drawPricing varies the pricing from one rebuild to the next, which is what explores.
func (w *worker) drawPricing(horizon float64) {
	w.horizon = max(horizon, shortestHorizon)
	w.squarings = leastSquarings + w.random.IntN(mostSquarings-leastSquarings+1)
	w.workCost = leastWorkCost * math.Pow(mostWorkCost/leastWorkCost, w.random.Float64())
	w.lateCost = mostLateCost * w.random.Float64()
	w.noise = mostNoise * w.random.Float64() * w.random.Float64()
	w.bundling, w.splitting = bundleChance, splitChance
	if w.objective == plan.Total {
		w.squarings = 0
	}
}

// recreate ships all open demand, node by node. It gives up, and reports false, as soon as
// more than mayFail demands stay open or the plan is past accepting.
func (w *worker) recreate(mayFail int) bool {
	if !w.retime() {
		return false
	}
	w.queueOpenNodes()
	switch draw := w.random.Float64(); {
	case draw < 0.2:
		slices.SortStableFunc(w.queue, func(a, b int32) int { return cmp.Compare(w.remoteness[b], w.remoteness[a]) })
	case draw < 0.4:
		w.queueBulkiestFirst()
	}
	serveAll := func() bool {
		for _, node := range w.queue {
			if mayFail -= w.serve(node); mayFail < 0 || w.hopeless() {
				return false
			}
		}
		return true
	}
	if w.isLarge() {
		return w.roughly(serveAll)
	}
	return serveAll()
}

// queueOpenNodes lists the nodes with open demand, in random order.
func (w *worker) queueOpenNodes() {
	w.queue = w.queue[:0]
	for d, open := range w.open {
		if open == 0 {
			continue
		}
		if node := w.demands[d].node; len(w.queue) == 0 || w.queue[len(w.queue)-1] != node {
			w.queue = append(w.queue, node)
		}
	}
	w.shuffle(w.queue)
}

func (w *worker) queueBulkiestFirst() {
	slices.SortStableFunc(w.queue, func(a, b int32) int { return cmp.Compare(w.openBulk(b), w.openBulk(a)) })
}

// openBulk is the weight still to ship at a node. A simultaneous node is the harder to fit.
func (w *worker) openBulk(node int32) float64 {
	weight := 0.0
	for _, d := range w.demandsAt[node] {
		weight += w.open[d] * w.Cargo[w.demands[d].cargo].Weight
	}
	if w.Sites[node].Simultaneous {
		weight *= 4
	}
	return weight
}

// serve ships a node's open demand, and returns how many of its demands stay open.
func (w *worker) serve(node int32) (failed int) {
	w.pending = append(w.pending[:0], w.demandsAt[node]...)
	w.shuffle(w.pending)
	bundle := !w.guided && w.chance(w.bundling)
	for i, d := range w.pending {
		if bundle && w.open[d] > 0 {
			w.shipBundle(w.pending[i:])
		}
		split := w.chance(w.splitting)
		for pieces := 1; w.open[d] > 0 && w.shipUnits(d, split && pieces == 1); pieces++ {
			// The time that a demand takes grows with the square of its trips.
			if pieces%32 == 0 && w.overdue() {
				break
			}
		}
		if w.open[d] > 0 {
			failed++
		}
	}
	return failed
}

// shipBundle tries to send a node's demands that go the same way as the first on one chain,
// so that the first does not pay for the whole detour.
func (w *worker) shipBundle(demands []int32) {
	pickup := w.Cargo[w.demands[demands[0]].cargo].Pickup
	w.items = w.items[:0]
	for _, d := range demands {
		if cargo := w.demands[d].cargo; w.open[d] > 0 && w.Cargo[cargo].Pickup == pickup {
			w.items = append(w.items, item{d, cargo, w.open[d]})
		}
	}
	if len(w.items) > 1 {
		w.describe(w.state, 1, false)
		w.insert(false)
	}
}

// shipUnits sends as much of a demand as its cheapest chain takes or, to split it, only a random part.
func (w *worker) shipUnits(d int32, split bool) bool {
	units := w.open[d]
	if split {
		units = w.partOf(units)
	}
	w.items = append(w.items[:0], item{d, w.demands[d].cargo, 1})
	w.describe(w.state, units, true)
	return w.insert(true)
}

// partOf returns a random part of a quantity, or all of it if it cannot be split.
func (w *worker) partOf(quantity float64) float64 {
	part := quantity * w.random.Float64()
	if !w.Continuous || w.chance(0.5) {
		part = math.Ceil(part)
	}
	if part < smallestPiece || part > quantity-smallestPiece {
		return quantity
	}
	return part
}

// insert puts the request on its cheapest chain. If it must, it looks beyond the likely chains.
func (w *worker) insert(must bool) bool {
	node := w.demands[w.items[0].demand].node
	w.findEnds(node)
	fewest := w.fewestLegs()
	if fewest == unreachable {
		return false
	}
	w.request.maxLegs = max(fewest, w.legsBefore)
	for w.request.maxLegs < w.model.maxLegs && w.chance(extraLegChance) {
		w.request.maxLegs++
	}
	w.chooseVehicles(node, false)
	if w.place() {
		return true
	}
	if !must {
		return false
	}
	w.request.maxLegs = w.model.maxLegs
	w.chooseVehicles(node, true)
	return w.place()
}

// findEnds sets the request's node, and the stores that can give or take at least some of it.
func (w *worker) findEnds(node int32) {
	w.touch(w.state, node)
	first := w.items[0]
	stores, nodes := &w.origins, &w.goals
	if w.Cargo[first.cargo].Pickup {
		stores, nodes = nodes, stores
	}
	*nodes = append(*nodes, end{node, w.units})
	for _, store := range w.stores[first.cargo] {
		units := w.units
		for _, it := range w.items {
			if spare := *w.spareAt(store, it.cargo); spare < units*it.quantity-negligible {
				units = spare / it.quantity
			}
		}
		if w.guided {
			units = min(units, w.allotted(first.demand, store))
		}
		if !w.Continuous {
			units = math.Floor(units)
		}
		if units >= w.least {
			*stores = append(*stores, end{store, units})
		}
	}
	if w.guided && w.single != none && !w.visited {
		w.request.fleet = w.allottedFleet(first.demand)
	}
}

// place finds a chain and ships the request on it. If that deadlocks, it takes the best safe chain.
func (w *worker) place() bool {
	for {
		w.retail()
		if !w.find() {
			return false
		}
		w.chain = w.build(&w.chainFinder.best, w.chain[:0])
		units := w.chainFinder.best.units
		w.picked = w.picked[:0]
		for _, it := range w.items {
			w.picked = append(w.picked, w.ship(it.demand, units*it.quantity, w.chain))
		}
		if w.retime() {
			return true
		}
		for i, it := range w.items {
			w.resize(w.picked[i], -units*it.quantity)
		}
		if !w.retime() || w.safe {
			return false
		}
		w.safe = true
	}
}
