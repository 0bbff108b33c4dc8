package briefing

import (
	"slices"

	"reliefroute/gohelper/internal/network"
)

// Call is a stop that a crew has to make, and the way there.
type Call struct {
	*Stop
	Way Way
}

// Way is the legs from one call to the next: several, where the vehicle only passes through the sites between.
type Way []*Leg

// Departure is the vehicle's leaving its depot, as stop 0.
func (v *Vehicle) Departure() *Stop {
	return &Stop{Vehicle: v, Site: v.Depot, Arrive: v.Start, Depart: v.Start}
}

// Return is the vehicle's arrival back at its depot, or nil if its type does not return.
func (v *Vehicle) Return() *Stop {
	if !v.Type.Returns {
		return nil
	}
	return &Stop{Vehicle: v, Number: len(v.Stops) + 1, Site: v.Depot, Arrive: v.End, Depart: v.End}
}

// Works reports whether any cargo moves at the stop.
func (s *Stop) Works() bool { return len(s.Loaded)+len(s.Unloaded) > 0 }

// Calls returns the stops at which the vehicle works, waits or ends its route.
func (v *Vehicle) Calls() []Call {
	stops := v.Stops
	if home := v.Return(); home != nil {
		stops = append(slices.Clip(stops), home)
	}
	var calls []Call
	from := 0
	for i, stop := range stops {
		if stop.Works() || stop.Wait > 0 || i == len(stops)-1 {
			calls = append(calls, Call{stop, v.Legs[from : i+1]})
			from = i + 1
		}
	}
	return calls
}

// Via names the sites that the way passes through.
func (w Way) Via() []string {
	var names []string
	for _, leg := range w[1:] {
		names = append(names, leg.From.Label)
	}
	return names
}

// Metres is NaN if any leg's length is unknown.
func (w Way) Metres() (metres float64) {
	for _, leg := range w {
		metres += leg.Metres
	}
	return metres
}

// Minutes is the time spent travelling.
func (w Way) Minutes() (minutes float64) {
	for _, leg := range w {
		minutes += leg.Arrive - leg.Depart
	}
	return minutes
}

// MainRoads names the few roads on which most of the way lies, in the order in which it reaches them.
func (w Way) MainRoads() []string {
	const most = 5
	path := network.Path{Metres: w.Metres()}
	for _, leg := range w {
		path.Roads = append(path.Roads, leg.Roads...)
	}
	var names []string
	for _, road := range path.MainRoads(most) {
		names = append(names, road.Name)
	}
	return names
}
