package plan

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// Served returns, by site and cargo, what a plan brings to each node or takes from it. It is 0 at other sites.
func Served(p *problem.Problem, pl Plan) [][]float64 {
	served := Moved(p, pl.Routes, math.Inf(1))
	for site, moved := range served {
		for c := range moved {
			moved[c] = math.Abs(moved[c])
		}
		if p.Sites[site].Kind != problem.Node {
			clear(moved)
		}
	}
	return served
}

// OpenShare returns how much of the nodes' demand a plan leaves, from 0 to 1: the mean over the cargoes, by their units.
// What one node lacks and another gets instead does not count.
func OpenShare(p *problem.Problem, pl Plan) float64 {
	open := make([]float64, len(p.Cargo))
	for i, served := range Served(p, pl) {
		if p.Sites[i].Kind != problem.Node {
			continue
		}
		for c := range open {
			open[c] += p.Sites[i].Quantity[c] - served[c]
		}
	}
	return ShareOfDemand(p, open)
}

// ShareOfDemand is OpenShare for so many units of each cargo.
func ShareOfDemand(p *problem.Problem, units []float64) float64 {
	shares, cargoes := 0.0, 0.0
	for c := range p.Cargo {
		if _, needed := p.DemandFor(c); needed > 0 {
			cargoes++
			shares += Rounded(units[c]) / needed
		}
	}
	return shares / max(cargoes, 1)
}

// Leftover is cargo under way that a plan for the rest of an operation brings to no end.
type Leftover struct {
	Site, Cargo int
	Quantity    float64
	Vehicle     int // that has it aboard at its outset, or -1
	Lot         int // its index among the problem's, or -1
}

// Unfinished lists what a plan leaves of the cargo aboard and of the lots. Of several lots in one place, it leaves the last.
func Unfinished(p *problem.Problem, pl Plan) (left []Leftover) {
	type place struct {
		site, cargo int
		isAside     bool
	}
	loaded, taken := map[[2]int]float64{}, map[place]float64{}
	for _, r := range pl.Routes {
		for _, s := range r.Stops {
			for c, load := range s.Load {
				loaded[[2]int{r.Vehicle, c}] += load
				taken[place{s.Site, c, s.Mark == Fetched}] += load
			}
		}
	}
	for v := range p.Vehicles {
		outset := p.OutsetOf(v)
		for c, aboard := range outset.Load {
			if quantity := aboard + loaded[[2]int{v, c}]; quantity > quantitySlack {
				left = append(left, Leftover{outset.Site, c, quantity, v, -1})
			}
		}
	}
	for i, lot := range p.Lots {
		at := place{lot.Site, lot.Cargo, lot.Aside}
		if quantity := min(lot.Quantity-taken[at], lot.Quantity); quantity > quantitySlack {
			left = append(left, Leftover{lot.Site, lot.Cargo, quantity, -1, i})
		}
		taken[at] -= lot.Quantity
	}
	return left
}

// AsServed returns an allocated problem with just the demand and the cargo under way that a plan sees to.
func AsServed(p *problem.Problem, pl Plan) *problem.Problem {
	quantities := Served(p, pl)
	for i := range p.Sites {
		for c, allocated := range p.Sites[i].Quantity {
			if near(quantities[i][c], allocated, quantitySlack/10) {
				quantities[i][c] = allocated
			}
		}
	}
	served := p.Asking(quantities)
	if left := Unfinished(p, pl); len(left) > 0 {
		dropLeftovers(served, left)
	}
	served.Returns = returnsOf(p, pl)
	return served
}

// ValidAsServed returns a plan with its lateness, and whether it breaks no rule and serves no node more than it may get.
func ValidAsServed(p *problem.Problem, pl Plan) (_ Plan, isValid bool) {
	served := AsServed(p, pl)
	for i := range p.Sites {
		for c, quantity := range served.Sites[i].Quantity {
			if quantity > p.Sites[i].ClaimOf(c).Most+quantitySlack {
				return pl, false
			}
		}
	}
	pl.Lateness = Lateness(served, pl)
	return pl, len(Verify(served, pl)) == 0
}

// ServesAsAllocated reports whether a plan serves each node just its quantities, and leaves no cargo under way.
func ServesAsAllocated(p *problem.Problem, pl Plan) bool {
	served := AsServed(p, pl)
	isSame := func(a, b problem.Site) bool { return slices.Equal(a.Quantity, b.Quantity) }
	return slices.EqualFunc(p.Sites, served.Sites, isSame) && len(Unfinished(p, pl)) == 0
}

func dropLeftovers(p *problem.Problem, left []Leftover) {
	p.Vehicles = slices.Clone(p.Vehicles)
	p.Lots = slices.Clone(p.Lots)
	for _, l := range left {
		if l.Vehicle < 0 {
			p.Lots[l.Lot].Quantity -= l.Quantity
			continue
		}
		outset := p.OutsetOf(l.Vehicle)
		outset.Load = slices.Clone(outset.Load)
		outset.Load[l.Cargo] -= l.Quantity
		if slices.Max(outset.Load) <= quantitySlack {
			outset.Load = nil
		}
		p.Vehicles[l.Vehicle].Outset = &outset
	}
	p.Lots = slices.DeleteFunc(p.Lots, func(lot problem.Lot) bool { return lot.Quantity <= quantitySlack })
	p.Flows = slices.DeleteFunc(p.Flows, func(f problem.Flow) bool { return f.Origin != problem.FromSite })
}

// returnsOf lists the goods that a plan takes back to warehouses.
func returnsOf(p *problem.Problem, pl Plan) (returns []problem.Lot) {
	for _, r := range pl.Routes {
		for _, s := range r.Stops {
			for c, load := range s.Load {
				if s.Returns(p, c) {
					returns = append(returns, problem.Lot{Site: s.Site, Cargo: c, Quantity: -load})
				}
			}
		}
	}
	return returns
}
