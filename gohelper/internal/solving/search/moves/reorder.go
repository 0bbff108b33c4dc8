package moves

import (
	"slices"

	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/insert"
)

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
func (c swap) detour(d *draft.Draft, vehicle int32, stops []int32, before, after int32) float64 {
	fleet := d.Instance().FleetFor(vehicle)
	if c.from > 0 {
		before = stops[c.from-1]
	}
	if c.to < len(stops) {
		after = stops[c.to]
	}
	here, minutes := d.Origin(vehicle, before), 0.0
	pass := func(from, to int, flip bool) {
		if from == to {
			return
		}
		first, last := d.Stop(stops[from]), d.Stop(stops[to-1])
		minutes -= first.Approach.Minutes
		if flip {
			first, last = last, first
		}
		minutes += fleet.Travel(here, first.Point)
		here = last.Point
	}
	pass(c.pivot, c.to, c.flipFromPivot)
	pass(c.from, c.pivot, c.flipBefore)
	end, direct := d.Destination(vehicle, after)
	return minutes + fleet.Travel(here, end) - direct
}

// reorder moves or reverses stops of any kind within a few consecutive trips. Most such changes are plainly
// bad, so it draws several and takes the one that adds the least travel.
func (m *Mover) reorder() bool {
	d, id := m.d, m.anyStop()
	if id == none || len(d.Trip(d.Stop(id).Trip).Stops) > insert.LongTrip {
		return false
	}
	vehicle := d.VehicleAt(id)
	from, to := m.tripsAround(d.Stop(id).Trip)
	m.picked = m.picked[:0]
	for _, trip := range d.Route(vehicle).Trips[from:to] {
		m.picked = append(m.picked, d.Trip(trip).Stops...)
	}
	var best swap
	stops, least := m.picked, 0.0
	before, after := d.LastStopBefore(vehicle, from), d.FirstStopFrom(vehicle, to)
	for range 1 + m.random.IntN(min(4*len(stops), 60)) {
		d.Spend(2)
		c := m.drawSwap(len(stops))
		if c.to-c.from < 2 {
			continue
		}
		if detour := c.detour(d, vehicle, stops, before, after); best.to == 0 || detour < least {
			m.others = c.apply(stops, m.others[:0])
			if d.UnloadsOnlyWhatItHas(stops[:c.from], m.others) {
				best, least = c, detour
			}
		}
	}
	if best.to == 0 {
		return false
	}
	m.others = best.apply(stops, m.others[:0])
	trip := d.JoinTrips(stops[best.from], stops[best.to-1])
	d.ReorderStops(trip, d.PositionOf(stops[best.from]), m.others)
	return true
}

// tripsAround returns the ranks [from, to) of a trip and of as many beside it as make a short stretch.
func (m *Mover) tripsAround(trip int32) (from, to int) {
	const draws = 6
	d := m.d
	trips, stops := d.Route(d.Trip(trip).Vehicle).Trips, len(d.Trip(trip).Stops)
	from, to = d.RankOf(trip), d.RankOf(trip)+1
	for range draws {
		rank := to
		if m.random.Chance(0.5) {
			rank = from - 1
		}
		if rank >= 0 && rank < len(trips) && stops+len(d.Trip(trips[rank]).Stops) <= insert.LongTrip {
			from, to = min(from, rank), max(to, rank+1)
			stops += len(d.Trip(trips[rank]).Stops)
		}
	}
	return from, to
}

func (m *Mover) drawSwap(length int) swap {
	a, b := m.random.IntN(length), m.random.IntN(length)
	c := swap{from: min(a, b), pivot: min(a, b), to: max(a, b) + 1}
	if a == b || m.random.Chance(0.3) {
		c.flipFromPivot = true
		return c
	}
	short := 1 + m.random.IntN(min(3, c.to-c.from-1))
	c.pivot = c.from + short
	if a > b {
		c.pivot = c.to - short
	}
	return c
}

// untangle reorders one trip so that a node comes next to one of its neighbours: by a reversal, or by moving a run
// of stops. It looks at the joints alone, so it can afford many draws, however long the trip.
func (m *Mover) untangle() bool {
	const draws = 30
	d, id := m.d, m.anyNodeStop()
	if id == none {
		return false
	}
	trip := d.Stop(id).Trip
	t := d.Trip(trip)
	before, after := d.StopBefore(trip, 0), d.StopFrom(trip, len(t.Stops))
	for range min(len(t.Stops)-2, draws) {
		d.Spend(3)
		c, ok := m.drawUntangling(trip, m.random.IntN(len(t.Stops)))
		if ok && c.detour(d, t.Vehicle, t.Stops, before, after) < m.judge.Allowance()-negligible {
			m.others = c.apply(t.Stops, m.others[:0])
			d.ReorderStops(trip, c.from, m.others)
			return true
		}
	}
	return false
}

func (m *Mover) drawUntangling(trip int32, a int) (swap, bool) {
	const thirdCutChance = 0.6
	stops := m.d.Trip(trip).Stops
	b, ok := m.nearPosition(trip, a)
	if !ok {
		return swap{}, false
	}
	// The joints that are cut lie after both stops, or before both.
	side := m.random.IntN(2)
	first, second := min(a, b)+side, max(a, b)+side
	c := swap{from: first, pivot: first, to: second, flipFromPivot: true}
	if m.random.Chance(thirdCutChance) {
		// A third cut is beside a neighbour of a stop that the other two set free.
		cuts := [3]int{a + side, b + m.random.IntN(2), 0}
		free := min(max(cuts[m.random.IntN(2)]-m.random.IntN(2), 0), len(stops)-1)
		cuts[2], ok = m.nearPosition(trip, free)
		if !ok {
			return c, false
		}
		cuts[2] += m.random.IntN(2)
		slices.Sort(cuts[:])
		flips := m.random.IntN(3)
		c = swap{from: cuts[0], pivot: cuts[1], to: cuts[2], flipBefore: flips == 1, flipFromPivot: flips == 2}
		if c.from == c.pivot || c.pivot == c.to {
			return c, false
		}
	}
	return c, c.to-c.from > 1 && m.d.AtNode(stops[c.from]) && m.d.AtNode(stops[c.to-1])
}

// nearPosition returns the position of a stop of a trip that is near the one at a position.
func (m *Mover) nearPosition(trip int32, position int) (int, bool) {
	d := m.d
	near := m.nearVisit(d.Stop(d.Trip(trip).Stops[position]).Point)
	if near == none || d.Stop(near).Trip != trip {
		return 0, false
	}
	return d.PositionOf(near), true
}
