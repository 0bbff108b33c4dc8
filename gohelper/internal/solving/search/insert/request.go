package insert

import (
	"math"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

// request is a point's need that looks for a way to be met: so many units of one cargo, or an indivisible bundle of
// several that go the same way, which then counts as one unit. The point is mostly a node, or a port that has lost a leg.
type request struct {
	d  *draft.Draft
	in *instance.Instance

	point  int32
	pickup bool
	// hasWindow says that it has a deadline which can be kept, and a time to open.
	hasWindow bool
	items     []Item
	units     float64
	least     float64 // the fewest units worth moving
	unit      instance.Bulk
	mostUnits float64 // that any vehicle takes
	ports     []end   // that have been asked for their times
	// handling is, by vehicle type, the minutes per unit; negative if it cannot serve.
	handling []float64

	// single says that the point takes one visit, and visit is that stop, or none.
	single bool
	visit  int32
	// whole is the room that a new stop at such a point needs for all its cargo.
	whole instance.Bulk
	// These are that cargo, by the way that it goes.
	deliveries, pickups instance.Bulk

	// via, unless none, is where its one leg must start or end, whatever there is to spare and whenever.
	via int32
	// underWayOnly passes over the stores.
	underWayOnly bool
	// mostCost is what a unit may cost, and takesPart lets a single visit leave some of its cargo.
	mostCost  float64
	takesPart bool
	// joinsOnly looks for no chain.
	joinsOnly bool
}

// Item is a quantity of a cargo: in a request, that in one unit.
type Item struct {
	Cargo    int32
	Quantity float64
}

// describe derives all else from the request's point and items.
func (q *request) describe(point int32, units float64, divisible bool) {
	first := q.items[0].Cargo
	q.point, q.pickup = point, q.in.Cargo[first].Pickup
	q.units, q.least = units, units
	q.mostCost = math.Inf(1)
	q.takesPart, q.joinsOnly = false, false
	if divisible {
		q.least = quick.Min(units, q.in.SmallestPiece(point, first))
	}
	q.hasWindow = q.in.Has(problem.Closures) && quick.IsFinite(q.due()) && q.due() > q.in.Remoteness[point]
	q.unit = instance.Bulk{}
	for _, it := range q.items {
		q.unit = q.unit.Plus(q.in.BulkOf(it.Cargo, it.Quantity))
	}
	q.handling, q.ports = q.handling[:0], q.ports[:0]
	q.mostUnits = 0
	for t := range q.in.Types {
		q.handling = append(q.handling, q.handlingBy(&q.in.Types[t]))
	}
	q.single, q.visit = q.in.Points[point].Single, none
	q.ignoreRest()
	if q.single {
		q.describeSingle()
	}
}

func (q *request) handlingBy(kind *problem.VehicleType) float64 {
	minutes := 0.0
	for _, it := range q.items {
		if !kind.Carries(int(it.Cargo)) {
			return -1
		}
		minutes += it.Quantity * kind.Handling[it.Cargo]
	}
	room := q.room(instance.Bulk{Weight: kind.MaxWeight, Volume: kind.MaxVolume})
	if room < q.least {
		return -1
	}
	q.mostUnits = quick.Max(q.mostUnits, room)
	return minutes
}

// perUnit returns a vehicle's minutes of handling for one unit. It is negative if it cannot serve.
func (q *request) perUnit(vehicle int32) float64 { return q.handling[q.in.Vehicles[vehicle].Type] }

func (q *request) describeSingle() {
	if visits := q.d.Visits(q.point); len(visits) > 0 {
		q.visit = visits[0]
		return
	}
	q.deliveries, q.pickups = q.in.NeedsAt(q.point)
	q.whole = q.deliveries.Max(q.pickups)
}

// ignoreRest asks for no room for the point's other cargo.
func (q *request) ignoreRest() {
	q.whole = instance.Bulk{}
	q.deliveries, q.pickups = instance.Bulk{}, instance.Bulk{}
}

// rest returns the part of a single visit's cargo that goes the other way.
func (q *request) rest() instance.Bulk {
	if q.pickup {
		return q.deliveries
	}
	return q.pickups
}

func (q *request) mix() (mix problem.Mix) {
	for _, it := range q.items {
		mix = mix.With(q.in.Tables.Mixes[it.Cargo])
	}
	return mix
}

// room returns how many of the request's units fit in the free weight and volume.
func (q *request) room(free instance.Bulk) float64 {
	const slack = 1e-7
	units := q.units
	if units*q.unit.Weight > free.Weight+slack && q.unit.Weight > 0 {
		units = free.Weight / q.unit.Weight
	}
	if units*q.unit.Volume > free.Volume+slack && q.unit.Volume > 0 {
		units = free.Volume / q.unit.Volume
	}
	return q.piece(units)
}

// piece rounds a part of the request down, to whole units or so as to leave more than a crumb.
func (q *request) piece(units float64) float64 {
	switch {
	case units >= q.units-negligible:
		return q.units
	case q.in.Continuous:
		return quick.Min(units, q.units-q.least)
	}
	return math.Floor(units + 1e-9)
}

// spareAt returns how many of the request's units a base can give or take.
func (q *request) spareAt(point int32) float64 {
	if q.via != none {
		return q.units * float64(quick.Count(point == q.via))
	}
	if q.underWayOnly && q.in.KindOf(point) == instance.Store {
		return 0
	}
	units := q.units
	for _, it := range q.items {
		if spare := q.d.Spare(point, it.Cargo); spare < units*it.Quantity-negligible {
			units = spare / it.Quantity
		}
	}
	return q.piece(units)
}

// fitsWhole reports whether a vehicle with this much room may make a new stop at the request's point.
func (q *request) fitsWhole(free instance.Bulk) bool {
	return q.whole.Weight <= free.Weight+instance.Overload/2 && q.whole.Volume <= free.Volume+instance.Overload/2
}

// mayServe reports whether a fleet may call at the request's point.
func (q *request) mayServe(index int32) bool {
	f := &q.in.Fleets[index]
	switch {
	case !f.Reaches[q.point] || q.handling[f.Type] < 0:
		return false
	case !q.single:
		return true
	case q.visit != none:
		return q.in.FleetOf[q.d.VehicleAt(q.visit)] == index
	case q.takesPart:
		return true
	case q.via != none && !q.reachesOtherLegs(f):
		return false
	}
	for c := range q.in.Cargoes() {
		if q.in.SpareAtFirst(q.point, c) < 0 && !f.Kind.Carries(int(c)) {
			return false
		}
	}
	return q.fitsWhole(f.Capacity())
}

// reachesOtherLegs reports whether a fleet reaches the other end of each leg that the allocation has at the request's point.
func (q *request) reachesOtherLegs(f *instance.Fleet) bool {
	for _, flow := range q.in.ChainsOf[q.point] {
		via := flow.Legs[len(flow.Legs)-1].From
		if q.in.Cargo[flow.Cargo].Pickup {
			via = flow.Legs[0].To
		}
		if !f.Reaches[via] {
			return false
		}
	}
	return true
}

// allowedAt reports whether a port transfers all of the request's cargo.
func (q *request) allowedAt(port int32) bool {
	for _, it := range q.items {
		if !q.in.Transfers(port, it.Cargo) {
			return false
		}
	}
	return true
}

// carry has one stop load so many of the request's units, and a later one of the same trip unload them.
func (q *request) carry(load, unload int32, units float64) {
	for _, it := range q.items {
		q.d.ChangeLoad(load, it.Cargo, units*it.Quantity)
		q.d.ChangeLoad(unload, it.Cargo, -units*it.Quantity)
	}
}

func (q *request) due() float64 { return q.in.DueOf(q.point, q.items[0].Cargo) }

// latenessAt returns what a unit of the request adds to the lateness if it is at a point by a time.
func (q *request) latenessAt(point int32, time float64) (minutes float64) {
	for _, it := range q.items {
		if due := q.in.DueAt(point, it.Cargo); time > due.Time {
			minutes += it.Quantity * due.Weight * (time - due.Time)
		}
	}
	return minutes
}

// end is a point where the request's chain may start or end, and the most units that it can give or take.
type end struct {
	point int32
	units float64
	// The cargo can leave from the moment ready or, at a port, a path of tail minutes waits for it.
	ready, tail float64
}

func (q *request) endAt(point int32, units float64) end {
	if !q.in.IsPort(point) || q.via != none {
		return end{point: point, units: units, ready: q.in.Opens(point)}
	}
	for _, e := range q.ports {
		if e.point == point {
			return end{point, units, e.ready, e.tail}
		}
	}
	e := end{point: point, units: units}
	for _, it := range q.items {
		if quantity := quick.Min(units, q.mostUnits) * it.Quantity; (point == q.point) == q.pickup {
			e.ready = quick.Max(e.ready, q.d.ReadyFor(point, it.Cargo, quantity))
		} else {
			e.tail = quick.Max(e.tail, q.d.TailFor(point, it.Cargo, quantity))
		}
	}
	q.ports = append(q.ports, e)
	return e
}
