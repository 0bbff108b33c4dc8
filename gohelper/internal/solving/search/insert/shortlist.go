package insert

import (
	"math"
	"sort"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	chainNodes  = 10 // whose trips are tried
	feederTrips = 4  // at each port
	smallFleet  = 3  // is tried in full
	shortTrip   = 8  // stops
	// The most stops of a route that is tried whole, where handovers overlap and where they do not.
	wholeExactRoute, wholeRoute = 60, 24
	// ChainVisits and PortVisits are how many of the stops at a node and at a port are looked at.
	ChainVisits, PortVisits = 3, 64
)

// shortlist is the parts of routes that are worth trying for a request: all of a short route, and a few trips of a long one.
type shortlist struct {
	*workbench
	scope Scope
	// wandering also lists a few places at random.
	wandering bool

	byFleet                             [][]stretch
	gaps                                []gap
	ports                               []int32
	mixes                               []problem.Mix
	completed, vehicles, trips, feeders quick.Set
}

// Scope is how much a shortlist holds.
type Scope int

// The scopes.
const (
	NewTrips   Scope = iota // a few places between trips
	Likely                  // the trips near the request
	everywhere              // those, and every vehicle
	ownTrips                // the end of each fleet's least busy route
)

// stretch is the trips of ranks [from, to) of a route.
type stretch struct {
	vehicle  int32
	from, to int
	// Its gaps are the shortlist's [firstGap, endGap). There are none until they are first needed.
	firstGap, endGap int
}

// gap is the way from one stop of a route to the next.
type gap struct {
	previous, next int32 // stops, or none at the route's ends
	from, to       int32 // points; to is none at the end of an open route
	depart         float64
	direct         float64 // travel time
	tail           float64 // the longest path from the arrival at its end
	free           instance.Bulk
	room           float64     // in the request's units
	slack          draft.Slack // of the arrival at its end
	cutoff         float64     // of that arrival, where time can run out
}

// draw lists the trips that call near the request's point, those that the move has touched, and those that feed them.
func (l *shortlist) draw(since *draft.Mark, legs int) {
	d := l.d
	for f := range l.byFleet {
		l.byFleet[f] = l.byFleet[f][:0]
	}
	l.gaps, l.ports = l.gaps[:0], l.ports[:0]
	l.completed.Reset(len(l.byFleet))
	l.vehicles.Reset(len(l.in.Vehicles))
	l.trips.Reset(d.TripSlots())
	l.feeders.Reset(len(l.in.Points))
	switch l.scope {
	case ownTrips:
	case NewTrips:
		for _, touched := range quick.Last(d.TripsSince(since), 2) {
			if vehicle := d.Trip(touched.ID).Vehicle; vehicle != none && (d.Route(vehicle).PortStops > 0 || l.in.Timed) && l.q.via == none {
				l.add(vehicle, d.RankOf(touched.ID), d.RankOf(touched.ID))
			}
		}
	default:
		l.drawLikely(since, legs)
	}
}

func (l *shortlist) drawLikely(since *draft.Mark, legs int) {
	d := l.d
	if l.in.IsPort(l.q.point) {
		l.notePort(l.q.point)
		legs++
	} else {
		near := l.in.Neighbours[l.q.point]
		for _, node := range near[:min(len(near), chainNodes+1)] {
			for _, id := range l.random.Some(d.Visits(node), ChainVisits) {
				l.addTrip(d.Stop(id).Trip)
			}
		}
	}
	for _, touched := range quick.Last(d.TripsSince(since), touchedTrips) {
		if d.Trip(touched.ID).Vehicle != none {
			l.addTrip(touched.ID)
		}
	}
	for done := 0; legs > 1; legs-- {
		for _, port := range l.ports[done:] {
			l.addFeeders(port)
			done++
		}
	}
}

// addFeeders lists a few trips that have room, and bring the request's cargo to a port or take it on from there.
func (l *shortlist) addFeeders(port int32) {
	visits := l.d.Visits(port)
	if len(visits) == 0 {
		return
	}
	left, first := feederTrips, l.random.IntN(len(visits))+1
	for i := 0; i < min(len(visits), PortVisits) && left > 0; i++ {
		if stop := l.d.Stop(visits[(first+i)%len(visits)]); stop.Loads() == l.q.pickup && l.mayHaveRoom(stop.Trip) {
			l.addTrip(stop.Trip)
			left--
		}
	}
}

func (l *shortlist) mayHaveRoom(id int32) bool {
	t := l.d.Trip(id)
	return l.q.perUnit(t.Vehicle) >= 0 && (t.Bases > 2 || l.q.room(l.in.FleetFor(t.Vehicle).Capacity().Less(t.Bulk)) >= l.q.least)
}

func (l *shortlist) notePort(port int32) {
	if l.feeders.Add(port) {
		l.ports = append(l.ports, port)
	}
}

func (l *shortlist) addTrip(id int32) {
	t := l.d.Trip(id)
	if l.q.perUnit(t.Vehicle) < 0 || !l.trips.Add(id) {
		return
	}
	for i, left := 0, t.PortStops; left > 0; i++ {
		if at := l.d.Stop(t.Stops[i]); l.in.IsPort(at.Point) {
			left--
			if at.Loads() != l.q.pickup {
				l.notePort(at.Point)
			}
		}
	}
	rank := l.d.RankOf(id)
	l.add(t.Vehicle, rank, rank+1)
}

// add lists some trips of a route, with those beside them while that is not much more.
func (l *shortlist) add(vehicle int32, from, to int) {
	route := l.d.Route(vehicle)
	isShort := func(rank int) bool {
		return rank >= 0 && rank < len(route.Trips) && len(l.d.Trip(route.Trips[rank]).Stops) <= shortTrip
	}
	switch {
	case l.scope == NewTrips || l.scope == ownTrips:
	case route.Stops <= wholeRoute || l.d.Overlaps() && route.Stops <= wholeExactRoute:
		if !l.vehicles.Add(vehicle) {
			return
		}
		from, to = 0, len(route.Trips)
	default:
		from, to = from-quick.Count(isShort(from-1)), to+quick.Count(isShort(to))
	}
	fleet := l.in.FleetOf[vehicle]
	l.byFleet[fleet] = append(l.byFleet[fleet], stretch{vehicle: vehicle, from: from, to: to})
}

// of returns a fleet's stretches, which include the end of its least busy route.
func (l *shortlist) of(fleet int32) []stretch {
	if !l.completed.Add(fleet) {
		return l.byFleet[fleet]
	}
	vehicles, idlest := l.in.Fleets[fleet].Vehicles, l.d.Idlest(fleet)
	anyVehicle := func() int32 { return int32(vehicles[l.random.IntN(len(vehicles))]) }
	l.addEnd(idlest)
	if l.in.Fleets[fleet].IsLoaded {
		l.add(idlest, 0, min(1, len(l.d.Route(idlest).Trips)))
	}
	if due := min(l.q.due(), l.in.Closes(l.q.point)); quick.IsFinite(due) && l.wandering && l.scope != ownTrips {
		l.addBefore(anyVehicle(), due)
	}
	if l.in.Fleets[fleet].Tariff.PerDay > 0 && l.scope != ownTrips {
		l.addPaidFor(fleet)
	}
	if l.scope == NewTrips || l.scope == ownTrips {
		return l.byFleet[fleet]
	}
	if l.wandering {
		l.addSomewhere(idlest)
		l.addSomewhere(anyVehicle())
	}
	if l.scope == everywhere || len(vehicles) <= smallFleet {
		// Unused vehicles are all alike, but a relay within the fleet takes two.
		triesUnused := l.scope == everywhere
		for _, v := range vehicles {
			if isUsed := l.d.Route(int32(v)).Stops > 0; int32(v) != idlest && (isUsed || triesUnused) {
				l.addEnd(int32(v))
				triesUnused = triesUnused && isUsed
			}
		}
	}
	return l.byFleet[fleet]
}

// addPaidFor lists the end of the route that has the most of its last day left, among a few.
// The least busy one is often unused, and would cost a day.
func (l *shortlist) addPaidFor(fleet int32) {
	const tried = 16
	f := &l.in.Fleets[fleet]
	chosen, most, first := int32(none), 0.0, l.random.IntN(len(f.Vehicles))
	for i := range min(len(f.Vehicles), tried) {
		vehicle := int32(f.Vehicles[(first+i)%len(f.Vehicles)])
		r := l.d.Route(vehicle)
		end := r.Minutes + r.Waiting
		if left := f.Tariff.PaidUntil(end) - end; r.Stops > 0 && left > most {
			chosen, most = vehicle, left
		}
	}
	if chosen != none {
		l.addEnd(chosen)
		l.addSomewhere(chosen)
	}
}

func (l *shortlist) addEnd(vehicle int32) {
	end := len(l.d.Route(vehicle).Trips)
	l.add(vehicle, end, end)
}

func (l *shortlist) addSomewhere(vehicle int32) {
	if trips := len(l.d.Route(vehicle).Trips); trips > 0 {
		rank := l.random.IntN(trips)
		l.add(vehicle, rank, rank)
	}
}

// addBefore lists a place between the last trips of a route that set out before a time or, if it is long past, among the first.
func (l *shortlist) addBefore(vehicle int32, time float64) {
	trips := len(l.d.Route(vehicle).Trips)
	rank := sort.Search(trips, func(rank int) bool {
		now, _ := l.d.SetsOut(vehicle, rank+1)
		return now > time
	})
	rank = min(max(rank-l.random.IntN(2), int(float64(trips)*math.Pow(l.random.Float64(), 4))*quick.Count(rank == 0)), trips)
	l.add(vehicle, rank, rank)
}

// gapsOf times a stretch: it has a gap before each of its stops, and one after the last.
func (l *shortlist) gapsOf(part *stretch) []gap {
	if part.endGap == 0 {
		part.firstGap = len(l.gaps)
		l.addGaps(part)
		part.endGap = len(l.gaps)
		l.lookBack(part, l.gaps[part.firstGap:])
	}
	return l.gaps[part.firstGap:part.endGap]
}

func (l *shortlist) addGaps(part *stretch) {
	d, vehicle := l.d, part.vehicle
	g := gap{previous: d.LastStopBefore(vehicle, part.from), free: l.capacityOf(vehicle)}
	g.from = d.Origin(vehicle, g.previous)
	g.depart, _ = d.SetsOut(vehicle, part.from)
	for _, trip := range d.Route(vehicle).Trips[part.from:part.to] {
		g.depart += d.Lost(trip)
		if l.in.KeepsApart {
			l.mixes = d.MixesAfter(trip, append(l.mixes[:0], problem.Mix{}))
		}
		for i, id := range d.Trip(trip).Stops {
			at := d.Stop(id)
			g.next, g.to = id, at.Point
			g.direct, g.room = at.Approach.Minutes, l.q.room(g.free)
			if l.in.KeepsApart && l.mixes[i].Clashes(l.q.mix()) && !l.takesFromAboard(vehicle) {
				g.room = 0
			}
			l.gaps = append(l.gaps, g)
			_, g.depart = d.Pass(id, g.depart)
			g.previous, g.from = id, at.Point
			g.free = g.free.Less(at.Bulk)
		}
	}
	g.next, g.room = d.FirstStopFrom(vehicle, part.to), l.q.room(g.free)
	g.to, g.direct = d.Destination(vehicle, g.next)
	g.tail = d.TailFrom(vehicle, part.to) - g.direct
	l.gaps = append(l.gaps, g)
}

// takesFromAboard reports whether the request can be for cargo that a vehicle has aboard. It has that, whatever the rules.
func (l *shortlist) takesFromAboard(vehicle int32) bool {
	fleet := l.in.FleetFor(vehicle)
	return fleet.IsLoaded && (l.q.point == fleet.Origin || l.q.via == fleet.Origin || l.q.underWayOnly && l.q.spareAt(fleet.Origin) > 0)
}

func (l *shortlist) capacityOf(vehicle int32) instance.Bulk {
	fleet := l.in.FleetFor(vehicle)
	if !l.takesFromAboard(vehicle) {
		return fleet.Capacity()
	}
	var load instance.Bulk
	for c, quantity := range fleet.Outset.Load {
		load = load.Plus(l.in.BulkOf(int32(c), quantity))
	}
	return instance.Bulk{Weight: max(load.Weight, fleet.Kind.MaxWeight), Volume: max(load.Volume, fleet.Kind.MaxVolume)}
}

// lookBack fills in the tails and the slack of a stretch's gaps, from the last.
func (l *shortlist) lookBack(part *stretch, gaps []gap) {
	d := l.d
	for i := len(gaps) - 2; i >= 0; i-- {
		gaps[i].tail = d.TailAt(gaps[i].next, gaps[i+1].direct+gaps[i+1].tail)
	}
	if l.in.HasDeadlines() {
		l.findSlack(part, gaps)
	}
	if l.in.HasEnds {
		l.findCutoffs(part, gaps)
	}
}

func (l *shortlist) findSlack(part *stretch, gaps []gap) {
	d := l.d
	last := &gaps[len(gaps)-1]
	last.slack = d.SlackFrom(part.vehicle, part.to).Before(draft.Summary{Minutes: -last.direct})
	for i := len(gaps) - 2; i >= 0; i-- {
		g, next := &gaps[i], &gaps[i+1]
		way := draft.Summary{Minutes: next.direct}
		way.Slack = next.slack.Before(way)
		g.slack = d.WorkAt(g.next, next.depart).Then(way).Slack
	}
}
