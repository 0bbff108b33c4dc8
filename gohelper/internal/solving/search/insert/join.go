package insert

import (
	"math"
	"sort"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/judge"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	joinNodes     = 10 // whose trips are tried, unless none has room
	touchedTrips  = 10
	blinkInterval = 30
	// MostVisits is how many of one node's stops a move looks at, and LongTrip from how many stops it looks only at a part of a trip.
	MostVisits, LongTrip = 6, 40
)

// joiner finds the cheapest trip for a request among those that call at a base with cargo or room to spare anyway.
// That takes one leg and one new stop at most, and is what nearly all insertions come to in a large plan.
type joiner struct {
	*workbench
	best  opening
	long  []opening // in trips that are tried only at their ends, and beside the request's neighbours
	tried quick.Set // by trip
	// blink counts down to the next place that is overlooked on purpose.
	blink int

	onward []float64 // scratch: the times from the request's point to the stops of a trip
	mixes  []problem.Mix
	// line is that of the trip lineOf, which may be none.
	line   draft.Timeline
	lineOf int32
}

// opening is a place for a request in a trip.
type opening struct {
	trip, base    int32
	position      int // of a new stop
	visit         int32
	units, detour float64
	inTime        float64 // the units that there is time for, where it can run out
	late          float64 // the cost of the lateness and the waiting that it adds
	toll          float64 // the price of the metres that it adds
	key           float64 // cost per unit
	// Where the trip goes to a larger vehicle: that one, and what the change costs.
	isUpgraded bool
	taker      int32
	upgrade    float64
}

// find looks at the trips of the nodes nearby, and at those that the move has touched, which have room.
func (j *joiner) find(since *draft.Mark, upgrades bool) bool {
	d, q := j.d, &j.q
	j.best.key, j.long = math.Inf(1), j.long[:0]
	j.lineOf = none
	d.Spend(joinNodes / 2)
	j.tried.Reset(d.TripSlots())
	if q.visit != none {
		j.tryMixedTrip(d.Stop(q.visit).Trip)
		return quick.IsFinite(j.best.key)
	}
	for i, node := range j.in.Neighbours[q.point] {
		if i > joinNodes && j.isContent() {
			break
		}
		for _, id := range j.random.Some(d.Visits(node), MostVisits) {
			j.tryBeside(id)
		}
	}
	for _, touched := range quick.Last(d.TripsSince(since), touchedTrips) {
		if d.Trip(touched.ID).Vehicle != none && j.tried.Add(touched.ID) {
			j.tryTrip(touched.ID, false)
		}
	}
	for k := range j.long {
		j.offer(&j.long[k])
	}
	if upgrades {
		j.tryUpgrades()
	}
	return quick.IsFinite(j.best.key)
}

// isContent reports whether the search may end: it has a place, and that keeps a deadline which can be kept.
func (j *joiner) isContent() bool {
	if !quick.IsFinite(j.best.key) {
		return len(j.long) > 0
	}
	return j.best.late <= j.best.detour || !j.q.hasWindow
}

// isFree reports whether all of the request joins stops that are made anyway, and waits for no other vehicle.
// No chain can do better.
func (j *joiner) isFree() bool {
	return j.q.visit != none && j.best.units == j.q.units && len(j.in.Ports) == 0
}

func (j *joiner) tryBeside(id int32) {
	at := j.d.Stop(id)
	if j.tried.Add(at.Trip) {
		j.tryTrip(at.Trip, at.Point == j.q.point)
	}
	for k := range j.long {
		if o := &j.long[k]; o.trip == at.Trip {
			position := j.d.PositionOf(id)
			j.tryPositions(o, position, position+2)
		}
	}
}

// apply makes the best opening's stop, and has the trip carry the request.
func (j *joiner) apply() {
	d, o := j.d, j.best
	if o.isUpgraded {
		d.GiveTrip(o.trip, o.taker, j.random.Float64())
	}
	if o.visit == none {
		o.visit = d.AddStop(o.trip, o.position, j.q.point)
	}
	if d.AtPort(o.base) && j.q.via == none {
		e, h := j.q.endAt(d.Stop(o.base).Point, o.units), d.Handover(o.base)
		ready := e.ready + instance.Instant
		d.SetHandover(o.base, draft.Handover{Moment: quick.Max(h.Moment, ready), Ready: quick.Max(h.Ready, ready), Tail: quick.Max(h.Tail, e.tail)})
	}
	if j.q.pickup {
		j.q.carry(o.visit, o.base, o.units)
	} else {
		j.q.carry(o.base, o.visit, o.units)
	}
}

// unitsVia returns how many units a stop can take the request's cargo from, or to.
func (j *joiner) unitsVia(base int32) float64 {
	at := j.d.Stop(base)
	if j.in.IsNode(at.Point) || at.Loads() == j.q.pickup {
		return 0
	}
	return j.q.spareAt(at.Point)
}

// tryTrip has a short cut for a trip with one base: its load only falls, or only rises, so room at the base is room anywhere.
func (j *joiner) tryTrip(id int32, visits bool) {
	q, t := &j.q, j.d.Trip(id)
	j.d.Spend(1)
	if t.Bases > 1 || visits || j.in.KeepsApart {
		j.tryMixedTrip(id)
		return
	}
	free := j.in.FleetFor(t.Vehicle).Capacity().Less(t.Bulk)
	if q.least*q.unit.Weight > free.Weight+instance.Overload || !q.fitsWhole(free) || !q.mayServe(j.in.FleetOf[t.Vehicle]) || !j.in.IsNode(q.point) {
		return
	}
	o, from, to := j.openingIn(id)
	o.units = quick.Min(q.room(free), j.unitsVia(o.base))
	switch {
	case o.units < q.least:
	case q.hasWindow:
		j.tryInWindow(&o, from, to)
		j.offer(&o)
	case len(t.Stops) <= LongTrip:
		j.tryPositions(&o, from, to)
		j.offer(&o)
	default:
		j.tryPositions(&o, from, from+1)
		j.tryPositions(&o, to-1, to)
		j.long = append(j.long, o)
	}
}

// openingIn returns one that has no place yet in a trip with one base, and the positions [from, to) that it may have.
func (j *joiner) openingIn(trip int32) (o opening, from, to int) {
	stops := j.d.Trip(trip).Stops
	o = opening{trip: trip, base: stops[0], visit: none, detour: math.Inf(1)}
	if j.q.pickup {
		o.base = stops[len(stops)-1]
		return o, 0, len(stops)
	}
	return o, 1, len(stops) + 1
}

// tryInWindow tries those of the positions [from, to) that the vehicle passes while the request's point is open and not yet due.
func (j *joiner) tryInWindow(o *opening, from, to int) {
	line := j.timeline(o.trip)
	opens, due := j.in.Opens(j.q.point), j.q.due()
	first := from + sort.Search(to-1-from, func(i int) bool { return line.Leaves(from+i+1) > opens })
	end := first + 1 + sort.Search(to-1-first, func(i int) bool { return line.Leaves(first+1+i) > due })
	j.tryPositions(o, max(first-1, from), end)
}

// tryPositions moves an opening to whichever of the positions [from, to) adds less travel and lateness.
func (j *joiner) tryPositions(o *opening, from, to int) {
	d, point := j.d, j.q.point
	t := d.Trip(o.trip)
	fleet := j.in.FleetFor(t.Vehicle)
	d.Spend(1 + (to-from)/4)
	work := 1.0 // what a minute of travel costs beside one of lateness
	if j.pricing.IgnoresLengths {
		work = j.pricing.Work
	} else if j.in.IsPriced {
		work = fleet.Tariff.PerMinute + judge.FreeEffort
	}
	// Cache misses are what limits the search in a large plan. In a loop without decisions they overlap.
	j.onward = j.onward[:0]
	for _, id := range t.Stops[from:min(to, len(t.Stops))] {
		j.onward = append(j.onward, fleet.Travel(point, d.Stop(id).Point))
	}
	here := d.Origin(t.Vehicle, d.StopBefore(o.trip, from))
	approach := fleet.Toward(here, point)
	for position := from; position < to; position++ {
		var direct, onward float64
		if position < len(t.Stops) {
			at := d.Stop(t.Stops[position])
			here, direct = at.Point, at.Approach.Minutes
			onward = j.onward[position-from]
		} else {
			here, direct = d.Destination(t.Vehicle, d.StopFrom(o.trip, position))
			onward = fleet.Travel(point, here)
		}
		if detour := approach + onward - direct; work*detour < o.placeCost(work) && !j.blinks() {
			j.tryPosition(o, position, approach, detour, work)
		}
		if position+1 < to {
			approach = fleet.Toward(here, point)
		}
	}
}

func (j *joiner) tryPosition(o *opening, position int, approach, detour, work float64) {
	inTime := o.units
	if j.in.HasEnds {
		if inTime = j.unitsInTime(o, position, approach, detour); inTime < j.q.least {
			return
		}
	}
	late, toll := j.lateCost(o, position, approach, detour), 0.0
	if j.in.IsPriced {
		toll = j.tollOf(o.trip, position)
	}
	if work*detour+late+toll < o.placeCost(work) {
		o.detour, o.late = detour, late
		o.toll = toll
		o.position, o.inTime = position, inTime
	}
}

// placeCost is what tells the places in one trip apart, given what a minute costs.
func (o *opening) placeCost(work float64) float64 {
	return work*o.detour + o.late + o.toll
}

// tollOf returns the price of the metres that a new stop adds to a trip.
func (j *joiner) tollOf(trip int32, position int) float64 {
	d, point := j.d, j.q.point
	vehicle := d.Trip(trip).Vehicle
	fleet := j.in.FleetFor(vehicle)
	if fleet.Tariff.PerMetre == 0 {
		return 0
	}
	from := d.Origin(vehicle, d.StopBefore(trip, position))
	to, _ := d.Destination(vehicle, d.StopFrom(trip, position))
	return fleet.Tariff.PerMetre * quick.Max(fleet.Metres(from, point)+fleet.Metres(point, to)-fleet.Metres(from, to), 0)
}

// timeline returns that of a trip.
func (j *joiner) timeline(trip int32) *draft.Timeline {
	if j.lineOf != trip {
		j.line, j.lineOf = j.d.Timeline(trip), trip
	}
	return &j.line
}

// lateCost prices serving the request before a position of an opening's trip, some minutes on from the stop before.
func (j *joiner) lateCost(o *opening, position int, approach, detour float64) float64 {
	cost := j.rideCost(o, position, approach, detour)
	if !j.in.HasTimeWindows() {
		return cost
	}
	d, q := j.d, &j.q
	line := j.timeline(o.trip)
	vehicle := d.Trip(o.trip).Vehicle
	handling := o.units * q.perUnit(vehicle)
	leaves, onward := line.Leaves(position), line.Onward(position)
	wait := quick.Max(j.in.FleetFor(vehicle).Release(q.point)-leaves-approach, 0)
	delay := detour + 2*handling
	// Only the part of the wait that later waits do not take up makes the route longer.
	r := d.Route(vehicle)
	if !j.pricing.IgnoresLengths {
		cost += quick.Min(wait, quick.Max(leaves+wait+onward.Minutes-r.Minutes-r.Waiting, 0))
	}
	if !j.in.HasDeadlines() {
		return cost
	}
	if j.in.Warps {
		delay -= quick.Max(leaves+approach+wait+handling-q.due(), 0) // its own lateness is not passed on
	}
	minutes := onward.Slack.Lateness(leaves+delay+wait) - onward.Slack.Lateness(leaves)
	minutes += o.units * q.latenessAt(q.point, leaves+approach+wait+handling)
	if q.pickup {
		ends := line.Leaves(len(d.Trip(o.trip).Stops))
		minutes += o.units * q.latenessAt(d.Stop(o.base).Point, ends+delay+wait)
	}
	return cost + j.pricing.Lateness*minutes
}

func (j *joiner) blinks() bool {
	j.blink--
	if j.blink >= 0 {
		return false
	}
	j.blink = j.random.IntN(2 * blinkInterval)
	return true
}

func (j *joiner) offer(o *opening) {
	if !quick.IsFinite(o.detour) {
		return
	}
	d := j.d
	o.units = quick.Min(o.units, o.inTime)
	vehicle := d.Trip(o.trip).Vehicle
	r, rate := d.Route(vehicle), j.rateOf(vehicle)
	minutes, path := o.detour+2*o.units*j.q.perUnit(vehicle), r.Minutes+r.Waiting
	cost := o.late + o.upgrade + j.marginFor(vehicle) + rate.work*minutes - rate.penalty(path)
	if t := rate.tariff; t != nil && o.toll > 0 {
		cost += o.toll - (t.PerBusyMinute-t.PerMinute)*o.detour // in the place of the usual metres
	}
	o.key = (cost + rate.penalty(path+minutes)) / o.units
	if o.key < j.best.key && d.AtPort(o.base) {
		e, h := j.q.endAt(d.Stop(o.base).Point, o.units), d.Handover(o.base)
		via := e.ready + h.Tail
		if j.q.pickup {
			via = h.Moment + e.tail
		}
		o.key = (cost + rate.penalty(quick.Max(path, via)+minutes)) / o.units
	}
	if o.key < j.best.key {
		j.best = *o
	}
}
