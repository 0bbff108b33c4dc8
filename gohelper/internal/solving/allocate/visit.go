package allocate

import (
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
)

// Whether a single visit fits the hours depends on all its cargo, and on where its pickups are put down. Sharing knows
// neither. So each visit gets its flows afterwards, and is timed as a whole. Pickups aboard are such a visit too.

// visit is a crew's one call at a node while it is being arranged. It is a supply.
type visit struct {
	*allocation
	node, crew int
	landing    int      // the hub at which its pickups are put down first, or anyHub
	goodsLast  bool     // it draws on the crew's goods aboard only where it must
	trials     []*claim // copies of the node's claims
	ways       [][]way  // by trial, in the order in which they are drawn on
	known      map[string]arrangement
}

// arrangement is a visit that can be made. Its flows are nil if there is none.
type arrangement struct {
	crew  int
	flows []problem.Flow
	round []int // the crew's new round, if the node gets goods that it has aboard
	merit merit
}

// A goal says how much to seek for a claim.
type goal func(*claim) float64

func (a *allocation) wholeNeed(c *claim) float64 { return usable(a.p, c.need) }

// servedNow is the goal of what a node's claims get at present.
func (a *allocation) servedNow(node int) goal {
	served := make([]float64, len(a.p.Cargo))
	for _, c := range a.byNode[node] {
		served[c.cargo] = c.served
	}
	return func(c *claim) float64 { return served[c.cargo] }
}

// meets reports whether an arrangement leaves nothing of a goal.
func (a *allocation) meets(node int, ar arrangement, goal goal) bool {
	wanted := 0.0
	for _, c := range a.byNode[node] {
		wanted += goal(c)
	}
	return ar.merit.units >= wanted-negligible
}

func (a *allocation) chainsOf(cargo int) *chains {
	if a.chains[cargo] == nil {
		needed, claims := 0.0, 0.0
		for _, c := range a.claims {
			if c.cargo == cargo {
				needed, claims = needed+c.need, claims+1
			}
		}
		a.chains[cargo] = newChains(a.links, cargo, max(needed, 1)/max(claims, 1), isStore)
	}
	return a.chains[cargo]
}

// arrange returns the most that a crew can do for a node that has given up its stock, without harm to others.
func (a *allocation) arrange(node, crew, landing int, goal goal) arrangement {
	v := visit{allocation: a, node: node, crew: crew, landing: landing}
	best := v.seek(goal)
	// Goods aboard put the node on the crew's round, where there may be no room. After the round the crew is empty.
	if !a.meets(node, best, goal) && a.mayJoinRound(node, crew) {
		v = visit{allocation: a, node: node, crew: crew, landing: landing, goodsLast: true}
		if later := v.seek(goal); later.merit.compare(best.merit) > 0 {
			return later
		}
	}
	return best
}

func (v *visit) seek(goal goal) arrangement {
	v.known = map[string]arrangement{}
	for _, c := range v.byNode[v.node] {
		trial := *c
		if trial.served, trial.limit = 0, goal(c); trial.limit > 0 {
			v.trials, v.ways = append(v.trials, &trial), append(v.ways, v.waysOf(c.cargo))
		}
	}
	if whole := v.with(v.trials, func(c *claim) float64 { return c.limit }); whole.flows != nil {
		return whole
	}
	fill(v.p, slices.Clone(v.trials), v)
	return v.with(nil, nil)
}

func (v *visit) waysOf(cargo int) []way {
	to := v.chainsOf(cargo).approachTo(v.node, v.crew)
	ways := to.ways(anyHub)
	if v.p.Cargo[cargo].Pickup {
		if v.landing != anyHub {
			ways = append(to.ways(v.landing), ways...)
		}
		return ways
	}
	if v.clearing {
		ways = putFirst(ways, func(store int) bool { return v.isLeftOver(store, cargo) })
	}
	return putFirst(ways, func(store int) bool { return (store == v.links.goodsOf(v.crew)) != v.goodsLast })
}

// with returns the arrangement that raises some of the trials to their targets, and leaves the others as they are.
func (v *visit) with(raised []*claim, target func(*claim) float64) arrangement {
	quantities := make([]float64, len(v.trials))
	for i, c := range v.trials {
		if quantities[i] = c.served; slices.Contains(raised, c) {
			quantities[i] = target(c)
		}
	}
	key := fmt.Sprint(quantities)
	if _, known := v.known[key]; !known {
		v.known[key] = v.try(quantities)
	}
	return v.known[key]
}

func (v *visit) try(quantities []float64) arrangement {
	ar, crew := arrangement{crew: v.crew}, &v.links.crews[v.crew]
	for i, c := range v.trials {
		flows, found := v.flowsOf(c.cargo, v.ways[i], quantities[i])
		if !found {
			return arrangement{}
		}
		ar.flows = append(ar.flows, flows...)
		ar.merit.add(c, quantities[i])
	}
	if at := slices.IndexFunc(ar.flows, func(f problem.Flow) bool { return f.Legs[0].To == v.landing }); at > 0 {
		ar.flows[0], ar.flows[at] = ar.flows[at], ar.flows[0]
	}
	var made bool
	if calls := roundtrip.Visit(v.p, v.node, ar.flows); v.p.Sites[v.node].Aboard {
		made = crew.trips.Begins(calls, crew.area != nil)
	} else {
		ar.round, made = v.placeOnRound(v.crew, v.node, ar.flows)
		made = made && crew.trips.Repeats(calls)
	}
	if !made {
		return arrangement{}
	}
	return ar
}

// flowsOf finds stock for a quantity, and leaves it spare.
func (v *visit) flowsOf(cargo int, ways []way, quantity float64) (flows []problem.Flow, found bool) {
	drawn := map[int]float64{} // by pool
	for _, w := range ways {
		if quantity <= negligible {
			break
		}
		if v.stock.held[v.stock.bin(w.origin, cargo)] == 0 {
			continue
		}
		pool := v.stock.pool(cargo, []int{w.origin})
		part := v.stock.draw(pool, quantity)
		if drawn[pool], quantity = drawn[pool]+part, quantity-part; part > negligible {
			flows = append(flows, problem.Flow{Node: v.node, Cargo: cargo, Quantity: part, Legs: v.chains[cargo].legs(w)})
		}
	}
	for pool, quantity := range drawn {
		v.stock.release(pool, quantity)
	}
	return flows, quantity <= negligible
}

func (v *visit) fits(claims []*claim, target func(*claim) float64) bool {
	return v.with(claims, target).flows != nil || !slices.ContainsFunc(claims, func(c *claim) bool { return target(c) > c.served })
}

func (v *visit) grant(c *claim, quantity float64) {
	c.served += roundtrip.Most(v.p, quantity, func(more float64) bool { return v.takesMore(c, more) })
}

func (v *visit) takesMore(c *claim, more float64) bool {
	return v.fits([]*claim{c}, func(*claim) float64 { return c.served + more })
}

func (v *visit) open(claims []*claim) []*claim {
	step := 1.0
	if v.p.Continuous {
		step = 1e-3
	}
	return slices.DeleteFunc(claims, func(c *claim) bool {
		return c.limit-c.served < negligible || !v.takesMore(c, min(step, c.limit-c.served))
	})
}

// storeOf returns the store at the far end of a flow.
func storeOf(p *problem.Problem, f problem.Flow) int {
	if p.Cargo[f.Cargo].Pickup {
		return f.Legs[len(f.Legs)-1].To
	}
	return f.Legs[0].From
}

// fix takes a node that has given up its stock out of the sharing, with an arrangement's flows.
func (a *allocation) fix(node int, ar arrangement) {
	if ar.flows == nil {
		return
	}
	a.visitor[node] = ar.crew
	if ar.round != nil {
		a.rounds[ar.crew] = ar.round
	}
	for _, f := range ar.flows {
		store := storeOf(a.p, f)
		pool := a.stock.pool(f.Cargo, []int{store})
		a.stock.release(pool, a.stock.draw(pool, f.Quantity)) // which moves other promises out of the way
		a.addFixed(f)
	}
}

// addFixed serves a claim a flow of spare stock.
func (a *allocation) addFixed(f problem.Flow) {
	a.stock.take(a.stock.bin(storeOf(a.p, f), f.Cargo), f.Quantity)
	a.fixed[f.Node] = append(a.fixed[f.Node], f)
	c := a.claimOf(f.Node, f.Cargo)
	c.served, c.routed = c.served+f.Quantity, c.routed+f.Quantity
}

// giveUp takes all stock from a node with a single visit that is on no tour, and returns the fixed arrangement that it had.
// From then on it gets stock only by fix.
func (a *allocation) giveUp(node int) arrangement {
	had := arrangement{crew: a.visitor[node], flows: a.fixed[node]}
	for _, c := range a.byNode[node] {
		if c.routed > 0 {
			had.merit.add(c, c.routed)
		}
		a.stock.release(c.pool, c.served-c.routed)
		c.served, c.routed, c.pool = 0, 0, a.stock.pool(c.cargo, nil)
	}
	for _, f := range had.flows {
		a.stock.take(a.stock.bin(storeOf(a.p, f), f.Cargo), -f.Quantity)
	}
	if a.isOnRound(node) {
		had.round = a.rounds[had.crew]
		a.rounds[had.crew] = slices.DeleteFunc(slices.Clone(had.round), func(other int) bool { return other == node })
	}
	a.fixed[node] = nil
	return had
}
