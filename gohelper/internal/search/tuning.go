package search

import "time"

// The search's parameters, tuned together over the benchmarks and generated scenarios.

// How often each move is drawn.
const (
	nearbyWeight    = 0.4
	stringsWeight   = 3.0
	stopsWeight     = 2.0
	routeWeight     = 2.5
	cargoWeight     = 2.0
	shaveWeight     = 1.5
	rebalanceWeight = 3.0
	legsWeight      = 10.0
	reorderWeight   = 12.0
	tripsWeight     = 6.0
	crossWeight     = 10.0
	siteWeight      = 4.0
)

// crossDetour is the most travel, in typical stops, that swapping two runs may add at the joints.
const crossDetour = 2.0

// Ruin.
const (
	largestRuin        = 10 // nodes
	largestRuinDemands = 24 // where that makes more nodes
	longestString      = 8  // stops
	mostShipments      = 20
	openStopChance     = 0.3
)

// Recreate.
const (
	nearNodes      = 10 // whose vehicles an insertion tries
	smallFleet     = 3  // is tried in full
	bundleChance   = 0.6
	splitChance    = 0.2
	extraLegChance = 0.2

	leastSquarings = 2
	mostSquarings  = 6
	leastWorkCost  = 0.001
	mostWorkCost   = 0.3
	mostLateCost   = 0.1
	mostNoise      = 0.5
)

// The first plan.
const (
	firstBatches   = 100
	firstLateCost  = 0.02
	firstSquarings = 3
	firstWorkCost  = 0.005
)

// Acceptance.
const (
	startHeat    = 1.5
	endHeat      = 0.07
	settleHeat   = 0.2
	startPower   = 8.0
	endPower     = 64.0
	effortWeight = 0.015
	stopEffort   = 1e-4
	// poolingGain is what a move may be hoped to gain from pooled stock, in makespans per demand.
	poolingGain = 2.0
)

// Rounds.
const (
	smallProblem    = 100 // demands; on larger ones, workers share their progress within a round
	largeProblem    = 600 // demands; larger ones are timed roughly
	mostPooledStops = 2000
	firstRound      = 6    // iterations per demand squared
	fewestRounds    = 10.0 // rounds stop growing where no more would fit
	meltFactor      = 5.0  // on the heat, to forget the last round
	roundGrowth     = 12   // a round is longer than the last by one part in this
	lastResort      = 1000 // iterations without levels, if no plan was found within them
	regroupings     = 30
	exploreShare    = 0.88 // of the budget; the rest settles the cascade
	stagedShare     = 0.6  // of the settling; the rest is the descent
)

// The stop rule, where no limit is given.
const (
	timePerDemand = 40 * time.Millisecond
	shortestRun   = 800 * time.Millisecond
	longestRun    = time.Minute
	firstPlanTime = 10 * time.Second
	heartbeat     = 200 * time.Millisecond
)
