package allocate

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/roundtrip"
	"reliefroute/gohelper/internal/solving/allocate/tour"
)

// booking is a quantity that a claim gets by a ride.
type booking struct {
	claim       *claim
	ride        *ride
	first, last *tour.Tour // those that drive the ride's ends
	quantity    float64
}

// trip is a slot for each leg of a ride.
type trip []tour.Slot

func (t trip) room() float64 {
	room := math.Inf(1)
	for _, s := range t {
		room = min(room, s.Room)
	}
	return room
}

func (t trip) newCalls() (n int) {
	for _, s := range t {
		n += s.NewCalls()
	}
	return n
}

// raiseTo books some rides for a claim, and reports whether it got that far.
func (a *allocation) raiseTo(c *claim, goal float64, rides []*ride) bool {
	// Timing is dear, so at first only the trip that looks best is timed.
	for exact := false; goal-c.served > negligible; {
		r, t := a.bestTrip(c, rides, exact)
		if r == nil || a.spent() > a.budget {
			return false
		}
		drawn := a.stock.Draw(r.pool, min(goal-c.served, t.room()))
		quantity := roundtrip.Most(a.Problem, drawn, func(quantity float64) bool {
			return !slices.ContainsFunc(t, func(s tour.Slot) bool { return !s.HasTimeFor(quantity) })
		})
		a.stock.Release(r.pool, drawn-quantity)
		switch {
		case quantity > 0:
			a.book(c, r, t, quantity)
		case exact:
			return false
		default:
			exact = true
		}
	}
	c.served = max(c.served, goal)
	return true
}

// bestTrip adds the fewest calls. A simultaneous node has only one chance, and goes for the most room.
func (a *allocation) bestTrip(c *claim, rides []*ride, exact bool) (bestRide *ride, best trip) {
	order := func(x, y trip) int {
		calls, room := cmp.Compare(x.newCalls(), y.newCalls()), cmp.Compare(y.room(), x.room())
		if c.at.single {
			return cmp.Or(room, calls)
		}
		return cmp.Or(calls, room)
	}
	if a.dice != nil && a.dice.IntN(4) == 0 {
		order = func(trip, trip) int { return a.dice.IntN(2) - 1 }
	}
	for _, r := range rides {
		if !a.stock.HasSpare(r.pool) || slices.ContainsFunc(r.takers, func(fleet int) bool { return a.touring[fleet] }) {
			continue
		}
		if t := a.tripOn(r, order, exact); t != nil && (best == nil || order(t, best) < 0) {
			bestRide, best = r, t
		}
	}
	return bestRide, best
}

// tripOn puts each leg of a ride on a later tour than the one before, so that no two tours wait for each other.
func (a *allocation) tripOn(r *ride, order func(x, y trip) int, exact bool) trip {
	best, tours := make(trip, len(r.legs)), a.tours.Tours
	for n, leg := range r.legs {
		chosen := -1
		for i, t := range tours {
			if chosen >= 0 && n < len(r.legs)-1 {
				break // which leaves the most tours for the legs to come
			}
			mustTakeOn := a.takingOn[t.Fleet.Index] || slices.Contains(r.takers, t.Fleet.Index)
			if !t.MayDrive(leg) || mustTakeOn && !t.Alone {
				continue
			}
			slots := t.Slots(leg)
			for j, slot := range slots {
				if (chosen < 0 || order(slots[j:j+1], best[n:n+1]) < 0) && slot.HasTime(exact) {
					best[n], chosen = slot, i
				}
			}
		}
		if chosen < 0 {
			return nil
		}
		tours = tours[chosen+1:]
	}
	return best
}

func (a *allocation) book(c *claim, r *ride, t trip, quantity float64) {
	for _, s := range t {
		s.Carry(quantity)
		if !s.Tour.Alone {
			a.touring[s.Tour.Fleet.Index] = true
		}
	}
	for _, fleet := range r.takers {
		a.takingOn[fleet] = true
	}
	c.served += quantity
	c.routed += quantity
	b := booking{c, r, t[0].Tour, t[len(t)-1].Tour, quantity}
	if at := slices.IndexFunc(a.booked, func(old booking) bool { return old.ride == r && old.first == b.first && old.last == b.last }); at >= 0 {
		a.booked[at].quantity += quantity
	} else {
		a.booked = append(a.booked, b)
	}
}
