package search

// untangle reorders one trip so that a node comes next to one of its neighbours: by a reversal, or by moving a run
// of stops. It looks at the joints alone, so it can afford many draws, however long the trip.
func (w *worker) untangle() bool {
	s, id := w.state, w.anyNodeStop()
	if id == none {
		return false
	}
	trip := s.stops[id].trip
	t := &s.trips[trip]
	before, after := s.stopBefore(trip, 0), s.stopFrom(trip, len(t.stops))
	for range min(len(t.stops)-2, untangleDraws) {
		s.work += 3
		c, ok := w.drawUntangling(trip, w.random.IntN(len(t.stops)))
		if ok && c.detour(s, t.vehicle, t.stops, before, after) < w.allowance-negligible {
			w.others = c.apply(t.stops, w.others[:0])
			s.reorderStops(trip, c.from, w.others)
			return true
		}
	}
	return false
}

func (w *worker) drawUntangling(trip int32, a int) (swap, bool) {
	s, stops := w.state, w.state.trips[trip].stops
	b, ok := w.nearPosition(trip, a)
	if !ok {
		return swap{}, false
	}
	// The joints that are cut lie after both stops, or before both.
	side := w.random.IntN(2)
	first, second := min(a, b)+side, max(a, b)+side
	c := swap{from: first, pivot: first, to: second, flipFromPivot: true}
	if w.chance(thirdCutChance) {
		// A third cut is beside a neighbour of a stop that the other two set free.
		b += w.random.IntN(2)
		cuts := [3]int{a + side, b, 0}
		free := min(max(cuts[w.random.IntN(2)]-w.random.IntN(2), 0), len(stops)-1)
		if cuts[2], ok = w.nearPosition(trip, free); !ok {
			return c, false
		}
		cuts[2] += w.random.IntN(2)
		c.from, c.to = min(cuts[0], cuts[1], cuts[2]), max(cuts[0], cuts[1], cuts[2])
		c.pivot = cuts[0] + cuts[1] + cuts[2] - c.from - c.to
		flips := w.random.IntN(3)
		if c.flipBefore, c.flipFromPivot = flips == 1, flips == 2; c.from == c.pivot || c.pivot == c.to {
			return c, false
		}
	}
	return c, c.to-c.from > 1 && w.m.isNode(s.stops[stops[c.from]].site) && w.m.isNode(s.stops[stops[c.to-1]].site)
}

// nearPosition returns the position of a stop of a trip that is near the one at a position.
func (w *worker) nearPosition(trip int32, position int) (int, bool) {
	s := w.state
	near := w.nearVisit(s.stops[s.trips[trip].stops[position]].site)
	if near == none || s.stops[near].trip != trip {
		return 0, false
	}
	return s.positionOf(near), true
}
