package pack

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	nearNodes, nearOrders = 10, 4 // whose trips are tried, and so many at each node
	nearBases             = 3
	blinkChance           = 0.01
)

// place is one for an order: in a trip or, if that is None, on a new one.
type place struct {
	frame
	trip     int32
	position int
	cost     float64
}

// insert puts an order in its cheapest place, and reports whether it has one. A new trip's travel counts for a share,
// since other orders may come to use it.
func (p *Packer) insert(id int32, share float64) bool {
	o, best := &p.orders[id], place{cost: math.Inf(1)}
	p.tried.Reset(p.mostTrips())
	for _, s := range p.saved {
		p.tried.Add(s.id)
		p.tryTrip(o, s.id, &best)
	}
	near := p.in.Neighbours[o.node]
	for _, node := range near[:min(len(near), nearNodes)] {
		for _, other := range p.random.Some(p.ordersAt[node], nearOrders) {
			if trip := p.tripOf[other]; trip != none && p.tried.Add(trip) {
				p.tryTrip(o, trip, &best)
			}
		}
	}
	for _, fleet := range o.fleets {
		p.tryNewTrips(o, fleet, share, &best)
	}
	if !quick.IsFinite(best.cost) {
		return false
	}
	if best.trip == none {
		best.trip = p.newTrip()
	}
	t := p.edit(best.trip)
	t.orders = slices.Insert(t.orders, best.position, id)
	p.measure(best.trip, best.frame)
	return true
}

func (p *Packer) tryNewTrips(o *order, fleet int32, share float64, best *place) {
	f, price := &p.in.Fleets[fleet], p.workloads[fleet].prices[o.class]
	if oneWay := f.Travel(o.nearestBase(), o.node); quick.IsFinite(oneWay) && price*(o.handling[fleet]+share*oneWay) > best.cost {
		return
	}
	for i, source := range o.bases[goods] {
		for k, sink := range o.bases[pickups] {
			if max(i, k) >= nearBases && quick.IsFinite(best.cost) {
				break // the far bases are a last resort
			}
			to := frame{fleet, [2]int32{source, sink}}
			if !p.reaches(to) {
				continue
			}
			head, tail := to.ends()
			travel := f.Travel(head, o.node) + f.Travel(o.node, tail) + f.Travel(tail, head)
			if cost := price*(o.handling[fleet]+share*travel) + p.tollOf(&o.load, to); cost < best.cost {
				*best = place{to, none, 0, cost}
			}
		}
	}
}

func (p *Packer) tryTrip(o *order, id int32, best *place) {
	t := &p.trips[id]
	room := p.in.Fleets[t.fleet].Capacity()
	if len(t.orders) == 0 || o.handling[t.fleet] < 0 || t.mix.Clashes(o.mix) {
		return
	}
	if t.bulk[goods].Plus(o.bulk[goods]).Exceeds(room) || t.bulk[pickups].Plus(o.bulk[pickups]).Exceeds(room) {
		return
	}
	for side, has := range o.has {
		if has && !t.has[side] {
			p.tryBases(o, id, side, best)
			return
		}
	}
	p.tryFrame(o, id, t.frame, best)
}

// tryBases is for a trip that has nothing yet on one side of an order.
func (p *Packer) tryBases(o *order, id int32, side int, best *place) {
	to := p.trips[id].frame
	for _, base := range o.bases[side][:min(len(o.bases[side]), nearBases)] {
		to.bases[side] = base
		if p.reaches(to) {
			p.tryFrame(o, id, to, best)
		}
	}
}

// tryFrame tries each position in a trip, as it would be in a frame of its own fleet.
func (p *Packer) tryFrame(o *order, id int32, to frame, best *place) {
	t, f := &p.trips[id], &p.in.Fleets[to.fleet]
	count, minutes := len(t.orders), t.minutes+o.handling[t.fleet]
	head, tail := to.ends()
	firstLeg, lastLeg := t.legs[0], t.legs[count]
	if wasHead, wasTail := t.ends(); head != wasHead || tail != wasTail {
		firstLeg = f.Travel(head, p.orders[t.orders[0]].node)
		lastLeg = f.Travel(p.orders[t.orders[count-1]].node, tail)
		minutes += f.Travel(tail, head) + firstLeg - t.legs[0] + lastLeg - t.legs[count]
	}
	prices := p.workloads[t.fleet].prices
	price := prices[min(t.class, o.class)]
	cost := price*minutes - prices[t.class]*t.minutes + p.tollOf(&o.load, to)
	if !(cost < best.cost) { // it is NaN where one leg without a way replaces another
		return
	}
	from, until := p.roomIn(t, o, f.Capacity())
	for position := from; position <= until; position++ {
		before, after := head, tail
		direct := t.legs[position]
		if position == 0 {
			direct = firstLeg
		} else {
			before = p.orders[t.orders[position-1]].node
		}
		if position == count {
			direct = lastLeg
		} else {
			after = p.orders[t.orders[position]].node
		}
		detour := f.Toward(before, o.node) + f.Travel(o.node, after) - direct
		if own := cost + price*detour; own < best.cost && minutes+detour < p.longestTrips[t.fleet] && !p.random.Chance(blinkChance) {
			*best = place{to, id, position, own}
		}
	}
}

// roomIn returns the first and the last position at which an order's goods fit up to there, and its pickups from there on.
func (p *Packer) roomIn(t *trip, o *order, room instance.Bulk) (first, last int) {
	last = len(t.orders)
	if !t.total().Plus(o.total()).Exceeds(room) {
		return 0, last
	}
	aboard := t.bulk[goods]
	for position := 0; ; position++ {
		if aboard.Plus(o.bulk[goods]).Exceeds(room) {
			last = min(last, position-1)
		}
		if aboard.Plus(o.bulk[pickups]).Exceeds(room) {
			first = position + 1
		}
		if position == len(t.orders) {
			return first, last
		}
		next := &p.orders[t.orders[position]]
		aboard = aboard.Less(next.bulk[goods]).Plus(next.bulk[pickups])
	}
}
