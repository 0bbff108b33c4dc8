package search

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
)

// judgeLocally decides on a move by the routes that it touched. Without ports, that is exact.
func (w *worker) judgeLocally() bool {
	s := w.state
	w.proposeTouched()
	if math.Abs(s.effort-w.move.totals.effort) < negligible && s.open == w.move.totals.open && s.crumbs == w.move.totals.crumbs && w.changesNothing() {
		return false
	}
	edits := s.journal.edits
	if !w.energy.accepts(s, &w.move.totals, w.limit()) || !s.tidy(&w.move) || s.faults > 0 {
		return false
	}
	if s.allPorts > 0 {
		w.reconcile()
	}
	if s.journal.edits > edits {
		if w.proposeTouched(); !w.energy.accepts(s, &w.move.totals, w.limit()) {
			return false
		}
	}
	for _, c := range w.energy.changes {
		s.routes[c.vehicle].waiting = c.length - s.routes[c.vehicle].minutes
	}
	w.energy.trial(s, true)
	return true
}

func (w *worker) changesNothing() bool {
	return !slices.ContainsFunc(w.energy.changes, func(c change) bool { return math.Abs(c.length-w.energy.lengths[c.vehicle]) > negligible })
}

func (w *worker) proposeTouched() {
	w.energy.begin()
	for _, touched := range w.state.journal.routes[w.move.routes:] {
		end, path := w.state.lengths(touched.id)
		if w.m.objective == plan.Total {
			path = end
		}
		w.energy.propose(touched.id, path, w.energy.minutesOf(touched.id, w.state))
	}
}

// roughLengths is what moves that are judged locally work on. A route then answers for those that wait for it.
func (w *worker) roughLengths() []float64 {
	if w.m.objective == plan.Total {
		return w.timetable.ends
	}
	return w.timetable.paths
}

// reconcile tells the stops at the ports whose balance a move has changed when their cargo is now there, and who
// waits for it, as far as that follows from the other stops' times as they are.
func (w *worker) reconcile() {
	s, t := w.state, w.timetable
	w.seen.reset(len(w.m.Sites))
	for _, e := range s.journal.spare[w.move.spare:] {
		port := e.from
		if !w.m.isPort(port) || !w.seen.first(port) {
			continue
		}
		t.tieUpAlone(port)
		for _, id := range s.visits[port] {
			h, found := s.handovers[id], t.events[id].handover
			if edited := s.journal.stopSaved[id] == s.journal.era; s.stops[id].loads() && (edited || found.ready > h.moment+negligible) {
				h.ready = found.ready
			} else if edited {
				h.tail = found.tail
			}
			if h != s.handovers[id] {
				s.editRoute(s.editTrip(s.stops[id].trip).vehicle)
				s.setHandover(id, h)
			}
		}
	}
}
