package allocate

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate/supply"
)

func (a *allocation) isUnderWay(store int) bool { return a.Stores[store].IsUnderWay() }

// isLeftOver reports whether a store, which may be -1, is goods under way of which nobody gets some.
func (a *allocation) isLeftOver(store int) bool {
	return store >= 0 && a.isUnderWay(store) && a.stock.Spare(store) > negligible
}

// goodsUnderWay returns the stores of them that fixed flows have not emptied. Those aboard come first.
func (a *allocation) goodsUnderWay() (stores []int) {
	for store := range a.Stores {
		if a.isUnderWay(store) && a.stock.Held(store) > negligible {
			stores = append(stores, store)
		}
	}
	return stores
}

// useGoodsUnderWay serves as much as it can from them instead of warehouses. Nobody gets more or less by it.
func (a *allocation) useGoodsUnderWay() {
	if len(a.goodsUnderWay()) == 0 {
		return
	}
	a.useAtSplitNodes()
	a.useOnTours()
	if a.useAtSingleVisits() {
		a.useAtSplitNodes()
	}
	a.dropDust()
}

// useAtSplitNodes promises the stock anew, with the most from goods under way, and fixes the flows from those.
func (a *allocation) useAtSplitNodes() {
	stores := a.goodsUnderWay()
	nodes := map[supply.Place][]*demand{}
	// eachNearest offers each store to the claims that have no way yet, nearest first, while something is left of it.
	eachNearest := func(left func(store int) float64, offer func(c *claim, store int)) {
		for _, store := range stores {
			pile := a.Stores[store]
			if nodes[pile.Place] == nil {
				nodes[pile.Place] = a.nodesAround(pile.Place, func(d *demand) bool { return !d.single })
			}
			for _, d := range nodes[pile.Place] {
				if c := d.claimOf(pile.Cargo); c != nil && c.served-c.routed > negligible && left(store) > negligible {
					offer(c, store)
				}
			}
		}
	}
	owed, promised := a.stock.Refill(), map[*claim]float64{}
	eachNearest(a.stock.Spare, func(c *claim, store int) {
		quantity := a.stock.Promise(c.pool, store, c.served-c.routed-promised[c])
		promised[c] += quantity
		owed[c.pool] -= quantity
	})
	a.stock.DrawAll(owed, a.isUnderWay)
	eachNearest(a.stock.Held, func(c *claim, store int) {
		if quantity := -a.stock.Promise(c.pool, store, c.routed-c.served); quantity > negligible {
			chain, _ := a.chainFrom(store, c.at.Place)
			c.served -= quantity
			a.addFixed(c.at, chain.Flow(quantity))
		}
	})
}

// chainFrom returns the quickest from a store to a place, and whether there is one.
func (a *allocation) chainFrom(store int, far supply.Place) (supply.Chain, bool) {
	cargo := a.Stores[store].Cargo
	origin, _ := slices.BinarySearch(a.StoresOf[cargo], store)
	approach := a.chainsOf(cargo).To(far, nil)
	return approach.From(origin, supply.AnyHub)
}

// useOnTours books what only tours can fetch of the goods under way, for claims that would get it from warehouses.
func (a *allocation) useOnTours() {
	for _, c := range a.claims {
		served := c.served
		rides := supply.Filter(a.rides[c], func(r *ride) bool { return a.isLeftOver(a.StoreAt(r.storeSide, c.cargo)) })
		if len(rides) == 0 || served-c.routed <= negligible {
			continue
		}
		a.stock.Release(c.pool, served-c.routed)
		c.served = c.routed
		a.raiseTo(c, served, rides)
		a.stock.Draw(c.pool, served-c.served)
		c.served = served
	}
}

// useAtSingleVisits arranges visits anew where that uses more of what is left over, and reports whether any did.
func (a *allocation) useAtSingleVisits() (changed bool) {
	a.preferUnderWay = true
	couldUseMore := func(f problem.Flow) bool {
		return f.Origin == problem.FromSite && slices.ContainsFunc(a.StoresOf[f.Cargo], a.isLeftOver)
	}
	for _, d := range slices.Concat(a.ranks...) {
		if !d.single || !slices.ContainsFunc(d.fixed, couldUseMore) {
			continue
		}
		served := a.servedNow(d)
		best := a.giveUp(d)
		for _, by := range a.carriersToTry(d) {
			if ar := a.arrange(d, by, supply.AnyHub, served); ar.meets(d, served) && ar.underWay() > best.underWay()+negligible {
				best, changed = ar, true
			}
		}
		a.fix(d, best)
	}
	return changed
}

// underWay returns how many units of goods under way the arrangement uses.
func (ar arrangement) underWay() (units float64) {
	for _, f := range ar.flows {
		if f.Origin != problem.FromSite {
			units += f.Quantity
		}
	}
	return units
}

// sendBack takes the goods under way that no node gets to warehouses: by carriers to the nearest, or else by tours.
func (a *allocation) sendBack() {
	warehouses := a.SitesOf(problem.Warehouse)
	for _, store := range a.goodsUnderWay() {
		var chains []supply.Chain
		for _, site := range warehouses {
			if chain, found := a.chainFrom(store, supply.At(site)); found {
				chains = append(chains, chain)
			}
		}
		if left := a.stock.Held(store); len(chains) > 0 && left > leftOver {
			a.stock.Take(store, left)
			a.addReturn(slices.MinFunc(chains, supply.Quicker).Flow(left))
		}
	}
	a.budget = math.MaxInt
	for _, store := range a.goodsUnderWay() {
		for _, site := range warehouses {
			c := &claim{at: &demand{Place: supply.At(site)}, cargo: a.Stores[store].Cargo}
			a.findRides([]*claim{c}, func(other int) bool { return other == store })
			a.raiseTo(c, a.stock.Spare(store), a.rides[c])
			a.noteReturn(site, c.cargo, c.served)
		}
	}
}

func (a *allocation) addReturn(f problem.Flow) {
	a.returns = append(a.returns, f)
	a.noteReturn(f.Node, f.Cargo, f.Quantity)
}

func (a *allocation) noteReturn(site, cargo int, quantity float64) {
	if at := slices.IndexFunc(a.returned, func(lot problem.Lot) bool { return lot.Site == site && lot.Cargo == cargo }); at >= 0 {
		a.returned[at].Quantity += quantity
	} else if quantity > 0 {
		a.returned = append(a.returned, problem.Lot{Site: site, Cargo: cargo, Quantity: quantity})
	}
}
