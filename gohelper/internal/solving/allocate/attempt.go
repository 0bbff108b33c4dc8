package allocate

import (
	"math"
	"math/rand/v2"
	"slices"
)

// Where ways cannot be travelled back, what can be served depends on where each vehicle goes: a routing problem.
// The plain attempt keeps each fleet in its largest area and books tours greedily. If that serves less than the ways
// might allow, seeded variations of it are tried.

const (
	patience      = 120       // variations in a row that serve no more
	attemptBudget = 8_000_000 // claims shared out and gaps of tours looked at, in all variations together
	timedEffort   = 500       // what a claim adds to an attempt where trips have to be timed
)

// attempt is the choices behind one allocation. With no seed they are the plain ones.
type attempt struct {
	fleets []posting
	seed   uint64 // of the order in which tours are booked
}

// posting is a fleet's part of an attempt.
type posting struct {
	area []int  // where it works as a crew; nil if it only drives tours
	seed uint64 // of the simultaneous nodes that its tours pass; 0 for none
}

func diceOf(seed uint64) *rand.Rand {
	if seed == 0 {
		return nil
	}
	return rand.New(rand.NewPCG(seed, 0))
}

// allocate carries the attempt out. It books no more tours once it has spent the budget.
func (at attempt) allocate(s setting, budget int) *oneWay {
	a := newAllocation(s, newLinks(s, at.fleets))
	a.putDownPickupsAboard()
	o := newOneWay(a, at, budget)
	o.reserve()
	a.chooseVisitors()
	o.serve()
	if s.trips != nil {
		a.fixVisits()
		o.bookWhatIsLeft()
		a.effort += timedEffort * len(a.claims)
	}
	a.dropDust()
	return o
}

// plainAttempt keeps each fleet in its largest area.
func plainAttempt(areas [][][]int) attempt {
	plain := attempt{fleets: make([]posting, len(areas))}
	for fleet := range areas {
		if len(areas[fleet]) > 0 {
			plain.fleets[fleet].area = areas[fleet][0]
		}
	}
	return plain
}

func bestAttempt(s setting, w *ways) *oneWay {
	areas := s.areasOf()
	current := plainAttempt(areas)
	best := current.allocate(s, math.MaxInt)
	if fleets := best.tiedUp(current); len(fleets) > 0 {
		for _, fleet := range fleets {
			areas[fleet], current.fleets[fleet].area = nil, nil
		}
		best = current.allocate(s, math.MaxInt)
	}
	if !slices.ContainsFunc(best.claims, func(c claim) bool { return c.served < c.need }) {
		return best
	}
	roams := roamingFleets(w, current)
	for _, t := range best.tours {
		roams[t.fleet] = roams[t.fleet] || t.trips != nil && t.trips.MayNotComeBack() && best.leavesRidersShort()
	}
	if !slices.Contains(roams, true) {
		return best
	}
	ideal, merits, dice := idealMerits(s, w, best.links), best.merits(), diceOf(1)
	for vain, budget := 0, attemptBudget; vain < patience && budget > 0 && compareMerits(merits, ideal) < 0; vain++ {
		next := current.vary(dice, areas, roams)
		o := next.allocate(s, budget)
		budget -= o.effort + len(w.p.Sites)*len(w.p.Vehicles)
		order := compareMerits(o.merits(), merits)
		if order >= 0 {
			current = next
		}
		if order > 0 {
			best, merits, vain = o, o.merits(), 0
		}
	}
	return best
}

// roamingFleets tells, by fleet, whether it could work outside its area.
func roamingFleets(w *ways, plain attempt) []bool {
	roams := make([]bool, len(w.fleets))
	for fleet := range roams {
		out, home, inRange := w.margin(fleet, false), w.margin(fleet, true), 0
		for site := range w.p.Sites {
			if isStop(&w.p.Sites[site]) && out.has(site) && within(home, site) {
				inRange++
			}
		}
		roams[fleet] = inRange > max(len(plain.fleets[fleet].area), 1)
	}
	return roams
}

// idealMerits are those of sharing the stock as if every way could be driven at will. No attempt does better.
func idealMerits(s setting, w *ways, l *links) []merit {
	a := newAllocation(s, l)
	for i := range a.claims {
		c := &a.claims[i]
		c.pool = a.stock.pool(c.cargo, w.stores(c))
	}
	a.share()
	return a.merits()
}

// vary draws the postings of some fleets anew. A fleet that cannot roam mostly stays a crew.
func (at attempt) vary(dice *rand.Rand, areas [][][]int, roams []bool) attempt {
	next := attempt{fleets: slices.Clone(at.fleets), seed: dice.Uint64()}
	changed, disbanded := []float64{1, 0.5, 1 / float64(len(areas))}[dice.IntN(3)], []float64{0, 0, 0.3, 1}[dice.IntN(4)]
	for fleet, choices := range areas {
		if dice.Float64() >= changed {
			continue
		}
		it, choice := posting{seed: dice.Uint64() * dice.Uint64N(2)}, 0
		if roams[fleet] {
			choice = dice.IntN(len(choices) + 1)
		}
		if choice < len(choices) && dice.Float64() >= disbanded {
			it.area = choices[choice]
		}
		next.fleets[fleet] = it
	}
	return next
}
