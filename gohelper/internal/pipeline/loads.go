package pipeline

import (
	"fmt"

	"reliefroute/gohelper/internal/finding"
	"reliefroute/gohelper/internal/problem"
	"reliefroute/gohelper/internal/scenario/limits"
)

// limitLoads refuses a plan that would exhaust the machine. The cause is nearly always a wrong unit,
// such as needs in litres beside the weight of a pallet.
func (op *operation) limitLoads() {
	p, fleets := op.allocated, op.allocated.Fleets()
	var largest problem.Flow
	var total, most float64
	for _, f := range p.Flows {
		loads := 0.0
		for _, leg := range f.Legs {
			kind := &p.Types[fleets[leg.Fleet].Type]
			loads += f.Quantity / p.Fit(f.Cargo, kind.MaxWeight, kind.MaxVolume)
		}
		if total += loads; loads > most {
			largest, most = f, loads
		}
	}
	if total <= limits.Loads {
		return
	}
	node := op.scenario.Sites[largest.Node]
	op.report(finding.Finding{
		Severity: finding.Fault, File: node.File, Feature: node.ID, Field: p.Cargo[largest.Cargo].ID,
		Message: fmt.Sprintf("the operation takes %.0f vehicle loads, %.0f of them for this demand, and the limit is %d; "+
			"check that quantities, the cargo's weight and volume, and the vehicles' limits are in matching units", total, most, limits.Loads),
	})
}
