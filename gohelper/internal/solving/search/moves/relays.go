package moves

import "math"

// This file changes where cargo changes vehicle in a plan with hours. Prices know little of hours, so they seldom see
// that one more leg, or a port that is further off, saves a night.

// mayRelay reports whether the plan is small enough for such changes to be hit on.
func (m *Mover) mayRelay() bool { return m.in.Timed && len(m.in.Ports) > 0 && m.judge.IsExact() }

// relay has a trip leave a node's cargo at a port, or find it there. Another trip must then do the rest of the way.
func (m *Mover) relay() bool {
	d, id := m.d, m.anyNodeStop()
	if id == none || d.IsKept(id) {
		return false
	}
	port, cargo := m.anyPortFor(id), m.anyCargo(id)
	if port == none || !m.in.Transfers(port, cargo) {
		return false
	}
	load := d.Load(id, cargo)
	d.ChangeLoad(d.AddStop(d.Stop(id).Trip, d.PositionOf(id), port), cargo, load)
	m.ruin.Reduce(id, cargo, math.Abs(load))
	return true
}

// divert makes one half of a handover at another port, and has the legs beyond it planned anew.
func (m *Mover) divert() bool {
	id := m.anyStop()
	if id == none || !m.d.AtPort(id) {
		return false
	}
	port := m.anyPortFor(id)
	if port == none || port == m.d.Stop(id).Point || !m.mayMove(id, port) {
		return false
	}
	m.moveStop(id, port)
	return m.unwind()
}

// anyPortFor returns one that the vehicle of a stop reaches, or none.
func (m *Mover) anyPortFor(id int32) int32 {
	if ports := m.in.FleetFor(m.d.VehicleAt(id)).Ports; len(ports) > 0 {
		return m.random.Pick(ports)
	}
	return none
}
