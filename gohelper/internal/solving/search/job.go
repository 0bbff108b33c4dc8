package search

import (
	"math"
	"slices"
)

// job is a trip that waits for a vehicle.
type job struct {
	trip, first, last int32
	minutes           float64 // from the arrival at its first site
	urgency           float64 // about how long it takes to finish all that depends on it
	// It can begin from opens, and should by due, which is 0 unless the plan is dated.
	opens, due float64
	// busy has the way there in it, and left is its fleet's work for each vehicle from this job on.
	busy, left float64
	feeds      bool
	calls      []portCall
}

type portCall struct {
	stop          int32
	offset, ready float64 // of its arrival within the trip; when a collection has its cargo
	moment        float64 // its place in the port's order
}

// onwardMinutes is, by port and cargo, the longest travel that is left from there along any of the allocation's flows.
func (m *model) onwardMinutes() map[int]float64 {
	onward := map[int]float64{}
	for _, f := range m.Flows {
		minutes := 0.0
		for _, leg := range slices.Backward(f.Legs[1:]) {
			minutes += m.fleets[leg.Fleet].kind.Times.At(leg.From, leg.To)
			entry := m.entry(int32(leg.From), int32(f.Cargo))
			onward[entry] = max(onward[entry], minutes)
		}
	}
	return onward
}

func (s *state) newJob(trip int32, onward map[int]float64) *job {
	stops := s.trips[trip].stops
	j := &job{trip: trip, first: s.stops[stops[0]].site, last: s.stops[stops[len(stops)-1]].site}
	if j.busy = s.trips[trip].minutes; s.m.dated {
		j.due = math.Inf(1)
	}
	for i, id := range stops {
		at := &s.stops[id]
		if i > 0 {
			j.minutes += at.approach.minutes
		}
		j.opens = max(j.opens, s.m.opens(at.site)-j.minutes)
		for c, load := range s.loadsAt(id) {
			if load != 0 && s.m.urges != nil && !s.m.isPort(at.site) {
				j.due = min(j.due, max(s.m.dueOf(at.site, int32(c)), 0)-j.minutes)
			}
		}
		if s.m.isPort(at.site) {
			j.calls = append(j.calls, portCall{stop: id, offset: j.minutes})
			for c, load := range s.loadsAt(id) {
				if load < 0 {
					j.feeds = true
					j.urgency = max(j.urgency, j.minutes+at.work+onwardFactor*onward[s.m.entry(at.site, int32(c))])
				}
			}
		}
		j.minutes += at.work
	}
	j.urgency = max(j.urgency, j.minutes)
	return j
}
