package insert

import (
	"math"

	"reliefroute/gohelper/internal/support/quick"
)

// Where time can run out, a place takes only as many units as the estimates leave time for. Where those can be wrong,
// the method may stretch them by a leeway, and have the timer check each insertion.

// mostHalvings bounds the search for the quantity that the timer allows.
const mostHalvings = 7

// unitsIn returns how many of the request's units can be handled in so many minutes, at so many for each.
func (q *request) unitsIn(minutes, perUnit float64) float64 {
	switch {
	case minutes < 0:
		return 0
	case minutes >= q.units*perUnit:
		return q.units
	}
	return q.piece(minutes / perUnit)
}

// timed makes an insertion, and takes it back unless the plan can be timed. Where time can run out, it then tries fewer units.
func (x *Inserter) timed(apply func(), units *float64) bool {
	try := func(quantity float64, keeps bool) bool {
		before := x.d.Mark()
		*units = quantity
		apply()
		holds := x.d.Faults > 0 || x.timer.UpdateEnds()
		if !holds || !keeps {
			x.d.Undo(&before)
		}
		return holds
	}
	enough, tooMuch := x.q.least, *units
	if try(tooMuch, true) {
		return true
	}
	if !x.in.HasEnds || enough >= tooMuch || !try(enough, false) {
		return false
	}
	for range mostHalvings {
		middle := x.q.piece((enough + tooMuch) / 2)
		if middle <= enough {
			break
		}
		if try(middle, false) {
			enough = middle
		} else {
			tooMuch = middle
		}
	}
	return try(enough, true)
}

// unitsInTime returns how many units there is time for before a position of an opening's trip, some minutes on from the stop before.
func (j *joiner) unitsInTime(o *opening, position int, approach, detour float64) float64 {
	d, q, leeway := j.d, &j.q, j.method.Leeway
	line := j.timeline(o.trip)
	leaves := line.Leaves(position)
	onward := line.Cutoff(position) + leeway - leaves - detour
	if onward < 0 {
		return 0
	}
	vehicle := d.Trip(o.trip).Vehicle
	fleet := j.in.FleetFor(vehicle)
	if detour > 0 && detour-fleet.StopTime(q.point) > d.TravelLeft(vehicle) {
		return 0
	}
	wait := quick.Max(fleet.Release(q.point)-leaves-approach, 0)
	onward -= wait
	atNode := quick.Min(onward, j.in.Closes(q.point)+leeway-leaves-approach-wait)
	afterBase := d.PositionOf(o.base) + 1
	atBase := quick.Min(line.Cutoff(afterBase), d.CutoffAt(o.base)) + leeway - line.Leaves(afterBase)
	// The handling at the first of the two stops delays the second too.
	if q.pickup {
		atBase = quick.Max(atBase-detour-wait, quick.Min(atBase, onward)) / 2
	} else {
		atNode /= 2
	}
	return q.unitsIn(quick.Min(atNode, atBase), q.perUnit(vehicle))
}

// findCutoffs fills in those of a stretch's gaps, from the last.
func (l *shortlist) findCutoffs(part *stretch, gaps []gap) {
	d, last := l.d, &gaps[len(gaps)-1]
	last.cutoff = d.SlackFrom(part.vehicle, part.to).Cutoff + last.direct
	for i := len(gaps) - 2; i >= 0; i-- {
		g, next := &gaps[i], &gaps[i+1]
		at, leaves := d.Stop(g.next), next.cutoff-next.direct
		if next != last && d.Stop(next.next).Trip != at.Trip {
			leaves -= d.Lost(d.Stop(next.next).Trip)
		}
		g.cutoff = quick.Min(leaves, d.CutoffAt(g.next)) - at.Handling
	}
}

// loadsInTime returns how many units a rider has time to load, if that can begin at one time and cannot finish before another.
func (w *sweeper) loadsInTime(r *rider, begins, finishes float64) float64 {
	cutoff := w.in.Closes(r.point)
	if onward := w.fleet.Travel(r.point, w.gap.to); quick.IsFinite(onward) {
		cutoff = quick.Min(cutoff, w.gap.cutoff-onward)
	}
	cutoff += w.method.Leeway
	if finishes > cutoff {
		return 0
	}
	return quick.Min(r.units, w.q.unitsIn(cutoff-begins, w.perUnit))
}

// unloadsInTime returns how many of some units a rider can take, if their unloading finishes so many minutes before its
// cutoff, and the leg adds so much travel. Each unit less saves its handling at both ends.
func (w *sweeper) unloadsInTime(r *rider, units, spare, travel float64) float64 {
	if travel > w.travelLeft {
		return 0
	}
	return quick.Min(units, w.q.unitsIn(spare+w.method.Leeway+(r.units+units)*w.perUnit, 2*w.perUnit))
}

// detourTo returns the travel that a new stop adds to the way from a point to the end of the gap.
func (w *sweeper) detourTo(stop, from int32) float64 {
	if math.IsInf(w.travelLeft, 1) {
		return 0
	}
	between := func(a, b int32) float64 {
		if minutes := w.fleet.Travel(a, b); minutes > 0 && quick.IsFinite(minutes) {
			return minutes - w.fleet.StopTime(b)
		}
		return 0
	}
	return between(from, stop) + between(stop, w.gap.to) - between(from, w.gap.to)
}
