package psrgip

import (
	"math"

	"reliefroute/gohelper/internal/model/problem"
)

// forest holds the decision trees (S3.1): node or port → vehicle type → site → cargo.
// Their shape is the same in every main iteration; the numbers on them are in hyperparameters.
type forest struct {
	problem  *problem.Problem
	carriers []*carrier
	branches [][]branch // by the site that is the trunk
	nodes    []int      // those with any demand
	// The counts of twigs and leaves, which are numbered across the forest.
	twigs, leaves int
}

// branch is a vehicle type that reaches the trunk.
type branch struct {
	carrier       *carrier
	stores, ports []*twig
}

// twig is a store or port that the branch's vehicles link with the trunk.
type twig struct {
	id          int
	trunk, site int
	carrier     *carrier
	leaves      []leaf
}

// leaf is a cargo that may travel between a twig and its trunk.
type leaf struct {
	id, cargo int
	minutes   float64
}

func newForest(p *problem.Problem) *forest {
	f := &forest{problem: p, carriers: findCarriers(p), branches: make([][]branch, len(p.Sites))}
	for trunk, site := range p.Sites {
		inNeed := site.Kind == problem.Node && !code(site.Quantity).empty()
		if inNeed {
			f.nodes = append(f.nodes, trunk)
		}
		if inNeed || site.Kind == problem.Port {
			f.growTree(trunk)
		}
	}
	return f
}

func (f *forest) growTree(trunk int) {
	site := &f.problem.Sites[trunk]
	for _, c := range f.carriers {
		if !c.serves(trunk) || (site.Simultaneous && !f.servesInOneVisit(c, site)) {
			continue
		}
		b := branch{carrier: c}
		for other := range f.problem.Sites {
			switch t := f.growTwig(c, trunk, other); {
			case t == nil:
			case f.problem.Sites[other].Kind == problem.Port:
				b.ports = append(b.ports, t)
			default:
				b.stores = append(b.stores, t)
			}
		}
		f.branches[trunk] = append(f.branches[trunk], b)
	}
}

// growTwig returns nil if the twig would have no leaf.
func (f *forest) growTwig(c *carrier, trunk, site int) *twig {
	var leaves []leaf
	for cargo := range f.problem.Cargo {
		if f.links(c, trunk, site, cargo) {
			leaves = append(leaves, leaf{f.leaves, cargo, c.minutes(trunk, site, f.problem.Cargo[cargo].Pickup)})
			f.leaves++
		}
	}
	if leaves == nil {
		return nil
	}
	f.twigs++
	return &twig{id: f.twigs - 1, trunk: trunk, site: site, carrier: c, leaves: leaves}
}

// links reports whether a carrier can move a cargo between a trunk and a store or port.
func (f *forest) links(c *carrier, trunk, site, cargo int) bool {
	p := f.problem
	switch kind := p.Sites[site].Kind; {
	case site == trunk || !c.serves(site):
		return false
	case kind != p.Cargo[cargo].StoreKind() && (kind != problem.Port || p.Sites[site].Quantity[cargo] == 0):
		return false
	case p.Sites[trunk].Kind == problem.Port && p.Sites[trunk].Quantity[cargo] == 0:
		return false
	}
	return c.fullLoads[cargo] > negligible && !math.IsInf(c.minutes(trunk, site, p.Cargo[cargo].Pickup), 1)
}

// servesInOneVisit reports whether a vehicle holds all of a node's deliveries, and then all of its pickups.
func (f *forest) servesInOneVisit(c *carrier, node *problem.Site) bool {
	var deliveries, pickups burden
	for i, cargo := range f.problem.Cargo {
		switch demand := node.Quantity[i]; {
		case demand <= negligible:
		case !c.Carries(i):
			return false
		case cargo.Pickup:
			pickups = pickups.plus(burdenOf(cargo, demand))
		default:
			deliveries = deliveries.plus(burdenOf(cargo, demand))
		}
	}
	return deliveries.fits(c.VehicleType) && pickups.fits(c.VehicleType)
}

// leaf returns the twig's leaf for a cargo, or nil.
func (t *twig) leaf(cargo int) *leaf {
	for i := range t.leaves {
		if t.leaves[i].cargo == cargo {
			return &t.leaves[i]
		}
	}
	return nil
}
