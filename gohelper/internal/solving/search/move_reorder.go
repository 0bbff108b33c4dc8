package search

import "slices"

// swap changes the order of the positions [from, to) of a list of stops: the parts before and from the pivot
// change places, and either may be reversed. With the pivot at an end, it only reverses.
type swap struct {
	from, pivot, to           int
	flipBefore, flipFromPivot bool
}

// apply appends the stops in their new order.
func (c swap) apply(stops, order []int32) []int32 {
	order = append(append(order, stops[c.pivot:c.to]...), stops[c.from:c.pivot]...)
	if c.flipFromPivot {
		slices.Reverse(order[:c.to-c.pivot])
	}
	if c.flipBefore {
		slices.Reverse(order[c.to-c.pivot:])
	}
	return order
}

// detour is the change in travel time at the joints. The stops are consecutive on a vehicle's route.
func (c swap) detour(s *state, vehicle int32, stops []int32, before, after int32) float64 {
	kind := s.m.kindOf(vehicle)
	if c.from > 0 {
		before = stops[c.from-1]
	}
	if c.to < len(stops) {
		after = stops[c.to]
	}
	here, minutes := s.origin(vehicle, before), 0.0
	pass := func(from, to int, flip bool) {
		if from < to {
			first, last := &s.stops[stops[from]], &s.stops[stops[to-1]]
			if minutes -= first.approach.minutes; flip {
				first, last = last, first
			}
			minutes, here = minutes+travel(kind, here, first.site), last.site
		}
	}
	pass(c.pivot, c.to, c.flipFromPivot)
	pass(c.from, c.pivot, c.flipBefore)
	end, direct := s.destination(vehicle, after)
	return minutes + travel(kind, here, end) - direct
}

// reorder moves or reverses stops of any kind within a few consecutive trips. Most such changes are plainly
// bad, so it draws several and takes the one that adds the least travel.
func (w *worker) reorder() bool {
	s, id := w.state, w.anyStop()
	if id == none || len(s.trips[s.stops[id].trip].stops) > longTrip {
		return false
	}
	vehicle := s.vehicleAt(id)
	from, to := w.tripsAround(s.stops[id].trip)
	stops := w.picked[:0]
	for _, trip := range s.routes[vehicle].trips[from:to] {
		stops = append(stops, s.trips[trip].stops...)
	}
	w.picked = stops
	var best swap
	least, before, after := 0.0, s.lastStopBefore(vehicle, from), s.firstStopFrom(vehicle, to)
	for range 1 + w.random.IntN(min(4*len(stops), 60)) {
		s.work += 2
		c := w.drawSwap(len(stops))
		if c.to-c.from < 2 {
			continue
		}
		if detour := c.detour(s, vehicle, stops, before, after); best.to == 0 || detour < least {
			if w.others = c.apply(stops, w.others[:0]); s.unloadsOnlyWhatItHas(stops[:c.from], w.others) {
				best, least = c, detour
			}
		}
	}
	if best.to == 0 {
		return false
	}
	w.others = best.apply(stops, w.others[:0])
	trip := s.weld(stops[best.from], stops[best.to-1])
	s.reorderStops(trip, s.positionOf(stops[best.from]), w.others)
	return true
}

// tripsAround returns the ranks [from, to) of a trip and of as many beside it as make a short stretch.
func (w *worker) tripsAround(trip int32) (from, to int) {
	s := w.state
	trips, stops := s.routes[s.trips[trip].vehicle].trips, len(s.trips[trip].stops)
	from, to = s.rankOf(trip), s.rankOf(trip)+1
	for range reorderedTrips {
		if w.chance(0.5) {
			if from > 0 && stops+len(s.trips[trips[from-1]].stops) <= longTrip {
				from, stops = from-1, stops+len(s.trips[trips[from-1]].stops)
			}
		} else if to < len(trips) && stops+len(s.trips[trips[to]].stops) <= longTrip {
			to, stops = to+1, stops+len(s.trips[trips[to]].stops)
		}
	}
	return from, to
}

func (w *worker) drawSwap(length int) swap {
	a, b := w.random.IntN(length), w.random.IntN(length)
	c := swap{from: min(a, b), pivot: min(a, b), to: max(a, b) + 1}
	if a == b || w.chance(0.3) {
		c.flipFromPivot = true
		return c
	}
	short := 1 + w.random.IntN(min(3, c.to-c.from-1))
	if c.pivot = c.from + short; a > b {
		c.pivot = c.to - short
	}
	return c
}

// unloadsOnlyWhatItHas follows a vehicle that starts empty through two runs of stops.
func (s *state) unloadsOnlyWhatItHas(first, second []int32) bool {
	clear(s.aboard)
	for _, stops := range [...][]int32{first, second} {
		for _, id := range stops {
			for c, load := range s.loadsAt(id) {
				if s.aboard[c] += load; s.aboard[c] < -negligible {
					return false
				}
			}
		}
	}
	return true
}
