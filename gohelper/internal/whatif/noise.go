package whatif

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
)

// Noise is the largest differences, in minutes, that the search's luck could explain.
type Noise struct{ Makespan, Lateness float64 }

const (
	// noiseRuns is how many of the base's best runs afresh show the noise. A poor run says little of the best plan.
	noiseRuns = 3
	// leastNoise is a share of the figure, for runs that disagree at all: a few can be close by chance.
	leastNoise = 0.01
	// unknownNoise is for where there was no time for enough runs.
	unknownNoise = 0.03
)

// noise is how far apart the base's best runs afresh are. It is none only if they all reach the best figure known.
func (s *study) noise() Noise {
	runs := slices.SortedStableFunc(slices.Values(s.afresh), func(a, b plan.Plan) int {
		return compareOutcomes(s.base.outcome(a), s.base.outcome(b))
	})
	runs = runs[:min(len(runs), noiseRuns)]
	of := func(figure func(plan.Plan) float64) float64 {
		best := figure(s.base.best.Plan)
		low, high := math.Inf(1), best // the least late plan may end later than them all
		for _, pl := range runs {
			low, high = min(low, figure(pl)), max(high, figure(pl))
		}
		switch {
		case len(runs) < noiseRuns && !s.base.isProven():
			return max(high-low, unknownNoise*best)
		case len(runs) == 0 || compare(low, best) == 0 && compare(high, best) == 0:
			return 0
		}
		return max(high-low, leastNoise*best)
	}
	return Noise{of(plan.Plan.Makespan), of(func(pl plan.Plan) float64 { return pl.Lateness })}
}
