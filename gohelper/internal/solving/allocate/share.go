package allocate

import (
	"cmp"
	"math"
	"slices"
)

// resource is something that claims compete for: the stock, the room in a vehicle, or all that a single visit takes.
type resource interface {
	// fits reports whether every claim can be raised to its target at once.
	fits(claims []*claim, target goal) bool
	// grant gives a claim as much of the quantity as there is.
	grant(c *claim, quantity float64)
	// open drops the claims that can get no more, and sets the limits of the rest.
	open(claims []*claim) []*claim
}

// A goal says how much to seek for a claim.
type goal func(*claim) float64

func (a *allocation) wholeNeed(c *claim) float64 { return a.Usable(c.need) }

// fill raises all claims to the same share of their need, and further whenever some can get no more.
// On stock alone that is fair and serves the most, as flows from stores form a polymatroid.
func (a *allocation) fill(claims []*claim, from resource) {
	claims = slices.Clone(claims)
	// Every round but the last closes a claim. Counting them guards against rounding.
	for range len(claims) + 1 {
		claims = from.open(claims)
		if len(claims) == 0 {
			return
		}
		if from.fits(claims, a.atShare(1)) {
			raise(claims, a.atShare(1), from)
			return
		}
		enough, tooMuch := bisect(func(share float64) bool { return from.fits(claims, a.atShare(share)) })
		raise(claims, a.atShare(enough), from)
		if !a.Continuous {
			// These claims tie for the last units.
			slices.SortStableFunc(claims, func(x, y *claim) int {
				return cmp.Or(cmp.Compare(x.share(), y.share()), cmp.Compare(y.whole, x.whole))
			})
			raise(claims, a.atShare(tooMuch), from)
		}
	}
}

func raise(claims []*claim, target goal, from resource) {
	for _, c := range claims {
		if more := target(c) - c.served; more > 0 {
			from.grant(c, more)
		}
	}
}

// atShare is what claims get at a share. In whole units that is the nearest number, but everyone
// gets a first unit before anyone gets a second.
func (a *allocation) atShare(share float64) goal {
	return func(c *claim) float64 {
		quantity := share * c.whole
		if !a.Continuous && share > 0 {
			quantity = max(math.Round(quantity), 1)
		}
		return max(c.served, min(quantity-c.had, c.limit))
	}
}

// bisect returns neighbouring shares, of which the first fits and the second does not.
func bisect(fits func(share float64) bool) (low, high float64) {
	high = 1
	for range 52 {
		if middle := (low + high) / 2; fits(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return low, high
}

// share hands out all stock afresh, one priority after another.
func (a *allocation) share() {
	a.stock.Refill()
	for _, demands := range a.ranks {
		claims := claimsOf(demands)
		for _, c := range claims {
			c.served = c.routed
		}
		a.fill(claims, a)
	}
}

func (a *allocation) fits(claims []*claim, target goal) bool {
	a.effort += len(claims) + a.stock.Taps()
	more := make([]float64, a.stock.Pools())
	for _, c := range claims {
		more[c.pool] += target(c) - c.served
	}
	defer a.stock.Restore(a.stock.Save())
	for pool, quantity := range more {
		if a.stock.Draw(pool, quantity) < quantity-rounding(quantity) {
			return false
		}
	}
	return true
}

func (a *allocation) grant(c *claim, quantity float64) {
	if drawn := a.stock.Draw(c.pool, quantity); drawn < quantity-rounding(quantity) {
		c.served += drawn
		return
	}
	c.served += quantity
	if c.served > c.limit-rounding(c.limit) {
		c.served = c.limit
	}
}

// rounding is the error to allow in a sum of about this size.
func rounding(quantity float64) float64 { return 1e-11 + 1e-14*quantity }

// open also shares out the room in each single visit anew, because a cargo that has run out leaves room for the others.
func (a *allocation) open(claims []*claim) []*claim {
	spare := map[int]bool{}
	isOpen := func(c *claim) bool {
		if _, known := spare[c.pool]; !known {
			spare[c.pool] = a.stock.HasSpare(c.pool)
		}
		return spare[c.pool]
	}
	claims = slices.DeleteFunc(claims, func(c *claim) bool { return !isOpen(c) })
	limited := map[*demand]bool{}
	for _, c := range claims {
		switch {
		case c.at.visitor == nil:
			c.limit = a.wholeNeed(c)
		case !limited[c.at]:
			limited[c.at] = true
			a.limitToVisit(c.at, isOpen)
		}
	}
	return claims
}
