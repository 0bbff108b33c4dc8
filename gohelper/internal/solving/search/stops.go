package search

import (
	"math"
	"slices"
)

// addStop puts a stop that moves nothing yet at a position in a trip.
func (s *state) addStop(trip int32, position int, site int32) int32 {
	var id int32
	if n := len(s.freeStops); n > 0 {
		id, s.freeStops = s.freeStops[n-1], s.freeStops[:n-1]
	} else {
		id = s.growStops()
	}
	s.journal.newStops = append(s.journal.newStops, id)
	*s.editStop(id) = stop{site: site, trip: trip, position: int32(position)}
	clear(s.loadsAt(id))
	s.handovers[id] = handover{}
	s.list(id)

	t := s.editTrip(trip)
	t.stops = slices.Insert(t.stops, position, id)
	s.countStop(id, 1)
	s.addWork(id, instant)
	s.relink(t.vehicle, s.stopBefore(trip, position), id)
	s.relink(t.vehicle, id, s.stopFrom(trip, position+1))
	return id
}

// addStopAfter puts a stop after another or, for none, first in the route. Between trips, it is a trip of its own.
func (s *state) addStopAfter(vehicle, previous, site int32) int32 {
	if previous == none {
		return s.addStop(s.addTrip(vehicle, 0), 0, site)
	}
	trip, position := s.stops[previous].trip, s.positionOf(previous)+1
	if position == len(s.trips[trip].stops) {
		trip, position = s.addTrip(vehicle, s.rankOf(trip)+1), 0
	}
	return s.addStop(trip, position, site)
}

// dropIfIdle removes a stop that moves nothing, and its trip if that was all of it.
func (s *state) dropIfIdle(id int32) {
	if s.stops[id].cargoes > 0 {
		return
	}
	at, position := s.editStop(id), s.positionOf(id)
	t := s.editTrip(at.trip)
	vehicle, before, after := t.vehicle, s.stopBefore(at.trip, position), s.stopFrom(at.trip, position+1)
	s.addWork(id, -at.work)
	s.setLink(vehicle, t, &at.approach, link{})
	s.countStop(id, -1)
	if t.stops = slices.Delete(t.stops, position, position+1); len(t.stops) == 0 {
		s.dropTrip(at.trip)
	}
	s.unlist(id)
	at.trip, s.journal.oldStops = none, append(s.journal.oldStops, id)
	s.relink(vehicle, before, after)
}

// countStop adds a stop to the counts of its trip and route or, for -1, takes it off them. Its trip must be saved.
func (s *state) countStop(id, change int32) {
	at := &s.stops[id]
	t := &s.trips[at.trip]
	r := s.editRoute(t.vehicle)
	r.stops += change
	s.allStops += int(change)
	if !s.m.isNode(at.site) {
		t.bases += change
	}
	if s.m.isPort(at.site) {
		t.portStops += change
		r.portStops += change
		s.allPorts += int(change)
	}
}

// addWork lengthens a stop. It, its trip and its route must be saved.
func (s *state) addWork(id int32, minutes float64) {
	at := &s.stops[id]
	t := &s.trips[at.trip]
	at.work += minutes
	t.minutes += minutes
	s.routes[t.vehicle].minutes += minutes
	s.effort += minutes
}

// relink works out the travel between two consecutive stops. None is the start or the end of the route.
func (s *state) relink(vehicle, from, to int32) {
	var way link
	if site, _ := s.destination(vehicle, to); from != none || to != none || s.m.fleetFor(vehicle).isAway() {
		if way.minutes = travel(s.m.kindOf(vehicle), s.origin(vehicle, from), site); way.minutes > math.MaxFloat64 {
			way = link{broken: true}
		}
	}
	if to == none {
		s.setLink(vehicle, nil, &s.editRoute(vehicle).homeward, way)
		s.times.routes[vehicle].tailed = 0
	} else if at := &s.stops[to]; at.approach != way || from != none && s.stops[from].site == at.site {
		// Two stops at one site count as an edit, so that they are merged.
		s.setLink(vehicle, s.editTrip(at.trip), &s.editStop(to).approach, way)
	}
}

func (s *state) setLink(vehicle int32, t *trip, old *link, way link) {
	change := way.minutes - old.minutes
	if t != nil {
		t.minutes += change
	}
	s.editRoute(vehicle).minutes += change
	s.effort += change
	s.faults += count(way.broken) - count(old.broken)
	*old = way
}

// changeLoad adds to what a stop loads, and books that to its site.
func (s *state) changeLoad(id, cargo int32, change float64) {
	at, unit, load := s.editStop(id), &s.m.Cargo[cargo], &s.load[s.m.entry(id, cargo)]
	t, was := s.editTrip(at.trip), *load
	if *load += change; math.Abs(*load) < negligible {
		*load = 0
	}
	s.editRoute(t.vehicle)
	s.addWork(id, (math.Abs(*load)-math.Abs(was))*s.m.kindOf(t.vehicle).Handling[cargo])
	change = *load - was
	at.weight += change * unit.Weight
	at.volume += change * unit.Volume
	at.units += change
	at.cargoes += int32(count(*load != 0) - count(was != 0))
	loaded := larger(*load, 0) - larger(was, 0)
	t.weight += loaded * unit.Weight
	t.volume += loaded * unit.Volume
	if s.m.isPort(at.site) {
		s.measureSpan(id)
	}
	if s.m.crumbs != nil {
		crumb := s.m.smallestPiece(at.site, cargo) - negligible
		s.crumbs += count(*load != 0 && math.Abs(*load) < crumb) - count(was != 0 && math.Abs(was) < crumb)
	}
	s.changeSpare(at.site, cargo, change*s.m.serving[cargo])
}

func (s *state) measureSpan(id int32) {
	at := &s.stops[id]
	if at.span = 0; !s.overlap {
		handling := s.m.kindOf(s.vehicleAt(id)).Handling
		for c, load := range s.loadsAt(id) {
			at.span = larger(at.span, math.Abs(load)*handling[c])
		}
	}
}

// setOverlap changes how handovers are timed, and keeps their order. The state must then be timed in full.
func (s *state) setOverlap(overlap bool) {
	s.overlap = overlap || s.m.dated
	for _, port := range s.m.ports {
		for _, id := range s.visits[port] {
			s.measureSpan(id)
			s.forgetTripTimes(s.stops[id].trip)
		}
	}
}

func (s *state) changeSpare(site, cargo int32, change float64) {
	entry := s.m.entry(site, cargo)
	was := s.spare[entry]
	now := was + change
	if math.Abs(now) < negligible {
		now = 0
	}
	s.journal.spare = append(s.journal.spare, saved[float64]{id: int32(entry), from: site, to: cargo, was: was})
	s.spare[entry] = now
	switch short := count(now < 0) - count(was < 0); {
	case s.m.isNode(site):
		s.open += short
	case s.m.isPort(site):
		s.faults += count(now != 0) - count(was != 0)
	default:
		if s.faults += short; s.m.cleared != nil && s.m.Sites[site].Cleared {
			left := count(now > 0) - count(was > 0)
			s.open, s.uncleared = s.open+left, s.uncleared+left
		}
	}
}

func (s *state) list(id int32) {
	at := &s.stops[id]
	at.slot, s.visits[at.site] = int32(len(s.visits[at.site])), append(s.visits[at.site], id)
}

func (s *state) unlist(id int32) {
	at := &s.stops[id]
	visits := s.visits[at.site]
	last := visits[len(visits)-1]
	visits[at.slot], s.stops[last].slot = last, at.slot
	s.visits[at.site] = visits[:len(visits)-1]
}

func count(holds bool) int {
	if holds {
		return 1
	}
	return 0
}
