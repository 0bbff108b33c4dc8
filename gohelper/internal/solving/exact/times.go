package exact

import (
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/highs"
)

func (m *model) addTimes(r *route) {
	for _, a := range r.arcs {
		m.timeArc(r, a)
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
