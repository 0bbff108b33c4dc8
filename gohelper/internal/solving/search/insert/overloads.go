package insert

import (
	"math"

	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
)

const (
	exchangeNodes = 20  // take the place of joinNodes, since a trip is tried only beside them and on its long ways
	longWay       = 3.0 // in ways between neighbours
)

// peak is the most that a trip carries until it gets to a position, and from there on.
type peak struct{ before, after instance.Bulk }

// overloadCost prices what a stop before a position adds to the overload of an opening's trip.
// The first cargo of a single visit pays for all of it.
func (j *joiner) overloadCost(o *opening, position int, detour float64) float64 {
	q := &j.q
	if q.visit != none {
		return 0
	}
	if detour > j.leastCost+j.in.Spacing {
		return math.Inf(1) // not worth the peaks
	}
	deliveries, pickups := q.deliveries, q.pickups
	switch {
	case q.single:
	case q.pickup:
		pickups = q.unit.Times(o.units)
	default:
		deliveries = q.unit.Times(o.units)
	}
	if o.peaks == nil {
		o.peaks = j.findPeaks(o.trip)
	}
	at, fleet := &o.peaks[position], j.in.FleetFor(j.d.Trip(o.trip).Vehicle)
	most := at.before.Plus(deliveries).Max(at.after.Plus(pickups))
	if most.Exceeds(fleet.Capacity()) {
		return math.Inf(1)
	}
	cost := j.in.OverloadPrice * (fleet.OverloadOf(most) - fleet.OverloadOf(at.before.Max(at.after)))
	j.leastCost = min(j.leastCost, detour+cost)
	return cost
}

// findPeaks returns those of a trip, by position.
func (j *joiner) findPeaks(trip int32) []peak {
	first := len(j.peaks)
	j.peaks = append(j.peaks, peak{})
	var load, most instance.Bulk
	for _, id := range j.d.Trip(trip).Stops {
		load = load.Plus(j.d.Stop(id).Bulk)
		most = most.Max(load)
		j.peaks = append(j.peaks, peak{most, load})
	}
	peaks := j.peaks[first:]
	for i := len(peaks) - 2; i >= 0; i-- {
		peaks[i].after = peaks[i].after.Max(peaks[i+1].after)
	}
	return peaks
}

// isExchangeTrip reports whether a trip has a base at either end and no other, and the request is for a single visit.
func (j *joiner) isExchangeTrip(t *draft.Trip) bool {
	hasEnds := t.Bases == 2 && !j.d.AtNode(t.Stops[0]) && !j.d.AtNode(t.Stops[len(t.Stops)-1])
	return hasEnds && j.q.single && !j.in.KeepsApart
}

// tryExchangeTrip tries only the long ways of a trip, and later the places beside the request's neighbours.
// Since overloads are allowed, those seldom lack room.
func (j *joiner) tryExchangeTrip(id int32) {
	d, q := j.d, &j.q
	t := d.Trip(id)
	o := opening{trip: id, base: t.Stops[0], visit: none, units: q.units, detour: math.Inf(1)}
	if q.pickup {
		o.base = t.Stops[len(t.Stops)-1]
	}
	if !q.mayServe(j.in.FleetOf[t.Vehicle]) || j.unitsVia(o.base) < q.units {
		return
	}
	d.Spend(len(t.Stops) / 4)
	long := longWay * j.in.Spacing
	for position := 1; position < len(t.Stops); position++ {
		if d.Stop(t.Stops[position]).Approach.Minutes > long {
			j.tryPositions(&o, position, position+1)
		}
	}
	j.long = append(j.long, o)
}

// fetchTimes reads the times from the request's point in order. That brings them into the cache much sooner than to ask
// for them here and there, unless they are very many.
func (j *joiner) fetchTimes() {
	const perCacheLine, mostSites = 8, 2500
	if len(j.in.Sites) > mostSites {
		return
	}
	times, from := j.in.Fleets[0].Kind.Times, int(j.in.Points[j.q.point].Site)
	sum := 0.0
	for to := 0; to < len(j.in.Sites); to += perCacheLine {
		sum += times.At(from, to)
	}
	j.fetched = sum
}
