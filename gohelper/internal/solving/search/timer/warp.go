package timer

import "reliefroute/gohelper/internal/support/quick"

// warped returns when a vehicle leaves a stop that finishes at a time, where time warps.
func (r *itineraries) warped(id int32, finish float64) float64 {
	due, _ := r.dueOf(id)
	if !due.Set || finish <= due.Minute {
		return finish
	}
	stop := r.d.Stop(id)
	return quick.Max(due.Minute, r.in.Clock.Minute(stop.Release+stop.Handling))
}
