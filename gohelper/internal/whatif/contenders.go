package whatif

import (
	"slices"

	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/model/calendar"
)

// isSettled reports whether a search could tell nothing new of a variant. One vehicle fewer cannot beat the base.
func (s *study) isSettled(v *variant) bool {
	return v.isProven() || v.hasPlan() && !v.change.adds() && compareOutcomes(v.best, s.base.best) <= 0
}

// contenders takes in turn the best addition, the change whose gain or cost is least sure, and the vehicle that is missed least.
func (s *study) contenders(most int) []*variant {
	var adding, unsure, removing, picked []*variant
	noise := s.noise()
	for _, v := range slices.DeleteFunc(s.hopefulFirst(), s.isSettled) {
		if v.change.adds() {
			adding = append(adding, v)
		} else {
			removing = append(removing, v)
		}
		if s.judge(v.change, v.best, noise).Effect != NoEffect {
			unsure = append(unsure, v)
		}
	}
	slices.SortStableFunc(unsure, func(a, b *variant) int { return compare(b.doubt(), a.doubt()) })
	for _, v := range inTurns(adding, unsure, removing) {
		if len(picked) < most && !slices.Contains(picked, v) {
			picked = append(picked, v)
		}
	}
	return picked
}

// doubt grows with how far a variant's end lies above its bound, and with what its last run still gained.
// While it lacks time its end says little, and the fewest runs leave most doubt.
func (v *variant) doubt() float64 {
	if v.best.lacksTime() {
		return limits.Days*calendar.Day - float64(len(v.found))
	}
	minutes := v.best.Plan.Makespan() - v.bound
	if n := len(v.found); n > 1 {
		minutes += max(v.found[n-2].Plan.Makespan()-v.found[n-1].Plan.Makespan(), 0)
	}
	return minutes
}

// inTurns takes the first of each list, then the second of each, and so on.
func inTurns[T any](lists ...[]T) []T {
	var all []T
	for rank, before := 0, -1; len(all) > before; rank++ {
		before = len(all)
		for _, list := range lists {
			if rank < len(list) {
				all = append(all, list[rank])
			}
		}
	}
	return all
}

// hope is what a variant has shown that it can do, luck in lateness aside.
func (s *study) hope(v *variant, noise Noise) Result {
	r := s.judge(v.change, v.best, noise)
	r.Gain.Makespan = s.base.best.Plan.Makespan() - v.soonestWithin(v.best.Plan.Lateness+2*noise.Lateness).Plan.Makespan()
	return r
}

func (s *study) hopefulFirst() []*variant {
	noise := s.noise()
	return slices.SortedStableFunc(slices.Values(s.tried), func(a, b *variant) int { return compareGains(s.hope(a, noise), s.hope(b, noise)) })
}
