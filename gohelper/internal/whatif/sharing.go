package whatif

import "slices"

const (
	// catchUpShare is of the race, where there is lateness.
	catchUpShare = 0.25
	// After each round, so many plans that beat the base's are mended for it, in so many iterations.
	mostMended, mendingIterations = 8, 200
)

// shareGains gives the base what the variants have found for it, and them the base's plan.
// The narrowest gains are the likeliest to be luck, so their plans are also mended to do without the change.
func (s *study) shareGains() {
	var mending []*run
	for _, v := range slices.Backward(s.bestFirst()) {
		s.base.offer(v.best)
		if len(mending) < mostMended && !s.base.isProven() && compareOutcomes(v.best, s.base.best) < 0 {
			start := s.base.withOwnVehicles(v.best)
			mending = append(mending, &run{variant: s.base, start: &start, iterations: mendingIterations})
		}
	}
	s.round(min(s.budget.spent()+(1-raceEnds)/float64(len(heats)), 1), mending)
	s.passOnBase()
}

func (s *study) passOnBase() {
	for _, v := range s.tried {
		v.offer(s.base.best)
	}
}

func (s *study) bestFirst() []*variant {
	return slices.SortedStableFunc(slices.Values(s.tried), func(a, b *variant) int { return compareOutcomes(a.best, b.best) })
}

// catchUp has the last word where lateness comes first. The base's least lateness is the luckiest of many runs, and
// beats a change's plan that ends far sooner. Starting from the base's last plan, the change can have both.
func (s *study) catchUp(until float64) {
	var runs []*run
	noise, most := s.noise(), min(s.budget.affords(until, s.Threads), heats[len(heats)-1].contenders)
	for _, v := range s.hopefulFirst() {
		shown := s.judge(v.change, s.chosen(v, noise), noise)
		if len(runs) < most && v.change.adds() && s.hope(v, noise).Gain.Makespan > max(shown.Gain.Makespan, 0)+noise.Makespan+rounding {
			runs = append(runs, &run{variant: v, start: new(v.best.Plan)})
		}
	}
	s.round(until, runs)
	for _, r := range runs {
		s.base.offer(r.variant.best)
	}
	s.passOnBase()
}
