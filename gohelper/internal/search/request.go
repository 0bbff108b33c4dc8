package search

import "math"

// request is cargo that looks for a chain of legs: so many units of one demand, or an
// indivisible bundle of several, which then counts as one unit.
type request struct {
	items          []item
	units          float64
	least          float64   // the fewest units worth a chain
	weight, volume float64   // of a unit
	handling       []float64 // by vehicle type: minutes per unit; negative if it cannot serve

	origins, goals []end
	maxLegs        int
	// ready is when the cargo can leave its origin, and tail the longest path that waits for it at its goal.
	ready, tail float64

	// single is the simultaneous node that the request starts or ends at, or none.
	single int32
	// visited says that it has its one stop already. If not, that stop needs room for all its cargo.
	visited             bool
	deliveries, pickups bulk
	// fleet, unless none, is the only one that may call at the simultaneous node.
	fleet int32
	// safe leaves out every handover that could deadlock.
	safe bool
}

// item is one cargo in a unit of a request.
type item struct {
	demand, cargo int32
	quantity      float64
}

// end is a site where a chain may start or end, and the most units that it can give or take.
type end struct {
	site  int32
	units float64
}

type bulk struct{ weight, volume float64 }

// smallestPiece keeps a continuous run from splitting cargo into dust.
const smallestPiece = 1e-4

// describe derives the request's weight, volume and handling times from its items.
func (q *request) describe(s *state, units float64, divisible bool) {
	q.units, q.least = units, units
	if divisible {
		q.least = 1
		if s.Continuous {
			q.least = min(units, smallestPiece)
		}
	}
	q.weight, q.volume = 0, 0
	for _, it := range q.items {
		q.weight += it.quantity * s.Cargo[it.cargo].Weight
		q.volume += it.quantity * s.Cargo[it.cargo].Volume
	}
	q.handling = q.handling[:0]
	for t := range s.Types {
		minutes := 0.0
		for _, it := range q.items {
			if !s.Types[t].Carries(int(it.cargo)) {
				minutes = -1
				break
			}
			minutes += it.quantity * s.Types[t].Handling[it.cargo]
		}
		if q.room(s, s.Types[t].MaxWeight, s.Types[t].MaxVolume) < q.least {
			minutes = -1
		}
		q.handling = append(q.handling, minutes)
	}
	q.origins, q.goals = q.origins[:0], q.goals[:0]
	q.ready, q.tail, q.single, q.visited, q.fleet, q.safe = 0, 0, none, false, none, false
}

// room returns how many of the request's units fit in the spare weight and volume.
func (q *request) room(s *state, weight, volume float64) float64 {
	const slack = 1e-7
	units := q.units
	if units*q.weight > weight+slack && q.weight > 0 {
		units = weight / q.weight
	}
	if units*q.volume > volume+slack && q.volume > 0 {
		units = volume / q.volume
	}
	if s.Continuous {
		return units
	}
	return math.Floor(units + 1e-9)
}

// touch notes that the request starts or ends at a site, in case that is a simultaneous node.
func (q *request) touch(s *state, site int32) {
	if !s.Sites[site].Simultaneous {
		return
	}
	q.single = site
	if visit := s.visitTo(site); visit != none {
		q.visited, q.fleet = true, s.fleetOf[s.stops[visit].vehicle]
	}
	q.deliveries, q.pickups = bulk{}, bulk{}
	for _, d := range s.demandsAt[site] {
		cargo, total := &s.Cargo[s.demands[d].cargo], &q.deliveries
		if cargo.Pickup {
			total = &q.pickups
		}
		total.weight += s.demands[d].quantity * cargo.Weight
		total.volume += s.demands[d].quantity * cargo.Volume
	}
}

// fitsSingle reports whether a vehicle with this much room can serve the simultaneous node in full.
func (q *request) fitsSingle(weight, volume float64) bool {
	return max(q.deliveries.weight, q.pickups.weight) <= weight+overload/2 &&
		max(q.deliveries.volume, q.pickups.volume) <= volume+overload/2
}

// allowedAt reports whether a port transfers all of the request's cargo.
func (q *request) allowedAt(s *state, port int32) bool {
	for _, it := range q.items {
		if s.Sites[port].Quantity[it.cargo] <= 0 {
			return false
		}
	}
	return true
}

// clashes reports whether a stop moves any of the request's cargo the other way.
func (q *request) clashes(s *state, stop int32, sign float64) bool {
	for _, it := range q.items {
		if sign*s.loadAt(stop, it.cargo) < 0 {
			return true
		}
	}
	return false
}
