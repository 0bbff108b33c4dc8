package search

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
)

// score is what a state is worth by the true objective.
type score struct {
	open, crumbs int
	lateness     float64
	// forfeit is the margin of the vehicles that it redirects.
	forfeit   float64
	durations []float64 // longest first
	wear      float64
}

func (s *score) set(st *state, ends []float64) {
	s.open, s.crumbs, s.wear = st.open, st.crumbs, st.wear()
	s.lateness, s.forfeit = st.lateness, st.m.margin*float64(st.redirected)
	s.durations = longestFirst(append(s.durations[:0], ends...))
}

func (s *score) copyFrom(from *score) {
	durations := append(s.durations[:0], from.durations...)
	*s = *from
	s.durations = durations
}

func (s *score) longest() float64 { return s.durations[0] }

// beats orders plans for keeping. Under the makespan objective, too, the cascade breaks ties.
func (s *score) beats(other *score, objective plan.Objective) bool {
	if objective != plan.Total {
		objective = plan.Cascade
	}
	order := cmp.Or(cmp.Compare(s.open, other.open), cmp.Compare(s.crumbs, other.crumbs),
		compareMinutes(s.lateness, other.lateness), s.compareForfeits(other, objective), objective.Compare(s.durations, other.durations))
	return order < 0 || order == 0 && s.wear < other.wear-negligible
}

// compareForfeits decides between plans that redirect different numbers of vehicles.
func (s *score) compareForfeits(other *score, objective plan.Objective) int {
	if s.forfeit == other.forfeit {
		return 0
	}
	return cmp.Or(compareMinutes(s.withForfeit(objective), other.withForfeit(objective)), cmp.Compare(s.forfeit, other.forfeit))
}

func (s *score) withForfeit(objective plan.Objective) float64 {
	minutes := s.forfeit + s.longest()
	for i := 1; i < len(s.durations) && objective == plan.Total; i++ {
		minutes += s.durations[i]
	}
	return minutes
}

// compareMinutes lets rounding decide nothing.
func compareMinutes(a, b float64) int { return count(a > b+sameMinute) - count(a < b-sameMinute) }

// scoredEnds turns the ends of the last timing from the clock into minutes of the plan.
func (w *worker) scoredEnds(ends []float64) []float64 {
	if w.m.dated {
		return w.timetable.roster.ends
	}
	return ends
}

// keepIfBest copies the worker's state, whose routes end at these times, if it is the best so far.
func (w *worker) keepIfBest(ends []float64) {
	s, best := w.state, &w.bestScore
	ends = w.scoredEnds(ends)
	if w.m.objective != plan.Total && s.open >= best.open && s.crumbs >= best.crumbs && s.lateness > best.lateness-sameMinute &&
		slices.Max(ends) > best.longest()+best.forfeit+negligible {
		return
	}
	if w.candidate.set(s, ends); w.candidate.beats(best, w.m.objective) {
		best.copyFrom(&w.candidate)
		w.best.copyFrom(s)
	}
}
