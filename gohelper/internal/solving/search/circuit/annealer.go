package circuit

import (
	"math"

	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	startHeat, endHeat    = 5.0, 0.12 // in ways between neighbours
	firstPrice, lastPrice = 0.5, 5.0  // in typical trips, for a whole load too many
	// From this share of the annealing on, the price rises e-fold in each riseTime in which a trip is too full.
	lateShare, riseTime = 0.75, 0.02

	// Most steps begin by crossing, but few of those get beyond a look at the two new legs.
	crossChance = 0.85
	nearVisits  = 16 // beside which a visit is tried
)

// Annealer is one thread's trips.
type Annealer struct {
	*Area
	random quick.Random

	trips  []trip
	places []place // by visit
	totals
	overloaded int // trips

	// The schedule.
	share, heat, price float64
	typicalTrip        float64 // minutes
	lateRises          float64 // of the price, each e-fold

	best  [][]int32
	least float64 // its minutes

	// These are of the step in hand.
	saved      []savedTrip
	savedStops []stop
	touched    quick.Set // by trip
	removed    []int32   // visits
	cut        []int32   // trips
	tail       []stop
}

// New starts from the trips that an area was made from.
func New(area *Area, random quick.Random) *Annealer {
	a := &Annealer{Area: area, random: random, places: make([]place, len(area.visits)), least: math.Inf(1)}
	a.addTrips(area.given)
	a.keepIfBest()
	a.typicalTrip = a.minutes / float64(len(a.trips))
	a.Cool(0)
	return a
}

// Cool goes on to a share of the way through the annealing.
func (a *Annealer) Cool(share float64) {
	rises := (share - a.share) / riseTime
	if share < lateShare || a.overloaded == 0 {
		rises = -rises
	}
	a.lateRises = max(a.lateRises+rises, 0)
	a.share = share
	a.heat = a.in.Spacing * startHeat * math.Pow(endHeat/startHeat, share)
	a.price = a.typicalTrip * firstPrice * math.Pow(lastPrice/firstPrice, share) * math.Exp(a.lateRises)
}

func (a *Annealer) energy() float64 { return a.minutes + a.price*a.overload }

// Step makes one move round a visit. If a crossing there costs a little too much, moving strings may make up for that.
func (a *Annealer) Step() {
	a.begin()
	limit := a.energy() + a.heat*a.random.ExpFloat64()
	centre := int32(firstVisit + a.random.IntN(len(a.visits)-firstVisit))
	crosses := a.random.Chance(crossChance)
	if crosses && !a.cross(centre, limit) {
		a.undo()
		return
	}
	if !crosses || a.energy() > limit {
		a.removeStrings(centre)
		if !a.recreate(limit) {
			a.undo()
			return
		}
	}
	a.keepIfBest()
}

func (a *Annealer) keepIfBest() {
	if a.overloaded == 0 && a.minutes < a.least-instance.Negligible {
		a.best, a.least = a.visitsByTrip(), a.minutes
	}
}

// Finish moves visits off the trips that are too full, and returns the best trips found without an overload.
func (a *Annealer) Finish() [][]int32 {
	a.price = noWay / rounding // the least overload then costs as much as any leg
	a.begin()
	// All come off before any goes back. A trip that is still too full could take the same visit again for ever.
	for id := range int32(len(a.trips)) {
		for a.trips[id].overload > 0 {
			position := 1 + a.random.IntN(a.trips[id].visits())
			a.removeRun(id, position, position+1)
		}
	}
	for _, id := range a.removed {
		a.insert(id, math.Inf(1))
	}
	a.keepIfBest()
	return a.best
}
