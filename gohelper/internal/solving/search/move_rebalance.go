package search

// rebalance shifts quantities on fixed routes: from one visit that serves a site to another, and perhaps on from
// that one's trip, so that a full vehicle or an empty store can still take part.
func (w *worker) rebalance() bool {
	s, from, amount, shifted := w.state, w.anyStop(), w.smallAmount(), false
	if from == none {
		return false
	}
	for range 1 + w.random.IntN(3) {
		cargo := w.anyCargo(from)
		sign := w.m.serving[cargo]
		if s.loadAt(from, cargo)*sign < 0 {
			if from = s.counterpart(from, cargo, -sign); from == none {
				break
			}
		}
		to := w.sibling(from, cargo)
		if to == none {
			break
		}
		base := s.counterpart(to, cargo, sign)
		if base == none {
			break
		}
		amount, shifted = w.atMost(amount, from, cargo), true
		s.changeLoad(to, cargo, sign*amount)
		s.changeLoad(base, cargo, -sign*amount)
		w.ruin.withdraw(from, cargo, amount)
		from = w.pick(s.trips[s.stops[to].trip].stops)
	}
	return shifted
}

// sibling returns another stop at the same site that moves a cargo the same way, or none.
func (w *worker) sibling(id, cargo int32) int32 {
	s, chosen, seen := w.state, int32(none), 0
	for _, other := range someOf(s.visits[s.stops[id].site], feederSample, w.random) {
		if other != id && s.loadAt(other, cargo)*s.loadAt(id, cargo) > 0 {
			if seen++; w.random.IntN(seen) == 0 {
				chosen = other
			}
		}
	}
	return chosen
}
