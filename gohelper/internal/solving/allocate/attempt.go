package allocate

import (
	"math"
	"math/rand/v2"
	"slices"

	"reliefroute/gohelper/internal/solving/allocate/supply"
)

// Where ways cannot be travelled back, what can be served depends on where each vehicle goes: a routing problem.
// The plain attempt keeps each fleet in its largest area and books tours greedily. If that serves less than the ways
// might allow, seeded variations of it are tried.

const (
	mostInVain    = 120       // variations in a row that serve no more
	attemptBudget = 8_000_000 // claims shared out and gaps of tours looked at, in all variations together
	timedEffort   = 500       // what a claim adds to an attempt where trips have to be timed
)

// attempt is the choices behind one allocation. With no seeds they are the plain ones.
type attempt struct {
	areas     [][]int  // by fleet; nil if it only drives tours
	walkSeeds []uint64 // by fleet: of the simultaneous nodes that its tours pass; 0 for none
	seed      uint64   // of the order in which tours are booked
}

func diceOf(seed uint64) *rand.Rand {
	if seed == 0 {
		return nil
	}
	return rand.New(rand.NewPCG(seed, 0))
}

// allocate carries the attempt out. It books no more tours once it has spent the budget.
func (at attempt) allocate(s setting, budget int) *allocation {
	a := newAllocation(s, s.net.Link(at.areas))
	a.putDownPickupsAboard()
	a.prepareTours(at, budget)
	a.chooseVisitors()
	a.bookShares()
	if a.Limited {
		a.fixVisits()
		a.bookUpTo(a.wholeNeed)
		a.effort += timedEffort * len(a.claims)
	}
	a.dropDust()
	return a
}

func bestAttempt(s setting, w *supply.Ways) *allocation {
	areas := s.net.Areas()
	current := attempt{areas: supply.Largest(areas), walkSeeds: make([]uint64, len(areas))}
	best := current.allocate(s, math.MaxInt)
	if fleets := best.tiedToTheirAreas(current.areas); len(fleets) > 0 {
		for _, fleet := range fleets {
			areas[fleet], current.areas[fleet] = nil, nil
		}
		best = current.allocate(s, math.MaxInt)
	}
	if !best.isShort() {
		return best
	}
	roams := best.roamingFleets(w)
	if !slices.Contains(roams, true) {
		return best
	}
	ideal, merits := best.idealMerits(w), best.merits()
	dice, budget := diceOf(1), attemptBudget
	for inVain := 0; inVain < mostInVain && budget > 0 && compareMerits(merits, ideal) < 0; inVain++ {
		next := current.vary(dice, areas, roams)
		a := next.allocate(s, budget)
		budget -= a.spent() + len(w.Sites)*len(w.Vehicles)
		order := compareMerits(a.merits(), merits)
		if order >= 0 && len(a.faults) <= len(best.faults) {
			current = next
		}
		if order > 0 && len(a.faults) <= len(best.faults) {
			best, merits = a, a.merits()
			inVain = 0
		}
	}
	return best
}

// roamingFleets tells, by fleet, whether it could work outside its area, or go further on a last trip.
func (a *allocation) roamingFleets(w *supply.Ways) []bool {
	roams, ridersAreShort := make([]bool, len(a.Fleets)), a.leavesRidersShort()
	for i, c := range a.Carriers {
		out, home := w.Out(c.Fleet), w.Home(c.Fleet)
		inRange := 0
		for site := range a.Sites {
			if a.MayStop(c.Fleet, site) && out.Has(site) && home.Has(site) {
				inRange++
			}
		}
		roams[i] = inRange > max(len(c.Area), 1) || c.MayNotComeBack() && ridersAreShort
	}
	return roams
}

// idealMerits are those of sharing the stock as if every way could be driven at will. No attempt does better.
func (a *allocation) idealMerits(w *supply.Ways) []merit {
	ideal := newAllocation(a.setting, a.Links)
	for _, c := range ideal.claims {
		c.pool = ideal.stock.Pool(w.StoresFor(c.at.Place, c.cargo)...)
	}
	ideal.share()
	return ideal.merits()
}

// vary draws the areas and walks of some fleets anew. A fleet that cannot roam mostly keeps its area.
func (at attempt) vary(dice *rand.Rand, areas [][][]int, roams []bool) attempt {
	next := attempt{slices.Clone(at.areas), slices.Clone(at.walkSeeds), dice.Uint64()}
	changeChance := []float64{1, 0.5, 1 / float64(len(areas))}[dice.IntN(3)]
	noAreaChance := []float64{0, 0, 0.3, 1}[dice.IntN(4)]
	for fleet, choices := range areas {
		if dice.Float64() >= changeChance {
			continue
		}
		next.walkSeeds[fleet] = dice.Uint64() * dice.Uint64N(2)
		choice := 0
		if roams[fleet] {
			choice = dice.IntN(len(choices) + 1)
		}
		next.areas[fleet] = nil
		if choice < len(choices) && dice.Float64() >= noAreaChance {
			next.areas[fleet] = choices[choice]
		}
	}
	return next
}
