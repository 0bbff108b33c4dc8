package whatif

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/model/problem"
)

// heats are the rounds of the race. The first is short, and only has to tell the contenders from the rest.
var heats = []struct {
	ends       float64 // a share of the race
	newcomers  float64 // the most of its runs that go to changes not yet tried, as a share
	contenders int     // the most variants that go on in it
}{{0.2, 1, 0}, {0.6, 0.6, 16}, {1, 0, 9}}

// To measure the noise, the base is planned from nothing twice in a round: once, where few runs can be afforded.
const runsAfresh, fewRuns = 2, 12

// open gives the base a plan, and learns what a variant costs.
func (s *study) open() {
	if s.Given != nil {
		s.base.offer(*s.Given)
	}
	var runs []*run
	if s.Start != nil {
		runs = append(runs, &run{variant: s.base, start: s.Start})
	}
	s.roundWithBase(openingEnds, runs, runsAfresh)
	if s.base.hasPlan() {
		s.budget.timeWriting(s.base.best)
	}
}

// roundWithBase adds some runs afresh to a round.
func (s *study) roundWithBase(until float64, runs []*run, afresh int) {
	var spare []*run
	for range afresh {
		spare = append(spare, &run{variant: s.base, spare: true})
	}
	if s.base.mayRunOut && s.runs > 0 && len(s.afresh) < noiseRuns {
		s.round(until, slices.Concat(spare, runs)) // without the noise, little can be said of what a change serves
	} else {
		s.round(until, slices.Concat(runs, spare))
	}
	for _, r := range spare {
		if r.found != nil {
			s.afresh = append(s.afresh, *r.found)
			if s.budget.firstPlan == 0 || r.firstPlan < s.budget.firstPlan {
				s.budget.firstPlan = r.firstPlan
			}
		}
	}
}

// race tries the most promising changes, and gives the time that is left to those that people will act on.
func (s *study) race(until float64) {
	from := s.budget.spent()
	if s.base.best.Plan.Lateness > 0 {
		defer s.catchUp(until)
		until -= catchUpShare * (until - from)
	}
	for i, heat := range heats {
		ends := from + heat.ends*(until-from)
		affordable := s.budget.affords(ends, s.Threads)
		newcomers := min(len(s.waiting), mostTried-len(s.tried), int(heat.newcomers*float64(affordable)))
		runs := []*run{{variant: s.base, start: new(s.base.best.Plan)}}
		for _, v := range s.contenders(min(heat.contenders, affordable-newcomers)) {
			runs = append(runs, &run{variant: v, start: new(v.best.Plan)})
		}
		if i > 0 && len(runs) == 1 && newcomers == 0 && s.base.isProven() {
			break
		}
		s.heat(ends, runs, newcomers)
		s.shareGains()
	}
}

// heat is a round of some runs and of the first changes that wait.
func (s *study) heat(until float64, runs []*run, newcomers int) {
	var firsts []*run
	for _, c := range s.waiting[:newcomers] {
		firsts = append(firsts, &run{change: c})
	}
	afresh := runsAfresh
	if s.budget.affords(until, s.Threads) < fewRuns {
		afresh = 1
	}
	s.budget.variants = len(s.tried) + newcomers
	s.roundWithBase(until, slices.Concat(runs, firsts), afresh)
	var skipped []Change
	for _, r := range firsts {
		switch {
		case !r.began || r.variant != nil && !r.variant.hasPlan():
			skipped = append(skipped, r.change)
		case r.variant != nil:
			s.tried = append(s.tried, r.variant)
		}
	}
	s.waiting, s.budget.variants = append(skipped, s.waiting[newcomers:]...), len(s.tried)
}

// introduce makes the variant of a change, with the base's plan as its start, and reports whether that needs a search.
func (s *study) introduce(r *run) bool {
	travel, err := s.travelAfter(r.change)
	if err != nil {
		return false
	}
	if r.change.Kind == ClearHazard && !s.base.Problem.Has(problem.HazardsInTime) {
		r.began = slices.EqualFunc(travel.Times(), s.base.Travel.Times(), s.sameTimes)
		if r.began {
			return false
		}
	}
	op := s.prepare(Terms{Scenario: r.change.appliedTo(s.base.Scenario), Travel: travel})
	if op == nil {
		return false
	}
	from := *cmp.Or(r.from, &s.base.best)
	r.variant = newVariant(r.change, op)
	r.variant.offer(from)
	if r.from != nil {
		r.variant.offer(s.base.best) // a larger fleet's plan may not fit, and what is left of it may be worse
	}
	r.start = new(r.variant.withOwnVehicles(from))
	r.isHopeless = r.mustReach && !op.mayReach(r.goal)
	hasReached := r.goal != "" && r.variant.hasPlan() && r.variant.best.lacking(r.goal) == 0
	r.began = r.isHopeless || hasReached || s.isSettled(r.variant)
	return !r.began
}

func (s *study) travelAfter(c Change) (*network.Travel, error) {
	ctx, stop := s.budget.within(s.ctx, 1)
	defer stop()
	switch c.Kind {
	case ClearHazard:
		return s.base.Travel.Without(ctx, c.Obstruction)
	case ShortenHazard:
		return s.base.Travel.WithSpell(ctx, c.Obstruction.Hazard, c.Spell)
	default:
		return s.base.Travel, nil
	}
}

func (s *study) sameTimes(a, b *problem.Matrix) bool {
	for from := 0; a != b && from < len(s.base.Problem.Sites); from++ {
		if !slices.EqualFunc(a.Row(from), b.Row(from), func(x, y float64) bool { return compare(x, y) == 0 }) {
			return false
		}
	}
	return true
}
