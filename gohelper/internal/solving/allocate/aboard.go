package allocate

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// A vehicle under way first puts down its pickups. Then it delivers its goods to split nodes and ports, and then
// on a round of simultaneous nodes, where it may add cargo from elsewhere. Only after that is it empty for other work.

const noGoods = -1

// goodsOf returns the site that stands for the goods aboard a crew, or noGoods.
func (l *links) goodsOf(crew int) int {
	if holds := l.crews[crew].outset.Holds; len(holds) > 0 && l.p.Sites[holds[0]].Kind == problem.Warehouse {
		return holds[0]
	}
	return noGoods
}

// holderOf returns the fleet that has a site's cargo aboard, or -1.
func holderOf(fleets []problem.Fleet, site int) int {
	return slices.IndexFunc(fleets, func(f problem.Fleet) bool { return f.Outset != nil && slices.Contains(f.Outset.Holds, site) })
}

// putDownPickupsAboard gives them their room and their flows before anything else is shared.
func (a *allocation) putDownPickupsAboard() {
	for _, nodes := range a.ranks {
		nodes = slices.DeleteFunc(slices.Clone(nodes), func(node int) bool { return !a.p.Sites[node].Aboard })
		// Sharing first keeps a near relief centre for the vehicle that has no other.
		fill(a.p, a.claimsOf(nodes), a)
		for _, node := range nodes {
			a.rearrange(node, a.servedNow(node))
		}
		a.topUpVisits(nodes)
	}
}

// tiedUp returns the fleets that could put down more of their pickups if they did not have to get back to their areas.
func (a *allocation) tiedUp(at attempt) []int {
	var fleets []int
	before, freed := a.leftAboard(), slices.Clone(at.fleets)
	for _, c := range a.links.crews {
		if before[c.fleet] > 0 && c.area != nil {
			fleets, freed[c.fleet].area = append(fleets, c.fleet), nil
		}
	}
	if fleets == nil {
		return nil
	}
	other := newAllocation(a.setting, newLinks(a.setting, freed))
	other.putDownPickupsAboard()
	after := other.leftAboard()
	return slices.DeleteFunc(fleets, func(fleet int) bool { return after[fleet] > before[fleet]-least })
}

// leftAboard returns, by fleet, the pickups that it cannot put down.
func (a *allocation) leftAboard() map[int]float64 {
	left := map[int]float64{}
	for _, c := range a.links.crews {
		for _, site := range c.outset.Holds {
			left[c.fleet] += a.shortfall(site)
		}
	}
	return left
}

// shareWithGoodsAboard shares the stock as if nodes could be split, and fixes the simultaneous nodes that get goods aboard.
func (a *allocation) shareWithGoodsAboard() {
	meant := a.meantFor()
	for _, m := range meant {
		a.visitor[m.node] = m.crew // for the room aboard, but not yet for the stock
	}
	a.share()
	for _, m := range meant {
		a.visitor[m.node] = anyCrew
		a.offerGoods(m.node, m.crew, false)
	}
	for crew := range a.links.crews {
		a.fillRound(crew)
	}
}

// meantFor returns the calls that vehicles with goods aboard were to make at simultaneous nodes, in order.
func (a *allocation) meantFor() []change {
	var meant []change
	seen := map[int]bool{}
	for _, r := range a.past.Plan.Routes {
		holds := a.p.OutsetOf(r.Vehicle).Holds
		if len(holds) == 0 || a.p.Sites[holds[0]].Kind != problem.Warehouse {
			continue
		}
		crew := a.links.crewsAt(holds[0])[0]
		for _, s := range r.Stops {
			if !seen[s.Site] && s.Works() && a.mayJoinRound(s.Site, crew) {
				seen[s.Site], meant = true, append(meant, change{s.Site, crew})
			}
		}
	}
	return meant
}

// mayJoinRound reports whether a site is a simultaneous node that needs some of what a crew still has aboard.
func (a *allocation) mayJoinRound(node, crew int) bool {
	goods := a.links.goodsOf(crew)
	if goods == noGoods {
		return false
	}
	return a.p.Sites[node].Simultaneous && a.links.crews[crew].covers[node] && slices.ContainsFunc(a.byNode[node], func(c *claim) bool {
		return a.stillHolds(a.p, goods, c.cargo) && a.links.anyDrives(nil, c.cargo, goods, node)
	})
}

// fillRound offers what a crew still has aboard to the nearest simultaneous nodes, until a few in a row cannot take it.
func (a *allocation) fillRound(crew int) {
	goods := a.links.goodsOf(crew)
	if goods == noGoods {
		return
	}
	refused := 0
	for _, node := range a.nodesAround(goods, func(node int) bool { return a.p.Sites[node].Simultaneous && a.fixed[node] == nil }) {
		if refused < worthTrying && a.mayJoinRound(node, crew) && !a.offerGoods(node, crew, true) {
			refused++
		}
	}
}

// offerGoods fixes a node's visit with a crew, if that uses its goods aboard and, where it must, brings the node's whole share.
func (a *allocation) offerGoods(node, crew int, whole bool) bool {
	if !a.mayJoinRound(node, crew) {
		return false
	}
	share := a.servedNow(node)
	a.giveUp(node)
	if ar := a.arrange(node, crew, anyHub, share); ar.round != nil && (!whole || a.meets(node, ar, share)) {
		a.fix(node, ar)
		return true
	}
	a.setVisitor(node, anyCrew)
	for _, c := range a.byNode[node] {
		c.served = a.stock.draw(c.pool, share(c))
	}
	return false
}

// nodesAround returns some of the nodes that have a claim, by their distance from a store.
func (a *allocation) nodesAround(store int, wanted func(node int) bool) []int {
	types := a.p.Types
	if a.p.Sites[store].Aboard {
		types = types[a.links.crews[a.links.crewsAt(store)[0]].vehicleType:][:1]
	}
	var nodes []int
	minutes := make([]float64, len(a.p.Sites))
	for node, claims := range a.byNode {
		if claims != nil && wanted(node) {
			nodes, minutes[node] = append(nodes, node), types[0].Times.At(store, node)
			for i := range types {
				minutes[node] = min(minutes[node], types[i].Times.At(store, node))
			}
		}
	}
	slices.SortFunc(nodes, func(x, y int) int { return cmp.Or(cmp.Compare(minutes[x], minutes[y]), x-y) })
	return nodes
}

// loadedCrews returns the crews that have spare goods aboard for a node, nearest first.
func (a *allocation) loadedCrews(node int) []int {
	var crews []int
	for crew := range a.links.crews {
		goods := a.links.goodsOf(crew)
		if a.mayJoinRound(node, crew) &&
			slices.ContainsFunc(a.byNode[node], func(c *claim) bool { return a.isLeftOver(goods, c.cargo) }) {
			crews = append(crews, crew)
		}
	}
	slices.SortStableFunc(crews, a.byArrival(node))
	return crews
}

func (a *allocation) isOnRound(node int) bool {
	return slices.Contains(a.rounds[a.visitor[node]], node)
}

// fromAboard reports whether the vehicle that has a flow's goods aboard takes them to its node.
func (a *allocation) fromAboard(f problem.Flow) bool {
	return len(f.Legs) == 1 && !a.p.Cargo[f.Cargo].Pickup && a.p.Sites[f.Legs[0].From].Aboard
}

// placeOnRound reports whether a crew has room for a visit. If that uses its goods aboard, it returns the round with the node.
func (a *allocation) placeOnRound(crew, node int, flows []problem.Flow) (round []int, fits bool) {
	flowsAt := func(other int) []problem.Flow {
		if other == node {
			return flows
		}
		return a.fixed[other]
	}
	if !slices.ContainsFunc(flows, a.fromAboard) {
		return nil, a.hasRoom(crew, []int{node}, flowsAt)
	}
	if a.waitsFor(flows, crew, map[int]bool{}) {
		return nil, false
	}
	for _, at := range []int{len(a.rounds[crew]), 0} {
		if round = slices.Insert(slices.Clone(a.rounds[crew]), at, node); a.hasRoom(crew, round, flowsAt) {
			return round, true
		}
	}
	return nil, false
}

// hasRoom reports whether the deliveries, and then the pickups, of each node fit beside the goods aboard for later ones.
func (a *allocation) hasRoom(crew int, nodes []int, flowsAt func(node int) []problem.Flow) bool {
	left := emptyHold(a.p, a.links.crews[crew].kind)
	for _, node := range slices.Backward(nodes) {
		arriving, leaving := *left, *left
		for _, f := range flowsAt(node) {
			h := &arriving
			if a.p.Cargo[f.Cargo].Pickup {
				h = &leaving
			}
			if h.stow(f.Cargo, f.Quantity); a.fromAboard(f) {
				left.stow(f.Cargo, f.Quantity)
			}
		}
		if arriving.overfull() || leaving.overfull() {
			return false
		}
	}
	return true
}

// waitsFor reports whether some deliveries can be at their last port only after a crew has made its round.
// A crew brings nothing else to a port until then.
func (a *allocation) waitsFor(flows []problem.Flow, crew int, seen map[int]bool) bool {
	for _, f := range flows {
		for _, leg := range f.Legs[:len(f.Legs)-1] {
			if a.p.Cargo[f.Cargo].Pickup || a.p.Sites[leg.From].Aboard || seen[leg.Fleet] {
				continue
			}
			seen[leg.Fleet] = true
			feeder := a.links.crewOf(leg.Fleet)
			if feeder == crew || slices.ContainsFunc(a.rounds[feeder], func(node int) bool { return a.waitsFor(a.fixed[node], crew, seen) }) {
				return true
			}
		}
	}
	return false
}
