package dispatch

import (
	"cmp"
	"math"
	"slices"
)

// onwardFactor leads from travel time to all that a leg takes.
const onwardFactor = 2.0

// job is a trip that waits for a vehicle.
type job struct {
	trip, first, last int32
	minutes           float64 // from the arrival at its first point
	urgency           float64 // about how long it takes to finish all that depends on it
	// It can begin from opens, and should by due, which is 0 unless the instance is timed.
	opens, due float64
	// busy has the way there in it, and left is its fleet's work for each vehicle from this job on.
	busy, left float64
	feeds      bool
	calls      []portCall
	takers     []int32 // the fleets that take its pickups on from a port
}

type portCall struct {
	stop          int32
	offset, ready float64 // of its arrival within the trip; when a collection has its cargo
	moment        float64 // its place in the port's order
}

// onwardMinutes is, by port and cargo, the longest travel that is left from there along any of the allocation's flows.
func (x *Dispatcher) onwardMinutes() map[int]float64 {
	onward := map[int]float64{}
	for _, f := range x.in.Chains {
		minutes := 0.0
		for _, leg := range slices.Backward(f.Legs[1:]) {
			minutes += x.in.LegMinutes(leg)
			entry := x.in.Entry(int32(leg.From), int32(f.Cargo))
			onward[entry] = max(onward[entry], minutes)
		}
	}
	return onward
}

func (x *Dispatcher) newJob(trip int32, onward map[int]float64) *job {
	d, in := x.d, x.in
	stops := d.Trip(trip).Stops
	j := &job{trip: trip, first: d.Stop(stops[0]).Point, last: d.Stop(stops[len(stops)-1]).Point, busy: d.Trip(trip).Minutes}
	if in.Timed {
		j.due = math.Inf(1)
	}
	for i, id := range stops {
		at := d.Stop(id)
		if i > 0 {
			j.minutes += at.Approach.Minutes
		}
		j.opens = max(j.opens, in.Opens(at.Point)-j.minutes)
		for c, load := range d.Loads(id) {
			switch {
			case load < 0 && in.IsPort(at.Point):
				j.feeds = true
				j.urgency = max(j.urgency, j.minutes+at.Handling+onwardFactor*onward[in.Entry(at.Point, int32(c))])
			case load != 0 && in.HasDeadlines() && !in.IsPort(at.Point):
				j.due = min(j.due, max(in.DueOf(at.Point, int32(c)), 0)-j.minutes)
			}
		}
		if in.HasEnds {
			j.due = min(j.due, in.Closes(at.Point)-j.minutes-at.Handling)
		}
		if in.IsPort(at.Point) {
			j.calls = append(j.calls, portCall{stop: id, offset: j.minutes})
		}
		j.minutes += at.Handling
	}
	j.urgency = max(j.urgency, j.minutes)
	return j
}

// pace gives each job that feeds no other a deadline by which it must begin if its fleet is to end with the busiest.
// Passed back, those have the feeders serve the bottleneck first. It returns when those with real deadlines are over.
func (x *Dispatcher) pace() (deadlinesMet float64) {
	busiest := 0.0
	var paced []*job
	for f, lines := range x.jobs {
		jobs := slices.DeleteFunc(slices.Concat(lines...), func(j *job) bool { return j.feeds })
		slices.SortStableFunc(jobs, func(a, b *job) int {
			return cmp.Or(cmp.Compare(a.due, b.due), cmp.Compare(a.opens, b.opens), cmp.Compare(b.urgency, a.urgency))
		})
		fleet, left := &x.in.Fleets[f], 0.0
		for _, j := range slices.Backward(jobs) {
			left += j.busy * x.in.Clock.Hours.Daily() / fleet.Kind.Hours.Daily() / float64(len(fleet.Vehicles))
			j.left, busiest = left, max(busiest, left)
		}
		paced = append(paced, jobs...)
	}
	for _, j := range paced {
		if !math.IsInf(j.due, 1) {
			deadlinesMet = max(deadlinesMet, busiest-j.left+j.busy)
		}
		j.due = min(j.due, busiest-j.left)
	}
	return deadlinesMet
}

// share is what a job leaves at a port or takes from it.
type share struct {
	job              *job
	quantity, offset float64
}

// passDuesBack gives each job that feeds a port the deadline of the collection that its cargo will go to, earliest first.
func (x *Dispatcher) passDuesBack(jobs []*job) {
	entries := len(x.in.Points) * len(x.in.Cargo)
	deposits, collections := make([][]share, entries), make([][]share, entries)
	for _, j := range jobs {
		for _, call := range j.calls {
			for c, load := range x.d.Loads(call.stop) {
				if entry := x.in.Entry(x.d.Stop(call.stop).Point, int32(c)); load < 0 {
					deposits[entry] = append(deposits[entry], share{j, -load, call.offset})
				} else if load > 0 {
					collections[entry] = append(collections[entry], share{j, load, call.offset})
				}
			}
		}
	}
	for range x.in.MaxLegs - 1 {
		for entry, takers := range collections {
			passBack(takers, deposits[entry])
		}
	}
}

// limitDues gives the latest deadline to the jobs that have got none, as they only feed one another.
func limitDues(jobs []*job) {
	latest := 0.0
	for _, j := range jobs {
		if !math.IsInf(j.due, 1) {
			latest = max(latest, j.due)
		}
	}
	for _, j := range jobs {
		j.due = min(j.due, latest)
	}
}

func passBack(takers, deposits []share) {
	byDue := func(a, b share) int { return cmp.Compare(a.job.due, b.job.due) }
	slices.SortStableFunc(takers, byDue)
	slices.SortStableFunc(deposits, byDue)
	brought := 0.0
	for _, d := range deposits {
		for len(takers) > 1 && brought > takers[0].quantity-negligible {
			brought -= takers[0].quantity
			takers = takers[1:]
		}
		brought += d.quantity
		d.job.due = min(d.job.due, takers[0].job.due+takers[0].offset-d.offset)
	}
}
