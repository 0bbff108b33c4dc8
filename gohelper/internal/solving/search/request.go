package search

import (
	"math"

	"reliefroute/gohelper/internal/model/problem"
)

// request is a site's need that looks for a way to be met: so many units of one cargo, or an indivisible bundle of
// several that go the same way, which then counts as one unit. The site is a node, or a port that has lost a leg.
type request struct {
	s         *state
	site      int32
	pickup    bool
	items     []item
	units     float64
	least     float64 // the fewest units worth moving
	unit      bulk
	mostUnits float64 // that any vehicle takes
	ports     []end   // that have been asked for their times
	// handling is, by vehicle type, the minutes per unit; negative if it cannot serve.
	handling []float64

	// single says that the site is a simultaneous node, and visit is its one stop, or none.
	single bool
	visit  int32
	// whole is the room that a new stop at a simultaneous node needs for all its cargo.
	whole bulk
	// via, unless none, is where its one leg must start or end, whatever there is to spare and whenever.
	via int32
	// clearing passes over the warehouses that need not be cleared.
	clearing bool
}

// item is one cargo in a unit of a request.
type item struct {
	cargo    int32
	quantity float64
}

type bulk struct{ weight, volume float64 }

// describe derives all else from the request's site and items.
func (q *request) describe(site int32, units float64, divisible bool) {
	m, first := q.s.m, q.items[0].cargo
	q.site, q.pickup, q.units, q.least = site, m.Cargo[first].Pickup, units, units
	if divisible {
		q.least = smaller(units, m.smallestPiece(site, first))
	}
	q.unit = bulk{}
	for _, it := range q.items {
		q.unit.weight += it.quantity * m.Cargo[it.cargo].Weight
		q.unit.volume += it.quantity * m.Cargo[it.cargo].Volume
	}
	q.handling, q.ports, q.mostUnits = q.handling[:0], q.ports[:0], 0
	for t := range m.Types {
		q.handling = append(q.handling, q.handlingBy(&m.Types[t]))
	}
	q.single, q.visit, q.whole = m.Sites[site].Simultaneous, none, bulk{}
	if q.single {
		q.describeSingle()
	}
}

func (q *request) handlingBy(kind *problem.VehicleType) float64 {
	minutes := 0.0
	for _, it := range q.items {
		if !kind.Carries(int(it.cargo)) {
			return -1
		}
		minutes += it.quantity * kind.Handling[it.cargo]
	}
	room := q.room(kind.MaxWeight, kind.MaxVolume)
	if room < q.least {
		return -1
	}
	q.mostUnits = larger(q.mostUnits, room)
	return minutes
}

func (q *request) describeSingle() {
	s := q.s
	if visits := s.visits[q.site]; len(visits) > 0 {
		q.visit = visits[0]
		return
	}
	var deliveries, pickups bulk
	for c, quantity := range s.m.Sites[q.site].Quantity {
		if quantity <= negligible {
			continue
		}
		cargo, total := &s.m.Cargo[c], &deliveries
		if cargo.Pickup {
			total = &pickups
		}
		total.weight += quantity * cargo.Weight
		total.volume += quantity * cargo.Volume
	}
	q.whole = bulk{larger(deliveries.weight, pickups.weight), larger(deliveries.volume, pickups.volume)}
}

// room returns how many of the request's units fit in the spare weight and volume.
func (q *request) room(weight, volume float64) float64 {
	const slack = 1e-7
	units := q.units
	if units*q.unit.weight > weight+slack && q.unit.weight > 0 {
		units = weight / q.unit.weight
	}
	if units*q.unit.volume > volume+slack && q.unit.volume > 0 {
		units = volume / q.unit.volume
	}
	return q.piece(units)
}

// piece rounds a part of the request down, to whole units or so as to leave more than a crumb.
func (q *request) piece(units float64) float64 {
	switch {
	case units >= q.units-negligible:
		return q.units
	case q.s.m.Continuous:
		return smaller(units, q.units-q.least)
	}
	return math.Floor(units + 1e-9)
}

// spareAt returns how many of the request's units a store or port can give or take.
func (q *request) spareAt(site int32) float64 {
	if q.via != none {
		return q.units * float64(count(site == q.via))
	}
	if q.clearing && !q.s.m.Sites[site].Cleared && !q.s.m.isPort(site) {
		return 0
	}
	units := q.units
	for _, it := range q.items {
		if spare := q.s.spareAt(site, it.cargo); spare < units*it.quantity-negligible {
			units = spare / it.quantity
		}
	}
	return q.piece(units)
}

// fitsWhole reports whether a vehicle with this much room may make a new stop at the request's site.
func (q *request) fitsWhole(weight, volume float64) bool {
	return q.whole.weight <= weight+overload/2 && q.whole.volume <= volume+overload/2
}

// mayServe reports whether a fleet may call at the request's site.
func (q *request) mayServe(index int32) bool {
	m := q.s.m
	f := &m.fleets[index]
	if !f.reaches[q.site] || q.handling[f.Type] < 0 || !q.single {
		return f.reaches[q.site] && q.handling[f.Type] >= 0
	}
	if q.visit != none {
		return m.fleetOf[q.s.vehicleAt(q.visit)] == index
	}
	if q.via != none && !m.reachesLegsOf(f, q.site) {
		return false
	}
	for c, quantity := range m.Sites[q.site].Quantity {
		if quantity > negligible && !f.kind.Carries(c) {
			return false
		}
	}
	return q.fitsWhole(f.kind.MaxWeight, f.kind.MaxVolume)
}

// allowedAt reports whether a port transfers all of the request's cargo.
func (q *request) allowedAt(port int32) bool {
	for _, it := range q.items {
		if q.s.m.Sites[port].Quantity[it.cargo] <= 0 {
			return false
		}
	}
	return true
}

// carry has one stop load so many of the request's units, and a later one of the same trip unload them.
func (q *request) carry(load, unload int32, units float64) {
	for _, it := range q.items {
		q.s.changeLoad(load, it.cargo, units*it.quantity)
		q.s.changeLoad(unload, it.cargo, -units*it.quantity)
	}
}

// end is a site where the request's chain may start or end, and the most units that it can give or take.
type end struct {
	site  int32
	units float64
	// The cargo can leave from the moment ready or, at a port, a path of tail minutes waits for it.
	ready, tail float64
}

func (q *request) endAt(site int32, units float64) end {
	if !q.s.m.isPort(site) || q.via != none {
		return end{site: site, units: units, ready: q.s.m.opens(site)}
	}
	for _, e := range q.ports {
		if e.site == site {
			return end{site, units, e.ready, e.tail}
		}
	}
	e := end{site: site, units: units}
	for _, it := range q.items {
		if quantity := smaller(units, q.mostUnits) * it.quantity; (site == q.site) == q.pickup {
			e.ready = larger(e.ready, q.s.readyFor(site, it.cargo, quantity))
		} else {
			e.tail = larger(e.tail, q.s.tailFor(site, it.cargo, quantity))
		}
	}
	q.ports = append(q.ports, e)
	return e
}
