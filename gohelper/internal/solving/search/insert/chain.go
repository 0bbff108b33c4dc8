package insert

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

// chainFinder finds a request's cheapest chain of legs by label setting over the ports, one leg a round.
// Unlike the joiner it makes new stops at stores and ports, and new trips.
type chainFinder struct {
	*workbench
	shortlist shortlist

	origins, goals []end
	maxLegs        int
	shunned        int32 // a port, or none
	// safe leaves out every handover that could make two vehicles wait for each other.
	safe bool

	best     label // the cheapest complete chain so far
	labels   []label
	sources  []source // where the last round left the cargo
	offers   []label  // by port and time bucket
	portSlot []int32  // by point: a port's place among the ports
	legsToGo []int    // by point: the fewest legs from a port to a goal

	// The part of the search that one fleet sees.
	from     []source
	to       []target
	sourceAt []int32 // by point: index into from, or none
	targetAt []int32 // by point: index into to, or none
	riders   []rider
}

// label is the request's cargo standing at a point, and the leg that brought it there.
type label struct {
	point, parent int32 // an origin has no parent
	leg           placement
	units, cost   float64
	key           float64 // what ranks labels: cost per unit, a little more if late
	arrive        float64 // no collection starts before this,
	ready         float64 // or ends before this
	tail          float64 // of a goal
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

// source is a point and its labels, earliest first.
type source struct {
	point, first, last int32
	closed             bool // no new stop may be made there
}

// target is a point where a leg may end.
type target struct {
	end
	goal, closed bool
}

const (
	unreachable = math.MaxInt32
	// timeBuckets is how many labels a port keeps, each the cheapest in its stretch of time.
	timeBuckets = 5
)

func newChainFinder(b *workbench) *chainFinder {
	points := len(b.in.Points)
	f := &chainFinder{
		workbench: b,
		shortlist: shortlist{workbench: b, byFleet: make([][]stretch, len(b.in.Fleets))},
		offers:    make([]label, len(b.in.Ports)*timeBuckets),
		portSlot:  make([]int32, points),
		legsToGo:  make([]int, points),
		sourceAt:  slices.Repeat([]int32{none}, points),
		targetAt:  slices.Repeat([]int32{none}, points),
	}
	for i, port := range b.in.Ports {
		f.portSlot[port] = int32(i)
	}
	return f
}

// findEnds lists the request's point, and the bases that can give or take some of it.
func (f *chainFinder) findEnds() {
	q := &f.q
	f.origins, f.goals = f.origins[:0], f.goals[:0]
	far, near := &f.origins, &f.goals
	if q.pickup {
		far, near = near, far
	}
	*near = append(*near, q.endAt(q.point, q.units))
	add := func(points []int32) {
		for _, point := range points {
			if units := q.spareAt(point); units >= q.least {
				*far = append(*far, q.endAt(point, units))
			}
		}
	}
	add(f.in.Stores[q.items[0].Cargo])
	if f.d.Faults > 0 || f.d.Untaken > 0 || q.via != none {
		add(f.in.Ports)
	}
}

// fewestLegs fills in legsToGo, and returns the fewest legs that any chain needs.
func (f *chainFinder) fewestLegs(most int) int {
	for _, port := range f.in.Ports {
		f.legsToGo[port] = unreachable
	}
	fewest := unreachable
	for legs, grew := 1, true; grew && legs <= most; legs++ {
		grew = false
		for i := range int32(len(f.in.Fleets)) {
			if f.q.handling[f.in.Fleets[i].Type] < 0 || !f.leadsOn(i, legs) {
				continue
			}
			if f.servesAny(i, f.origins) {
				fewest = min(fewest, legs)
			}
			for _, port := range f.in.Fleets[i].Ports {
				if most > 1 && f.legsToGo[port] == unreachable && port != f.shunned && f.q.allowedAt(port) {
					f.legsToGo[port], grew = legs, true
				}
			}
		}
	}
	return fewest
}

// leadsOn reports whether a fleet can take the cargo to a point from which legs-1 more will do.
func (f *chainFinder) leadsOn(fleet int32, legs int) bool {
	if legs == 1 {
		return f.servesAny(fleet, f.goals)
	}
	for _, port := range f.in.Fleets[fleet].Ports {
		if f.legsToGo[port] == legs-1 {
			return true
		}
	}
	return false
}

func (f *chainFinder) servesAny(fleet int32, ends []end) bool {
	for _, e := range ends {
		if f.serves(fleet, e.point) {
			return true
		}
	}
	return false
}

// serves reports whether a fleet may call at a point for this request.
func (f *chainFinder) serves(fleet, point int32) bool {
	if point == f.q.point {
		return f.q.mayServe(fleet)
	}
	return f.in.Fleets[fleet].Reaches[point]
}

// find reports whether there is a chain that costs less than bound for a unit, and leaves its last label in best.
func (f *chainFinder) find(since *draft.Mark, bound float64) bool {
	f.shortlist.draw(since, f.maxLegs)
	f.best.key = bound
	f.d.Spend(10 + len(f.in.Fleets))
	f.labels, f.sources = f.labels[:0], f.sources[:0]
	for i, origin := range f.origins {
		f.labels = append(f.labels, label{
			point: origin.point, parent: none, units: origin.units,
			arrive: origin.ready, ready: origin.ready, after: math.Inf(-1), before: math.Inf(1),
		})
		f.sources = append(f.sources, source{point: origin.point, first: int32(i), last: int32(i)})
	}
	for i := 0; i < len(f.offers) && f.maxLegs > 1; i++ {
		f.offers[i].key = math.Inf(1)
	}
	for left := f.maxLegs - 1; len(f.sources) > 0; left-- {
		for i := range int32(len(f.in.Fleets)) {
			if fleet := &f.in.Fleets[i]; f.q.handling[fleet.Type] >= 0 && !fleet.IsKept {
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
		if f.serves(fleet, src.point) {
			f.from = append(f.from, src)
		}
	}
	if len(f.from) == 0 {
		return
	}
	for _, goal := range f.goals {
		if f.serves(fleet, goal.point) {
			f.aimAt(target{end: goal, goal: true})
		}
	}
	for _, port := range f.in.Fleets[fleet].Ports {
		if left > 0 && f.legsToGo[port] <= left && port != f.q.point && (len(f.from) > 1 || f.from[0].point != port) {
			f.aimAt(target{end: end{point: port, units: f.q.units}})
		}
	}
	if len(f.to) == 0 {
		return
	}
	for i, src := range f.from {
		f.sourceAt[src.point] = int32(i)
	}
	stretches := f.shortlist.of(fleet)
	for i := range stretches {
		f.sweep(stretches[i].vehicle, f.shortlist.gapsOf(&stretches[i]))
	}
	for _, src := range f.from {
		f.sourceAt[src.point] = none
	}
	for _, t := range f.to {
		f.targetAt[t.point] = none
	}
}

func (f *chainFinder) aimAt(t target) {
	if f.targetAt[t.point] == none {
		f.targetAt[t.point] = int32(len(f.to))
		f.to = append(f.to, t)
	}
}

// settleOffers turns the round's new offers into the next round's sources.
func (f *chainFinder) settleOffers() {
	f.sources = f.sources[:0]
	for slot, port := range f.in.Ports {
		first, cheapest := int32(len(f.labels)), f.best.key
		for i := range timeBuckets {
			offer := &f.offers[slot*timeBuckets+i]
			if !quick.IsFinite(offer.key) || offer.cost >= cheapest*offer.units {
				continue
			}
			cheapest = offer.cost / offer.units
			if offer.point != none {
				f.labels = append(f.labels, *offer)
				offer.point = none // it stays as the mark that later rounds must beat
			}
		}
		if last := int32(len(f.labels)) - 1; last >= first {
			f.sources = append(f.sources, source{point: port, first: first, last: last})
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
	d, tail := f.d, f.best.tail
	for l := &f.best; l.parent != none; l = &f.labels[l.parent] {
		from := &f.labels[l.parent]
		load, unload := f.makeStops(l)
		f.q.carry(load, unload, f.best.units)
		if f.in.IsPort(l.point) && f.q.via == none {
			d.SetHandover(unload, draft.Handover{Moment: l.arrive, Tail: quick.Max(d.Handover(unload).Tail, tail)})
		}
		if f.in.IsPort(from.point) && f.q.via == none {
			span, ready := d.Stop(load).Span, quick.Max(d.Handover(load).Ready, from.ready+instance.Instant)
			tail = span + d.TailAfter(load)
			d.SetHandover(load, draft.Handover{Moment: quick.Max(l.leg.leaves-span, ready), Ready: ready, Tail: tail})
			if d.Overlaps() {
				tail += quick.Max(f.best.units*f.q.perUnit(l.leg.vehicle), from.ready-from.arrive)
			}
		}
	}
}

// makeStops returns the two of a label's leg, in one trip.
func (f *chainFinder) makeStops(l *label) (load, unload int32) {
	leg := &l.leg
	load, unload = leg.load, leg.unload
	if leg.newLoad {
		load = f.d.AddStopAfter(leg.vehicle, leg.load, f.labels[l.parent].point)
		if leg.newUnload && unload == leg.load {
			unload = load
		}
	}
	if leg.newUnload {
		unload = f.d.AddStopAfter(leg.vehicle, unload, l.point)
	}
	f.d.JoinTrips(load, unload)
	return load, unload
}
