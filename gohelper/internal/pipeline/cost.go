package pipeline

import (
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output"
)

// addLengths gives the types that pay by the kilometre their distances, and finds fault with any that is unknown.
func (op *operation) addLengths() {
	for i, metres := range op.travel.Lengths() {
		op.problem.Types[i].Metres = metres
		for from := 0; metres != nil && from < len(op.problem.Sites); from++ {
			if to := slices.IndexFunc(metres.Row(from), math.IsNaN); to >= 0 {
				op.refuseUnknownLength(&op.scenario.VehicleTypes[i], from, to)
				break
			}
		}
	}
}

func (op *operation) refuseUnknownLength(kind *scenario.VehicleType, from, to int) {
	var file string
	for _, n := range kind.Networks {
		network := &op.scenario.Networks[n]
		if slices.ContainsFunc(network.Pairs, func(p scenario.Pair) bool { return math.IsNaN(p.Metres) }) {
			file = network.File
		}
	}
	op.report(finding.Finding{Severity: finding.Fault, File: file, Message: fmt.Sprintf(
		`vehicle type %q has "cost_per_km", but the matrix gives no distance from %q to %q. `+
			`Give every row a distance in a column "km" or "metres", or use "cost_per_hour" instead`,
		kind.ID, op.scenario.Sites[from].ID, op.scenario.Sites[to].ID)})
}

// refuseCost is for a method that knows only durations.
func refuseCost(method string, objective plan.Objective) error {
	if objective != plan.Cost {
		return nil
	}
	return InputError(method + " lacks --objective cost. The solver search has it: use solve with --solver search, or choose another objective")
}

// wrongCost compares the cost of a plan that breaks no other rule, if it has one, with what its routes make of it.
func (op *operation) wrongCost(d *planfile.Document, pl plan.Plan) []plan.Fault {
	if d.Cost == nil {
		return nil
	}
	actual := &planfile.Document{}
	output.AddCost(actual, op.scenario, op.problem, op.travel, pl)
	switch {
	case actual.Cost == nil:
		return []plan.Fault{{Rule: 25, Message: `the plan has a "cost", but no vehicle type has a rate; delete it, and "costs"`}}
	case !isSameCost(*d.Cost, *actual.Cost):
		return []plan.Fault{{Rule: 25, Message: fmt.Sprintf("the cost is given as %.2f, but the routes and rates make it %.2f; "+
			"`reliefroute report` writes the plan with that cost", *d.Cost, *actual.Cost)}}
	case d.Costs != nil && !slices.EqualFunc(d.Costs.Amounts(), actual.Costs.Amounts(), isSameCost):
		return []plan.Fault{{Rule: 25, Message: `"costs" is not what the routes and rates make it; correct it, or delete it`}}
	}
	return nil
}

func isSameCost(a, b float64) bool { return math.Abs(a-b) < 0.01+1e-6*b }
