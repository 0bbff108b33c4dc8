package replan

import (
	"fmt"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/replan/state"
)

// KeptError says that vehicles cannot keep their stops.
type KeptError struct {
	In     *Input
	Broken []state.BrokenStop
}

func (e KeptError) Error() string { return e.Findings()[0].Message }

// Findings name each stop by its number in the earlier plan.
func (e KeptError) Findings() (list finding.List) {
	for _, broken := range e.Broken {
		ref := e.In.Ref(broken.Vehicle)
		stops, what := e.In.Earlier.RouteOf(ref.Vehicle).Stops, "its stops"
		if number := len(stops) - broken.FromEnd; number > 0 {
			what = fmt.Sprintf("stop %d, at %s", number, e.In.Names.Site(stops[number-1].Site))
		}
		list = append(list, finding.Finding{
			Severity: finding.Fault, File: "--keep", Feature: ref.VehicleName,
			Message: fmt.Sprintf("it cannot keep %s. %s Change the scenario, or do not keep this vehicle", what, broken.Cause),
		})
	}
	return list
}
