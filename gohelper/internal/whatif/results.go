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
	// Steps are the figures of what it serves that differ beyond the noise, where time can run out. The first decides.
	Steps []Step
	Gain  Gain
}

func (r Result) deciding() Step {
	if len(r.Steps) == 0 {
		return Step{}
	}
	return r.Steps[0]
}

// Gain is the difference to the base: positive is better, and within the noise it is 0.
type Gain struct {
	Served, Lateness, Makespan float64
	// These are 0 unless time can run out. Share is that of the worst-off node which the change reaches.
	BroughtOut, Share, DryDays float64
	// Price is 0 unless the objective is the cost.
	Price float64
}

// results ranks the variants by their gains, and then by their figures.
func (s *study) results(noise Noise) []Result {
	var results []Result
	for _, v := range s.tried {
		r := s.judge(v.change, s.chosen(v, noise), noise)
		if r.Effect == Better {
			results = append(results, s.withoutSurplus(r))
			continue
		}
		if r.Effect == Worse && !v.change.adds() && len(r.Steps) > 0 && v.mayRecover(noise) {
			r = Result{Change: r.Change, Outcome: r.Outcome, Effect: NoEffect, Certainty: CouldNotTell}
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
		results[i].Certainty = cmp.Or(r.Certainty, s.certaintyOf(r, noise))
	}
	slices.SortStableFunc(results, func(a, b Result) int {
		return cmp.Or(compareGains(a, b), compareOutcomes(a.Outcome, b.Outcome), slices.Index(kinds, a.Kind)-slices.Index(kinds, b.Kind),
			a.Site-b.Site, a.VehicleType-b.VehicleType, a.Cargo-b.Cargo, a.Berths-b.Berths)
	})
	return results
}

func compareGains(a, b Result) int {
	order := compareSteps(a.deciding(), b.deciding())
	if a.Tally == nil || order == 0 && len(a.Steps) > 0 {
		order = serviceOrder(a.Outcome, b.Outcome)
	}
	return cmp.Or(order, compare(b.Gain.Lateness, a.Gain.Lateness), compare(b.Gain.Makespan, a.Gain.Makespan), compare(b.Gain.Price, a.Gain.Price))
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
var kinds = []Kind{
	RemoveVehicle, LongerHours, LaterUntil, MoreTravel, AddBerth, AddVehicle, AddStock, AddShelter, AddStorage, ShortenHazard, ClearHazard,
}

func (s *study) judge(c Change, o Outcome, noise Noise) Result {
	base := s.base.best
	beyond := func(gain, noise float64) float64 {
		if math.Abs(gain) <= noise+rounding {
			return 0
		}
		return gain
	}
	r := Result{Change: c, Outcome: o}
	order := r.judgeService(base, noise)
	gain := &r.Gain
	gain.Lateness = beyond(base.Plan.Lateness-o.Plan.Lateness, noise.Lateness)
	gain.Price = beyond(base.price-o.price, noise.Price)
	hours := calendar.Union(base.Problem.WorkingHours(), o.Problem.WorkingHours())
	if !base.RanksByCost() && beyond(hours.Worked(base.Plan.Makespan())-hours.Worked(o.Plan.Makespan()), noise.Makespan) != 0 {
		gain.Makespan = base.Plan.Makespan() - o.Plan.Makespan()
	}
	switch exact := serviceOrder(o, base); {
	case order != 0:
	case exact != 0:
		// It serves otherwise, if only by luck. Serving less is no way to gain, and the price of serving more is no loss.
		for _, figure := range []*float64{&gain.Lateness, &gain.Makespan, &gain.Price} {
			if compare(*figure, 0) == exact || exact < 0 && !c.adds() {
				*figure = 0
			}
		}
	case !c.adds() && gain.Lateness == 0:
		gain.Makespan = min(gain.Makespan, 0) // the base could do the same, were it not a little later
		gain.Price = min(gain.Price, 0)
	}
	order = cmp.Or(order, compare(0, gain.Lateness), compare(0, gain.Makespan), compare(0, gain.Price))
	r.Effect = [...]Effect{Better, NoEffect, Worse}[order+1]
	return r
}

// judgeService notes how the result serves otherwise than the base, beyond the noise. It is negative if it serves better.
func (r *Result) judgeService(base Outcome, noise Noise) (order int) {
	if base.Tally == nil {
		order, r.Service = compareService(r.Outcome, base)
	} else {
		r.Steps = noise.service.beyond(base.Tally, r.Tally)
	}
	if len(r.Steps) > 0 {
		order, r.Service = compare(0, r.Steps[0].Gain()), r.Steps[0].Service
	}
	if more := base.UnservedUnits() - r.UnservedUnits(); order != 0 && r.Service != DryDays && compare(more, 0) != 0 {
		r.Gain.Served = more
	}
	for _, step := range slices.Backward(r.Steps) {
		switch step.Service {
		case BroughtOut:
			r.Gain.BroughtOut = r.Tally.BroughtOut - base.Tally.BroughtOut
		case Share:
			r.Gain.Share = step.Gain()
		case DryDays:
			r.Gain.DryDays = step.Gain()
		default:
		}
	}
	return order
}

// withoutSurplus lowers what is added to what the plan uses.
func (s *study) withoutSurplus(r Result) Result {
	less, isLess := r.Change, false
	last, travel := endsOf(r.Outcome, r.VehicleType)
	switch kind := &s.base.Problem.Types[r.VehicleType]; r.Kind {
	case AddStock, AddShelter:
		less.Quantity = math.Ceil(drawn(r.Outcome)[r.Site][r.Cargo] - s.base.Problem.Sites[r.Site].Quantity[r.Cargo] - rounding)
		isLess = less.Quantity > 0 && less.Quantity < r.Change.Quantity
	case AddStorage:
		less.Added = r.Added.usedBy(r.Outcome, s.base.Scenario)
		isLess = !less.Added.IsEmpty() && !less.Added.equals(r.Added)
	case LaterUntil:
		less.Minutes = kind.Until.Minute + roundedUp(last-kind.Until.Minute)
		isLess = less.Minutes > kind.Until.Minute && less.Minutes < r.Minutes
	case MoreTravel:
		less.Minutes = kind.MaxTravel + roundedUp(travel-kind.MaxTravel)
		isLess = less.Minutes > kind.MaxTravel && less.Minutes < r.Minutes
	default:
	}
	if !isLess {
		return r
	}
	if v := s.variantWith(less, r.Outcome); v != nil {
		r.Change, r.Outcome = less, v.best
	}
	return r
}

// variantWith returns the variant of a change that leaves the travel times alone, if another's plan is valid for it; or nil.
func (s *study) variantWith(c Change, other Outcome) *variant {
	return s.adopting(Terms{Scenario: c.appliedTo(s.base.Scenario), Travel: s.base.Travel}, c, other)
}

func (s *study) adopting(t Terms, c Change, other Outcome) *variant {
	op := s.prepare(t)
	if op == nil {
		return nil
	}
	v := newVariant(c, op)
	o, valid := v.adopted(other)
	if !valid {
		return nil
	}
	v.best = o
	return v
}
