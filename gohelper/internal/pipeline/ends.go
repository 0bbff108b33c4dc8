package pipeline

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate/shortage"
	"reliefroute/gohelper/internal/solving/bound"
)

// Ceiling is what no plan can exceed of a cargo, where time can run out.
type Ceiling struct {
	Cargo  string  `json:"cargo"`
	AtMost float64 `json:"at_most"`
	Needed float64 `json:"needed"`
}

// foreseeEnds adds to the unserved demand what certainly cannot be done in time, and bounds the rest.
func (op *operation) foreseeEnds() (ceilings []Ceiling) {
	if !op.allocated.Traits().Has(problem.Ends) {
		return nil
	}
	explainer := shortage.NewTimeExplainer(op.allocated, op.namedMap())
	op.unserved = append(op.unserved, explainer.Certain()...)
	slices.SortStableFunc(op.unserved, func(a, b plan.Unserved) int { return cmp.Or(a.Site-b.Site, a.Cargo-b.Cargo) })
	for c, cargo := range op.problem.Cargo {
		if _, needed := op.problem.DemandFor(c); needed > 0 {
			ceilings = append(ceilings, Ceiling{cargo.ID, explainer.Most(c), needed})
		}
	}
	return ceilings
}

// mostServed compares what the operation serves with what any plan could, given the problem that a solver got.
// That may be the rest of the operation, and the plan then has its past.
func (op *operation) mostServed(posed *problem.Problem, pl plan.Plan) (list []planfile.MostServed) {
	if !posed.Traits().Has(problem.Ends) {
		return nil
	}
	inTime, past := bound.NewInTime(posed), plan.Moved(op.problem, pl.Routes, pl.Past.Now())
	for c, cargo := range op.problem.Cargo {
		_, needed := op.problem.DemandFor(c)
		most := planfile.MostServed{Cargo: cargo.ID, Needed: needed, Served: needed}
		for _, u := range op.unserved {
			if u.Cargo == c {
				most.Served -= u.Quantity
			}
		}
		most.AtMost = most.Served
		if most.Served < most.Needed {
			most.AtMost = atNodes(op.problem, past, c) + inTime.Most(c)
		}
		if most.AtMost < most.Served-sameUnits {
			op.warn("", "the plan beats the bound of %g %s, so that bound is wrong and is left out; the plan itself is verified", most.AtMost, cargo.ID)
		} else if most.Needed > 0 {
			list = append(list, most)
		}
	}
	return list
}

const sameUnits = 1e-3

// atNodes adds up what was moved of a cargo there.
func atNodes(p *problem.Problem, moved [][]float64, cargo int) (units float64) {
	for i := range p.Sites {
		if p.Sites[i].Kind == problem.Node {
			units += plan.Used(problem.Node, p.Cargo[cargo], moved[i][cargo])
		}
	}
	return units
}
