package search

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// hasEvenPauses reports whether a dated plan is plain routing on a large scale, in which nobody waits for anything.
// Where its nights fall changes with every move, and matters only once its trips have taken shape.
func (s *state) hasEvenPauses() bool {
	routing, _ := s.character()
	return s.m.dated && s.m.margin == 0 && s.allPorts == 0 && s.allStops > roughStops && routing > 0.5 &&
		!slices.ContainsFunc(s.m.Sites, func(site problem.Site) bool { return site.Opens > 0 || site.Hours != nil })
}

// evenOutPauses follows a full timing, and puts the workdays in the place of the pauses that it found.
func (w *worker) evenOutPauses() {
	s, e := w.state, w.energy
	s.lateness, s.overhead, s.workdays = 0, 0, nil
	for _, f := range w.m.fleets {
		minutes, lost := instant, 0.0
		for _, v := range f.Vehicles {
			minutes, lost = minutes+s.routes[v].minutes, lost+e.overheads[v].lost
		}
		day := s.workdayOf(&f, lost/minutes)
		s.workdays = append(s.workdays, day)
		for _, v := range f.Vehicles {
			r := &s.routes[v]
			for _, trip := range r.trips {
				s.times.trips[trip].weighed = false
			}
			s.forgetTimes(int32(v), 0, len(r.trips))
			e.overheads[v], w.timetable.roster.duties[v].published = overhead{lost: (day.stretch - 1) * r.minutes}, false
			e.lengths[v], _ = s.lengths(int32(v))
			r.lateness, r.idle = s.roughLateness(int32(v))
			r.waiting, s.lateness = e.lengths[v]-r.minutes, s.lateness+r.lateness
		}
	}
}

// judgeRoughly decides on a move by the routes that it touched, without their itineraries.
func (w *worker) judgeRoughly() bool {
	s := w.state
	if s.allPorts > 0 || !w.holdsRoughly() {
		return false
	}
	if math.Abs(s.effort-w.move.totals.effort) < negligible && math.Abs(s.lateness-w.move.totals.lateness) < negligible && w.changesNothing() {
		return false
	}
	if edits := s.journal.edits; !s.tidy(&w.move) || s.faults > 0 || s.journal.edits > edits && !w.holdsRoughly() {
		return false
	}
	for _, c := range w.energy.changes {
		s.routes[c.vehicle].waiting = c.length - s.routes[c.vehicle].minutes
	}
	w.energy.trial(s, true)
	return true
}

func (w *worker) holdsRoughly() bool {
	s := w.state
	for _, touched := range s.journal.routes[w.move.routes:] {
		r := &s.routes[touched.id]
		s.lateness -= r.lateness
		r.lateness, r.idle = s.roughLateness(touched.id)
		s.lateness += r.lateness
	}
	w.proposeTouched()
	return w.energy.accepts(s, &w.move.totals, w.limit())
}

// endRoughBatch takes the batch back if a trip has no itinerary.
func (w *worker) endRoughBatch() {
	s, b, t := w.state, &w.batch, w.timetable
	if t.timeForward() {
		b.size = min(b.size*batchGrowth, batchWork)
	} else {
		s.undo(&b.start)
		t.timeForward()
		b.size = max(b.size*batchShrink, leastBatchWork)
	}
	w.keepIfBest(t.ends)
	t.roster.publish()
	w.energy.overheads = t.roster.overheads(w.energy.overheads)
	w.evenOutPauses()
	w.energy.reset(w.energy.setting, s)
}
