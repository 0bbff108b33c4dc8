package psrgip

import (
	"cmp"
	"math"
	"slices"
)

// triangle is the handling of one cargo in one visit, with time across and quantity upwards (Figures S6 and S7).
type triangle struct {
	arrive float64
	base   float64 // the handling time of the whole visit, all cargo together
	height float64 // the quantity of this cargo
}

// criticalArrival slides a loading triangle, whose base is at a level, leftwards until its hypotenuse
// touches that of an unloading triangle, and returns where it then starts (S3.3.7).
// The unloading triangles are stacked from level 0 in the order given.
func criticalArrival(loading triangle, level float64, unloadings []triangle) float64 {
	start, floor := math.Inf(-1), 0.0
	for _, u := range unloadings {
		// Two straight lines come closest at an end of the levels that they share.
		if low, high := max(level, floor), min(level+loading.height, floor+u.height); high-low > negligible/2 {
			for _, touch := range [2]float64{low, high} {
				unloaded := u.arrive + u.base*(touch-floor)/u.height
				start = max(start, unloaded-loading.base*(touch-level)/loading.height)
			}
		}
		floor += u.height
	}
	return start
}

// waitingTime is how long a collection waits for its deposits, which are timed: the longest wait over its cargo.
func (c *cluster) waitingTime(collection int) float64 {
	v, arrive := &c.visits[collection], c.placed[collection].arrive
	if c.depositsOver(v, arrive) {
		return 0
	}
	start := arrive
	var few [8]triangle
	for cargo, quantity := range v.load {
		if quantity > 0 {
			loading := triangle{arrive, v.handling, quantity}
			start = max(start, criticalArrival(loading, c.levelOf(v, cargo), c.unloadings(few[:0], v, cargo)))
		}
	}
	return start - arrive
}

func (c *cluster) depositsOver(v *visit, now float64) bool {
	for _, deposit := range v.feeders {
		if c.departure(deposit) > now {
			return false
		}
	}
	return true
}

// unloadings appends the deposits of one cargo that feed a collection, in the order of their arrival.
func (c *cluster) unloadings(stack []triangle, v *visit, cargo int) []triangle {
	for _, deposit := range v.feeders {
		if d := &c.visits[deposit]; d.load[cargo] < 0 {
			stack = append(stack, triangle{c.placed[deposit].arrive, d.handling, -d.load[cargo]})
		}
	}
	if len(stack) > 1 {
		slices.SortStableFunc(stack, func(a, b triangle) int { return cmp.Compare(a.arrive, b.arrive) })
	}
	return stack
}

// levelOf stacks a collection on the rivals that came before it, which are those already timed.
func (c *cluster) levelOf(v *visit, cargo int) float64 {
	level := 0.0
	for _, rival := range v.rivals {
		if c.isTimed(rival) {
			level += c.visits[rival].load[cargo]
		}
	}
	return level
}
