package allocate

import (
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
	"reliefroute/gohelper/internal/solving/allocate/supply"
)

// Whether a single visit fits the hours depends on all its cargo, and on where its pickups are put down. Sharing knows
// neither. So each visit gets its flows afterwards, and is timed as a whole. So is the putting down of pickups aboard.

// visit is a carrier's one call at a node while it is being arranged. It is a resource.
type visit struct {
	*allocation
	node      *demand
	by        *supply.Carrier
	landing   int  // the hub at which its pickups are put down first, or AnyHub
	goodsLast bool // it draws on the carrier's goods aboard only where it must

	trials  []*claim               // copies of the node's claims
	sources map[int][]supply.Chain // by cargo, in the order in which they are drawn on
	known   map[string]arrangement
}

// arrangement is a visit that can be made. Its flows are nil if there is none.
type arrangement struct {
	by    *supply.Carrier
	flows []problem.Flow
	round []*demand // the carrier's new round, if the node gets goods that it has aboard
	merit merit
}

// servedNow is the goal of what a node's claims get at present.
func (a *allocation) servedNow(d *demand) goal {
	served := make([]float64, len(a.Cargo))
	for _, c := range d.claims {
		served[c.cargo] = c.served
	}
	return func(c *claim) float64 { return served[c.cargo] }
}

// meets reports whether the arrangement leaves nothing of a node's goal.
func (ar arrangement) meets(d *demand, goal goal) bool {
	wanted := 0.0
	for _, c := range d.claims {
		wanted += goal(c)
	}
	return ar.merit.units >= wanted-negligible
}

// arrange returns the most that a carrier can do for a node that has given up its stock, without harm to others.
func (a *allocation) arrange(d *demand, by *supply.Carrier, landing int, goal goal) arrangement {
	v := visit{allocation: a, node: d, by: by, landing: landing}
	best := v.seek(goal)
	// Goods aboard put the node on the carrier's round, where there may be no room. After the round the carrier is empty.
	if !best.meets(d, goal) && a.mayJoinRound(d, by) {
		v.goodsLast = true
		if later := v.seek(goal); later.merit.compare(best.merit) > 0 {
			return later
		}
	}
	return best
}

func (v *visit) seek(goal goal) arrangement {
	v.known, v.sources = map[string]arrangement{}, map[int][]supply.Chain{}
	byPickup := map[bool][]*claim{}
	for _, c := range v.node.claims {
		trial, pickup := *c, v.Cargo[c.cargo].Pickup
		trial.served, trial.limit = 0, goal(c)
		if trial.limit > 0 {
			byPickup[pickup] = append(byPickup[pickup], &trial)
			v.sources[c.cargo] = v.sourcesOf(c.cargo)
		}
	}
	empty := v.EmptyHold(v.by.Kind)
	v.trials = slices.Concat(v.goTogether(byPickup[false], v.by, empty), v.goTogether(byPickup[true], v.by, empty))
	if whole := v.with(v.trials, func(c *claim) float64 { return c.limit }); whole.flows != nil {
		return whole
	}
	v.fill(v.trials, v)
	return v.with(nil, nil)
}

func (v *visit) sourcesOf(cargo int) []supply.Chain {
	to := v.chainsOf(cargo).To(v.node.Place, v.by)
	chains := to.All(supply.AnyHub)
	if v.Cargo[cargo].Pickup && v.landing != supply.AnyHub {
		chains = append(to.All(v.landing), chains...)
	}
	if v.preferUnderWay {
		chains = v.putFirst(chains, cargo, v.isLeftOver)
	}
	aboard := v.goodsAboard(v.by, cargo)
	return v.putFirst(chains, cargo, func(store int) bool { return (store == aboard) != v.goodsLast })
}

// putFirst moves the chains from some of a cargo's stores to the front.
func (a *allocation) putFirst(chains []supply.Chain, cargo int, isFirst func(store int) bool) []supply.Chain {
	first := supply.Filter(chains, func(c supply.Chain) bool { return isFirst(a.StoresOf[cargo][c.Origin]) })
	return append(first, slices.DeleteFunc(chains, func(c supply.Chain) bool { return isFirst(a.StoresOf[cargo][c.Origin]) })...)
}

// with returns the arrangement that raises some of the trials to their targets, and leaves the others as they are.
func (v *visit) with(raised []*claim, target goal) arrangement {
	quantities := make([]float64, len(v.trials))
	for i, c := range v.trials {
		quantities[i] = c.served
		if slices.Contains(raised, c) {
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
	ar := arrangement{by: v.by}
	for i, c := range v.trials {
		flows, found := v.flowsOf(c.cargo, quantities[i])
		if !found {
			return arrangement{}
		}
		ar.flows = append(ar.flows, flows...)
		ar.merit.add(c, quantities[i])
	}
	if at := slices.IndexFunc(ar.flows, func(f problem.Flow) bool { return f.Legs[0].To == v.landing }); at > 0 {
		ar.flows[0], ar.flows[at] = ar.flows[at], ar.flows[0]
	}
	if !v.canMake(v.node, &ar) {
		return arrangement{}
	}
	return ar
}

// canMake reports whether a carrier has the room, time and fuel for an arrangement, and gives it its round.
func (a *allocation) canMake(d *demand, ar *arrangement) (made bool) {
	calls := roundtrip.Visit(a.Problem, ar.flows)
	if d.IsAboard() {
		return ar.by.Begins(calls, ar.by.Area != nil)
	}
	ar.round, made = a.placeOnRound(ar.by, d, ar.flows)
	return made && ar.by.Repeats(calls)
}

// flowsOf finds stock for a quantity, and leaves it spare.
func (v *visit) flowsOf(cargo int, quantity float64) (flows []problem.Flow, found bool) {
	for _, chain := range v.sources[cargo] {
		if quantity <= negligible {
			break
		}
		pool := v.stock.Pool(v.StoresOf[cargo][chain.Origin])
		part := v.stock.Draw(pool, quantity)
		defer v.stock.Release(pool, part)
		quantity -= part
		if part > negligible {
			flows = append(flows, chain.Flow(part))
		}
	}
	return flows, quantity <= negligible
}

func (v *visit) fits(claims []*claim, target goal) bool {
	return v.with(claims, target).flows != nil || !slices.ContainsFunc(claims, func(c *claim) bool { return target(c) > c.served })
}

func (v *visit) grant(c *claim, quantity float64) {
	c.served += roundtrip.Most(v.Problem, quantity, func(more float64) bool { return v.takesMore(c, more) })
}

func (v *visit) takesMore(c *claim, more float64) bool {
	return v.fits([]*claim{c}, func(*claim) float64 { return c.served + more })
}

func (v *visit) open(claims []*claim) []*claim {
	step := 1.0
	if v.Continuous {
		step = 1e-3
	}
	return slices.DeleteFunc(claims, func(c *claim) bool {
		return c.limit-c.served < negligible || !v.takesMore(c, min(step, c.limit-c.served))
	})
}
