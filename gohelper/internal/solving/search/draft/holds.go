package draft

import "reliefroute/gohelper/internal/support/quick"

// Hold has a stop that loads finish no sooner than a minute of the plan, so that its cargo waits at its origin and not on
// the way. Minute 0 releases it. Even a kept stop may be held.
func (d *Draft) Hold(id int32, minute float64) {
	at := d.editStop(id)
	vehicle := d.editTrip(at.Trip).Vehicle
	d.editRoute(vehicle)
	at.NotBefore = minute
	at.Release = quick.Max(d.in.FleetFor(vehicle).Release(at.Point), d.in.Clock.At(minute)-at.Handling)
}

// ReleaseHolds lets a vehicle make all its stops as early as it can.
func (d *Draft) ReleaseHolds(vehicle int32) {
	d.steps += int(d.routes[vehicle].Stops) / 8
	for _, trip := range d.routes[vehicle].Trips {
		for _, id := range d.trips[trip].Stops {
			if d.stops[id].NotBefore > 0 {
				d.Hold(id, 0)
			}
		}
	}
}
