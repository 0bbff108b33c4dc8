package psrgip

import (
	"cmp"
	"slices"
)

// preferredStores orders the store twigs of some nodes' branches by falling score (S3.1.3, S3.1.4).
func (g *generator) preferredStores(branches []branch) []*twig {
	var twigs []*twig
	for _, b := range branches {
		twigs = append(twigs, b.stores...)
	}
	return g.byFallingScore(twigs, func(t *twig) float64 {
		requirement := g.left[t.trunk]
		return g.hyper.score(t, requirement, compareCode(t, requirement, g.left[t.site]), nil)
	})
}

// preferredPorts orders the port twigs of one node's branches by falling score (S3.1.5).
// The stores in reach have given what they can, so what the node still needs is its transshipment code.
func (g *generator) preferredPorts(node int, branches []branch) []*twig {
	if g.left[node].empty() {
		return nil
	}
	transshipment := g.left[node]
	if g.hyper.fullDemand {
		transshipment = g.problem.Sites[node].Quantity
	}
	var twigs []*twig
	for _, b := range branches {
		twigs = append(twigs, b.ports...)
	}
	return g.byFallingScore(twigs, func(t *twig) float64 {
		satisfaction, degrees := g.satisfactionCode(t, transshipment)
		return g.hyper.score(t, transshipment, satisfaction, degrees)
	})
}

// satisfactionCode is how much of a transshipment code a port can meet, and at what adjusted degrees (S3.1.3).
func (g *generator) satisfactionCode(port *twig, transshipment code) (satisfaction, degrees code) {
	satisfaction, degrees = g.newCode(), g.newCode()
	for _, l := range port.leaves {
		quantity := transshipment[l.cargo]
		if quantity <= negligible {
			continue
		}
		if found := g.sourcesBehind(&trail{twig: port}, l.cargo, quantity); len(found) > 0 {
			satisfaction[l.cargo] = min(quantity, found.estimate())
			degrees[l.cargo] = found.slidDegree(g.hyper.degreeSlider)
		}
	}
	return satisfaction, degrees
}

// byFallingScore sorts twigs in place. Ties fall at random.
func (g *generator) byFallingScore(twigs []*twig, score func(*twig) float64) []*twig {
	type scored struct {
		twig  *twig
		score float64
	}
	ranking := make([]scored, len(twigs))
	for i, t := range twigs {
		ranking[i] = scored{t, score(t)}
	}
	shuffle(ranking, g.rng)
	slices.SortFunc(ranking, func(a, b scored) int { return cmp.Compare(b.score, a.score) })
	for i, r := range ranking {
		twigs[i] = r.twig
	}
	return twigs
}
