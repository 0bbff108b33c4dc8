package search

import (
	"math"

	"reliefroute/gohelper/internal/problem"
)

// rider is the request's cargo aboard a vehicle that is about to leave a site.
type rider struct {
	label, load int32
	newLoad     bool
	site        int32
	depart      float64
	units       float64
	// cost is complete once the work and the strain of the way onward are added.
	cost float64
}

// gap is the stretch of a route before one position.
type gap struct {
	position   int32
	from, to   int32 // sites; to is none at the end of an open route
	next       *stop // nil at the end
	depart     float64
	direct     float64 // travel time
	tail       float64 // from the arrival at the gap's end
	strain     float64 // of the longest path through the gap as it is
	room       float64 // units that fit aboard
	fitsSingle bool
}

// sweeper prices every way to put one leg on one vehicle, in a single pass along its route.
type sweeper struct {
	*chainFinder
	tariff
	gap
	vehicle int32
	kind    *problem.VehicleType
	perUnit float64 // handling time
	// shuttle is the least room worth a trip of its own. Between sites at one place such a trip
	// is free and leaves the same room again, so a smaller one would be repeated without end.
	shuttle float64
}

func (f *chainFinder) sweep(vehicle int32) {
	w := sweeper{chainFinder: f, tariff: f.pricing.tariff(), vehicle: vehicle, kind: f.kindOf(vehicle)}
	w.perUnit = f.handling[f.Vehicles[vehicle].Type]
	w.shuttle = f.request.room(f.state, w.kind.MaxWeight, w.kind.MaxVolume) / 16
	w.closeSites()
	stops := f.routes[vehicle].stops
	var aboard rider // the cheapest that was loaded before this gap; none has no units
	for position := range len(stops) + 1 {
		w.enterGap(stops, position)
		f.riders = f.riders[:0]
		if w.gap.room >= f.least {
			if aboard.units > 0 {
				w.carry(aboard)
			}
			if position > 0 {
				w.loadAtStop(stops[position-1])
			}
			w.loadAtNewStops()
			w.unloadAtNewStops()
		}
		if w.next != nil {
			aboard = w.passStop(stops[position])
		}
	}
}

// closeSites marks where the vehicle may make no new stop.
func (w *sweeper) closeSites() {
	for i := range w.chainFinder.from {
		w.chainFinder.from[i].closed = w.isClosed(w.chainFinder.from[i].site)
	}
	for i := range w.chainFinder.to {
		w.chainFinder.to[i].closed = w.isClosed(w.chainFinder.to[i].site)
	}
}

func (w *sweeper) isClosed(site int32) bool {
	return site == w.single && w.visited || w.levels > 0 && w.visits(w.vehicle, site) >= w.levels
}

func (w *sweeper) enterGap(stops []int32, position int) {
	g := &w.gap
	weight, volume := w.kind.MaxWeight, w.kind.MaxVolume
	if position == 0 {
		g.from, g.depart = int32(w.Vehicles[w.vehicle].Depot), w.kind.Start
	} else {
		g.from, g.depart = g.next.site, g.next.depart
		weight, volume = g.next.spareWeight, g.next.spareVolume
	}
	if position < len(stops) {
		g.next = &w.stops[stops[position]]
		g.to, g.tail, g.direct = g.next.site, g.next.tailIn, g.next.approach
	} else {
		g.next, g.to, g.tail = nil, w.home(w.vehicle), 0
		g.direct = travel(w.kind, g.from, g.to)
	}
	g.position, g.room = int32(position), w.request.room(w.state, weight, volume)
	if g.room < w.least {
		return
	}
	g.fitsSingle = w.single == none || w.request.fitsSingle(weight, volume)
	g.strain = 0
	if len(stops) > 0 {
		g.strain = w.tariff.strain(g.depart + g.direct + g.tail)
	}
}

// onward is a rider's whole cost if it goes straight to the end of the gap.
func (w *sweeper) onward(r *rider) float64 {
	minutes := travel(w.kind, r.site, w.gap.to)
	return r.cost + w.work*minutes + w.tariff.strain(r.depart+minutes+w.gap.tail)
}

// carry takes cargo that was loaded earlier into the gap. Its delay so far is paid for.
func (w *sweeper) carry(r rider) {
	r.units = fewer(r.units, w.gap.room)
	r.cost -= w.work*w.direct + w.tariff.strain(r.depart+w.direct+w.gap.tail)
	w.riders = append(w.riders, r)
}

// loadAtStop adds the cargo to the stop that the gap starts from.
func (w *sweeper) loadAtStop(id int32) {
	at := &w.stops[id]
	index := w.sourceAt[at.site]
	if index == none || at.atPort && w.clashes(w.state, id, 1) {
		return
	}
	already := 0.0 // a collection waits for all that it takes of a cargo
	if at.atPort {
		already = w.spanAt(id, w.items[0].cargo)
	}
	r := rider{load: at.position, site: at.site, depart: at.arrive + at.work}
	w.board(r, w.chainFinder.from[index], at.depart, already, at.depart, at.tailOut)
}

func (w *sweeper) loadAtNewStops() {
	leaves, tail := math.Inf(1), 0.0
	if w.next != nil {
		leaves, tail = w.next.arrive, w.next.tailIn
	}
	for _, src := range w.chainFinder.from {
		if src.closed || src.site == w.gap.from || src.site == w.single && !w.gap.fitsSingle {
			continue
		}
		minutes := w.kind.Times.At(int(w.gap.from), int(src.site))
		r := rider{load: w.position, newLoad: true, site: src.site, depart: w.gap.depart + minutes, cost: w.work * minutes}
		w.board(r, src, 0, 0, leaves, tail)
	}
}

// board adds the rider for the cheapest of a source's labels. The stop ends no sooner than
// earliest, and leaves and tail say where it stands in the plan as it is.
func (w *sweeper) board(r rider, src source, earliest, already, leaves, tail float64) {
	start, cost := r.depart, r.cost-w.work*w.direct-w.gap.strain
	best, bound := rider{}, w.best.key
	for i := src.first; i <= src.last; i++ {
		l := &w.labels[i]
		r.label, r.units = i, fewer(l.units, w.gap.room)
		handling := r.units * w.perUnit
		r.cost = cost + l.cost + w.work*handling
		r.depart = longer(longer(start+handling, earliest), longer(l.ready, l.arrive+already+handling))
		onward := w.onward(&r)
		if onward > math.MaxFloat64 && r.depart <= math.MaxFloat64 {
			onward = l.cost // there may be a way on by the unloading site
		}
		if onward < bound*r.units && !w.uses(l, w.vehicle) && (!w.safe || leaves > l.after || tail < l.before) {
			best, bound = r, onward/r.units
		}
	}
	if best.units > 0 {
		w.riders = append(w.riders, best)
	}
}

func (w *sweeper) unloadAtNewStops() {
	if len(w.riders) == 0 {
		return
	}
	for i := range w.chainFinder.to {
		t := &w.chainFinder.to[i]
		if t.closed || t.site == w.gap.to || t.site == w.single && !w.gap.fitsSingle {
			continue
		}
		onward := travel(w.kind, t.site, w.gap.to)
		for j := range w.riders {
			r := &w.riders[j]
			if r.site == t.site || w.gap.room < w.shuttle && r.newLoad && r.load == w.position {
				continue
			}
			minutes, units := w.kind.Times.At(int(r.site), int(t.site)), fewer(r.units, t.units)
			handling, arrive := units*w.perUnit, r.depart+minutes
			cost := r.cost + w.work*(minutes+handling+onward) + w.tariff.strain(arrive+handling+onward+w.gap.tail)
			if cost < w.best.key*units {
				w.offer(r, t, true, units, cost, arrive, arrive+handling)
			}
		}
	}
}

// passStop tries unloading at the stop that ends the gap, and returns the cheapest rider to go past it.
func (w *sweeper) passStop(id int32) rider {
	var best rider
	at, bound, index := w.next, w.best.key, w.targetAt[w.next.site]
	for i := range w.riders {
		r := &w.riders[i]
		if r.site == at.site && r.newLoad && r.load == w.position {
			continue
		}
		minutes := w.kind.Times.At(int(r.site), int(at.site))
		arrive, cost := r.depart+minutes, r.cost+w.work*minutes
		if index != none {
			w.unloadAtStop(r, &w.chainFinder.to[index], id, arrive, cost)
		}
		if cost += w.tariff.strain(arrive + at.tailIn); cost < bound*r.units {
			best, bound = *r, cost/r.units
			best.site, best.cost, best.depart = at.site, cost, longer(arrive+at.work, at.depart)
		}
	}
	return best
}

func (w *sweeper) unloadAtStop(r *rider, t *target, id int32, arrive, cost float64) {
	at, units := w.next, fewer(r.units, t.units)
	if at.atPort && (w.labels[r.label].site == at.site || w.clashes(w.state, id, -1)) {
		return
	}
	handling := units * w.perUnit
	cost += w.work*handling + w.tariff.strain(arrive+longer(at.tailIn, at.work+handling+at.tailOut))
	if cost < w.best.key*units {
		w.offer(r, t, false, units, cost, arrive, arrive+handling+w.spanAt(id, w.items[0].cargo))
	}
}

// offer keeps a leg if it makes the best chain so far, or the best label of its port and time.
func (w *sweeper) offer(r *rider, t *target, newStop bool, units, cost, arrive, ready float64) {
	from := &w.labels[r.label]
	kept, key := &w.best, cost/units
	if !t.goal {
		bucket := int(fewer(ready*w.perMinute*timeBuckets, timeBuckets-1))
		kept, key = &w.offers[int(w.portSlot[t.site])*timeBuckets+bucket], (cost+w.lateCost*ready)/units
	} else if w.request.tail > 0 {
		key += w.tariff.strain(ready+w.request.tail) / units
	}
	if key >= kept.key || from.site == t.site {
		return
	}
	*kept = label{
		site: t.site, parent: r.label, units: units, cost: cost, key: key, arrive: arrive, ready: ready,
		leg:   placement{w.vehicle, r.load, w.position, r.newLoad, newStop},
		after: from.after, before: from.before,
	}
	if w.position > 0 {
		last := &w.stops[w.routes[w.vehicle].stops[w.position-1]]
		kept.after, kept.before = longer(from.after, last.depart), fewer(from.before, last.tailOut)
	}
}
