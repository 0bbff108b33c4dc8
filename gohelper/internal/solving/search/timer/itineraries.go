package timer

import (
	"math"

	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/rides"
	"reliefroute/gohelper/internal/model/timing"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/queue"
	"reliefroute/gohelper/internal/support/quick"
)

// lookAhead is the most stops of a route whose refuelling is planned over all its trips.
const lookAhead = 30

// itineraries times a draft by its vehicles' itineraries, on the timer's ties. Its own times are minutes of the plan.
type itineraries struct {
	t  *Timer
	d  *draft.Draft
	in *instance.Instance

	drivers  []*itinerary.Driver // by fleet
	bookings *itinerary.Bookings // nil without berths
	duties   []duty              // by vehicle
	ends     []float64           // by vehicle
	times    []stopTimes         // by stop
	trips    []drivenTrip
	// stuck is a stop of the trip at which the last timing failed, or none.
	stuck int32
	// late lists the stops that were late when the pauses were last published.
	late []int32
	// journeys, by vehicle, is nil unless the plan is being written.
	journeys []*timing.Journey

	tracer      *rides.Tracer // nil where no ride has a limit
	sharedRides longRides
	sharing     []int32 // the vehicles that have a part in those

	oldestStays map[[2]int32]int // by collection and cargo, while hardships are listed

	turns queue.Queue
	calls []itinerary.Call
	spans []itinerary.Span
	rides map[ride]float64
}

// duty is one vehicle's part.
type duty struct {
	at         itinerary.Position
	run        []int32 // the stops that are being timed together
	rides      longRides
	redirected bool
	published  bool
	surcharge  float64
	costs
	Overhead
}

// costs are what some stops add to the draft's Timed totals by their own times.
type costs struct{ lateness, waiting, stay float64 }

func (c *costs) add(other costs) {
	c.lateness += other.lateness
	c.waiting += other.waiting
	c.stay += other.stay
}

// Overhead is what a route spends beyond its calls: in travel and work, and by the clock with all pauses.
type Overhead struct{ Busy, Lost float64 }

// drivenTrip is how a trip was last timed. A change in one day seldom moves the trips of the others.
type drivenTrip struct {
	from, to itinerary.Position
	last     bool
	costs
}

type stopTimes struct {
	itinerary.Span
	begin float64 // of a stop that was driven straight
	ready float64 // of a collection
}

func newItineraries(t *Timer) *itineraries {
	in := t.in
	r := &itineraries{
		t: t, d: t.d, in: in, drivers: make([]*itinerary.Driver, len(in.Fleets)), bookings: itinerary.NewBookings(in.Problem),
		duties: make([]duty, len(in.Vehicles)), ends: make([]float64, len(in.Vehicles)), rides: map[ride]float64{},
		oldestStays: map[[2]int32]int{},
	}
	if in.Has(problem.RideLimits) {
		r.tracer = rides.NewTracer(in.Problem)
	}
	return r
}

// driver returns a vehicle's, who finds every berth free.
func (r *itineraries) driver(vehicle int32) *itinerary.Driver {
	fleet := r.in.FleetOf[vehicle]
	if r.drivers[fleet] == nil {
		r.drivers[fleet] = itinerary.NewDriver(r.in.Problem, r.in.Fleets[fleet].Vehicles[0])
	}
	r.drivers[fleet].Bookings = nil
	return r.drivers[fleet]
}

// driveAll follows the tying up of the ports. It skips the routes that are as they were, and depend on no others.
func (r *itineraries) driveAll() bool {
	d := r.d
	r.setOut()
	d.Timed = draft.Timed{}
	if r.bookings != nil && !r.driveInTurn() {
		return false
	}
	for v := range int32(len(r.duties)) {
		if !*d.RouteIsDriven(v) && (!r.driveTo(v, none) || !r.end(v)) {
			return false
		}
		duty := &r.duties[v]
		d.Lateness += duty.lateness + duty.rides.lateness
		d.Waiting += duty.waiting
		d.Stay += duty.stay
		d.Overhead += duty.Busy
		d.Surcharge += duty.surcharge
		d.Redirected += quick.Count(duty.redirected)
	}
	for i := 0; i < len(r.t.stays) && r.in.MindsWaiting; i++ {
		d.Waiting += r.t.stays[i].quantity * r.longStay(&r.t.stays[i])
	}
	if r.tracer != nil {
		r.traceSharedRides()
		d.Lateness += r.sharedRides.lateness
	}
	return true
}

func (r *itineraries) setOut() {
	d := r.d
	r.stuck = none
	for len(r.times) < d.StopSlots() {
		r.times = append(r.times, stopTimes{})
	}
	for len(r.trips) < d.TripSlots() {
		r.trips = append(r.trips, drivenTrip{})
	}
	for v := range int32(len(r.duties)) {
		duty, isDriven := &r.duties[v], d.RouteIsDriven(v)
		if *isDriven && d.Route(v).PortStops == 0 && r.bookings == nil {
			continue
		}
		if !*isDriven && r.in.Earlier.Margin > 0 {
			duty.redirected = r.in.Earlier.Redirects(v, d.Signature(v))
		}
		duty.at = instance.EmptyOutset(r.driver(v))
		duty.costs, duty.Busy = costs{}, 0
		duty.published, *isDriven = false, false
	}
}

// driveInTurn gives the berths to the vehicles in the order in which they come.
func (r *itineraries) driveInTurn() bool {
	r.bookings.Clear()
	r.turns = r.turns[:0]
	for v := range int32(len(r.duties)) {
		r.queueUp(v)
	}
	for len(r.turns) > 0 {
		v := r.turns.Pop().Vertex
		// One that feeds another may have been driven out of its turn.
		if r.t.drives[v].rank < len(r.d.Route(v).Trips) && !r.driveNextRun(v) {
			return false
		}
		r.queueUp(v)
	}
	return true
}

// queueUp finds about when a vehicle gets to the next berth of its trip.
func (r *itineraries) queueUp(vehicle int32) {
	drive, trips := &r.t.drives[vehicle], r.d.Route(vehicle).Trips
	if drive.rank == len(trips) {
		return
	}
	time, fleet := r.duties[vehicle].at.Time, r.in.FleetFor(vehicle)
	for _, id := range r.d.Trip(trips[drive.rank]).Stops[drive.position:] {
		at := r.d.Stop(id)
		time += at.Approach.Minutes
		if r.bookings.Limits(int(r.in.Points[at.Point].Site), fleet.Type) {
			r.turns.Push(queue.Entry{Minutes: time, Vertex: vehicle})
			return
		}
		time += at.Handling
	}
	r.turns.Push(queue.Entry{Minutes: math.Inf(-1), Vertex: vehicle})
}

func (r *itineraries) end(vehicle int32) bool {
	route, duty := r.d.Route(vehicle), &r.duties[vehicle]
	r.ends[vehicle] = 0
	if route.Stops > 0 || r.in.FleetFor(vehicle).IsAway {
		if route.Stops == 0 && !r.drive(vehicle, nil, true) {
			return false
		}
		r.ends[vehicle] = duty.at.Time
	}
	drive, end := &r.t.drives[vehicle], r.in.Clock.At(r.ends[vehicle])
	r.t.ends[vehicle] = end
	duty.Busy = quick.Max(duty.Busy+duty.at.Busy-route.Minutes, 0)
	drive.sinceLast = quick.Max(end-drive.now-route.Homeward.Minutes, 0)
	if r.in.IsPriced {
		duty.surcharge = r.surchargeOf(vehicle)
	}
	if r.tracer != nil {
		r.traceOwnRides(vehicle)
	}
	*r.d.RouteIsDriven(vehicle) = true
	return true
}

// driveTo times a route up to a stop at a port or, for none, to its end; and first whatever feeds it.
func (r *itineraries) driveTo(vehicle, until int32) bool {
	drive := &r.t.drives[vehicle]
	if drive.waits {
		r.stuck = until
		return false
	}
	for drive.rank < len(r.d.Route(vehicle).Trips) && (until == none || !r.t.events[until].timed) {
		if !r.driveNextRun(vehicle) {
			return false
		}
	}
	return true
}

func (r *itineraries) driveNextRun(vehicle int32) bool {
	drive := &r.t.drives[vehicle]
	run, hasPorts := r.nextRun(vehicle)
	drive.waits = true
	if hasPorts && !r.awaitCargo(run) {
		return false
	}
	drive.waits = false
	if !r.driveAgain(vehicle, run, drive.rank == len(r.d.Route(vehicle).Trips)) {
		r.stuck = run[len(run)-1]
		return false
	}
	r.record(vehicle, run)
	return true
}

// nextRun returns the stops that go into one itinerary, and whether any is at a port. It ends with the trip, or with a deposit
// that others may wait for. A short route that needs fuel goes on, since where to refuel depends on the trips to come.
func (r *itineraries) nextRun(vehicle int32) (run []int32, hasPorts bool) {
	drive, route := &r.t.drives[vehicle], r.d.Route(vehicle)
	looksAhead := route.Stops <= lookAhead && r.in.FleetFor(vehicle).Kind.Endurance > 0 && r.bookings == nil
	run = r.duties[vehicle].run[:0]
	for isOver := false; !isOver && drive.rank < len(route.Trips); {
		t := r.d.Trip(route.Trips[drive.rank])
		end := len(t.Stops)
		for i := drive.position; i < end && t.PortStops > 0; i++ {
			if at := r.d.Stop(t.Stops[i]); r.in.IsPort(at.Point) {
				hasPorts = true
				if !at.Loads() && !r.mustGoOn(t, i+1) {
					end, isOver = i+1, true
				}
			}
		}
		run = append(run, t.Stops[drive.position:end]...)
		drive.position = end
		if end == len(t.Stops) {
			drive.rank, drive.position = drive.rank+1, 0
		}
		isOver = isOver || !looksAhead
	}
	r.duties[vehicle].run = run
	return run, hasPorts
}

// mustGoOn reports whether a vehicle that has off hours has pickups aboard after so many stops of a trip.
func (r *itineraries) mustGoOn(t *draft.Trip, stops int) bool {
	if stops == len(t.Stops) || r.in.FleetFor(t.Vehicle).Kind.Hours == nil {
		return false
	}
	aboard := 0.0
	for _, id := range t.Stops[:stops] {
		aboard += r.in.Pickups(r.d.Loads(id))
	}
	return aboard > negligible
}

// awaitCargo finds when the collections of a run can finish.
func (r *itineraries) awaitCargo(run []int32) bool {
	t := r.t
	for _, id := range run {
		if !r.d.AtPort(id) {
			continue
		}
		ready := t.events[id].lotsReady
		for i := t.events[id].firstTie; i != none; i = t.ties[i].next {
			deposit := t.ties[i].deposit
			if !t.events[deposit].timed && !r.driveTo(t.events[deposit].vehicle, deposit) {
				return false
			}
			ready = quick.Max(ready, r.times[deposit].Moves+t.ties[i].lag)
		}
		if r.times[id].ready != ready {
			r.times[id].ready = ready
			*r.d.TripIsDriven(r.d.Stop(id).Trip) = false
		}
	}
	return true
}

// record gives the timer the events of a run that has been timed.
func (r *itineraries) record(vehicle int32, run []int32) {
	d, drive := r.d, &r.t.drives[vehicle]
	for i := 0; i < len(run) && d.Route(vehicle).PortStops > 0; i++ {
		id := run[i]
		at, times := d.Stop(id), &r.times[id]
		drive.sinceLast += at.Approach.Minutes
		if !r.in.IsPort(at.Point) {
			drive.sinceLast += at.Handling
			continue
		}
		e := &r.t.events[id]
		e.depart = r.in.Clock.At(times.Finish)
		e.sinceLast = e.depart - at.Handling - drive.now
		e.Moment = e.depart - at.Handling
		if at.Loads() {
			e.Moment, e.Ready = e.depart, r.in.Clock.At(times.ready)
		}
		if at.Loads() && times.Finish < times.ready+negligible {
			e.sinceLast = drive.sinceLast
		}
		r.t.leave(drive, id)
	}
}

// PublishPauses follows Forward, and tells each trip what it loses to pauses, so that prices go by about the right times.
func (t *Timer) PublishPauses() {
	r := t.itineraries
	finish := func(stop int32) float64 { return r.in.Clock.At(r.times[stop].Finish) }
	r.late = r.late[:0]
	r.markLate(&r.sharedRides)
	for v := range int32(len(r.duties)) {
		duty, trips := &r.duties[v], r.d.Route(v).Trips
		for i := 0; i < len(trips) && duty.lateness > 0; i++ {
			for _, id := range r.d.Trip(trips[i]).Stops {
				if r.latenessOf(id) > 0 {
					r.late = append(r.late, id)
				}
			}
		}
		r.markLate(&duty.rides)
		if !duty.published {
			duty.published, duty.Lost = true, r.d.SetPauses(v, finish)
		}
	}
}

// UnpublishPauses says that the draft's pauses have been replaced.
func (t *Timer) UnpublishPauses() {
	for v := range t.itineraries.duties {
		t.itineraries.duties[v].published = false
	}
}

// Overhead returns that of a route of a timed instance. Its Lost follows PublishPauses.
func (t *Timer) Overhead(vehicle int32) Overhead { return t.itineraries.duties[vehicle].Overhead }

// InMinutes turns the ends of the last timing from the clock into minutes of the plan.
func (t *Timer) InMinutes(ends []float64) []float64 {
	if t.itineraries != nil {
		return t.itineraries.ends
	}
	return ends
}

// LateStops returns those that were late when the pauses were last published. Some may be gone.
func (t *Timer) LateStops() []int32 {
	if t.itineraries == nil {
		return nil
	}
	return t.itineraries.late
}

// Stuck returns a stop of the trip for which Forward has found no itinerary, or None.
func (t *Timer) Stuck() int32 {
	if t.itineraries == nil {
		return none
	}
	return t.itineraries.stuck
}

// MarginFor is what it costs to give a vehicle other stops. It is nothing for one that has others already, or that is being changed.
func (t *Timer) MarginFor(vehicle int32) float64 {
	if t.in.Earlier.Margin == 0 || t.itineraries.duties[vehicle].redirected || t.d.IsEdited(vehicle) {
		return 0
	}
	return t.in.Earlier.Margin
}

// dueOf returns the earliest deadline of what a stop moves, and the lateness that each minute after it adds.
func (r *itineraries) dueOf(id int32) (due problem.Deadline, weight float64) {
	var charges []problem.Charge
	if r.in.HasDeadlines() {
		charges = r.in.ChargesAt(r.d.Stop(id).Point)
	}
	for _, c := range charges {
		load := r.d.Load(id, int32(c.Cargo))
		weight += c.Weight * math.Abs(load)
		if load != 0 && (!due.Set || c.Due < due.Minute) {
			due = problem.Deadline{Minute: c.Due, Set: true}
		}
	}
	// A ride lasts until its last stop finishes, so that is due at once: refuelling must not draw it out.
	due.Set = due.Set || r.tracer != nil && r.endsRide(id)
	return due, weight
}

func (r *itineraries) latenessOf(id int32) (minutes float64) {
	for _, c := range r.in.ChargesAt(r.d.Stop(id).Point) {
		if load := r.d.Load(id, int32(c.Cargo)); load > 0 {
			minutes += c.Weight * load * pastDue(r.times[id].Loaded, c.Due)
		} else {
			minutes -= c.Weight * load * pastDue(r.times[id].Unloaded, c.Due)
		}
	}
	return minutes
}

// pastDue returns the minutes by which a time is late. The instants that stops take must not make one late that is just on time.
func pastDue(time, due float64) float64 {
	if time < due+negligible {
		return 0
	}
	return time - due
}
