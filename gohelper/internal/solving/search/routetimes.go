package search

import "math"

// routeTimes times each route on its own, taking the handovers as they were when the plan was last timed in full.
// It sums up each trip once, and passes over a route's trips only as far as it is asked to.
type routeTimes struct {
	routes []routeTime
	trips  []tripTime
	stops  []stopPressure
}

type routeTime struct {
	// The first timed trips have valid ends, the last tailed ones valid tails, and the last pressed ones valid pressures.
	timed, tailed, pressed int
	edited                 bool // since the last full timing
	rostered               bool // the roster's times for it still stand
}

type tripTime struct {
	// These say that its sums, its stops' pressures and its way home are up to date.
	summed, weighed, placed bool
	moved                   bool // since it was last given its places at the ports
	driven                  bool // the roster remembers its itinerary
	// onTime is the latest setting out that makes none of its stops late, once it is weighed.
	onTime float64
	pause
	placing
	// A trip that sets out at time t ends at the later of t + its minutes and ready. The longest path that
	// leaves it at a port ends at the later of t + viaPort and forced.
	ready, viaPort, forced float64

	end      float64
	longest  float64 // of the paths that leave the route at a port, up to here
	tail     float64 // the longest path from its setting out to the end of any route
	pressure         // on its setting out
}

// pause is the time that a trip lost to nights, fuel and closed sites when the plan was last timed, and after how many of its minutes.
type pause struct{ lost, after float64 }

func (t *tripTime) forget() { t.summed, t.weighed, t.placed, t.driven = false, false, false, false }

// forgetTimes follows a change that left the trips outside the ranks [from, to) as they were.
func (s *state) forgetTimes(vehicle int32, from, to int) {
	r := &s.times.routes[vehicle]
	later := len(s.routes[vehicle].trips) - to
	r.timed, r.tailed, r.pressed = min(r.timed, from), min(r.tailed, later), min(r.pressed, later)
}

func (s *state) forgetTripTimes(trip int32) {
	s.times.trips[trip].forget()
	if vehicle := s.trips[trip].vehicle; vehicle != none {
		if r := &s.times.routes[vehicle]; r.timed > 0 || r.tailed > 0 || r.pressed > 0 {
			rank := s.rankOf(trip)
			s.forgetTimes(vehicle, rank, rank+1)
		}
	}
}

func (s *state) summed(trip int32) *tripTime {
	sum := &s.times.trips[trip]
	if sum.summed {
		return sum
	}
	never := math.Inf(-1)
	sum.summed, sum.ready, sum.viaPort, sum.forced = true, never, never, never
	if s.trips[trip].portStops == 0 {
		return sum
	}
	minutes := 0.0
	for _, id := range s.trips[trip].stops {
		at := &s.stops[id]
		minutes, sum.ready = minutes+at.approach.minutes+at.work, sum.ready+at.approach.minutes+at.work
		switch h := &s.handovers[id]; {
		case !s.m.isPort(at.site):
		case at.loads():
			sum.ready = larger(sum.ready, h.ready+at.span)
		default:
			sum.viaPort = larger(sum.viaPort, minutes-at.work+at.span+h.tail)
			sum.forced = larger(sum.forced, sum.ready-at.work+at.span+h.tail)
		}
	}
	return sum
}

// setsOut returns when a vehicle is free for the trip of a rank, and the longest path that has left its route by then.
func (s *state) setsOut(vehicle int32, rank int) (now, longest float64) {
	r, trips := &s.times.routes[vehicle], s.routes[vehicle].trips
	now = s.m.fleetFor(vehicle).start
	if known := min(r.timed, rank); known > 0 {
		last := &s.times.trips[trips[known-1]]
		now, longest = last.end, last.longest
	}
	for ; r.timed < rank; r.timed++ {
		t, sum := &s.trips[trips[r.timed]], s.summed(trips[r.timed])
		if s.workdays != nil {
			s.placeInDay(vehicle, r.timed, now)
		}
		now += sum.lost
		longest = larger(longest, larger(now+sum.viaPort, sum.forced))
		now = larger(now+t.minutes, sum.ready)
		sum.end, sum.longest, t.position = now, longest, int32(r.timed)
	}
	return now, longest
}

// tailFrom returns the longest path from a vehicle's setting out on the trip of a rank, or on its way home.
func (s *state) tailFrom(vehicle int32, rank int) float64 {
	r, trips := &s.times.routes[vehicle], s.routes[vehicle].trips
	tail := s.routes[vehicle].homeward.minutes
	if known := max(len(trips)-r.tailed, rank); known < len(trips) {
		tail = s.times.trips[trips[known]].tail
	}
	for ; len(trips)-r.tailed > rank; r.tailed++ {
		id := trips[len(trips)-r.tailed-1]
		sum := s.summed(id)
		tail = sum.lost + larger(sum.viaPort, s.trips[id].minutes+tail)
		sum.tail = tail
	}
	return tail
}

// lengths returns when a route ends, and when the longest path through it does.
func (s *state) lengths(vehicle int32) (end, path float64) {
	r := &s.routes[vehicle]
	switch {
	case r.stops == 0 && !s.m.fleetFor(vehicle).isAway():
		return 0, 0
	case r.portStops == 0 && !s.m.dated:
		end = s.m.fleetFor(vehicle).start + r.minutes
		return end, end
	}
	end, path = s.setsOut(vehicle, len(r.trips))
	end += r.homeward.minutes
	return end, larger(end, path)
}

// pass returns when a vehicle that is free at a time reaches a stop, and when it leaves.
func (s *state) pass(id int32, now float64) (arrive, depart float64) {
	at := &s.stops[id]
	arrive = now + at.approach.minutes
	if at.loads() {
		return arrive, larger(arrive+at.work, s.handovers[id].ready+at.span)
	}
	return arrive, arrive + at.work
}

// tailAt returns the longest path from the arrival at a stop, given that from its departure.
func (s *state) tailAt(id int32, after float64) float64 {
	at := &s.stops[id]
	if at.loads() {
		return at.work + after
	}
	return larger(at.work+after, at.span+s.handovers[id].tail)
}

// tailAfter returns the longest path from a stop's departure.
func (s *state) tailAfter(id int32) float64 {
	trip := s.stops[id].trip
	stops, tail := s.trips[trip].stops, s.tailFrom(s.trips[trip].vehicle, s.rankOf(trip)+1)
	for i := len(stops) - 1; stops[i] != id; i-- {
		tail = s.tailAt(stops[i], tail) + s.stops[stops[i]].approach.minutes
	}
	return tail
}

func (at *stop) moment(arrive, depart float64) float64 {
	if at.loads() {
		return depart - at.span
	}
	return arrive + at.span
}

// queueUpRoute gives an edited route new places in the ports' order. The times of a long dated route are too rough for
// that, so there only the trips that were moved lose their turns.
func (s *state) queueUpRoute(vehicle int32) {
	r, now := &s.routes[vehicle], s.m.fleetFor(vehicle).start
	for rank, trip := range r.trips {
		if sum := &s.times.trips[trip]; !s.m.dated || r.stops <= requeuedStops {
			now, sum.moved = s.queueUp(trip, now), false
		} else if sum.moved {
			now, _ = s.setsOut(vehicle, rank)
			s.queueUp(trip, now)
			sum.moved = false
		}
	}
}

// queueUp gives a trip's stops at ports their places in the ports' order, and returns when it ends.
func (s *state) queueUp(trip int32, now float64) float64 {
	t := &s.trips[trip]
	if now += s.times.trips[trip].lost; t.portStops == 0 {
		return now + t.minutes
	}
	for _, id := range t.stops {
		var arrive float64
		if arrive, now = s.pass(id, now); s.m.isPort(s.stops[id].site) {
			h := s.handovers[id]
			h.moment = s.stops[id].moment(arrive, now)
			s.setHandover(id, h)
		}
	}
	return now
}
