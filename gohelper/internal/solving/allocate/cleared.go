package allocate

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// clearedStores returns the stores that stand for goods under way, with some of them left. Those aboard come first.
func (a *allocation) clearedStores() []int {
	var aboard, others []int
	for store, site := range a.p.Sites {
		for cargo := 0; site.Cleared && cargo < len(a.p.Cargo); cargo++ {
			if !a.stillHolds(a.p, store, cargo) {
				continue
			}
			if site.Aboard {
				aboard = append(aboard, store)
			} else {
				others = append(others, store)
			}
			break
		}
	}
	return append(aboard, others...)
}

// useCleared serves as much as it can from goods under way instead of warehouses. Nobody gets more or less by it.
func (o *oneWay) useCleared() {
	if o.trips == nil || len(o.clearedStores()) == 0 {
		return
	}
	o.clearToSplitNodes()
	o.clearOnTours()
	if o.clearToSingleVisits() {
		o.clearToSplitNodes()
	}
	o.dropDust()
}

// clearToSplitNodes promises the stock anew, with the most from cleared stores, and fixes the flows from those.
func (a *allocation) clearToSplitNodes() {
	s, stores := a.stock, a.clearedStores()
	owed := make([]float64, len(s.byPool))
	for t, quantity := range s.drawn {
		owed[s.taps[t].pool] += quantity
	}
	nodes := make([][]int, len(stores))
	for i, store := range stores {
		nodes[i] = a.nodesAround(store, func(node int) bool { return !a.p.Sites[node].Simultaneous })
	}
	// eachNearest offers each cleared bin to the claims that tap it, nearest first, while something is left of it.
	eachNearest := func(left []float64, offer func(c *claim, store, tap int)) {
		for i, store := range stores {
			for cargo := range a.p.Cargo {
				if !a.stillHolds(a.p, store, cargo) {
					continue
				}
				bin := s.bin(store, cargo)
				for _, node := range nodes[i] {
					if left[bin] <= negligible {
						break
					}
					if c := a.claimOf(node, cargo); c != nil && c.served-c.routed > negligible {
						if at := slices.IndexFunc(s.byBin[bin], func(t int) bool { return s.taps[t].pool == c.pool }); at >= 0 {
							offer(c, store, s.byBin[bin][at])
						}
					}
				}
			}
		}
	}

	s.refill()
	promised := map[*claim]float64{}
	eachNearest(s.spare, func(c *claim, _, t int) {
		quantity := min(c.served-c.routed-promised[c], s.spare[s.taps[t].bin])
		s.promise(t, quantity)
		promised[c], owed[c.pool] = promised[c]+quantity, owed[c.pool]-quantity
	})
	a.drawClearedFirst(owed)

	approaches := map[*claim]approach{}
	eachNearest(s.held, func(c *claim, store, t int) {
		quantity := min(c.served-c.routed, s.drawn[t])
		if quantity <= negligible {
			return
		}
		ch := a.chainsOf(c.cargo)
		if _, known := approaches[c]; !known {
			approaches[c] = ch.approachTo(c.node, anyCrew)
		}
		index, _ := slices.BinarySearch(ch.origins, store)
		s.promise(t, -quantity)
		c.served -= quantity
		a.addFixed(problem.Flow{Node: c.node, Cargo: c.cargo, Quantity: quantity, Legs: ch.legs(approaches[c].from(index, anyHub))})
	})
}

// drawClearedFirst draws what each pool is owed. Drawing never makes a bin give less, so the cleared ones keep their lead.
func (a *allocation) drawClearedFirst(owed []float64) {
	s := a.stock
	hidden := make([]float64, len(s.spare))
	for key, bin := range s.binOf {
		if !a.p.Sites[key[0]].Cleared {
			hidden[bin], s.spare[bin] = s.spare[bin], 0
		}
	}
	for pool := range owed {
		owed[pool] -= s.draw(pool, owed[pool])
	}
	for bin := range hidden {
		s.spare[bin] += hidden[bin]
	}
	for pool := range owed {
		s.draw(pool, owed[pool])
	}
}

// isLeftOver reports whether a store is cleared, and nobody gets some of its stock.
func (a *allocation) isLeftOver(store, cargo int) bool {
	return a.p.Sites[store].Cleared && isStore(a.p, store, cargo) && a.stock.spare[a.stock.bin(store, cargo)] > negligible
}

// clearOnTours books what only tours can fetch from cleared stores, for claims that would get it from warehouses.
func (o *oneWay) clearOnTours() {
	for i := range o.claims {
		c := &o.claims[i]
		rides, served := o.rides[c], c.served
		leftOver := slices.DeleteFunc(slices.Clone(rides), func(r *ride) bool { return !o.isLeftOver(r.storeSide, c.cargo) })
		if len(leftOver) == 0 || served-c.routed <= negligible {
			continue
		}
		o.stock.release(c.pool, served-c.routed)
		c.served, o.rides[c] = c.routed, leftOver
		o.raiseTo(c, served)
		o.stock.draw(c.pool, served-c.served)
		c.served, o.rides[c] = served, rides
	}
}

// clearToSingleVisits arranges visits anew where that uses more of what is left over, and reports whether any did.
func (a *allocation) clearToSingleVisits() (changed bool) {
	a.clearing = true
	cleared := a.clearedStores()
	for _, node := range slices.Concat(a.ranks...) {
		if a.p.Sites[node].Aboard || !a.p.Sites[node].Simultaneous || !slices.ContainsFunc(a.fixed[node], func(f problem.Flow) bool {
			return !a.p.Sites[storeOf(a.p, f)].Cleared && slices.ContainsFunc(cleared, func(store int) bool { return a.isLeftOver(store, f.Cargo) })
		}) {
			continue
		}
		served := a.servedNow(node)
		best := a.giveUp(node)
		for _, crew := range a.crewsToTry(node) {
			if ar := a.arrange(node, crew, anyHub, served); a.meets(node, ar, served) && a.clearedBy(ar) > a.clearedBy(best)+negligible {
				best, changed = ar, true
			}
		}
		a.fix(node, best)
	}
	return changed
}

func (a *allocation) clearedBy(ar arrangement) (units float64) {
	for _, f := range ar.flows {
		if a.p.Sites[storeOf(a.p, f)].Cleared {
			units += f.Quantity
		}
	}
	return units
}
