package whatif

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
)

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
	Effect    Effect
	Certainty Certainty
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
		r := s.judge(v.change, s.chosen(v, noise), noise)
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
	for i, r := range results {
		results[i].Certainty = s.certaintyOf(r, noise)
	}
	slices.SortStableFunc(results, func(a, b Result) int {
		return cmp.Or(compareGains(a, b), compareOutcomes(a.Outcome, b.Outcome), slices.Index(kinds, a.Kind)-slices.Index(kinds, b.Kind),
			a.Site-b.Site, a.VehicleType-b.VehicleType, a.Cargo-b.Cargo, a.Berths-b.Berths)
	})
	return results
}

func compareGains(a, b Result) int {
	return cmp.Or(serviceOrder(a.Outcome, b.Outcome), compare(b.Gain.Lateness, a.Gain.Lateness), compare(b.Gain.Makespan, a.Gain.Makespan))
}

// chosen returns the outcome that stands for a variant. Among plans whose lateness differs by luck alone, the end decides.
func (s *study) chosen(v *variant, noise Noise) Outcome {
	switch r := s.judge(v.change, v.best, noise); {
	case r.Service != SameService || r.Gain.Lateness != 0:
		sooner, isSooner := v.clearlySooner(v.best.Plan.Lateness + noise.Lateness)
		if isSooner && s.judge(v.change, sooner, noise).Gain.Lateness*r.Gain.Lateness > 0 {
			return sooner
		}
		return v.best
	case v.change.adds():
		return v.soonestWithin(s.base.best.Plan.Lateness)
	}
	return v.soonestWithin(s.base.best.Plan.Lateness + noise.Lateness)
}

// kinds orders changes with the same figures: first what costs least.
var kinds = []Kind{RemoveVehicle, LongerHours, AddBerth, AddVehicle, AddStock, AddShelter, ClearHazard}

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
	}
	hours := calendar.Union(base.Problem.WorkingHours(), o.Problem.WorkingHours())
	if beyond(hours.Worked(base.Plan.Makespan())-hours.Worked(o.Plan.Makespan()), noise.Makespan) != 0 {
		gain.Makespan = base.Plan.Makespan() - o.Plan.Makespan()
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
