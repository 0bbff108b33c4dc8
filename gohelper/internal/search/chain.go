package search

import "math"

// label is the request's cargo standing at a site, and the leg that brought it there.
type label struct {
	site, parent int32 // an origin has no parent
	leg          placement
	units, cost  float64
	key          float64 // what ranks labels: cost per unit, a little more if late
	arrive       float64 // of the deposit
	ready        float64 // no collection ends before this
	// A collection that leaves later than after, or has a shorter tail than before, cannot
	// lie upstream of the deposit, and so cannot deadlock.
	after, before float64
}

// placement is where in a route a leg loads and unloads: at an existing stop's position,
// or at a new stop before that position.
type placement struct {
	vehicle, load, unload int32
	newLoad, newUnload    bool
}

// timeBuckets is how many labels a port keeps, each the cheapest in its stretch of time.
const timeBuckets = 5

// chainFinder finds a request's cheapest chain by label setting over the ports, one leg a round.
type chainFinder struct {
	*state
	pricing
	request
	best label // the cheapest complete chain so far

	labels   []label
	sources  []source // where the last round left the cargo
	offers   []label  // by port and time bucket
	portSlot []int32  // by site: a port's place among the ports
	legsToGo []int    // by site: the fewest legs from a port to a goal
	// vehicles, by fleet, are those worth trying for this request.
	vehicles [][]int32

	// The part of the search that one fleet sees.
	from     []source
	to       []target
	sourceAt []int32 // by site: index into from, or none
	targetAt []int32 // by site: index into to, or none
	riders   []rider
}

// source is a site and its labels, earliest first.
type source struct {
	site, first, last int32
	closed            bool // no new stop may be made there
}

// target is a site where a leg may end.
type target struct {
	end
	goal, closed bool
}

const unreachable = math.MaxInt32

func newChainFinder(s *state) *chainFinder {
	f := &chainFinder{
		state:    s,
		offers:   make([]label, len(s.ports)*timeBuckets),
		portSlot: make([]int32, len(s.Sites)),
		legsToGo: make([]int, len(s.Sites)),
		vehicles: make([][]int32, len(s.fleets)),
		sourceAt: make([]int32, len(s.Sites)),
		targetAt: make([]int32, len(s.Sites)),
	}
	for i, port := range s.ports {
		f.portSlot[port] = int32(i)
	}
	for site := range s.Sites {
		f.sourceAt[site], f.targetAt[site] = none, none
	}
	return f
}

// fewestLegs fills in legsToGo, and returns the fewest legs that any chain needs.
func (f *chainFinder) fewestLegs() int {
	for _, port := range f.ports {
		f.legsToGo[port] = unreachable
	}
	fewest := unreachable
	for legs, grew := 1, true; grew && legs <= f.model.maxLegs; legs++ {
		grew = false
		for i := range f.fleets {
			fl := &f.fleets[i]
			if f.handling[fl.Type] < 0 || !f.leadsOn(i, legs) {
				continue
			}
			for _, origin := range f.origins {
				if f.serves(i, origin.site) {
					fewest = min(fewest, legs)
				}
			}
			for _, port := range fl.ports {
				if f.legsToGo[port] == unreachable && f.allowedAt(f.state, port) {
					f.legsToGo[port], grew = legs, true
				}
			}
		}
	}
	return fewest
}

// leadsOn reports whether a fleet can take the cargo to a site from which legs-1 more will do.
func (f *chainFinder) leadsOn(fleet, legs int) bool {
	if legs == 1 {
		for _, goal := range f.goals {
			if f.serves(fleet, goal.site) {
				return true
			}
		}
		return false
	}
	for _, port := range f.fleets[fleet].ports {
		if f.legsToGo[port] == legs-1 {
			return true
		}
	}
	return false
}

// serves reports whether a fleet may call at a site for this request.
func (f *chainFinder) serves(fleet int, site int32) bool {
	fl := &f.fleets[fleet]
	if site != f.single || !fl.reaches[site] {
		return fl.reaches[site]
	}
	if f.request.fleet != none {
		return int(f.request.fleet) == fleet
	}
	for _, d := range f.demandsAt[site] {
		if !fl.kind.Carries(int(f.demands[d].cargo)) {
			return false
		}
	}
	return f.fitsSingle(fl.kind.MaxWeight, fl.kind.MaxVolume)
}

// find reports whether there is a chain, and leaves its last label in best.
func (f *chainFinder) find() bool {
	f.best.key = math.Inf(1)
	f.labels, f.sources = f.labels[:0], f.sources[:0]
	for i, origin := range f.origins {
		f.labels = append(f.labels, label{site: origin.site, parent: none, units: origin.units,
			arrive: math.Inf(-1), ready: f.ready, after: math.Inf(-1), before: math.Inf(1)})
		f.sources = append(f.sources, source{site: origin.site, first: int32(i), last: int32(i)})
	}
	for i := range f.offers {
		f.offers[i].key = math.Inf(1)
	}
	for left := f.request.maxLegs - 1; left >= 0 && len(f.sources) > 0; left-- {
		for i := range f.fleets {
			if f.handling[f.fleets[i].Type] >= 0 {
				f.tryFleet(i, left)
			}
		}
		f.settleOffers()
	}
	return f.best.key <= math.MaxFloat64
}

// tryFleet prices a leg on each of a fleet's vehicles, with so many legs left after it.
func (f *chainFinder) tryFleet(fleet, left int) {
	f.from, f.to = f.from[:0], f.to[:0]
	for _, src := range f.sources {
		if f.serves(fleet, src.site) {
			f.from = append(f.from, src)
		}
	}
	if len(f.from) == 0 {
		return
	}
	for _, goal := range f.goals {
		if f.serves(fleet, goal.site) {
			f.to = append(f.to, target{end: goal, goal: true})
		}
	}
	for _, port := range f.fleets[fleet].ports {
		if left > 0 && f.legsToGo[port] <= left && (len(f.from) > 1 || f.from[0].site != port) {
			f.to = append(f.to, target{end: end{port, f.units}})
		}
	}
	if len(f.to) == 0 {
		return
	}
	for i, src := range f.from {
		f.sourceAt[src.site] = int32(i)
	}
	for i, t := range f.to {
		f.targetAt[t.site] = int32(i)
	}
	for _, vehicle := range f.vehicles[fleet] {
		f.sweep(vehicle)
	}
	for _, src := range f.from {
		f.sourceAt[src.site] = none
	}
	for _, t := range f.to {
		f.targetAt[t.site] = none
	}
}

// settleOffers turns the round's new offers into the next round's sources.
func (f *chainFinder) settleOffers() {
	f.sources = f.sources[:0]
	for slot, port := range f.ports {
		first, cheapest := int32(len(f.labels)), f.best.key
		for i := range timeBuckets {
			offer := &f.offers[slot*timeBuckets+i]
			perUnit := offer.cost / offer.units
			if offer.key > math.MaxFloat64 || perUnit >= cheapest {
				continue
			}
			cheapest = perUnit
			if offer.site != none {
				f.labels = append(f.labels, *offer)
				offer.site = none // it stays as the mark that later rounds must beat
			}
		}
		if last := int32(len(f.labels)) - 1; last >= first {
			f.sources = append(f.sources, source{site: port, first: first, last: last})
		}
	}
}

// uses reports whether a label's chain has a leg on the vehicle already.
func (f *chainFinder) uses(l *label, vehicle int32) bool {
	for ; l.parent != none; l = &f.labels[l.parent] {
		if l.leg.vehicle == vehicle {
			return true
		}
	}
	return false
}

// build makes the stops of the best chain, and appends them to chain, two to a leg.
func (f *chainFinder) build(l *label, chain []int32) []int32 {
	if l.parent == none {
		return chain
	}
	from := &f.labels[l.parent]
	chain = f.build(from, chain)
	leg := l.leg
	// The unloading stop comes later, so making it first leaves the other position valid.
	unload := f.stopFor(leg.vehicle, leg.unload, leg.newUnload, l.site)
	return append(chain, f.stopFor(leg.vehicle, leg.load, leg.newLoad, from.site), unload)
}

func (f *chainFinder) stopFor(vehicle, position int32, isNew bool, site int32) int32 {
	if isNew {
		return f.addStop(vehicle, int(position), site)
	}
	return f.routes[vehicle].stops[position]
}
