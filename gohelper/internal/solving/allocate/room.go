package allocate

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/solving/allocate/supply"
)

// room is a vehicle's hold as a resource.
type room struct{ supply.Hold }

func (r *room) fits(claims []*claim, target goal) bool {
	trial := r.Hold
	for _, c := range claims {
		more := target(c) - c.served
		if more > trial.Room(c.cargo)+rounding(more) {
			return false
		}
		trial.Stow(c.cargo, more)
	}
	return true
}

func (r *room) grant(c *claim, quantity float64) {
	if room := r.Room(c.cargo); quantity > room+rounding(quantity) {
		quantity = room
	}
	r.Stow(c.cargo, quantity)
	c.served += quantity
}

func (r *room) open(claims []*claim) []*claim {
	return slices.DeleteFunc(claims, func(c *claim) bool { return r.Room(c.cargo) < least })
}

// roomOf returns the room that a visitor has left beside a node's deliveries, which arrive together,
// or its pickups, which leave together.
func (a *allocation) roomOf(d *demand, pickup bool) *room {
	r := &room{a.EmptyHold(d.visitor.Kind)}
	for _, c := range d.claims {
		if a.Cargo[c.cargo].Pickup == pickup {
			r.Stow(c.cargo, c.served)
		}
	}
	return r
}

// limitToVisit sets the limits of a node's claims by sharing the room that is left in one vehicle among those still open.
func (a *allocation) limitToVisit(d *demand, isOpen func(*claim) bool) {
	for _, pickup := range []bool{false, true} {
		claims := supply.Filter(d.claims, func(c *claim) bool { return a.Cargo[c.cargo].Pickup == pickup && isOpen(c) })
		trials := make([]*claim, len(claims))
		for i, c := range claims {
			trials[i] = new(*c)
			trials[i].limit = a.wholeNeed(c)
		}
		left := a.roomOf(d, pickup)
		a.fill(a.goTogether(trials, d.visitor, left.Hold), left)
		for i, c := range claims {
			c.limit = trials[i].served
		}
	}
}

// goTogether returns claims whose cargo may join a hold together. Where some cannot, those that can get most come first.
func (a *allocation) goTogether(claims []*claim, visitor *supply.Carrier, hold supply.Hold) []*claim {
	most := func(c *claim) (held float64) {
		for _, store := range a.StoresFor(c.at.Place, c.cargo, nil) {
			held += a.stock.Held(store)
		}
		return min(held, c.limit, visitor.Loads[c.cargo])
	}
	if !hold.MayRefuse() {
		return claims
	}
	for _, c := range slices.SortedStableFunc(slices.Values(claims), func(x, y *claim) int { return cmp.Compare(most(y), most(x)) }) {
		if !hold.Refuses(c.cargo) {
			hold.Stow(c.cargo, most(c))
		}
	}
	return supply.Filter(claims, func(c *claim) bool { return !hold.Refuses(c.cargo) })
}
