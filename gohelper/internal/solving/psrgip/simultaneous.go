package psrgip

import (
	"cmp"
	"fmt"
	"slices"
)

// satisfySimultaneousNode creates the node's one element, on the first branch that can meet all of its demand (S3.2.4).
func (g *generator) satisfySimultaneousNode(node int) error {
	for _, b := range g.branchOrder(node) {
		if g.canSatisfy(node, b) {
			return g.addSimultaneousElement(node, b)
		}
	}
	return fmt.Errorf("it found no vehicle type to serve node %s in one visit", g.problem.Sites[node].ID)
}

func (g *generator) branchOrder(node int) []branch {
	branches := shuffled(g.branches[node], g.rng)
	if order := g.hyper.typeOrder; order != nil {
		slices.SortFunc(branches, func(a, b branch) int {
			return cmp.Compare(slices.Index(order, a.carrier), slices.Index(order, b.carrier))
		})
	}
	return branches
}

// canSatisfy reports whether the branch's stores and those behind its ports, each counted once, suffice (steps 4 to 7).
func (g *generator) canSatisfy(node int, b branch) bool {
	for cargo, missing := range g.left[node] {
		for _, t := range b.stores {
			if t.leaf(cargo) != nil {
				missing -= g.left[t.site][cargo]
			}
		}
		var behind sources
		for _, t := range b.ports {
			if missing-behind.estimate() > negligible && t.leaf(cargo) != nil {
				for _, found := range g.sourcesBehind(&trail{twig: t}, cargo, missing) {
					behind = behind.merge(found)
				}
			}
		}
		if missing-behind.estimate() > negligible {
			return false
		}
	}
	return true
}

// addSimultaneousElement draws on the branch's stores and then on its ports, in order of preference (steps 8 to 10).
func (g *generator) addSimultaneousElement(node int, b branch) error {
	id := g.addElement(b.carrier, node, g.left[node])
	for _, t := range g.preferredStores([]branch{b}) {
		if quantities := compareCode(t, g.left[node], g.left[t.site]); !quantities.empty() {
			g.addTwigVisit(id, t.site, quantities)
			g.take(node, quantities)
			g.take(t.site, quantities)
		}
	}
	for _, t := range g.preferredPorts(node, []branch{b}) {
		for _, pickup := range []bool{false, true} {
			if err := g.addPortVisit(id, t, pickup); err != nil {
				return err
			}
		}
	}
	if cargo := slices.IndexFunc(g.left[node], func(q float64) bool { return q > negligible }); cargo >= 0 {
		return g.unsatisfiable(node, cargo)
	}
	return nil
}

// addPortVisit passes as many of a node's deliveries, or of its pickups, through a port as that can handle.
func (g *generator) addPortVisit(id int, t *twig, pickup bool) error {
	quantities, _ := g.satisfactionCode(t, g.left[t.trunk])
	for i, cargo := range g.problem.Cargo {
		if cargo.Pickup != pickup {
			quantities[i] = 0
		}
	}
	if quantities.empty() {
		return nil
	}
	g.take(t.trunk, quantities)
	return g.transship(id, &trail{twig: t}, quantities)
}
