package rota

import "slices"

// tripOf returns a slot that serves a need on a day, and which of its trips does; or none.
func (w *worker) tripOf(need, day int) (slot, trip int) {
	slot = int(w.lastSlot[need][day])
	i := w.indexOf(slot, need)
	if i == none {
		return none, none
	}
	for w.shifts[slot].trips[trip].end <= i {
		trip++
	}
	return slot, trip
}

func (w *worker) indexOf(slot, need int) int {
	stops := w.shifts[slot].stopsOrNil()
	for i := range stops {
		if int(stops[i].need) == need {
			return i
		}
	}
	return none
}

// removeStrings takes runs of drops out of the trips that serve a need and its neighbours on a day.
func (w *worker) removeStrings(seed, day int) {
	var ruined [][2]int
	left, near := 1+w.rng.IntN(2*meanRemoved), w.needs[seed].neighbours
	for k, trips := -1, 1+w.rng.IntN(4); k < len(near) && left > 0 && len(ruined) < trips; k++ {
		need := seed
		if k >= 0 {
			need = near[k]
		}
		if slot, index := w.tripOf(need, day); slot != none && !slices.Contains(ruined, [2]int{slot, index}) {
			ruined = append(ruined, [2]int{slot, index})
			t, i := w.shifts[slot].trips[index], w.indexOf(slot, need)
			length := 1 + w.rng.IntN(min(t.end-t.first-1, longestString, left))
			first := min(max(i-w.rng.IntN(length), t.first+1), t.end-length)
			w.remove(slot, func(j int, _ *stop) bool { return j >= first && j < first+length })
			left -= length
		}
	}
}

// remove takes some drops at nodes out of a slot. What trips bring to ports goes only when nobody collects it.
func (w *worker) remove(slot int, goes func(index int, s *stop) bool) {
	var stops []stop
	given := w.shifts[slot].stopsOrNil()
	for i := range given {
		if given[i].need == none || !goes(i, &given[i]) {
			continue
		}
		if stops == nil {
			stops = slices.Clone(given)
		}
		stops[i].quantity = 0
	}
	if stops != nil {
		w.edit(slot, withoutEmptyTrips(stops))
	}
}

// removeNeeds takes the drops of a few needs out of some days, so that they can find another rhythm.
func (w *worker) removeNeeds(seed, day int) days {
	const longest, mostLoads = 14, 6
	length := 2 + w.rng.IntN(longest)
	first := day - w.rng.IntN(length)
	within := days{max(first, w.firstDay), min(first+length-1, w.lastDay())}
	chosen, near := []int32{int32(seed)}, w.needs[seed].neighbours
	for range w.rng.IntN(4) {
		if w.rng.IntN(4) == 0 || len(near) == 0 {
			chosen = append(chosen, int32(w.rng.IntN(len(w.needs))))
		} else {
			chosen = append(chosen, int32(near[w.rng.IntN(min(len(near), 6))]))
		}
	}
	goes := func(_ int, s *stop) bool {
		if !slices.Contains(chosen, s.need) {
			return false
		}
		n := &w.needs[s.need]
		loads := w.before[s.need].share * n.total / n.load * float64(within.last-within.first+1) / float64(w.p.Days)
		return loads <= mostLoads || w.rng.Float64()*loads < mostLoads/2
	}
	for _, need := range chosen {
		w.touch(int(need))
	}
	for _, slots := range w.slotsOn[max(within.first-w.needs[seed].lag, 0) : within.last+1] {
		for _, slot := range slots {
			w.remove(slot, goes)
		}
	}
	return within
}

// pickSlot returns one of a day, or none.
func (w *worker) pickSlot(day int) int {
	if day < 0 || day > w.lastDay() || len(w.slotsOn[day]) == 0 {
		return none
	}
	return w.slotsOn[day][w.rng.IntN(len(w.slotsOn[day]))]
}

// pickTrip returns a slot of a day and one of its trips, or none.
func (w *worker) pickTrip(day int) (int, trip) {
	const tries = 8
	for range tries {
		if slot := w.pickSlot(day); slot != none && len(w.shifts[slot].stopsOrNil()) > 0 {
			return slot, w.shifts[slot].trips[w.rng.IntN(len(w.shifts[slot].trips))]
		}
	}
	return none, trip{}
}

// removeTrips takes a few trips of a day out, or a whole shift.
func (w *worker) removeTrips(day int) {
	const mostStops = 3 * meanRemoved
	removed := 0
	for range 1 + w.rng.IntN(3) {
		slot, t := w.pickTrip(day)
		if slot == none || removed > meanRemoved {
			return
		}
		if stops := w.shifts[slot].stops; w.rng.IntN(3) == 0 && len(stops) < mostStops {
			t.first, t.end = 0, len(stops)
		}
		w.remove(slot, func(i int, _ *stop) bool { return i >= t.first && i < t.end })
		removed += t.end - t.first
	}
}
