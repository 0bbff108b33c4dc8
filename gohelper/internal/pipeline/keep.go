package pipeline

import (
	"slices"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/status"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/replan"
	"reliefroute/gohelper/internal/replan/history"
	"reliefroute/gohelper/internal/replan/state"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/detour"
)

// poseKeeping is pose for a first plan in which some vehicles keep their routes in an earlier one, by rule 26.
func (op *operation) poseKeeping(r Request, earlier *planfile.Document) error {
	if err := op.measure(r.Options.Threads, r.Continuous); err != nil {
		return err
	}
	in := op.underWay(earlier, r.StartFrom, 0, status.Table{})
	var log logbook.Log
	vehicles := history.NewDirectory(&in).Vehicles(r.Keep, log.File("--keep"))
	for _, v := range vehicles {
		alone := planfile.Document{Routes: []planfile.Route{earlier.RouteOf(op.problem.VehicleLabel(v))}}
		if _, unknown := alone.Plan(op.problem); len(unknown) > 0 && len(alone.Routes[0].Stops) > 0 {
			log.File("--keep").Faultf("%s; put it back, or do not keep the vehicle", unknown[0].Message)
		}
	}
	op.report(log.Findings()...)
	if err := op.faults(); err != nil {
		return err
	}
	op.observer.Stage(Allocating)
	start, _ := earlier.Plan(op.problem)
	filled, detours := detour.Fill(op.problem)
	filled.Vehicles = slices.Clone(filled.Vehicles)
	broken := state.Keep(filled, vehicles, start)
	if len(broken) == 0 {
		result := allocate.Continue(filled, op.namedMap(), allocate.Past{Plan: start})
		broken = state.BrokenStops(result.Faults, start)
		op.allocated, op.unserved = result.Problem, result.Unserved
		op.detours = detours
	}
	if len(broken) > 0 {
		op.report(replan.KeptError{In: &in, Broken: broken}.Findings()...)
		return op.faults()
	}
	op.limitLoads()
	op.limitLength()
	return op.faults()
}
