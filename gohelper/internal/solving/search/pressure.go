package search

import "math"

// pressure is how the lateness of the stops after some point of a route grows if that point is reached later.
// It is an estimate for prices, which knows no slack at the end of a day.
type pressure struct {
	rate   float64 // per minute, from the stops that are late as it is
	latest float64 // from when another one is late too
}

// lateness is right up to a constant.
func (p *pressure) lateness(time float64) float64 { return p.rate*time + larger(time-p.latest, 0) }

func (p pressure) earlier(minutes float64) pressure { return pressure{p.rate, p.latest - minutes} }

func (p pressure) and(other pressure) pressure {
	return pressure{p.rate + other.rate, smaller(p.latest, other.latest)}
}

// press adds a stop that finishes at a time to the pressure on that time.
func (s *state) press(p pressure, id int32, finish float64) pressure {
	at := &s.stops[id]
	if s.m.charges[at.site] == nil && (!s.m.isPort(at.site) || at.loads()) {
		return p
	}
	for c, load := range s.loadsAt(id) {
		switch u := &s.m.urges[s.m.entry(at.site, int32(c))]; {
		case load == 0:
		case finish > u.due:
			p.rate += u.weight * math.Abs(load)
		default:
			p.latest = smaller(p.latest, u.due)
		}
	}
	return p
}

// stopPressure is a stop's part in its trip's pressure.
type stopPressure struct {
	offset float64 // from the trip's setting out to its finish
	// pressure is on the trip's setting out, from this stop and the later ones of the trip.
	pressure
}

// weigh works out a trip's stop pressures, unless it is as it was. Which stops are late goes by its present time.
func (s *state) weigh(id int32, rank int) {
	t, sum := &s.trips[id], &s.times.trips[id]
	if sum.weighed {
		return
	}
	for len(s.times.stops) < len(s.stops) {
		s.times.stops = append(s.times.stops, stopPressure{})
	}
	now := s.begins(t.vehicle, rank)
	p, minutes := pressure{latest: math.Inf(1)}, t.minutes
	sum.onTime = math.Inf(1)
	for i := len(t.stops) - 1; i >= 0; i-- {
		at, offset := &s.stops[t.stops[i]], minutes
		if s.workdays != nil {
			offset *= s.workdays[s.m.fleetOf[t.vehicle]].stretch
		} else if minutes > sum.after {
			offset += sum.lost
		}
		if s.m.charges[at.site] != nil || s.m.isPort(at.site) {
			p = p.and(s.press(pressure{latest: math.Inf(1)}, t.stops[i], now+offset).earlier(offset))
			sum.onTime = smaller(sum.onTime, s.press(pressure{latest: math.Inf(1)}, t.stops[i], 0).latest-offset)
		}
		s.times.stops[t.stops[i]] = stopPressure{offset, p}
		minutes -= at.approach.minutes + at.work
	}
	s.work += len(t.stops) / 4
	sum.weighed = true
}

// pressureFrom returns the pressure on a vehicle's setting out on the trip of a rank.
func (s *state) pressureFrom(vehicle int32, rank int) pressure {
	r, trips := &s.times.routes[vehicle], s.routes[vehicle].trips
	p := pressure{latest: math.Inf(1)}
	if known := max(len(trips)-r.pressed, rank); known < len(trips) {
		p = s.times.trips[trips[known]].pressure
	}
	for ; len(trips)-r.pressed > rank; r.pressed++ {
		id := trips[len(trips)-r.pressed-1]
		t, sum := &s.trips[id], &s.times.trips[id]
		s.weigh(id, len(trips)-r.pressed-1)
		p = s.beforeDusk(id, p).earlier(t.minutes + sum.lost - sum.overnight).and(s.times.stops[t.stops[0]].pressure)
		if sum.overnight > 0 {
			p = pressure{latest: math.Inf(1)}
		}
		sum.pressure = p
	}
	return p
}

// pressureAt returns when a vehicle leaves for a position of a trip, and the pressure on that.
func (s *state) pressureAt(id int32, position int) (leaves float64, p pressure) {
	t, rank := &s.trips[id], s.rankOf(id)
	s.weigh(id, rank)
	now, sum := s.begins(t.vehicle, rank), &s.times.trips[id]
	p = s.beforeDusk(id, s.pressureFrom(t.vehicle, rank+1)).earlier(t.minutes + sum.lost - sum.overnight)
	if position < len(t.stops) {
		p = p.and(s.times.stops[t.stops[position]].pressure)
	}
	offset := 0.0
	if position > 0 {
		offset = s.times.stops[t.stops[position-1]].offset
	}
	return now + offset, p.earlier(-offset)
}

// roughLateness returns that of a route without ports, if its pauses stay as they are.
func (s *state) roughLateness(vehicle int32) (minutes, idle float64) {
	for rank, trip := range s.routes[vehicle].trips {
		now, sum := s.begins(vehicle, rank), &s.times.trips[trip]
		if minutes, idle = minutes+sum.overtime, idle+sum.overnight; s.m.urges == nil {
			continue
		}
		if s.weigh(trip, rank); now <= sum.onTime {
			continue
		}
		for _, id := range s.trips[trip].stops {
			if site := s.stops[id].site; s.m.charges[site] != nil {
				for c, load := range s.loadsAt(id) {
					u := &s.m.urges[s.m.entry(site, int32(c))]
					minutes += u.weight * math.Abs(load) * larger(now+s.times.stops[id].offset-u.due, 0)
				}
			}
		}
	}
	return minutes, idle
}

// pressGaps fills in the pressures of a stretch that ends before the trip of a rank.
func (s *state) pressGaps(vehicle int32, rank int, gaps []gap) {
	last := &gaps[len(gaps)-1]
	last.pressure = s.pressureFrom(vehicle, rank).earlier(-last.direct)
	for i := len(gaps) - 2; i >= 0; i-- {
		g, next := &gaps[i], &gaps[i+1]
		g.pressure = s.press(next.earlier(next.direct), g.next, next.depart).earlier(s.stops[g.next].work)
	}
}
