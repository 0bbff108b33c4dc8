package allocate_test

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// oracle decides by brute force whether quantities can be served, in a problem whose pairs all go both ways.
type oracle struct {
	p      *problem.Problem
	fleets []problem.Fleet
	stores [][]uint // by fleet and cargo: the sites whose stock it can get, as bits
}

func newOracle(p *problem.Problem) *oracle {
	o := &oracle{p: p, fleets: p.Fleets()}
	for range o.fleets {
		o.stores = append(o.stores, make([]uint, len(p.Cargo)))
	}
	for range o.fleets {
		for f := range o.fleets {
			for cargo := range p.Cargo {
				o.spread(f, cargo)
			}
		}
	}
	return o
}

func (o *oracle) spread(f, cargo int) {
	for i, site := range o.p.Sites {
		if !o.works(f, i, cargo) || site.Quantity[cargo] == 0 {
			continue
		}
		if site.Kind == o.p.Cargo[cargo].StoreKind() {
			o.stores[f][cargo] |= 1 << i
		}
		for g := range o.fleets {
			if site.Kind == problem.Port && o.works(g, i, cargo) {
				o.stores[f][cargo] |= o.stores[g][cargo]
			}
		}
	}
}

func (o *oracle) works(f, site, cargo int) bool {
	kind := &o.p.Types[o.fleets[f].Type]
	return kind.Times.Has(o.fleets[f].Depot, site) && kind.Carries(cargo) && o.p.Fit(cargo, kind.MaxWeight, kind.MaxVolume) > 0
}

// feasible tries every fleet at every simultaneous node. Served is by site and cargo.
func (o *oracle) feasible(served [][]float64) bool { return o.choose(served, nil) }

func (o *oracle) choose(served [][]float64, sources [][]uint) bool {
	node := len(sources)
	if node == len(served) {
		return o.enoughStock(served, sources)
	}
	union := make([]uint, len(o.p.Cargo))
	var tried [][]uint
	for f := range o.fleets {
		own := make([]uint, len(union))
		for cargo := range own {
			if o.works(f, node, cargo) {
				own[cargo] = o.stores[f][cargo]
				union[cargo] |= own[cargo]
			}
		}
		if o.fitsOneVisit(f, served[node]) && !slices.ContainsFunc(tried, func(s []uint) bool { return slices.Equal(s, own) }) {
			tried = append(tried, own)
		}
	}
	if !o.p.Sites[node].Simultaneous || slices.Max(served[node]) == 0 {
		tried = [][]uint{union}
	}
	return slices.ContainsFunc(tried, func(own []uint) bool { return o.choose(served, append(sources, own)) })
}

func (o *oracle) fitsOneVisit(f int, served []float64) bool {
	kind := &o.p.Types[o.fleets[f].Type]
	weight, volume := map[bool]float64{}, map[bool]float64{}
	for i, cargo := range o.p.Cargo {
		weight[cargo.Pickup] += served[i] * cargo.Weight
		volume[cargo.Pickup] += served[i] * cargo.Volume
	}
	return math.Max(weight[true], weight[false]) <= kind.MaxWeight+1e-7 && math.Max(volume[true], volume[false]) <= kind.MaxVolume+1e-7
}

// enoughStock is Hall's condition: every set of stores covers the nodes that depend on it alone.
func (o *oracle) enoughStock(served [][]float64, sources [][]uint) bool {
	for cargo := range o.p.Cargo {
		all := uint(0)
		for _, s := range sources {
			all |= s[cargo]
		}
		for set, last := all, false; !last; set, last = (set-1)&all, set == 0 {
			balance := 1e-7
			for i, site := range o.p.Sites {
				balance += float64(set>>i&1) * site.Quantity[cargo]
				if sources[i][cargo]&^set == 0 {
					balance -= served[i][cargo]
				}
			}
			if balance < 0 {
				return false
			}
		}
	}
	return true
}
