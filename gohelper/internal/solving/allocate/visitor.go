package allocate

import "slices"

// chooseVisitors picks the crew for each simultaneous node and shares out the stock.
// The best choice is NP-hard. So stock is first shared as if nodes could be split; each node then takes
// the crew that brings it most without harm to others; and then changes are tried while they help.
func (a *allocation) chooseVisitors() {
	a.shareWithGoodsAboard()
	options := map[int][]int{}
	var nodes []int
	for _, node := range slices.Concat(a.ranks...) {
		if a.p.Sites[node].Simultaneous && a.awaitsVisitor(node) {
			nodes, options[node] = append(nodes, node), a.candidates(node)
			a.settle(node, options[node])
		}
	}
	if len(nodes) > 0 {
		a.share()
		a.improveVisitors(slices.Clone(nodes), options)
	}
	for _, node := range nodes {
		for _, crew := range options[node] {
			if crew != a.visitor[node] && a.shortfall(node) > 0 {
				a.topUp(node, crew)
			}
		}
	}
}

// awaitsVisitor reports whether some crew could serve a node whose flows are not fixed yet.
func (a *allocation) awaitsVisitor(node int) bool {
	return a.fixed[node] == nil && !a.p.Sites[node].Aboard && a.isLinked(node)
}

// topUp gives a node to another crew if that can bring all that it gets now, and more.
func (a *allocation) topUp(node, crew int) {
	claims, stock, visitor := a.byNode[node], a.stock.save(), a.visitor[node]
	before, shortfall := make([]claim, len(claims)), a.shortfall(node)
	for i, c := range claims {
		before[i] = *c
		a.stock.release(c.pool, c.served)
	}
	a.setVisitor(node, crew)
	kind := a.links.crews[crew].kind
	kept := !a.holdOf(node, kind, false).overfull() && !a.holdOf(node, kind, true).overfull()
	for _, c := range claims {
		kept = kept && a.stock.draw(c.pool, c.served) >= c.served-rounding(c.served)
	}
	if kept {
		fill(a.p, slices.Clone(claims), a)
	}
	if a.shortfall(node) > shortfall-least {
		a.stock.restore(stock)
		a.visitor[node] = visitor
		for i, c := range claims {
			*c = before[i]
		}
	}
}

// candidates returns the crews worth trying at a node, nearest first.
func (a *allocation) candidates(node int) []int {
	crews := a.links.crewsAt(node)
	slices.SortStableFunc(crews, a.byArrival(node))
	var kept []int
	for _, crew := range crews {
		if !slices.ContainsFunc(kept, func(other int) bool { return a.matches(node, other, crew) }) {
			kept = append(kept, crew)
		}
	}
	return kept
}

// matches reports whether a crew can do at a node all that another can.
func (a *allocation) matches(node, crew, other int) bool {
	var weight, volume float64
	for _, c := range a.byNode[node] {
		theirs := a.links.storesOfCrew(other, node, c.cargo)
		if len(theirs) > 0 && !slices.Equal(theirs, a.links.storesOfCrew(crew, node, c.cargo)) {
			return false
		}
		weight += c.need * a.p.Cargo[c.cargo].Weight
		volume += c.need * a.p.Cargo[c.cargo].Volume
	}
	ours, theirs := a.links.crews[crew].kind, a.links.crews[other].kind
	return ours.MaxWeight >= min(theirs.MaxWeight, weight) && ours.MaxVolume >= min(theirs.MaxVolume, volume)
}

// settle gives a node the crew that serves it best from its own share and the spare stock.
func (a *allocation) settle(node int, crews []int) {
	for _, c := range a.byNode[node] {
		a.stock.release(c.pool, c.served)
	}
	visit := func(crew int) merit {
		a.setVisitor(node, crew)
		for _, c := range a.byNode[node] {
			c.served = 0
		}
		fill(a.p, slices.Clone(a.byNode[node]), a)
		return a.meritOf([]int{node})
	}
	best := crews[0]
	if len(crews) > 1 {
		before, bestMerit := a.stock.save(), merit{}
		for _, crew := range crews {
			if m := visit(crew); m.compare(bestMerit) > 0 {
				best, bestMerit = crew, m
			}
			a.stock.restore(before)
		}
	}
	visit(best)
}
