package rota

import (
	"math"
	"slices"
)

// moveTrips changes a trip as a whole: its store, its direction, its turn or its vehicle.
func (w *worker) moveTrips(day int) bool {
	slot, t := w.pickTrip(day)
	if slot == none {
		return false
	}
	stops := w.shifts[slot].stops
	moved := slices.Clone(stops[t.first:t.end])
	rest := slices.Concat(stops[:t.first], stops[t.end:])
	if w.rng.IntN(3) == 0 {
		slices.Reverse(moved[1:])
	}
	if drop := moved[1]; drop.need != none && w.rng.IntN(3) == 0 {
		sources := w.needs[drop.need].sources
		moved[0] = loadingAt(sources[w.rng.IntN(min(len(sources), mostSources))])
	}
	if w.rng.IntN(5) == 0 {
		day += 2*w.rng.IntN(2) - 1
	}
	other := w.pickSlot(day)
	if other == slot || other == none || w.rng.IntN(4) == 0 {
		return w.edit(slot, w.withTrip(slot, rest, moved))
	}
	theirs := w.shifts[other].stopsOrNil()
	if len(theirs) > 0 && w.rng.IntN(4) > 0 {
		swapped := w.shifts[other].trips[w.rng.IntN(len(w.shifts[other].trips))]
		back := theirs[swapped.first:swapped.end]
		theirs = slices.Concat(theirs[:swapped.first], theirs[swapped.end:])
		return w.editBoth(slot, other, slices.Clone(rest), w.withTrip(other, theirs, moved), w.withTrip(slot, rest, back))
	}
	return w.editBoth(slot, other, rest, w.withTrip(other, theirs, moved), nil)
}

// editBoth takes a trip out of a slot, gives another its stops, and then the first its last ones, if any.
// Ports may be short in between.
func (w *worker) editBoth(slot, other int, without, theirs, last []stop) bool {
	return w.retime(slot, without) && w.retime(other, theirs) && (last == nil || w.retime(slot, last)) && w.waitForCargo(0)
}

// withTrip returns some stops with a trip where it adds the least travel or, now and then, anywhere.
func (w *worker) withTrip(slot int, stops, trip []stop) []stop {
	at, anywhere := &w.slots[slot], w.rng.IntN(3) == 0
	best, least := len(stops), math.Inf(1)
	for i := range len(stops) + 1 {
		here, next := at.from, at.to
		if i > 0 {
			here = int(stops[i-1].site)
		}
		if i < len(stops) {
			next = int(stops[i].site)
			if !stops[i].isLoading() {
				continue
			}
		}
		added := w.rng.Float64()
		if c := at.fleet; !anywhere {
			added = moment*added + c.minutes(here, int(trip[0].site)) + c.minutes(int(trip[len(trip)-1].site), next) - c.minutes(here, next)
		}
		if added < least {
			best, least = i, added
		}
	}
	return slices.Concat(stops[:best], trip, stops[best:])
}
