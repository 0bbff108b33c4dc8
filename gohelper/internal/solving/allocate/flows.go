package allocate

import (
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate/supply"
)

// route turns all promises into flows from particular stores, along particular chains, and sends back what is left under way.
func (a *allocation) route() {
	for _, c := range a.claims {
		c.at.fixed = append(c.at.fixed, a.flowsTo(c.at.Place, c.at.visitor, c.cargo, c.pool, c.served-c.routed)...)
	}
	a.routeBookings()
	a.sendBack()
	a.routeBookings()
}

// flowsTo takes a quantity that a pool has drawn from goods under way and the nearest stores, as far as that leaves enough for others.
func (a *allocation) flowsTo(far supply.Place, visitor *supply.Carrier, cargo, pool int, quantity float64) (flows []problem.Flow) {
	if quantity <= negligible {
		return nil
	}
	for _, chain := range a.putFirst(a.chainsOf(cargo).To(far, visitor).All(supply.AnyHub), cargo, a.isUnderWay) {
		store := a.StoresOf[cargo][chain.Origin]
		// A visit takes goods aboard only on a round, where there is room for them.
		if quantity <= negligible || visitor != nil && comesAboard(chain.Flow(0)) {
			continue
		}
		// Whatever the one store cannot take over, the pool is sure to get back.
		a.stock.Release(pool, quantity)
		part := a.stock.Free(store, quantity)
		a.stock.Take(store, part)
		quantity -= part
		a.stock.Draw(pool, quantity)
		if part > negligible {
			flows = append(flows, chain.Flow(part))
		}
	}
	return flows
}

// routeBookings gives the tours the flows that feed them and follow them.
func (a *allocation) routeBookings() {
	for _, b := range a.booked {
		c, r := b.claim, b.ride
		storeSide, nodeSide := &b.first.Before, &b.last.After
		if a.Cargo[c.cargo].Pickup {
			storeSide, nodeSide = nodeSide, storeSide
		}
		if r.onward != nil {
			*nodeSide = append(*nodeSide, r.onward.Flow(b.quantity))
		}
		if store := a.StoreAt(r.storeSide, c.cargo); store >= 0 {
			a.stock.Release(r.pool, b.quantity)
			a.stock.Take(store, b.quantity)
			continue
		}
		for _, f := range a.flowsTo(r.storeSide, nil, c.cargo, r.pool, b.quantity) {
			f.Node = c.at.Site
			*storeSide = append(*storeSide, f)
		}
	}
	a.booked = nil
}

// flows lists all that is not on a tour. Each round comes in its order.
func (a *allocation) flows() (flows []problem.Flow) {
	d := newDealer(a)
	demands := supply.Filter(a.demands, func(d *demand) bool { return !a.isOnRound(d) })
	for _, round := range a.rounds {
		demands = append(demands, round...)
	}
	for _, node := range append(demands, &demand{fixed: a.returns}) {
		d.deal(node)
		flows = append(flows, node.fixed...)
	}
	return flows
}
