package search

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/judge"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	exploreShare = 0.88 // of the budget; the rest settles the cascade
	smallProblem = 100  // demands; in a larger one, workers share their progress within a round
	regroupings  = 30   // in a round
)

// explore lowers the lateness and the makespan, until a share of the budget is gone.
func (t *team) explore(until float64) {
	if t.mayPlanAfresh() && t.exploreAfresh(until) {
		return
	}
	if area := t.exchangeArea(); area != nil {
		t.exploreCircuits(area, until)
		return
	}
	if t.in.Earlier.Margin == 0 {
		t.exploreDeadlines(until)
		return
	}
	// Once vehicles have left their stops they never find back to them, so the search lets go of them by degrees.
	shares := []float64{1, 0.1, 0}
	for i, share := range shares {
		t.marginShare = share
		t.returnToBest()
		t.exploreDeadlines(until * float64(i+1) / float64(len(shares)))
	}
	t.marginShare = 1
}

func (t *team) exploreRoutes(until float64) {
	const fewTrips = 12
	switch best := t.best(); {
	case t.hasEvenPauses():
		t.exploreDays(until)
	case t.in.Demands <= smallProblem && best.Stops <= 4*smallProblem:
		t.exploreSmall(until)
	case best.Trips <= fewTrips && !t.exact:
		t.exploreTours(until)
	default:
		// Each part of a plan of many trips can be mended on its own, and a fresh start would lose them all.
		hot, cold := t.settings()
		t.run(round{hot, cold, math.MaxInt, until}, regroupings)
	}
}

// hasEvenPauses reports whether a timed plan is plain routing on a large scale, in which no site is closed and no cargo
// changes hands. Where its pauses fall changes with every move, and matters only once its trips have taken shape.
func (t *team) hasEvenPauses() bool {
	const leastStops = 150
	best := t.best()
	routing, _ := best.Character()
	return t.in.Timed && !t.in.Has(problem.Closures|problem.RideLimits) && t.in.Earlier.Margin == 0 && best.PortStops == 0 && best.Stops > leastStops && routing > 0.5
}

// isRelayed reports whether a plan is a tiny one in which hours meet ports. Its plans of equal lateness lie far apart,
// and the search needs time and heat to get from one to another.
func (t *team) isRelayed() bool {
	const mostDemands = 20
	return t.in.Timed && t.exact && t.best().PortStops > 0 && t.in.Demands <= mostDemands
}

// exploreDays shapes the trips in a rough model of the days, and then fits them to their itineraries.
func (t *team) exploreDays(until float64) {
	const roughShare = 0.8
	hot, cold := t.settings()
	hot.Rough, hot.LatenessWeight = true, 0.15
	if t.in.Objective != plan.Total {
		hot.Sharing = 1
	}
	shaped := cold
	shaped.Heat, shaped.Power = 2*cold.Heat, hot.Power
	shaped.LatenessWeight = 3
	t.run(round{hot, shaped, math.MaxInt, t.spent() + roughShare*(until-t.spent())}, regroupings)

	filling := shaped
	filling.Heat, filling.Power = 3*cold.Heat, min(2, cold.Power)
	filling.TripHeat = 0.1 * t.best().Minutes / float64(t.best().Trips)
	filling.EffortWeight, cold.EffortWeight = 0.7, 0.2
	t.run(round{filling, cold, math.MaxInt, until}, regroupings)
}

// exploreSmall anneals in rounds of growing length, so that a good plan comes early. They alternate
// between melting the plan in hand and warming the best.
func (t *team) exploreSmall(until float64) {
	const (
		firstRound    = 6    // iterations per demand squared
		fewestRounds  = 10.0 // rounds stop growing where no more would fit
		melting       = 5.0  // on the heat, to forget the last round
		growth        = 12   // a round is longer than the last by one part in this
		loads         = 8    // trips that count as one demand
		relayedWarmth = 10.0 // on the last heat, once the lateness is held
		// Every so many rounds the norm's power is higher, so that many routes may grow to spare the longest its last trip.
		sharpEvery, sharpness = 3, 10.0
	)
	size := max(t.in.Demands, t.best().Trips/loads)
	iterations := firstRound * size * size
	for count := 0; t.spent() < until; count++ {
		hot, cold := t.settings()
		if count%2 == 1 {
			t.returnToBest()
		} else if count > 0 {
			hot.Heat *= melting
		}
		if count%sharpEvery == sharpEvery-1 && t.in.Objective != plan.Total {
			hot.Power, cold.Power = sharpness*hot.Power, sharpness*cold.Power
		}
		if t.latenessFirst && t.isRelayed() {
			cold.Heat *= relayedWarmth
		}
		start := t.spent()
		t.run(round{hot, cold, iterations, until}, 1)
		if t.spent()-start < until/fewestRounds {
			iterations += 1 + iterations/growth
		}
	}
}

// exploreTours is for a few long trips. They take their shape early and by chance, so each worker tries several
// from the first plan, if there is time, before all refine the best.
func (t *team) exploreTours(until float64) {
	const (
		loneDemands = 600    // on smaller tours, each worker tries on its own
		shortestTry = 130000 // iterations
		triesShare  = 0.65   // of the exploring
	)
	first := draft.New(t.in)
	first.CopyFrom(t.best())
	hot, cold := t.settings()
	// The first try takes the whole budget if no second would fit.
	tries, legs := round{hot, cold, max(t.in.Demands*t.in.Demands, shortestTry), until}, 1
	if t.in.Demands > loneDemands {
		legs = regroupings
	}
	for t.run(tries, legs); t.spent() < triesShare*until; t.run(tries, legs) {
		for _, w := range t.workers {
			w.adopt(first, t.exact)
		}
	}
	t.returnToBest()
	hot.Heat, hot.Power = hot.Heat/2, 2*hot.Power
	t.run(round{hot, cold, math.MaxInt, until}, regroupings)
}

// settle works down the cascade: it holds the longest routes and anneals the others, and ends
// with a descent in the strict order.
func (t *team) settle() {
	const cascadeShare = 0.6 // the rest is the descent
	const firstRelief, laterRelief = 0.06, 0.02
	t.latenessFirst = true
	t.exact = t.affordsExact(exactSettling)
	t.relieve(firstRelief)
	ranks, start := t.cascadeRanks(), t.spent()
	_, cold := t.settings()
	for i, rank := range ranks {
		t.returnToBest()
		cold.Ceiling = t.workers[0].judge.Lengths()[rank-1] - 10*instance.Negligible
		warm := cold
		warm.Heat, warm.Power = 3*cold.Heat, cold.Power/2
		t.run(round{warm, cold, math.MaxInt, start + (1-start)*cascadeShare*float64(i+1)/float64(len(ranks))}, 1)
	}
	strict := judge.Setting{Power: 1, EffortWeight: effortWeight, LatenessWeight: endLateness, LatenessFirst: true, MarginShare: 1}
	if t.in.Objective == plan.Total {
		strict.Ceiling = math.Inf(1)
	}
	t.relieve(laterRelief)
	t.returnToBest()
	t.run(round{strict, strict, math.MaxInt, 1 - laterRelief*float64(quick.Count(t.hasHardships()))}, 1)
	t.relieve(laterRelief) // a less late plan may have brought new waits
}

// cascadeRanks returns how many routes are held in each round of settling.
func (t *team) cascadeRanks() (ranks []int) {
	durations := t.bestScore().Durations
	used := slices.Index(append(slices.Clip(durations), 0), 0)
	for rank := 1; rank < used && t.in.Objective == plan.Cascade; rank += 1 + rank*quick.Count(used > 30) + rank/3 {
		ranks = append(ranks, rank)
	}
	return ranks
}
