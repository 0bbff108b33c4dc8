package timing

import "math"

// Event is an arrival, the beginning or the end of some work, or a departure, on a route that has been driven.
type Event struct {
	Planned float64
	Minutes float64 // that it takes after the event before, by the plan
	// Waits says that it is no sooner than planned, unless a report says so: the plan waited for cargo or for the morning.
	Waits bool
	// Reported is when it happened, or NaN. Latest is +Inf, unless it must have happened by a time.
	Reported, Latest float64
}

// Stated returns the times of a route's events that agree with the reported ones, which must be in order.
// Rule 17 does not hold the past to today's travel times or hours, so this goes by the plan's own durations:
// a vehicle that is late stays so until a wait makes up for it, and one that is early has gained that just before.
func Stated(events []Event) []float64 {
	const rounding = 1e-9
	times := make([]float64, len(events))
	before := 0.0
	known := -1 // the last event that was reported
	knownTime := 0.0
	for i, e := range events {
		expected := before + e.Minutes
		if e.Waits && expected < e.Planned || math.Abs(expected-e.Planned) < rounding {
			expected = e.Planned
		}
		times[i] = max(min(expected, e.Latest), knownTime)
		if !math.IsNaN(e.Reported) {
			times[i] = e.Reported
		}
		if times[i] < expected {
			catchUp(events[known+1:i+1], times[known+1:i+1], knownTime)
		}
		if !math.IsNaN(e.Reported) {
			known, knownTime = i, times[i]
		}
		before = times[i]
	}
	return times
}

// catchUp brings events forward so that they lie between a time and the last of them. It halves durations, the latest first.
// If that is not enough, it shortens them all alike.
func catchUp(events []Event, times []float64, from float64) {
	last := len(times) - 1
	for i := last; i > 0; i-- {
		times[i-1] = min(times[i-1], times[i]-events[i].Minutes/2)
	}
	first := times[0] - events[0].Minutes/2
	for i := 0; i < last && first < from; i++ {
		times[i] = from + (times[i]-first)*(times[last]-from)/(times[last]-first)
	}
}
