package psrgip

import (
	"math"
	"math/rand/v2"
)

// allocation is a logic for the choice of the vehicles that may take a portion (S3.3.5).
type allocation int

const (
	randomVehicle allocation = iota
	vertexSimilarity1
	vertexSimilarity2
	vertexSimilarity3
	earliestVehicle
	twoEarliestVehicles
	allVehicles
	allocations // their number
)

// allocate appends to chosen the vehicles, among the suitable ones, that a logic picks for a portion's visits.
func (c *cluster) allocate(chosen []int, l logic, suitable, visits []int, rng *rand.Rand) []int {
	if len(suitable) == 1 {
		return append(chosen, suitable[0])
	}
	switch l.allocation {
	case randomVehicle:
		return append(chosen, suitable[rng.IntN(len(suitable))])
	case vertexSimilarity1, vertexSimilarity2, vertexSimilarity3:
		best, _ := twoHighest(suitable, rng, func(v int) float64 { return c.similarity(l.allocation, v, visits) })
		return append(chosen, best)
	case earliestVehicle, twoEarliestVehicles:
		ends := c.ends(l.waiting)
		best, second := twoHighest(suitable, rng, func(v int) float64 { return -ends[v] })
		if l.allocation == earliestVehicle {
			return append(chosen, best)
		}
		return append(chosen, best, second)
	default:
		return c.distinctVehicles(chosen, suitable)
	}
}

// twoHighest returns the best two of at least two vehicles. A random starting point settles ties.
func twoHighest(vehicles []int, rng *rand.Rand, value func(vehicle int) float64) (best, second int) {
	highest, next := math.Inf(-1), math.Inf(-1)
	start := rng.IntN(len(vehicles))
	for _, part := range [][]int{vehicles[start:], vehicles[:start]} {
		for _, v := range part {
			if x := value(v); x > highest {
				second, next = best, highest
				best, highest = v, x
			} else if x > next {
				second, next = v, x
			}
		}
	}
	return best, second
}

// distinctVehicles appends all vehicles but the unused ones that would only repeat another from their depot.
func (c *cluster) distinctVehicles(chosen, suitable []int) []int {
	triedDepot := -1
	for _, v := range suitable {
		if r := &c.routes[v]; len(r.visits) == 0 {
			if r.depot == triedDepot {
				continue
			}
			triedDepot = r.depot
		}
		chosen = append(chosen, v)
	}
	return chosen
}

// similarity values what a route and a portion have in common.
func (c *cluster) similarity(a allocation, vehicle int, visits []int) float64 {
	if a == vertexSimilarity1 {
		return c.commonSites(vehicle, visits)
	}
	const perVisit = 10000
	counter, matched := c.orderedMatches(vehicle, visits)
	if a == vertexSimilarity2 {
		return counter + perVisit*float64(matched+1)
	}
	return counter * float64(matched+1)
}

// commonSites counts the pairs of visits, one from the route and one from the portion, that are at the same site.
func (c *cluster) commonSites(vehicle int, visits []int) float64 {
	pairs := 0.0
	for _, v := range visits {
		site := c.visits[v].site
		for _, other := range c.routes[vehicle].sites {
			if other == site {
				pairs++
			}
		}
	}
	return pairs
}

// orderedMatches counts the ways to find the portion's first site in the route, its first two in their order,
// and so on. It also returns how many sites were found before one was not.
func (c *cluster) orderedMatches(vehicle int, visits []int) (counter float64, matched int) {
	var few [8]float64
	ways := append(few[:0], make([]float64, len(visits)+1)...) // by the number of sites found
	ways[0] = 1
	for _, site := range c.routes[vehicle].sites {
		for i := min(matched, len(visits)-1); i >= 0; i-- {
			if c.visits[visits[i]].site == site {
				ways[i+1] += ways[i]
				counter += ways[i]
				matched = max(matched, i+1)
			}
		}
	}
	return counter, matched
}
