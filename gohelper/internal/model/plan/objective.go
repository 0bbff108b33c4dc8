package plan

import (
	"cmp"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/support/quick"
)

// Objective says which of two plans is the better.
type Objective string

// The objectives.
const (
	Cascade  Objective = "cascade"  // the longest route, then the second longest, and so on
	Makespan Objective = "makespan" // the longest route alone
	Total    Objective = "total"    // the sum of the durations
	Cost     Objective = "cost"     // the Price, among the plans that end in time
)

// DefaultObjective returns the objective of a run that names none.
func DefaultObjective(p *problem.Problem) Objective {
	if p.Has(problem.DailyNeeds) {
		return Cost
	}
	return Cascade
}

// sameTime is the difference below which two durations tie, so that rounding decides nothing.
const sameTime = 1e-7

// Compare orders two lists of durations, each longest first. It is negative if a is the better.
func (o Objective) Compare(a, b []float64) int {
	if o == Total {
		return compareTimes(quick.Sum(a), quick.Sum(b))
	}
	ranks := max(len(a), len(b))
	if o == Makespan {
		ranks = 1
	}
	for i := range ranks {
		if order := compareTimes(durationAt(a, i), durationAt(b, i)); order != 0 {
			return order
		}
	}
	return 0
}

// Better reports whether plan a is strictly better than plan b: less late or, failing that, better by the objective.
func (o Objective) Better(a, b Plan) bool {
	return cmp.Or(compareTimes(a.Lateness, b.Lateness), o.Compare(a.Durations(), b.Durations())) < 0
}

// BetterIn is Better for every objective. Cost alone needs the problem. Without a set end, it puts the makespan first.
func (o Objective) BetterIn(p *problem.Problem, a, b Plan) bool {
	if o != Cost {
		return o.Better(a, b)
	}
	order := compareTimes(a.Lateness, b.Lateness)
	if !p.HasSetEnd() {
		order = cmp.Or(order, compareTimes(a.Makespan(), b.Makespan()))
	}
	return cmp.Or(order, compareTimes(Price(p, a), Price(p, b)), o.Compare(a.Durations(), b.Durations())) < 0
}

func compareTimes(a, b float64) int {
	switch {
	case a < b-sameTime:
		return -1
	case a > b+sameTime:
		return 1
	}
	return 0
}

// durationAt counts the vehicles beyond the list as unused.
func durationAt(durations []float64, rank int) float64 {
	if rank < len(durations) {
		return durations[rank]
	}
	return 0
}
