package timer

import (
	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

// driveAgain drives a run and counts its costs, unless it is a trip that sets out as it did the last time.
func (r *itineraries) driveAgain(vehicle int32, run []int32, last bool) bool {
	d, duty := r.d, &r.duties[vehicle]
	trip := d.Stop(run[0]).Trip
	known := &r.trips[trip]
	isWhole := d.Stop(run[len(run)-1]).Trip == trip && len(run) == len(d.Trip(trip).Stops)
	duty.Busy += duty.at.Busy
	duty.at.Busy = 0
	if !isWhole || !*d.TripIsDriven(trip) || known.from != duty.at || known.last != last {
		for i := 0; i < len(run) && (i == 0 || !isWhole); i++ {
			*d.TripIsDriven(d.Stop(run[i]).Trip) = false
		}
		*known = drivenTrip{from: duty.at, last: last}
		if !r.drive(vehicle, run, last) {
			return false
		}
		for i := 0; i < len(run) && r.in.HasDeadlines(); i++ {
			known.lateness += r.latenessOf(run[i])
		}
		if r.in.MindsWaiting {
			r.weighWaits(run, &known.costs)
		}
		known.to = duty.at
		*d.TripIsDriven(trip) = isWhole && r.journeys == nil && r.bookings == nil
	}
	duty.at = known.to
	duty.add(known.costs)
	return true
}

// drive times a run, and the way home if it is the last.
func (r *itineraries) drive(vehicle int32, run []int32, last bool) bool {
	duty := &r.duties[vehicle]
	r.d.Spend(len(run) / 2)
	run = r.takeOverLoad(&duty.at, run)
	if r.journeys == nil {
		if end, isStraight := r.driveStraight(vehicle, run, last); isStraight {
			r.bookStraight(vehicle, run)
			duty.at = end
			return true
		}
	}
	r.d.Spend(6 + 3*len(run))
	r.setCalls(run, last)
	for i, id := range run {
		call := &r.calls[i]
		if r.d.AtPort(id) {
			call.Ready = r.times[id].ready
		}
		call.Ready = quick.Max(call.Ready, r.d.Stop(id).NotBefore)
	}
	var found bool
	driver := r.driver(vehicle)
	driver.Bookings = r.bookings
	if r.journeys != nil {
		r.journeys[vehicle].At = duty.at
		found = r.journeys[vehicle].Drive(r.calls, last)
		duty.at = r.journeys[vehicle].At
	} else {
		duty.at, found = driver.Drive(duty.at, r.calls, last)
		if found {
			driver.Book()
		}
	}
	if found {
		driver.Spans(r.spans)
		for i, id := range run {
			r.times[id].Span = r.spans[i]
		}
	}
	return found
}

// takeOverLoad returns a run without the stop that stands at its head for the cargo aboard, if there is one.
func (r *itineraries) takeOverLoad(at *itinerary.Position, run []int32) []int32 {
	if len(run) == 0 || r.in.KindOf(r.d.Stop(run[0]).Point) != instance.Aboard {
		return run
	}
	at.Pickups = r.in.Pickups(r.d.Loads(run[0]))
	if int(run[0]) < len(r.times) {
		r.times[run[0]].Span = spanAt(at.Time, at.Time)
	}
	return run[1:]
}

func spanAt(moves, finish float64) itinerary.Span {
	return itinerary.Span{Moves: moves, Finish: finish, Unloaded: finish, Loaded: finish}
}

// setCalls makes the calls of some stops. If they are weighed, the least late itinerary is chosen before the earliest.
func (r *itineraries) setCalls(stops []int32, weighed bool) {
	r.calls, r.spans = r.calls[:0], r.spans[:0]
	for _, id := range stops {
		point := &r.in.Points[r.d.Stop(id).Point]
		call := itinerary.Call{Site: int(point.Site), Load: r.d.Loads(id), Fetches: point.Kind == instance.Aside}
		call.Apart = r.d.EndsLayover(id)
		if call.Fetches {
			call.Ready = point.Opens
		}
		call.Due, call.Weight = r.dueOf(id)
		if !weighed {
			call.Weight = 0
		}
		r.calls, r.spans = append(r.calls, call), append(r.spans, itinerary.Span{})
	}
}

// driveStraight adds up a run's minutes and waits, and reports whether it needs no pause for a night or fuel. Most do not.
func (r *itineraries) driveStraight(vehicle int32, run []int32, last bool) (at itinerary.Position, isStraight bool) {
	fleet, from := r.in.FleetFor(vehicle), &r.duties[vehicle].at
	at, at.Pickups = *from, 0
	travelled := 0.0
	for _, id := range run {
		stop := r.d.Stop(id)
		point := &r.in.Points[stop.Point]
		site, stopTime := int(point.Site), fleet.StopTime(stop.Point)
		moves := at.Time + stop.Approach.Minutes
		finish := quick.Max(moves+stop.Handling, stop.NotBefore)
		if point.Kind == instance.Port {
			finish = quick.Max(finish, r.times[id].ready)
		}
		begin := at.Time
		if site != at.Site {
			if fleet.Kind.Changing != nil && isHindered(fleet.Kind, &at, site) {
				return at, false
			}
			travelled += stop.Approach.Minutes - stopTime
			begin = finish - stop.Handling - stopTime
			if free := r.firstFree(point, fleet, begin, finish-begin); free > begin+negligible {
				begin, moves = free, free+stopTime
				finish = moves + stop.Handling
			}
			at.Begun = begin
		} else if !r.mayGoOn(&at, id, finish) {
			return at, false
		}
		if s := &r.in.Sites[site]; s.Hours != nil && !s.Hours.Holds(at.Begun, finish) || s.Closes.Set && finish > s.Closes.Minute {
			return at, false
		}
		if point.Kind == instance.Aside {
			at.Begun = none
		}
		at.Site, at.Time = site, finish
		if r.in.Warps {
			at.Time = r.warped(id, finish)
		}
		at.Busy = at.Busy + stop.Approach.Minutes + stop.Handling
		at.Due = problem.Deadline{}
		r.times[id].Span, r.times[id].begin = spanAt(moves, finish), begin
	}
	if last && fleet.Home != none {
		if fleet.Kind.Changing != nil && isHindered(fleet.Kind, &at, int(fleet.Home)) {
			return at, false
		}
		minutes := r.d.Route(vehicle).Homeward.Minutes
		at.Site, at.Time = int(fleet.Home), at.Time+minutes
		at.Busy, travelled = at.Busy+minutes, travelled+minutes
	} else if len(run) > 0 {
		at.Due, _ = r.dueOf(run[len(run)-1])
	}
	if fleet.Kind.Endurance > 0 {
		at.Travelled += travelled
	}
	if fleet.Kind.MaxTravel > 0 {
		at.Driven += travelled
	}
	return at, r.driver(vehicle).IsStraight(from, &at)
}

// isHindered reports whether a hazard is in the quickest way of a leg that departs at once.
func isHindered(kind *problem.VehicleType, from *itinerary.Position, to int) bool {
	least := kind.Times.At(from.Site, to)
	return kind.During(from.Site, to, from.Time, from.Time+least) > least
}

// firstFree returns the earliest time, from a given one, at which a point has opened and has a berth for so many minutes.
func (r *itineraries) firstFree(point *instance.Point, fleet *instance.Fleet, from, minutes float64) float64 {
	from = quick.Max(from, point.Opens)
	if r.bookings == nil {
		return from
	}
	return r.bookings.FreeFrom(int(point.Site), fleet.Type, from, minutes)
}

// mayGoOn reports whether a stop at the site at which the vehicle has just worked is plainly part of that work.
func (r *itineraries) mayGoOn(at *itinerary.Position, id int32, finish float64) bool {
	stop := r.d.Stop(id)
	point := &r.in.Points[stop.Point]
	if at.Begun < 0 || at.Due.Set || stop.Approach.Minutes > 0 || point.Kind == instance.Aside || r.d.EndsLayover(id) {
		return false
	}
	return r.firstFree(point, r.in.FleetFor(r.d.VehicleAt(id)), at.Time, finish-at.Time) == at.Time
}

// bookStraight books the berths of a run that needs no pause.
func (r *itineraries) bookStraight(vehicle int32, run []int32) {
	if r.bookings == nil {
		return
	}
	for _, id := range run {
		site, times := r.in.Points[r.d.Stop(id).Point].Site, &r.times[id]
		r.bookings.Book(int(site), r.in.FleetFor(vehicle).Type, times.begin, times.Finish)
	}
}
