package shortage

import (
	"fmt"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// TimeExplainer words what a plan leaves undone because time runs out.
type TimeExplainer struct {
	p     *problem.Problem
	plan  plan.Plan
	names Names
}

// NewTimeExplainer takes an allocated problem, and a solver's plan for it. The map may be nil.
func NewTimeExplainer(allocated *problem.Problem, pl plan.Plan, m Map) *TimeExplainer {
	e := &TimeExplainer{p: allocated, plan: pl, names: blankMap{}}
	if names, has := m.(Names); has {
		e.names = names
	}
	return e
}

const moreTime = "Provide more or faster vehicles, or more time."

// Unserved returns a quantity that a node was allocated, and does not get.
func (e *TimeExplainer) Unserved(site, cargo int, quantity float64) plan.Unserved {
	cause := "No plan was found that serves more here before a site or a way closes, or the vehicles must stop."
	return verdict{plan.Time, cause, moreTime}.of(site, cargo, quantity)
}

// Stuck returns cargo under way that the plan brings to no end.
func (e *TimeExplainer) Stuck(left plan.Leftover) plan.Unserved {
	cause := fmt.Sprintf("No plan was found that takes the %s on from %s before a site or a way closes, or the vehicles must stop.",
		e.names.Cargo(e.p.Cargo[left.Cargo].ID), e.names.Site(e.p.Sites[left.Site].ID))
	return verdict{plan.Time, cause, moreTime}.of(left.Site, left.Cargo, left.Quantity)
}
