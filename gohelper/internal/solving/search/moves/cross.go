package moves

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/judge"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	crossDraws   = 4
	longestCross = 30  // stops, unless it is all the rest
	crossDetour  = 2.0 // the most travel, in typical stops, that crossing may add at the joints
)

// run is the consecutive node stops at the positions [from, to) of a trip.
type run struct {
	trip     int32
	from, to int
}

// crossTrips swaps runs of node stops between two trips, so that a node comes to be followed by one of its
// neighbours. Their cargo is then loaded and unloaded by the new trips.
func (m *Mover) crossTrips() bool {
	d := m.d
	for range crossDraws {
		d.Spend(7)
		first := m.anyNodeStop()
		if first == none {
			return false
		}
		second := m.nearVisit(d.Stop(first).Point)
		if second == none || d.Stop(first).Trip == d.Stop(second).Trip || d.IsKept(first) || d.IsKept(second) {
			continue
		}
		aStep, bStep := 1-2*m.random.IntN(2), 1-2*m.random.IntN(2)
		a := m.drawRun(d.Stop(first).Trip, d.PositionOf(first)+aStep, aStep, 0)
		b := m.drawRun(d.Stop(second).Trip, d.PositionOf(second), bStep, 1)
		if flip := aStep != bStep; m.isWorthCrossing(a, b, flip) {
			m.cross(a, b, flip)
			return true
		}
	}
	return false
}

func (m *Mover) cross(a, b run, flip bool) {
	m.picked, m.others = append(m.picked[:0], m.stopsOf(a)...), append(m.others[:0], m.stopsOf(b)...)
	if flip {
		slices.Reverse(m.picked)
		slices.Reverse(m.others)
	}
	m.copyStops(m.others, a.trip, a.from)
	m.copyStops(m.picked, b.trip, b.from)
	for _, id := range append(m.picked, m.others...) {
		m.ruin.Clear(id)
	}
}

func (m *Mover) stopsOf(r run) []int32 { return m.d.Trip(r.trip).Stops[r.from:r.to] }

// drawRun returns at least so many node stops, counted from a position in the direction of step.
// Half the time it is all that there are.
func (m *Mover) drawRun(trip int32, position, step, least int) run {
	t, length := m.d.Trip(trip), 0
	switch first := quick.Count(!m.d.AtNode(t.Stops[0])); {
	case t.Bases == 1 && step > 0:
		length = len(t.Stops) - 1 + first - position
	case t.Bases == 1:
		length = position - first + 1
	default:
		for i := position; i >= 0 && i < len(t.Stops) && m.d.AtNode(t.Stops[i]); i += step {
			length++
		}
	}
	if m.random.Chance(0.5) {
		length = least + m.random.IntN(min(length, longestCross)-least+1)
	}
	if step < 0 {
		return run{trip, position + 1 - length, position + 1}
	}
	return run{trip, position, position + length}
}

// isWorthCrossing looks first at the joints, and only then at all that would change hands.
func (m *Mover) isWorthCrossing(a, b run, flip bool) bool {
	d := m.d
	aDetour, bDetour := m.swapDetour(a, b, flip), m.swapDetour(b, a, flip)
	detour := aDetour + bDetour
	if !(detour < m.judge.Allowance()+crossDetour*d.Minutes/float64(d.Stops)) {
		return false
	}
	aVehicle, bVehicle := d.Trip(a.trip).Vehicle, d.Trip(b.trip).Vehicle
	if m.in.FleetOf[aVehicle] != m.in.FleetOf[bVehicle] && (!d.CanMake(bVehicle, m.stopsOf(a)) || !d.CanMake(aVehicle, m.stopsOf(b))) {
		return false
	}
	aMinutes, aLoad := m.measure(a)
	bMinutes, bLoad := m.measure(b)
	switch {
	case m.overloads(a.trip, bLoad, aLoad) || m.overloads(b.trip, aLoad, bLoad):
		return false
	case m.judge.IsExact() || m.in.Vehicles[aVehicle].Type != m.in.Vehicles[bVehicle].Type:
		return true
	case aVehicle == bVehicle:
		return m.judge.MightAccept(detour, judge.Lengthening{Vehicle: aVehicle, Minutes: detour})
	}
	return m.judge.MightAccept(detour,
		judge.Lengthening{Vehicle: aVehicle, Minutes: aDetour + bMinutes - aMinutes},
		judge.Lengthening{Vehicle: bVehicle, Minutes: bDetour + aMinutes - bMinutes})
}

// swapDetour is the change in travel time at the joints if one run is replaced by another.
func (m *Mover) swapDetour(old, by run, flip bool) float64 {
	d := m.d
	vehicle := d.Trip(old.trip).Vehicle
	fleet, here := m.in.FleetFor(vehicle), d.Origin(vehicle, d.StopBefore(old.trip, old.from))
	end, direct := d.Destination(vehicle, d.StopFrom(old.trip, old.to))
	minutes := -direct
	if old.from < old.to {
		minutes -= d.Stop(m.stopsOf(old)[0]).Approach.Minutes
	}
	if stops := m.stopsOf(by); len(stops) > 0 {
		first, last := d.Stop(stops[0]).Point, d.Stop(stops[len(stops)-1]).Point
		if flip {
			first, last = last, first
		}
		minutes += fleet.Travel(here, first)
		here = last
	}
	return minutes + fleet.Travel(here, end)
}

// measure returns the minutes that a run takes, with the handling at the other end of its legs, and what it moves.
func (m *Mover) measure(r run) (minutes float64, load instance.Bulk) {
	for i, id := range m.stopsOf(r) {
		at := m.d.Stop(id)
		minutes += 2 * at.Handling
		if i > 0 {
			minutes += at.Approach.Minutes
		}
		load = load.Plus(instance.Bulk{Weight: math.Abs(at.Weight), Volume: math.Abs(at.Volume)})
	}
	return minutes, load
}

// overloads reports whether a trip is sure to be too full if it gains one load and loses another.
func (m *Mover) overloads(trip int32, gained, lost instance.Bulk) bool {
	t := m.d.Trip(trip)
	return t.Bases == 1 && t.Plus(gained).Less(lost).Exceeds(m.in.FleetFor(t.Vehicle).Capacity())
}

// copyStops has a trip make the same stops as another, from a position on.
func (m *Mover) copyStops(originals []int32, trip int32, position int) {
	d := m.d
	for _, original := range originals {
		id := d.AddStop(trip, position, d.Stop(original).Point)
		for c := range m.in.Cargoes() {
			if load := d.Load(original, c); load != 0 {
				d.ChangeLoad(id, c, load)
				d.ChangeLoad(m.baseFor(id, original, c), c, -load)
			}
		}
		position = d.PositionOf(id) + 1
	}
}

// baseFor returns a stop of its trip that loads or unloads a cargo for a node's stop: the nearest that is at the same
// point as for the original or can spare it, or else a new one beyond the run.
func (m *Mover) baseFor(id, original, cargo int32) int32 {
	d, sign := m.d, m.in.Serving[cargo]
	trip, step := d.Stop(id).Trip, int(sign)
	was := d.Counterpart(original, cargo, sign)
	point := d.Stop(was).Point
	stops, edge := d.Trip(trip).Stops, d.PositionOf(id)
	if d.Trip(trip).Bases == 1 {
		// All between the stop and the end of its trip are nodes, but for the base.
		edge = max(step, 0) * (len(stops) - 1)
		edge -= step * quick.Count(!d.AtNode(stops[edge]))
	}
	for i := edge + step; i >= 0 && i < len(stops); i += step {
		at := d.Stop(stops[i])
		if m.in.IsNode(at.Point) {
			edge += step * quick.Count(i == edge+step)
		} else if at.Loads() == (sign < 0) && (at.Point == point || d.Spare(at.Point, cargo) >= math.Abs(d.Load(id, cargo))) {
			return stops[i]
		}
	}
	base := d.AddStop(trip, edge+max(step, 0), point)
	d.SetHandover(base, d.Handover(was))
	return base
}
