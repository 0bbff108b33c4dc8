package moves

import (
	"math"

	"reliefroute/gohelper/internal/solving/search/insert"
	"reliefroute/gohelper/internal/support/quick"
)

// mostRebased is how many trips one move may give another port.
const mostRebased = 12

// basing is a way to make a trip's round of nodes: from a port, by a fleet, beginning with one of its stops.
type basing struct {
	port, fleet int32
	first       int
	minutes     float64
}

// hasChoiceOfPorts reports whether cargo changes vehicle, and might do so elsewhere.
func (m *Mover) hasChoiceOfPorts() bool { return len(m.in.Ports) > 1 && m.d.PortStops > 0 }

// changePorts opens a port, closes one, or does both, with all that flows through them. One trip alone never pays for
// the way to a port that nobody else uses.
func (m *Mover) changePorts() bool {
	const closeChance, exchangeChance = 0.6, 0.5
	opened, closed := m.random.Pick(m.in.Ports), int32(none)
	if m.random.Chance(closeChance) {
		closed = m.random.Pick(m.in.Ports)
		if visits := len(m.d.Visits(closed)); visits == 0 || visits > insert.PortVisits {
			return false
		}
		if opened == closed || !m.random.Chance(exchangeChance) {
			opened = none
		}
	}
	if closed != none {
		m.closePort(closed, opened)
	}
	if opened != none {
		m.attractTrips(opened)
	}
	m.unwind()
	m.explore()
	m.inserter.Method.Shuns, m.inserter.Method.Shunned = closed != none, closed
	return true
}

// closePort bases the rounds of a port on others that are in use or have just opened, and clears what else calls there.
func (m *Mover) closePort(closed, opened int32) {
	d := m.d
	m.picked = append(m.picked[:0], d.Visits(closed)...)
	for _, id := range m.picked {
		if trip := d.Stop(id).Trip; trip != none && m.baseOf(trip) != none {
			best := basing{minutes: math.Inf(1)}
			for _, port := range m.in.Ports {
				if port != closed && (port == opened || len(d.Visits(port)) > 0) {
					m.tryBasing(trip, port, &best)
				}
			}
			if quick.IsFinite(best.minutes) {
				m.rebase(trip, best)
			}
		}
	}
	m.picked = append(m.picked[:0], d.Visits(closed)...)
	for _, id := range m.picked {
		m.ruin.Clear(id)
	}
}

// attractTrips bases on a port the rounds that are shorter from there.
func (m *Mover) attractTrips(port int32) {
	const draws = 60
	d, left := m.d, 1+m.random.IntN(mostRebased)
	first := m.random.IntN(d.TripSlots())
	for i := 0; i < min(d.TripSlots(), draws) && left > 0; i++ {
		trip := int32((first + i) % d.TripSlots())
		base := m.baseOf(trip)
		if base == none || d.Stop(base).Point == port {
			continue
		}
		best := basing{port: none}
		_, best.minutes = m.bestRound(trip, d.Stop(base).Point, m.in.FleetOf[d.Trip(trip).Vehicle])
		m.tryBasing(trip, port, &best)
		if best.port != none {
			m.rebase(trip, best)
			left--
		}
	}
}

// rebaseTrip has one trip make its round from another port.
func (m *Mover) rebaseTrip() bool {
	id := m.anyNodeStop()
	if id == none || m.baseOf(m.d.Stop(id).Trip) == none {
		return false
	}
	trip, best := m.d.Stop(id).Trip, basing{minutes: math.Inf(1)}
	for range 1 + m.random.IntN(len(m.in.Ports)) {
		if port := m.random.Pick(m.in.Ports); port != m.d.Stop(m.baseOf(trip)).Point {
			m.tryBasing(trip, port, &best)
		}
	}
	if !quick.IsFinite(best.minutes) {
		return false
	}
	m.rebase(trip, best)
	return m.unwind()
}

// baseOf returns the one stop of a trip that is not at a node, if that is at a port and may change. Otherwise it is none.
func (m *Mover) baseOf(trip int32) int32 {
	t := m.d.Trip(trip)
	if t.Vehicle == none || t.Bases != 1 || t.PortStops != 1 || len(t.Stops) < 2 || m.d.IsKept(t.Stops[0]) {
		return none
	}
	if m.d.AtPort(t.Stops[0]) {
		return t.Stops[0]
	}
	if last := t.Stops[len(t.Stops)-1]; m.d.AtPort(last) {
		return last
	}
	return none
}

// roundOf returns the node stops of a trip that has a base.
func (m *Mover) roundOf(trip int32) []int32 {
	stops := m.d.Trip(trip).Stops
	if m.d.AtPort(stops[0]) {
		return stops[1:]
	}
	return stops[:len(stops)-1]
}

// tryBasing keeps the shortest way to make a trip's round from a port, if that is the best so far. Its own fleet has the first call.
func (m *Mover) tryBasing(trip, port int32, best *basing) {
	t, base := m.d.Trip(trip), m.baseOf(trip)
	own := m.in.FleetOf[t.Vehicle]
	for i := range int32(len(m.in.Fleets)) {
		fleet := &m.in.Fleets[i]
		if i != own && m.in.Fleets[own].Reaches[port] || !fleet.Reaches[port] || fleet.IsKept || t.Exceeds(fleet.Capacity()) {
			continue
		}
		if !m.takesCargoOf(port, base) || !m.d.CanMake(int32(fleet.Vehicles[0]), m.roundOf(trip)) {
			continue
		}
		if first, minutes := m.bestRound(trip, port, i); minutes < best.minutes {
			*best = basing{port, i, first, minutes}
		}
	}
}

// bestRound returns with which of a trip's nodes the round from a port and back should begin, and how long it takes.
func (m *Mover) bestRound(trip, port, index int32) (first int, minutes float64) {
	fleet, round := &m.in.Fleets[index], m.roundOf(trip)
	m.d.Spend(len(round))
	detour, before := math.Inf(1), m.d.Stop(round[len(round)-1]).Point
	for i, id := range round {
		node := m.d.Stop(id).Point
		direct := fleet.Travel(before, node)
		if viaPort := fleet.Travel(before, port) + fleet.Travel(port, node) - direct; viaPort < detour {
			first, detour = i, viaPort
		}
		minutes += direct
		before = node
	}
	return first, minutes + detour
}

func (m *Mover) rebase(trip int32, to basing) {
	d := m.d
	vehicle := d.Trip(trip).Vehicle
	if m.in.FleetOf[vehicle] != to.fleet {
		d.GiveTrip(trip, d.Idlest(to.fleet), m.random.Float64())
	}
	round := m.roundOf(trip)
	m.others = append(append(m.others[:0], round[to.first:]...), round[:to.first]...)
	d.ReorderStops(trip, d.PositionOf(round[0]), m.others)
	m.moveStop(m.baseOf(trip), to.port)
}
