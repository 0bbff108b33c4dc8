package whatif

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// CostPoint is the cheapest plan that was found to end by a moment, and to serve no less than the base.
type CostPoint struct {
	Outcome
	FinishBy float64
}

const (
	// patience is how many times as long as the soonest plan the cheapest may take.
	patience = 10
	// pointsBetween is how many moments are tried between the ends of those two.
	pointsBetween = 3
)

// hasTradeOff reports whether time can be given for money. Daily needs last for all their days, whatever is paid.
func hasTradeOff(p *problem.Problem) bool { return p.HasRates() && !p.Has(problem.DailyNeeds) }

// costAgainstTime finds the soonest and the cheapest plan, and then some between them. Each point is cheaper than the last.
func (s *study) costAgainstTime(until float64) []CostPoint {
	if len(s.base.best.Plan.Routes) == 0 {
		return nil
	}
	s.budget.variants += 2 + pointsBetween
	from, now := s.budget.spent(), s.base.Past.Now()
	soonest := s.soonest(from + (until-from)/4)
	first := math.Ceil(now + soonest.remaining() - rounding)
	found := s.cheapest((s.budget.spent()+until)/2, soonest, first, math.Ceil(now+patience*soonest.remaining()))
	if len(found) == 0 {
		return nil
	}
	last := math.Ceil(found[len(found)-1].Plan.Makespan() - rounding)
	var between []float64
	for i := 1.0; i <= pointsBetween; i++ {
		moment := roundedUp(now + (first-now)*math.Pow((last-now)/(first-now), i/(pointsBetween+1)))
		if first < moment && moment < last && !slices.Contains(between, moment) {
			between = append(between, moment)
		}
	}
	found = append(found, s.cheapest(until, found[0], between...)...)
	return s.pointsOf(found)
}

// soonest returns the base's plan or, if that is the cheapest, one that ends as soon as can be.
func (s *study) soonest(until float64) Outcome {
	if !s.base.RanksByCost() {
		return s.base.best
	}
	v := s.adopting(Terms{Scenario: s.base.Scenario, Travel: s.base.Travel, Objective: plan.Cascade}, Change{}, s.base.best)
	if v == nil {
		return s.base.best
	}
	s.round(until, []*run{{variant: v, start: new(v.best.Plan)}})
	return v.best
}

// cheapest plans for each of some moments, from a plan that ends by them all.
func (s *study) cheapest(until float64, from Outcome, moments ...float64) []Outcome {
	var runs []*run
	for _, moment := range moments {
		if v := s.endingBy(moment, from); v != nil {
			runs = append(runs, &run{variant: v, start: new(v.best.Plan), spare: true})
		}
	}
	s.round(until, runs)
	var found []Outcome
	for _, r := range runs {
		if r.found != nil {
			found = append(found, r.variant.best)
		}
	}
	return found
}

// endingBy returns the base as a variant that is to be cheap and to end by a moment. It is nil unless it can adopt a plan.
func (s *study) endingBy(moment float64, from Outcome) *variant {
	end := problem.Deadline{Minute: moment, Set: true}
	return s.adopting(Terms{Scenario: s.base.Scenario, Travel: s.base.Travel, Objective: plan.Cost, FinishBy: end}, Change{}, from)
}

// pointsOf keeps the plans that are cheaper than all sooner ones, beyond the least noise, each for the minute in which it ends.
func (s *study) pointsOf(found []Outcome) (points []CostPoint) {
	end := func(o Outcome) float64 { return math.Ceil(max(o.Plan.Makespan(), s.base.Past.Now()+1) - rounding) }
	slices.SortStableFunc(found, func(a, b Outcome) int { return cmp.Or(compare(end(a), end(b)), compare(a.price, b.price)) })
	for _, o := range found {
		if len(points) > 0 && o.price >= (1-leastNoise)*points[len(points)-1].price {
			continue
		}
		if v := s.endingBy(end(o), o); v != nil {
			points = append(points, CostPoint{v.best, end(o)})
		}
	}
	return points
}
