package allocate

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
	"reliefroute/gohelper/internal/solving/allocate/supply"
	"reliefroute/gohelper/internal/solving/allocate/tour"
)

// bookings serve demand that no carrier can, by putting some legs of its way on tours. That is a routing problem,
// so it is done greedily: all claims of a priority are raised together, in small steps.
type bookings struct {
	tours  *tour.Set
	rides  map[*claim][]*ride
	booked []booking // that have no flows yet
	// Cargo is taken on from a tour's ports by the first vehicles of fleets, which then cannot have a tour.
	touring, takingOn map[int]bool // by fleet

	dice   *rand.Rand // nil in the plain attempt
	budget int        // the effort after which nothing more is booked
}

func (a *allocation) spent() int { return a.effort + a.tours.Effort }

// prepareTours finds the rides, and lets the claims that depend on them have their share of the stock that tours could fetch.
func (a *allocation) prepareTours(at attempt, budget int) {
	putDown := map[int][]problem.Call{}
	for _, d := range supply.Filter(a.demands, (*demand).IsAboard) {
		putDown[d.Vehicle] = roundtrip.Visit(a.Problem, d.fixed)
	}
	a.bookings = bookings{
		tours: tour.NewSet(a.Links, putDown), rides: map[*claim][]*ride{},
		touring: map[int]bool{}, takingOn: map[int]bool{}, dice: diceOf(at.seed), budget: budget,
	}
	shuffle(a.dice, a.tours.Tours)
	a.walk(at)
	mayRide := func(c *claim) bool { return !c.at.IsAboard() && !c.at.kept && (!c.at.single || !a.isLinked(c.at)) }
	for cargo := 0; len(a.tours.Tours) > 0 && cargo < len(a.Cargo); cargo++ {
		a.findRides(supply.Filter(a.claims, func(c *claim) bool { return c.cargo == cargo && mayRide(c) }), func(int) bool { return true })
	}
	for _, c := range supply.Filter(a.claims, a.dependsOnTours) {
		c.pool = a.stock.Pool(a.storesByTours(c)...)
	}
}

// shuffle does nothing without dice.
func shuffle[T any](dice *rand.Rand, items []T) {
	if dice != nil {
		dice.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
	}
}

// walk sends tours through the simultaneous nodes that no carrier serves, where the attempt asks for it.
func (a *allocation) walk(at attempt) {
	free := supply.Filter(a.SitesOf(problem.Node), func(site int) bool {
		d := a.at[supply.At(site)]
		return a.Sites[site].Simultaneous && (d == nil || !d.kept && !a.isLinked(d))
	})
	for _, t := range a.tours.Tours {
		if seed := at.walkSeeds[t.Fleet.Index]; seed != 0 && t.Fleet.Kind.Times.Given {
			free = t.Walk(diceOf(seed+uint64(t.Vehicle)), free)
		}
	}
}

func (a *allocation) storesByTours(c *claim) []int {
	var stores []int
	for _, r := range a.rides[c] {
		stores = append(stores, a.stock.Bins(r.pool)...)
	}
	return supply.Union(stores)
}

func (a *allocation) dependsOnTours(c *claim) bool {
	return len(a.rides[c]) > 0 && len(a.StoresFor(c.at.Place, c.cargo, nil)) == 0
}

// bookShares books the shares that depend on tours, gives what they cannot carry to others, and then books what is still left.
func (a *allocation) bookShares() {
	if len(a.rides) == 0 {
		return
	}
	shares := map[*claim]float64{}
	for _, c := range supply.Filter(a.claims, a.dependsOnTours) {
		shares[c] = c.served
		a.stock.Release(c.pool, c.served-c.routed)
		c.served, c.pool = c.routed, a.stock.Pool()
	}
	a.bookUpTo(func(c *claim) float64 { return shares[c] })
	for _, demands := range a.ranks {
		a.fill(claimsOf(demands), a)
	}
	a.bookUpTo(a.wholeNeed)
}

// leavesRidersShort reports whether a claim that tours could serve gets nothing, or goes short beside stock that they could fetch.
func (a *allocation) leavesRidersShort() bool {
	hasSpare := func(r *ride) bool { return a.stock.HasSpare(r.pool) }
	return slices.ContainsFunc(a.claims, func(c *claim) bool {
		return len(a.rides[c]) > 0 && c.served < c.need && (c.served == 0 || slices.ContainsFunc(a.rides[c], hasSpare))
	})
}

func (a *allocation) bookUpTo(goal goal) {
	firstStep, steps := 0, 50
	if a.Limited {
		steps = 10 // each has to be timed
	}
	if a.dice != nil && a.dice.IntN(2) == 0 {
		firstStep = steps // one claim after another, which is less fair but may serve more
	}
	firstShare := 1e-15 // at which every claim gets one whole unit
	if a.Continuous {
		firstShare = 0
	}
	for _, demands := range a.ranks {
		claims := supply.Filter(claimsOf(demands), func(c *claim) bool { return len(a.rides[c]) > 0 })
		slices.SortStableFunc(claims, func(x, y *claim) int { return cmp.Compare(y.need, x.need) })
		shuffle(a.dice, claims)
		for _, c := range claims {
			shuffle(a.dice, a.rides[c])
			c.limit = goal(c)
		}
		for step := firstStep; step <= steps; step++ {
			target := a.atShare(max(float64(step)/float64(steps), firstShare))
			claims = supply.Filter(claims, func(c *claim) bool { return a.raiseTo(c, target(c), a.rides[c]) })
		}
	}
}
