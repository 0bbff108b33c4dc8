package moves

import (
	"slices"

	"reliefroute/gohelper/internal/solving/search/insert"
	"reliefroute/gohelper/internal/solving/search/instance"
)

const (
	// A change of type comes, with this chance, with a ruin of strings of about so many stops.
	typeStringsChance, typeStringStops = 0.2, 5.0
	retypedStringStops                 = 7.0
	// The chances that a trip nearby is passed over, and that one is dissolved though it does not fit.
	passChance, overfillChance = 0.2, 0.2
)

// hasChoiceOfTypes reports whether vehicles of two types reach one node.
func (m *Mover) hasChoiceOfTypes() bool { return m.in.TypesCompete }

// changeType gives a trip to a vehicle of another type. A larger one takes in trips nearby, and a smaller one sheds stops.
// No insertion does that: each finds the type that is best for one more node.
func (m *Mover) changeType() bool {
	d, id := m.d, m.anyNodeStop()
	if id == none || d.IsKept(id) {
		return false
	}
	node, trip := d.Stop(id).Point, d.Stop(id).Trip
	fleet := m.otherFleet(trip)
	if fleet == none {
		return false
	}
	d.GiveTrip(trip, d.Idlest(fleet), m.random.Float64())
	if capacity := m.in.Fleets[fleet].Capacity(); d.Trip(trip).Exceeds(capacity) {
		m.shed(trip, capacity)
	} else {
		m.dissolveNear(node, trip, capacity.Less(d.Trip(trip).Bulk))
	}
	if m.random.Chance(typeStringsChance) {
		m.removeStrings(node, typeStringStops)
	}
	m.exploit()
	m.inserter.Method.Retypes = true
	return true
}

// ruinStringsAndTypes is ruinStrings in which a trip may change its type as it grows or shrinks.
func (m *Mover) ruinStringsAndTypes() bool {
	m.removeStrings(m.anyNode(), retypedStringStops)
	m.exploit()
	m.inserter.Method.Retypes = true
	return true
}

// otherFleet draws a fleet of another type that can make a trip's stops, or none.
func (m *Mover) otherFleet(trip int32) int32 {
	const draws = 4
	t := m.d.Trip(trip)
	for range draws {
		index := int32(m.random.IntN(len(m.in.Fleets)))
		fleet := &m.in.Fleets[index]
		if fleet.Type != m.in.FleetFor(t.Vehicle).Type && !fleet.IsKept && m.d.CanMake(int32(fleet.Vehicles[0]), t.Stops) {
			return index
		}
	}
	return none
}

// shed clears a string of a trip's node stops, until the rest fits.
func (m *Mover) shed(trip int32, capacity instance.Bulk) {
	d := m.d
	m.pickNodeStops(trip)
	first := m.random.IntN(len(m.picked))
	for i := 0; i < len(m.picked) && d.Trip(trip).Vehicle != none && d.Trip(trip).Exceeds(capacity); i++ {
		m.ruin.Clear(m.picked[(first+i)%len(m.picked)])
	}
}

// dissolveNear clears the other trips that call near a node, as far as their loads fit into some room.
func (m *Mover) dissolveNear(node, own int32, room instance.Bulk) {
	d := m.d
	for _, near := range m.in.Neighbours[node] {
		id := m.anyVisit(near)
		if id == none || d.Stop(id).Trip == own || m.random.Chance(passChance) {
			continue
		}
		t := d.Trip(d.Stop(id).Trip)
		if len(t.Stops) > insert.LongTrip || t.Exceeds(room) && !m.random.Chance(overfillChance) {
			continue
		}
		room = room.Less(t.Bulk)
		m.pickNodeStops(d.Stop(id).Trip)
		for _, id := range m.picked {
			m.ruin.Clear(id)
		}
		if (instance.Bulk{}).Exceeds(room) {
			return
		}
	}
}

func (m *Mover) pickNodeStops(trip int32) {
	m.picked = append(m.picked[:0], m.d.Trip(trip).Stops...)
	m.picked = slices.DeleteFunc(m.picked, func(id int32) bool { return !m.d.AtNode(id) })
}
