package judge

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/worth"
	"reliefroute/gohelper/internal/support/quick"
)

// Score is what a draft is worth by the order of plans.
type Score struct {
	Open, Crumbs int
	Service      worth.Service // nil unless the search chooses who is served
	Lateness     float64
	// Forfeit is the margin of the vehicles that it redirects.
	Forfeit   float64
	Durations []float64 // longest first
	Waiting   float64
	// Price and Overrun, the minutes by which the routes end too late in all, are 0 unless the instance is priced.
	Price, Overrun float64
	isPriced       bool
	effort         float64
}

// Set scores a draft whose routes end at these minutes of the plan.
func (s *Score) Set(d *draft.Draft, ends []float64) {
	*s = Score{
		Open: d.Open, Crumbs: d.Crumbs, Lateness: d.Lateness, Forfeit: d.Instance().Earlier.Margin * float64(d.Redirected),
		Durations: longestFirst(append(s.Durations[:0], ends...)), Waiting: d.Waiting, effort: d.Effort(),
	}
	if d.Instance().IsPriced {
		s.isPriced = true
		s.Price, s.Overrun = priceOf(d, ends)
	}
}

// CopyFrom reuses the score's memory.
func (s *Score) CopyFrom(from *Score) {
	durations, service := append(s.Durations[:0], from.Durations...), append(s.Service[:0], from.Service...)
	*s = *from
	s.Durations, s.Service = durations, service
}

// Longest returns the makespan.
func (s *Score) Longest() float64 {
	if len(s.Durations) == 0 {
		return 0
	}
	return s.Durations[0]
}

// Beats orders plans for keeping. Under the makespan objective, too, the waiting and the cascade break ties.
func (s *Score) Beats(other *Score, objective plan.Objective) bool {
	if s.isPriced {
		return s.isCheaper(other)
	}
	firstRank := plan.Total
	if objective != plan.Total {
		firstRank, objective = plan.Makespan, plan.Cascade
	}
	order := cmp.Or(
		cmp.Compare(s.Open, other.Open), s.Service.Compare(other.Service), cmp.Compare(s.Crumbs, other.Crumbs),
		compareLateness(s.Lateness, other.Lateness, s.Forfeit-other.Forfeit),
		s.compareForfeits(other, objective), firstRank.Compare(s.Durations, other.Durations),
		compareMinutes(s.Waiting, other.Waiting), objective.Compare(s.Durations, other.Durations))
	return order < 0 || order == 0 && s.effort < other.effort-instance.Negligible
}

// isCheaper is Beats in a priced instance.
func (s *Score) isCheaper(other *Score) bool {
	order := cmp.Or(
		cmp.Compare(s.Open, other.Open), cmp.Compare(s.Crumbs, other.Crumbs), compareMinutes(s.Overrun, other.Overrun),
		compareLateness(s.Lateness, other.Lateness, s.Forfeit-other.Forfeit), compareMinutes(s.Price+s.Forfeit, other.Price+other.Forfeit),
		compareMinutes(s.Waiting, other.Waiting), plan.Cascade.Compare(s.Durations, other.Durations))
	return order < 0 || order == 0 && s.effort < other.effort-instance.Negligible
}

// IsNoDearer reports whether a plan costs no more than another, and overruns no more.
func (s *Score) IsNoDearer(other *Score) bool {
	return compareMinutes(s.Price, other.Price) <= 0 && compareMinutes(s.Overrun, other.Overrun) <= 0
}

// IsKinder reports whether a plan is less late than another, or has less waiting.
func (s *Score) IsKinder(other *Score) bool {
	return compareMinutes(s.Lateness, other.Lateness) < 0 || compareMinutes(s.Waiting, other.Waiting) < 0
}

// compareLateness has a gain in lateness pass the margin of the vehicles that it redirects beyond the other plan.
func compareLateness(lateness, other, forfeit float64) int {
	if compareMinutes(lateness, other) == 0 {
		return 0
	}
	return cmp.Or(compareMinutes(lateness+forfeit, other), cmp.Compare(forfeit, 0))
}

// compareForfeits decides between plans that redirect different numbers of vehicles.
func (s *Score) compareForfeits(other *Score, objective plan.Objective) int {
	if s.Forfeit == other.Forfeit {
		return 0
	}
	return cmp.Or(compareMinutes(s.withForfeit(objective), other.withForfeit(objective)), cmp.Compare(s.Forfeit, other.Forfeit))
}

func (s *Score) withForfeit(objective plan.Objective) float64 {
	minutes := s.Forfeit + s.Longest()
	for i := 1; i < len(s.Durations) && objective == plan.Total; i++ {
		minutes += s.Durations[i]
	}
	return minutes
}

// compareMinutes lets rounding decide nothing.
func compareMinutes(a, b float64) int {
	return quick.Count(a > b+instance.SameMinute) - quick.Count(a < b-instance.SameMinute)
}

// KeepIfBest copies the draft, which has just been timed and whose routes have these ends, if it is the best so far.
func (j *Judge) KeepIfBest(ends []float64) {
	d, best := j.d, &j.bestScore
	if j.in.Chooses {
		j.keepIfBestChoice(ends)
		return
	}
	if j.in.IsWeighted && d.Lateness > 0 {
		return // its lateness is not the true one
	}
	ends = j.timer.InMinutes(ends)
	gainsNothing := d.Open >= best.Open && d.Crumbs >= best.Crumbs && d.Lateness > best.Lateness-instance.SameMinute
	if j.in.Objective != plan.Total && gainsNothing && best.Forfeit == 0 && slices.Max(ends) > best.Longest()+instance.Negligible {
		return
	}
	j.candidate.Set(d, ends)
	if j.candidate.Beats(best, j.in.Objective) {
		best.CopyFrom(&j.candidate)
		j.best.CopyFrom(d)
	}
}

// Best returns the best draft so far, and its score. While there is none, anything beats the score.
func (j *Judge) Best() (*draft.Draft, *Score) { return j.best, &j.bestScore }
