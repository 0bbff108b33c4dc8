package whatif

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/plan"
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
		best, low, high := figure(s.base.best.Plan), math.Inf(1), math.Inf(-1)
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

// Effect is how a change compares with the base. The values are written to whatif.json.
type Effect string

// The effects.
const (
	Better   Effect = "better"
	NoEffect Effect = "none"
	Worse    Effect = "worse"
)

// Result is a change and what comes of it.
type Result struct {
	Change
	Outcome
	Effect Effect
	// Service is the respect in which it serves otherwise than the base. Unless that is the same, it decides the Effect.
	Service Service
	Gain    Gain
}

// Gain is the difference to the base: positive is better, and within the noise it is 0.
type Gain struct{ Served, Lateness, Makespan float64 }

// results ranks the variants by their gains, and then by their figures.
func (s *study) results(noise Noise) []Result {
	var results []Result
	for _, v := range s.tried {
		r := s.judge(v.change, v.best, noise)
		if r.Effect == Better {
			results = append(results, s.withoutSurplus(r))
			continue
		}
		if v.change.adds() {
			// Without a real gain it keeps the base's plan, so that its figures show no difference either.
			if same, valid := v.adopted(s.base.best); valid {
				r = s.judge(v.change, same, noise)
			} else if compareOutcomes(v.best, s.base.best) > 0 {
				continue // as when a site joins a road that has been cleared a few metres farther on
			}
		}
		results = append(results, r)
	}
	slices.SortStableFunc(results, func(a, b Result) int {
		return cmp.Or(serviceOrder(a.Outcome, b.Outcome), compare(b.Gain.Lateness, a.Gain.Lateness), compare(b.Gain.Makespan, a.Gain.Makespan),
			compareOutcomes(a.Outcome, b.Outcome), cmp.Compare(slices.Index(kinds, a.Kind), slices.Index(kinds, b.Kind)),
			a.Site-b.Site, a.VehicleType-b.VehicleType, a.Cargo-b.Cargo)
	})
	return results
}

// kinds orders changes with the same figures: first what costs least.
var kinds = []Kind{RemoveVehicle, LongerHours, AddVehicle, AddStock, AddShelter, ClearHazard}

func (s *study) judge(c Change, o Outcome, noise Noise) Result {
	base := s.base.best
	beyond := func(gain, noise float64) float64 {
		if math.Abs(gain) <= noise+rounding {
			return 0
		}
		return gain
	}
	gain := Gain{
		Served:   beyond(base.UnservedUnits()-o.UnservedUnits(), 0),
		Lateness: beyond(base.Plan.Lateness-o.Plan.Lateness, noise.Lateness),
		Makespan: beyond(base.Plan.Makespan()-o.Plan.Makespan(), noise.Makespan),
	}
	order, respect := compareService(o, base)
	if order == 0 && !c.adds() && gain.Lateness == 0 {
		gain.Makespan = min(gain.Makespan, 0) // the base could do the same, were it not a little later
	}
	order = cmp.Or(order, compare(0, gain.Lateness), compare(0, gain.Makespan))
	return Result{Change: c, Outcome: o, Effect: [...]Effect{Better, NoEffect, Worse}[order+1], Service: respect, Gain: gain}
}

// withoutSurplus lowers added stock or shelter to what the plan uses.
func (s *study) withoutSurplus(r Result) Result {
	if r.Kind != AddStock && r.Kind != AddShelter {
		return r
	}
	less := r.Change
	less.Quantity = math.Ceil(drawn(r.Outcome)[r.Site][r.Cargo] - s.base.Problem.Sites[r.Site].Quantity[r.Cargo] - rounding)
	if less.Quantity <= 0 || less.Quantity >= r.Change.Quantity {
		return r
	}
	if op := s.Prepare(less.appliedTo(s.base.Scenario), s.base.Travel); op != nil {
		if o, valid := newVariant(less, op).adopted(r.Outcome); valid {
			r.Change, r.Outcome = less, o
		}
	}
	return r
}
