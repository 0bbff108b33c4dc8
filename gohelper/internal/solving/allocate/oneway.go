package allocate

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// oneWay serves demand that no crew can, by putting one leg of its way on a tour. That is a routing problem,
// so it is done greedily: all claims of a priority are raised together, in small steps.
type oneWay struct {
	*allocation
	tours    []*tour
	rides    map[*claim][]*ride
	bookings []booking
	called   map[int]bool // sites on some tour
	// Cargo is taken on from a tour's ports by the first vehicles of fleets, which then cannot have a tour.
	touring, takingOn map[int]bool // by fleet

	dice    *rand.Rand // nil in the plain attempt
	budget  int        // the effort after which nothing more is booked
	offered []slot

	timedLegs map[timedLeg]bool // the answers of mayBeInTime
}

func newOneWay(a *allocation, at attempt, budget int) *oneWay {
	o := &oneWay{
		allocation: a, tours: newTours(a), rides: map[*claim][]*ride{},
		called: map[int]bool{}, touring: map[int]bool{}, takingOn: map[int]bool{},
		dice: diceOf(at.seed), budget: budget, timedLegs: map[timedLeg]bool{},
	}
	shuffle(o.dice, o.tours)
	o.walk(at)
	for cargo := 0; len(o.tours) > 0 && cargo < len(a.p.Cargo); cargo++ {
		o.findRides(cargo)
	}
	return o
}

// shuffle does nothing without dice.
func shuffle[T any](dice *rand.Rand, items []T) {
	if dice != nil {
		dice.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
	}
}

// walk sends tours through the simultaneous nodes that no crew serves, where the attempt asks for it.
func (o *oneWay) walk(at attempt) {
	var free []int
	for site := 0; o.dice != nil && site < len(o.p.Sites); site++ {
		if o.p.Sites[site].Simultaneous && !o.p.Sites[site].Aboard && !o.isLinked(site) {
			free = append(free, site)
		}
	}
	for _, t := range o.tours {
		if seed := at.fleets[t.fleet].seed; seed != 0 && t.kind.Times.Given {
			o.effort += len(free)
			free = t.walk(diceOf(seed+uint64(t.Vehicle)), free)
			o.effort += len(free) * len(t.Calls)
		}
		for _, call := range t.Calls {
			o.called[call.Site] = true
		}
	}
}

// reserve lets the claims that depend on tours alone have their share of the stock that tours could fetch.
func (o *oneWay) reserve() {
	for i := range o.claims {
		if c := &o.claims[i]; o.dependsOnTours(c) {
			var pools []int
			for _, r := range o.rides[c] {
				pools = append(pools, r.pool)
			}
			c.pool = o.stock.union(c.cargo, pools)
		}
	}
}

func (o *oneWay) dependsOnTours(c *claim) bool {
	return len(o.rides[c]) > 0 && len(o.links.storesOfNode(c.node, c.cargo)) == 0
}

// serve books the reserved shares on tours, gives what they cannot carry to others, and then books what is still left.
func (o *oneWay) serve() {
	if len(o.rides) == 0 {
		return
	}
	shares := map[*claim]float64{}
	for i := range o.claims {
		if c := &o.claims[i]; o.dependsOnTours(c) {
			o.stock.release(c.pool, c.served)
			shares[c], c.served, c.pool = c.served, 0, o.stock.pool(c.cargo, nil)
		}
	}
	o.bookUpTo(func(c *claim) float64 { return shares[c] })
	for _, nodes := range o.ranks {
		fill(o.p, o.claimsOf(nodes), o.allocation)
	}
	o.bookWhatIsLeft()
}

func (o *oneWay) bookWhatIsLeft() {
	if len(o.rides) > 0 {
		o.bookUpTo(o.wholeNeed)
	}
}

// leavesRidersShort reports whether a claim that tours could serve goes short, beside stock that they could fetch.
func (o *oneWay) leavesRidersShort() bool {
	for c, rides := range o.rides {
		if c.served < c.need && (c.served == 0 || slices.ContainsFunc(rides, func(r *ride) bool { return o.stock.hasSpare(r.pool) })) {
			return true
		}
	}
	return false
}

func (o *oneWay) bookUpTo(goal func(*claim) float64) {
	firstStep, steps := 0, 50
	if o.trips != nil {
		steps = 10 // each has to be timed
	}
	if o.dice != nil && o.dice.IntN(2) == 0 {
		firstStep = steps // one claim after another, which is less fair but may serve more
	}
	for _, nodes := range o.ranks {
		claims := slices.DeleteFunc(o.claimsOf(nodes), func(c *claim) bool { return len(o.rides[c]) == 0 })
		slices.SortStableFunc(claims, func(a, b *claim) int { return cmp.Compare(b.need, a.need) })
		shuffle(o.dice, claims)
		for _, c := range claims {
			shuffle(o.dice, o.rides[c])
		}
		for step := firstStep; step <= steps; step++ {
			claims = slices.DeleteFunc(claims, func(c *claim) bool {
				c.limit = goal(c)
				return !o.raiseTo(c, target(o.p, c, max(float64(step)/float64(steps), firstShare(o.p))))
			})
		}
	}
}

// firstShare is the share at which every claim gets one whole unit.
func firstShare(p *problem.Problem) float64 {
	if p.Continuous {
		return 0
	}
	return 1e-15
}

// result returns the tours in use, with the flows that feed them and follow them.
func (o *oneWay) result(r *router) []problem.Tour {
	for _, b := range o.bookings {
		c := b.claim
		storeSide, nodeSide := &b.first.Before, &b.last.After
		if o.p.Cargo[c.cargo].Pickup {
			storeSide, nodeSide = nodeSide, storeSide
		}
		if b.ride.nodeLegs != nil {
			*nodeSide = append(*nodeSide, problem.Flow{Node: c.node, Cargo: c.cargo, Quantity: b.quantity, Legs: b.ride.nodeLegs})
		}
		if transfers(o.p, b.ride.storeSide, c.cargo) {
			for _, f := range r.flowsTo(b.ride.storeSide, c.cargo, b.ride.pool, b.quantity) {
				f.Node = c.node
				*storeSide = append(*storeSide, f)
			}
		}
	}
	var tours []problem.Tour
	for _, t := range o.tours {
		if t.dropIdleCalls(); len(t.Calls) > 0 {
			tours = append(tours, t.Tour)
		}
	}
	return tours
}
