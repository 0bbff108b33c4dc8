package allocate

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// supply is something that claims compete for: the stock, or the room in a vehicle.
type supply interface {
	// fits reports whether every claim can be raised to its target at once.
	fits(claims []*claim, target func(*claim) float64) bool
	// grant gives a claim as much of the quantity as there is.
	grant(c *claim, quantity float64)
	// open drops the claims that can get no more, and sets the limits of the rest.
	open(claims []*claim) []*claim
}

// fill raises all claims to the same share of their need, and further whenever some can get no more.
// On stock alone that is fair and serves the most, as flows from stores form a polymatroid.
func fill(p *problem.Problem, claims []*claim, from supply) {
	at := func(share float64) func(*claim) float64 {
		return func(c *claim) float64 { return target(p, c, share) }
	}
	// Every round but the last closes a claim. Counting them guards against rounding.
	for range len(claims) + 1 {
		if claims = from.open(claims); len(claims) == 0 {
			return
		}
		enough, tooMuch := 1.0, 1.0
		if !from.fits(claims, at(1)) {
			enough, tooMuch = bisect(func(share float64) bool { return from.fits(claims, at(share)) })
		}
		raise(claims, at(enough), from)
		if enough == 1 {
			return
		}
		if !p.Continuous {
			// These claims tie for the last units.
			slices.SortStableFunc(claims, func(a, b *claim) int {
				return cmp.Or(cmp.Compare(a.share(), b.share()), cmp.Compare(b.had+b.need, a.had+a.need))
			})
			raise(claims, at(tooMuch), from)
		}
	}
}

func raise(claims []*claim, target func(*claim) float64, from supply) {
	for _, c := range claims {
		if more := target(c) - c.served; more > 0 {
			from.grant(c, more)
		}
	}
}

// target is what a claim gets at a share. In whole units that is the nearest number, but everyone
// gets a first unit before anyone gets a second.
func target(p *problem.Problem, c *claim, share float64) float64 {
	quantity := share * (c.had + c.need)
	if !p.Continuous && share > 0 {
		quantity = max(math.Round(quantity), 1)
	}
	return max(c.served, min(quantity-c.had, c.limit))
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
	a.stock.refill()
	for _, nodes := range a.ranks {
		claims := a.claimsOf(nodes)
		for _, c := range claims {
			c.served = c.routed
		}
		fill(a.p, claims, a)
	}
}

func (a *allocation) fits(claims []*claim, target func(*claim) float64) bool {
	a.effort += len(claims) + len(a.stock.taps)
	more := make([]float64, len(a.stock.byPool))
	for _, c := range claims {
		more[c.pool] += target(c) - c.served
	}
	defer a.stock.restore(a.stock.save())
	for pool, quantity := range more {
		if a.stock.draw(pool, quantity) < quantity-rounding(quantity) {
			return false
		}
	}
	return true
}

func (a *allocation) grant(c *claim, quantity float64) {
	if drawn := a.stock.draw(c.pool, quantity); drawn < quantity-rounding(quantity) {
		c.served += drawn
	} else if c.served += quantity; c.served > c.limit-rounding(c.limit) {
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
			spare[c.pool] = a.stock.hasSpare(c.pool)
		}
		return spare[c.pool]
	}
	claims = slices.DeleteFunc(claims, func(c *claim) bool { return !isOpen(c) })
	limited := map[int]bool{}
	for _, c := range claims {
		switch crew := a.visitor[c.node]; {
		case crew == anyCrew:
			c.limit = usable(a.p, c.need)
		case !limited[c.node]:
			limited[c.node] = true
			a.limitToVisit(c.node, crew, isOpen)
		}
	}
	return claims
}

// rankByPriority groups nodes by priority, highest first.
func rankByPriority(p *problem.Problem, nodes []int) [][]int {
	slices.SortStableFunc(nodes, func(a, b int) int { return cmp.Compare(p.Sites[b].Priority, p.Sites[a].Priority) })
	var ranks [][]int
	for i, node := range nodes {
		if i == 0 || p.Sites[node].Priority != p.Sites[nodes[i-1]].Priority {
			ranks = append(ranks, nil)
		}
		ranks[len(ranks)-1] = append(ranks[len(ranks)-1], node)
	}
	return ranks
}
