package insert

import (
	"math"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/support/quick"
)

// walk is the way along a trip from the end that the request's cargo comes from, or goes to.
type walk struct {
	opening
	step int
	// A new stop may be made at the positions [from, to), which have not been tried yet.
	from, to int
}

// tryMixedTrip walks along a trip, and keeps the room that there is all the way from the last base that will do.
func (j *joiner) tryMixedTrip(id int32) {
	d, q := j.d, &j.q
	t := d.Trip(id)
	if !q.mayServe(j.in.FleetOf[t.Vehicle]) {
		return
	}
	d.Spend(len(t.Stops) / 2)
	if j.in.KeepsApart {
		j.mixes = d.MixesAfter(id, append(j.mixes[:0], problem.Mix{}))
	}
	w := walk{opening: opening{trip: id, base: none, visit: none, detour: math.Inf(1)}, step: 1}
	i := 0
	if q.pickup {
		i, w.step = len(t.Stops)-1, -1
	}
	first, last := j.roomForRest(t)
	free, makesStop := j.in.FleetFor(t.Vehicle).Capacity(), q.visit == none && j.in.IsNode(q.point)
	for ; i >= 0 && i < len(t.Stops); i += w.step {
		at, position := d.Stop(t.Stops[i]), i+max(w.step, 0)
		base, units := w.base, w.units
		if at.Point == q.point && units >= q.least && (at.Loads() == q.pickup || j.in.IsNode(q.point)) {
			merged := opening{trip: id, base: base, visit: t.Stops[i], units: units, detour: math.Inf(1)}
			j.tryPosition(&merged, i+1, 0, 0, 1)
			j.offer(&merged)
		}
		free = free.Less(at.Times(float64(w.step)))
		if !j.in.IsNode(at.Point) {
			if spare := j.unitsVia(t.Stops[i]); spare >= q.least && spare >= units {
				base, units = t.Stops[i], spare
			}
		}
		if j.in.KeepsApart && j.mixes[position].Clashes(q.mix()) {
			units = 0
		}
		if units >= q.least && q.unit.Times(units).Exceeds(free) {
			units = quick.Min(units, q.room(free))
		}
		if base != w.base || units != w.units {
			j.tryPassed(&w)
			j.offer(&w.opening)
			w.opening = opening{trip: id, base: base, visit: none, units: units, detour: math.Inf(1)}
		}
		if makesStop && units >= q.least && position >= first && position <= last && q.fitsWhole(free) {
			w.pass(position)
		} else {
			j.tryPassed(&w)
		}
	}
	j.tryPassed(&w)
	j.offer(&w.opening)
}

func (w *walk) pass(position int) {
	if w.from == w.to {
		w.from, w.to = position, position
	}
	w.from, w.to = min(w.from, position), max(w.to, position+1)
}

func (j *joiner) tryPassed(w *walk) {
	if w.from < w.to {
		j.tryPositions(&w.opening, w.from, w.to)
		w.to = w.from
	}
}

// roomForRest returns the first and the last position of a trip at which a single visit has room for its cargo that goes
// the other way: to the end of the trip for pickups, and from its start for goods.
func (j *joiner) roomForRest(t *draft.Trip) (first, last int) {
	q := &j.q
	first, last = 0, len(t.Stops)
	load := q.rest()
	if load.Weight == 0 && load.Volume == 0 {
		return first, last
	}
	capacity := j.in.FleetFor(t.Vehicle).Capacity()
	for i, id := range t.Stops {
		load = load.Plus(j.d.Stop(id).Bulk)
		switch {
		case !load.Exceeds(capacity):
		case q.pickup:
			return first, i
		default:
			first = i + 2
		}
	}
	return first, last
}
