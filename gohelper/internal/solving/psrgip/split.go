package psrgip

import (
	"cmp"
	"slices"
)

// satisfySplitNodes serves nodes from the stores in their reach, trip by trip in order of
// preference across all their trees (S3.2.2), and the remainder through ports.
func (g *generator) satisfySplitNodes(nodes []int) error {
	var branches []branch
	for _, node := range nodes {
		branches = append(branches, g.branches[node]...)
	}
	stores := g.preferredStores(branches)
	for created := -1; created < len(g.elements); {
		if g.pace() == abandon {
			return errAbandoned
		}
		created = len(g.elements)
		for _, t := range stores {
			for trips := 0; g.addStoreTrip(t); {
				if trips++; !g.hyper.anotherTrip(t, trips, g.rng) {
					break
				}
			}
		}
	}
	for _, node := range nodes {
		ports := g.preferredPorts(node, g.branches[node])
		for _, cargo := range g.rng.Perm(len(g.problem.Cargo)) {
			if err := g.transshipForSplitNode(node, cargo, ports); err != nil {
				return err
			}
		}
	}
	return nil
}

// addStoreTrip creates an element with as much as the node needs, the store has and a vehicle holds.
// It reports whether that was anything.
func (g *generator) addStoreTrip(t *twig) bool {
	if g.left[t.trunk].empty() {
		return false
	}
	quantities := compareCode(t, g.left[t.trunk], g.left[t.site])
	if quantities.empty() {
		return false
	}
	spare := burden{t.carrier.MaxWeight, t.carrier.MaxVolume}
	for _, l := range g.loadingOrder(t) {
		quantities[l.cargo] = min(quantities[l.cargo], g.problem.Fit(l.cargo, spare.weight, spare.volume))
		spare = spare.minus(burdenOf(g.problem.Cargo[l.cargo], quantities[l.cargo]))
	}
	g.addTwigVisit(g.addElement(t.carrier, t.trunk, quantities), t.site, quantities)
	g.take(t.trunk, quantities)
	g.take(t.site, quantities)
	return true
}

// loadingOrder gives the room in a vehicle first to the cargo with the highest multiplier.
func (g *generator) loadingOrder(t *twig) []leaf {
	return slices.SortedFunc(slices.Values(t.leaves), func(a, b leaf) int {
		return cmp.Compare(g.hyper.weights[b.id].multiplier, g.hyper.weights[a.id].multiplier)
	})
}

// transshipForSplitNode meets one mandatory transshipment requirement through the preferred ports (S3.2.3).
func (g *generator) transshipForSplitNode(node, cargo int, ports []*twig) error {
	for g.left[node][cargo] > negligible {
		created := len(g.elements)
		for _, t := range ports {
			if err := g.addPortTrips(t, cargo); err != nil {
				return err
			}
		}
		if created == len(g.elements) {
			return g.unsatisfiable(node, cargo)
		}
	}
	return nil
}

// addPortTrips creates elements between a split node and one port, each with its trail (steps 5 to 25).
func (g *generator) addPortTrips(t *twig, cargo int) error {
	if t.leaf(cargo) == nil {
		return nil
	}
	way := &trail{twig: t}
	for trips := 1; g.left[t.trunk][cargo] > negligible; trips++ {
		quantity := min(g.left[t.trunk][cargo], t.carrier.fullLoads[cargo])
		quantity = min(quantity, g.sourcesBehind(way, cargo, quantity).estimate())
		if quantity <= negligible {
			break
		}
		quantities := g.only(cargo, quantity)
		g.take(t.trunk, quantities)
		if err := g.transship(g.addElement(t.carrier, t.trunk, quantities), way, quantities); err != nil {
			return err
		}
		if !g.hyper.transshipmentTrips || !g.hyper.anotherTrip(t, trips, g.rng) {
			break
		}
	}
	return nil
}
