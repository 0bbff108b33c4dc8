package naive

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
)

// hauler is a vehicle that makes the allocation's trips. Where it cannot go straight on to the next, it goes to its base
// and sets out from there just as the allocation has tested.
type hauler struct {
	*Journey
	fleet *roundtrip.Fleet
	tour  *problem.Tour
	ended bool
}

func newHauler(p *problem.Problem, vehicle int, fleet *roundtrip.Fleet) *hauler {
	j := NewJourney(p, vehicle, fleet.Driver)
	j.At, j.Start = fleet.Start, fleet.Start.Time
	return &hauler{Journey: j, fleet: fleet}
}

func (h *hauler) try(driver *itinerary.Driver, calls []problem.Call, ready float64, last bool) bool {
	at := h.At
	if len(calls) > 0 && calls[0].Site == at.Site && h.p.Sites[at.Site].Kind == problem.Port {
		h.At.Begun = -1 // one stop would have only the net, and another vehicle may need the deposit
	}
	h.driver = driver
	found := h.Drive(roundtrip.Timed(h.p, h.p.TypeOf(h.Vehicle), calls, ready), last)
	if !found {
		h.At = at
	}
	return found
}

// goesStraightOn makes some calls from where the vehicle is, unless it has days to wait for their cargo.
func (h *hauler) goesStraightOn(calls []problem.Call, ready float64) bool {
	return (ready < h.At.Time+3*calendar.Day || h.fleet.Base == roundtrip.NoBase) && h.try(h.fleet.Homing, calls, ready, false)
}

// makeTrip leaves the vehicle in reach of its base. Ready is when the cargo is at the trip's ports.
func (h *hauler) makeTrip(calls []problem.Call, ready float64) bool {
	if h.fleet.Shuttle == nil {
		return false
	}
	if h.goesStraightOn(calls, ready) {
		return true
	}
	if h.p.Sites[calls[0].Site].Aboard {
		return h.toBaseAfter(calls)
	}
	return h.rest(ready) && (h.try(h.fleet.Homing, calls, 0, false) || h.toBaseAfter(calls))
}

// toBaseAfter makes some calls, and then a stop at the base.
func (h *hauler) toBaseAfter(calls []problem.Call) bool {
	if h.fleet.Base == roundtrip.NoBase || !h.try(h.fleet.Homing, calls, 0, true) {
		return false
	}
	last := h.fleet.Start.Site
	if n := len(h.Stops); n > 0 && !h.p.Sites[h.Stops[n-1].Site].Aboard {
		last = h.Stops[n-1].Site
	}
	if at := h.At.Time; last != h.fleet.Base {
		h.Stops = append(h.Stops, plan.Stop{Site: h.fleet.Base, Load: make([]float64, len(h.p.Cargo)), Arrive: at, Begin: at, Finish: at, Depart: at})
	}
	return true
}

// rest has the vehicle wait at its base, with a full tank, until after a time.
func (h *hauler) rest(until float64) bool {
	if h.fleet.Shuttle == nil || !h.toBaseAfter(nil) {
		return false
	}
	if at, base := h.At.Time, &h.p.Sites[h.At.Site]; h.At.Travelled > 0 && h.p.TypeOf(h.Vehicle).Hours == nil {
		work := plan.Work(h.p, h.Vehicle, plan.Stop{Site: h.At.Site, Load: make([]float64, len(h.p.Cargo)), Refuel: true})
		begin := base.Hours.Fit(max(at, base.Opens), work)
		h.add(itinerary.Visit{Site: h.At.Site, Leave: at, Arrive: at, Begin: begin, Finish: begin + work, Refuel: true})
		h.At.Time = begin + work
	}
	h.At = h.fleet.Rested(max(h.At.Time, until))
	return true
}

// tourCalls returns the calls of the vehicle's tour, but for the one that stands for its goods aboard.
func (h *hauler) tourCalls() []problem.Call {
	if h.tour == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(h.tour.Calls), func(c problem.Call) bool { return h.p.Sites[c.Site].Aboard })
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
	if start := h.fleet.Start; h.At == start && h.fleet.MayWaitAtOutset() && ready > start.Time {
		h.At.Time += math.Ceil((ready-start.Time)/calendar.Day) * calendar.Day
		if h.endsAtOnce(calls, 0) {
			return true
		}
		h.At = start
	}
	return h.rest(ready) && h.endsAtOnce(calls, 0)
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
