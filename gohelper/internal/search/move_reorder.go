package search

import "slices"

// reorder moves or reverses a stretch of stops within a route. Most such changes are plainly
// bad, so it draws several and takes the one that adds the least travel.
func (w *worker) reorder() bool {
	stop := w.anyStop()
	if stop == none {
		return false
	}
	vehicle := w.stops[stop].vehicle
	stops := w.routes[vehicle].stops
	var best stretch
	for range 1 + w.random.IntN(min(4*len(stops), 60)) {
		s := w.drawStretch(vehicle, len(stops))
		if s.from < s.to-1 && (best.to == 0 || s.detour < best.detour) && w.keepsLegs(stops, s) {
			best = s
		}
	}
	if best.to == 0 {
		return false
	}
	if best.pivot != none {
		slices.Reverse(stops[best.from:best.pivot])
		slices.Reverse(stops[best.pivot:best.to])
	}
	slices.Reverse(stops[best.from:best.to])
	w.renumber(vehicle, best.from, best.to)
	return true
}

// stretch is the positions [from, to) of a route. Its parts before and from the pivot change
// places or, with no pivot, it is reversed.
type stretch struct {
	from, pivot, to int
	detour          float64 // the change in travel time at its joints
}

func (w *worker) drawStretch(vehicle int32, length int) stretch {
	a, b := w.random.IntN(length), w.random.IntN(length)
	s := stretch{from: min(a, b), pivot: none, to: max(a, b) + 1}
	if a == b {
		return s
	}
	minutes := func(i, j int) float64 { return travel(w.kindOf(vehicle), w.siteAt(vehicle, i), w.siteAt(vehicle, j)) }
	s.detour = -minutes(s.from-1, s.from) - minutes(s.to-1, s.to)
	if w.chance(0.3) {
		s.detour += minutes(s.from-1, s.to-1) + minutes(s.from, s.to)
		return s
	}
	short := 1 + w.random.IntN(min(3, s.to-s.from-1))
	if s.pivot = s.from + short; a > b {
		s.pivot = s.to - short
	}
	s.detour += minutes(s.from-1, s.pivot) + minutes(s.to-1, s.from) + minutes(s.pivot-1, s.to) - minutes(s.pivot-1, s.pivot)
	return s
}

// keepsLegs reports whether every leg would still load before it unloads.
func (w *worker) keepsLegs(stops []int32, s stretch) bool {
	first, later := stops[s.from:s.to], s.from
	if s.pivot != none {
		first, later = stops[s.from:s.pivot], s.pivot
	}
	for _, id := range first {
		for c := w.stops[id].firstCall; c != none; c = w.calls[c].next {
			if unload := int(w.stops[w.calls[otherEnd(c)].stop].position); loads(c) && unload >= later && unload < s.to {
				return false
			}
		}
	}
	return true
}
