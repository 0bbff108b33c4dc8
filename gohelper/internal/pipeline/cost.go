package pipeline

import (
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output"
	"reliefroute/gohelper/internal/output/briefing"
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

// readFinishBy makes --finish-by, unless it is empty, one more hard end of the problem that is yet to be posed.
func (op *operation) readFinishBy(text string) error {
	moment, err := finishBy(text, op.scenario)
	op.finishBy = problem.Deadline{Minute: moment, Set: moment > 0}
	return err
}

// readLaterFinishBy is readFinishBy for a plan that is continued at a moment. Without the flag, the plan's own end holds.
func (op *operation) readLaterFinishBy(text string, earlier *planfile.Document, at float64) error {
	clock := briefing.Clock{Start: op.scenario.StartTime}
	if err := op.readFinishBy(text); err != nil {
		return err
	}
	switch {
	case op.finishBy.Set && op.finishBy.Minute <= at:
		return InputError(fmt.Sprintf("--finish-by: %s has passed, for the plan continues from %s; give a later moment, with its date",
			clock.Full(op.finishBy.Minute), clock.Full(at)))
	case op.finishBy.Set || earlier.FinishBy == 0:
	case earlier.FinishBy <= at:
		op.warn("", "the plan was to end by %s, which has passed, so that end no longer holds; give --finish-by for a new one",
			clock.Full(earlier.FinishBy))
	default:
		op.finishBy = problem.Deadline{Minute: earlier.FinishBy, Set: true}
	}
	return nil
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
