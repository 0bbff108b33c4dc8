package itinerary

import "slices"

// Span is when a call's cargo begins to move, and when its work is finished. Of divided work, it is the last stop's.
type Span struct {
	Moves, Finish float64
	// These are the finishes that the lateness of its cargo goes by. For divided work, that is a mean.
	Unloaded, Loaded float64
}

// Spans follows a Drive that found a way, and sets the span of each of its calls.
func (d *Driver) Spans(byCall []Span) {
	last, later := int32(none), 0.0
	for id := d.best; id != none; id = d.labels[id].parent {
		switch l := &d.labels[id]; l.call {
		case none:
		case last:
			j := &d.jobs[l.call]
			span := &byCall[l.call]
			if j.laden {
				span.Unloaded = l.Time
				break
			}
			finish := max(l.Time, min(j.Due.Minute, later))
			mean := span.Loaded - (later-finish)*l.handled/j.handling
			span.Unloaded = mean
			span.Loaded = mean
			later = finish
		default:
			byCall[l.call] = Span{l.moves, l.Time, l.Time, l.Time}
			last = l.call
			later = l.Time
		}
	}
}

// Visit is a step of an itinerary.
type Visit struct {
	Site int
	Load []float64 // nil where it makes no call
	// Leave is when the vehicle sets out for it.
	Leave, Arrive, Begin, Finish float64
	Refuel, Fetches              bool
	// Joins says that its work goes on from that of the visit before, in one stop.
	Joins bool
	// Home marks the end of the route, which is no stop.
	Home bool
}

// Visits follows a Drive that found a way, and returns all its steps.
func (d *Driver) Visits() []Visit {
	var steps []*label
	for id := d.best; d.labels[id].parent != none; id = d.labels[id].parent {
		steps = append(steps, &d.labels[id])
	}
	var visits []Visit
	handled := make([]float64, len(d.jobs))
	for _, l := range slices.Backward(steps) {
		if l.step == wakes {
			continue
		}
		v := Visit{
			Site: l.Site, Leave: l.leaves, Arrive: l.arrive, Begin: l.begin, Finish: l.Time,
			Refuel: l.refuel, Joins: l.step == joins, Home: l.step == ends,
		}
		if l.call != none {
			j := &d.jobs[l.call]
			v.Load, v.Fetches = d.loadBetween(j, handled[l.call], l.handled), j.Fetches
			handled[l.call] = l.handled
		}
		visits = append(visits, v)
	}
	return visits
}
