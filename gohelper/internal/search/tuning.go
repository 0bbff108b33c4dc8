package search

import "time"

// The search's parameters, tuned together over the benchmarks and generated scenarios.

// How often each move is drawn.
const (
	nearbyWeight    = 2.0
	stringsWeight   = 3.0
	stopsWeight     = 1.5
	cargoWeight     = 1.0
	shaveWeight     = 1.0
	rebalanceWeight = 3.0
	legsWeight      = 6.0
	reorderWeight   = 16.0
	tripsWeight     = 6.0
	siteWeight      = 4.0
)

// Ruin.
const (
	largestRuin    = 12 // nodes
	longestString  = 8  // stops
	mostShipments  = 30
	openStopChance = 0.3
)

// Recreate.
const (
	nearNodes      = 10 // whose vehicles an insertion tries
	smallFleet     = 3  // is tried in full
	bundleChance   = 0.6
	splitChance    = 0.1
	extraLegChance = 0.3

	leastSquarings = 1
	mostSquarings  = 4
	leastWorkCost  = 0.02
	mostWorkCost   = 1.0
	mostLateCost   = 0.2
	mostNoise      = 0.5

	firstBatches   = 100
	firstOrder     = 0
	firstNoise     = 0.0
	firstLate      = 0.1
	firstBundle    = 1.0
	firstLegs      = 0
	firstHorizon   = 1.0
	firstSquarings = 2
	firstWorkCost  = 0.5
)

// Acceptance.
const (
	startHeat    = 0.5
	endHeat      = 0.02
	settleHeat   = 0.2
	startPower   = 4.0
	endPower     = 64.0
	effortWeight = 0.1
	stopEffort   = 1e-4
	// poolingGain is what a move may be hoped to gain from pooled stock, in makespans per demand.
	poolingGain = 0.3
)

// Rounds.
const (
	smallProblem    = 30  // demands; such a problem gets many rounds, a larger one a single round
	largeProblem    = 600 // demands
	firstRound      = 100 // iterations per demand
	fewestRounds    = 10.0
	smallHeatFactor = 2.0
	reheatShare     = 0.3
	regroupings     = 30
	exploreShare    = 0.88 // of the budget; the rest settles the cascade
	stagedShare     = 0.6  // of the settling; the rest is the descent
)

// The stop rule, where no limit is given.
const (
	timePerDemand = 40 * time.Millisecond
	shortestRun   = 800 * time.Millisecond
	longestRun    = time.Minute
	heartbeat     = 200 * time.Millisecond
)
