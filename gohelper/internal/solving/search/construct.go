package search

import (
	"slices"

	"reliefroute/gohelper/internal/model/plan"
)

// construct makes a first plan from start, which may be empty or partial. It is the better of two: greed sees what
// one more load costs, and the allocation's flows see what many loads have in common. They also never run out of stock.
func (w *worker) construct(start *state) {
	staged := len(w.m.ports) > 0 && start.allStops == 0 && w.m.levels == 0
	if staged {
		w.buildInStages()
	}
	if w.bestScore.open == 0 && w.m.demands > greedyDemands {
		return
	}
	if w.buildGreedily(start); w.state.open > 0 && !staged && w.m.levels == 0 {
		w.buildInStages()
	}
}

// buildGreedily gives each open need its cheapest chain, the most remote first.
func (w *worker) buildGreedily(start *state) {
	s, exact := w.state, w.m.demands <= exactDemands && len(w.m.ports) > 0
	s.copyFrom(start)
	s.setOverlap(exact)
	w.dropStuckTrips()
	w.dropHalfVisits()
	w.method = method{joins: !exact, chains: true, scope: likely, bundling: 1, extraLeg: firstExtraLeg, careful: w.m.dated}
	w.priceFirstPlan(firstWorkCost)
	w.unloadHolds()
	if w.method.urgent = w.m.urges != nil; w.method.urgent {
		w.serveInBatches(w.m.earliestDue, exact)
	}
	w.method.urgent = false
	w.serveInBatches(func(site int32) float64 { return -w.m.remoteness[site] }, exact)
	w.clearStores()
	if w.adopt(s, exact); start.allStops == 0 && !exact {
		w.dispatch()
	}
}

// serveInBatches times the plan after each batch of needs, and takes more care over one that does not hold.
func (w *worker) serveInBatches(turn func(site int32) float64, exact bool) {
	s := w.state
	w.move = s.commit()
	w.queueNeeds()
	w.orderNeeds(turn)
	for needs := range slices.Chunk(w.needs, 1+len(w.needs)/firstBatches) {
		if w.overdue() {
			break
		}
		before := s.commit()
		if w.serveAll(needs, exact && s.allPorts <= exactPortStops); s.allPorts == 0 && !w.m.dated || w.timetable.retime() {
			continue
		}
		s.undo(&before)
		if w.serveAll(needs, true); !w.timetable.retime() {
			s.undo(&before)
		}
	}
}

func (w *worker) priceFirstPlan(workCost float64) {
	p := &w.pricing
	p.horizon, p.squarings, p.workCost, p.lateCost, p.noise = shortestHorizon, firstSquarings, workCost, firstLateCost, 0
	p.hurry, p.loyalty = firstHurry, firstLoyalty
	if w.m.objective == plan.Total {
		p.squarings = 0
	}
}

// dropHalfVisits clears each simultaneous node that is only partly served: its visit may have no room for the rest.
func (w *worker) dropHalfVisits() {
	s, before := w.state, w.state.mark()
	for _, node := range w.m.nodes {
		if w.m.Sites[node].Simultaneous && w.isOpen(node) {
			w.ruin.reset()
			w.ruin.clearNode(node)
			w.ruin.unwind(false)
		}
	}
	if w.ruin.reset(); !s.tidy(&before) || s.faults > 0 || !w.timetable.retime() {
		s.copyFrom(newState(w.m))
	}
}

// dropStuckTrips clears the trips of a given plan that have no itinerary any more.
func (w *worker) dropStuckTrips() {
	s, r := w.state, w.timetable.roster
	for left := s.allStops; r != nil && left > 0 && s.faults == 0 && !w.timetable.timeForward() && r.stuck != none; left-- {
		before := s.mark()
		for _, id := range slices.Clone(s.trips[s.stops[r.stuck].trip].stops) {
			w.ruin.reset()
			w.ruin.reach = s.allStops
			w.ruin.clear(id)
			w.ruin.unwind(false)
		}
		s.tidy(&before)
	}
}

func (w *worker) serveAll(needs []need, exact bool) {
	s := w.state
	w.exact, w.timed = exact, timed{none, none}
	w.method.wandering = len(w.m.ports) > 0 && s.allTrips < wanderingTrips
	for _, n := range needs {
		w.move = s.mark()
		w.pricing.horizon = max(w.pricing.horizon, w.m.remoteness[n.site])
		if w.serve(n.site); !s.tidy(&w.move) || s.faults > 0 {
			s.undo(&w.move)
			w.timed = timed{none, none}
		}
		for _, touched := range s.journal.routes[w.move.routes:] {
			_, path := s.lengths(touched.id)
			s.routes[touched.id].waiting = path - s.routes[touched.id].minutes
			w.pricing.horizon = max(w.pricing.horizon, path*firstHorizon)
		}
	}
}
