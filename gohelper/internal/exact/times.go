package exact

import (
	"reliefroute/gohelper/internal/highs"
	"reliefroute/gohelper/internal/problem"
)

func (m *model) addTimes(r *route) {
	for _, a := range r.arcs {
		m.timeArc(r, a)
		m.timeLoads(a)
	}
	for _, v := range r.visits {
		m.timeStop(v)
		m.timeRevisit(v)
	}
	m.lp.Equal("duration", r.duration, r.depot.arrive) // equations 65 and 66
}

// timeArc starts a route at its type's start time (equation 20), and lets time flow along the arcs
// that are taken (21 to 27). Each arc's own window stands in for M.
func (m *model) timeArc(r *route, a *arc) {
	first := highs.Times(a.from.firstDeparture, a.taken)
	if a.from == r.depot {
		m.lp.Equal("start", a.leave, first)
		return
	}
	m.lp.AtMost("early", first, a.leave)
	m.lp.AtMost("late", a.leave, highs.Times(a.to.lastArrival-a.minutes, a.taken))
}

// timeLoads says that cargo on an arc has been fetched and loaded, and has yet to be taken
// somewhere and unloaded. The paper has no such rows; they let the relaxation see a handover's delay.
func (m *model) timeLoads(a *arc) {
	first, last := a.from.firstDeparture, a.to.lastArrival-a.minutes
	for _, l := range a.loads {
		perUnit := m.windows[l.cargo].perUnit(a.from.vehicle)
		if l.first+perUnit*l.most > first+rounding {
			m.lp.AtMost("fetched", l.lead(a, first, l.first, perUnit), a.leave)
		}
		if l.last-perUnit*l.most < last-rounding {
			m.lp.AtMost("due", l.lead(a, -last, -l.last, perUnit), highs.Times(-1, a.leave))
		}
	}
}

// lead is linear, and on a taken arc at most the greater of empty and, with cargo aboard, laden plus its handling.
func (l *load) lead(a *arc, empty, laden, perUnit float64) highs.Expr {
	base := min(empty, laden)
	if l.least > 0 {
		base = laden
	}
	return highs.Sum(highs.Times(base, a.taken), highs.Times((laden-base)/l.most+perUnit, l.quantity))
}

// timeStop makes a stop last as long as its handling (equations 28 to 38). Only a collection at a port may wait.
func (m *model) timeStop(v *visit) {
	done := highs.Sum(v.arrive)
	for _, mv := range v.moves {
		done.Add(m.windows[mv.cargo].perUnit(v.vehicle), mv.quantity)
	}
	if m.Sites[v.site].Kind == problem.Port && v.can(loading) {
		m.lp.AtMost("stop", done, v.depart)
	} else {
		m.lp.Equal("stop", done, v.depart)
	}
}

// timeRevisit puts a level after the one below, so that a route can be written in one way only.
func (m *model) timeRevisit(v *visit) {
	if below := v.previous; below != nil {
		back := highs.Times(m.reach[v.vehicle].roundTrip(v.site), v.made)
		lastTime := highs.Times(below.lastDeparture, highs.Minus(below.made, v.made))
		m.lp.AtMost("revisit", highs.Sum(below.depart, back), highs.Sum(v.arrive, lastTime))
	}
}
