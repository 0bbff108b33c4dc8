package search

import (
	"math"

	"reliefroute/gohelper/internal/model/problem"
)

// rider is the request's cargo aboard a vehicle that is about to leave a site.
type rider struct {
	label   int32
	load    int32 // the stop that loads it or, if newLoad, the stop before that
	newLoad bool
	fresh   bool // it was loaded at a new stop in this very gap
	site    int32
	leaves  float64 // from its loading
	depart  float64
	units   float64
	// cost is complete once the work and the penalty of the way onward are added.
	cost float64
}

// sweeper prices every way to put one leg on a stretch of a route, in a single pass along it.
type sweeper struct {
	f       *chainFinder
	rate    rate
	vehicle int32
	kind    *problem.VehicleType
	perUnit float64 // handling time
	toll    float64 // for changing the vehicle's stops at all
	hurry   float64 // 0 where there are no deadlines
	// shuttle is the least room worth a trip of its own. Between sites at one place such a trip
	// is free and leaves the same room again, so a smaller one would be repeated without end.
	shuttle float64

	gap       *gap
	before    float64 // the penalty of the longest path through the gap as it is
	fitsWhole bool
}

func (f *chainFinder) sweep(vehicle int32, gaps []gap) {
	m := f.s.m
	w := sweeper{f: f, rate: f.pricing.rate(m.fleetOf[vehicle]), vehicle: vehicle, kind: m.kindOf(vehicle)}
	w.toll = f.pricing.loyalty * f.roster.toll(vehicle)
	w.perUnit = f.q.handling[m.Vehicles[vehicle].Type]
	w.shuttle = f.q.room(w.kind.MaxWeight, w.kind.MaxVolume) / 16
	if w.closeSites(); m.urges != nil {
		w.hurry = f.pricing.hurry
	}
	f.s.work += 3 + len(gaps)*(2+len(f.from)+len(f.to))/2
	var aboard rider // the cheapest that was loaded before this gap; none has no units
	for i := range gaps {
		g := &gaps[i]
		if g.room < f.q.least {
			aboard.units = 0
			continue
		}
		w.gap, w.fitsWhole, w.before = g, f.q.fitsWhole(g.free.weight, g.free.volume), 0
		if g.previous != none || g.next != none || g.direct > 0 {
			w.before = w.penalty(g.depart+g.direct, g.tail)
		}
		f.riders = f.riders[:0]
		if aboard.units > 0 {
			w.carry(aboard)
		}
		if i > 0 {
			w.loadAtStop(&gaps[i-1])
		}
		w.loadAtNewStops()
		w.unloadAtNewStops()
		if i+1 < len(gaps) {
			aboard = w.passStop(&gaps[i+1])
		}
	}
}

// penalty is that of reaching the end of the gap at a time, with a path of some minutes to follow.
func (w *sweeper) penalty(arrive, tail float64) float64 {
	if w.hurry == 0 {
		return w.rate.penalty(arrive + tail)
	}
	return w.rate.penalty(arrive+tail) + w.hurry*w.gap.lateness(arrive)
}

// closeSites marks where the vehicle may make no new stop.
func (w *sweeper) closeSites() {
	for i := range w.f.from {
		w.f.from[i].closed = w.isClosed(w.f.from[i].site)
	}
	for i := range w.f.to {
		w.f.to[i].closed = w.isClosed(w.f.to[i].site)
	}
}

func (w *sweeper) isClosed(site int32) bool {
	s, q := w.f.s, w.f.q
	return site == q.site && q.visit != none || s.m.levels > 0 && s.visitCount(w.vehicle, site) >= s.m.levels
}

// onward is a rider's whole cost if it goes straight to the end of the gap.
func (w *sweeper) onward(r *rider) float64 {
	minutes := travel(w.kind, r.site, w.gap.to)
	return r.cost + w.rate.work*minutes + w.penalty(r.depart+minutes, w.gap.tail)
}

// carry takes cargo that was loaded earlier into the gap. Its delay so far is paid for.
func (w *sweeper) carry(r rider) {
	r.units = smaller(r.units, w.gap.room)
	r.cost -= w.rate.work*w.gap.direct + w.penalty(r.depart+w.gap.direct, w.gap.tail)
	w.f.riders = append(w.f.riders, r)
}

// loadAtStop adds the cargo to the stop that the gap starts from.
func (w *sweeper) loadAtStop(earlier *gap) {
	g, index := w.gap, w.f.sourceAt[w.gap.from]
	if index == none {
		return
	}
	if at := &w.f.s.stops[g.previous]; at.loads() || w.f.s.m.isNode(at.site) {
		r := rider{load: g.previous, site: at.site, depart: earlier.depart + earlier.direct + at.work}
		w.board(r, w.f.from[index], g.depart, at.span, g.depart, g.direct+g.tail)
	}
}

// pairs reports whether a new stop can share a visit with a stop at its port, one unloading and the other loading.
func (w *sweeper) pairs(id int32, loads bool) bool {
	s := w.f.s
	if id == none || !s.m.isPort(s.stops[id].site) || s.stops[id].loads() == loads {
		return false
	}
	for _, it := range w.f.q.items {
		if s.loadAt(id, it.cargo) != 0 {
			return false
		}
	}
	return true
}

func (w *sweeper) loadAtNewStops() {
	g, leaves := w.gap, math.Inf(1)
	if g.next != none {
		leaves = g.depart + g.direct
	}
	for _, src := range w.f.from {
		stays := src.site == g.from && g.previous != none
		if stays && !w.pairs(g.previous, true) || !stays && src.closed || src.site == w.f.q.site && !w.fitsWhole {
			continue
		}
		minutes := w.kind.Times.At(int(g.from), int(src.site))
		r := rider{load: g.previous, newLoad: true, fresh: true, site: src.site, depart: g.depart + minutes, cost: w.rate.work * minutes}
		w.board(r, src, 0, 0, leaves, g.tail)
	}
}

// board adds the rider for the cheapest of a source's labels. The stop ends no sooner than
// earliest, and leaves and tail say where it stands in the plan as it is.
func (w *sweeper) board(r rider, src source, earliest, span, leaves, tail float64) {
	f := w.f
	start, cost := r.depart, r.cost+w.toll-w.rate.work*w.gap.direct-w.before
	best, bound := rider{}, f.best.key
	for i := src.first; i <= src.last; i++ {
		l := &f.labels[i]
		r.label, r.units = i, smaller(l.units, w.gap.room)
		handling := r.units * w.perUnit
		r.cost = cost + l.cost + w.rate.work*handling
		r.depart = larger(larger(start+handling, earliest), larger(l.ready, l.arrive+span+handling))
		if w.hurry > 0 && f.s.m.isNode(r.site) {
			r.cost += w.hurry * r.units * f.q.latenessAt(r.site, r.depart)
		}
		onward := w.onward(&r)
		if onward > math.MaxFloat64 && r.depart <= math.MaxFloat64 {
			onward = l.cost // there may be a way on by the unloading site
		}
		if onward < bound*r.units && !f.uses(l, w.vehicle) && (!f.safe || leaves > l.after || tail < l.before) {
			best, bound = r, onward/r.units
		}
	}
	if best.units > 0 {
		best.leaves = best.depart
		f.riders = append(f.riders, best)
	}
}

func (w *sweeper) unloadAtNewStops() {
	f, g := w.f, w.gap
	if len(f.riders) == 0 {
		return
	}
	for i := range f.to {
		t := &f.to[i]
		if t.site == g.to && !w.pairs(g.next, false) || t.site != g.to && t.closed || t.site == f.q.site && !w.fitsWhole {
			continue
		}
		onward := travel(w.kind, t.site, g.to)
		for j := range f.riders {
			r := &f.riders[j]
			if r.site == t.site || r.fresh && g.room < w.shuttle {
				continue
			}
			minutes, units := w.kind.Times.At(int(r.site), int(t.site)), smaller(r.units, t.units)
			handling, arrive := units*w.perUnit, r.depart+minutes
			cost := r.cost + w.rate.work*(minutes+handling+onward) + w.penalty(arrive+handling+onward, g.tail)
			if cost < f.best.key*units {
				w.offer(r, t, g.previous, true, units, cost, arrive, arrive+handling)
			}
		}
	}
}

// passStop tries unloading at the stop that ends the gap, and returns the cheapest rider to go past it.
func (w *sweeper) passStop(later *gap) rider {
	var best rider
	f, g := w.f, w.gap
	at, bound, index := &f.s.stops[g.next], f.best.key, f.targetAt[g.to]
	for i := range f.riders {
		r := &f.riders[i]
		if r.site == at.site && r.fresh {
			continue
		}
		minutes := w.kind.Times.At(int(r.site), int(at.site))
		arrive, cost := r.depart+minutes, r.cost+w.rate.work*minutes
		if index != none && (!at.loads() || f.s.m.isNode(at.site)) {
			w.unloadAtStop(r, &f.to[index], arrive, cost, later)
		}
		if cost += w.penalty(arrive, g.tail); cost < bound*r.units && f.labels[r.label].site != at.site {
			best, bound = *r, cost/r.units
			best.site, best.fresh, best.cost, best.depart = at.site, false, cost, larger(arrive+at.work, later.depart)
		}
	}
	return best
}

func (w *sweeper) unloadAtStop(r *rider, t *target, arrive, cost float64, later *gap) {
	s, id, units := w.f.s, w.gap.next, smaller(r.units, t.units)
	handling := units * w.perUnit
	cost += w.rate.work*handling + w.rate.penalty(arrive+larger(w.gap.tail, s.stops[id].work+handling+later.direct+later.tail))
	if w.hurry > 0 {
		cost += w.hurry * w.gap.lateness(arrive+handling)
	}
	if cost < w.f.best.key*units {
		cargo := w.f.q.items[0].cargo
		w.offer(r, t, id, false, units, cost, arrive, arrive+handling+larger(s.stops[id].span, -s.loadAt(id, cargo)*w.kind.Handling[cargo]))
	}
}

// offer keeps a leg if it makes the best chain so far, or the best label of its port and time.
func (w *sweeper) offer(r *rider, t *target, unload int32, newUnload bool, units, cost, arrive, ready float64) {
	f, from := w.f, &w.f.labels[r.label]
	if f.pricing.scatter > 0 {
		cost += f.pricing.scatter * units * f.pricing.random.Float64()
	}
	if w.hurry > 0 && t.goal {
		cost += w.hurry * units * f.q.latenessAt(t.site, ready)
	}
	if f.roster != nil && f.q.pickup && cost < f.best.key*units {
		if units = smaller(units, f.roster.mostAboard(w.vehicle, f.q, from.site, t.site)); units < f.q.least {
			return
		}
	}
	kept, key := &f.best, cost/units
	if !f.s.overlap {
		arrive = ready
	}
	if !t.goal {
		bucket := int(smaller(ready*w.rate.perMinute*timeBuckets, timeBuckets-1))
		kept, key = &f.offers[int(f.portSlot[t.site])*timeBuckets+bucket], (cost+f.pricing.lateCost*ready)/units
	} else if t.tail > 0 {
		key += w.rate.penalty(arrive+t.tail) / units
	}
	if key >= kept.key || from.site == t.site {
		return
	}
	*kept = label{
		site: t.site, parent: r.label, units: units, cost: cost, key: key, arrive: arrive, ready: ready, tail: t.tail,
		leg:   placement{w.vehicle, r.load, unload, r.newLoad, newUnload, r.leaves},
		after: from.after, before: from.before,
	}
	if g := w.gap; g.previous != none {
		kept.after, kept.before = larger(from.after, g.depart), smaller(from.before, g.direct+g.tail)
	}
}
