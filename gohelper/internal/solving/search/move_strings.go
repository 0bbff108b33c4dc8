package search

// ruinStrings removes short strings of consecutive node stops from trips that pass near one another, after
// Christiaens and Vanden Berghe's slack induction by string removals. What feeds those trips stays as it is.
func (w *worker) ruinStrings() bool {
	w.removeStrings(meanStringStops)
	w.exploit()
	return true
}

// ruinStringsDeeply removes fewer stops, with the whole chains of their cargo.
func (w *worker) ruinStringsDeeply() bool {
	w.removeStrings(float64(w.ruinSize()) * deepStrings)
	return w.unwind()
}

// removeStrings removes about so many stops.
func (w *worker) removeStrings(stops float64) {
	s, centre := w.state, w.anyNode()
	if s.allTrips == 0 {
		return
	}
	longest := min(longestString, 2*stops, max(float64(s.allStops)/float64(s.allTrips)-1, 1))
	strings := 1 + int(w.random.Float64()*(4*stops/(1+longest)-1))
	w.seen.reset(len(s.trips))
	for _, node := range w.m.neighbours[centre] {
		id := w.anyVisit(node)
		if id == none || !w.seen.first(s.stops[id].trip) && len(s.trips[s.stops[id].trip].stops) <= longTrip {
			continue
		}
		w.removeString(id, longest)
		if strings--; strings == 0 {
			return
		}
	}
}

// removeString clears the node stops of a string around one. Half the time, a part in its middle stays.
func (w *worker) removeString(id int32, longest float64) {
	s := w.state
	stops, position := s.trips[s.stops[id].trip].stops, s.positionOf(id)
	from, to := count(!w.m.isNode(s.stops[stops[0]].site)), len(stops)-count(!w.m.isNode(s.stops[stops[len(stops)-1]].site))
	length, kept := 1+int(w.random.Float64()*min(longest, float64(to-from))), 0
	if length > 1 && length < to-from && w.chance(splitStringChance) {
		kept = 1 + w.random.IntN(min(to-from-length, longestKept))
	}
	from, to = max(from, position-length-kept+1), min(to-length-kept, position)
	from += w.random.IntN(to - from + 1)
	cut := from + length
	if kept > 0 {
		cut = from + 1 + w.random.IntN(length-1)
	}
	w.picked = append(append(w.picked[:0], stops[from:cut]...), stops[cut+kept:from+length+kept]...)
	for _, id := range w.picked {
		if at := &s.stops[id]; at.trip != none && w.m.isNode(at.site) {
			w.ruin.clear(id)
		}
	}
}
