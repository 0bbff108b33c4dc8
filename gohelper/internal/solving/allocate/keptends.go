package allocate

import (
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate/supply"
)

// side is a parcel's legs on one side of those that stay, and the site at which they meet.
type side struct {
	legs   []problem.Leg
	site   int
	isPort bool // whose stock the legs that stay use
}

func (k *keeper) sides(p *keptParcel) (storeSide, nodeSide side) {
	from, to := p.Legs[p.first].From, p.Legs[p.last].To
	fromStock := p.first > 0 || p.Origin == problem.FromSite || p.Origin == problem.FromPort
	before := side{p.Legs[:p.first], from, fromStock && k.Transfers(from, p.Cargo)}
	after := side{p.Legs[p.last+1:], to, k.Transfers(to, p.Cargo)}
	if k.Cargo[p.Cargo].Pickup {
		return after, before
	}
	return before, after
}

// keepAsItWas gives a parcel as much of its store's stock and of its node's need as there still is.
func (k *keeper) keepAsItWas(p *keptParcel) {
	storeSide, nodeSide := k.sides(p)
	far, home := p.far(k.Net), p.start
	if k.Cargo[p.Cargo].Pickup {
		home = supply.At(p.Legs[len(p.Legs)-1].To)
	}
	var stock, need float64
	if store := k.StoreAt(home, p.Cargo); store >= 0 && isWhole(storeSide.legs) {
		stock = min(p.Quantity, k.stock.Held(store))
	}
	visitor, isVisit := k.visitors[k.at[far]]
	mayCall := !isVisit || visitor != nil && visitor.Index == p.Legs[k.legAtNode(p.Flow)].Fleet
	if mayCall && isWhole(nodeSide.legs) {
		need = min(p.Quantity, k.openNeed(far, p.Cargo))
	}
	if !isKept(k.Net, p.Legs[p.first]) {
		stock = min(stock, need)
		need = stock
	}
	k.takeStock(p, part{stock, storeSide.legs, home})
	k.takeNeed(p, part{need, nodeSide.legs, far})
	if isVisit && need > 0 {
		k.at[far].visitor, k.at[far].kept = visitor, true
	}
}

// openNeed is how much more of a cargo a far end takes.
func (k *keeper) openNeed(far supply.Place, cargo int) float64 {
	if d := k.at[far]; d != nil && d.claimOf(cargo) != nil {
		return k.wholeNeed(d.claimOf(cargo)) - k.promised[d.claimOf(cargo)]
	}
	if !k.Cargo[cargo].Pickup && k.Sites[far.Site].Kind == problem.Warehouse {
		return math.Inf(1)
	}
	return 0
}

func (k *keeper) takeStock(p *keptParcel, pt part) {
	if pt.quantity > negligible {
		k.stock.Take(k.StoreAt(pt.end, p.Cargo), pt.quantity)
		p.storeSide = append(p.storeSide, pt)
	}
}

func (k *keeper) takeNeed(p *keptParcel, pt part) {
	if pt.quantity <= negligible {
		return
	}
	p.nodeSide = append(p.nodeSide, pt)
	if d := k.at[pt.end]; d != nil {
		k.promised[d.claimOf(p.Cargo)] += pt.quantity
	}
}

func (p *keptParcel) lacks(parts []part) float64 {
	lacking := p.Quantity
	for _, pt := range parts {
		lacking -= pt.quantity
	}
	return lacking
}

// findOtherStores brings goods to a parcel's port from any stock in reach, or takes pickups on from there to any room.
func (k *keeper) findOtherStores(p *keptParcel) {
	if s, _ := k.sides(p); s.isPort && p.lacks(p.storeSide) > leftOver {
		for _, chain := range k.chainsOf(p.Cargo).To(supply.At(s.site), nil).All(supply.AnyHub) {
			store := k.StoresOf[p.Cargo][chain.Origin]
			k.takeStock(p, part{min(p.lacks(p.storeSide), k.stock.Held(store)), chain.Flow(0).Legs, k.Stores[store].Place})
		}
	}
	k.failFor(p, p.lacks(p.storeSide), !k.Cargo[p.Cargo].Pickup)
}

// findOtherNodes takes goods on from a parcel's port to split nodes or back to a warehouse, or brings it pickups from split nodes.
func (k *keeper) findOtherNodes(p *keptParcel) {
	if _, s := k.sides(p); s.isPort && p.lacks(p.nodeSide) > leftOver {
		var ends []int
		for _, d := range k.nodesAround(supply.At(s.site), func(d *demand) bool { return !d.single }) {
			ends = append(ends, d.Site)
		}
		chains := k.ChainsFrom([]supply.Place{supply.At(s.site)}, p.Cargo, p.Quantity)
		for _, site := range append(ends, k.SitesOf(problem.Warehouse)...) {
			for _, chain := range chains.To(supply.At(site), nil).All(supply.AnyHub) {
				k.takeNeed(p, part{min(p.lacks(p.nodeSide), k.openNeed(supply.At(site), p.Cargo)), chain.Flow(0).Legs, supply.At(site)})
			}
		}
	}
	k.failFor(p, p.lacks(p.nodeSide), k.Cargo[p.Cargo].Pickup)
}

// failFor lists the call that loads a parcel, or else the one that unloads it, if a quantity is lacking there.
func (k *keeper) failFor(p *keptParcel, lacking float64, loads bool) {
	if lacking <= leftOver {
		return
	}
	leg, cargo := p.Legs[p.last], k.Cargo[p.Cargo].ID
	fault := KeptFault{Call: leg.Unloads, Cause: fmt.Sprintf("There is no need, room or vehicle for all the %s that it unloads at %s.", cargo, k.Sites[leg.To].ID)}
	if loads {
		leg = p.Legs[p.first]
		fault = KeptFault{Call: max(leg.Loads, 0), Cause: fmt.Sprintf("Not all the %s that it loads at %s is there, or can be brought there.", cargo, k.Sites[leg.From].ID)}
	}
	fault.Vehicle = k.Fleets[leg.Fleet].Vehicles[0]
	if !slices.Contains(k.faults, fault) {
		k.faults = append(k.faults, fault)
	}
}

// join makes the flows of a parcel from its parts.
func (k *keeper) join(p *keptParcel) {
	trunk := p.Legs[p.first : p.last+1]
	if !isWhole(trunk) && len(trunk) > 1 {
		p.last = p.first
		k.failFor(p, p.Quantity, false)
		return
	}
	for stores, nodes := p.storeSide, p.nodeSide; len(stores) > 0 && len(nodes) > 0; {
		store, node := &stores[0], &nodes[0]
		f := problem.Flow{Node: node.end.Site, Cargo: p.Cargo, Quantity: min(store.quantity, node.quantity)}
		f.Legs, f.Origin = slices.Concat(store.legs, trunk, node.legs), store.end.Origin
		if k.Cargo[p.Cargo].Pickup {
			f.Legs, f.Origin = slices.Concat(node.legs, trunk, store.legs), node.end.Origin
		}
		if d := k.at[node.end]; d != nil {
			d.addFlow(f)
		} else {
			k.addReturn(f)
		}
		store.quantity -= f.Quantity
		node.quantity -= f.Quantity
		if store.quantity <= negligible {
			stores = stores[1:]
		}
		if node.quantity <= negligible {
			nodes = nodes[1:]
		}
	}
}
