package report

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/routemap"
)

// shortage is the unserved demand that shares a cause and a remedy.
type shortage struct {
	Cause, Remedy string
	Needs         []need
	reason        plan.Reason
}

type need struct {
	Node     *briefing.Site
	Unserved float64
	Demand   briefing.Lot
}

// Listed folds a long list of needs away, with the largest left in sight.
func (s *shortage) Listed() folded[need] {
	const shown = 40
	if len(s.Needs) > shown {
		slices.SortStableFunc(s.Needs, func(a, b need) int { return cmp.Compare(b.Unserved, a.Unserved) })
	}
	return fold(s.Needs, shown)
}

// shortages are those of one reason.
type shortages struct {
	folded[*shortage]
	Rest briefing.Goods // of the tail
}

// Shortages groups all that is unserved, but for the rations, which have a section of their own.
// Where many causes have one reason, the first few stand for the rest.
func (p *page) Shortages() (byReason []shortages) {
	const shown = 8
	all := p.byCause()
	for len(all) > 0 {
		var alike, others []*shortage
		for _, s := range all {
			if s.reason == all[0].reason {
				alike = append(alike, s)
			} else {
				others = append(others, s)
			}
		}
		group := shortages{folded: fold(alike, shown)}
		for _, s := range group.Tail {
			for _, n := range s.Needs {
				group.Rest = group.Rest.Plus(briefing.Goods{{Cargo: n.Demand.Cargo, Quantity: n.Unserved}})
			}
		}
		byReason, all = append(byReason, group), others
	}
	return byReason
}

func (p *page) byCause() (list []*shortage) {
	byText := map[[2]string]*shortage{}
	for _, u := range p.Unserved {
		node, cargo := p.Briefing.Sites[u.Site], p.Briefing.Cargo[u.Cargo]
		if p.Briefing.IsRationing(cargo.ID, u.Reason) {
			continue
		}
		text := [2]string{u.Cause, u.Remedy}
		if byText[text] == nil {
			byText[text] = &shortage{Cause: u.Cause, Remedy: u.Remedy, reason: u.Reason}
			list = append(list, byText[text])
		}
		byText[text].Needs = append(byText[text].Needs, need{node, u.Quantity, briefing.Lot{Cargo: cargo, Quantity: node.Quantity[u.Cargo]}})
	}
	return list
}

// Overview marks the nodes that go short, but leaves the rations to their own map.
func (p *page) Overview() *routemap.Map {
	unserved := slices.DeleteFunc(slices.Clone(p.Unserved), func(u plan.Unserved) bool {
		return p.Briefing.IsRationing(p.Briefing.Cargo[u.Cargo].ID, u.Reason)
	})
	isShown := func(leg *briefing.Leg) bool {
		return !p.Listing.IsPartial || p.clock.Day(leg.Arrive) == p.Listing.First
	}
	return p.Maps.Overview(p.Briefing.Lacking(unserved), len(p.Nodes()), isShown)
}
