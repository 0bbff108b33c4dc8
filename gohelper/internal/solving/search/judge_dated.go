package search

import "math"

// judgeDated decides on a move by the itineraries of the whole plan.
func (w *worker) judgeDated() bool { return w.promises() && w.holdsInFull() }

func (w *worker) holdsInFull() bool {
	s, e, r := w.state, w.energy, w.timetable.roster
	if !s.tidy(&w.move) || s.faults > 0 || !w.timeEnds() {
		return false
	}
	w.keepIfBest(w.timetable.ends)
	e.begin()
	for v, length := range w.timetable.ends {
		if minutes := s.routes[v].minutes + overheadShare*r.duties[v].busy; length != e.lengths[v] || minutes != e.minutes[v] {
			e.propose(int32(v), length, minutes)
		}
	}
	if !e.accepts(s, &w.move.totals, w.limit()) || !w.refreshTimes() {
		return false
	}
	e.overheads = r.overheads(e.overheads)
	e.trial(s, true)
	return true
}

// promises reports whether a move in a large plan is worth timing: it would be accepted if the pauses stayed as they are,
// and it ended the lateness.
func (w *worker) promises() bool {
	s, e := w.state, w.energy
	if s.allStops <= unfilteredStops || w.exact || w.chance(unfilteredChance) {
		return true
	}
	sameWork := math.Abs(s.effort-w.move.totals.effort) < negligible && s.open == w.move.totals.open
	if sameWork && len(s.journal.orders) == w.move.orders && s.allPorts == 0 && s.lateness == 0 {
		return false // all is back where it was
	}
	e.begin()
	for _, touched := range s.journal.routes[w.move.routes:] {
		v := touched.id
		_, path := s.lengths(v)
		e.propose(v, e.lengths[v]+path-touched.was.minutes-touched.was.waiting, e.minutesOf(v, s))
	}
	lateness := s.lateness
	s.lateness = 0
	promising := e.accepts(s, &w.move.totals, w.limit())
	s.lateness = lateness
	return promising
}
