package state

import (
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// waitingWeight is what the search counts as lateness for each minute that pickups wait where they were set down.
// People in a broken boat then go first, unless that makes others much later. It is no part of the plan's lateness.
const waitingWeight = 0.01

// charge gives the rest the deadlines of the whole operation, whose units the past has partly served.
func (r *Rest) charge() {
	whole := *r.state.p
	whole.Sites = slices.Clone(r.Problem.Sites)
	for i := range whole.Sites {
		site := &whole.Sites[i]
		site.Quantity = slices.Clone(r.state.p.Sites[i].Quantity)
		for c := 0; site.Kind == problem.Node && c < len(site.Quantity); c++ {
			site.Quantity[c] = r.had[i][c] + r.Problem.Sites[i].Quantity[c]
		}
	}
	charges := whole.Charges()
	r.Problem.GivenCharges = append(r.chargesAside(charges), charges...)
	r.Problem.GivenRideWeights = whole.RideWeights()
	r.Start.Lateness = plan.Lateness(r.Problem, *r.Start)
}

// chargesAside makes the deadlines of their nodes count for the pickups that wait where they were set down.
// Each unit that is fetched there bears its share of them, and of the wait itself.
func (r *Rest) chargesAside(charges []problem.Charge) []problem.Charge {
	waiting := slices.DeleteFunc(plan.SetDown(r.Problem, r.state.pastRoutes()), func(g plan.Group) bool { return !g.Waits })
	atSite := map[[2]int]float64{}
	for _, g := range waiting {
		atSite[[2]int{g.Site, g.Cargo}] += g.Quantity
	}
	aside := []problem.Charge{}
	for _, g := range waiting {
		all := atSite[[2]int{g.Site, g.Cargo}]
		share := g.Quantity / all
		aside = append(aside, problem.Charge{Site: g.Site, Cargo: g.Cargo, Due: r.state.now, Weight: waitingWeight * share / all, Aside: true})
		for _, c := range charges {
			if c.Site == g.Origin && c.Cargo == g.Cargo {
				c.Site, c.Aside = g.Site, true
				c.Weight *= share
				aside = append(aside, c)
			}
		}
	}
	return aside
}
