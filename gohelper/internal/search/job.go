package search

import (
	"cmp"
	"slices"
)

// job is a trip that waits for a vehicle.
type job struct {
	trip, first, last int32
	minutes           float64 // from the arrival at its first site
	urgency           float64 // about how long it takes to finish all that depends on it
	// It can begin from opens, and should by due, which is 0 where there are no deadlines.
	opens, due float64
	calls      []portCall
}

type portCall struct {
	stop          int32
	offset, ready float64 // of its arrival within the trip; when a collection has its cargo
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
	if s.m.urges != nil {
		j.due = s.m.lastDue + s.m.longestChain + s.effort/float64(s.allTrips)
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
					j.urgency = max(j.urgency, j.minutes+at.work+onwardFactor*onward[s.m.entry(at.site, int32(c))])
				}
			}
		}
		j.minutes += at.work
	}
	j.urgency = max(j.urgency, j.minutes)
	return j
}

// share is what a job leaves at a port or takes from it.
type share struct {
	job              *job
	quantity, offset float64
}

// passDuesBack gives each job that feeds a port the deadline of the collection that its cargo will go to, earliest first.
func (s *state) passDuesBack(jobs []*job) {
	deposits, collections := make([][]share, len(s.spare)), make([][]share, len(s.spare))
	for _, j := range jobs {
		for _, call := range j.calls {
			for c, load := range s.loadsAt(call.stop) {
				if entry := s.m.entry(s.stops[call.stop].site, int32(c)); load < 0 {
					deposits[entry] = append(deposits[entry], share{j, -load, call.offset})
				} else if load > 0 {
					collections[entry] = append(collections[entry], share{j, load, call.offset})
				}
			}
		}
	}
	byDue := func(a, b share) int { return cmp.Compare(a.job.due, b.job.due) }
	for range s.m.maxLegs - 1 {
		for entry, takers := range collections {
			slices.SortStableFunc(takers, byDue)
			slices.SortStableFunc(deposits[entry], byDue)
			brought := 0.0
			for _, d := range deposits[entry] {
				for len(takers) > 1 && brought > takers[0].quantity-negligible {
					brought, takers = brought-takers[0].quantity, takers[1:]
				}
				if brought += d.quantity; takers[0].job.due < s.m.lastDue {
					d.job.due = min(d.job.due, takers[0].job.due+takers[0].offset-d.offset)
				}
			}
		}
	}
}
