package search

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/support/queue"
)

// dispatcher deals each fleet's trips out to its vehicles, in the order of time. A vehicle that comes free takes the
// trip for which it wastes least, or on which most depends.
type dispatcher struct {
	s      *state
	roster *roster // nil unless the plan is dated
	// jobs is, by fleet, a line for each pair of stores or ports that trips run between, the most urgent first.
	jobs [][][]*job
	// choices is about how many trips a vehicle chooses from.
	choices int
	// patience is how far ahead a vehicle commits itself to cargo that has yet to come.
	patience float64
	// hurry is the minutes of waste that a deadline one minute earlier is worth.
	hurry float64

	open   [][][]*job           // as jobs
	free   []queue.Queue        // by fleet: its vehicles, by when they come free
	routes [][]*job             // by vehicle
	stock  map[int][]lot        // by port and cargo, earliest first
	at     []itinerary.Position // by vehicle of a dated plan
}

// lot is cargo that a dispatched trip leaves at a port, and that no other has claimed.
type lot struct{ moment, quantity float64 }

// dispatch deals the worker's trips out in a few ways, and keeps any that gives its best plan.
func (w *worker) dispatch() {
	s, d := w.state, newDispatcher(w.state, w.timetable.roster)
	for range min(max(dispatchTrips/(1+s.allTrips), 1), mostDispatches) {
		before := s.commit()
		if d.deal(w.random) && s.tidy(&before) && s.faults == 0 && w.timetable.timeForward() {
			w.keepIfBest(w.timetable.ends)
		}
		s.undo(&before)
	}
}

// redispatch deals the trips of a dated plan out anew, if that is better by the routes' own lengths. Where one trip
// after another waits for a site to open or for the morning, moving any one of them gains nothing.
func (w *worker) redispatch() {
	s, e, now := w.state, w.energy, w.energy.setting
	if !w.m.dated || w.rough || w.m.margin > 0 || s.open > 0 {
		return
	}
	unshared := now
	unshared.sharing = 0
	e.reset(unshared, s)
	w.move, w.allowance, w.timed = s.commit(), 0, timed{none, none}
	if newDispatcher(s, w.timetable.roster).deal(w.random) && w.holdsInFull() {
		s.commit()
	} else {
		s.undo(&w.move)
	}
	e.reset(now, s)
}

func newDispatcher(s *state, r *roster) *dispatcher {
	d := &dispatcher{s: s, roster: r, jobs: make([][][]*job, len(s.m.fleets)), patience: s.effort/float64(4*s.allTrips+1) + instant}
	d.choices = min(dispatchSteps/(1+s.allTrips), mostChoices)
	onward, lineOf := s.m.onwardMinutes(), map[[3]int32]int{}
	base := func(site int32) int32 {
		if s.m.isNode(site) && !s.m.Sites[site].Aboard {
			return none
		}
		return site
	}
	var all []*job
	for v, r := range s.routes {
		for _, trip := range r.trips {
			j, lines := s.newJob(trip, onward), &d.jobs[s.m.fleetOf[v]]
			key := [3]int32{s.m.fleetOf[v], base(j.first), base(j.last)}
			line, found := lineOf[key]
			if !found {
				line, lineOf[key], *lines = len(*lines), len(*lines), append(*lines, nil)
			}
			(*lines)[line], all = append((*lines)[line], j), append(all, j)
		}
	}
	if s.m.dated {
		d.pace()
		s.passDuesBack(all)
	}
	for _, lines := range d.jobs {
		for _, line := range lines {
			slices.SortStableFunc(line, func(a, b *job) int { return cmp.Or(cmp.Compare(a.due, b.due), cmp.Compare(b.urgency, a.urgency)) })
		}
	}
	return d
}

// deal hands the trips out anew, and reports whether it could.
func (d *dispatcher) deal(random *rand.Rand) bool {
	m, urgency := d.s.m, mostUrgency*(1-random.Float64()) // a minute of it is worth so many of waste
	if m.dated {
		d.hurry = leastDueHurry * math.Pow(mostDueHurry/leastDueHurry, random.Float64())
	}
	d.open, d.free = make([][][]*job, len(m.fleets)), make([]queue.Queue, len(m.fleets))
	d.routes, d.stock = make([][]*job, len(m.Vehicles)), map[int][]lot{}
	d.at = d.at[:0]
	for v := 0; v < len(m.Vehicles) && m.dated; v++ {
		d.at = append(d.at, d.roster.driver(m.fleetOf[v]).Outset())
	}
	var turns queue.Queue // of the fleets
	for f, fleet := range m.fleets {
		for _, line := range d.jobs[f] {
			d.open[f] = append(d.open[f], slices.Clone(line))
		}
		for _, v := range fleet.Vehicles {
			d.free[f].Push(queue.Entry{Minutes: fleet.start, Vertex: int32(v)})
		}
		if len(d.open[f]) > 0 {
			turns.Push(queue.Entry{Minutes: fleet.start, Vertex: int32(f)})
		}
	}
	var starved []int32 // fleets none of whose trips has its cargo in sight
	for len(turns) > 0 {
		turn := turns.Pop()
		fleet, now := turn.Vertex, turn.Minutes
		line, index, ready := d.choose(fleet, urgency)
		switch {
		case line == none:
			starved = append(starved, fleet)
		case ready > now+d.patience && len(turns) > 0:
			turns.Push(queue.Entry{Minutes: max(now+d.patience, min(ready, turns[0].Minutes)), Vertex: fleet})
		default:
			if d.send(fleet, d.take(fleet, line, index)); len(d.open[fleet]) > 0 {
				turns.Push(queue.Entry{Minutes: max(now, d.free[fleet][0].Minutes), Vertex: fleet})
			}
			for _, other := range starved {
				turns.Push(queue.Entry{Minutes: now + d.patience, Vertex: other})
			}
			starved = starved[:0]
		}
	}
	if len(starved) == 0 {
		d.apply()
	}
	return len(starved) == 0
}

// choose returns the best open trip for a fleet's first free vehicle, or none, and when its cargo is there.
func (d *dispatcher) choose(fleet int32, urgency float64) (line, index int, ready float64) {
	free, least := d.free[fleet][0], math.Inf(1)
	laden := d.s.m.fleets[fleet].hasHolds() && len(d.routes[free.Vertex]) == 0
	line = none
	for l, jobs := range d.open[fleet] {
		for i, j := range jobs[:min(len(jobs), 1+d.choices/len(d.open[fleet]))] {
			if laden && !d.s.m.Sites[j.first].Aboard {
				continue
			}
			start, wait, jobReady := d.time(j, free)
			if cost := start + wait - urgency*j.urgency + d.hurry*j.due; cost < least {
				line, index, ready, least = l, i, jobReady, cost
			}
		}
	}
	return line, index, ready
}

// time returns when a vehicle would reach a trip's first site, how long it would wait at ports, and for when.
func (d *dispatcher) time(j *job, free queue.Entry) (start, wait, ready float64) {
	s, from := d.s, d.s.m.fleetFor(free.Vertex).origin
	if route := d.routes[free.Vertex]; len(route) > 0 {
		from = route[len(route)-1].last
	}
	start = free.Minutes + travel(s.m.kindOf(free.Vertex), from, j.first)
	if start < j.opens {
		start, ready = j.opens, j.opens
	}
	for i := range j.calls {
		call := &j.calls[i]
		if at := &s.stops[call.stop]; at.loads() {
			call.ready = d.readyAt(call.stop)
			wait, ready = larger(wait, call.ready+at.span-at.work-start-call.offset), larger(ready, call.ready)
		}
	}
	return start, wait, ready
}

// readyAt returns when the unclaimed lots suffice for a collection, or +Inf.
func (d *dispatcher) readyAt(id int32) (ready float64) {
	for c, wanted := range d.s.loadsAt(id) {
		if wanted <= 0 {
			continue
		}
		for _, l := range d.stock[d.s.m.entry(d.s.stops[id].site, int32(c))] {
			if wanted, ready = wanted-l.quantity, larger(ready, l.moment); wanted < negligible {
				break
			}
		}
		if wanted >= negligible {
			return math.Inf(1)
		}
	}
	return ready
}

// take removes a trip from near the front of a line, which may be long.
func (d *dispatcher) take(fleet int32, line, index int) *job {
	jobs := d.open[fleet][line]
	j := jobs[index]
	copy(jobs[1:], jobs[:index])
	if d.open[fleet][line] = jobs[1:]; len(jobs) == 1 {
		d.open[fleet] = slices.Delete(d.open[fleet], line, line+1)
	}
	return j
}

// send gives a trip to a fleet's first free vehicle.
func (d *dispatcher) send(fleet int32, j *job) {
	s, free := d.s, d.free[fleet].Pop()
	start, _, _ := d.time(j, free)
	driven := d.roster != nil && d.drive(free.Vertex, j)
	for i := range j.calls {
		call := &j.calls[i]
		at := &s.stops[call.stop]
		if at.loads() {
			start = larger(start, call.ready+at.span-at.work-call.offset)
		}
		if call.moment = start + call.offset + at.span; driven {
			call.moment = s.m.clock.at(d.roster.spans[s.positionOf(call.stop)].Finish)
		}
		for c, load := range s.loadsAt(call.stop) {
			if entry := s.m.entry(at.site, int32(c)); load != 0 {
				d.stock[entry] = book(d.stock[entry], lot{call.moment, -load})
			}
		}
	}
	if free.Minutes = start + j.minutes; driven {
		free.Minutes = s.m.clock.at(d.at[free.Vertex].Time)
	}
	d.routes[free.Vertex] = append(d.routes[free.Vertex], j)
	d.free[fleet].Push(free)
}

// drive takes a vehicle through a trip's itinerary, and leaves the spans of its stops with the roster.
func (d *dispatcher) drive(vehicle int32, j *job) (ok bool) {
	s, r := d.s, d.roster
	r.setCalls(s.trips[j.trip].stops)
	for _, call := range j.calls {
		r.calls[s.positionOf(call.stop)].Ready = s.m.clock.minute(call.ready)
	}
	driver := r.driver(s.m.fleetOf[vehicle])
	if d.at[vehicle], ok = driver.Drive(d.at[vehicle], r.calls, false); ok {
		driver.Spans(r.spans)
	}
	return ok
}

// book adds a lot or, for a negative quantity, takes that from the earliest.
func book(lots []lot, l lot) []lot {
	if l.quantity > 0 {
		at := len(lots)
		for at > 0 && lots[at-1].moment > l.moment {
			at--
		}
		return slices.Insert(lots, at, l)
	}
	for len(lots) > 0 && l.quantity < 0 {
		if l.quantity += lots[0].quantity; l.quantity > 0 {
			lots[0].quantity = l.quantity
		} else {
			lots = lots[1:]
		}
	}
	return lots
}

func (d *dispatcher) apply() {
	s := d.s
	for v := range s.routes {
		s.takeTrips(int32(v), 0, len(s.routes[v].trips), nil)
	}
	for v, route := range d.routes {
		var trips []int32
		for _, j := range route {
			trips = append(trips, j.trip)
		}
		s.putTrips(int32(v), 0, trips)
		for _, j := range route {
			for _, call := range j.calls {
				s.setHandover(call.stop, handover{moment: call.moment, ready: call.ready + instant})
			}
			s.times.trips[j.trip].moved = false
		}
		s.times.routes[v].edited = !s.m.dated // its itinerary has given it better places than adding up minutes would
	}
}
