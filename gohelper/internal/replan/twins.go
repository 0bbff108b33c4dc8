package replan

import "reliefroute/gohelper/internal/model/problem"

// addTwin adds a site of another kind in the place of a real one.
func (r *rest) addTwin(of int, kind problem.SiteKind, aside bool) (int, *problem.Site) {
	site := r.Sites[of]
	r.Sites = append(r.Sites, problem.Site{
		ID: site.ID, Kind: kind, Quantity: make([]float64, len(r.Cargo)),
		StopTime: site.StopTime, Hours: site.Hours, Opens: site.Opens, Overnight: site.Overnight, Refuel: site.Refuel,
	})
	r.realSite, r.aside = append(r.realSite, of), append(r.aside, aside)
	return len(r.Sites) - 1, &r.Sites[len(r.Sites)-1]
}

// addLots returns the holds, by vehicle.
func (s *Situation) addLots(r *rest) map[int][]int {
	type pile struct {
		site, vehicle int
		aside         bool
		from          float64
		kind          problem.SiteKind
	}
	piles, holds, top := map[pile]int{}, map[int][]int{}, 0.0
	for _, site := range r.Sites {
		top = max(top, site.Priority)
	}
	add := func(l lot, kind problem.SiteKind, cargo int, quantity float64) int {
		if quantity <= 0 {
			return none
		}
		key := pile{l.site, l.vehicle, l.aside, l.from, kind}
		if _, found := piles[key]; !found {
			index, site := r.addTwin(l.site, kind, l.aside)
			if site.Priority = top + 1; l.vehicle != none {
				*site = problem.Site{ID: site.ID, Kind: kind, Quantity: site.Quantity, Priority: top + 2, Aboard: true}
				holds[l.vehicle] = append(holds[l.vehicle], index)
			} else if l.from > s.At {
				site.Opens = max(site.Opens, l.from)
			}
			piles[key], site.Cleared = index, kind == problem.Warehouse
		}
		r.Sites[piles[key]].Quantity[cargo] += quantity
		return piles[key]
	}
	for _, l := range r.lots {
		if r.goods = append(r.goods, none); !r.Cargo[l.cargo].Pickup {
			r.goods[len(r.goods)-1] = add(l, problem.Warehouse, l.cargo, dusted(l.quantity-l.surplus))
		}
	}
	for _, l := range r.lots {
		cargo, quantity := r.asPickup(l)
		r.pickups = append(r.pickups, add(l, problem.Node, cargo, quantity))
	}
	return holds
}

// asPickup returns the part of a lot that is bound for a relief centre, or back for a warehouse.
func (r *rest) asPickup(l lot) (cargo int, quantity float64) {
	if r.Cargo[l.cargo].Pickup {
		return l.cargo, l.quantity
	}
	return r.surplusCargo[l.cargo], l.surplus
}

// addWaysBack lets every warehouse take all surplus. It has ports of its own, since in one stop it would seem to flow
// beside the goods of its kind, and not after them.
func (s *Situation) addWaysBack(r *rest) {
	surplus := make([]float64, len(r.Cargo))
	for _, l := range r.lots {
		if l.surplus > 0 {
			surplus[r.surplusCargo[l.cargo]] += l.surplus
		}
	}
	for i, site := range s.Today.Sites {
		switch {
		case len(r.Cargo) == len(s.Today.Cargo):
		case site.Kind == problem.Warehouse:
			_, twin := r.addTwin(i, problem.ReliefCentre, false)
			copy(twin.Quantity, surplus)
		case site.Kind == problem.Port:
			_, twin := r.addTwin(i, problem.Port, false)
			for c := len(s.Today.Cargo); c < len(r.Cargo); c++ {
				twin.Quantity[c] = site.Quantity[r.realCargo[c]]
			}
		}
	}
}
