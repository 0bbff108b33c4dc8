package whatif

import (
	"math"
	"slices"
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
	runs := slices.SortedStableFunc(slices.Values(s.afresh), compareOutcomes)
	runs = runs[:min(len(runs), noiseRuns)]
	of := func(figure func(Outcome) float64) float64 {
		best := figure(s.base.best)
		low, high := math.Inf(1), best // the least late plan may end later than them all
		for _, o := range runs {
			low, high = min(low, figure(o)), max(high, figure(o))
		}
		switch {
		case len(runs) < noiseRuns && !s.base.isProven():
			return max(high-low, unknownNoise*best)
		case len(runs) == 0 || compare(low, best) == 0 && compare(high, best) == 0:
			return 0
		}
		return max(high-low, leastNoise*best)
	}
	return Noise{of(Outcome.remaining), of(func(o Outcome) float64 { return o.Plan.Lateness })}
}
