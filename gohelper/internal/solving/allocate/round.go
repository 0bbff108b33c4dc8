package allocate

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate/supply"
)

// A vehicle under way first puts down its pickups. Then it delivers its goods to split nodes, ports and warehouses, and then
// on a round of simultaneous nodes, where it may add cargo from elsewhere. Only after that is it empty for other work.

// goodsAboard returns the store of a cargo that a carrier has aboard, or -1.
func (a *allocation) goodsAboard(by *supply.Carrier, cargo int) int {
	if !isLoaded(by) {
		return -1
	}
	return a.StoreAt(a.Aboard(by.Vehicles[0]), cargo)
}

func isLoaded(c *supply.Carrier) bool { return c.Outset != nil && c.Outset.Load != nil }

// shareWithGoodsAboard shares the stock as if nodes could be split, and fixes the simultaneous nodes that get goods aboard.
func (a *allocation) shareWithGoodsAboard() {
	var meant []*demand // as the earlier plan had it
	for _, r := range a.past.Plan.Routes {
		by := a.Carriers[a.FleetOf(r.Vehicle).Index]
		for _, s := range r.Stops {
			if d := a.at[supply.At(s.Site)]; d != nil && d.visitor == nil && s.Works() && a.mayJoinRound(d, by) {
				d.visitor = by // for the room aboard, but not yet for the stock
				meant = append(meant, d)
			}
		}
	}
	a.share()
	for _, d := range meant {
		a.offerGoods(d, d.visitor, false)
	}
	for _, by := range supply.Filter(a.Carriers, isLoaded) {
		a.fillRound(by)
	}
}

// mayJoinRound reports whether a demand is a simultaneous node that needs some of what a carrier still has aboard.
func (a *allocation) mayJoinRound(d *demand, by *supply.Carrier) bool {
	return d.single && !d.kept && slices.ContainsFunc(d.claims, func(c *claim) bool {
		store := a.goodsAboard(by, c.cargo)
		return store >= 0 && a.stock.Held(store) > 0 && a.Drives(by, c.cargo, a.Stores[store].Place, d.Place)
	})
}

// fillRound offers what a carrier still has aboard to the nearest simultaneous nodes, until a few cannot take it.
func (a *allocation) fillRound(by *supply.Carrier) {
	refused := 0
	for _, d := range a.nodesAround(a.Aboard(by.Vehicles[0]), func(d *demand) bool { return d.single && d.fixed == nil }) {
		if refused < worthTrying && a.mayJoinRound(d, by) && !a.offerGoods(d, by, true) {
			refused++
		}
	}
}

// offerGoods fixes a node's visit with a carrier, if that uses its goods aboard and, where it must, brings the node's whole share.
func (a *allocation) offerGoods(d *demand, by *supply.Carrier, whole bool) bool {
	share := a.servedNow(d)
	a.giveUp(d)
	if ar := a.arrange(d, by, supply.AnyHub, share); ar.round != nil && (!whole || ar.meets(d, share)) {
		a.fix(d, ar)
		return true
	}
	a.setVisitor(d, nil)
	for _, c := range d.claims {
		c.served = a.stock.Draw(c.pool, share(c))
	}
	return false
}

// nodesAround returns some of the nodes, by their distance from a place.
func (a *allocation) nodesAround(place supply.Place, wanted func(*demand) bool) []*demand {
	types := a.Types
	if place.IsAboard() {
		types = []problem.VehicleType{*a.TypeOf(place.Vehicle)}
	}
	nodes := supply.Filter(a.demands, func(d *demand) bool { return !d.IsUnderWay() && wanted(d) })
	minutes := make([]float64, len(a.Sites))
	for _, d := range nodes {
		minutes[d.Site] = math.Inf(1)
		for i := range types {
			minutes[d.Site] = min(minutes[d.Site], types[i].Times.At(place.Site, d.Site))
		}
	}
	slices.SortFunc(nodes, func(x, y *demand) int { return cmp.Or(cmp.Compare(minutes[x.Site], minutes[y.Site]), x.Site-y.Site) })
	return nodes
}

func (a *allocation) isOnRound(d *demand) bool {
	return d.visitor != nil && slices.Contains(a.rounds[d.visitor.Index], d)
}

// comesAboard reports whether the vehicle that has a flow's goods aboard takes them to its node.
func comesAboard(f problem.Flow) bool { return len(f.Legs) == 1 && f.Origin == problem.FromAboard }

// placeOnRound reports whether a carrier has room for a visit. If that uses its goods aboard, it returns the round with the node.
func (a *allocation) placeOnRound(by *supply.Carrier, d *demand, flows []problem.Flow) (round []*demand, fits bool) {
	flowsAt := func(node *demand) []problem.Flow {
		if node == d {
			return flows
		}
		return node.fixed
	}
	if !slices.ContainsFunc(flows, comesAboard) {
		return nil, a.hasRoom(by, []*demand{d}, flowsAt)
	}
	if a.waitsFor(flows, by.Index, map[int]bool{}) {
		return nil, false
	}
	for _, at := range []int{len(a.rounds[by.Index]), 0} {
		round = slices.Insert(slices.Clone(a.rounds[by.Index]), at, d)
		if a.hasRoom(by, round, flowsAt) {
			return round, true
		}
	}
	return nil, false
}

// hasRoom reports whether the deliveries, and then the pickups, of each node fit beside the goods aboard for later ones.
func (a *allocation) hasRoom(by *supply.Carrier, nodes []*demand, flowsAt func(*demand) []problem.Flow) bool {
	forLater := a.EmptyHold(by.Kind)
	for _, d := range slices.Backward(nodes) {
		arriving, leaving := forLater, forLater
		for _, f := range flowsAt(d) {
			if a.Cargo[f.Cargo].Pickup {
				leaving.Stow(f.Cargo, f.Quantity)
			} else {
				arriving.Stow(f.Cargo, f.Quantity)
			}
			if comesAboard(f) {
				forLater.Stow(f.Cargo, f.Quantity)
			}
		}
		if !arriving.Fits() || !leaving.Fits() {
			return false
		}
	}
	return true
}

// waitsFor reports whether some deliveries can be at their last port only after a fleet has made its round.
// It brings nothing but its goods aboard to a port until then.
func (a *allocation) waitsFor(flows []problem.Flow, fleet int, seen map[int]bool) bool {
	for _, f := range flows {
		for i, leg := range f.Legs[:len(f.Legs)-1] {
			if a.Cargo[f.Cargo].Pickup || i == 0 && f.Origin == problem.FromAboard || seen[leg.Fleet] {
				continue
			}
			seen[leg.Fleet] = true
			if leg.Fleet == fleet || slices.ContainsFunc(a.rounds[leg.Fleet], func(d *demand) bool { return a.waitsFor(d.fixed, fleet, seen) }) {
				return true
			}
		}
	}
	return false
}
