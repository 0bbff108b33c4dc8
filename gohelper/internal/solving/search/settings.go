package search

import (
	"math"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/search/judge"
	"reliefroute/gohelper/internal/solving/search/moves"
)

// One set of parameters serves every problem. Each pair is for the start and the end of a round.
const (
	startHeat, endHeat           = 1.5, 0.07 // typical stops
	largeStartHeat, largeEndHeat = 1.1, 0.06 // ways between neighbours
	startLateness, endLateness   = 0.3, 10.0 // minutes for one of lateness
	startPower, endPower         = 8.0, 64.0

	effortWeight = 0.015
	// Where all trips feed others, the effort weighs so much more.
	feedingStartEffort, feedingEndEffort = 0.12, 0.04

	fewVehicles     = 10.0 // with more, the power is higher
	shuttleHeat     = 0.2  // on the heat, where no trip calls at two nodes
	routingEase     = 0.5  // the share by which plain routing starts at a lower power
	windowsLateness = 10.0 // on the weight of lateness, which is hard to get rid of again among windows and long rides
	timedSharing    = 0.6

	// The most stops of a plan that is timed in full after each insertion: with ports, while exploring and while settling;
	// and if it has itineraries, without ports and with them.
	exactStops, exactSettling   = 400, 1500
	exactTimed, exactTimedPorts = 40, 200
)

// affordsExact reports whether each insertion into the best plan can be timed in full, if that may have so many stops.
func (t *team) affordsExact(most int) bool {
	stops, hasPorts := t.best().Stops, len(t.in.Ports) > 0
	if t.in.Timed {
		return stops <= exactTimed || hasPorts && stops <= min(most, exactTimedPorts)
	}
	return hasPorts && stops <= most
}

// settings returns those at the start and at the end of a round.
func (t *team) settings() (hot, cold judge.Setting) {
	best := t.best()
	cold = judge.Setting{
		Heat: endHeat, Power: t.power(endPower), Ceiling: math.Inf(1), EffortWeight: effortWeight,
		LatenessWeight: endLateness, LatenessFirst: t.latenessFirst, MarginShare: t.marginShare,
	}
	hot = cold
	hot.Heat, hot.Power = startHeat, t.power(startPower)
	if !t.latenessFirst {
		hot.LatenessWeight = startLateness
	}
	// A small plan is rebuilt by whole stops. In a large one the gains are in the short ways between neighbours.
	step := best.Minutes / float64(max(best.Stops, 1))
	if t.in.Demands > smallProblem || !t.exact {
		hot.Heat, cold.Heat = largeStartHeat, largeEndHeat
		if t.in.Spacing > 0 {
			step = min(step, t.in.Spacing)
		}
	}
	if !t.exact {
		routing, feeding := best.Character()
		hot.Sharing = 1
		if t.in.Timed {
			hot.Sharing = timedSharing
		}
		hot.Power *= 1 - routingEase*routing + feeding
		// Where trips feed one another, work that is saved on one shortens others that the move cannot see.
		hot.EffortWeight += feedingStartEffort * feeding
		cold.EffortWeight += feedingEndEffort * feeding
		if best.Stops > moves.FewStops {
			step *= shuttleHeat + (1-shuttleHeat)*routing
		}
	}
	if t.in.Urgency.Windows || t.in.Has(problem.RideLimits) {
		hot.LatenessWeight *= windowsLateness
		cold.LatenessWeight *= windowsLateness
	}
	hot.Heat *= step
	cold.Heat *= step
	if t.in.Objective == plan.Total {
		hot.Power, cold.Power = 1, 1
		hot.Sharing = 0
	}
	if t.in.IsPriced {
		t.priceSettings(&hot, &cold)
	}
	return hot, cold
}

// power scales the norm's power to the fleet: the more routes there are, the less the longest stands out.
func (t *team) power(forFew float64) float64 {
	return forFew * max(1, math.Log(float64(len(t.in.Vehicles)))/math.Log(fewVehicles))
}
