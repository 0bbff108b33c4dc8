package search

import (
	"cmp"
	"math"
	"slices"
)

// method is how one rebuild goes about it.
type method struct {
	// joins tries the joiner first, and chains the chain finder even where that has found a place.
	joins, chains bool
	scope         scope // of chains with one leg
	// The chances that a site's cargo travels as a bundle, that a need is split on purpose, and that a chain
	// may have one more leg.
	bundling, splitting, extraLeg float64
	// shallow gives up on a need that takes more than one leg.
	shallow bool
	// wandering also tries a few places at random, and urgent serves only cargo that has a deadline.
	wandering, urgent bool
	// careful makes sure that each trip has an itinerary, in a plan that is not timed after every insertion.
	careful bool
}

// need is a site that waits to be served, and what decides its turn.
type need struct {
	site int32
	turn float64
}

// recreate meets every need that the move has left, site by site. It gives up, and reports false, as soon as
// more demands stay open than before the move, or the plan is past accepting.
func (w *worker) recreate() bool {
	w.queueNeeds()
	switch draw := w.random.Float64(); {
	case len(w.needs) < 2:
	case w.m.urges != nil && w.chance(dueOrderChance):
		w.orderNeeds(w.m.earliestDue)
	case draw < 0.2:
		w.orderNeeds(func(site int32) float64 { return -w.m.remoteness[site] })
	case draw < 0.28:
		w.orderNeeds(func(site int32) float64 { return w.m.remoteness[site] })
	case draw < 0.6:
		w.orderNeeds(func(site int32) float64 { return -w.openBulk(site) })
	}
	mayFail := w.move.totals.open
	for _, n := range w.needs {
		if mayFail -= w.serve(n.site); mayFail < 0 || w.hopeless() {
			return false
		}
	}
	return true
}

// queueNeeds lists the sites in need, in random order.
func (w *worker) queueNeeds() {
	s := w.state
	w.needs = w.needs[:0]
	w.seen.reset(len(w.m.Sites))
	for _, e := range s.journal.spare[w.move.spare:] {
		if site := e.from; s.spare[e.id] < 0 && (w.m.isNode(site) || w.m.isPort(site)) && w.seen.first(site) {
			w.needs = append(w.needs, need{site: site})
		}
	}
	for i := 0; i < len(w.m.nodes) && w.move.totals.open > 0; i++ {
		if node := w.m.nodes[i]; w.isOpen(node) && w.seen.first(node) {
			w.needs = append(w.needs, need{site: node})
		}
	}
	shuffle(w.needs, w.random)
}

func (w *worker) orderNeeds(turn func(site int32) float64) {
	for i := range w.needs {
		w.needs[i].turn = turn(w.needs[i].site)
	}
	slices.SortStableFunc(w.needs, func(a, b need) int { return cmp.Compare(a.turn, b.turn) })
}

func (w *worker) needOf(site, cargo int32) float64 { return -w.state.spareAt(site, cargo) }

func (w *worker) isOpen(site int32) bool {
	for c := range int32(len(w.m.Cargo)) {
		if w.needOf(site, c) > 0 {
			return true
		}
	}
	return false
}

// openBulk is the weight still to move at a site. A simultaneous node is the harder to fit.
func (w *worker) openBulk(site int32) float64 {
	weight := 0.0
	for c := range w.m.Cargo {
		weight += larger(w.needOf(site, int32(c)), 0) * w.m.Cargo[c].Weight
	}
	if w.m.Sites[site].Simultaneous {
		weight *= 4
	}
	return weight
}

// serve meets a site's needs, and returns how many stay open.
func (w *worker) serve(site int32) (failed int) {
	w.cargoes = w.cargoes[:0]
	whole := !w.method.urgent || w.m.Sites[site].Simultaneous && w.m.earliestDue(site) <= math.MaxFloat64
	for c := range int32(len(w.m.Cargo)) {
		if w.needOf(site, c) > 0 && (whole || !w.m.Sites[site].Simultaneous && w.m.dueOf(site, c) <= math.MaxFloat64) {
			w.cargoes = append(w.cargoes, c)
		}
	}
	shuffle(w.cargoes, w.random)
	bundle := len(w.cargoes) > 1 && w.chance(w.method.bundling)
	for i, cargo := range w.cargoes {
		if bundle && w.needOf(site, cargo) > 0 {
			w.sendBundle(site, w.cargoes[i:])
		}
		units := w.needOf(site, cargo)
		if units > 0 && w.chance(w.method.splitting) {
			units = w.partOf(units, w.m.smallestPiece(site, cargo))
		}
		for units > 0 && w.sendUnits(site, cargo, units) > 0 {
			units = w.needOf(site, cargo)
		}
		failed += count(w.needOf(site, cargo) > 0)
	}
	return failed
}

// sendBundle tries to send a site's cargo that goes the same way as the first on one chain,
// so that the first does not pay for the whole detour.
func (w *worker) sendBundle(site int32, cargoes []int32) {
	q := &w.request
	q.items = q.items[:0]
	for _, c := range cargoes {
		if need := w.needOf(site, c); need > 0 && w.m.serving[c] == w.m.serving[cargoes[0]] {
			q.items = append(q.items, item{c, need})
		}
	}
	if len(q.items) > 1 {
		q.describe(site, 1, false)
		w.insert(false)
	}
}

// sendUnits sends as many units as their cheapest place takes, and returns how many.
func (w *worker) sendUnits(site, cargo int32, units float64) float64 {
	q := &w.request
	q.items = append(q.items[:0], item{cargo, 1})
	if q.describe(site, units, true); w.method.joins && q.single && q.visit == none {
		q.least = units // or a trip with a crumb to spare would claim the only visit
		if sent := w.insert(false); sent > 0 {
			return sent
		}
		q.describe(site, units, true)
	}
	sent := w.insert(true)
	if sent == 0 && w.m.Continuous && units > 10*negligible {
		q.least = 10 * negligible // crumbs of stock may be all that is left
		sent = w.insert(true)
	}
	return sent
}

// partOf returns a random part of a quantity, or all of it if either part would be too small.
func (w *worker) partOf(quantity, smallest float64) float64 {
	part := quantity * w.random.Float64()
	if !w.m.Continuous || w.chance(0.5) {
		part = math.Ceil(part)
	}
	if part < smallest || part > quantity-smallest {
		return quantity
	}
	return part
}
