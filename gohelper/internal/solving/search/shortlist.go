package search

import (
	"math"
	"math/rand/v2"
	"sort"
)

// shortlist is the parts of routes that are worth trying for a request: all of a short route, and a few trips of a long one.
type shortlist struct {
	s      *state
	q      *request
	random *rand.Rand
	scope  scope
	// wandering also lists a few places at random.
	wandering bool

	byFleet                             [][]stretch
	gaps                                []gap
	ports                               []int32
	completed, vehicles, trips, feeders stamps
}

// scope is how much a shortlist holds.
type scope int

const (
	newTrips   scope = iota // a few places between trips
	likely                  // the trips near the request
	everywhere              // those, and every vehicle
	apart                   // the end of each fleet's least busy route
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
	from, to       int32 // sites; to is none at the end of an open route
	depart         float64
	direct         float64 // travel time
	tail           float64 // the longest path from the arrival at its end
	free           bulk
	room           float64 // in the request's units
	pressure               // on the arrival at its end
}

// draw lists the trips that call near the request's site, those that the move has touched, and those that feed them.
func (l *shortlist) draw(since *mark, legs int) {
	s := l.s
	for f := range l.byFleet {
		l.byFleet[f] = l.byFleet[f][:0]
	}
	l.gaps, l.ports = l.gaps[:0], l.ports[:0]
	l.completed.reset(len(l.byFleet))
	l.vehicles.reset(len(s.routes))
	l.trips.reset(len(s.trips))
	l.feeders.reset(len(s.visits))
	if l.scope == apart {
		return
	}
	if l.scope == newTrips {
		for _, touched := range lastOf(s.journal.trips[since.trips:], 2) {
			if vehicle := s.trips[touched.id].vehicle; vehicle != none && (s.routes[vehicle].portStops > 0 || s.m.dated) && l.q.via == none {
				l.add(vehicle, s.rankOf(touched.id), s.rankOf(touched.id))
			}
		}
		return
	}
	if near := s.m.neighbours[l.q.site]; s.m.isNode(l.q.site) {
		for _, node := range near[:min(len(near), chainNodes+1)] {
			for _, id := range someOf(s.visits[node], chainVisits, l.random) {
				l.addTrip(s.stops[id].trip)
			}
		}
	} else {
		l.notePort(l.q.site)
		legs++
	}
	for _, touched := range lastOf(s.journal.trips[since.trips:], touchedTrips) {
		if s.trips[touched.id].vehicle != none {
			l.addTrip(touched.id)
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
	s, visits := l.s, l.s.visits[port]
	if len(visits) == 0 {
		return
	}
	left, at := feederTrips, l.random.IntN(len(visits))
	for i := 0; i < min(len(visits), feederSample) && left > 0; i++ {
		if at++; at == len(visits) {
			at = 0
		}
		if stop := &s.stops[visits[at]]; stop.loads() == l.q.pickup && l.mayHaveRoom(stop.trip) {
			l.addTrip(stop.trip)
			left--
		}
	}
}

func (l *shortlist) mayHaveRoom(id int32) bool {
	t := &l.s.trips[id]
	fleet := l.s.m.fleetFor(t.vehicle)
	return l.q.handling[fleet.Type] >= 0 &&
		(t.bases > 2 || l.q.room(fleet.kind.MaxWeight-t.weight, fleet.kind.MaxVolume-t.volume) >= l.q.least)
}

func (l *shortlist) notePort(port int32) {
	if l.feeders.first(port) {
		l.ports = append(l.ports, port)
	}
}

func (l *shortlist) addTrip(id int32) {
	s, t := l.s, &l.s.trips[id]
	if l.q.handling[s.m.Vehicles[t.vehicle].Type] < 0 || !l.trips.first(id) {
		return
	}
	for i, left := 0, t.portStops; left > 0; i++ {
		if at := &s.stops[t.stops[i]]; s.m.isPort(at.site) {
			if left--; at.loads() != l.q.pickup {
				l.notePort(at.site)
			}
		}
	}
	rank := s.rankOf(id)
	l.add(t.vehicle, rank, rank+1)
}

// add lists some trips of a route, with those beside them while that is not much more.
func (l *shortlist) add(vehicle int32, from, to int) {
	s, trips := l.s, l.s.routes[vehicle].trips
	switch {
	case l.scope == newTrips || l.scope == apart:
	case s.routes[vehicle].stops <= wholeRoute || s.overlap && s.routes[vehicle].stops <= wholeExactRoute:
		if from, to = 0, len(trips); !l.vehicles.first(vehicle) {
			return
		}
	default:
		from -= count(from > 0 && len(s.trips[trips[from-1]].stops) <= shortTrip)
		to += count(to < len(trips) && len(s.trips[trips[to]].stops) <= shortTrip)
	}
	fleet := s.m.fleetOf[vehicle]
	l.byFleet[fleet] = append(l.byFleet[fleet], stretch{vehicle: vehicle, from: from, to: to})
}

// of returns a fleet's stretches, which include the end of its least busy route.
func (l *shortlist) of(fleet int32) []stretch {
	if !l.completed.first(fleet) {
		return l.byFleet[fleet]
	}
	s, vehicles := l.s, l.s.m.fleets[fleet].Vehicles
	idlest := s.idlest(fleet)
	l.addEnd(idlest)
	if s.m.fleets[fleet].hasHolds() {
		l.add(idlest, 0, min(1, len(s.routes[idlest].trips)))
	}
	if due := l.q.due(); due <= math.MaxFloat64 && l.wandering && l.scope != apart {
		l.addBefore(int32(vehicles[l.random.IntN(len(vehicles))]), due)
	}
	if l.scope == newTrips || l.scope == apart {
		return l.byFleet[fleet]
	}
	if l.wandering {
		l.addSomewhere(idlest)
		l.addSomewhere(int32(vehicles[l.random.IntN(len(vehicles))]))
	}
	if l.scope == everywhere || len(vehicles) <= smallFleet {
		// Unused vehicles are all alike, but a relay within the fleet takes two.
		spare := l.scope == everywhere
		for _, v := range vehicles {
			if used := s.routes[v].stops > 0; int32(v) != idlest && (used || spare) {
				l.addEnd(int32(v))
				spare = spare && used
			}
		}
	}
	return l.byFleet[fleet]
}

func (l *shortlist) addEnd(vehicle int32) {
	end := len(l.s.routes[vehicle].trips)
	l.add(vehicle, end, end)
}

func (l *shortlist) addSomewhere(vehicle int32) {
	if trips := len(l.s.routes[vehicle].trips); trips > 0 {
		rank := l.random.IntN(trips)
		l.add(vehicle, rank, rank)
	}
}

// addBefore lists a place between the last trips of a route that set out before a time or, if it is long past, among the first.
func (l *shortlist) addBefore(vehicle int32, time float64) {
	trips := len(l.s.routes[vehicle].trips)
	rank := sort.Search(trips, func(rank int) bool {
		now, _ := l.s.setsOut(vehicle, rank+1)
		return now > time
	})
	rank = min(max(rank-l.random.IntN(2), int(float64(trips)*math.Pow(l.random.Float64(), 4))*count(rank == 0)), trips)
	l.add(vehicle, rank, rank)
}

// gapsOf times a stretch: it has a gap before each of its stops, and one after the last.
func (l *shortlist) gapsOf(part *stretch) []gap {
	if part.endGap > 0 {
		return l.gaps[part.firstGap:part.endGap]
	}
	s, vehicle, kind := l.s, part.vehicle, l.s.m.kindOf(part.vehicle)
	g := gap{previous: s.lastStopBefore(vehicle, part.from), free: bulk{kind.MaxWeight, kind.MaxVolume}}
	g.from = s.origin(vehicle, g.previous)
	g.depart, _ = s.setsOut(vehicle, part.from)
	part.firstGap = len(l.gaps)
	for _, trip := range s.routes[vehicle].trips[part.from:part.to] {
		g.depart += s.times.trips[trip].lost
		for _, id := range s.trips[trip].stops {
			at := &s.stops[id]
			g.next, g.to, g.direct, g.room = id, at.site, at.approach.minutes, l.q.room(g.free.weight, g.free.volume)
			l.gaps = append(l.gaps, g)
			_, g.depart = s.pass(id, g.depart)
			g.previous, g.from, g.free = id, at.site, bulk{g.free.weight - at.weight, g.free.volume - at.volume}
		}
	}
	g.next, g.room = s.firstStopFrom(vehicle, part.to), l.q.room(g.free.weight, g.free.volume)
	g.to, g.direct = s.destination(vehicle, g.next)
	g.tail = s.tailFrom(vehicle, part.to) - g.direct
	l.gaps = append(l.gaps, g)
	part.endGap = len(l.gaps)
	gaps := l.gaps[part.firstGap:]
	for i := len(gaps) - 2; i >= 0; i-- {
		gaps[i].tail = s.tailAt(gaps[i].next, gaps[i+1].direct+gaps[i+1].tail)
	}
	if s.m.urges != nil {
		s.pressGaps(vehicle, part.to, gaps)
	}
	return gaps
}
