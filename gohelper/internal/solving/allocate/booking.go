package allocate

import (
	"cmp"
	"math"
	"slices"
)

// booking is a quantity that a claim gets by a ride.
type booking struct {
	claim       *claim
	ride        *ride
	first, last *tour // those that drive the ride's ends
	quantity    float64
}

// trip is a slot for each leg of a ride.
type trip []slot

func (t trip) room() float64 {
	room := math.Inf(1)
	for _, s := range t {
		room = min(room, s.room)
	}
	return room
}

func (t trip) newCalls() (n int) {
	for _, s := range t {
		n += s.newCalls()
	}
	return n
}

// raiseTo reports whether the claim got that far.
func (o *oneWay) raiseTo(c *claim, goal float64) bool {
	// Timing is dear, so at first only the trip that looks best is timed.
	for exact := false; goal-c.served > negligible; {
		r, t := o.bestTrip(c, exact)
		if r == nil || o.effort > o.budget {
			return false
		}
		quantity := o.stock.draw(r.pool, min(goal-c.served, t.room()))
		if most := o.mostInTime(t, r, c.cargo, quantity); most < quantity {
			o.stock.release(r.pool, quantity-most)
			if quantity = most; most == 0 && exact {
				return false
			} else if most == 0 {
				exact = true
				continue
			}
		}
		for leg, s := range t {
			s.carry(c.cargo, r.sites[leg], r.sites[leg+1], quantity)
			o.touring[s.tour.fleet] = o.touring[s.tour.fleet] || !s.tour.Alone
		}
		c.served, c.routed = c.served+quantity, c.routed+quantity
		o.book(booking{c, r, t[0].tour, t[len(t)-1].tour, quantity})
	}
	c.served = max(c.served, goal)
	return true
}

// bestTrip adds the fewest calls. A simultaneous node has only one chance, and goes for the most room.
func (o *oneWay) bestTrip(c *claim, exact bool) (bestRide *ride, best trip) {
	order := func(a, b trip) int {
		calls, room := cmp.Compare(a.newCalls(), b.newCalls()), cmp.Compare(b.room(), a.room())
		if o.p.Sites[c.node].Simultaneous {
			return cmp.Or(room, calls)
		}
		return cmp.Or(calls, room)
	}
	if o.dice != nil && o.dice.IntN(4) == 0 {
		order = func(trip, trip) int { return o.dice.IntN(2) - 1 }
	}
	for _, r := range o.rides[c] {
		if !o.stock.hasSpare(r.pool) || slices.ContainsFunc(r.takers, func(f int) bool { return o.touring[f] }) {
			continue
		}
		if t := o.tripOn(r, c.cargo, order, exact); t != nil && (best == nil || order(t, best) < 0) {
			bestRide, best = r, t
		}
	}
	return bestRide, best
}

// tripOn puts each leg of a ride on a later tour than the one before, so that no two tours wait for each other.
func (o *oneWay) tripOn(r *ride, cargo int, order func(a, b trip) int, exact bool) trip {
	legs, tours := make(trip, len(r.sites)-1), o.tours
	for leg := range legs {
		from, to, chosen := r.sites[leg], r.sites[leg+1], -1
		for i, t := range tours {
			if chosen >= 0 && leg < len(legs)-1 {
				break // which leaves the most tours for the legs to come
			}
			if !o.mayDrive(t, cargo, from, to) || (!t.Alone && (o.takingOn[t.fleet] || slices.Contains(r.takers, t.fleet))) {
				continue
			}
			slots := o.slots(t, cargo, from, to)
			for j := range slots {
				if (chosen < 0 || order(slots[j:j+1], legs[leg:leg+1]) < 0) && o.hasTime(slots[j], cargo, from, to, exact) {
					legs[leg], chosen = slots[j], i
				}
			}
		}
		if chosen < 0 {
			return nil
		}
		tours = tours[chosen+1:]
	}
	return legs
}

// slots returns a list that holds until the next call.
func (o *oneWay) slots(t *tour, cargo, from, to int) []slot {
	const perGap = 4
	o.effort += perGap*len(t.holds) + len(t.comesFrom)
	mayAdd := func(site int) bool {
		return !o.p.Sites[site].Aboard && (!o.p.Sites[site].Simultaneous || !o.called[site])
	}
	o.offered = t.appendSlots(o.offered[:0], cargo, from, to, mayAdd)
	return o.offered
}

func (o *oneWay) book(b booking) {
	o.called[b.claim.node] = true
	for _, fleet := range b.ride.takers {
		o.takingOn[fleet] = true
	}
	for i := range o.bookings {
		if old := &o.bookings[i]; old.ride == b.ride && old.first == b.first && old.last == b.last {
			old.quantity += b.quantity
			return
		}
	}
	o.bookings = append(o.bookings, b)
}
