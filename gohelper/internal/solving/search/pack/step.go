package pack

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/solving/search/ruin"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	startHeat, endHeat = 1.0, 0.05 // ways between neighbours
	// idleChance is added to a fleet's price, to make the chance of beginning a step on one of its orders.
	idleChance = 0.1

	meanRemoved      = 7.0 // orders
	reframeChance    = 0.2
	sharedTripChance = 0.3 // that a new trip's travel counts for less
	stepsPerPricing  = 200
	fullTollsFrom    = 0.5 // of the annealing; until then, ports may show what they are good for
)

// Step makes one move, at a share of the way through the annealing. It takes strings of orders off trips that pass near
// one another, as the search's own move does with stops.
func (p *Packer) Step(share float64) {
	p.steps++
	if p.steps%stepsPerPricing == 0 {
		p.shareTime()
		p.setTolls(min(share/fullTollsFrom, 1))
	}
	node, price := p.busyNode()
	heat := price * p.in.Spacing * startHeat * math.Pow(endHeat/startHeat, share)
	p.begin()
	p.removeStrings(node)
	if p.random.Chance(reframeChance) {
		p.reframe(p.saved[0].id)
	}
	if !p.recreate(heat * p.random.ExpFloat64()) {
		p.undo()
	}
	p.freeEmptyTrips()
}

// busyNode favours those of the busiest fleets. It also returns the price of a minute there.
func (p *Packer) busyNode() (node int32, price float64) {
	for {
		id := p.random.IntN(len(p.orders))
		t := &p.trips[p.tripOf[id]]
		price = p.workloads[t.fleet].prices[t.class]
		if p.random.Chance(price + idleChance) {
			return p.orders[id].node, price
		}
	}
}

func (p *Packer) removeStrings(centre int32) {
	strings := ruin.DrawStrings(meanRemoved, float64(len(p.orders))/float64(len(p.trips)-len(p.free)), p.random)
	for _, node := range p.in.Neighbours[centre] {
		for _, id := range p.random.Some(p.ordersAt[node], nearOrders) {
			if trip := p.tripOf[id]; trip != none && !p.touched.Has(trip) {
				p.removeString(trip, id, strings)
			}
			if len(p.saved) == strings.Count {
				return
			}
		}
	}
}

func (p *Packer) removeString(trip, around int32, strings ruin.Strings) {
	t := p.edit(trip)
	from, to := strings.Around(slices.Index(t.orders, around), len(t.orders), p.random)
	for _, id := range t.orders[from:to] {
		p.removed = append(p.removed, id)
		p.tripOf[id] = none
	}
	t.orders = slices.Delete(t.orders, from, to)
	p.measure(trip, t.frame)
}

// reframe gives a trip another fleet or another base, if that can take it.
func (p *Packer) reframe(id int32) {
	t := &p.trips[id]
	if len(t.orders) == 0 {
		return
	}
	if to := p.otherFrame(t); p.canTake(to, t) {
		p.measure(id, to)
	}
}

func (p *Packer) otherFrame(t *trip) frame {
	const fleetChance, pickupsChance = 0.3, 0.5
	o, to := &p.orders[p.random.Pick(t.orders)], t.frame
	if p.random.Chance(fleetChance) {
		to.fleet = p.random.Pick(o.fleets)
		return to
	}
	side := quick.Count(!o.has[goods] || o.has[pickups] && p.random.Chance(pickupsChance))
	base := p.random.Pick(o.bases[side][:min(len(o.bases[side]), nearBases)])
	if p.in.IsPort(base) && t.bases[goods] == t.bases[pickups] {
		to.bases = [2]int32{base, base}
	}
	to.bases[side] = base
	return to
}

func (p *Packer) canTake(to frame, t *trip) bool {
	for side, base := range to.bases {
		if base != t.bases[side] && !quick.IsFinite(p.tollAt(base, side, &t.load)) {
			return false
		}
	}
	if to.fleet != t.fleet {
		isRefused := func(id int32) bool { return p.orders[id].handling[to.fleet] < 0 }
		if t.total().Exceeds(p.in.Fleets[to.fleet].Capacity()) || t.minutes > p.longestTrips[to.fleet] || slices.ContainsFunc(t.orders, isRefused) {
			return false
		}
	}
	return p.reaches(to)
}

// recreate reports whether all orders that were taken off find a place, and the energy rises by no more than a limit.
func (p *Packer) recreate(limit float64) bool {
	p.sortRemoved()
	share := 1.0
	if p.random.Chance(sharedTripChance) {
		share = p.random.Float64()
	}
	for _, id := range p.removed {
		if !p.insert(id, share) || p.change > limit {
			return false
		}
	}
	return true
}

// sortRemoved leaves the order to chance, or puts those first that are hard to place in one way or another.
func (p *Packer) sortRemoved() {
	quick.Shuffle(p.removed, p.random)
	const byChance, bySize, byDeadline, byFleets = 0.3, 0.55, 0.7, 0.85 // the chances, added up; the rest is by distance
	var turn func(o *order) float64
	switch draw := p.random.Float64(); {
	case draw < byChance:
		return
	case draw < bySize:
		turn = func(o *order) float64 { return -p.in.Fleets[o.fleets[0]].LoadsIn(o.total()) }
	case draw < byDeadline:
		turn = func(o *order) float64 { return float64(o.class) }
	case draw < byFleets:
		turn = func(o *order) float64 { return float64(len(o.fleets)) }
	default:
		turn = func(o *order) float64 { return -p.in.Fleets[o.fleets[0]].Travel(o.nearestBase(), o.node) }
	}
	slices.SortStableFunc(p.removed, func(a, b int32) int { return cmp.Compare(turn(&p.orders[a]), turn(&p.orders[b])) })
}
