package replan

import (
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
)

// allocateRest decides what can still be served. Goods under way that no node gets become surplus, and cargo that a
// vehicle can take nowhere is set down for others. Either changes the problem, which is then allocated again.
func (s *Situation) allocateRest(filled *problem.Problem, m allocate.Map) *rest {
	lots := s.lots()
	for {
		r := s.pose(filled, lots)
		r.allocated, r.unserved = allocate.Continue(r.Problem, r.mapOf(m), allocate.Past{Served: r.had, Plan: *s.startOf(r)})
		if r.markSurplus() {
			continue
		}
		if !s.setDownUnserved(r) {
			s.charge(r)
			return r
		}
		lots = s.lots()
	}
}

// markSurplus reports whether it has found more.
func (r *rest) markSurplus() (found bool) {
	drawn, flows := map[[2]int]float64{}, slices.Clone(r.allocated.Flows)
	for _, tour := range r.allocated.Tours {
		flows = append(flows, tour.Before...)
		for _, call := range tour.Calls {
			for cargo, load := range call.Load {
				drawn[[2]int{call.Site, cargo}] += load
			}
		}
	}
	for _, f := range flows {
		if len(f.Legs) > 0 {
			drawn[[2]int{f.Legs[0].From, f.Cargo}] += f.Quantity
		}
	}
	for i := range r.lots {
		l := &r.lots[i]
		if used := drawn[[2]int{r.goods[i], l.cargo}]; r.goods[i] != none && used < l.quantity-l.surplus-10*negligible {
			l.surplus, found = l.quantity-used, true
		}
	}
	return found
}

// setDownUnserved reports whether any vehicle had such cargo aboard.
func (s *Situation) setDownUnserved(r *rest) bool {
	stuck := map[int][]float64{}
	for i, l := range r.lots {
		if u := r.unservedOf(i); l.vehicle != none && u != nil {
			if stuck[l.vehicle] == nil {
				stuck[l.vehicle] = make([]float64, len(s.Today.Cargo))
			}
			stuck[l.vehicle][l.cargo] = u.Quantity
		}
	}
	for v := range s.crews {
		if stuck[v] != nil {
			s.setDown(&s.crews[v], stuck[v], plan.Left)
		}
	}
	return len(stuck) > 0
}

// unservedOf returns the part of a lot that gets to no relief centre or warehouse, or nil.
func (r *rest) unservedOf(index int) *plan.Unserved {
	cargo, _ := r.asPickup(r.lots[index])
	if i := indexOf(r.unserved, plan.Unserved{Site: r.pickups[index], Cargo: cargo}); i >= 0 {
		return &r.unserved[i]
	}
	return nil
}

// charge gives the rest the deadlines of the whole operation, whose units the past has partly served.
func (s *Situation) charge(r *rest) {
	whole := *s.Today
	whole.Sites = slices.Clone(whole.Sites)
	for i := range whole.Sites {
		if site := &whole.Sites[i]; site.Kind == problem.Node {
			site.Quantity = make([]float64, len(whole.Cargo))
			for c := range site.Quantity {
				site.Quantity[c] = r.had[i][c] + r.allocated.Sites[i].Quantity[c]
			}
		}
	}
	r.allocated.GivenCharges = append([]problem.Charge{}, whole.Charges()...)
}

// restMap answers for the sites and types of the rest.
type restMap struct {
	today allocate.Map
	rest  *rest
}

func (r *rest) mapOf(m allocate.Map) allocate.Map {
	if names, has := m.(allocate.Names); has {
		return struct {
			restMap
			allocate.Names
		}{restMap{m, r}, names}
	} else if m == nil {
		return nil
	}
	return restMap{m, r}
}

func (m restMap) OffNetwork(site int) bool { return m.today.OffNetwork(m.rest.realSite[site]) }

func (m restMap) HazardsAround(site int) []string {
	return m.today.HazardsAround(m.rest.realSite[site])
}

func (m restMap) WeightLimitsAround(site int) []string {
	return m.today.WeightLimitsAround(m.rest.realSite[site])
}

func (m restMap) TimesWithoutHazards() []*problem.Matrix {
	return m.rest.extend(m.today.TimesWithoutHazards())
}

func (m restMap) TimesWithoutWeightLimits() []*problem.Matrix {
	return m.rest.extend(m.today.TimesWithoutWeightLimits())
}
