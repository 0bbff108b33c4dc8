package search

import (
	"errors"

	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/plan"
)

// roster times a dated plan by its vehicles' itineraries, on the ties of a timetable. Its own times are minutes of
// the plan, and those that it gives the timetable are by the clock.
type roster struct {
	s       *state
	t       *timetable
	drivers []*itinerary.Driver // by fleet
	duties  []duty              // by vehicle
	ends    []float64           // by vehicle
	times   []stopTimes         // by stop
	trips   []drivenTrip
	// stuck is a stop of the trip at which the last timing failed, or none.
	stuck int32
	// late lists the stops that were late when the times were last published.
	late []int32
	// journeys, by vehicle, is nil unless the plan is being written.
	journeys []*plan.Journey

	rides map[ride]float64
	calls []itinerary.Call
	spans []itinerary.Span
}

// duty is one vehicle's part.
type duty struct {
	at         itinerary.Position
	run        []int32 // the stops that are being timed together
	lateness   float64
	redirected bool
	published  bool
	overhead
}

// overhead is what a route spends beyond its calls: in travel and work, and by the clock with all pauses.
type overhead struct{ busy, lost float64 }

// drivenTrip is how a trip was last timed. A change in one day seldom moves the trips of the others.
type drivenTrip struct {
	from, to itinerary.Position
	last     bool
	lateness float64
}

type stopTimes struct {
	itinerary.Span
	ready float64
}

func newRoster(t *timetable) *roster {
	m := t.s.m
	return &roster{
		s: t.s, t: t, drivers: make([]*itinerary.Driver, len(m.fleets)), duties: make([]duty, len(m.Vehicles)),
		ends: make([]float64, len(m.Vehicles)), rides: map[ride]float64{},
	}
}

func (r *roster) driver(fleet int32) *itinerary.Driver {
	if r.drivers[fleet] == nil {
		r.drivers[fleet] = itinerary.NewDriver(r.s.m.given, r.s.m.fleets[fleet].Vehicles[0])
	}
	return r.drivers[fleet]
}

// time follows the tying up of the ports. It skips the routes that call at none and are as they were.
func (r *roster) time() bool {
	s := r.s
	for r.stuck = none; len(r.times) < len(s.stops); {
		r.times = append(r.times, stopTimes{})
	}
	for len(r.trips) < len(s.trips) {
		r.trips = append(r.trips, drivenTrip{})
	}
	for v := range int32(len(s.routes)) {
		if d, known := &r.duties[v], s.times.routes[v].rostered; !known || s.routes[v].portStops > 0 {
			d.at, d.lateness, d.busy, d.published = r.driver(s.m.fleetOf[v]).Outset(), 0, 0, false
			if !known && s.m.margin > 0 {
				d.redirected = s.m.isRedirected(v, s.signature(v))
			}
			s.times.routes[v].rostered = false
		}
	}
	s.lateness, s.overhead, s.stay, s.redirected = 0, 0, 0, 0
	for v := range int32(len(s.routes)) {
		if !s.times.routes[v].rostered && (!r.driveTo(v, none) || !r.end(v)) {
			return false
		}
		d := &r.duties[v]
		s.lateness, s.overhead, s.redirected = s.lateness+d.lateness, s.overhead+d.busy, s.redirected+count(d.redirected)
	}
	return true
}

func (r *roster) end(vehicle int32) bool {
	s, d := r.s, &r.duties[vehicle]
	if r.ends[vehicle] = 0; s.routes[vehicle].stops > 0 || s.m.fleetFor(vehicle).isAway() {
		if s.routes[vehicle].stops == 0 && !r.drive(vehicle, nil, true) {
			return false
		}
		r.ends[vehicle] = d.at.Time
	}
	drive := &r.t.drives[vehicle]
	r.t.ends[vehicle], d.busy = s.m.clock.at(r.ends[vehicle]), larger(d.busy+d.at.Busy-s.routes[vehicle].minutes, 0)
	drive.sinceLast = larger(r.t.ends[vehicle]-drive.now-s.routes[vehicle].homeward.minutes, 0)
	s.times.routes[vehicle].rostered = true
	return true
}

// driveTo times a route up to a stop at a port or, for none, to its end; and first whatever feeds it.
func (r *roster) driveTo(vehicle, until int32) bool {
	drive, trips := &r.t.drives[vehicle], r.s.routes[vehicle].trips
	if drive.busy {
		r.stuck = until
		return false
	}
	for drive.rank < len(trips) && (until == none || !r.t.events[until].timed) {
		run, ports := r.nextRun(vehicle)
		if drive.busy = true; ports && !r.awaitCargo(run) {
			return false
		}
		if drive.busy = false; !r.driveAgain(vehicle, run, drive.rank == len(trips)) {
			r.stuck = run[len(run)-1]
			return false
		}
		r.record(vehicle, run)
	}
	return true
}

// nextRun returns the stops that go into one itinerary, and whether any is at a port. It ends with the trip, or with a deposit
// that others may wait for. A short route that needs fuel goes on, since where to refuel depends on the trips to come.
func (r *roster) nextRun(vehicle int32) (run []int32, ports bool) {
	s, drive, route := r.s, &r.t.drives[vehicle], &r.s.routes[vehicle]
	run = r.duties[vehicle].run[:0]
	for over := false; !over && drive.rank < len(route.trips); {
		t := &s.trips[route.trips[drive.rank]]
		from := drive.position
		for drive.position = len(t.stops); t.portStops > 0 && !over && from < len(t.stops); from++ {
			if at := &s.stops[t.stops[from]]; s.m.isPort(at.site) {
				if ports, over = true, !at.loads() && (from+1 == len(t.stops) || !r.mustGoOn(t, from+1)); over {
					drive.position = from + 1
				}
			}
			run = append(run, t.stops[from])
		}
		if run = append(run, t.stops[from:drive.position]...); drive.position == len(t.stops) {
			drive.rank, drive.position = drive.rank+1, 0
		}
		over = over || route.stops > lookAhead || s.m.kindOf(vehicle).Endurance == 0
	}
	r.duties[vehicle].run = run
	return run, ports
}

// mustGoOn reports whether a vehicle that has off hours has pickups aboard after so many stops of a trip.
func (r *roster) mustGoOn(t *trip, stops int) bool {
	aboard := 0.0
	for _, id := range t.stops[:stops] {
		for c, load := range r.s.loadsAt(id) {
			aboard += load * float64(count(r.s.m.Cargo[c].NeedsShelter()))
		}
	}
	return aboard > negligible && r.s.m.kindOf(t.vehicle).Hours != nil
}

// awaitCargo finds when the collections of a run can finish.
func (r *roster) awaitCargo(run []int32) bool {
	t := r.t
	for _, id := range run {
		if !r.s.m.isPort(r.s.stops[id].site) {
			continue
		}
		ready := 0.0
		for i := t.events[id].firstTie; i != none; i = t.ties[i].next {
			deposit := t.ties[i].deposit
			if !t.events[deposit].timed && !r.driveTo(t.events[deposit].vehicle, deposit) {
				return false
			}
			ready = larger(ready, r.times[deposit].Moves+t.ties[i].lag)
		}
		if r.times[id].ready != ready {
			r.times[id].ready, r.s.times.trips[r.s.stops[id].trip].driven = ready, false
		}
	}
	return true
}

// record gives the timetable the events of a run that has been timed.
func (r *roster) record(vehicle int32, run []int32) {
	s, t, drive := r.s, r.t, &r.t.drives[vehicle]
	for i := 0; i < len(run) && s.routes[vehicle].portStops > 0; i++ {
		id := run[i]
		at, times := &s.stops[id], &r.times[id]
		if drive.sinceLast += at.approach.minutes; !s.m.isPort(at.site) {
			drive.sinceLast += at.work
			continue
		}
		for c, weight := range s.m.stayWeights {
			s.stay += weight * s.loadAt(id, int32(c)) * times.Finish
		}
		e := &t.events[id]
		e.depart, e.timed = s.m.clock.at(times.Finish), true
		if e.sinceLast = e.depart - at.work - drive.now; !at.loads() {
			e.moment = e.depart - at.work
		} else if e.moment, e.ready = e.depart, s.m.clock.at(times.ready); times.Finish < times.ready+negligible {
			e.sinceLast = drive.sinceLast
		}
		drive.now, drive.sinceLast = e.depart, 0
		t.order = append(t.order, id)
	}
}

// write returns the state's plan.
func (r *roster) write() (plan.Plan, error) {
	m := r.s.m
	for v := range m.Vehicles {
		r.journeys = append(r.journeys, plan.NewJourney(m.given, v, r.driver(m.fleetOf[v])))
		r.s.times.routes[v].rostered = false
	}
	for i := range r.s.times.trips {
		r.s.times.trips[i].driven = false
	}
	if !r.t.timeForward() {
		return plan.Plan{}, errors.New("a vehicle has no itinerary")
	}
	var written plan.Plan
	for _, j := range r.journeys {
		if len(j.Stops) > 0 || j.Duration > 0 {
			written.Routes = append(written.Routes, j.Route)
		}
	}
	written.Lateness = plan.Lateness(m.given, written)
	return written, nil
}
