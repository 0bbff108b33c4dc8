package moves

import "reliefroute/gohelper/internal/solving/search/instance"

// profile follows the load along some node stops, which are served from the ends of their trip.
type profile struct {
	// deliveries are aboard at the start. The load has changed by net since, and was at its highest at peak.
	deliveries, net, peak instance.Bulk
}

// overloadCost prices the overloads of the trips of two runs.
func (m *Mover) overloadCost(a, b run) float64 {
	return m.in.OverloadPrice * (m.d.Trip(a.trip).Overload() + m.d.Trip(b.trip).Overload())
}

// overloadCostAfter prices them once the runs are crossed.
func (m *Mover) overloadCostAfter(a, b run, flip bool) float64 {
	return m.in.OverloadPrice * (m.overloadWith(a, b, flip) + m.overloadWith(b, a, flip))
}

// overloadWith returns that of a trip in which one run is replaced by another.
func (m *Mover) overloadWith(old, by run, flip bool) float64 {
	t := m.d.Trip(old.trip)
	m.d.Spend(len(t.Stops) / 8)
	var p profile
	m.follow(&p, t.Stops[:old.from], false)
	m.follow(&p, m.stopsOf(by), flip)
	m.follow(&p, t.Stops[old.to:], false)
	return m.in.FleetFor(t.Vehicle).OverloadOf(p.deliveries.Plus(p.peak))
}

func (m *Mover) follow(p *profile, stops []int32, backwards bool) {
	for i, id := range stops {
		if backwards {
			id = stops[len(stops)-1-i]
		}
		if !m.d.AtNode(id) {
			continue
		}
		for c, load := range m.d.Loads(id) {
			p.deliveries = p.deliveries.Plus(m.in.BulkOf(int32(c), max(-load, 0)))
		}
		p.net = p.net.Plus(m.d.Stop(id).Bulk)
		p.peak = p.peak.Max(p.net)
	}
}
