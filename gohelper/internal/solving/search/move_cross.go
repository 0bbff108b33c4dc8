package search

import (
	"math"
	"slices"
)

// run is the consecutive node stops at the positions [from, to) of a trip.
type run struct {
	trip     int32
	from, to int
}

// crossTrips swaps runs of node stops between two trips, so that a node comes to be followed by one of its
// neighbours. Their cargo is then loaded and unloaded by the new trips.
func (w *worker) crossTrips() bool {
	s := w.state
	for range crossDraws {
		s.work += 7
		first := w.anyNodeStop()
		if first == none {
			return false
		}
		second := w.nearVisit(s.stops[first].site)
		if second == none || s.stops[first].trip == s.stops[second].trip {
			continue
		}
		aStep, bStep := 1-2*w.random.IntN(2), 1-2*w.random.IntN(2)
		a := w.drawRun(s.stops[first].trip, s.positionOf(first)+aStep, aStep, 0)
		b := w.drawRun(s.stops[second].trip, s.positionOf(second), bStep, 1)
		if flip := aStep != bStep; w.worthCrossing(a, b, flip) {
			w.picked, w.others = append(w.picked[:0], s.stopsOf(a)...), append(w.others[:0], s.stopsOf(b)...)
			if flip {
				slices.Reverse(w.picked)
				slices.Reverse(w.others)
			}
			w.copyStops(w.others, a.trip, a.from)
			w.copyStops(w.picked, b.trip, b.from)
			for _, id := range append(w.picked, w.others...) {
				w.ruin.clear(id)
			}
			return true
		}
	}
	return false
}

func (s *state) stopsOf(r run) []int32 { return s.trips[r.trip].stops[r.from:r.to] }

// drawRun returns at least so many node stops, counted from a position in the direction of step.
// Half the time it is all that there are.
func (w *worker) drawRun(trip int32, position, step, least int) run {
	s, t, length := w.state, &w.state.trips[trip], 0
	if t.bases == 1 {
		from := count(!w.m.isNode(s.stops[t.stops[0]].site))
		if length = position - from + 1; step > 0 {
			length = len(t.stops) - 1 + from - position
		}
	} else {
		for i := position; i >= 0 && i < len(t.stops) && w.m.isNode(s.stops[t.stops[i]].site); i += step {
			length++
		}
	}
	if w.chance(0.5) {
		length = least + w.random.IntN(min(length, longestCross)-least+1)
	}
	if step < 0 {
		return run{trip, position + 1 - length, position + 1}
	}
	return run{trip, position, position + length}
}

// worthCrossing looks first at the joints, and only then at all that would change hands.
func (w *worker) worthCrossing(a, b run, flip bool) bool {
	s, e := w.state, w.energy
	aDetour, bDetour := s.swapDetour(a, b, flip), s.swapDetour(b, a, flip)
	if !(aDetour+bDetour < w.allowance+crossDetour*s.effort/float64(s.allStops)) {
		return false
	}
	aVehicle, bVehicle := s.trips[a.trip].vehicle, s.trips[b.trip].vehicle
	if w.m.fleetOf[aVehicle] != w.m.fleetOf[bVehicle] && (!s.canMake(bVehicle, s.stopsOf(a)) || !s.canMake(aVehicle, s.stopsOf(b))) {
		return false
	}
	aMinutes, aLoad := s.measure(a)
	bMinutes, bLoad := s.measure(b)
	if s.overloads(a.trip, bLoad, aLoad) || s.overloads(b.trip, aLoad, bLoad) {
		return false
	}
	if w.exact || w.m.kindOf(aVehicle) != w.m.kindOf(bVehicle) {
		return true
	}
	e.begin()
	lengthen := func(vehicle int32, by float64) { e.propose(vehicle, e.lengths[vehicle]+by, e.minutes[vehicle]+by) }
	if aVehicle == bVehicle {
		lengthen(aVehicle, aDetour+bDetour)
	} else {
		lengthen(aVehicle, aDetour+bMinutes-aMinutes)
		lengthen(bVehicle, bDetour+aMinutes-bMinutes)
	}
	return e.accepts(s, &s.totals, w.limit()-e.thrift*(aDetour+bDetour)/float64(len(e.lengths)))
}

// swapDetour is the change in travel time at the joints if one run is replaced by another.
func (s *state) swapDetour(old, by run, flip bool) float64 {
	vehicle := s.trips[old.trip].vehicle
	kind, here := s.m.kindOf(vehicle), s.origin(vehicle, s.stopBefore(old.trip, old.from))
	end, minutes := s.destination(vehicle, s.stopFrom(old.trip, old.to))
	if minutes = -minutes; old.from < old.to {
		minutes -= s.stops[s.stopsOf(old)[0]].approach.minutes
	}
	if stops := s.stopsOf(by); len(stops) > 0 {
		first, last := s.stops[stops[0]].site, s.stops[stops[len(stops)-1]].site
		if flip {
			first, last = last, first
		}
		minutes, here = minutes+travel(kind, here, first), last
	}
	return minutes + travel(kind, here, end)
}

// measure returns the minutes that a run takes, with the handling at the other end of its legs, and what it moves.
func (s *state) measure(r run) (minutes float64, load bulk) {
	for i, id := range s.stopsOf(r) {
		at := &s.stops[id]
		if minutes += 2 * at.work; i > 0 {
			minutes += at.approach.minutes
		}
		load.weight, load.volume = load.weight+math.Abs(at.weight), load.volume+math.Abs(at.volume)
	}
	return minutes, load
}

// overloads reports whether a trip is sure to be too full if it gains one load and loses another.
func (s *state) overloads(trip int32, gained, lost bulk) bool {
	t := &s.trips[trip]
	kind := s.m.kindOf(t.vehicle)
	return t.bases == 1 &&
		(t.weight+gained.weight-lost.weight > kind.MaxWeight+overload || t.volume+gained.volume-lost.volume > kind.MaxVolume+overload)
}

// copyStops has a trip make the same stops as another, from a position on.
func (w *worker) copyStops(originals []int32, trip int32, position int) {
	s := w.state
	for _, original := range originals {
		id := s.addStop(trip, position, s.stops[original].site)
		for c := range int32(len(w.m.Cargo)) {
			if load := s.loadAt(original, c); load != 0 {
				s.changeLoad(id, c, load)
				s.changeLoad(w.baseFor(id, original, c), c, -load)
			}
		}
		position = s.positionOf(id) + 1
	}
}

// baseFor returns a stop of its trip that loads or unloads a cargo for a node's stop: the nearest that is at the same
// site as for the original or can spare it, or else a new one beyond the run.
func (w *worker) baseFor(id, original, cargo int32) int32 {
	s, sign := w.state, w.m.serving[cargo]
	trip, step, site := s.stops[id].trip, int(sign), int32(none)
	was := s.counterpart(original, cargo, sign)
	if was != none {
		site = s.stops[was].site
	}
	stops, edge := s.trips[trip].stops, s.positionOf(id)
	if s.trips[trip].bases == 1 {
		// All between the stop and the end of its trip are nodes, but for the base.
		if edge = max(step, 0) * (len(stops) - 1); !w.m.isNode(s.stops[stops[edge]].site) {
			edge -= step
		}
	}
	for i := edge + step; i >= 0 && i < len(stops); i += step {
		at := &s.stops[stops[i]]
		if w.m.isNode(at.site) {
			edge += step * count(i == edge+step)
		} else if at.loads() == (sign < 0) && (at.site == site || s.spareAt(at.site, cargo) >= math.Abs(s.loadAt(id, cargo))) {
			return stops[i]
		}
	}
	base := s.addStop(trip, edge+max(step, 0), site)
	s.setHandover(base, s.handovers[was])
	return base
}
