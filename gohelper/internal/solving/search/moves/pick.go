package moves

import (
	"reliefroute/gohelper/internal/solving/search/insert"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	lateChance     = 0.25 // of starting on a late stop,
	punctualChance = 0.4  // or while only lateness and effort count,
	pressingChance = 0.7  // or while the stops that stay late are weighed up
	longestChance  = 0.3  // of starting on one of the longest routes
	pressedDraws   = 3    // for a stop that is short of time, where the search chooses who is served
	closeNodes     = 8    // that untangling and crossing bring a node next to
)

// anyStop returns a stop that may change, favouring late ones and those on long routes; none if there is no such stop.
func (m *Mover) anyStop() int32 {
	d, kept := m.d, m.d.KeptStops()
	if d.Stops == kept {
		return none
	}
	chance := lateChance
	if m.in.IsWeighted {
		chance = pressingChance
	} else if m.judge.Setting().IgnoresLengths {
		chance = punctualChance
	}
	if late := m.timer.LateStops(); len(late) > 0 && m.random.Chance(chance) {
		if id := m.random.Pick(late); d.Stop(id).Trip != none && !d.IsKept(id) {
			return id
		}
	}
	if longest := m.judge.LongestVehicles(); len(longest) > 0 && !m.in.Chooses && m.random.Chance(longestChance) {
		if trips := d.Route(m.random.Pick(longest)).Trips; len(trips) > 0 {
			return m.random.Pick(d.Trip(m.random.Pick(trips)).Stops)
		}
	}
	for draws := 1; ; {
		id := int32(kept + m.random.IntN(d.StopSlots()-kept))
		if d.Stop(id).Trip == none {
			continue
		}
		if !m.in.Chooses || draws == pressedDraws || d.IsPressed(d.Stop(id).Trip) {
			return id
		}
		draws++
	}
}

// anyNodeStop returns a stop at a node, or none.
func (m *Mover) anyNodeStop() int32 {
	if len(m.in.Nodes) == 0 {
		return none
	}
	for range 8 {
		if id := m.anyStop(); id == none || m.d.AtNode(id) {
			return id
		}
	}
	return m.anyVisit(m.random.Pick(m.in.Nodes))
}

// anyNode favours nodes that long routes serve. Where there are no nodes, it returns another point in need.
func (m *Mover) anyNode() int32 {
	if m.target != nil {
		return m.target.Point
	}
	if id := m.anyNodeStop(); id != none {
		return m.d.Stop(id).Point
	}
	return m.random.Pick(m.in.Needy)
}

// anyVisit returns a stop at a node, or none.
func (m *Mover) anyVisit(point int32) int32 {
	switch visits := m.d.Visits(point); {
	case len(visits) == 0 || !m.in.IsNode(point):
		return none
	case len(visits) == 1:
		return visits[0]
	default:
		return m.random.Pick(visits)
	}
}

// nearVisit returns a stop at one of the nodes nearest to a node, or none.
func (m *Mover) nearVisit(node int32) int32 {
	near := m.in.Neighbours[node]
	if len(near) < 2 {
		return none
	}
	return m.anyVisit(m.random.Pick(near[1:min(len(near), closeNodes+1)]))
}

// anyCargo returns one of the cargoes that a stop moves.
func (m *Mover) anyCargo(id int32) int32 {
	skip := m.random.IntN(int(m.d.Stop(id).Cargoes))
	for c, load := range m.d.Loads(id) {
		skip -= quick.Count(load != 0)
		if skip < 0 {
			return int32(c)
		}
	}
	return none
}

// sibling returns another stop at the same point that moves a cargo the same way, or none.
func (m *Mover) sibling(id, cargo int32) int32 {
	chosen, seen := int32(none), 0
	for _, other := range m.random.Some(m.d.Visits(m.d.Stop(id).Point), insert.PortVisits) {
		if other != id && m.d.Load(other, cargo)*m.d.Load(id, cargo) > 0 {
			seen++
			if m.random.IntN(seen) == 0 {
				chosen = other
			}
		}
	}
	return chosen
}
