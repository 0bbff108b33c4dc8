package search

import "math"

// tidy puts the trips that were edited since a mark into their simplest form, and reports whether they are valid.
func (s *state) tidy(since *mark) bool {
	for again := true; again; {
		again = false
		for i := since.trips; i < len(s.journal.trips); i++ { // tidying adds to the list
			trip := s.journal.trips[i].id
			for s.trips[trip].vehicle != none && (s.mergeStops(trip) || s.dropRoundTrip(trip)) {
				again = true
			}
		}
	}
	for i := since.trips; i < len(s.journal.trips); i++ {
		if trip := s.journal.trips[i].id; s.trips[trip].vehicle != none && (!s.checkLoads(trip) || !s.withinLevels(trip)) {
			return false
		}
	}
	return true
}

// mergeStops joins the first two consecutive stops at one site that a written plan could not tell apart,
// and reports whether there were any.
func (s *state) mergeStops(trip int32) bool {
	stops, before := s.trips[trip].stops, s.stopBefore(trip, 0)
	for i := 0; i <= len(stops); i++ {
		id := s.stopFrom(trip, i)
		if before != none && id != none && s.stops[before].site == s.stops[id].site && !s.differ(before, id) {
			s.merge(before, id)
			return true
		}
		before = id
	}
	return false
}

// differ reports whether a vehicle unloads at a store or port, and then loads other cargo there.
func (s *state) differ(first, second int32) bool {
	if s.m.isNode(s.stops[first].site) || s.stops[first].loads() || !s.stops[second].loads() {
		return false
	}
	for c, load := range s.loadsAt(first) {
		if load != 0 && s.loadAt(second, int32(c)) != 0 {
			return false
		}
	}
	return true
}

// merge leaves the net of two stops: at a node in the first, and elsewhere what is loaded in the second.
func (s *state) merge(first, second int32) {
	s.weld(first, second)
	for c := range int32(len(s.m.Cargo)) {
		moved := s.loadAt(second, c)
		if s.loadAt(first, c)+moved > 0 && !s.m.isNode(s.stops[first].site) {
			moved = -s.loadAt(first, c)
		}
		if moved != 0 {
			s.changeLoad(first, c, moved)
			s.changeLoad(second, c, -moved)
		}
	}
	a, b := s.handovers[first], s.handovers[second]
	s.setHandover(first, handover{moment: a.moment, tail: larger(a.tail, b.tail)})
	s.setHandover(second, handover{b.moment, larger(a.ready, b.ready), b.tail})
	s.dropIfIdle(first)
	s.dropIfIdle(second)
}

// dropRoundTrip looks for cargo that leaves a store or port and is still aboard when the vehicle is back.
// It has that loaded the second time, or unloaded the first, and reports whether there was any.
func (s *state) dropRoundTrip(trip int32) bool {
	t := &s.trips[trip]
	if t.bases < 2 {
		return false
	}
	for i, first := range t.stops {
		if s.m.isNode(s.stops[first].site) {
			continue
		}
		for j := i + 2; j < len(t.stops); j++ {
			second := t.stops[j]
			if s.stops[second].site == s.stops[first].site && s.stops[second].loads() == s.stops[first].loads() {
				if s.keepOffBoard(t.stops[:j], i, second) {
					return true
				}
				break
			}
		}
	}
	return false
}

// keepOffBoard deals with what is aboard all the way from one of some stops to the stop after them.
func (s *state) keepOffBoard(stops []int32, from int, second int32) (found bool) {
	first := stops[from]
	for c := range int32(len(s.m.Cargo)) {
		carried, aboard := larger(s.loadAt(first, c), -s.loadAt(second, c)), 0.0
		for i := 0; i < len(stops) && carried > negligible; i++ {
			if aboard += s.loadAt(stops[i], c); i >= from {
				carried = math.Min(carried, aboard)
			}
		}
		if carried > negligible {
			s.changeLoad(first, c, -carried)
			s.changeLoad(second, c, carried)
			found = true
		}
	}
	if found {
		a, b := s.handovers[first], s.handovers[second]
		s.setHandover(first, handover{a.moment, a.ready, larger(a.tail, b.tail)})
		s.setHandover(second, handover{b.moment, larger(a.ready, b.ready), b.tail})
		s.dropIfIdle(first)
		s.dropIfIdle(second)
	}
	return found
}

// checkLoads reports whether a trip obeys rule 5 up to where the vehicle is empty, and splits it there.
func (s *state) checkLoads(trip int32) bool {
	t := &s.trips[trip]
	kind, weight, volume := s.m.kindOf(t.vehicle), 0.0, 0.0
	aboard := s.aboard
	s.work += len(t.stops) / 3
	clear(aboard)
	for i, id := range t.stops {
		at, empty := &s.stops[id], true
		at.position, weight, volume = int32(i), weight+at.weight, volume+at.volume
		for c, load := range s.loadsAt(id) {
			if aboard[c] += load; aboard[c] < -negligible {
				return false
			}
			empty = empty && aboard[c] <= negligible
		}
		if weight > kind.MaxWeight+overload || volume > kind.MaxVolume+overload {
			return false
		}
		if empty {
			if i+1 < len(t.stops) {
				s.split(trip, i+1)
			}
			return true
		}
	}
	return false
}

func (s *state) withinLevels(trip int32) bool {
	if t := &s.trips[trip]; s.m.levels > 0 {
		for _, id := range t.stops {
			if s.visitCount(t.vehicle, s.stops[id].site) > s.m.levels {
				return false
			}
		}
	}
	return true
}
