package search

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/solving/search/judge"
)

// exploreDeadlines weighs lateness against the makespan. Where it cannot be avoided, the least late plan may have been
// found while all else was still hot, so a second round anneals the rest without letting it grow.
func (t *team) exploreDeadlines(until float64) {
	const windowsShare, arrivalsShare, softShare = 0.9, 0.95, 0.7
	const relayedShare = 0.3
	partWay := func(share float64) float64 { return t.spent() + share*(until-t.spent()) }
	// A tiny problem is better served by many short rounds, and a continued one must not lose its routes.
	const leastDemands = 50
	urgency, isLarge := t.in.Urgency, t.in.Demands >= leastDemands && t.in.Earlier.Margin == 0
	switch {
	case t.in.IsPriced:
		t.exploreRoutes(until) // the weight of lateness finds its own level
		return
	case isLarge && urgency.AllLate:
		t.hastenArrivals(partWay(arrivalsShare))
		t.latenessFirst = true
	case isLarge && urgency.Windows:
		t.keepWindows(partWay(windowsShare))
		t.latenessFirst = t.bestScore().Lateness > 0
	case urgency.SomeLate && t.isRelayed():
		t.exploreRoutes(partWay(relayedShare))
		t.latenessFirst = true
	case urgency.SomeLate:
		t.exploreRoutes(partWay(softShare))
		t.latenessFirst = true
	default:
		t.exploreRoutes(until)
		return
	}
	t.returnToBest()
	t.exploreRoutes(until)
	t.latenessFirst = false
}

// punctualSettings are those of a round in which only the lateness and the effort count.
func (t *team) punctualSettings(hotter, warmer float64) (hot, cold judge.Setting) {
	hot, cold = t.settings()
	hot.IgnoresLengths = true
	hot.Heat *= hotter
	cold.Heat *= warmer
	return hot, cold
}

// keepWindows anneals until nothing is late. Where vehicles wait for sites to open, the lengths of their routes say
// nothing of the travel that makes them late, and one more vehicle would seem to cost its whole wait.
func (t *team) keepWindows(until float64) {
	const legIterations = 300
	hot, cold := t.punctualSettings(2, 3)
	hot.EffortWeight, cold.EffortWeight = 1, 1
	hot.LatenessWeight, cold.LatenessWeight = 1, 10
	whole, start := round{from: hot, to: cold}, t.spent()
	weights := slices.Repeat([]float64{1}, len(t.in.Points))
	for t.spent() < until && t.bestScore().Lateness > 0 {
		now := whole.at((t.spent() - start) / (until - start))
		t.weighDeadlines(weights)
		t.run(round{now, now, legIterations, until}, 1)
		t.regroup(now)
		t.weighDeadlines(nil)
		t.workers[0].pressLateStops(weights)
	}
}

// weighDeadlines has all workers count the lateness at each point so many times.
func (t *team) weighDeadlines(weights []float64) {
	t.in.WeighDeadlines(weights)
	t.each((*worker).retime)
}

// pressLateStops raises the weights of the points that are late, and lets the others fall back. A stop that stays late
// comes to outweigh others, which may be easier to mend. The less late it is, the more it must weigh to do that.
func (w *worker) pressLateStops(weights []float64) {
	const decay, rise, spacings, leastLate = 0.997, 0.1, 0.07, 0.01
	for point := range weights {
		weights[point] = max(1, decay*weights[point])
	}
	for _, id := range w.timer.LateStops() {
		stop := w.draft.Stop(id)
		line := w.draft.Timeline(stop.Trip)
		late := line.Leaves(w.draft.PositionOf(id)+1) - w.in.EarliestDue(stop.Point)
		weights[stop.Point] += rise
		if late > 0 { // otherwise the deadline is not this point's own
			weights[stop.Point] += spacings * w.in.Spacing / max(late, leastLate)
		}
	}
}

// hastenArrivals anneals a plan in which nearly all is late. A minute of travel then delays half a route's stops, so the
// lateness weighs so much less that the usual heat suits it.
func (t *team) hastenArrivals(until float64) {
	hot, cold := t.punctualSettings(2, 1)
	hot.EffortWeight, cold.EffortWeight = 0.3, 0.01
	weight := min(1, 2*float64(len(t.in.Vehicles))/float64(t.in.Demands))
	hot.LatenessWeight, cold.LatenessWeight = weight, weight
	t.run(round{hot, cold, math.MaxInt, until}, regroupings)
}
