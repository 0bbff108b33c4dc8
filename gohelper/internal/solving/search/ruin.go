package search

import "math"

// ruin takes cargo off a state's trips, and remembers what that leaves at the ports.
type ruin struct {
	s     *state
	loose []loose
	// reach is how many more stops may lose cargo because a store or port no longer sends it.
	reach int
	// legs is the most legs that any cargo lost. Its new chain may be as long.
	legs int
}

// loose is cargo that was taken off a stop at a port, so that the other half of its handover is left over.
type loose struct {
	port, cargo int32
	quantity    float64
	deposit     bool
	legs        int     // that it has lost
	moment      float64 // of the stop
}

func (r *ruin) reset() { r.loose, r.reach, r.legs = r.loose[:0], ruinReach, 0 }

// counterpart returns the nearest stop of the trip that can have loaded what a stop unloads or, for sign 1, can
// unload what it loads; or none. Taking cargo off those two never leaves less than nothing aboard.
func (s *state) counterpart(id, cargo int32, sign float64) int32 {
	t := &s.trips[s.stops[id].trip]
	if t.bases == 1 && s.m.isNode(s.stops[id].site) {
		base := t.stops[0]
		if sign > 0 {
			base = t.stops[len(t.stops)-1]
		}
		if s.loadAt(base, cargo)*sign < 0 {
			return base
		}
	}
	for i := s.positionOf(id) + int(sign); i >= 0 && i < len(t.stops); i += int(sign) {
		if s.loadAt(t.stops[i], cargo)*sign < 0 {
			return t.stops[i]
		}
	}
	return none
}

// withdraw takes up to a quantity of a cargo off a stop, and off the other end of its leg.
func (r *ruin) withdraw(id, cargo int32, quantity float64) { r.withdrawLeg(id, cargo, quantity, 1) }

// withdrawLeg is withdraw for cargo that has then lost so many legs. It returns how much it took.
func (r *ruin) withdrawLeg(id, cargo int32, quantity float64, legs int) float64 {
	s, load := r.s, r.s.loadAt(id, cargo)
	sign, taken := math.Copysign(1, load), 0.0
	quantity, r.legs = smaller(quantity, math.Abs(load)), max(r.legs, legs)
	sends := sign != s.m.serving[cargo]
	for quantity-taken > negligible && (!sends || r.reach > 0) {
		other := s.counterpart(id, cargo, sign)
		if other == none {
			taken = quantity // only rounding is left
			break
		}
		part := smaller(quantity-taken, math.Abs(s.loadAt(other, cargo)))
		r.reduce(other, cargo, part, legs)
		taken, r.reach = taken+part, r.reach-count(sends)
	}
	if taken > 0 {
		r.reduce(id, cargo, taken, legs)
	}
	return taken
}

// reduce has one stop move less of a cargo.
func (r *ruin) reduce(id, cargo int32, quantity float64, legs int) {
	s, load := r.s, r.s.loadAt(id, cargo)
	if site := s.stops[id].site; s.m.isPort(site) {
		r.loose = append(r.loose, loose{site, cargo, quantity, load < 0, legs, s.handovers[id].moment})
	}
	s.changeLoad(id, cargo, -math.Copysign(quantity, load))
	s.dropIfIdle(id)
}

// clear withdraws all that a stop moves.
func (r *ruin) clear(id int32) {
	for c := int32(0); int(c) < len(r.s.m.Cargo) && r.s.stops[id].trip != none; c++ {
		if load := r.s.loadAt(id, c); load != 0 {
			r.withdraw(id, c, math.Abs(load))
		}
	}
}

// clearNode withdraws a node's cargo from a few of its visits, which is nearly always all.
func (r *ruin) clearNode(node int32) {
	for i := 0; i < mostVisits && len(r.s.visits[node]) > 0; i++ {
		r.clear(r.s.visits[node][0])
	}
}

// unwind follows the loose cargo along its chains, and withdraws the other legs too. If outermost, it takes the cargo
// that came last or left first rather than that of the same handover.
func (r *ruin) unwind(outermost bool) {
	for i := 0; i < len(r.loose); i++ { //nolint:intrange // unwinding adds to the list
		l := r.loose[i]
		if outermost {
			l.moment = outermostMoment(l.deposit)
		}
		r.dropOtherHalf(l)
	}
}

// trim withdraws the legs that bring a port more than it needs, since a mark.
func (r *ruin) trim(since *mark) {
	s := r.s
	for i := since.spare; i < len(s.journal.spare) && s.faults > 0; i++ {
		port, cargo := s.journal.spare[i].from, s.journal.spare[i].to
		if spare := s.spareAt(port, cargo); spare > 0 && s.m.isPort(port) {
			deposit := s.m.Cargo[cargo].Pickup
			r.dropOtherHalf(loose{port, cargo, spare, deposit, 0, outermostMoment(deposit)})
		}
	}
}

func outermostMoment(deposit bool) float64 {
	if deposit {
		return 0
	}
	return math.MaxFloat64
}

// dropOtherHalf withdraws loose cargo from the last deposits before a collection, or the first collections after a
// deposit. No other vehicle then has to wait any longer.
func (r *ruin) dropOtherHalf(l loose) {
	s, sign := r.s, -1.0
	if l.deposit {
		sign = 1
	}
	for l.quantity > negligible {
		excess := sign * s.spareAt(l.port, l.cargo) * s.m.serving[l.cargo]
		if excess <= 0 {
			return
		}
		best, nearest := int32(none), 0.0
		for _, id := range s.visits[l.port] {
			if s.loadAt(id, l.cargo)*sign > 0 {
				// One on the wrong side will do only if there is no other.
				at := sign * s.handovers[id].moment
				if right := nearest >= sign*l.moment; best == none || right && at >= sign*l.moment && at < nearest || !right && at > nearest {
					best, nearest = id, at
				}
			}
		}
		if best == none {
			return
		}
		taken := r.withdrawLeg(best, l.cargo, smaller(l.quantity, excess), l.legs+1)
		if l.quantity -= taken; taken == 0 {
			return
		}
	}
}
