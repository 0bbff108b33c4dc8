package timer

import (
	"errors"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/timing"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
)

// Write returns a complete draft as a plan, timed as early as the rules allow.
func Write(d *draft.Draft) (plan.Plan, error) {
	t := New(d)
	if t.itineraries != nil {
		return t.writeItineraries()
	}
	if !t.Forward() {
		return plan.Plan{}, timing.ErrDeadlock
	}
	t.PooledEnds()
	var timed plan.Plan
	for v := range int32(len(t.drives)) {
		timed.Routes = append(timed.Routes, t.writeRoute(v))
	}
	return Earliest(t.in, timed)
}

// writeRoute gives times only to the stops at ports, which is enough to say who goes first there.
func (t *Timer) writeRoute(vehicle int32) plan.Route {
	route := plan.Route{Vehicle: int(vehicle)}
	for _, trip := range t.d.Route(vehicle).Trips {
		for _, id := range t.d.Trip(trip).Stops {
			point := t.d.Stop(id).Point
			route.Stops = append(route.Stops, plan.Stop{
				Site: int(point), Load: slices.Clone(t.d.Loads(id)),
				Arrive: t.pool.arrive[id] - t.in.FleetFor(vehicle).StopTime(point), Depart: t.pool.depart[id],
			})
		}
	}
	return route
}

// mostRetimedStops is the size of the largest plan for which another order at the ports is tried.
const mostRetimedStops = 1500

// Earliest keeps the order at the ports of a plan that is not timed by itineraries, unless the exact timer's own is better.
func Earliest(in *instance.Instance, timed plan.Plan) (plan.Plan, error) {
	tight, err := timing.Tighten(in.Problem, timed)
	if err != nil {
		return timing.Earliest(in.Problem, timed.Routes)
	}
	stops := 0
	for _, r := range timed.Routes {
		stops += len(r.Stops)
	}
	if stops <= mostRetimedStops {
		if afresh, err := timing.Earliest(in.Problem, timed.Routes); err == nil && in.OrderOfTimes().Better(afresh, tight) {
			return afresh, nil
		}
	}
	return tight, nil
}

func (t *Timer) writeItineraries() (plan.Plan, error) {
	r := t.itineraries
	for v := range int32(len(t.drives)) {
		r.journeys = append(r.journeys, timing.NewJourney(t.in.Problem, int(v), r.driver(v)))
		*t.d.RouteIsDriven(v) = false
	}
	for trip := range int32(t.d.TripSlots()) {
		*t.d.TripIsDriven(trip) = false
	}
	if !t.Forward() {
		return plan.Plan{}, errors.New("a vehicle has no itinerary")
	}
	var written plan.Plan
	for _, j := range r.journeys {
		if len(j.Stops) > 0 || j.Duration > 0 {
			written.Routes = append(written.Routes, j.Route)
		}
	}
	written.Lateness = plan.Lateness(t.in.Problem, written)
	return written, nil
}
