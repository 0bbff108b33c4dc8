package search

import (
	"cmp"
	"slices"
)

// pace gives each job that feeds no other a deadline by which it must begin if its fleet is to end with the busiest.
// Passed back, those have the feeders serve the bottleneck first.
func (d *dispatcher) pace() {
	m, busiest := d.s.m, 0.0
	var paced []*job
	for f, lines := range d.jobs {
		jobs := slices.DeleteFunc(slices.Concat(lines...), func(j *job) bool { return j.feeds })
		slices.SortStableFunc(jobs, func(a, b *job) int {
			return cmp.Or(cmp.Compare(a.due, b.due), cmp.Compare(a.opens, b.opens), cmp.Compare(b.urgency, a.urgency))
		})
		fleet, left := &m.fleets[f], 0.0
		for _, j := range slices.Backward(jobs) {
			left += j.busy * m.clock.hours.Daily() / fleet.kind.Hours.Daily() / float64(len(fleet.Vehicles))
			j.left, busiest = left, max(busiest, left)
		}
		paced = append(paced, jobs...)
	}
	for _, j := range paced {
		j.due = min(j.due, busiest-j.left)
	}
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
				brought, d.job.due = brought+d.quantity, min(d.job.due, takers[0].job.due+takers[0].offset-d.offset)
			}
		}
	}
}
