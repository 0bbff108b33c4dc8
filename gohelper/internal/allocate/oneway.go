package allocate

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/problem"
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
}

type booking struct {
	claim    *claim
	ride     *ride
	tour     *tour
	quantity float64
}

func newOneWay(a *allocation) *oneWay {
	o := &oneWay{
		allocation: a, tours: newTours(a.links), rides: map[*claim][]*ride{},
		called: map[int]bool{}, touring: map[int]bool{}, takingOn: map[int]bool{},
	}
	for cargo := 0; len(o.tours) > 0 && cargo < len(a.p.Cargo); cargo++ {
		o.findRides(cargo)
	}
	return o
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
	o.bookUpTo(func(c *claim) float64 { return usable(o.p, c.need) })
}

func (o *oneWay) bookUpTo(goal func(*claim) float64) {
	const steps = 50
	for _, nodes := range o.ranks {
		claims := slices.DeleteFunc(o.claimsOf(nodes), func(c *claim) bool { return len(o.rides[c]) == 0 })
		slices.SortStableFunc(claims, func(a, b *claim) int { return cmp.Compare(b.need, a.need) })
		for step := range steps + 1 {
			claims = slices.DeleteFunc(claims, func(c *claim) bool {
				c.limit = goal(c)
				return !o.raiseTo(c, target(o.p, c, max(float64(step)/steps, firstShare(o.p))))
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

// raiseTo reports whether the claim got that far.
func (o *oneWay) raiseTo(c *claim, goal float64) bool {
	for goal-c.served > negligible {
		r, s := o.bestSlot(c)
		if r == nil {
			return false
		}
		quantity := o.stock.draw(r.pool, min(goal-c.served, s.room))
		s.carry(c.cargo, r.from, r.to, quantity)
		c.served, c.toured = c.served+quantity, c.toured+quantity
		o.book(booking{c, r, s.tour, quantity})
	}
	c.served = max(c.served, goal)
	return true
}

// bestSlot adds the fewest calls. A simultaneous node has only one chance, and goes for the most room.
func (o *oneWay) bestSlot(c *claim) (*ride, slot) {
	mayAdd := func(site int) bool { return !o.p.Sites[site].Simultaneous || !o.called[site] }
	order := func(a, b slot) int {
		calls, room := cmp.Compare(a.newCalls(), b.newCalls()), cmp.Compare(b.room, a.room)
		if o.p.Sites[c.node].Simultaneous {
			return cmp.Or(room, calls)
		}
		return cmp.Or(calls, room)
	}
	var bestRide *ride
	var best slot
	for _, r := range o.rides[c] {
		if !o.stock.hasSpare(r.pool) || slices.ContainsFunc(r.takers, func(f int) bool { return o.touring[f] }) {
			continue
		}
		for _, t := range o.tours {
			if !t.mayDrive(o.p, c.cargo, r) || (!t.Alone && (o.takingOn[t.fleet] || slices.Contains(r.takers, t.fleet))) {
				continue
			}
			for _, s := range t.slots(c.cargo, r.from, r.to, mayAdd) {
				if bestRide == nil || order(s, best) < 0 {
					bestRide, best = r, s
				}
			}
		}
	}
	return bestRide, best
}

func (o *oneWay) book(b booking) {
	o.called[b.claim.node] = true
	o.touring[b.tour.fleet] = o.touring[b.tour.fleet] || !b.tour.Alone
	for _, fleet := range b.ride.takers {
		o.takingOn[fleet] = true
	}
	for i := range o.bookings {
		if old := &o.bookings[i]; old.ride == b.ride && old.tour == b.tour {
			old.quantity += b.quantity
			return
		}
	}
	o.bookings = append(o.bookings, b)
}

// result returns the tours in use, with the flows that feed them and follow them.
func (o *oneWay) result(r *router) []problem.Tour {
	for _, b := range o.bookings {
		c := b.claim
		storeSide, nodeSide := &b.tour.Before, &b.tour.After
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
		if len(t.Calls) > 0 {
			tours = append(tours, t.Tour)
		}
	}
	return tours
}
