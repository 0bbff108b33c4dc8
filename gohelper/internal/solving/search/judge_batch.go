package search

// batch is the moves that were accepted since the plan was last timed in full.
type batch struct {
	start mark
	moves int
	work  int     // the state's count at its start
	size  float64 // how much work it may gather, for each stop of the plan
	// The energy's lengths, and when the routes ended, at its start.
	lengths []float64
	ends    *energy
}

func (w *worker) startBatch() {
	b := &w.batch
	b.start, b.moves, b.work = w.state.commit(), 0, w.state.work
	b.lengths = append(b.lengths[:0], w.energy.lengths...)
}

// batchIsDue reports whether the moves since the last full timing have cost about as much as it will.
func (w *worker) batchIsDue() bool {
	b := &w.batch
	return float64(w.state.work-b.work) >= b.size*float64(w.state.allStops+len(w.m.Vehicles))*float64(1+roughBatches*count(w.rough))
}

// endBatch times the plan in full, and takes the batch back if its moves do not work together.
func (w *worker) endBatch() {
	s, b, t := w.state, &w.batch, w.timetable
	switch {
	case b.moves == 0:
		return
	case w.rough:
		w.endRoughBatch()
	case s.allPorts == 0 && b.start.totals.allPorts == 0:
		copy(b.ends.lengths, w.energy.lengths)
		w.keepIfBest(b.ends.lengths)
	case t.timeForward() && w.batchHolds():
		copy(b.ends.lengths, t.ends)
		w.keepIfBest(t.ends)
		t.timeBackward()
		t.publish()
		copy(w.energy.lengths, w.roughLengths())
		w.energy.reset(w.energy.setting, s)
		b.size = min(b.size*batchGrowth, batchWork)
	default:
		s.undo(&b.start)
		copy(w.energy.lengths, b.lengths)
		w.energy.reset(w.energy.setting, s)
		b.size = max(b.size*batchShrink, leastBatchWork)
	}
	w.startBatch()
}

// batchHolds judges by when the routes end. The paths through them are no measure here, since they vary with the
// ports' order even where no time does.
func (w *worker) batchHolds() bool {
	s, e, before := w.state, w.batch.ends, &w.batch.start.totals
	now := w.energy.setting
	now.sharing = 0
	e.reset(now, s)
	e.proposeAll(w.timetable.ends)
	saved := now.thrift * max(before.wear()-s.wear(), 0)
	return e.accepts(s, before, e.value+(saved+batchHeat*now.heat*w.random.ExpFloat64())/float64(len(e.lengths)))
}
