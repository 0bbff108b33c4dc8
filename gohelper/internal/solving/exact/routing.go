package exact

import "reliefroute/gohelper/internal/solving/highs"

func (m *model) addRouting(r *route) {
	m.conserveRoute(r.depot)
	for _, v := range r.visits {
		m.conserveRoute(v)
		m.useLevelsInOrder(r, v)
	}
	m.forbidShuttles(r)
	m.rankInstantLegs(r)
}

// conserveRoute enters and leaves a visit once if it is made (equations 2 to 4).
func (m *model) conserveRoute(v *visit) {
	m.lp.Equal("enter", taken(v.in), v.made)
	m.lp.Equal("leave", taken(v.out), v.made)
}

// useLevelsInOrder allows a level only after the one below (equations C.1, C.2 and C.4).
func (m *model) useLevelsInOrder(r *route, v *visit) {
	below := r.depot
	if v.previous != nil {
		below = v.previous
	}
	m.lp.AtMost("level", v.made, below.made)
}

// forbidShuttles cuts off the cycles of two visits, which the relaxation is fondest of.
func (m *model) forbidShuttles(r *route) {
	for _, a := range r.arcs {
		if a.from == r.depot || a.to == r.depot {
			continue
		}
		if back := a.to.arcTo(a.from); back != nil {
			m.lp.AtMost("shuttle", highs.Sum(a.taken, back.taken), a.from.made)
		}
	}
}

// rankInstantLegs forbids cycles among co-located sites, which the passing of time does not.
// A leg counts as instant if the solver's tolerances could hide it.
func (m *model) rankInstantLegs(r *route) {
	instant, count := 1e-4*max(m.limits[r.vehicle], 1), float64(len(r.visits))
	ranks := map[*visit]highs.Var{}
	rank := func(v *visit) highs.Var {
		if _, ok := ranks[v]; !ok {
			ranks[v] = m.continuous(count-1, "rank_%s", v)
			m.derive(ranks[v], func(at highs.Point) float64 { return float64(r.position(at, v)) })
		}
		return ranks[v]
	}
	for _, a := range r.arcs {
		if a.minutes < instant && a.from != r.depot && a.to != r.depot {
			m.lp.AtMost("rank", highs.Sum(rank(a.from), highs.Const(1)),
				highs.Sum(rank(a.to), highs.Times(count, highs.Not(a.taken))))
		}
	}
}

// breakSymmetry orders the interchangeable vehicles of each fleet. Travel decides unless
// the scope is ranked, since a vehicle that waits can have any duration.
func (m *model) breakSymmetry() {
	for _, f := range m.fleets {
		for i, vehicle := range f.Vehicles[1:] {
			before, after := m.routes[f.Vehicles[i]], m.routes[vehicle]
			m.lp.AtMost("fleet", after.depot.made, before.depot.made)
			if m.ranked {
				m.lp.AtMost("fleet", after.duration, before.duration)
			} else {
				m.lp.AtMost("fleet", after.travel(), before.travel())
			}
		}
	}
}

func (r *route) travel() highs.Expr {
	var minutes highs.Expr
	for _, a := range r.arcs {
		minutes.Add(a.minutes, a.taken)
	}
	return minutes
}

func (v *visit) arcTo(to *visit) *arc {
	for _, a := range v.out {
		if a.to == to {
			return a
		}
	}
	return nil
}

func taken(arcs []*arc) highs.Expr {
	var sum highs.Expr
	for _, a := range arcs {
		sum.Add(1, a.taken)
	}
	return sum
}
