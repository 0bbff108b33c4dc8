package search

import (
	"math"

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

// hastenArrivals anneals a plan in which nearly all is late. A minute of travel then delays half a route's stops, so the
// lateness weighs so much less that the usual heat suits it.
func (t *team) hastenArrivals(until float64) {
	hot, cold := t.punctualSettings(2, 1)
	hot.EffortWeight, cold.EffortWeight = 0.3, 0.01
	weight := min(1, 2*float64(len(t.in.Vehicles))/float64(t.in.Demands))
	hot.LatenessWeight, cold.LatenessWeight = weight, weight
	t.run(round{hot, cold, math.MaxInt, until}, regroupings)
}
