// Package timer is the incremental timer: it times a whole draft, and passes over what has not changed.
//
// At each port, the collections take each cargo in their order from the deposits in theirs, which ties each collection to
// a few deposits. That is safe under rule 10, and exact unless two deposits, or two collections, overlap.
package timer

import (
	"slices"

	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	none       = instance.None
	negligible = instance.Negligible
)

// Timer times one draft. Its times are by the clock.
type Timer struct {
	d  *draft.Draft
	in *instance.Instance

	events []event // by stop
	ties   []tie
	stays  []stay  // of the cargo whose waits or rides count
	order  []int32 // each stop at a port comes after all that it waits for
	drives []drive // by vehicle
	// ends and paths are, by vehicle, when its route ends and when the longest path through it does.
	ends, paths []float64

	itineraries *itineraries // nil unless the instance is timed
	pool        pool
	// The draft's count of edits when the ends were last known, and when the draft was last told its handovers.
	endsAt, handoversAt int
}

// event is a stop at a port.
type event struct {
	vehicle, firstTie int32
	next              int32 // the route's next event, or none
	timed             bool
	sinceLast         float64 // minutes of travel and handling from the event before
	arrive, depart    float64
	// lotsReady is the minute of the plan by which a collection can have loaded its part of the port's lots.
	lotsReady float64
	cutoff    float64 // of a deposit
	draft.Handover
}

// drive is how far a route has been timed.
type drive struct {
	rank, position int
	last           int32 // event
	now, sinceLast float64
	waits          bool // meeting it again is a deadlock
	tail           float64
}

// New returns the timer of a draft.
func New(d *draft.Draft) *Timer {
	in := d.Instance()
	vehicles := len(in.Vehicles)
	t := &Timer{d: d, in: in, drives: make([]drive, vehicles), ends: make([]float64, vehicles), paths: make([]float64, vehicles)}
	t.pool.t = t
	if in.Timed {
		t.itineraries = newItineraries(t)
	}
	t.Forget()
	return t
}

// Ends returns, by vehicle, when its route ends. It follows Forward.
func (t *Timer) Ends() []float64 { return t.ends }

// Paths returns, by vehicle, when the longest path through its route ends. It follows Publish.
func (t *Timer) Paths() []float64 { return t.paths }

// Forward finds the ends. It fails if vehicles wait for each other, or one has no itinerary.
func (t *Timer) Forward() bool {
	d := t.d
	t.clear()
	d.Spend(len(t.drives) + d.PortStops + d.Stops/8)
	for v := range int32(len(t.drives)) {
		t.drives[v] = drive{last: none, now: t.in.FleetFor(v).Start}
		d.TakeTurns(v)
	}
	for _, port := range t.in.Ports {
		t.tieUp(port)
	}
	if t.itineraries != nil {
		return t.itineraries.driveAll()
	}
	for v := range int32(len(t.drives)) {
		if d.Route(v).PortStops == 0 {
			t.ends[v], _ = d.Lengths(v)
			continue
		}
		if !t.addUpTo(v, none) {
			return false
		}
		t.ends[v] = t.drives[v].now + d.Route(v).Homeward.Minutes
	}
	return true
}

func (t *Timer) clear() {
	for len(t.events) < t.d.StopSlots() {
		t.events = append(t.events, event{})
	}
	t.ties, t.order = t.ties[:0], t.order[:0]
	t.stays = t.stays[:0]
}

// addUpTo times a route without pauses up to an event or, for none, to its end; and first whatever feeds it.
func (t *Timer) addUpTo(vehicle, until int32) bool {
	d, drive := t.d, &t.drives[vehicle]
	if drive.waits {
		return false
	}
	for trips := d.Route(vehicle).Trips; drive.rank < len(trips); drive.rank, drive.position = drive.rank+1, 0 {
		trip := d.Trip(trips[drive.rank])
		if trip.PortStops == 0 {
			drive.goOn(trip.Minutes)
			continue
		}
		for drive.position < len(trip.Stops) {
			id := trip.Stops[drive.position]
			at := d.Stop(id)
			drive.position++
			drive.goOn(at.Approach.Minutes)
			switch {
			case !t.in.IsPort(at.Point):
				drive.goOn(at.Handling)
			case !t.handOver(drive, id):
				return false
			case id == until:
				return true
			}
		}
	}
	return true
}

func (d *drive) goOn(minutes float64) {
	d.now += minutes
	d.sinceLast += minutes
}

// handOver times a stop at a port.
func (t *Timer) handOver(drive *drive, id int32) bool {
	e := &t.events[id]
	e.arrive, e.sinceLast = drive.now, drive.sinceLast
	drive.waits = true
	for i := e.firstTie; i != none; i = t.ties[i].next {
		deposit := &t.events[t.ties[i].deposit]
		if !deposit.timed && !t.addUpTo(deposit.vehicle, t.ties[i].deposit) {
			return false
		}
		e.Ready = quick.Max(e.Ready, deposit.Moment+t.ties[i].lag)
	}
	drive.waits = false
	at := t.d.Stop(id)
	e.depart = quick.Max(e.arrive+at.Handling, e.Ready+at.Span)
	e.Moment = at.Moment(e.arrive, e.depart)
	t.leave(drive, id)
	return true
}

// leave follows the timing of an event.
func (t *Timer) leave(drive *drive, id int32) {
	if drive.last != none {
		t.events[drive.last].next = id
	}
	drive.now, drive.sinceLast = t.events[id].depart, 0
	drive.last, t.events[id].timed = id, true
	t.order = append(t.order, id)
}

// Publish follows Forward. It finds the paths, and tells the draft's stops and routes what was found.
func (t *Timer) Publish() {
	t.findPaths()
	for _, id := range t.order {
		t.d.SetHandover(id, t.events[id].Handover)
	}
	for v, path := range t.paths {
		t.d.SetLength(int32(v), path)
	}
	if t.itineraries != nil {
		t.PublishPauses()
	}
	if t.in.HasEnds {
		t.publishCutoffs()
	}
}

func (t *Timer) findPaths() {
	for v := range t.drives {
		t.drives[v].tail = t.drives[v].sinceLast + t.d.Route(int32(v)).Homeward.Minutes
	}
	copy(t.paths, t.ends)
	t.d.Spend(2 * len(t.order))
	for _, id := range slices.Backward(t.order) {
		e := &t.events[id]
		at, drive := t.d.Stop(id), &t.drives[e.vehicle]
		if at.Loads() {
			e.Tail = at.Span + drive.tail
		}
		for i := e.firstTie; i != none; i = t.ties[i].next {
			deposit := &t.events[t.ties[i].deposit]
			deposit.Tail = quick.Max(deposit.Tail, t.ties[i].lag+e.Tail)
		}
		t.paths[e.vehicle] = quick.Max(t.paths[e.vehicle], e.Moment+e.Tail)
		drive.tail += at.Handling
		if !at.Loads() {
			drive.tail = quick.Max(drive.tail, at.Span+e.Tail)
		}
		drive.tail += e.sinceLast
	}
}

// Retime times the draft in full and publishes that. It reports whether the draft can be timed.
func (t *Timer) Retime() bool {
	if !t.Forward() {
		return false
	}
	t.Publish()
	return true
}

// Forget has UpdateEnds and Update take nothing for granted.
func (t *Timer) Forget() { t.endsAt, t.handoversAt = none, none }

// TrustHandovers says that the draft knows its handovers, as it does after an undo.
func (t *Timer) TrustHandovers() { t.endsAt, t.handoversAt = none, t.d.Edits() }

// KnowsEnds reports whether UpdateEnds has seen the draft as it is.
func (t *Timer) KnowsEnds() bool { return t.endsAt == t.d.Edits() }

// UpdateEnds is Forward, unless the draft is as it was.
func (t *Timer) UpdateEnds() bool {
	if edits := t.d.Edits(); t.endsAt != edits {
		t.endsAt = none
		if !t.Forward() {
			return false
		}
		t.endsAt = edits
	}
	return true
}

// Update is Retime, unless the draft is as it was.
func (t *Timer) Update() bool {
	if edits := t.d.Edits(); t.handoversAt != edits {
		if !t.UpdateEnds() {
			return false
		}
		t.Publish()
		t.handoversAt = edits
	}
	return true
}
