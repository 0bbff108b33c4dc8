// Package dispatch deals each fleet's trips out to its vehicles, in the order of time. A vehicle that comes free takes the
// trip for which it wastes least, or on which most depends.
package dispatch

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/timer"
	"reliefroute/gohelper/internal/support/queue"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	none       = instance.None
	negligible = instance.Negligible

	allChoices, mostChoices = 400000, 200 // in one deal, and for one vehicle
	// A minute of urgency is worth up to so many of waste, and a deadline that is a minute earlier between so many.
	mostUrgencyWeight             = 0.7
	leastDueWeight, mostDueWeight = 0.02, 5.0
)

// Dispatcher deals out the trips that a draft has when it is made.
type Dispatcher struct {
	d     *draft.Draft
	in    *instance.Instance
	timer *timer.Timer
	// jobs is, by fleet, a line for each pair of bases that trips run between, the most urgent first.
	jobs [][][]*job
	// choices is about how many trips a vehicle chooses from.
	choices int
	// patience is how far ahead a vehicle commits itself to cargo that has yet to come.
	patience float64

	// One deal.
	urgencyWeight, dueWeight float64
	waitsForTakers           bool                 // see isPremature
	open                     [][][]*job           // as jobs
	free                     []queue.Queue        // by fleet: its vehicles, by when they come free
	routes                   [][]*job             // by vehicle
	stock                    stock                // by port and cargo
	at                       []itinerary.Position // by vehicle of a timed instance
	times                    []float64            // by stop of a trip
}

// New returns the dispatcher of a draft.
func New(d *draft.Draft, t *timer.Timer) *Dispatcher {
	in := d.Instance()
	x := &Dispatcher{d: d, in: in, timer: t, jobs: make([][][]*job, len(in.Fleets))}
	x.patience = d.Minutes/float64(4*d.Trips+1) + instance.Instant
	x.choices = min(allChoices/(1+d.Trips), mostChoices)
	all := x.lineUp()
	if in.MindsWaiting {
		x.findTakers(all)
	}
	if in.Timed {
		deadlinesMet := x.pace()
		if in.MindsWaiting {
			x.advancePickups(all, deadlinesMet)
		}
		x.passDuesBack(all)
		limitDues(all)
	}
	for f, lines := range x.jobs {
		for i := 0; i < len(lines) && !in.Fleets[f].IsKept; i++ {
			slices.SortStableFunc(lines[i], func(a, b *job) int { return cmp.Or(cmp.Compare(a.due, b.due), cmp.Compare(b.urgency, a.urgency)) })
		}
	}
	return x
}

// lineUp makes the jobs, and returns them all. Those of a vehicle that keeps its stops are one line.
func (x *Dispatcher) lineUp() (all []*job) {
	onward, lineOf := x.onwardMinutes(), map[[3]int32]int{}
	for v, fleet := range x.in.FleetOf {
		base := func(point int32) int32 {
			if x.in.IsNode(point) || x.in.Fleets[fleet].IsKept {
				return none
			}
			return point
		}
		for _, trip := range x.d.Route(int32(v)).Trips {
			j, lines := x.newJob(trip, onward), &x.jobs[fleet]
			key := [3]int32{fleet, base(j.first), base(j.last)}
			if _, found := lineOf[key]; !found {
				lineOf[key] = len(*lines)
				*lines = append(*lines, nil)
			}
			(*lines)[lineOf[key]] = append((*lines)[lineOf[key]], j)
			all = append(all, j)
		}
	}
	return all
}

// Deal hands the trips out anew, and reports whether it could. It cannot where two trips each wait for the other's cargo,
// or where one leaves its vehicle at a dead end too soon.
func (x *Dispatcher) Deal(random quick.Random) bool {
	turns := x.begin(random)
	var starved []int32 // fleets none of whose trips has its cargo in sight
	wake := func(at float64) {
		for _, fleet := range starved {
			turns.Push(queue.Entry{Minutes: at, Vertex: fleet})
		}
		starved = starved[:0]
	}
	for len(turns) > 0 {
		turn := turns.Pop()
		fleet, now := turn.Vertex, turn.Minutes
		line, index, ready := x.choose(fleet)
		switch {
		case line == none:
			starved = append(starved, fleet)
		case ready > now+x.patience && len(turns) > 0:
			turns.Push(queue.Entry{Minutes: max(now+x.patience, min(ready, turns[0].Minutes)), Vertex: fleet})
		default:
			x.send(fleet, x.take(fleet, line, index))
			if len(x.open[fleet]) > 0 {
				turns.Push(queue.Entry{Minutes: max(now, x.free[fleet][0].Minutes), Vertex: fleet})
			}
			wake(now + x.patience)
		}
		if len(turns) == 0 && x.waitsForTakers {
			x.waitsForTakers = false // or the fleets might wait for each other
			wake(now)
		}
	}
	if len(starved) == 0 {
		x.apply()
	}
	return len(starved) == 0
}

// begin returns the fleets that have trips, by when they start.
func (x *Dispatcher) begin(random quick.Random) (turns queue.Queue) {
	in := x.in
	x.waitsForTakers = in.MindsWaiting
	x.urgencyWeight = mostUrgencyWeight * (1 - random.Float64())
	if in.Timed {
		x.dueWeight = leastDueWeight * math.Pow(mostDueWeight/leastDueWeight, random.Float64())
	}
	x.open, x.free = make([][][]*job, len(in.Fleets)), make([]queue.Queue, len(in.Fleets))
	x.routes, x.stock = make([][]*job, len(in.Vehicles)), newStock(in)
	x.at = x.at[:0]
	for v := 0; v < len(in.Vehicles) && in.Timed; v++ {
		x.at = append(x.at, x.timer.Outset(int32(v)))
	}
	for f, fleet := range in.Fleets {
		for _, line := range x.jobs[f] {
			x.open[f] = append(x.open[f], slices.Clone(line))
		}
		for _, v := range fleet.Vehicles {
			x.free[f].Push(queue.Entry{Minutes: fleet.Start, Vertex: int32(v)})
		}
		if len(x.open[f]) > 0 {
			turns.Push(queue.Entry{Minutes: fleet.Start, Vertex: int32(f)})
		}
	}
	return turns
}

// choose returns the best open trip for a fleet's first free vehicle, or none, and when its cargo is there.
func (x *Dispatcher) choose(fleet int32) (line, index int, ready float64) {
	f, free := &x.in.Fleets[fleet], x.free[fleet][0]
	isLoaded, choices := f.IsLoaded && len(x.routes[free.Vertex]) == 0, 1+x.choices/len(x.open[fleet])*quick.Count(!f.IsKept)
	line, least := none, math.Inf(1)
	for l, jobs := range x.open[fleet] {
		for i, j := range jobs[:min(len(jobs), choices)] {
			if isLoaded && j.first != f.Origin || x.isPremature(j) {
				continue
			}
			start, wait, jobReady := x.estimate(j, free)
			if cost := start + wait - x.urgencyWeight*j.urgency + x.dueWeight*j.due; cost < least {
				line, index = l, i
				ready, least = jobReady, cost
			}
		}
	}
	return line, index, ready
}

// estimate returns when a vehicle would reach a trip's first point, how long it would wait at ports, and for when.
func (x *Dispatcher) estimate(j *job, free queue.Entry) (start, wait, ready float64) {
	fleet := x.in.FleetFor(free.Vertex)
	from := fleet.Origin
	if route := x.routes[free.Vertex]; len(route) > 0 {
		from = route[len(route)-1].last
	}
	start = free.Minutes + fleet.Travel(from, j.first)
	if start < j.opens {
		start, ready = j.opens, j.opens
	}
	for i := range j.calls {
		call := &j.calls[i]
		if at := x.d.Stop(call.stop); at.Loads() {
			call.ready = x.stock.readyFor(x.in, at.Point, x.d.Loads(call.stop))
			wait = quick.Max(wait, call.ready+at.Span-at.Handling-start-call.offset)
			ready = quick.Max(ready, call.ready)
		}
	}
	return start, wait, ready
}

// take removes a trip from near the front of a line, which may be long.
func (x *Dispatcher) take(fleet int32, line, index int) *job {
	jobs := x.open[fleet][line]
	j := jobs[index]
	copy(jobs[1:], jobs[:index])
	x.open[fleet][line] = jobs[1:]
	if len(jobs) == 1 {
		x.open[fleet] = slices.Delete(x.open[fleet], line, line+1)
	}
	return j
}

// send gives a trip to a fleet's first free vehicle.
func (x *Dispatcher) send(fleet int32, j *job) {
	d, free := x.d, x.free[fleet].Pop()
	start, _, _ := x.estimate(j, free)
	isDriven := x.in.Timed && x.drive(free.Vertex, j)
	for i := range j.calls {
		call := &j.calls[i]
		at := d.Stop(call.stop)
		if at.Loads() {
			start = quick.Max(start, call.ready+at.Span-at.Handling-call.offset)
		}
		call.moment = start + call.offset + at.Span
		if isDriven {
			call.moment = x.in.Clock.At(x.times[d.PositionOf(call.stop)])
		}
		for c, load := range d.Loads(call.stop) {
			if load != 0 {
				x.stock.book(x.in.Entry(at.Point, int32(c)), lot{call.moment, -load})
			}
		}
	}
	free.Minutes = start + j.minutes
	if isDriven {
		free.Minutes = x.in.Clock.At(x.at[free.Vertex].Time)
	}
	x.routes[free.Vertex] = append(x.routes[free.Vertex], j)
	x.free[fleet].Push(free)
}

// drive takes a vehicle through a trip's itinerary, and leaves the finishes of its stops in times.
func (x *Dispatcher) drive(vehicle int32, j *job) bool {
	x.times = append(x.times[:0], make([]float64, len(x.d.Trip(j.trip).Stops))...)
	for _, call := range j.calls {
		x.times[x.d.PositionOf(call.stop)] = x.in.Clock.Minute(call.ready)
	}
	return x.timer.TryTrip(vehicle, j.trip, &x.at[vehicle], x.times)
}

func (x *Dispatcher) apply() {
	d := x.d
	for v := range int32(len(x.routes)) {
		if !x.in.FleetFor(v).IsKept {
			d.TakeTrips(v, 0, len(d.Route(v).Trips), nil)
		}
	}
	for v := range int32(len(x.routes)) {
		var trips []int32
		for _, j := range x.routes[v] {
			trips = append(trips, j.trip)
		}
		if !x.in.FleetFor(v).IsKept {
			d.PutTrips(v, 0, trips)
		}
		for _, j := range x.routes[v] {
			for _, call := range j.calls {
				d.SetHandover(call.stop, draft.Handover{Moment: call.moment, Ready: call.ready + instance.Instant})
			}
		}
		if x.in.Timed {
			d.KeepTurns(v) // its itinerary has given it better places than adding up minutes would
		}
	}
}
