package psrgip

import "math"

// transship adds to an element the visit to the port at the end of a trail. That opens a row of the
// causality table, and the trail goes on, depth first, until every cargo has its stores (S3.2.1).
func (g *generator) transship(id int, way *trail, quantities code) error {
	if g.pace() == abandon {
		return errAbandoned
	}
	row := &causalRow{}
	g.record(row, g.addTwigVisit(id, way.twig.site, quantities))
	for cargo, quantity := range quantities {
		if err := g.satisfyPort(row, way, cargo, quantity); err != nil {
			return err
		}
	}
	g.closeRow(row)
	return nil
}

// satisfyPort creates the elements that bring one cargo to a port, or take it away (S3.2.5).
func (g *generator) satisfyPort(row *causalRow, way *trail, cargo int, quantity float64) error {
	port := way.twig.site
	for quantity > negligible {
		if g.pace() == abandon {
			return errAbandoned
		}
		best, deep := g.bestOffer(way, cargo, quantity, false), false
		if best.twig == nil {
			best, deep = g.bestOffer(way, cargo, quantity, true), true
		}
		if best.twig == nil {
			return g.unsatisfiable(port, cargo)
		}
		quantity -= best.quantity
		quantities := g.only(cargo, best.quantity)
		id := g.addElement(best.twig.carrier, port, quantities)
		g.record(row, g.elements[id].prime)
		if !deep {
			g.addTwigVisit(id, best.twig.site, quantities)
			g.take(best.twig.site, quantities)
		} else if err := g.transship(id, &trail{best.twig, way}, quantities); err != nil {
			return err
		}
	}
	return nil
}

// offer is what one trip along a twig can do for a port.
type offer struct {
	twig            *twig
	quantity, score float64
}

// bestOffer scores a port's stores or, for a deep transshipment, its ports (steps 6 to 26).
// The offer has no twig if none can help.
func (g *generator) bestOffer(way *trail, cargo int, quantity float64, deep bool) offer {
	best := offer{score: math.Inf(-1)}
	for _, b := range g.branches[way.twig.site] {
		if way.usedSegment(b.carrier.segment) {
			continue
		}
		twigs := b.stores
		if deep {
			twigs = b.ports
		}
		for _, t := range twigs {
			l := t.leaf(cargo)
			if l == nil || way.passedPort(t.site) {
				continue
			}
			stock, degree := g.left[t.site][cargo], 0.0
			if deep {
				found := g.sourcesBehind(&trail{t, way}, cargo, quantity)
				stock, degree = found.estimate(), found.weightedDegree()
			}
			amount := min(quantity, stock, t.carrier.fullLoads[cargo])
			score := g.hyper.perMinute(g.hyper.weights[l.id].apply(amount/quantity), l.minutes)
			score -= degree * g.hyper.degreeScoreReduction
			if amount > negligible && score > best.score {
				best = offer{t, amount, score}
			}
		}
	}
	return best
}
