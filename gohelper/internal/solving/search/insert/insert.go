// Package insert puts cargo that is needed into a draft, each piece in its cheapest place.
//
// It has two tools. Joining adds a stop to a trip near the node that already calls at a store or port with something to
// spare. Chain finding sets labels over the ports, and may add stops and trips on every leg. Both charge for the added work
// and lateness, and for a convex function of the longest path through it.
package insert

import (
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/judge"
	"reliefroute/gohelper/internal/solving/search/timer"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	none       = instance.None
	negligible = instance.Negligible
	// lateChainChance is that of looking for a new trip where all that can be joined are late.
	lateChainChance = 0.1
)

// Inserter works on one draft. Whoever uses it sets the method and the pricing first.
type Inserter struct {
	Method  Method
	Pricing Pricing
	// Since is the mark from which edits count as recent. The trips that they touched have room.
	Since *draft.Mark

	*workbench
	joiner joiner
	chains *chainFinder

	needs   []Need
	cargoes []int32
	wanted  []Item
	seen    quick.Set
}

// workbench is what the parts of an inserter share.
type workbench struct {
	d       *draft.Draft
	in      *instance.Instance
	timer   *timer.Timer
	random  quick.Random
	q       request
	method  *Method
	pricing *Pricing
	shares  []judge.FleetShare
}

// Method is how one rebuild goes about it.
type Method struct {
	// Joins tries the joiner first, and Chains the chain finder even where that has found a place.
	Joins, Chains bool
	Scope         Scope // of chains with one leg
	// The chances that a point's cargo travels as a bundle, that a need is split on purpose, and that a chain
	// may have one more leg.
	Bundling, Splitting, ExtraLeg float64
	// Legs is how many a chain may have anyway, since the cargo has just lost so many.
	Legs int
	// Shallow gives up on a need that takes more than one leg.
	Shallow bool
	// If Shuns is set, no chain passes through the port Shunned.
	Shuns   bool
	Shunned int32
	// Retypes lets a trip go to a vehicle of another type, to make room.
	Retypes bool
	// Wandering also tries a few places at random, and Urgent serves only cargo that has a deadline.
	Wandering, Urgent bool
	// Exact times the plan after each insertion. Without it, Careful makes sure that each trip has an itinerary.
	Exact, Careful bool
	// Checked times the plan after each insertion too, but only to see that it holds.
	Checked bool
	// Leeway is the minutes by which an insertion may pass the estimated cutoffs.
	Leeway float64
}

// New returns the inserter of a draft.
func New(d *draft.Draft, t *timer.Timer, shares []judge.FleetShare, random quick.Random) *Inserter {
	x := &Inserter{}
	x.workbench = &workbench{d: d, in: d.Instance(), timer: t, random: random, method: &x.Method, pricing: &x.Pricing, shares: shares}
	x.q = request{d: d, in: d.Instance(), via: none}
	x.joiner.workbench = x.workbench
	x.chains = newChainFinder(x.workbench)
	return x
}

// insert puts the request in its cheapest place, and returns how many units that takes.
// If it must, it looks beyond the likely chains. Goods that are under way go before those in a warehouse.
func (x *Inserter) insert(must bool) float64 {
	if q := &x.q; x.d.Untaken > 0 && !q.pickup && q.via == none {
		q.underWayOnly = true
		units := x.insertCheapest(must)
		q.underWayOnly = false
		if units > 0 {
			return units
		}
	}
	return x.insertCheapest(must)
}

func (x *Inserter) insertCheapest(must bool) float64 {
	bound := x.q.mostCost
	joins := x.Method.Joins && (x.in.IsNode(x.q.point) || x.q.via != none) && x.joiner.find(x.Since, x.Method.Retypes)
	joins = joins && x.joiner.best.key < bound
	if joins {
		bound = x.joiner.best.key
	}
	wantsChains := x.Method.Chains && !x.joiner.isFree()
	triesChains := !joins || wantsChains || !x.joiner.isContent() && x.random.Chance(lateChainChance)
	switch {
	case triesChains && x.insertChain(bound, must && !joins):
		return x.chains.best.units
	case joins && x.carefully(x.joiner.apply, &x.joiner.best.units):
		return x.joiner.best.units
	case joins && x.insertChain(x.q.mostCost, must):
		return x.chains.best.units
	}
	return 0
}

// carefully makes an insertion, and takes it back if that leaves a trip which no day would hold.
func (x *Inserter) carefully(apply func(), units *float64) bool {
	if x.Method.Checked {
		return x.timed(apply, units)
	}
	if !x.Method.Careful {
		apply()
		return true
	}
	before := x.d.Mark()
	apply()
	for _, touched := range x.d.TripsSince(&before) {
		if x.d.Trip(touched.ID).Vehicle != none && !x.timer.StandsAlone(touched.ID) {
			x.d.Undo(&before)
			return false
		}
	}
	return true
}

func (x *Inserter) insertChain(bound float64, must bool) bool {
	if x.q.joinsOnly {
		return false
	}
	f, most := x.chains, x.in.MaxLegs
	if x.q.via != none || x.Method.Shallow {
		most = 1
	}
	f.shunned = none
	if x.Method.Shuns {
		f.shunned = x.Method.Shunned
	}
	f.findEnds()
	fewest := f.fewestLegs(most)
	if fewest == unreachable {
		return false
	}
	f.maxLegs = min(max(fewest, x.Method.Legs), most)
	for f.maxLegs < most && x.random.Chance(x.Method.ExtraLeg) {
		f.maxLegs++
	}
	f.shortlist.wandering, f.shortlist.scope = x.Method.Wandering, x.Method.Scope
	if fewest > 1 || x.q.visit != none {
		f.shortlist.scope = Likely
	}
	if x.place(bound) {
		return true
	}
	if !must || x.Method.Shallow {
		return false
	}
	f.maxLegs, f.shortlist.scope = most, everywhere
	if x.place(bound) {
		return true
	}
	// The cheapest chain may have no itinerary. Trips of its own are the likeliest to have one.
	f.shortlist.scope = ownTrips
	return x.in.Timed && (x.Method.Exact || x.Method.Careful) && x.place(bound)
}

// place finds a chain and puts the request on it. If vehicles then wait for each other, it takes the best safe chain.
func (x *Inserter) place(bound float64) bool {
	d, f := x.d, x.chains
	if x.Method.Exact && d.Faults == 0 && !x.timer.Update() {
		return false
	}
	for f.safe = !x.Method.Exact && f.shortlist.scope != everywhere; f.find(x.Since, bound); f.safe = true {
		if !x.Method.Exact {
			return x.carefully(f.apply, &f.best.units)
		}
		if x.timed(f.apply, &f.best.units) {
			return true
		}
		if f.safe {
			break
		}
	}
	return false
}
