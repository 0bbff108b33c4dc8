package search

// A move changes the worker's state, which is timed and equal to the current one. It reports
// false if it has no candidate to offer. Recreate then ships whatever the move left open.
type move struct {
	name   string
	apply  func(*worker) bool
	weight float64
}

var moves = []move{
	{"nearby nodes", (*worker).ruinNearby, nearbyWeight},
	{"strings", (*worker).ruinStrings, stringsWeight},
	{"stops", (*worker).ruinStops, stopsWeight},
	{"route", (*worker).ruinRoute, routeWeight},
	{"cargo", (*worker).ruinCargo, cargoWeight},
	{"shave", (*worker).shave, shaveWeight},
	{"rebalance", (*worker).rebalance, rebalanceWeight},
	{"legs", (*worker).reinsertLegs, legsWeight},
	{"reorder", (*worker).reorder, reorderWeight},
	{"trips", (*worker).exchangeTrips, tripsWeight},
	{"cross", (*worker).crossRoutes, crossWeight},
	{"site", (*worker).switchSite, siteWeight},
}

func (w *worker) drawMove() *move {
	total := 0.0
	for i := range moves {
		total += moves[i].weight
	}
	draw := total * w.random.Float64()
	for i := range moves[1:] {
		if draw -= moves[i].weight; draw < 0 {
			return &moves[i]
		}
	}
	return &moves[len(moves)-1]
}

// try applies a move and completes the plan. It reports whether that gave a valid candidate.
func (w *worker) try(m *move) bool {
	mayFail := w.unplanned
	w.legsBefore = 0
	w.drawPricing(w.makespan())
	if !m.apply(w) || !w.edited && mayFail == 0 || w.unplanned > 0 && !w.recreate(mayFail) {
		return false
	}
	return w.finish()
}

// finish merges and times a changed state, and reports whether it is valid.
func (w *worker) finish() bool {
	for v := range w.routes {
		if !w.mergeStops(int32(v)) || w.levels > 0 && !w.withinLevels(int32(v)) {
			return false
		}
	}
	return w.retime()
}

func (s *state) withinLevels(vehicle int32) bool {
	for _, id := range s.routes[vehicle].stops {
		if s.visits(vehicle, s.stops[id].site) > s.levels {
			return false
		}
	}
	return true
}

// ruinSize draws how many nodes or stops a ruin takes. Most ruins are small.
func (w *worker) ruinSize() int {
	nodes := max(largestRuin, largestRuinDemands*len(w.nodes)/len(w.demands))
	most := float64(min(nodes, len(w.nodes)+1))
	return 1 + int(most*w.random.Float64()*(0.4+0.6*w.random.Float64()))
}

// remove takes a shipment out. Sometimes it opens up the stops that stay, so that a new trip
// can go between a stop's unloading and its loading.
func (w *worker) remove(shipment int32) {
	w.legsBefore = max(w.legsBefore, int(w.shipments[shipment].legs))
	at := w.calls[w.firstCall(shipment)+int32(w.random.IntN(2*int(w.shipments[shipment].legs)))].stop
	w.unship(shipment)
	if w.stops[at].firstCall != none && w.chance(openStopChance) {
		w.splitStop(at)
	}
}

func (w *worker) removeDemand(demand int32) {
	for w.shipped[demand] != none {
		w.remove(w.shipped[demand])
	}
}

func (w *worker) removeNode(node int32) {
	for _, d := range w.demandsAt[node] {
		w.removeDemand(d)
	}
}

// clearStop removes up to so many of the shipments that call at a stop, and returns how many.
func (w *worker) clearStop(stop int32, most int) int {
	removed, site := 0, w.stops[stop].site
	// A stop that is freed can come back as half of a split one.
	for ; removed < most && w.stops[stop].firstCall != none && w.stops[stop].site == site; removed++ {
		w.remove(w.anyShipment(stop))
	}
	return removed
}
