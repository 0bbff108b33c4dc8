package moves

import (
	"slices"

	"reliefroute/gohelper/internal/solving/search/insert"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	// A change of type comes, with this chance, with a ruin of strings of about so many stops.
	typeStringsChance, typeStringStops = 0.2, 5.0
	formerChance                       = 0.3 // of also dissolving trips of the vehicle that it leaves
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
	former := d.VehicleAt(id)
	fleet := m.otherFleet(trip)
	if fleet == none {
		return false
	}
	d.GiveTrip(trip, d.Idlest(fleet), m.random.Float64())
	if capacity := m.in.Fleets[fleet].Capacity(); d.Trip(trip).Exceeds(capacity) {
		m.shed(trip, capacity)
	} else {
		room := capacity.Less(d.Trip(trip).Bulk)
		if m.random.Chance(formerChance) {
			room = m.dissolveOwn(former, room)
		}
		m.dissolveNear(node, trip, room)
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
		m.d.Spend(len(t.Stops))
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
	for _, near := range m.in.Neighbours[node] {
		if id := m.anyVisit(near); id != none && m.d.Stop(id).Trip != own && !m.random.Chance(passChance) {
			room = m.dissolve(m.d.Stop(id).Trip, room)
		}
	}
}

// dissolveOwn does so with the last trips of a vehicle, wherever they go. They may be all that is left for a small type.
func (m *Mover) dissolveOwn(vehicle int32, room instance.Bulk) instance.Bulk {
	const mostTrips = 8
	m.others = append(m.others[:0], quick.Last(m.d.Route(vehicle).Trips, mostTrips)...)
	for _, trip := range m.others {
		room = m.dissolve(trip, room)
	}
	return room
}

// dissolve clears a trip's node stops if they fit into some room, and returns what is left of that.
func (m *Mover) dissolve(trip int32, room instance.Bulk) instance.Bulk {
	t := m.d.Trip(trip)
	if (instance.Bulk{}).Exceeds(room) || len(t.Stops) > insert.LongTrip || t.Exceeds(room) && !m.random.Chance(overfillChance) {
		return room
	}
	room = room.Less(t.Bulk)
	m.pickNodeStops(trip)
	for _, id := range m.picked {
		m.ruin.Clear(id)
	}
	return room
}

func (m *Mover) pickNodeStops(trip int32) {
	m.picked = append(m.picked[:0], m.d.Trip(trip).Stops...)
	m.picked = slices.DeleteFunc(m.picked, func(id int32) bool { return !m.d.AtNode(id) })
}
