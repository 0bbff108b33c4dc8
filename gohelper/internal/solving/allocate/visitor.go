package allocate

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/solving/allocate/supply"
)

// chooseVisitors picks the carrier for each simultaneous node and shares out the stock.
// The best choice is NP-hard. So stock is first shared as if nodes could be split; each node then takes
// the carrier that brings it most without harm to others; and then changes are tried while they help.
func (a *allocation) chooseVisitors() {
	a.shareWithGoodsAboard()
	nodes := supply.Filter(slices.Concat(a.ranks...), func(d *demand) bool { return d.single && d.fixed == nil && a.isLinked(d) })
	if len(nodes) == 0 {
		return
	}
	options := map[*demand][]*supply.Carrier{}
	for _, d := range nodes {
		options[d] = a.candidates(d)
		a.settle(d, options[d])
	}
	a.share()
	a.improveVisitors(nodes, options)
	for _, d := range nodes {
		for _, other := range options[d] {
			if other != d.visitor && d.shortfall() > 0 {
				a.topUp(d, other)
			}
		}
	}
}

// topUp gives a node to another visitor if that can bring all that it gets now, and more.
func (a *allocation) topUp(d *demand, visitor *supply.Carrier) {
	ledger, before := a.stock.Save(), *d
	claims, shortfall := make([]claim, len(d.claims)), d.shortfall()
	for i, c := range d.claims {
		claims[i] = *c
		a.stock.Release(c.pool, c.served)
	}
	a.setVisitor(d, visitor)
	bringsAll := a.roomOf(d, false).Fits() && a.roomOf(d, true).Fits()
	for _, c := range d.claims {
		bringsAll = bringsAll && a.stock.Draw(c.pool, c.served) >= c.served-rounding(c.served)
	}
	if bringsAll {
		a.fill(d.claims, a)
	}
	if d.shortfall() > shortfall-least {
		a.stock.Restore(ledger)
		*d = before
		for i, c := range d.claims {
			*c = claims[i]
		}
	}
}

func byArrival(carriers []*supply.Carrier, site int) []*supply.Carrier {
	slices.SortStableFunc(carriers, func(x, y *supply.Carrier) int { return cmp.Compare(x.Arrival(site), y.Arrival(site)) })
	return carriers
}

// candidates returns the carriers worth trying at a node, nearest first.
func (a *allocation) candidates(d *demand) (worthwhile []*supply.Carrier) {
	for _, c := range byArrival(a.CarriersAt(d.Place), d.Site) {
		if !slices.ContainsFunc(worthwhile, func(nearer *supply.Carrier) bool { return a.matches(d, nearer, c) }) {
			worthwhile = append(worthwhile, c)
		}
	}
	return worthwhile
}

// matches reports whether a carrier can do at a node all that another can.
func (a *allocation) matches(d *demand, ours, theirs *supply.Carrier) bool {
	var weight, volume float64
	for _, c := range d.claims {
		stores := a.StoresFor(d.Place, c.cargo, theirs)
		if len(stores) > 0 && !slices.Equal(stores, a.StoresFor(d.Place, c.cargo, ours)) {
			return false
		}
		weight += c.need * a.Cargo[c.cargo].Weight
		volume += c.need * a.Cargo[c.cargo].Volume
	}
	return ours.Kind.MaxWeight >= min(theirs.Kind.MaxWeight, weight) && ours.Kind.MaxVolume >= min(theirs.Kind.MaxVolume, volume)
}

// settle gives a node the carrier that serves it best from its own share and the spare stock.
func (a *allocation) settle(d *demand, carriers []*supply.Carrier) {
	for _, c := range d.claims {
		a.stock.Release(c.pool, c.served)
	}
	serveBy := func(visitor *supply.Carrier) {
		a.setVisitor(d, visitor)
		for _, c := range d.claims {
			c.served = 0
		}
		a.fill(d.claims, a)
	}
	best := carriers[0]
	if len(carriers) > 1 {
		ledger, bestMerit := a.stock.Save(), merit{}
		for _, visitor := range carriers {
			serveBy(visitor)
			if d.merit().compare(bestMerit) > 0 {
				best, bestMerit = visitor, d.merit()
			}
			a.stock.Restore(ledger)
		}
	}
	serveBy(best)
}
