package moves

import (
	"math"

	"reliefroute/gohelper/internal/solving/search/insert"
)

// ruinSize draws how many nodes or stops a ruin takes along with their chains. Most ruins are small.
func (m *Mover) ruinSize() int {
	const largest, largestDemands = 10, 24 // nodes, or demands where that makes more nodes
	nodes := max(largest, largestDemands*len(m.in.Needy)/m.in.Demands)
	most := float64(min(nodes, len(m.in.Needy)+1))
	return 1 + int(most*m.random.Float64()*(0.4+0.6*m.random.Float64()))
}

// unwind withdraws the other legs of the cargo that a move has taken off.
func (m *Mover) unwind() bool {
	const outermostChance = 0.2
	m.ruin.Unwind(m.random.Chance(outermostChance))
	return true
}

// ruinNearby removes the nodes around one, or around two: stock that is tight can only be
// swapped between places that are both open.
func (m *Mover) ruinNearby() bool {
	size := m.ruinSize()
	if size > 1 && m.random.Chance(0.3) {
		m.removeAround(m.anyNode(), size/2)
		m.removeAround(m.random.Pick(m.in.Needy), size-size/2)
	} else {
		m.removeAround(m.anyNode(), size)
	}
	return m.unwind()
}

func (m *Mover) removeAround(centre int32, size int) {
	for _, node := range m.in.Neighbours[centre] {
		if size > 0 && (node == centre || m.random.Chance(0.8)) {
			size -= max(1, min(len(m.d.Visits(node)), insert.MostVisits)/2)
			m.ruin.ClearNode(node, insert.MostVisits)
		}
	}
}

// ruinStops clears one stop or a few, at any kind of point. That is how a trip to a port or a store is given up.
func (m *Mover) ruinStops() bool {
	for id := m.anyStop(); id != none && !m.ruin.IsSpent(); id = m.anyStop() {
		m.ruin.Clear(id)
		if m.random.Chance(0.5) {
			break
		}
	}
	return m.unwind()
}

// ruinRoute clears a stretch of one route, or all of it, whatever the points. A vehicle that
// everything waits for can then do its work in a new order.
func (m *Mover) ruinRoute() bool {
	const longest = 8
	d, id := m.d, m.anyStop()
	if id == none {
		return true
	}
	length := 2 + m.random.IntN(longest)
	for range m.random.IntN(length) {
		if before := d.StopBefore(d.Stop(id).Trip, d.PositionOf(id)); before != none {
			id = before
		}
	}
	for m.picked = m.picked[:0]; id != none && len(m.picked) < length; id = d.StopFrom(d.Stop(id).Trip, d.PositionOf(id)+1) {
		m.picked = append(m.picked, id)
	}
	for _, id := range m.picked {
		m.ruin.Clear(id)
	}
	return m.unwind()
}

// ruinCargo removes one cargo from nodes near and far, which lets them trade stores and chains.
func (m *Mover) ruinCargo() bool {
	id := m.anyNodeStop()
	if id == none {
		return true
	}
	node, cargo := m.d.Stop(id).Point, m.anyCargo(id)
	nodes := m.in.Neighbours[node]
	if m.random.Chance(0.5) {
		nodes = m.in.Nodes
	}
	for range 1 + m.ruinSize() {
		m.picked = append(m.picked[:0], m.random.Some(m.d.Visits(node), insert.ChainVisits)...)
		for _, id := range m.picked {
			m.ruin.Withdraw(id, cargo, math.Inf(1))
		}
		node = m.random.Pick(nodes)
	}
	return m.unwind()
}

// liftLegs lifts the legs that call at one stop, or at two. The rest of their chains stays as it is, so the ports
// at their ends are left with needs and with cargo to spare.
func (m *Mover) liftLegs() bool {
	for range 1 + m.random.IntN(2) {
		if id := m.anyStop(); id != none {
			m.ruin.Clear(id)
		}
	}
	m.explore()
	method := &m.inserter.Method
	method.Bundling, method.ExtraLeg = 0.9, 0.1
	method.Splitting = 0
	return true
}
