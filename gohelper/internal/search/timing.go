package search

import "math"

// Timing ties each collection to the deposits that feed it. Its departure depends on their
// arrivals, so two vehicles can exchange cargo without a cycle. Only what lies downstream of
// a change is timed again, and only what lies upstream gets new tails.

// lag is the time from a deposit's arrival to the departure of a collection that it feeds.
// Both flows are spread over their shipments, so it is safe under rule 10, and exact where
// one deposit feeds one collection.
func (s *state) lag(c int32) float64 {
	call := &s.calls[c]
	return longer(s.spanAt(call.stop, call.cargo), s.spanAt(call.partner, call.cargo))
}

// retime brings times and durations up to date. It fails on a deadlock, a pair that cannot
// be travelled, or an overload.
func (s *state) retime() bool {
	for v := range s.routes {
		if r := &s.routes[v]; r.stale && !s.rough {
			s.spreadDownstream(r, r.timed, int32(len(r.stops)))
		}
	}
	for v := range s.routes {
		if r := &s.routes[v]; r.stale && !s.timeRoute(int32(v), int32(len(r.stops))) {
			return false
		}
	}
	return true
}

// spreadDownstream forgets the times of the collections that a route's stops [from, to) feed.
func (s *state) spreadDownstream(r *route, from, to int32) {
	for _, id := range r.stops[from:to] {
		if !s.stops[id].atPort {
			continue
		}
		for c := s.stops[id].firstCall; c != none; c = s.calls[c].next {
			if loads(c) {
				continue
			}
			if fed := s.handoverStop(c); fed != nil {
				if other := &s.routes[fed.vehicle]; fed.position < other.timed {
					before := other.timed
					other.timed, other.stale = fed.position, true
					s.spreadDownstream(other, fed.position, before)
				}
			}
		}
	}
}

// timeRoute times a route up to its arrival at a position, and first whatever feeds it.
func (s *state) timeRoute(vehicle, until int32) bool {
	r, kind := &s.routes[vehicle], s.kindOf(vehicle)
	if r.busy {
		return until <= r.timed
	}
	last := &stop{site: int32(s.Vehicles[vehicle].Depot), depart: kind.Start, spareWeight: kind.MaxWeight, spareVolume: kind.MaxVolume}
	if r.timed > 0 {
		last = &s.stops[r.stops[r.timed-1]]
	}
	for ; int(r.timed) < len(r.stops); r.timed++ {
		at := &s.stops[r.stops[r.timed]]
		if at.cameFrom != last.site {
			at.cameFrom, at.approach = last.site, travel(kind, last.site, at.site)
		}
		at.arrive = last.depart + at.approach
		if r.timed >= until {
			return true
		}
		at.depart = at.arrive + at.work
		at.spareWeight, at.spareVolume = last.spareWeight-at.weight, last.spareVolume-at.volume
		if at.spareWeight < -overload || at.spareVolume < -overload || at.atPort && !s.awaitCargo(r, at) {
			return false
		}
		at.waited = last.waited + at.depart - at.arrive - at.work
		last = at
	}
	r.duration, r.stale = 0, false
	if len(r.stops) > 0 {
		r.duration = last.depart + travel(kind, last.site, s.home(vehicle))
	}
	return r.duration <= math.MaxFloat64
}

// overload is the excess over a limit that still counts as rounding.
const overload = 1e-5

// awaitCargo holds a stop's departure until the deposits that feed it allow.
func (s *state) awaitCargo(r *route, at *stop) bool {
	for c := at.firstCall; c != none; c = s.calls[c].next {
		if !loads(c) {
			continue
		}
		feeder := s.handoverStop(c)
		if feeder == nil {
			continue
		}
		if feeder.position >= s.routes[feeder.vehicle].timed {
			r.busy = true
			timed := s.timeRoute(feeder.vehicle, feeder.position)
			r.busy = false
			if !timed {
				return false
			}
		}
		if ready := feeder.arrive + s.lag(c); ready > at.depart {
			at.depart = ready
		}
	}
	return true
}

// retail brings the tails of a timed state up to date.
func (s *state) retail() {
	for v := range s.routes {
		if r := &s.routes[v]; !s.rough {
			s.spreadUpstream(r, 0, r.untailed())
		}
	}
	for v := range s.routes {
		s.tailRoute(int32(v), none)
	}
}

// untailed is the number of stops, from the first, whose tails are out of date.
func (r *route) untailed() int32 { return int32(len(r.stops)) - r.tailed }

// spreadUpstream forgets the tails of the deposits that feed a route's stops [from, to).
func (s *state) spreadUpstream(r *route, from, to int32) {
	for _, id := range r.stops[from:to] {
		if !s.stops[id].atPort {
			continue
		}
		for c := s.stops[id].firstCall; c != none; c = s.calls[c].next {
			if !loads(c) {
				continue
			}
			if feeder := s.handoverStop(c); feeder != nil {
				if other := &s.routes[feeder.vehicle]; feeder.position >= other.untailed() {
					before := other.untailed()
					other.tailed = int32(len(other.stops)) - feeder.position - 1
					s.spreadUpstream(other, before, feeder.position+1)
				}
			}
		}
	}
}

// tailRoute works back from the end of a route to its departure from a position.
func (s *state) tailRoute(vehicle, until int32) {
	r, kind := &s.routes[vehicle], s.kindOf(vehicle)
	if r.busy {
		return
	}
	for i := r.untailed() - 1; i >= max(until, 0); i-- {
		at := &s.stops[r.stops[i]]
		if int(i)+1 < len(r.stops) {
			next := &s.stops[r.stops[i+1]]
			at.tailOut = next.approach + next.tailIn
		} else {
			at.tailOut = travel(kind, at.site, s.home(vehicle))
		}
		if i == until {
			return
		}
		at.tailIn = at.work + at.tailOut
		if at.atPort {
			r.busy = true
			s.tailHandovers(at)
			r.busy = false
		}
		r.tailed++
	}
}

// tailHandovers lengthens a stop's tail by the paths through the collections that it feeds.
func (s *state) tailHandovers(at *stop) {
	for c := at.firstCall; c != none; c = s.calls[c].next {
		if loads(c) {
			continue
		}
		if fed := s.handoverStop(c); fed != nil {
			if fed.position < s.routes[fed.vehicle].untailed() {
				s.tailRoute(fed.vehicle, fed.position)
			}
			if tail := s.lag(c) + fed.tailOut; tail > at.tailIn {
				at.tailIn = tail
			}
		}
	}
}

// roughly runs a batch of insertions that time only the routes that they change, and then times
// everything. In a large plan each handover reaches most routes, but matters little to the
// next few insertions. It reports false if the batch failed or hid a deadlock.
func (s *state) roughly(batch func() bool) bool {
	s.retail()
	s.rough = true
	done := batch()
	s.rough = false
	for v, r := range s.routes {
		s.invalidate(int32(v), 0, int32(len(r.stops)))
	}
	return done && s.retime()
}

// makespan is the longest duration of a timed state.
func (s *state) makespan() float64 {
	longest := 0.0
	for v := range s.routes {
		longest = max(longest, s.routes[v].duration)
	}
	return longest
}
