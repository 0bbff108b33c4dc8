package search

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
)

// settings returns those at the start and at the end of a round.
func (t *team) settings() (hot, cold setting) {
	s := t.leader().best
	hot = setting{heat: startHeat, power: t.power(startPower), thrift: thrift, ceiling: math.Inf(1), hurry: startHurry, loyalty: t.loyalty}
	cold = setting{heat: endHeat, power: t.power(endPower), thrift: thrift, ceiling: math.Inf(1), hurry: endHurry, loyalty: t.loyalty}
	if hot.punctual, cold.punctual = t.punctual, t.punctual; t.punctual {
		hot.hurry = cold.hurry
	}
	// A small plan is rebuilt by whole stops. In a large one the gains are in the short ways between neighbours.
	step := s.effort / float64(max(s.allStops, 1))
	if t.m.demands > smallProblem || !t.exact {
		hot.heat, cold.heat = largeStartHeat, largeEndHeat
		if t.m.spacing > 0 {
			step = min(step, t.m.spacing)
		}
	}
	if !t.exact {
		routing, feeding := s.character()
		hot.sharing, hot.power = 1, hot.power*(1-routingEase*routing+feeding)
		// Where trips feed one another, work that is saved on one shortens others that the move cannot see.
		hot.thrift, cold.thrift = thrift+feedingThrift*feeding, thrift+feedingEndThrift*feeding
		if t.m.dated {
			hot.sharing = datedSharing
		}
		if s.allStops > fewStops {
			step *= shuttleHeat + (1-shuttleHeat)*routing
		}
	}
	if hot.heat, cold.heat = hot.heat*step, cold.heat*step; t.m.objective == plan.Total {
		hot.power, cold.power, hot.sharing = 1, 1, 0
	}
	return hot, cold
}

// power scales the norm's power to the fleet: the more routes there are, the less the longest stands out.
func (t *team) power(forFew float64) float64 {
	return forFew * max(1, math.Log(float64(len(t.m.Vehicles)))/math.Log(fewVehicles))
}

// explore lowers the lateness and the makespan, until a share of the budget is gone.
func (t *team) explore(until float64) {
	if t.m.margin == 0 {
		t.exploreDeadlines(until)
		return
	}
	// Once vehicles have left their stops they never find back to them, so the search lets go of them by degrees.
	for i, loyalty := range loyalties {
		t.loyalty = loyalty
		t.returnToBest()
		t.exploreDeadlines(until * float64(i+1) / float64(len(loyalties)))
	}
	t.loyalty = 1
}

// exploreDeadlines weighs lateness against the makespan. Where it cannot be avoided, the least late plan may have been
// found while all else was still hot, so a second round anneals the rest without letting it grow.
func (t *team) exploreDeadlines(until float64) {
	if t.m.urges == nil || !t.m.isSurelyLate() {
		t.exploreRoutes(until)
		return
	}
	t.exploreRoutes(t.spent() + softShare*(until-t.spent()))
	t.punctual = true
	t.returnToBest()
	t.exploreRoutes(until)
	t.punctual = false
}

func (t *team) exploreRoutes(until float64) {
	switch s := t.leader().best; {
	case s.hasEvenPauses():
		t.exploreDays(until)
	case t.m.demands <= smallProblem && s.allStops <= 4*smallProblem:
		t.exploreSmall(until)
	case s.allTrips <= fewTrips && !t.exact:
		t.exploreTours(until)
	default:
		// Each part of a plan of many trips can be mended on its own, and a fresh start would lose them all.
		hot, cold := t.settings()
		t.run(round{hot, cold, math.MaxInt, until}, regroupings)
	}
}

// exploreDays shapes the trips in a rough model of the days, and then fits them to their itineraries.
func (t *team) exploreDays(until float64) {
	hot, cold := t.settings()
	if hot.rough, hot.hurry = true, roughHurry; t.m.objective != plan.Total {
		hot.sharing = 1
	}
	shaped := cold
	shaped.heat, shaped.power, shaped.hurry = cold.heat*shapedHeat, hot.power, shapedHurry
	t.run(round{hot, shaped, math.MaxInt, t.spent() + roughShare*(until-t.spent())}, regroupings)
	warm := shaped
	warm.heat, warm.power, warm.thrift, cold.thrift = cold.heat*fillingHeat, min(fillingPower, cold.power), fillingThrift, fillingEndThrift
	warm.shuffling, warm.hurry = shufflingHeat*t.leader().best.effort/float64(t.leader().best.allTrips), fillingHurry
	t.run(round{warm, cold, math.MaxInt, until}, regroupings)
}

// exploreSmall anneals in rounds of growing length, so that a good plan comes early. They alternate
// between melting the plan in hand and warming the best.
func (t *team) exploreSmall(until float64) {
	iterations := firstRound * t.m.demands * t.m.demands
	for count := 0; t.spent() < until; count++ {
		hot, cold := t.settings()
		if count%2 == 1 {
			t.returnToBest()
		} else if count > 0 {
			hot.heat *= meltFactor
		}
		start := t.spent()
		if t.run(round{hot, cold, iterations, until}, 1); t.spent()-start < until/fewestRounds {
			iterations += 1 + iterations/roundGrowth
		}
	}
}

// exploreTours is for a few long trips. They take their shape early and by chance, so each worker tries several
// from the first plan, if there is time, before all refine the best.
func (t *team) exploreTours(until float64) {
	first := newState(t.m)
	first.copyFrom(t.leader().best)
	hot, cold := t.settings()
	// The first try takes the whole budget if no second would fit.
	tries, legs := round{hot, cold, max(t.m.demands*t.m.demands, shortestTry), until}, 1
	if t.m.demands > loneTourDemands {
		legs = regroupings
	}
	for t.run(tries, legs); t.spent() < triesShare*until; t.run(tries, legs) {
		for _, w := range t.workers {
			w.adopt(first, t.exact)
		}
	}
	t.returnToBest()
	hot.heat, hot.power = refineHeat*hot.heat, 2*hot.power
	t.run(round{hot, cold, math.MaxInt, until}, regroupings)
}

// settle works down the cascade: it holds the longest routes and anneals the others, and ends
// with a descent in the strict order.
func (t *team) settle() {
	best := t.leader().best
	t.punctual = true
	t.exact = t.m.affordsExact(best, exactSettling)
	var ranks []int
	if t.m.objective == plan.Cascade {
		used := slices.IndexFunc(append(t.leader().bestScore.durations, 0), func(minutes float64) bool { return minutes == 0 })
		for rank := 1; rank < used; rank += 1 + rank*count(used > 30) + rank/3 {
			ranks = append(ranks, rank)
		}
	}
	start := t.spent()
	_, cold := t.settings()
	for i, rank := range ranks {
		t.returnToBest()
		cold.ceiling = longestFirst(slices.Clone(t.workers[0].energy.lengths))[rank-1] - 10*negligible
		until := start + (1-start)*stagedShare*float64(i+1)/float64(len(ranks))
		warm := cold
		warm.heat, warm.power = settleHeat*cold.heat, cold.power/2
		t.run(round{warm, cold, math.MaxInt, until}, 1)
	}
	strict := setting{power: 1, thrift: thrift, hurry: endHurry, punctual: true, loyalty: 1}
	if t.m.objective == plan.Total {
		strict.ceiling = math.Inf(1)
	}
	t.returnToBest()
	t.run(round{strict, strict, math.MaxInt, 1}, 1)
}
