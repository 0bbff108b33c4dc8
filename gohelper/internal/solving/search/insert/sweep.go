package insert

import (
	"math"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

// leastWork is the minutes that a new stop to unload counts for. Were it free, each load would get its own.
const leastWork = 1e-3

// rider is the request's cargo aboard a vehicle that is about to leave a point.
type rider struct {
	label   int32
	load    int32 // the stop that loads it or, if newLoad, the stop before that
	newLoad bool
	fresh   bool // it was loaded at a new stop in this very gap
	point   int32
	leaves  float64 // from its loading
	depart  float64
	units   float64
	detour  float64 // the travel that its loading adds, where that is limited
	// cost is complete once the work and the penalty of the way onward are added.
	cost float64
}

// sweeper prices every way to put one leg on a stretch of a route, in a single pass along it.
type sweeper struct {
	*chainFinder
	rate     rate
	vehicle  int32
	fleet    *instance.Fleet
	perUnit  float64 // handling time
	margin   float64 // for changing the vehicle's stops at all
	lateness float64 // its price; 0 where there are no deadlines
	// shuttle is the least room worth a trip of its own. Between sites at one place such a trip
	// is free and leaves the same room again, so a smaller one would be repeated without end.
	shuttle float64
	// travelLeft is what the vehicle may add to its travel, where time can run out.
	travelLeft float64

	gap       *gap
	before    float64 // the penalty of the longest path through the gap as it is
	fitsWhole bool
	// If the problem limitsRides, those through the gap are too long from ridesEnd on.
	limitsRides bool
	ridesEnd    float64
}

func (f *chainFinder) sweep(vehicle int32, gaps []gap) {
	w := sweeper{chainFinder: f, rate: f.rateOf(vehicle), vehicle: vehicle, fleet: f.in.FleetFor(vehicle)}
	w.margin, w.perUnit = f.marginFor(vehicle), f.q.perUnit(vehicle)
	w.shuttle = f.q.room(w.fleet.Capacity()) / 16
	w.closePoints()
	if f.in.HasEnds {
		w.travelLeft = f.d.TravelLeft(vehicle)
	}
	w.limitsRides = f.in.Has(problem.RideLimits)
	if f.in.HasDeadlines() {
		w.lateness = f.pricing.Lateness
	}
	f.d.Spend(3 + len(gaps)*(2+len(f.from)+len(f.to))/2)
	var aboard rider // the cheapest that was loaded before this gap; none has no units
	for i := range gaps {
		g := &gaps[i]
		if g.room < f.q.least {
			aboard.units = 0
			continue
		}
		w.gap, w.fitsWhole = g, f.q.fitsWhole(g.free)
		if w.limitsRides {
			w.ridesEnd = w.rideDue(g)
		}
		w.before = 0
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
	cost := w.rate.penalty(arrive + tail)
	if w.lateness > 0 {
		cost += w.lateness * w.gap.slack.Lateness(arrive)
	}
	return cost + w.rideCost(arrive)
}

// closePoints marks where the vehicle may make no new stop.
func (w *sweeper) closePoints() {
	for i := range w.from {
		w.from[i].closed = w.isClosed(w.from[i].point)
	}
	for i := range w.to {
		w.to[i].closed = w.isClosed(w.to[i].point)
	}
}

func (w *sweeper) isClosed(point int32) bool {
	return point == w.q.point && w.q.visit != none || w.in.Levels > 0 && w.d.VisitCount(w.vehicle, point) >= w.in.Levels
}

// onward is a rider's whole cost if it goes straight to the end of the gap.
func (w *sweeper) onward(r *rider) float64 {
	minutes := w.fleet.Travel(r.point, w.gap.to)
	return r.cost + w.rate.work*minutes + w.penalty(r.depart+minutes, w.gap.tail)
}

// carry takes cargo that was loaded earlier into the gap. Its delay so far is paid for.
func (w *sweeper) carry(r rider) {
	r.units = quick.Min(r.units, w.gap.room)
	r.cost -= w.rate.work*w.gap.direct + w.penalty(r.depart+w.gap.direct, w.gap.tail)
	w.riders = append(w.riders, r)
}

// loadAtStop adds the cargo to the stop that the gap starts from.
func (w *sweeper) loadAtStop(earlier *gap) {
	g, index := w.gap, w.sourceAt[w.gap.from]
	if index == none {
		return
	}
	if at := w.d.Stop(g.previous); at.Loads() || w.in.IsNode(at.Point) {
		r := rider{load: g.previous, point: at.Point, depart: quick.Max(earlier.depart+earlier.direct, at.Release) + at.Handling}
		w.board(r, w.from[index], g.depart, at.Span, g.depart, g.direct+g.tail)
	}
}

// pairs reports whether a new stop can share a visit with a stop at its port, one unloading and the other loading.
func (w *sweeper) pairs(id int32, loads bool) bool {
	if id == none || !w.d.AtPort(id) || w.d.Stop(id).Loads() == loads {
		return false
	}
	for _, it := range w.q.items {
		if w.d.Load(id, it.Cargo) != 0 {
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
	for _, src := range w.from {
		stays := src.point == g.from && g.previous != none
		if stays && !w.pairs(g.previous, true) || !stays && src.closed || src.point == w.q.point && !w.fitsWhole {
			continue
		}
		minutes := w.fleet.Travel(g.from, src.point)
		r := rider{load: g.previous, newLoad: true, fresh: true, point: src.point, cost: w.rate.work * minutes}
		r.depart = quick.Max(g.depart+minutes, w.fleet.Release(src.point))
		if w.in.HasEnds {
			r.detour = w.detourTo(src.point, g.from)
		}
		w.board(r, src, 0, 0, leaves, g.tail)
	}
}

// board adds the rider for the cheapest of a source's labels. The stop ends no sooner than
// earliest, and leaves and tail say where it stands in the plan as it is.
func (w *sweeper) board(r rider, src source, earliest, span, leaves, tail float64) {
	start, cost := r.depart, r.cost+w.margin-w.rate.work*w.gap.direct-w.before
	best, bound := rider{}, w.best.key
	for i := src.first; i <= src.last; i++ {
		l := &w.labels[i]
		r.label, r.units = i, quick.Min(l.units, w.gap.room)
		if w.in.HasEnds {
			if r.units = w.loadsInTime(&r, quick.Max(start, l.arrive+span), quick.Max(earliest, l.ready)); r.units < w.q.least {
				continue
			}
		}
		handling := r.units * w.perUnit
		r.cost = cost + l.cost + w.rate.work*handling
		r.depart = quick.Max(quick.Max(start+handling, earliest), quick.Max(l.ready, l.arrive+span+handling))
		if w.lateness > 0 && !w.in.IsPort(r.point) {
			r.cost += w.lateness * r.units * w.q.latenessAt(r.point, r.depart)
		}
		onward := w.onward(&r)
		if !quick.IsFinite(onward) && quick.IsFinite(r.depart) {
			onward = l.cost // there may be a way on by the unloading site
		}
		if onward < bound*r.units && !w.uses(l, w.vehicle) && (!w.safe || leaves > l.after || tail < l.before) {
			best, bound = r, onward/r.units
		}
	}
	if best.units > 0 {
		best.leaves = best.depart
		w.riders = append(w.riders, best)
	}
}

func (w *sweeper) unloadAtNewStops() {
	g := w.gap
	if len(w.riders) == 0 {
		return
	}
	for i := range w.to {
		t := &w.to[i]
		if t.point == g.to && !w.pairs(g.next, false) || t.point != g.to && t.closed || t.point == w.q.point && !w.fitsWhole {
			continue
		}
		onward := w.fleet.Travel(t.point, g.to)
		for j := range w.riders {
			r := &w.riders[j]
			if r.point == t.point || r.fresh && g.room < w.shuttle {
				continue
			}
			minutes, units := w.fleet.Travel(r.point, t.point), quick.Min(r.units, t.units)
			handling, arrive := units*w.perUnit, quick.Max(r.depart+minutes, w.fleet.Release(t.point))
			cost := r.cost + w.rate.work*quick.Max(minutes+handling+onward, leastWork) + w.penalty(arrive+handling+onward, g.tail)
			if !(cost < w.best.key*units) {
				continue
			}
			if w.in.HasEnds {
				spare := quick.Min(w.in.Closes(t.point), g.cutoff-onward) - arrive - handling
				units = w.unloadsInTime(r, units, spare, r.detour+w.detourTo(t.point, r.point))
			}
			w.offer(r, t, g.previous, true, units, cost, arrive, arrive+units*w.perUnit)
		}
	}
}

// passStop tries unloading at the stop that ends the gap, and returns the cheapest rider to go past it.
func (w *sweeper) passStop(later *gap) (best rider) {
	g, at := w.gap, w.d.Stop(w.gap.next)
	bound, index := w.best.key, w.targetAt[g.to]
	for i := range w.riders {
		r := &w.riders[i]
		if r.point == at.Point && r.fresh {
			continue
		}
		minutes := w.fleet.Travel(r.point, at.Point)
		arrive, cost := r.depart+minutes, r.cost+w.rate.work*minutes
		if index != none && (!at.Loads() || w.in.IsNode(at.Point)) {
			w.unloadAtStop(r, &w.to[index], arrive, cost, later)
		}
		cost += w.penalty(arrive, g.tail)
		if cost < bound*r.units && w.labels[r.label].point != at.Point {
			best, bound = *r, cost/r.units
			best.point, best.fresh = at.Point, false
			best.cost, best.depart = cost, quick.Max(arrive+at.Handling, later.depart)
		}
	}
	return best
}

func (w *sweeper) unloadAtStop(r *rider, t *target, arrive, cost float64, later *gap) {
	id, units := w.gap.next, quick.Min(r.units, t.units)
	at, handling := w.d.Stop(id), units*w.perUnit
	moves := quick.Max(arrive, at.Release)
	cost += w.rate.work*handling + w.rate.penalty(arrive+quick.Max(w.gap.tail, at.Handling+handling+later.direct+later.tail))
	cost += w.rideCost(arrive)
	if w.lateness > 0 {
		cost += w.lateness * w.gap.slack.Lateness(arrive+handling)
	}
	if cost < w.best.key*units {
		if w.in.HasEnds {
			units = w.unloadsInTime(r, units, w.gap.cutoff-moves-handling, r.detour)
		}
		cargo := w.q.items[0].Cargo
		w.offer(r, t, id, false, units, cost, moves, moves+handling+quick.Max(at.Span, -w.d.Load(id, cargo)*w.fleet.Kind.Handling[cargo]))
	}
}

// offer keeps a leg if it makes the best chain so far, or the best label of its port and time.
func (w *sweeper) offer(r *rider, t *target, unload int32, newUnload bool, units, cost, arrive, ready float64) {
	from := &w.labels[r.label]
	if w.in.HasEnds && units < w.q.least {
		return
	}
	if w.pricing.LegNoise > 0 {
		cost += w.pricing.LegNoise * units * w.random.Float64()
	}
	if w.limitsRides {
		cost += w.ridePrice() * quick.Max(ready-r.leaves-w.q.longestRide(), 0)
	}
	if w.lateness > 0 && t.goal {
		cost += w.lateness * units * w.q.latenessAt(t.point, ready)
	}
	if w.in.Timed && w.q.pickup && cost < w.best.key*units {
		units = quick.Min(units, w.mostAboard(from.point, t.point))
		if units < w.q.least {
			return
		}
	}
	kept, key := &w.best, cost/units
	if !w.d.Overlaps() {
		arrive = ready
	}
	if !t.goal {
		bucket := int(quick.Min(ready*w.rate.perMinute*timeBuckets, timeBuckets-1))
		kept, key = &w.offers[int(w.portSlot[t.point])*timeBuckets+bucket], (cost+w.pricing.Delay*ready)/units
	} else if t.tail > 0 {
		key += w.rate.penalty(arrive+t.tail) / units
	}
	if key >= kept.key || from.point == t.point {
		return
	}
	*kept = label{
		point: t.point, parent: r.label, units: units, cost: cost, key: key, arrive: arrive, ready: ready, tail: t.tail,
		leg:   placement{w.vehicle, r.load, unload, r.newLoad, newUnload, r.leaves},
		after: from.after, before: from.before,
	}
	if g := w.gap; g.previous != none {
		kept.after, kept.before = quick.Max(from.after, g.depart), quick.Min(from.before, g.direct+g.tail)
	}
}

// mostAboard returns how many units of a request for pickups the vehicle can take between two points, with no night between.
func (w *sweeper) mostAboard(from, to int32) float64 {
	share := 0.0
	for _, it := range w.q.items {
		share += it.Quantity / w.timer.MostAboard(w.vehicle, it.Cargo, from, to)
	}
	return w.q.piece(1 / share)
}
