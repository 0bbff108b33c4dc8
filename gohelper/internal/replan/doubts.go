package replan

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/words"
)

// checkPast finds what today's scenario makes impossible in the past, such as a node that has become a warehouse.
func (s *Situation) checkPast() {
	standstill := plan.Plan{Past: s.past()}
	for _, c := range s.crews {
		if c.hasLeft() {
			c.past.Stops, c.past.Ending = slices.Clone(c.past.Stops), plan.CutOff
			end := s.pause(c.site, c.last().Depart, plan.Lost)
			for cargo, quantity := range c.aboard {
				end.Load[cargo] = 0 - quantity
			}
			c.past.Stops, c.past.Duration = append(c.past.Stops, end), end.Depart
			standstill.Routes = append(standstill.Routes, c.past)
		}
	}
	for _, fault := range plan.Verify(plan.WithPast(s.Today, standstill), standstill) {
		if slices.Contains([]int{1, 4, 5, 6, 10}, fault.Rule) {
			s.log.File(s.PlanFile).Faultf("what has been done by now breaks %s. Each site and cargo must keep the part that it had; "+
				"if the plan was edited, mend it until verify approves it", fault)
		}
	}
	s.checkKinship()
	s.warnOfShrinkage(plan.Moved(s.Today, standstill.Routes, s.At))
}

// checkKinship tells a plan of another scenario with the same ids: it has another name, and hardly a leg fits.
func (s *Situation) checkKinship() {
	legs, fitting := 0, 0
	for v := range s.earlier {
		route := &s.earlier[v]
		for i, stop := range route.Stops {
			if from := s.before(route, i); from.Site != stop.Site {
				minutes := s.Today.TypeOf(v).Times.At(from.Site, stop.Site)
				if legs++; math.Abs(stop.Arrive-from.Depart-minutes) < 0.01 {
					fitting++
				}
			}
		}
	}
	if s.Earlier.Scenario != s.Name && 10*fitting < legs {
		s.log.File(s.PlanFile).Faultf("this seems to be a plan of another scenario: it was made for %q, not %q, and only %d of its %d legs "+
			"take as long as they do here. If it is the same operation, give the scenario its earlier name", s.Earlier.Scenario, s.Name, fitting, legs)
	}
}

// warnOfShrinkage is for those who have entered what is left, rather than totals.
func (s *Situation) warnOfShrinkage(moved [][]float64) {
	for i, site := range s.Today.Sites {
		for c, cargo := range s.Today.Cargo {
			if used := plan.Used(site.Kind, cargo, moved[i][c]); used > site.Quantity[c]+negligible {
				what := map[problem.SiteKind]string{problem.Node: "need", problem.Warehouse: "stock", problem.ReliefCentre: "capacity"}[site.Kind]
				file := ""
				if i < len(s.SiteFiles) {
					file = s.SiteFiles[i]
				}
				s.log.File(file).Feature(site.ID).Field(cargo.ID).Warnf("the %s is given as %s, but %s has been moved here already, so no more will be. "+
					"It must be the total since the start, not what is left", what, words.Number(site.Quantity[c]), words.Number(used))
			}
		}
	}
}
