package allocate

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/solving/allocate/supply"
)

// worthTrying bounds the landings, and the vehicles with goods aboard, that are tried for one visit.
const worthTrying = 4

// fixVisits gives each simultaneous node that carriers serve its flows. What a visit has no time for goes to others.
func (a *allocation) fixVisits() {
	unsettled := false // some stock has been given up
	for rank, demands := range a.ranks {
		if unsettled {
			a.fill(claimsOf(demands), a)
		}
		singles := supply.Filter(demands, func(d *demand) bool { return d.single && d.visitor != nil })
		short, shares := a.fixShares(singles)
		if len(short) > 0 && !unsettled {
			// Another carrier may need stock that lower priorities have been promised.
			unsettled = true
			for _, c := range claimsOf(slices.Concat(a.ranks[rank+1:]...)) {
				a.stock.Release(c.pool, c.served-c.routed)
				c.served = c.routed
			}
		}
		for i, d := range short {
			a.rearrange(d, shares[i])
		}
		if len(short) > 0 {
			a.fill(claimsOf(demands), a)
		}
		a.topUpVisits(singles)
	}
}

// fixShares gives nodes as much of their shares as their visitors can manage, and returns those that get less.
func (a *allocation) fixShares(nodes []*demand) (short []*demand, shares []goal) {
	for _, d := range nodes {
		if d.fixed != nil {
			continue
		}
		share := a.servedNow(d)
		a.giveUp(d)
		ar := a.arrange(d, d.visitor, supply.AnyHub, share)
		a.fix(d, ar)
		if !ar.meets(d, share) {
			short, shares = append(short, d), append(shares, share)
		}
	}
	return short, shares
}

// topUpVisits lets nodes that go short have spare stock.
func (a *allocation) topUpVisits(nodes []*demand) {
	couldGetMore := func(c *claim) bool { return c.served < a.wholeNeed(c)-negligible && a.stock.HasSpare(a.poolOf(c, nil)) }
	for _, d := range nodes {
		if slices.ContainsFunc(d.claims, couldGetMore) {
			a.rearrange(d, a.wholeNeed)
		}
	}
}

// rearrange gives a node the carrier and the landing that serve it best.
func (a *allocation) rearrange(d *demand, goal goal) {
	best := a.giveUp(d)
	defer func() { a.fix(d, best) }()
	for _, by := range a.carriersToTry(d) {
		for _, landing := range a.landings(d, by) {
			ar := a.arrange(d, by, landing, goal)
			if ar.flows != nil && (best.flows == nil || ar.merit.compare(best.merit) > 0) {
				best = ar
			}
			if best.meets(d, goal) {
				return
			}
		}
	}
}

// carriersToTry returns the nearest carriers that have goods to spare for a node, and then the leaders there.
func (a *allocation) carriersToTry(d *demand) []*supply.Carrier {
	loaded := byArrival(supply.Filter(a.Carriers, func(by *supply.Carrier) bool {
		return a.mayJoinRound(d, by) && slices.ContainsFunc(d.claims, func(c *claim) bool { return a.isLeftOver(a.goodsAboard(by, c.cargo)) })
	}), d.Site)
	return append(loaded[:min(len(loaded), worthTrying)], byArrival(a.CarriersAt(d.Place), d.Site)...)
}

// landings returns AnyHub and then, if hours can make it matter, the nearest hubs with room behind them for a node's pickups.
func (a *allocation) landings(d *demand, by *supply.Carrier) []int {
	var hubs []int
	for _, c := range supply.Filter(d.claims, func(c *claim) bool { return a.Cargo[c.cargo].Pickup }) {
		for _, f := range a.Feeds(c.cargo) {
			matters := by.Kind.Hours != nil || a.Sites[f.Hub.Site].Hours != nil || d.IsAboard()
			if matters && !slices.Contains(hubs, f.Hub.Site) && a.Drives(by, c.cargo, f.Hub, d.Place) && a.stock.HasSpare(a.stock.Pool(f.Stores...)) {
				hubs = append(hubs, f.Hub.Site)
			}
		}
	}
	slices.SortStableFunc(hubs, func(x, y int) int { return cmp.Compare(by.Kind.Times.At(d.Site, x), by.Kind.Times.At(d.Site, y)) })
	return append([]int{supply.AnyHub}, hubs[:min(len(hubs), worthTrying)]...)
}

// fix takes a node that has given up its stock out of the sharing, with an arrangement's flows.
func (a *allocation) fix(d *demand, ar arrangement) {
	if ar.flows == nil {
		return
	}
	d.visitor = ar.by
	if ar.round != nil {
		a.rounds[ar.by.Index] = ar.round
	}
	for _, f := range ar.flows {
		a.addFixed(d, f)
	}
}

// giveUp takes all stock from a node with a single visit that is on no tour, and returns the fixed arrangement that it had.
// From then on it gets stock only by fix.
func (a *allocation) giveUp(d *demand) arrangement {
	had := arrangement{by: d.visitor, flows: d.fixed}
	for _, c := range d.claims {
		had.merit.add(c, c.routed)
		a.stock.Release(c.pool, c.served-c.routed)
		c.served, c.routed = 0, 0
		c.pool = a.stock.Pool()
	}
	for _, f := range had.flows {
		a.stock.Take(a.StoreOf(f), -f.Quantity)
	}
	if a.isOnRound(d) {
		had.round = a.rounds[had.by.Index]
		a.rounds[had.by.Index] = supply.Filter(had.round, func(other *demand) bool { return other != d })
	}
	d.fixed = nil
	return had
}
