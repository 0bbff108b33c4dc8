package naive

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
	"reliefroute/gohelper/internal/model/timing"
)

// hauler is a vehicle that makes the allocation's trips. Where it cannot go straight on to the next, it goes to its base
// and sets out from there just as the allocation has tested.
type hauler struct {
	*timing.Journey
	p        *problem.Problem
	fleet    *roundtrip.Fleet
	bookings *itinerary.Bookings
	tour     *problem.Tour
	ended    bool
	mayPause bool // so that two stops at one site count as two
}

func newHauler(p *problem.Problem, vehicle int, fleet *roundtrip.Fleet, bookings *itinerary.Bookings, mayPause bool) *hauler {
	j := timing.NewJourney(p, vehicle, fleet.Driver)
	j.At, j.Start = fleet.Start, fleet.Start.Time
	return &hauler{Journey: j, p: p, fleet: fleet, bookings: bookings, mayPause: mayPause}
}

// takePickupsFor has the vehicle set out with those that its first calls put down.
func (h *hauler) takePickupsFor(calls []problem.Call) { h.At = h.fleet.StartFor(calls) }

func (h *hauler) try(driver *itinerary.Driver, calls []problem.Call, ready float64, last bool) bool {
	timed := roundtrip.Timed(h.p, h.fleet.Kind, calls, ready)
	if len(calls) > 0 && h.p.Sites[calls[0].Site].Kind == problem.Port {
		timed[0].Apart = true // another vehicle may need what it has just left there
		if !h.mayPause && h.p.Vehicles[h.Vehicle].Kept == nil {
			timed = append(h.wayOff(calls), timed...)
		}
	}
	h.Driver, driver.Bookings = driver, h.bookings
	defer func() { driver.Bookings = nil }()
	return h.Drive(timed, last)
}

// wayOff returns a site to pass, if the vehicle is to collect what it has just left at a port and two stops there would count as one.
// It is one that can be visited again: where the cargo is bound for or, for goods, where they came from.
func (h *hauler) wayOff(calls []problem.Call) []itinerary.Call {
	port, left := calls[0].Site, -1
	for _, s := range slices.Backward(h.Stops) {
		switch {
		case s.Site == port:
			left = max(left, takesBack(calls[0].Load, s.Load))
		case left < 0:
			return nil
		case h.p.Cargo[left].Pickup:
			return []itinerary.Call{{Site: calls[len(calls)-1].Site}}
		case s.Load[left] > 0:
			return []itinerary.Call{{Site: s.Site}}
		}
	}
	return nil
}

// goesStraightOn makes some calls from where the vehicle is, unless it has days to wait for their cargo.
func (h *hauler) goesStraightOn(calls []problem.Call, ready float64) bool {
	return (ready < h.At.Time+3*calendar.Day || !h.fleet.NeedsRest()) && h.try(h.fleet.Homing, calls, ready, false)
}

// makeTrip leaves the vehicle in reach of its base. Ready is when the cargo is at the trip's ports.
func (h *hauler) makeTrip(calls []problem.Call, ready float64) bool {
	if h.fleet.Shuttle == nil {
		return false
	}
	if h.goesStraightOn(calls, ready) {
		return true
	}
	if h.At.Pickups > 0 {
		return h.toBaseAfter(calls)
	}
	return h.afterRest(ready, func() bool { return h.try(h.fleet.Homing, calls, 0, false) || h.toBaseAfter(calls) })
}

// toBaseAfter makes some calls, and then a stop at the base.
func (h *hauler) toBaseAfter(calls []problem.Call) bool {
	if h.fleet.Shuttle == nil || h.fleet.Base == roundtrip.NoBase || !h.try(h.fleet.Homing, calls, 0, true) {
		return false
	}
	if at := h.At.Time; len(h.Stops) > 0 || h.fleet.Start.Site != h.fleet.Base {
		h.Add(itinerary.Visit{Site: h.fleet.Base, Leave: h.lastDeparture(), Arrive: at, Begin: at, Finish: at})
	}
	return true
}

func (h *hauler) lastDeparture() float64 {
	if len(h.Stops) == 0 {
		return h.Start
	}
	return h.Stops[len(h.Stops)-1].Depart
}

// afterRest has the vehicle wait at its base until after a time, and then for more days while queues may be in the way of a trip.
func (h *hauler) afterRest(until float64, makesTrip func() bool) bool {
	if !h.toBaseAfter(nil) {
		return false
	}
	for until = max(until, h.At.Time); ; until = h.At.Time {
		travelled := h.At.Travelled
		h.At = h.fleet.Rested(until)
		if h.fleet.Kind.Hours == nil {
			h.At.Travelled = travelled // it has no off hours to fill its tank
		}
		if makesTrip() {
			return true
		}
		if h.At.Time > h.bookings.LastBooked() {
			return false
		}
	}
}

// endsAtOnce ends the route with some calls, from where the vehicle is.
func (h *hauler) endsAtOnce(calls []problem.Call, ready float64) bool {
	h.ended = h.try(h.fleet.Driver, calls, ready, true)
	if n := len(h.Stops); h.ended && n > 0 && h.Stops[n-1].Site == h.fleet.Depot && !h.Stops[n-1].Works() && h.Stops[n-1].Arrive == h.Duration {
		h.Stops = h.Stops[:n-1]
	}
	return h.ended
}

// endWith ends the route with some calls: from where the vehicle is, from its outset some days later, or from its base.
func (h *hauler) endWith(calls []problem.Call, ready float64) bool {
	if h.endsAtOnce(calls, ready) {
		return true
	}
	ready = max(ready, h.bookings.LastBooked())
	if start := h.fleet.Start; h.At == start && h.fleet.MayWaitAtOutset() && ready > start.Time {
		period := h.p.Period()
		h.At.Time += math.Ceil((ready-start.Time)/period) * period
		if h.endsAtOnce(calls, 0) {
			return true
		}
		h.At = start
	}
	return h.afterRest(ready, func() bool { return h.endsAtOnce(calls, 0) })
}

// lastUnloading returns when the vehicle has last put something down.
func (h *hauler) lastUnloading() float64 {
	for _, s := range slices.Backward(h.Stops) {
		if slices.Min(s.Load) < 0 {
			return s.Finish
		}
	}
	return h.At.Time
}
