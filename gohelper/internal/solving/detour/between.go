package detour

import "reliefroute/gohelper/internal/model/plan"

// Between returns the stops that Expand would put between one stop of a vehicle type and its next site.
func (d *Detours) Between(vehicleType int, last plan.Stop, to int) []plan.Stop {
	return d.passes(&d.p.Types[vehicleType], last, to)
}
