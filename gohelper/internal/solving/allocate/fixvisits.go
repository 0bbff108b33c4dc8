package allocate

import (
	"cmp"
	"slices"
)

// fixVisits gives each simultaneous node that crews serve its flows. What a visit has no time for goes to others.
func (a *allocation) fixVisits() {
	unsettled := false // some stock has been given up
	for rank, nodes := range a.ranks {
		if unsettled {
			fill(a.p, a.claimsOf(nodes), a)
		}
		singles := slices.DeleteFunc(slices.Clone(nodes), func(node int) bool {
			return !a.p.Sites[node].Simultaneous || a.p.Sites[node].Aboard || a.visitor[node] == anyCrew
		})
		cut := a.fixShares(singles)
		if len(cut) > 0 && !unsettled {
			// Another crew may need stock that lower priorities have been promised.
			unsettled = true
			for _, c := range a.claimsOf(slices.Concat(a.ranks[rank+1:]...)) {
				a.stock.release(c.pool, c.served-c.routed)
				c.served = c.routed
			}
		}
		for _, s := range cut {
			a.rearrange(s.node, s.goal)
		}
		if len(cut) > 0 {
			fill(a.p, a.claimsOf(nodes), a)
		}
		a.topUpVisits(singles)
	}
}

// shortVisit is a node that has not got its share.
type shortVisit struct {
	node int
	goal goal
}

// fixShares gives nodes as much of their shares as their visitors can manage, and returns those that get less.
func (a *allocation) fixShares(nodes []int) (cut []shortVisit) {
	for _, node := range nodes {
		if a.fixed[node] != nil {
			continue
		}
		share := a.servedNow(node)
		a.giveUp(node)
		ar := a.arrange(node, a.visitor[node], anyHub, share)
		if a.fix(node, ar); !a.meets(node, ar, share) {
			cut = append(cut, shortVisit{node, share})
		}
	}
	return cut
}

// topUpVisits lets nodes that go short have spare stock.
func (a *allocation) topUpVisits(nodes []int) {
	for _, node := range nodes {
		if slices.ContainsFunc(a.byNode[node], func(c *claim) bool {
			return c.served < a.wholeNeed(c)-negligible && a.stock.hasSpare(a.poolOf(node, c.cargo, anyCrew))
		}) {
			a.rearrange(node, a.wholeNeed)
		}
	}
}

// rearrange gives a node the crew and the landing that serve it best.
func (a *allocation) rearrange(node int, goal goal) {
	best := a.giveUp(node)
	defer func() { a.fix(node, best) }()
	for _, crew := range a.crewsToTry(node) {
		for _, landing := range a.landings(node, crew) {
			if ar := a.arrange(node, crew, landing, goal); ar.flows != nil && (best.flows == nil || ar.merit.compare(best.merit) > 0) {
				best = ar
			}
			if a.meets(node, best, goal) {
				return
			}
		}
	}
}

// worthTrying bounds the landings, and the vehicles with goods aboard, that are tried for one visit.
const worthTrying = 4

// crewsToTry returns the leaders at a node, and the nearest crews that have goods to spare for it.
func (a *allocation) crewsToTry(node int) []int {
	crews := slices.Clone(a.links.crewsAt(node))
	slices.SortStableFunc(crews, a.byArrival(node))
	loaded := a.loadedCrews(node)
	return append(loaded[:min(len(loaded), worthTrying)], crews...)
}

func (a *allocation) byArrival(node int) func(crew, other int) int {
	return func(crew, other int) int {
		return cmp.Compare(a.links.crews[crew].arrival(node), a.links.crews[other].arrival(node))
	}
}

// landings returns anyHub and then, if hours can make it matter, the nearest hubs with room behind them for a node's pickups.
func (a *allocation) landings(node, crew int) []int {
	kind := a.links.crews[crew].kind
	var hubs []int
	for _, c := range a.byNode[node] {
		if !a.p.Cargo[c.cargo].Pickup {
			continue
		}
		for _, f := range a.links.timed.feedsOf(c.cargo) {
			matters := kind.Hours != nil || a.p.Sites[f.hub].Hours != nil || a.p.Sites[node].Aboard
			if matters && !slices.Contains(hubs, f.hub) && a.links.anyDrives([]int{crew}, c.cargo, f.hub, node) &&
				a.stock.hasSpare(a.stock.pool(c.cargo, f.stores)) {
				hubs = append(hubs, f.hub)
			}
		}
	}
	slices.SortStableFunc(hubs, func(x, y int) int { return cmp.Compare(kind.Times.At(node, x), kind.Times.At(node, y)) })
	return append([]int{anyHub}, hubs[:min(len(hubs), worthTrying)]...)
}
