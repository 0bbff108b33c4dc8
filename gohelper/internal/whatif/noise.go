package whatif

import (
	"math"
	"slices"
)

// Noise is the largest differences that the search's luck could explain.
type Noise struct {
	// Makespan is in working minutes, since a little bad luck at dusk costs a whole night.
	Makespan, Lateness float64
	// Price is 0 unless the objective is the cost.
	Price float64
	// These are 0 unless time can run out. Served is of deliveries. Each is the widest of any priority.
	BroughtOut, Share, Served, DryDays float64
	// HidesService says that a difference in what is served could be hidden, and yet matter.
	HidesService bool

	service serviceNoise
}

func (n Noise) isNone() bool {
	return n.Makespan == 0 && n.Lateness == 0 && n.Price == 0 && n.service.isNone()
}

const (
	// noiseRuns is how many of the base's best runs afresh show the noise. A poor run says little of the best plan.
	noiseRuns = 3
	// leastNoise is a share of the figure, for runs that disagree at all: a few can be close by chance.
	leastNoise = 0.01
	// wideNoise is for where there was no time for enough runs, or where lateness makes runs end in other kinds of plan.
	wideNoise = 0.03
)

// noise is how far apart the base's best runs afresh are. It is none only if they all reach the best figure known.
func (s *study) noise() Noise {
	runs := slices.SortedStableFunc(slices.Values(s.afresh), compareOutcomes)
	runs = runs[:min(len(runs), noiseRuns)]
	of := func(figure func(Outcome) float64, low float64) float64 {
		best := figure(s.base.best)
		high := best // the least late plan may end later than them all
		for _, o := range runs {
			low, high = min(low, figure(o)), max(high, figure(o))
		}
		switch {
		case len(runs) < noiseRuns && !s.base.isProven():
			return max(high-low, wideNoise*best)
		case len(runs) == 0 || compare(low, best) == 0 && compare(high, best) == 0:
			return 0
		case s.base.best.Plan.Lateness > 0:
			return max(high-low, wideNoise*best)
		}
		return max(high-low, leastNoise*best)
	}
	// The changes inherit the base's gains in the end. Its least lateness is a stroke of luck that a smaller fleet has to repeat.
	noise := Noise{
		Lateness: of(func(o Outcome) float64 { return o.Plan.Lateness }, s.base.best.Plan.Lateness),
		Price:    of(func(o Outcome) float64 { return o.price }, math.Inf(1)),
	}
	if !s.base.RanksByCost() {
		noise.Makespan = of(Outcome.workLeft, math.Inf(1))
	}
	if best := s.base.best.Tally; best != nil {
		noise.service = noiseOfService(s.base.best, runs)
		noise.BroughtOut = noise.service.of(BroughtOut, best)
		noise.Share = noise.service.of(Share, best)
		noise.Served = noise.service.of(Delivered, best)
		noise.DryDays = noise.service.of(DryDays, best)
		noise.HidesService = s.serviceWidth(noise) > 1
	}
	return noise
}

// settle ends the race, and returns the noise. If the base owes its least lateness to luck, and pays for it with a
// later end, it takes its sooner plan. Otherwise any change that found such a plan too would get the credit.
func (s *study) settle() Noise {
	luck := s.noise().Lateness
	least, most := s.base.best.Plan.Lateness, s.base.best.Plan.Lateness+luck
	if s.Given != nil && serviceOrder(*s.Given, s.base.best) == 0 {
		most = min(most, s.Given.Plan.Lateness)
	}
	if sooner, isSooner := s.base.clearlySooner(most); isSooner {
		s.base.best = sooner
		for _, v := range s.tried {
			if o, valid := v.adopted(sooner); valid {
				v.found = append(v.found, o)
			}
		}
	}
	noise := s.noise()
	noise.Lateness = luck + s.base.best.Plan.Lateness - least
	return noise
}
