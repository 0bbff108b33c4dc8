package psrgip

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

// portion is a route portion (S3.3.2): an element's visits in one of the orders that it allows.
type portion struct {
	visits  []int
	minutes float64 // from the first arrival to the last departure, without waiting
}

// mostOrders caps the orders of one set, whose number grows as a factorial. It is all orders of three visits.
const mostOrders = 6

// portions moulds an element into the portions that can be driven, the shortest first.
func (p *pool) portions(e *element, rng *rand.Rand) []portion {
	var all []portion
	afters := orders(e.after, rng)
	for _, before := range orders(e.before, rng) {
		for _, after := range afters {
			visits := slices.Concat(before, []int{e.prime}, after)
			if minutes := p.minutesOf(e.carrier, visits); !math.IsInf(minutes, 1) {
				all = append(all, portion{visits, minutes})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b portion) int { return cmp.Compare(a.minutes, b.minutes) })
	return all
}

func (p *pool) minutesOf(c *carrier, visits []int) float64 {
	minutes, here := 0.0, p.visits[visits[0]].site
	for _, v := range visits {
		minutes += c.Times.At(here, p.visits[v].site) + p.visits[v].handling
		here = p.visits[v].site
	}
	return minutes
}

// orders returns the permutations of a set, or a random mostOrders of them.
func orders(set []int, rng *rand.Rand) [][]int {
	count := 1
	for n := range set {
		count = min(count*(n+1), mostOrders)
	}
	found := [][]int{set}
	for len(found) < count {
		order := shuffled(set, rng)
		if !slices.ContainsFunc(found, func(known []int) bool { return slices.Equal(known, order) }) {
			found = append(found, order)
		}
	}
	return found
}

// selection is a logic for the choice among an element's portions (S3.3.4).
type selection int

const (
	randomPortion selection = iota
	shortestPortion
	twoShortestPortions
	allPortions
	selections // their number
)

// choose takes portions that are sorted, the shortest first.
func (s selection) choose(portions []portion, rng *rand.Rand) []portion {
	switch s {
	case randomPortion:
		i := rng.IntN(len(portions))
		return portions[i : i+1]
	case shortestPortion:
		return portions[:1]
	case twoShortestPortions:
		return portions[:min(2, len(portions))]
	default:
		return portions
	}
}
