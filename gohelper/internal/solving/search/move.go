package search

import (
	"math"

	"reliefroute/gohelper/internal/model/plan"
)

// A move changes the worker's state. It reports false if it has no candidate to offer.
// Recreate then meets whatever needs it has left.
type move struct {
	name  string
	apply func(*worker) bool
	// Its share of the work: in a plan that is timed exactly, in a large one of full loads and handovers, and in one
	// whose trips call at many nodes.
	exact, shuttles, rounds float64
	whole                   bool // it leaves each trip as it is
}

var moves = []move{
	{"strings", (*worker).ruinStrings, 2, 15, 75, false},
	{"strings and their chains", (*worker).ruinStringsDeeply, 18, 4, 1, false},
	{"nearby nodes", (*worker).ruinNearby, 3, 1, 0.3, false},
	{"stops", (*worker).ruinStops, 12, 4, 0.5, false},
	{"route", (*worker).ruinRoute, 18, 4, 0.5, false},
	{"cargo", (*worker).ruinCargo, 10, 2, 0.3, false},
	{"shave", (*worker).shave, 5, 3, 0.5, false},
	{"rebalance", (*worker).rebalance, 2, 3, 0.5, false},
	{"legs", (*worker).liftLegs, 15, 35, 2, false},
	{"reorder", (*worker).reorder, 6, 3, 0.5, false},
	{"untangle", (*worker).untangle, 0.5, 1, 8, false},
	{"trips", (*worker).exchangeTrips, 3, 20, 4, true},
	{"cross", (*worker).crossTrips, 3, 3, 7, false},
	{"site", (*worker).switchSite, 2, 2, 0.2, false},
	{"give way", (*worker).giveWay, 0.3, 0.2, 0.02, false},
}

// try applies a move and completes the plan. It reports whether that gave a candidate.
func (w *worker) try(m *move) bool {
	s := w.state
	w.ruin.reset()
	w.method = method{}
	edits := s.journal.edits
	if !m.apply(w) || s.journal.edits == edits && s.open == 0 {
		return false
	}
	if s.open > 0 || s.faults > 0 {
		if w.method == (method{}) {
			w.explore()
		}
		if !w.recreate() {
			return false
		}
		w.ruin.trim(&w.move)
	}
	return s.faults == 0
}

// variety is how far chains stray from the obvious: the chances of a method, and the ranges of its pricing.
type variety struct{ bundling, splitting, extraLeg, leastWorkCost, mostWorkCost, mostNoise float64 }

// explore has the next rebuild use chains, under a pricing that varies from one to the next.
func (w *worker) explore() {
	p, v := &w.pricing, &largeVariety
	if w.exact {
		v = &exactVariety
	}
	w.method = method{chains: true, wandering: true, scope: likely, bundling: v.bundling, splitting: v.splitting, extraLeg: v.extraLeg}
	p.horizon, p.hurry, p.loyalty = w.energy.horizon, w.energy.hurry, w.energy.loyalty
	p.squarings = leastSquarings + w.random.IntN(mostSquarings-leastSquarings+1)
	p.workCost = v.leastWorkCost * math.Pow(v.mostWorkCost/v.leastWorkCost, w.random.Float64())
	p.lateCost = mostLateCost * w.random.Float64()
	p.noise = v.mostNoise * w.random.Float64() * w.random.Float64()
	if p.scatter = 0; w.m.dated && w.exact && w.chance(scatterChance) {
		p.scatter = p.horizon * math.Pow(w.random.Float64(), 4)
		p.squarings = w.random.IntN(p.squarings)
	}
	if w.m.objective == plan.Total {
		p.squarings = 0
	}
}

// exploit has the next rebuild join trips where it can, at the prices of the energy itself.
func (w *worker) exploit() {
	p := &w.pricing
	w.method = method{joins: true, shallow: true, wandering: true, chains: w.chance(newTripChance), bundling: joinBundleChance}
	p.horizon, p.workCost, p.lateCost, p.noise = w.energy.horizon, w.energy.thrift, 0, 0
	p.hurry, p.loyalty, p.scatter = w.energy.hurry, w.energy.loyalty, 0
	p.squarings = min(math.Ilogb(w.energy.power), mostJoinSquarings)
}

// ruinSize draws how many nodes or stops a ruin takes along with their chains. Most ruins are small.
func (w *worker) ruinSize() int {
	nodes := max(largestRuin, largestRuinDemands*len(w.m.nodes)/w.m.demands)
	most := float64(min(nodes, len(w.m.nodes)+1))
	return 1 + int(most*w.random.Float64()*(0.4+0.6*w.random.Float64()))
}

// unwind withdraws the other legs of the cargo that a move has taken off.
func (w *worker) unwind() bool {
	w.ruin.unwind(w.chance(outermostChance))
	return true
}
