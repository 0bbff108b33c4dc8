package bound

import (
	"cmp"
	"math"
	"slices"
)

// market is one cargo's stores, and the fleets that may serve each node.
type market struct {
	cargo     int
	direction direction
	stores    []int
	stock     []resource
	nodes     []int
	servers   [][]*worker // by index of node
}

// source is the cheapest way for a unit to get to a site: its cost and last leg.
type source struct {
	cost   float64
	worker *worker // nil at a store
	hub    int
}

// cheapest returns the least that a cargo's demand can cost beyond the worth of its stock, and books what that uses.
func (e *economy) cheapest(m *market) float64 {
	sources, cost := map[int]*source{}, 0.0
	for i, store := range m.stores {
		sources[store] = &source{cost: m.stock[i].price}
		cost -= m.stock[i].price * e.p.Sites[store].Quantity[m.cargo]
	}
	e.passThroughPorts(m, sources)
	for i, node := range m.nodes {
		best := source{cost: math.Inf(1)}
		for _, w := range m.servers[i] {
			best = e.cheaper(best, m, w, node)
		}
		if best.worker == nil {
			continue
		}
		need := e.p.Sites[node].Quantity[m.cargo]
		cost += need * best.cost
		book(m, sources, best, node, need)
	}
	return cost
}

// offer is a hub at which a fleet can get a cargo.
type offer struct {
	hub  int
	cost float64
	legs []float64
}

// collectOffers lists the worker's offers, cheapest first.
func (w *worker) collectOffers(m *market, sources map[int]*source) {
	w.offers = w.offers[:0]
	for _, hub := range w.hubs {
		if s := sources[hub]; s != nil && w.load[m.cargo] > 0 {
			w.offers = append(w.offers, offer{hub, s.cost + w.berthCost(m.cargo, hub), w.from(m.direction, hub)})
		}
	}
	slices.SortStableFunc(w.offers, func(a, b offer) int { return cmp.Compare(a.cost, b.cost) })
}

// passThroughPorts finds the cheapest source of each port, and leaves every worker with its offers.
func (e *economy) passThroughPorts(m *market, sources map[int]*source) {
	for again := true; again; {
		again = false
		for _, w := range e.workers {
			w.collectOffers(m, sources)
			for _, port := range w.hubs {
				if !transfers(e.p, port, m.cargo) {
					continue
				}
				old := source{cost: math.Inf(1)}
				if sources[port] != nil {
					old = *sources[port]
				}
				if best := e.cheaper(old, m, w, port); best.cost < old.cost {
					sources[port], again = &best, true
				}
			}
		}
	}
}

// cheaper returns the best of the source in hand and those by which the worker could bring a unit to the site.
func (e *economy) cheaper(best source, m *market, w *worker, site int) source {
	atBerth := w.berthCost(m.cargo, site)
	for _, o := range w.offers {
		cost := o.cost + atBerth
		e.effort += len(w.accounts)
		if cost >= best.cost {
			break
		}
		if math.IsInf(o.legs[site], 1) {
			continue
		}
		for i := 0; i < len(w.accounts) && cost < best.cost; i++ {
			cost += w.minutes[i].price * w.work(i, m, o.hub, site, o.legs[site])
		}
		if cost < best.cost {
			best = source{cost: cost, worker: w, hub: o.hub}
		}
	}
	return best
}

// book charges a chain's accounts and its store for the units that it takes to a site.
func book(m *market, sources map[int]*source, last source, site int, units float64) {
	for s := &last; s.worker != nil; site, s = s.hub, sources[s.hub] {
		s.worker.bookBerths(m.cargo, s.hub, units)
		s.worker.bookBerths(m.cargo, site, units)
		minutes := s.worker.from(m.direction, s.hub)[site]
		for i := range s.worker.accounts {
			s.worker.minutes[i].used += units * s.worker.work(i, m, s.hub, site, minutes)
		}
	}
	m.stock[slices.Index(m.stores, site)].used += units
}

// work returns the minutes that an account counts for a unit on a leg.
func (w *worker) work(account int, m *market, hub, site int, minutes float64) float64 {
	a := &w.accounts[account]
	work := 2*w.Handling[m.cargo] + a.charge(m.cargo, m.direction, hub, site, minutes)
	if a.stops != nil {
		work += a.stops[m.cargo][hub] + a.stops[m.cargo][site]
	}
	return work
}
