package search

import "math"

// chainFinder finds a request's cheapest chain of legs by label setting over the ports, one leg a round.
// Unlike the joiner it makes new stops at stores and ports, and new trips.
type chainFinder struct {
	s         *state
	q         *request
	pricing   *pricing
	shortlist shortlist
	roster    *roster // nil unless the plan is dated

	origins, goals []end
	maxLegs        int
	// safe leaves out every handover that could make two vehicles wait for each other.
	safe bool
	best label // the cheapest complete chain so far

	labels   []label
	sources  []source // where the last round left the cargo
	offers   []label  // by port and time bucket
	portSlot []int32  // by site: a port's place among the ports
	legsToGo []int    // by site: the fewest legs from a port to a goal

	// The part of the search that one fleet sees.
	from     []source
	to       []target
	sourceAt []int32 // by site: index into from, or none
	targetAt []int32 // by site: index into to, or none
	riders   []rider
}

// label is the request's cargo standing at a site, and the leg that brought it there.
type label struct {
	site, parent int32 // an origin has no parent
	leg          placement
	units, cost  float64
	key          float64 // what ranks labels: cost per unit, a little more if late
	arrive       float64 // no collection starts before this,
	ready        float64 // or ends before this
	tail         float64 // of a goal
	// A collection that leaves later than after, or has a shorter tail than before, cannot
	// lie upstream of the deposit, and so cannot deadlock.
	after, before float64
}

// placement is where in a route a leg loads and unloads: at existing stops, or at new ones after them.
type placement struct {
	vehicle, load, unload int32
	newLoad, newUnload    bool
	leaves                float64 // from the loading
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

const (
	unreachable = math.MaxInt32
	// timeBuckets is how many labels a port keeps, each the cheapest in its stretch of time.
	timeBuckets = 5
)

func newChainFinder(q *request, p *pricing) *chainFinder {
	m := q.s.m
	f := &chainFinder{
		s: q.s, q: q, pricing: p,
		shortlist: shortlist{s: q.s, q: q, random: p.random, byFleet: make([][]stretch, len(m.fleets))},
		offers:    make([]label, len(m.ports)*timeBuckets),
		portSlot:  make([]int32, len(m.Sites)),
		legsToGo:  make([]int, len(m.Sites)),
		sourceAt:  make([]int32, len(m.Sites)),
		targetAt:  make([]int32, len(m.Sites)),
	}
	for i, port := range m.ports {
		f.portSlot[port] = int32(i)
	}
	for site := range m.Sites {
		f.sourceAt[site], f.targetAt[site] = none, none
	}
	return f
}

// fewestLegs fills in legsToGo, and returns the fewest legs that any chain needs.
func (f *chainFinder) fewestLegs(most int) int {
	m := f.s.m
	for _, port := range m.ports {
		f.legsToGo[port] = unreachable
	}
	fewest := unreachable
	for legs, grew := 1, true; grew && legs <= most; legs++ {
		grew = false
		for i := range int32(len(m.fleets)) {
			if f.q.handling[m.fleets[i].Type] < 0 || !f.leadsOn(i, legs) {
				continue
			}
			for _, origin := range f.origins {
				if f.serves(i, origin.site) {
					fewest = min(fewest, legs)
				}
			}
			for _, port := range m.fleets[i].ports {
				if most > 1 && f.legsToGo[port] == unreachable && f.q.allowedAt(port) {
					f.legsToGo[port], grew = legs, true
				}
			}
		}
	}
	return fewest
}

// leadsOn reports whether a fleet can take the cargo to a site from which legs-1 more will do.
func (f *chainFinder) leadsOn(fleet int32, legs int) bool {
	if legs == 1 {
		for _, goal := range f.goals {
			if f.serves(fleet, goal.site) {
				return true
			}
		}
		return false
	}
	for _, port := range f.s.m.fleets[fleet].ports {
		if f.legsToGo[port] == legs-1 {
			return true
		}
	}
	return false
}

// serves reports whether a fleet may call at a site for this request.
func (f *chainFinder) serves(fleet, site int32) bool {
	if site == f.q.site {
		return f.q.mayServe(fleet)
	}
	return f.s.m.fleets[fleet].reaches[site]
}

// find reports whether there is a chain that costs less than bound for a unit, and leaves its last label in best.
func (f *chainFinder) find(since *mark, bound float64) bool {
	f.shortlist.draw(since, f.maxLegs)
	f.best.key = bound
	f.s.work += 10 + len(f.s.m.fleets)
	f.labels, f.sources = f.labels[:0], f.sources[:0]
	for i, origin := range f.origins {
		f.labels = append(f.labels, label{site: origin.site, parent: none, units: origin.units,
			arrive: origin.ready, ready: origin.ready, after: math.Inf(-1), before: math.Inf(1)})
		f.sources = append(f.sources, source{site: origin.site, first: int32(i), last: int32(i)})
	}
	for i := 0; i < len(f.offers) && f.maxLegs > 1; i++ {
		f.offers[i].key = math.Inf(1)
	}
	for left := f.maxLegs - 1; len(f.sources) > 0; left-- {
		for i := range int32(len(f.s.m.fleets)) {
			if f.q.handling[f.s.m.fleets[i].Type] >= 0 {
				f.tryFleet(i, left)
			}
		}
		if left == 0 {
			break
		}
		f.settleOffers()
	}
	return f.best.key < bound
}

// tryFleet prices a leg on each of a fleet's stretches, with so many legs left after it.
func (f *chainFinder) tryFleet(fleet int32, left int) {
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
			f.aimAt(target{end: goal, goal: true})
		}
	}
	for _, port := range f.s.m.fleets[fleet].ports {
		if left > 0 && f.legsToGo[port] <= left && port != f.q.site && (len(f.from) > 1 || f.from[0].site != port) {
			f.aimAt(target{end: end{site: port, units: f.q.units}})
		}
	}
	if len(f.to) == 0 {
		return
	}
	for i, src := range f.from {
		f.sourceAt[src.site] = int32(i)
	}
	stretches := f.shortlist.of(fleet)
	for i := range stretches {
		f.sweep(stretches[i].vehicle, f.shortlist.gapsOf(&stretches[i]))
	}
	for _, src := range f.from {
		f.sourceAt[src.site] = none
	}
	for _, t := range f.to {
		f.targetAt[t.site] = none
	}
}

func (f *chainFinder) aimAt(t target) {
	if f.targetAt[t.site] == none {
		f.targetAt[t.site], f.to = int32(len(f.to)), append(f.to, t)
	}
}

// settleOffers turns the round's new offers into the next round's sources.
func (f *chainFinder) settleOffers() {
	f.sources = f.sources[:0]
	for slot, port := range f.s.m.ports {
		first, cheapest := int32(len(f.labels)), f.best.key
		for i := range timeBuckets {
			offer := &f.offers[slot*timeBuckets+i]
			if offer.key > math.MaxFloat64 || offer.cost >= cheapest*offer.units {
				continue
			}
			cheapest = offer.cost / offer.units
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

// apply makes the stops of the best chain, last leg first, and has them carry the request.
func (f *chainFinder) apply() {
	s, l, tail := f.s, &f.best, f.best.tail
	for l.parent != none {
		from, leg := &f.labels[l.parent], l.leg
		load, unload := leg.load, leg.unload
		if leg.newLoad {
			if load = s.addStopAfter(leg.vehicle, leg.load, from.site); leg.newUnload && unload == leg.load {
				unload = load
			}
		}
		if leg.newUnload {
			unload = s.addStopAfter(leg.vehicle, unload, l.site)
		}
		s.weld(load, unload)
		f.q.carry(load, unload, f.best.units)
		if s.m.isPort(l.site) && f.q.via == none {
			s.setHandover(unload, handover{moment: l.arrive, tail: larger(s.handovers[unload].tail, tail)})
		}
		if s.m.isPort(from.site) && f.q.via == none {
			span, ready := s.stops[load].span, larger(s.handovers[load].ready, from.ready+instant)
			tail = span + s.tailAfter(load)
			s.setHandover(load, handover{larger(leg.leaves-span, ready), ready, tail})
			if s.overlap {
				tail += larger(f.best.units*f.q.handling[s.m.Vehicles[leg.vehicle].Type], from.ready-from.arrive)
			}
		}
		l = from
	}
}
