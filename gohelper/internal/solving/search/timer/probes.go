package timer

import (
	"math"

	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/search/instance"
)

// This file asks the itineraries of a timed instance about trips on their own, at berths that are all free.

// Outset returns where a vehicle's route starts.
func (t *Timer) Outset(vehicle int32) itinerary.Position {
	return instance.EmptyOutset(t.itineraries.driver(vehicle))
}

// StandsAlone reports whether a trip would have an itinerary if it were its vehicle's only one.
func (t *Timer) StandsAlone(id int32) bool {
	r, trip := t.itineraries, t.d.Trip(id)
	at := t.Outset(trip.Vehicle)
	r.setCalls(r.takeOverLoad(&at, trip.Stops), false)
	_, found := r.driver(trip.Vehicle).Drive(at, r.calls, true)
	return found
}

// TryTrip takes a vehicle through a trip from a position, which it moves on. Times says, by the position of each stop, when
// the cargo that it collects is ready. If there is an itinerary, that becomes when the stop finishes. Where time can run out,
// the vehicle must also be able to end its route after the trip.
func (t *Timer) TryTrip(vehicle, trip int32, at *itinerary.Position, times []float64) bool {
	r, stops := t.itineraries, t.d.Trip(trip).Stops
	run := r.takeOverLoad(at, stops)
	times = times[len(stops)-len(run):]
	r.setCalls(run, false)
	for i := range r.calls {
		r.calls[i].Ready = max(r.calls[i].Ready, times[i])
	}
	driver := r.driver(vehicle)
	if t.in.Has(problem.Ends) {
		if _, getsHome := driver.Drive(*at, r.calls, true); !getsHome {
			return false
		}
	}
	end, found := driver.Drive(*at, r.calls, false)
	*at = end
	if found {
		driver.Spans(r.spans)
		for i, span := range r.spans {
			times[i] = span.Finish
		}
	}
	return found
}

// ride is the pickups of one cargo that a fleet takes from one point to another.
type ride struct{ fleet, cargo, from, to int32 }

// MostAboard returns how many pickups of a cargo a vehicle can take between two points, with no night between.
// It is +Inf if the vehicle's own limits come first.
func (t *Timer) MostAboard(vehicle, cargo, from, to int32) float64 {
	in := t.in
	isOpen := func(point int32) bool { return in.Sites[in.Points[point].Site].Hours == nil }
	if in.FleetFor(vehicle).Kind.Hours == nil && isOpen(from) && isOpen(to) || in.KindOf(from) == instance.Aboard {
		return math.Inf(1)
	}
	key, rides := ride{in.FleetOf[vehicle], cargo, from, to}, t.itineraries.rides
	if _, known := rides[key]; !known {
		rides[key] = t.bisect(vehicle, key)
	}
	return rides[key]
}

func (t *Timer) bisect(vehicle int32, key ride) float64 {
	in := t.in
	on, off := make([]float64, len(in.Cargo)), make([]float64, len(in.Cargo))
	calls := []itinerary.Call{{Site: int(in.Points[key.from].Site), Load: on}, {Site: int(in.Points[key.to].Site), Load: off}}
	fits := func(units float64) bool {
		on[key.cargo], off[key.cargo] = units, -units
		_, found := t.itineraries.driver(vehicle).Drive(t.Outset(vehicle), calls, true)
		return found
	}
	least, most := 0.0, min(in.Fleets[key.fleet].Loads[key.cargo], math.MaxInt32)
	if !in.IsPort(key.from) {
		most = min(most, -in.SpareAtFirst(key.from, key.cargo))
	}
	if fits(most) {
		return math.Inf(1)
	}
	for step := in.SmallestPiece(key.from, key.cargo); most-least > step; {
		if middle := least + step*math.Ceil((most-least)/step/2-negligible); middle < most && fits(middle) {
			least = middle
		} else {
			most = min(middle, most-step)
		}
	}
	return least
}
