package moves

import (
	"math"

	"reliefroute/gohelper/internal/solving/search/insert"
)

// A route that is full takes no better stops from another, and no new region. So a move may overrun a hard end for a
// while, and then sheds the stops that are worth least for their minutes. That needs estimates that are right.

const (
	// With this chance a rebuild may overrun by the minutes of up to so many stops.
	overrunChance, overrunStops = 0.3, 4.0
	mostShed                    = 12 // stops, in one move
)

// shedOverruns makes the routes that a move has touched keep their cutoffs, as far as it can. It reports whether it took anything off.
func (m *Mover) shedOverruns() (hasShed bool) {
	d := m.d
	for i, left := 0, mostShed; i < len(d.RoutesSince(m.inserter.Since)); i++ {
		vehicle := d.RoutesSince(m.inserter.Since)[i].ID
		for ; left > 0 && d.Route(vehicle).Stops > 0 && d.SlackFrom(vehicle, 0).Cutoff < m.in.FleetFor(vehicle).Start; left-- {
			id := m.leastWorthy(vehicle)
			if id == none {
				break
			}
			m.ruin.Clear(id)
			hasShed = true
		}
	}
	return hasShed
}

// leastWorthy returns about the node stop that is worth least for its minutes, in the trips of a vehicle that the move has touched.
func (m *Mover) leastWorthy(vehicle int32) int32 {
	const noise = 0.4
	d, fleet := m.d, m.in.FleetFor(vehicle)
	least, ratio := int32(none), math.Inf(1)
	m.seen.Reset(d.TripSlots())
	for _, touched := range d.TripsSince(m.inserter.Since) {
		t := d.Trip(touched.ID)
		if t.Vehicle != vehicle || !m.seen.Add(touched.ID) {
			continue
		}
		d.Spend(len(t.Stops) / 2)
		for i, id := range t.Stops {
			if !d.AtNode(id) || d.IsKept(id) {
				continue
			}
			at := d.Stop(id)
			next, onward := d.Destination(vehicle, d.StopFrom(touched.ID, i+1))
			saved := at.Approach.Minutes + 2*at.Handling + onward - fleet.Travel(d.Origin(vehicle, d.StopBefore(touched.ID, i)), next)
			if own := m.worthOf(id) * (1 + noise*m.random.Float64()); saved > 0 && own < ratio*saved {
				least, ratio = id, own/saved
			}
		}
	}
	return least
}

// worthOf returns the minutes that a stop at a node is worth.
func (m *Mover) worthOf(id int32) (minutes float64) {
	scale := m.judge.Scale()
	for cargo, load := range m.d.Loads(id) {
		switch c := m.in.ClaimAt(m.d.Stop(id).Point, int32(cargo)); {
		case load == 0 || scale.Ignores(c.Tier()):
		case c.Tier() < scale.Focus:
			return math.Inf(1)
		default:
			minutes -= scale.Of(c, -math.Abs(load))
		}
	}
	return minutes
}

// drawOverrun sometimes lets the next rebuild pass the cutoffs by the minutes of a few stops.
func (m *Mover) drawOverrun(method *insert.Method) {
	if m.random.Chance(overrunChance) {
		method.Leeway = overrunStops * m.random.Float64() * m.d.Minutes / float64(m.d.Stops+1)
	}
}
