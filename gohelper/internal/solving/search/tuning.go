package search

import "time"

// The search's parameters, one set for every problem. The moves' shares are in move.go.

// Timing. A small plan with ports is timed in full after each move, and a large one after a batch of moves.
const (
	exactStops      = 400  // while exploring
	exactSettling   = 1500 // stops, while settling the cascade
	exactDemands    = 300  // for the first plan,
	exactPortStops  = 300  // until it has so many stops at ports
	mostPooledStops = 300
	// poolingGain is what a move may be hoped to gain from pooled stock, in makespans per demand.
	poolingGain = 2.0

	// A batch gathers up to so much work for each stop of the plan. It shrinks when it fails, and grows when it holds.
	batchWork, leastBatchWork = 12.0, 0.01
	batchShrink, batchGrowth  = 0.6, 1.2
	batchHeat                 = 1000.0 // on the heat, in judging a batch
)

// The mix of moves.
const (
	stepWork     = 8  // what drawing any move costs
	fewStops     = 60 // a plan with fewer gets the mix of an exact one
	routingGain  = 2.0
	routingStops = 30 // added to a plan's stops, so that a tiny one never counts as plain routing
)

// Where moves look.
const (
	neighbourCount = 40
	closeNodes     = 8 // that untangling and crossing bring a node next to
	mostVisits     = 6 // of one node
	shortTrip      = 8 // stops
	longTrip       = 40
	longestChance  = 0.3 // of starting on one of the longest routes,
	nearlyLongest  = 0.97
)

// Ruin.
const (
	meanStringStops    = 10.0
	longestString      = 10.0
	splitStringChance  = 0.5
	longestKept        = 30  // stops, in the middle of a split string
	deepStrings        = 0.8 // stops for each node of a ruin
	largestRuin        = 10  // nodes
	largestRuinDemands = 24  // where that makes more nodes
	longestStretch     = 8   // stops
	ruinReach          = 20
	outermostChance    = 0.2
	finestShift        = 1e-4 // units
	crumbShare         = 0.01
)

// The other moves.
const (
	reorderedTrips      = 6
	untangleDraws       = 30
	thirdCutChance      = 0.6
	crossDraws          = 4
	longestCross        = 30  // stops, unless it is all the rest
	crossDetour         = 2.0 // the most travel, in typical stops, that crossing may add at the joints
	longestTail         = 8   // trips
	requeueChance       = 0.5
	wholeHandoverChance = 0.8
	legBundleChance     = 0.9
	legExtraChance      = 0.1
)

// Joining trips.
const (
	joinNodes         = 10 // whose trips are tried, unless none has room
	touchedTrips      = 10
	blinkInterval     = 30
	newTripChance     = 0.1
	joinBundleChance  = 0.9
	mostJoinSquarings = 4
)

// Finding chains.
const (
	chainNodes   = 10 // whose trips are tried
	chainVisits  = 3
	feederTrips  = 4 // at each port,
	feederSample = 64
	smallFleet   = 3 // is tried in full
	// The most stops of a route that is tried whole.
	wholeExactRoute, wholeRoute = 60, 24

	leastSquarings, mostSquarings = 2, 6
	mostLateCost                  = 0.1
	shortestHorizon               = 1e-6 // keeps prices finite where nothing takes any time
)

// How far chains stray from the obvious, in a plan that is timed exactly and in a large one.
var (
	exactVariety = variety{bundling: 0.6, splitting: 0.2, extraLeg: 0.2, leastWorkCost: 0.001, mostWorkCost: 0.3, mostNoise: 0.5}
	largeVariety = variety{bundling: 0.9, splitting: 0.05, extraLeg: 0.05, leastWorkCost: 0.003, mostWorkCost: 0.9, mostNoise: 0.15}
)

// The first plan.
const (
	greedyDemands  = 1000 // with more, and ports, only the plan in stages is made
	firstBatches   = 100
	firstSquarings = 3
	firstWorkCost  = 0.05
	firstLateCost  = 0.02
	firstHorizon   = 0.7 // of the longest route so far
	firstExtraLeg  = 0.2
	wanderingTrips = 2000 // from then on, no places are tried at random

	stageWorkCost  = 0.1
	stageHorizon   = 2.0 // longest chains
	parcelsPerLoad = 4.0
	mostParcels    = 20000.0

	// Dispatching is tried until it has dealt so many trips, with so many choices in all each time.
	dispatchTrips, mostDispatches = 10000, 10
	dispatchSteps, mostChoices    = 400000, 200
	mostUrgency                   = 0.7
	onwardFactor                  = 2.0 // from travel time to all that a leg takes
)

// Acceptance.
const (
	startHeat, endHeat           = 1.5, 0.07 // typical stops
	largeStartHeat, largeEndHeat = 1.1, 0.06 // ways between neighbours
	settleHeat                   = 3.0       // on the end heat
	startPower, endPower         = 8.0, 64.0
	fewVehicles                  = 10.0 // with more, the power is higher
	thrift                       = 0.015
	stopWear                     = 0.002

	// Where all trips feed others, thrift is so much higher at the start and at the end.
	feedingThrift, feedingEndThrift = 0.12, 0.04
	shuttleHeat                     = 0.2 // on the heat, where no trip calls at two nodes
	routingEase                     = 0.5 // the share by which plain routing starts at a lower power

	// A vehicle's own length counts for less from so many trips each, by this power of their number.
	sharedTrips, ownExponent = 1.5, 2.5
	timedChains              = 4.0 // at ports it counts in full in a plan of so many longest chains
	leadTime                 = 2.0 // longest chains that a vehicle is taken to wait in any plan
	sharingEnds, sharingFade = 0.95, 0.2
)

// Rounds.
const (
	smallProblem           = 100       // demands; in a larger one, workers share their progress within a round
	fewTrips               = 12        // a larger one with no more is a few long tours
	loneTourDemands        = 600       // on smaller tours, each worker tries on its own
	shortestTry            = 130000    // iterations
	triesShare, refineHeat = 0.65, 0.5 // of the exploring, and on the heat after that
	lastRound              = 1.6       // the most by which a round is stretched to the end
	regroupFrom            = 0.3       // of a round
	firstRound             = 6         // iterations per demand squared
	fewestRounds           = 10.0      // rounds stop growing where no more would fit
	meltFactor             = 5.0       // on the heat, to forget the last round
	roundGrowth            = 12        // a round is longer than the last by one part in this
	lastResort             = 1000      // iterations without levels, if no plan was found within them
	regroupings            = 30
	stepsPerSetting        = 16
	exploreShare           = 0.88 // of the budget; the rest settles the cascade
	stagedShare            = 0.6  // of the settling; the rest is the descent
)

// Dated plans.
const (
	exactDated, exactDatedPorts = 40, 200 // the most stops of a plan that is timed after each insertion
	unfilteredStops             = 150     // in a larger plan, a move that only adds work is turned down before it is timed,
	unfilteredChance            = 0.1     // but for this chance
	lookAhead                   = 30      // the most stops of a route whose refuelling is planned over all its trips
	requeuedStops               = 12      // and of one that takes new turns at the ports whenever it is edited
	stalled                     = 300     // refusals in a row, after which the plan in hand is timed afresh

	overheadShare   = 0.3 // of the ways to sleep and refuel that counts as work
	stayWear        = 0.25
	mostStretch     = 4.0
	datedSharing    = 0.6
	datedTripsShare = 10.0 // more of the work for exchanging trips
	scatterChance   = 0.3
	redispatchUntil = 0.9 // of a round

	// Deadlines.
	firstHurry, startHurry, endHurry = 2.0, 0.3, 10.0
	softShare                        = 0.7  // of the exploring in which lateness that cannot be avoided may grow
	lateChance                       = 0.25 // of starting a move on a late stop
	dueOrderChance                   = 0.4
	leastDueHurry, mostDueHurry      = 0.02, 5.0 // in dispatching

	// Shaping the trips roughly. The heats are on the end heat.
	roughStops                          = 150
	roughShare                          = 0.8 // of the exploring
	roughBatches                        = 5   // more work to a batch
	roughHurry, shapedHurry, shapedHeat = 0.15, 3.0, 2.0
	evenShare                           = 0.3 // of the pauses that is taken to be left once the days are well filled
	refuelShare                         = 0.6 // of a trip's minutes that is taken to burn fuel
	overtimeShare                       = 0.5 // of what is left of a day: the most overtime that is better than waiting for the morning
	idleShare                           = 0.5 // of the evenings' idle minutes that counts as work

	// Filling the days with them.
	fillingHeat, fillingPower, fillingHurry = 3.0, 2.0, 3.0
	fillingThrift, fillingEndThrift         = 0.7, 0.2
	shufflingHeat, shufflingFade            = 0.1, 4.0 // in typical trips; the power by which it falls

	// Vehicles under way.
	firstLoyalty   = 3.0
	clearingPasses = 10
)

// loyalties are those of the rounds that continue an earlier plan.
var loyalties = [...]float64{1, 0.1, 0}

// Serving higher priorities earlier comes after the budget, so it takes little: some moves for each demand,
// but at most one for so many of the search's, and so much work.
const favourMoves, favourPart, favourWork = 100, 10, 2000000

// The stop rule, where no limit is given.
const (
	timePerDemand = 40 * time.Millisecond
	shortestRun   = 800 * time.Millisecond
	longestRun    = time.Minute
	firstPlanTime = 10 * time.Second
	heartbeat     = 200 * time.Millisecond
)
