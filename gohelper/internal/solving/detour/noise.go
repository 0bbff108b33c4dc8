package detour

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

const (
	leastSaving = 0.05 // minutes
	// coarsest is the share of a typical pair's time above which a saving counts, however the matrix was rounded.
	coarsest = 0.05
)

// noise returns the minutes that passing a site can seem to save only because the times were rounded.
// In whole minutes, 1.4 + 1.4 = 2.8 reads as 1 + 1 < 3.
func noise(given *problem.Matrix, sites []int) float64 {
	const sampledRows = 50
	var sample []float64
	for i := 0; i < len(sites); i += len(sites)/sampledRows + 1 {
		for _, minutes := range given.Row(sites[i]) {
			if minutes > 0 && minutes <= math.MaxFloat64 {
				sample = append(sample, minutes)
			}
		}
	}
	if len(sample) == 0 {
		return leastSaving
	}
	saving := leastSaving
	for _, step := range []float64{0.1, 1} {
		if !slices.ContainsFunc(sample, func(minutes float64) bool { return math.Abs(math.Remainder(minutes, step)) > 1e-6 }) {
			saving = step + 1e-5
		}
	}
	slices.Sort(sample)
	return min(saving, coarsest*sample[len(sample)/2])
}
