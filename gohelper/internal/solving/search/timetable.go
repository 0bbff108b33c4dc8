package search

import "slices"

// timetable times a whole state. At each port, the collections take each cargo in their order from the deposits in
// theirs, which ties each collection to a few deposits. Only stops at ports have a time of their own.
type timetable struct {
	s      *state
	events []event // by stop
	ties   []tie
	order  []int32 // each stop comes after all that it waits for
	drives []drive // by vehicle
	// ends and paths are, by vehicle, when its route ends and when the longest path through it does.
	ends, paths []float64
	// roster times the routes of a dated plan, and is otherwise nil.
	roster *roster
}

// event is a stop at a port.
type event struct {
	vehicle, firstTie int32
	next              int32 // the route's next event, or none
	timed             bool
	sinceLast         float64 // minutes of travel and handling from the event before
	arrive, depart    float64
	handover
}

// tie says that a collection's moment is at least lag after a deposit's.
type tie struct {
	deposit, next int32
	lag           float64
}

// drive is how far a route has been timed.
type drive struct {
	rank, position int
	last           int32 // event
	now, sinceLast float64
	busy           bool // meeting it again is a deadlock
	tail           float64
}

func newTimetable(s *state) *timetable {
	vehicles := len(s.routes)
	t := &timetable{s: s, drives: make([]drive, vehicles), ends: make([]float64, vehicles), paths: make([]float64, vehicles)}
	if s.m.dated {
		t.roster = newRoster(t)
	}
	return t
}

// timeForward finds the ends. It fails if vehicles wait for each other, or one has no itinerary. The ports must balance.
func (t *timetable) timeForward() bool {
	s := t.s
	t.clear()
	s.work += len(s.routes) + s.allPorts + s.allStops/8
	for v := range s.routes {
		t.drives[v] = drive{last: none, now: s.m.fleetFor(int32(v)).start}
		if r := &s.times.routes[v]; r.edited && s.routes[v].portStops > 0 {
			s.queueUpRoute(int32(v))
		}
		s.times.routes[v].edited = false
	}
	for _, port := range s.m.ports {
		t.tieUp(port)
	}
	if t.roster != nil {
		return t.roster.time()
	}
	for v := range s.routes {
		if s.routes[v].portStops == 0 {
			t.ends[v], _ = s.lengths(int32(v))
			continue
		}
		if !t.driveTo(int32(v), none) {
			return false
		}
		t.ends[v] = t.drives[v].now + s.routes[v].homeward.minutes
	}
	return true
}

func (t *timetable) clear() {
	for len(t.events) < len(t.s.stops) {
		t.events = append(t.events, event{})
	}
	t.ties, t.order = t.ties[:0], t.order[:0]
}

// tieUpAlone works out the readiness and the tails at one port, from the moments and tails that its stops have.
func (t *timetable) tieUpAlone(port int32) {
	t.clear()
	t.tieUp(port)
	for _, id := range t.s.visits[port] {
		e := &t.events[id]
		for i := e.firstTie; i != none; i = t.ties[i].next {
			deposit := t.ties[i].deposit
			e.ready = larger(e.ready, t.s.handovers[deposit].moment+t.ties[i].lag)
			t.events[deposit].tail = larger(t.events[deposit].tail, t.s.handovers[id].tail+t.ties[i].lag)
		}
	}
}

func (t *timetable) tieUp(port int32) {
	s, visits := t.s, t.s.visits[port]
	if len(visits) == 0 {
		return
	}
	s.sortVisits(port)
	s.work += len(visits)
	for _, id := range visits {
		t.events[id] = event{vehicle: s.vehicleAt(id), firstTie: none, next: none}
	}
	for cargo, allowed := range s.m.Sites[port].Quantity {
		if allowed > 0 {
			t.tieCargo(visits, int32(cargo))
		}
	}
}

// tieCargo lags each collection so that it takes no unit before that has flowed in. This is safe under rule 10,
// and exact unless two deposits, or two collections, overlap.
func (t *timetable) tieCargo(visits []int32, cargo int32) {
	s, next := t.s, 0
	var deposit int32
	var used, unused, inflow float64
	for _, id := range visits {
		for wanted := s.loadAt(id, cargo); wanted > negligible/2; {
			for ; unused < negligible/2; next++ {
				if next == len(visits) {
					return
				}
				deposit = visits[next]
				used, unused, inflow = 0, -s.loadAt(deposit, cargo), t.perUnit(deposit, cargo)
			}
			taken, lag := smaller(wanted, unused), instant
			if s.overlap {
				outflow := t.perUnit(id, cargo)
				lag += used*inflow + taken*larger(inflow, outflow) + (wanted-taken)*outflow
			}
			t.ties = append(t.ties, tie{deposit, t.events[id].firstTie, lag})
			t.events[id].firstTie = int32(len(t.ties) - 1)
			used, unused, wanted = used+taken, unused-taken, wanted-taken
		}
	}
}

func (t *timetable) perUnit(id, cargo int32) float64 {
	return t.s.m.kindOf(t.events[id].vehicle).Handling[cargo]
}

// driveTo times a route up to an event or, for none, to its end; and first whatever feeds it.
func (t *timetable) driveTo(vehicle, until int32) bool {
	s, d, trips := t.s, &t.drives[vehicle], t.s.routes[vehicle].trips
	if d.busy {
		return false
	}
	for ; d.rank < len(trips); d.rank, d.position = d.rank+1, 0 {
		trip := &s.trips[trips[d.rank]]
		if trip.portStops == 0 {
			d.now, d.sinceLast = d.now+trip.minutes, d.sinceLast+trip.minutes
			continue
		}
		for d.position < len(trip.stops) {
			id := trip.stops[d.position]
			at := &s.stops[id]
			d.position++
			d.now, d.sinceLast = d.now+at.approach.minutes, d.sinceLast+at.approach.minutes
			switch {
			case !s.m.isPort(at.site):
				d.now, d.sinceLast = d.now+at.work, d.sinceLast+at.work
			case !t.call(d, id):
				return false
			case id == until:
				return true
			}
		}
	}
	return true
}

// call times a stop at a port.
func (t *timetable) call(d *drive, id int32) bool {
	e := &t.events[id]
	e.arrive, e.sinceLast, d.busy = d.now, d.sinceLast, true
	for i := e.firstTie; i != none; i = t.ties[i].next {
		deposit := &t.events[t.ties[i].deposit]
		if !deposit.timed && !t.driveTo(deposit.vehicle, t.ties[i].deposit) {
			return false
		}
		e.ready = larger(e.ready, deposit.moment+t.ties[i].lag)
	}
	at := &t.s.stops[id]
	e.depart, e.timed = larger(e.arrive+at.work, e.ready+at.span), true
	e.moment = at.moment(e.arrive, e.depart)
	if d.last != none {
		t.events[d.last].next = id
	}
	d.now, d.sinceLast, d.last, d.busy = e.depart, 0, id, false
	t.order = append(t.order, id)
	return true
}

// timeBackward follows timeForward, and finds the paths.
func (t *timetable) timeBackward() {
	for v := range t.drives {
		t.drives[v].tail = t.drives[v].sinceLast + t.s.routes[v].homeward.minutes
	}
	copy(t.paths, t.ends)
	t.s.work += 2 * len(t.order)
	for _, id := range slices.Backward(t.order) {
		e := &t.events[id]
		at, d := &t.s.stops[id], &t.drives[e.vehicle]
		if at.loads() {
			e.tail = at.span + d.tail
		}
		for i := e.firstTie; i != none; i = t.ties[i].next {
			deposit := &t.events[t.ties[i].deposit]
			deposit.tail = larger(deposit.tail, t.ties[i].lag+e.tail)
		}
		t.paths[e.vehicle] = larger(t.paths[e.vehicle], e.moment+e.tail)
		if d.tail += at.work; !at.loads() {
			d.tail = larger(d.tail, at.span+e.tail)
		}
		d.tail += e.sinceLast
	}
}

// publish follows timeBackward, and tells the state's stops and routes what was found.
func (t *timetable) publish() {
	s := t.s
	for _, id := range t.order {
		s.setHandover(id, t.events[id].handover)
	}
	for v := range s.routes {
		s.routes[v].waiting = t.paths[v] - s.routes[v].minutes
	}
	if t.roster != nil {
		t.roster.publish()
	}
}

// retime times the state in full, and reports whether that can be done.
func (t *timetable) retime() bool {
	if !t.timeForward() {
		return false
	}
	t.timeBackward()
	t.publish()
	return true
}
