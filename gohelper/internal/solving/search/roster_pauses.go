package search

import "math"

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
