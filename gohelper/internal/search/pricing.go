package search

import "math/rand/v2"

// pricing says what an insertion costs: its added work, and the strain of the longest path through it.
type pricing struct {
	random *rand.Rand
	// horizon is about the makespan. A path that long costs 1 for each further minute.
	horizon float64
	// squarings sets how convex the strain is: it grows with the path to the power 2^squarings.
	squarings int
	workCost  float64 // per minute of travel or handling
	lateCost  float64 // per minute until cargo is ready at a port; it only ranks labels
	noise     float64 // the most by which one vehicle's costs are inflated
}

// tariff is the pricing of one vehicle, noise included.
type tariff struct {
	perMinute, scale, work float64
	squarings              int
}

func (p *pricing) tariff() tariff {
	factor := 1 + p.noise*p.random.Float64()
	return tariff{
		perMinute: 1 / p.horizon,
		scale:     factor * p.horizon / float64(int(1)<<p.squarings),
		work:      factor * p.workCost,
		squarings: p.squarings,
	}
}

func (t *tariff) strain(path float64) float64 {
	x := path * t.perMinute
	for range t.squarings {
		x *= x
	}
	return x * t.scale
}

// longer is max without its care for NaN and signed zeros, which the inner loops cannot afford.
func longer(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}

func fewer(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}
