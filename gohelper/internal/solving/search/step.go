package search

// adopt makes a state, which must be valid, the worker's current one.
func (w *worker) adopt(s *state, exact bool) {
	if w.exact = exact; s != w.state {
		w.state.copyFrom(s)
	}
	w.state.setOverlap(exact)
	w.state.forgetWorkdays()
	w.mix.suit(w.state, exact, w.m.dated && !w.rough)
	if !w.timetable.timeForward() && s != w.best {
		// The order in which a dated plan's stops came out at the ports may be one that cannot be timed again.
		w.adopt(w.best, exact)
		return
	}
	ends := w.pooledEnds()
	w.keepIfBest(ends)
	copy(w.batch.ends.lengths, ends)
	w.timetable.timeBackward()
	w.timetable.publish()
	if w.m.dated {
		w.energy.overheads = w.timetable.roster.overheads(w.energy.overheads)
	} else if !exact {
		ends = w.roughLengths()
	}
	if copy(w.energy.lengths, ends); w.rough {
		w.evenOutPauses()
	}
	w.poolGain, w.timed = 0, timed{none, none}
	w.startBatch()
}

// suit changes to a setting.
func (w *worker) suit(now setting) {
	if now.rough != w.rough {
		w.endBatch()
		w.rough = now.rough
		w.adopt(w.state, w.exact)
	}
	w.energy.reset(now, w.state)
}

// step tries the move whose turn it is.
func (w *worker) step() {
	w.iterations++
	index, work := w.mix.next(), w.state.work
	if w.refused++; w.attempt(&moves[index]) {
		w.refused = 0
	} else if w.refused == stalled && w.m.dated && w.state.allPorts > 0 {
		// Timed again, the plan in hand may be worse than it is held to be, and then no move would seem to help.
		w.adopt(w.state, w.exact)
		w.energy.reset(w.energy.setting, w.state)
	}
	w.state.work += stepWork
	w.mix.charge(index, w.state.work-work)
	if w.batchIsDue() {
		w.endBatch()
	}
}

// attempt makes a move, and takes it back unless it is accepted.
func (w *worker) attempt(m *move) (accepted bool) {
	w.move, w.allowance = w.state.mark(), w.energy.heat*w.random.ExpFloat64()
	if m.whole && w.energy.shuffling > 0 {
		w.allowance += w.energy.shuffling * w.random.ExpFloat64()
	}
	w.timed = timed{none, w.state.journal.edits}
	switch ok := w.try(m); {
	case !ok:
	case w.rough:
		accepted = w.judgeRoughly()
	case w.m.dated:
		accepted = w.judgeDated()
	case w.exact:
		accepted = w.judgeExactly()
	default:
		accepted = w.judgeLocally()
	}
	switch {
	case !accepted:
		w.state.undo(&w.move)
	case w.rough || !w.m.dated && !w.exact:
		w.batch.moves++
	default:
		w.state.commit()
	}
	return accepted
}

// limit is the highest energy that this move may reach. Knowing it beforehand lets a hopeless rebuild stop early.
func (w *worker) limit() float64 { return w.energy.value + w.allowance/float64(len(w.m.Vehicles)) }
