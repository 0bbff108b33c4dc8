package insert

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

// Need is a point that waits to be served.
type Need struct {
	Point int32
	turn  float64
}

// dueOrderChance is that of serving the earliest deadlines first.
const dueOrderChance = 0.4

// Recreate meets every need that a move has left, point by point. It gives up, and reports false, as soon as more needs
// stay open than before the move, or the plan is hopeless.
func (x *Inserter) Recreate(isHopeless func() bool) bool {
	x.QueueNeeds()
	switch draw := x.random.Float64(); {
	case len(x.needs) < 2:
	case x.in.HasDeadlines() && x.random.Chance(dueOrderChance):
		x.OrderNeeds(x.in.EarliestDue)
	case draw < 0.2:
		x.OrderNeeds(func(point int32) float64 { return -x.in.Remoteness[point] })
	case draw < 0.28:
		x.OrderNeeds(func(point int32) float64 { return x.in.Remoteness[point] })
	case draw < 0.6:
		x.OrderNeeds(func(point int32) float64 { return -x.openWeight(point) })
	}
	mayFail := x.Since.Open
	for _, n := range x.needs {
		mayFail -= x.Serve(n.Point)
		if mayFail < 0 || isHopeless() {
			return false
		}
	}
	return true
}

// QueueNeeds lists the points in need, in random order. The list is valid until the next.
func (x *Inserter) QueueNeeds() []Need {
	x.needs = x.needs[:0]
	x.seen.Reset(len(x.in.Points))
	for _, e := range x.d.AccountsSince(x.Since) {
		if x.d.Spare(e.Point, e.Cargo) < 0 && x.in.KindOf(e.Point) != instance.Store && x.seen.Add(e.Point) {
			x.needs = append(x.needs, Need{Point: e.Point})
		}
	}
	for i := 0; i < len(x.in.Needy) && x.Since.Open > 0; i++ {
		if point := x.in.Needy[i]; x.d.IsInNeed(point) && x.seen.Add(point) {
			x.needs = append(x.needs, Need{Point: point})
		}
	}
	quick.Shuffle(x.needs, x.random)
	return x.needs
}

// OrderNeeds sorts the list of QueueNeeds.
func (x *Inserter) OrderNeeds(turn func(point int32) float64) {
	for i := range x.needs {
		x.needs[i].turn = turn(x.needs[i].Point)
	}
	slices.SortStableFunc(x.needs, func(a, b Need) int { return cmp.Compare(a.turn, b.turn) })
}

func (x *Inserter) needOf(point, cargo int32) float64 { return -x.d.Spare(point, cargo) }

// openWeight is the weight still to move at a point. A single visit is the harder to fit.
func (x *Inserter) openWeight(point int32) (weight float64) {
	for c := range x.in.Cargoes() {
		weight += quick.Max(x.needOf(point, c), 0) * x.in.Cargo[c].Weight
	}
	if x.in.Points[point].Single {
		weight *= 4
	}
	return weight
}

// Serve meets a point's needs, and returns how many stay open.
func (x *Inserter) Serve(point int32) (failed int) {
	x.cargoes = x.cargoes[:0]
	for c := range x.in.Cargoes() {
		if x.needOf(point, c) > 0 && (!x.Method.Urgent || x.isUrgent(point, c)) {
			x.cargoes = append(x.cargoes, c)
		}
	}
	quick.Shuffle(x.cargoes, x.random)
	bundles := len(x.cargoes) > 1 && x.random.Chance(x.Method.Bundling)
	for i, cargo := range x.cargoes {
		if bundles && x.needOf(point, cargo) > 0 {
			x.sendBundle(point, x.cargoes[i:])
		}
		units := x.needOf(point, cargo)
		if units > 0 && x.random.Chance(x.Method.Splitting) {
			units = x.partOf(units, x.in.SmallestPiece(point, cargo))
		}
		// Each point may have a crumb of stock. Any more are what fits a day that is full, and would go on without end.
		for crumbs := 0; units > 0 && crumbs <= len(x.in.Points); {
			sent := x.sendUnits(point, cargo, units)
			if sent <= 0 {
				break
			}
			crumbs += quick.Count(sent < 20*negligible)
			units = x.needOf(point, cargo)
		}
		failed += quick.Count(x.needOf(point, cargo) > 0)
	}
	return failed
}

func (x *Inserter) isUrgent(point, cargo int32) bool {
	if x.in.Points[point].Single {
		return quick.IsFinite(x.in.EarliestDue(point))
	}
	return quick.IsFinite(x.in.DueOf(point, cargo))
}

// sendBundle tries to send a point's cargo that goes the same way as the first on one chain,
// so that the first does not pay for the whole detour.
func (x *Inserter) sendBundle(point int32, cargoes []int32) {
	q := &x.q
	q.items = q.items[:0]
	for _, c := range cargoes {
		if need := x.needOf(point, c); need > 0 && x.in.Serving[c] == x.in.Serving[cargoes[0]] && !q.mix().Clashes(x.in.Tables.Mixes[c]) {
			q.items = append(q.items, Item{c, need})
		}
	}
	if len(q.items) > 1 {
		q.describe(point, 1, false)
		x.insert(false)
	}
}

// sendUnits sends as many units as their cheapest place takes, and returns how many.
func (x *Inserter) sendUnits(point, cargo int32, units float64) float64 {
	q := &x.q
	q.items = append(q.items[:0], Item{cargo, 1})
	q.describe(point, units, true)
	if x.Method.Joins && q.single && q.visit == none {
		q.least = units // or a trip with a crumb to spare would claim the only visit
		if sent := x.insert(false); sent > 0 {
			return sent
		}
		q.describe(point, units, true)
	}
	sent := x.insert(true)
	if sent == 0 && x.in.Continuous && units > 10*negligible {
		q.least = 10 * negligible // crumbs of stock may be all that is left
		sent = x.insert(true)
	}
	return sent
}

// partOf returns a random part of a quantity, or all of it if either part would be too small.
func (x *Inserter) partOf(quantity, smallest float64) float64 {
	part := quantity * x.random.Float64()
	if !x.in.Continuous || x.random.Chance(0.5) {
		part = math.Ceil(part)
	}
	if part < smallest || part > quantity-smallest {
		return quantity
	}
	return part
}

// Haul puts some items on one leg between a point and its end towards the store, whatever that has to spare and whenever.
// They go together if they can. It reports whether all have found a place.
func (x *Inserter) Haul(point, via int32, items []Item) bool {
	q := &x.q
	q.via = via
	defer func() { q.via = none }()
	q.items = append(q.items[:0], items...)
	if mix := q.mix(); len(items) > 1 && !mix.Clashes(mix) {
		q.describe(point, 1, false)
		if x.insert(false) > 0 {
			return true
		}
	}
	for _, it := range items {
		for left := it.Quantity; left > negligible; {
			placed := x.sendUnits(point, it.Cargo, left)
			if placed == 0 {
				return false
			}
			left -= placed
		}
	}
	return true
}
