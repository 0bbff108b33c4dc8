package search

// mix takes the moves in turn so that each gets its share of the work. What a move costs differs a thousandfold
// between plans, so no fixed frequencies would suit them all.
type mix struct {
	shares []float64
	spent  []float64 // work, over the share
}

// suit sets the shares for a plan.
func (x *mix) suit(s *state, exact, byDays bool) {
	routing, _ := s.character()
	if exact {
		routing = 0
	}
	x.shares, x.spent = x.shares[:0], x.spent[:0]
	for _, m := range moves {
		other := m.shuttles
		if exact || s.allStops < fewStops {
			other = m.exact
		}
		share := other*(1-routing) + m.rounds*routing
		if byDays && m.whole {
			share += datedTripsShare
		}
		x.shares, x.spent = append(x.shares, share), append(x.spent, 0)
	}
}

// character returns how much of a plan is plain routing, with runs of nodes that are served from one place, and the
// share of its trips that only feed others. Both are from 0 to 1.
func (s *state) character() (routing, feeding float64) {
	runs := 0
	for i := range s.trips {
		switch t := &s.trips[i]; {
		case t.vehicle == none:
		case len(t.stops) == int(t.bases):
			feeding += 1 / float64(s.allTrips)
		default:
			runs += len(t.stops) - int(t.bases) - 1
		}
	}
	return min(1, float64(runs)/float64(s.allStops+routingStops)*routingGain) * (1 - feeding) * (1 - feeding), feeding
}

// next returns the move that is furthest behind its share.
func (x *mix) next() int {
	next := 0
	for i, spent := range x.spent {
		if spent < x.spent[next] {
			next = i
		}
	}
	return next
}

func (x *mix) charge(move, work int) { x.spent[move] += float64(work) / x.shares[move] }
