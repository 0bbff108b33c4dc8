package bound

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// operation is a problem in which goods under way count as stock where they are, which any vehicle may load at once.
// Pickups under way are left out, and kept vehicles are free. All of that only makes plans shorter.
type operation struct {
	*problem.Problem
	underWay map[int][]float64 // by site and cargo
}

func newOperation(p *problem.Problem) *operation {
	op := &operation{p.Without(problem.KeptStops), map[int][]float64{}}
	for _, lot := range slices.Concat(p.Lots, p.Returns) {
		op.add(lot.Site, lot.Cargo, lot.Quantity)
	}
	for v := range p.Vehicles {
		for cargo, quantity := range p.OutsetOf(v).Load {
			if op.add(p.OutsetOf(v).Site, cargo, quantity) {
				op.makeHandlingFree(p.Vehicles[v].Type, cargo)
			}
		}
	}
	return op
}

func (op *operation) add(site, cargo int, quantity float64) (added bool) {
	if quantity <= 0 || op.Cargo[cargo].Pickup {
		return false
	}
	if op.underWay[site] == nil {
		op.underWay[site] = make([]float64, len(op.Cargo))
	}
	op.underWay[site][cargo] += quantity
	return true
}

// makeHandlingFree is for cargo that is aboard at the outset, as the arguments count handling at both ends.
func (op *operation) makeHandlingFree(vehicleType, cargo int) {
	kind := &op.Types[vehicleType]
	kind.Handling = slices.Clone(kind.Handling)
	kind.Handling[cargo] = 0
}

// stock returns what a site holds of a delivery, or its room for a pickup.
func (op *operation) stock(site, cargo int) (quantity float64) {
	if op.hasGoods(site) {
		quantity = op.underWay[site][cargo]
	}
	if op.Sites[site].Kind == op.Cargo[cargo].StoreKind() {
		quantity += op.Sites[site].Quantity[cargo]
	}
	return quantity
}

func (op *operation) hasGoods(site int) bool { return op.underWay[site] != nil }

func (op *operation) isStore(site, cargo int) bool { return op.stock(site, cargo) > 0 }

func (op *operation) transfers(site, cargo int) bool {
	return op.Sites[site].Kind == problem.Port && op.Sites[site].Quantity[cargo] > 0
}

// firstOpen returns when a store can first be used.
func (op *operation) firstOpen(site int) float64 {
	if op.hasGoods(site) {
		return 0
	}
	return op.Sites[site].Hours.Fit(op.Sites[site].Opens, 0)
}

// lastLoaded returns when the last vehicle that has a load to put down sets out.
func lastLoaded(p *problem.Problem) (time float64) {
	for v := range p.Vehicles {
		if outset := p.OutsetOf(v); total(outset.Load) > 0 {
			time = max(time, outset.Time)
		}
	}
	return time
}
