package search

import "math"

// joiner finds the cheapest trip for a request among those that call at a store or port with cargo or room to spare
// anyway. That takes one leg and one new stop at most, and is what nearly all insertions come to in a large plan.
type joiner struct {
	s       *state
	q       *request
	pricing *pricing
	roster  *roster // nil unless the plan is dated
	best    opening
	long    []opening // in trips that are tried only at their ends, and beside the request's neighbours
	tried   stamps    // by trip
	// blink counts down to the next place that is overlooked on purpose.
	blink  int
	onward []float64 // scratch: the times from the request's site to the stops of a trip
}

// opening is a place for a request in a trip.
type opening struct {
	trip, base    int32
	position      int // of a new stop
	visit         int32
	units, detour float64
	late          float64 // the cost of the lateness that it adds
	key           float64 // cost per unit
}

// find looks at the trips of the nodes nearby, and at those that the move has touched, which have room.
func (j *joiner) find(since *mark) bool {
	s, q := j.s, j.q
	j.best.key, j.long, s.work = math.Inf(1), j.long[:0], s.work+joinNodes/2
	j.tried.reset(len(s.trips))
	if q.visit != none {
		j.tryMixedTrip(s.stops[q.visit].trip)
		return j.best.key <= math.MaxFloat64
	}
	for i, node := range s.m.neighbours[q.site] {
		if i > joinNodes && (j.best.key <= math.MaxFloat64 || len(j.long) > 0) {
			break
		}
		for _, id := range someOf(s.visits[node], mostVisits, j.pricing.random) {
			trip := s.stops[id].trip
			if j.tried.first(trip) {
				j.tryTrip(trip, node == q.site)
			}
			for k := range j.long {
				if o := &j.long[k]; o.trip == trip {
					position := s.positionOf(id)
					j.tryPositions(o, position, position+2)
				}
			}
		}
	}
	for _, touched := range lastOf(s.journal.trips[since.trips:], touchedTrips) {
		if s.trips[touched.id].vehicle != none && j.tried.first(touched.id) {
			j.tryTrip(touched.id, false)
		}
	}
	for k := range j.long {
		j.offer(&j.long[k])
	}
	return j.best.key <= math.MaxFloat64
}

// apply makes the best opening's stop, and has the trip carry the request.
func (j *joiner) apply() {
	o := &j.best
	if o.visit == none {
		o.visit = j.s.addStop(o.trip, o.position, j.q.site)
	}
	if site := j.s.stops[o.base].site; j.s.m.isPort(site) && j.q.via == none {
		e, h := j.q.endAt(site, o.units), j.s.handovers[o.base]
		j.s.setHandover(o.base, handover{larger(h.moment, e.ready+instant), larger(h.ready, e.ready+instant), larger(h.tail, e.tail)})
	}
	if j.q.pickup {
		j.q.carry(o.visit, o.base, o.units)
	} else {
		j.q.carry(o.base, o.visit, o.units)
	}
}

// unitsVia returns how many units a stop can take the request's cargo from, or to.
func (j *joiner) unitsVia(base int32) float64 {
	at := &j.s.stops[base]
	if j.s.m.isNode(at.site) || at.loads() == j.q.pickup {
		return 0
	}
	return j.q.spareAt(at.site)
}

// tryTrip has a short cut for a trip with one base: its load only falls, or only rises, so room at the base is room anywhere.
func (j *joiner) tryTrip(id int32, visits bool) {
	s, q, t := j.s, j.q, &j.s.trips[id]
	if s.work++; t.bases > 1 || visits {
		j.tryMixedTrip(id)
		return
	}
	fleet := s.m.fleetOf[t.vehicle]
	weight, volume := s.m.fleets[fleet].kind.MaxWeight-t.weight, s.m.fleets[fleet].kind.MaxVolume-t.volume
	if q.least*q.unit.weight > weight+overload || !q.fitsWhole(weight, volume) || !q.mayServe(fleet) || !s.m.isNode(q.site) {
		return
	}
	o, from, to := opening{trip: id, base: t.stops[0], visit: none, detour: math.Inf(1)}, 1, len(t.stops)+1
	if q.pickup {
		o.base, from, to = t.stops[len(t.stops)-1], 0, len(t.stops)
	}
	if o.units = smaller(q.room(weight, volume), j.unitsVia(o.base)); o.units < q.least {
		return
	}
	if len(t.stops) <= longTrip {
		j.tryPositions(&o, from, to)
		j.offer(&o)
		return
	}
	j.tryPositions(&o, from, from+1)
	j.tryPositions(&o, to-1, to)
	j.long = append(j.long, o)
}

// tryMixedTrip goes along a trip from the end that the request's cargo comes from or goes to, and keeps the room
// that there is all the way from the last base that will do.
func (j *joiner) tryMixedTrip(id int32) {
	s, q, t := j.s, j.q, &j.s.trips[id]
	if !q.mayServe(s.m.fleetOf[t.vehicle]) {
		return
	}
	s.work += len(t.stops)
	kind := s.m.kindOf(t.vehicle)
	o, free := opening{trip: id, base: none, visit: none, detour: math.Inf(1)}, bulk{kind.MaxWeight, kind.MaxVolume}
	i, step := 0, 1
	if q.pickup {
		i, step = len(t.stops)-1, -1
	}
	for ; i >= 0 && i < len(t.stops); i += step {
		at, base, units := &s.stops[t.stops[i]], o.base, o.units
		if at.site == q.site && units >= q.least && (at.loads() == q.pickup || s.m.isNode(q.site)) {
			merged := opening{trip: id, base: base, visit: t.stops[i], units: units}
			merged.late = j.lateCost(&merged, i+1, 0, 0)
			j.offer(&merged)
		}
		free.weight, free.volume = free.weight-float64(step)*at.weight, free.volume-float64(step)*at.volume
		if spare := j.unitsVia(t.stops[i]); spare >= q.least && spare >= units {
			base, units = t.stops[i], spare
		}
		if units >= q.least {
			units = smaller(units, q.room(free.weight, free.volume))
		}
		if base != o.base || units != o.units {
			j.offer(&o)
			o.base, o.units, o.detour, o.late = base, units, math.Inf(1), 0
		}
		if position := i + max(step, 0); units >= q.least && q.visit == none && q.fitsWhole(free.weight, free.volume) && s.m.isNode(q.site) {
			j.tryPositions(&o, position, position+1)
		}
	}
	j.offer(&o)
}

// tryPositions moves an opening to whichever of the positions [from, to) adds less travel and lateness.
func (j *joiner) tryPositions(o *opening, from, to int) {
	s, site, t := j.s, j.q.site, &j.s.trips[o.trip]
	fleet := s.m.fleetFor(t.vehicle)
	s.work += 1 + (to-from)/4
	// Cache misses are what limits the search in a large plan. In a loop without decisions they overlap.
	j.onward = j.onward[:0]
	for _, id := range t.stops[from:min(to, len(t.stops))] {
		j.onward = append(j.onward, fleet.kind.Times.At(int(site), int(s.stops[id].site)))
	}
	here := s.origin(t.vehicle, s.stopBefore(o.trip, from))
	approach := fleet.toward(here, site)
	for position := from; position < to; position++ {
		var direct, onward float64
		if position < len(t.stops) {
			at := &s.stops[t.stops[position]]
			here, direct, onward = at.site, at.approach.minutes, j.onward[position-from]
		} else {
			here, direct = s.destination(t.vehicle, s.stopFrom(o.trip, position))
			onward = travel(fleet.kind, site, here)
		}
		if detour := approach + onward - direct; detour < o.detour+o.late && !j.blinks() {
			late := 0.0
			if s.m.urges != nil {
				late = j.lateCost(o, position, approach, detour)
			}
			if detour+late < o.detour+o.late {
				o.detour, o.late, o.position = detour, late, position
			}
		}
		if approach = onward; !fleet.symmetric && position+1 < to {
			approach = fleet.toward(here, site)
		}
	}
}

// lateCost prices serving the request before a position of an opening's trip, some minutes on from the stop before.
func (j *joiner) lateCost(o *opening, position int, approach, detour float64) float64 {
	s, q := j.s, j.q
	if s.m.urges == nil {
		return 0
	}
	handling := o.units * q.handling[s.m.Vehicles[s.trips[o.trip].vehicle].Type]
	leaves, onward := s.pressureAt(o.trip, position)
	delay := detour + 2*handling
	minutes := onward.lateness(leaves+delay) - onward.lateness(leaves) + o.units*q.latenessAt(q.site, leaves+approach+handling)
	if q.pickup {
		ends, _ := s.setsOut(s.trips[o.trip].vehicle, s.rankOf(o.trip)+1)
		minutes += o.units * q.latenessAt(s.stops[o.base].site, ends+delay)
	}
	return j.pricing.hurry * minutes
}

func (j *joiner) blinks() bool {
	if j.blink--; j.blink >= 0 {
		return false
	}
	j.blink = j.pricing.random.IntN(2 * blinkInterval)
	return true
}

func (j *joiner) offer(o *opening) {
	if o.detour > math.MaxFloat64 {
		return
	}
	vehicle := j.s.trips[o.trip].vehicle
	r, rate := &j.s.routes[vehicle], j.pricing.rate(j.s.m.fleetOf[vehicle])
	minutes, path := o.detour+2*o.units*j.q.handling[j.s.m.Vehicles[vehicle].Type], r.minutes+r.waiting
	cost := o.late + j.pricing.loyalty*j.roster.toll(vehicle) + rate.work*minutes - rate.penalty(path)
	if o.key = (cost + rate.penalty(path+minutes)) / o.units; o.key >= j.best.key {
		return
	}
	if site := j.s.stops[o.base].site; j.s.m.isPort(site) {
		e, h := j.q.endAt(site, o.units), j.s.handovers[o.base]
		via := e.ready + h.tail
		if j.q.pickup {
			via = h.moment + e.tail
		}
		if o.key = (cost + rate.penalty(larger(path, via)+minutes)) / o.units; o.key >= j.best.key {
			return
		}
	}
	j.best = *o
}
