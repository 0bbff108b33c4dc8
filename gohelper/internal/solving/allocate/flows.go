package allocate

import "reliefroute/gohelper/internal/model/problem"

// router turns promised stock into flows from particular stores, along particular chains.
type router struct {
	*allocation
	chains []*chains // by cargo
	taken  []float64 // by bin: what flows have used

	anyCleared bool
}

func newRouter(a *allocation) *router {
	r := &router{allocation: a, taken: make([]float64, len(a.stock.spare))}
	r.anyCleared = len(a.clearedStores()) > 0
	served, claims := make([]float64, len(a.p.Cargo)), make([]float64, len(a.p.Cargo))
	for _, c := range a.claims {
		served[c.cargo] += c.served
		claims[c.cargo]++
	}
	for cargo := range a.p.Cargo {
		r.chains = append(r.chains, newChains(a.links, cargo, max(served[cargo], 1)/max(claims[cargo], 1), a.stillHolds))
	}
	return r
}

// stillHolds is the site test for stores of which fixed flows have left something.
func (a *allocation) stillHolds(p *problem.Problem, site, cargo int) bool {
	return isStore(p, site, cargo) && a.stock.held[a.stock.bin(site, cargo)] > 0
}

// flows serves what is not on a tour.
func (r *router) flows() []problem.Flow {
	var flows []problem.Flow
	for node, fixed := range r.fixed {
		if !r.isOnRound(node) {
			flows = append(flows, fixed...)
		}
	}
	for _, c := range r.claims {
		flows = append(flows, r.flowsTo(c.node, c.cargo, c.pool, c.served-c.routed)...)
	}
	for crew := range r.links.crews {
		for _, node := range r.rounds[crew] {
			flows = append(flows, r.fixed[node]...)
		}
	}
	if r.trips != nil {
		r.dealOut(flows)
	}
	return flows
}

// flowsTo takes a quantity that a pool has drawn from the nearest stores, as far as that leaves enough for others.
func (r *router) flowsTo(site, cargo, pool int, quantity float64) []problem.Flow {
	if quantity <= negligible {
		return nil
	}
	ways := r.chains[cargo].approachTo(site, r.visitor[site]).ways(anyHub)
	if r.anyCleared {
		ways = putFirst(ways, func(store int) bool { return r.p.Sites[store].Cleared })
	}
	var flows []problem.Flow
	for _, w := range ways {
		bin := r.stock.bin(w.origin, cargo)
		if quantity <= negligible {
			break
		}
		if r.taken[bin] >= r.stock.held[bin] {
			continue
		}
		// Whatever the one store cannot take over, the pool is sure to get back.
		r.stock.release(pool, quantity)
		part := r.stock.draw(r.stock.pool(cargo, []int{w.origin}), quantity)
		quantity -= part
		r.stock.draw(pool, quantity)
		if r.taken[bin] += part; part > negligible {
			flows = append(flows, problem.Flow{Node: site, Cargo: cargo, Quantity: part, Legs: r.chains[cargo].legs(w)})
		}
	}
	return flows
}
