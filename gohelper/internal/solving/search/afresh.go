package search

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// In a timed plan with ports each move times the whole plan, so a large one gets only a few moves for each stop.
// It is planned afresh instead, by packings and timetables, and the annealing polishes the best of those.

const (
	// From so many stops, planning afresh gets its full share of the exploring, and the annealing is at its coolest.
	manyStops   = 2000.0
	afreshShare = 0.7
	// These are on the heat and on the weights at the end of a usual round.
	polishHeat, polishEffort, polishLateness = 0.4, 0.3, 3.0
	// The polishing cools to at least this share of the way from a usual round's start to those settings.
	leastCooling = 0.8
)

// mayPlanAfresh reports whether the plan is timed and has ports, and nothing bears on it that a timetable ignores.
func (t *team) mayPlanAfresh() bool {
	in := t.in
	isContinued := in.Problem.Has(problem.UnderWay) || in.Earlier.Margin > 0
	if isContinued || in.Has(problem.Ends) || in.IsPriced || in.Levels > 0 {
		return false
	}
	return in.Timed && !t.exact && t.best().PortStops > 0 && t.bestScore().Open == 0
}

// exploreAfresh reports whether planning afresh was of use. If not, it has taken only one quick try.
func (t *team) exploreAfresh(until float64) bool {
	size := min(float64(t.best().Stops)/manyStops, 1)
	start := t.spent()
	if !t.planAfresh(start, start+size*afreshShare*(until-start)) {
		return false
	}
	hot, cold := t.settings()
	cool := cold
	cool.Heat *= polishHeat
	cool.EffortWeight *= polishEffort
	cool.LatenessWeight *= polishLateness
	warm := round{from: hot, to: cool}
	from := warm.at(size)
	from.LatenessWeight = cool.LatenessWeight
	from.Sharing = 0
	t.run(round{from, warm.at(max(size, leastCooling)), math.MaxInt, until}, regroupings)
	return true
}

// planAfresh gives all workers the best plan that any has made, unless none beats the first plan.
func (t *team) planAfresh(start, until float64) bool {
	merit := meritOf(t.best(), t.bestScore().Durations)
	var planners []*planner
	for _, w := range t.workers {
		planners = append(planners, newPlanner(t, w, merit))
	}
	t.each(func(w *worker) { planners[slices.Index(t.workers, w)].run(start, until) })
	iterations := slices.MaxFunc(t.workers, func(a, b *worker) int { return a.iterations - b.iterations }).iterations
	ahead := slices.MinFunc(planners, func(a, b *planner) int { return cmp.Compare(a.best.merit, b.best.merit) })
	for _, w := range t.workers {
		w.iterations = iterations // the legs of a round go by one count
	}
	if !ahead.hasGained() {
		t.returnToBest()
		return false
	}
	for _, w := range t.workers {
		w.adopt(ahead.kept, t.exact)
	}
	return true
}
