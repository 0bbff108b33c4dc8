package search

import (
	"math"
	"slices"
)

// timed says how far the timetable is up to date, by the journal's count of edits at each of its passes.
type timed struct{ forward, backward int }

// timeEnds brings the timetable's ends up to date, and reports whether the plan can be timed.
func (w *worker) timeEnds() bool {
	if edits := w.state.journal.edits; w.timed.forward != edits {
		if w.timed.forward = none; !w.timetable.timeForward() {
			return false
		}
		w.timed.forward = edits
	}
	return true
}

// refreshTimes brings the handovers up to date, and reports whether the plan can be timed.
func (w *worker) refreshTimes() bool {
	if edits := w.state.journal.edits; w.timed.backward != edits {
		if !w.timeEnds() {
			return false
		}
		w.timetable.timeBackward()
		w.timetable.publish()
		w.timed.backward = edits
	}
	return true
}

// pooledEnds follows timeForward. A large plan is pooled only when it is written.
func (w *worker) pooledEnds() []float64 {
	if !w.exact || w.m.dated || w.state.allPorts > mostPooledStops {
		return w.timetable.ends
	}
	w.pool.retime()
	return w.pool.ends
}

// hopeless reports whether a plan that has just been timed, and that more cargo can only lengthen, is past accepting.
func (w *worker) hopeless() bool {
	e, ends := w.energy, w.timetable.ends
	if !w.exact || w.timed.forward != w.state.journal.edits || w.move.totals.open > 0 || w.move.totals.crumbs > 0 || w.m.dated {
		return false
	}
	hope := w.poolGain + poolingGain*e.horizon/float64(w.m.demands)
	if e.ceiling <= math.MaxFloat64 {
		return slices.Max(ends) > slices.Max(e.lengths)+hope
	}
	e.proposeAll(ends)
	return e.trial(w.state, false) > w.limit()+hope
}

// judgeExactly decides on a move by the times of the whole plan.
func (w *worker) judgeExactly() bool {
	s, e := w.state, w.energy
	if !s.tidy(&w.move) || s.faults > 0 || !w.timeEnds() || w.hopeless() {
		return false
	}
	ends := w.pooledEnds()
	w.keepIfBest(ends)
	if e.proposeAll(ends); !w.energy.accepts(s, &w.move.totals, w.limit()) {
		return false
	}
	e.trial(s, true)
	if w.poolGain = slices.Max(w.timetable.ends) - slices.Max(ends); e.ceiling > math.MaxFloat64 {
		e.proposeAll(w.timetable.ends)
		w.poolGain = e.trial(s, false) - e.value
	}
	return w.refreshTimes()
}
