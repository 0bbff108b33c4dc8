package allocate

import "reliefroute/gohelper/internal/problem"

// flows gives each claim its nearest stores, as far as that leaves enough for the claims after it.
func (a *allocation) flows() []problem.Flow {
	defer a.stock.restore(a.stock.save())
	var flows []problem.Flow
	for cargo := range a.p.Cargo {
		var claims []*claim
		total := 0.0
		for i := range a.claims {
			if c := &a.claims[i]; c.cargo == cargo && c.served > 0 {
				claims, total = append(claims, c), total+c.served
			}
		}
		if len(claims) == 0 {
			continue
		}
		chains := newChains(a.links, cargo, total/float64(len(claims)))
		taken := map[int]float64{}
		for _, c := range claims {
			flows = a.appendFlows(flows, c, chains, taken)
		}
	}
	return flows
}

// appendFlows serves one claim. Taken is, by store, what earlier flows have used.
func (a *allocation) appendFlows(flows []problem.Flow, c *claim, chains *chains, taken map[int]float64) []problem.Flow {
	crews := []int{a.visitor[c.node]}
	if crews[0] == anyCrew {
		crews = a.links.crewsAt(c.node)
	}
	first, left := len(flows), c.served
	for _, w := range chains.waysTo(c.node, crews) {
		if left <= negligible {
			break
		}
		if taken[w.store] >= usable(a.p, a.p.Sites[w.store].Quantity[c.cargo]) {
			continue
		}
		// Whatever the one store cannot take over, the claim's own pool is sure to get back.
		a.stock.release(c.pool, left)
		quantity := a.stock.draw(a.stock.pool(c.cargo, []int{w.store}), left)
		left -= quantity
		a.stock.draw(c.pool, left)
		if taken[w.store] += quantity; quantity > negligible {
			flows = append(flows, problem.Flow{Node: c.node, Cargo: c.cargo, Quantity: quantity, Legs: chains.legs(w)})
		}
	}
	if len(flows) == first {
		c.served = 0
	} else {
		flows[first].Quantity += left // rounding, in a continuous run
	}
	return flows
}
