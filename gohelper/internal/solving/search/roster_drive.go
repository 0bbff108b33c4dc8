package search

import (
	"math"

	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/problem"
)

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
	s.work += len(run) / 2
	if straight := r.driveStraight(vehicle, run, last); r.journeys != nil {
		driver.Straight = straight
	} else if straight {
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
		r.times[id].Span = itinerary.Span{Moves: moves, Finish: finish, Unloaded: finish, Loaded: finish}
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
		if load := r.s.loadAt(id, int32(c.Cargo)); load > 0 {
			minutes += c.Weight * load * larger(r.times[id].Loaded-c.Due, 0)
		} else {
			minutes -= c.Weight * load * larger(r.times[id].Unloaded-c.Due, 0)
		}
	}
	return minutes
}
