package search

import (
	"errors"
	"math"

	"reliefroute/gohelper/internal/itinerary"
	"reliefroute/gohelper/internal/plan"
	"reliefroute/gohelper/internal/problem"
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
	s.lateness, s.overhead, s.redirected = 0, 0, 0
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
		over = over || int(route.stops) > lookAhead || s.m.kindOf(vehicle).Endurance == 0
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

// driveAgain drives a run and counts its lateness, unless it is a trip that sets out as it did the last time.
func (r *roster) driveAgain(vehicle int32, run []int32, last bool) bool {
	s, d, trip := r.s, &r.duties[vehicle], r.s.stops[run[0]].trip
	known, final := &r.trips[trip], s.stops[run[len(run)-1]].trip
	d.busy, d.at.Busy = d.busy+d.at.Busy, 0
	if whole := final == trip && len(run) == len(s.trips[trip].stops); !whole || !s.times.trips[trip].driven || known.from != d.at || known.last != last {
		for i := 0; i < len(run) && (i == 0 || !whole); i++ {
			s.times.trips[s.stops[run[i]].trip].driven = false
		}
		if known.from, known.last, known.lateness = d.at, last, 0; !r.drive(vehicle, run, last) {
			return false
		}
		for i := 0; i < len(run) && s.m.charges != nil; i++ {
			known.lateness += r.latenessOf(run[i])
		}
		known.to, s.times.trips[trip].driven = d.at, whole && r.journeys == nil
	}
	d.at, d.lateness = known.to, d.lateness+known.lateness
	return true
}

// drive times a run, and the way home if it is the last.
func (r *roster) drive(vehicle int32, run []int32, last bool) bool {
	s, d, driver := r.s, &r.duties[vehicle], r.driver(r.s.m.fleetOf[vehicle])
	if s.work += len(run) / 2; r.journeys == nil && r.driveStraight(vehicle, run, last) {
		return true
	}
	s.work += 6 + 3*len(run)
	r.setCalls(run)
	for i, id := range run {
		if last && r.calls[i].Due.Set {
			r.calls[i].Weight = r.weightOf(id)
		}
		if s.m.isPort(s.stops[id].site) {
			r.calls[i].Ready = r.times[id].ready
		}
	}
	var ok bool
	if r.journeys == nil {
		d.at, ok = driver.Drive(d.at, r.calls, last)
	} else {
		ok = r.journeys[vehicle].Drive(r.calls, last)
		d.at = r.journeys[vehicle].At
	}
	if ok {
		driver.Spans(r.spans)
		for i, id := range run {
			r.times[id].Span = r.spans[i]
		}
	}
	return ok
}

func (r *roster) setCalls(stops []int32) {
	r.calls, r.spans = r.calls[:0], r.spans[:0]
	for _, id := range stops {
		r.calls = append(r.calls, itinerary.Call{Site: int(r.s.stops[id].site), Load: r.s.loadsAt(id), Due: r.dueOf(id)})
		r.spans = append(r.spans, itinerary.Span{})
	}
}

// driveStraight adds up a run's minutes, and reports whether it can be made without a pause. Most can.
func (r *roster) driveStraight(vehicle int32, run []int32, last bool) bool {
	s, d, kind := r.s, &r.duties[vehicle], r.s.m.Vehicles[vehicle].Type
	at, stopTime, travelled := d.at, s.m.given.Types[kind].StopTime, 0.0
	for _, id := range run {
		stop := &s.stops[id]
		site, moves := &s.m.given.Sites[stop.site], at.Time+stop.approach.minutes
		finish := moves + stop.work
		if site.Kind == problem.Port {
			finish = larger(finish, r.times[id].ready)
		}
		if int(stop.site) != at.Site {
			at.Begun, travelled = finish-stop.work-stopTime-site.StopTime, travelled+stop.approach.minutes-stopTime-site.StopTime
		} else if at.Begun < 0 || at.Due.Set {
			return false
		}
		if site.Aboard || at.Begun < site.Opens-negligible || site.Hours != nil && !site.Hours.Holds(at.Begun, finish) {
			return false
		}
		at.Site, at.Time, at.Busy, at.Due = int(stop.site), finish, at.Busy+stop.approach.minutes+stop.work, problem.Deadline{}
		r.times[id].Span = itinerary.Span{Moves: moves, Finish: finish, Served: finish}
	}
	if home := s.m.fleetFor(vehicle).home; last && home != none {
		minutes := s.routes[vehicle].homeward.minutes
		at.Site, at.Time, at.Busy, travelled = int(home), at.Time+minutes, at.Busy+minutes, travelled+minutes
	} else if len(run) > 0 {
		at.Due = r.dueOf(run[len(run)-1])
	}
	if s.m.kindOf(vehicle).Endurance > 0 {
		at.Travelled += travelled
	}
	if !r.driver(s.m.fleetOf[vehicle]).IsStraight(&d.at, &at) {
		return false
	}
	d.at = at
	return true
}

// dueOf returns the earliest deadline of what a stop moves.
func (r *roster) dueOf(id int32) (due problem.Deadline) {
	if r.s.m.charges == nil {
		return due
	}
	for _, c := range r.s.m.charges[r.s.stops[id].site] {
		if r.s.loadAt(id, int32(c.Cargo)) != 0 && (!due.Set || c.Due < due.Minute) {
			due = problem.Deadline{Minute: c.Due, Set: true}
		}
	}
	return due
}

func (r *roster) weightOf(id int32) (weight float64) {
	for _, c := range r.s.m.charges[r.s.stops[id].site] {
		weight += c.Weight * math.Abs(r.s.loadAt(id, int32(c.Cargo)))
	}
	return weight
}

func (r *roster) latenessOf(id int32) (minutes float64) {
	for _, c := range r.s.m.charges[r.s.stops[id].site] {
		minutes += c.Weight * math.Abs(r.s.loadAt(id, int32(c.Cargo))) * larger(r.times[id].Served-c.Due, 0)
	}
	return minutes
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

// publish tells each trip what it loses to pauses, so that prices go by about the right times.
func (r *roster) publish() {
	s := r.s
	r.late = r.late[:0]
	for v := range int32(len(s.routes)) {
		d, trips := &r.duties[v], s.routes[v].trips
		for i := 0; i < len(trips) && d.lateness > 0; i++ {
			for _, id := range s.trips[trips[i]].stops {
				if r.latenessOf(id) > 0 {
					r.late = append(r.late, id)
				}
			}
		}
		if d.published {
			continue
		}
		d.published, d.lost = true, 0
		now := s.m.fleetFor(v).start
		for _, trip := range trips {
			now = r.publishTrip(trip, now)
			d.lost += s.times.trips[trip].lost
		}
		s.forgetTimes(v, 0, len(trips))
	}
}

// publishTrip returns when a trip that sets out at a time ends.
func (r *roster) publishTrip(id int32, now float64) float64 {
	s, t, sum := r.s, &r.s.trips[id], &r.s.times.trips[id]
	end, was := s.m.clock.at(r.times[t.stops[len(t.stops)-1]].Finish), sum.pause
	if sum.pause = (pause{}); math.Abs(end-larger(now+t.minutes, s.summed(id).ready)) > sameMinute {
		sum.lost = end - now - t.minutes
		for _, id := range t.stops {
			minutes := sum.after + s.stops[id].approach.minutes + s.stops[id].work
			if s.m.urges == nil || s.m.clock.at(r.times[id].Finish) > now+minutes+sum.lost/2 {
				break
			}
			sum.after = minutes + instant
		}
	}
	sum.weighed = sum.weighed && sum.pause == was && s.lateness == 0 && sum.rate == 0
	return end
}

// overheads follows publish.
func (r *roster) overheads(into []overhead) []overhead {
	into = into[:0]
	for i := range r.duties {
		into = append(into, r.duties[i].overhead)
	}
	return into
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
