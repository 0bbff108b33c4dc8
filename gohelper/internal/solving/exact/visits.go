package exact

import (
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/highs"
)

// visit is a stop that a vehicle may make: its level-th at a site. Level 0 is the depot.
type visit struct {
	vehicle, site, level int
	previous             *visit // the level below
	moves                []*move
	// busy says that the stop is of use only if it moves something.
	busy bool
	// The window of the visit, from travel alone.
	firstArrival, lastDeparture float64
	// The same from the other side, with the least work that the visit does.
	firstDeparture, lastArrival float64

	in, out []*arc
	made    highs.Var
	// Times are 0 if the visit is not made.
	arrive, depart highs.Expr
}

// move is the loading or unloading of one cargo at a visit.
type move struct {
	cargo       int
	direction   direction
	least, most float64 // if the visit is made
	quantity    highs.Var
	active      highs.Var // at a port only: 1 if the quantity is not 0
}

// String names the visit in the model's columns.
func (v *visit) String() string { return fmt.Sprintf("v%d_%s", v.vehicle+1, v.place()) }

func (v *visit) place() string { return fmt.Sprintf("s%d.%d", v.site+1, v.level) }

// move returns nil if the visit cannot make the move.
func (v *visit) move(cargo int, d direction) *move {
	for _, mv := range v.moves {
		if mv.cargo == cargo && mv.direction == d {
			return mv
		}
	}
	return nil
}

func (v *visit) can(d direction) bool {
	for _, mv := range v.moves {
		if mv.direction == d {
			return true
		}
	}
	return false
}

// visitsAt returns the levels at which a vehicle can be of use at a site in time.
func (m *model) visitsAt(vehicle, site int) []*visit {
	r := m.reach[vehicle]
	var visits []*visit
	var previous *visit
	busy, arrival := !r.shortcut[site], r.out(site)
	for level := 1; level <= m.levels; level++ {
		v := &visit{
			vehicle: vehicle, site: site, level: level, previous: previous, busy: busy,
			firstArrival: arrival, lastDeparture: m.limits[vehicle] - r.home(site),
		}
		if v.firstArrival > v.lastDeparture || !m.findMoves(v) {
			break
		}
		m.narrow(v)
		if v.firstDeparture > v.lastDeparture || v.firstArrival > v.lastArrival {
			break
		}
		visits = append(visits, v)
		previous = v
		arrival += r.roundTrip(site)
		if m.Sites[site].Simultaneous {
			break
		}
	}
	return visits
}

// findMoves lists what a visit can move, and reports whether it can do what it must.
func (m *model) findMoves(v *visit) bool {
	for cargo, w := range m.windows {
		for _, d := range []direction{loading, unloading} {
			mv := &move{cargo: cargo, direction: d, most: w.mostMoved(d, v.vehicle, v.site)}
			if m.Sites[v.site].Simultaneous {
				mv.least = m.allowance(v.site, cargo, d)
			}
			if mv.most < mv.least-rounding {
				return false
			}
			if mv.most > 0 {
				mv.most = max(mv.most, mv.least)
				v.moves = append(v.moves, mv)
			}
		}
	}
	if v.busy && len(v.moves) == 1 {
		v.moves[0].least = max(v.moves[0].least, m.unit)
	}
	return !v.busy || len(v.moves) > 0
}

// narrow sets the first departure and last arrival. A visit waits for all the moves
// that it must make and, if it is busy, for the quickest of those that it may make.
func (m *model) narrow(v *visit) {
	lead := [2]float64{loading: v.firstArrival, unloading: m.horizon() - v.lastDeparture}
	for _, side := range []direction{loading, unloading} {
		quickest := math.Inf(1)
		for _, mv := range v.moves {
			needed := m.moveLead(v, mv, side)
			quickest = min(quickest, needed)
			if mv.least > 0 {
				lead[side] = max(lead[side], needed)
			}
		}
		if v.busy {
			lead[side] = max(lead[side], quickest)
		}
	}
	v.firstDeparture, v.lastArrival = lead[loading], m.horizon()-lead[unloading]
}

// moveLead is how long after the beginning a move can be over (on the loading side),
// or how long before the horizon it must start (on the unloading side).
func (m *model) moveLead(v *visit, mv *move, side direction) float64 {
	w := m.windows[mv.cargo]
	handling := w.perUnit(v.vehicle) * max(mv.least, m.unit)
	if mv.direction == side {
		return w.lead[side][v.vehicle][v.site] + handling
	}
	return w.elsewhere(side, v.vehicle, v.site) + 2*handling
}

// declareVisit adds the columns of a visit.
func (m *model) declareVisit(v *visit) {
	v.made = m.binary("visit_%s", v)
	for _, mv := range v.moves {
		name := fmt.Sprintf("%s_%s_c%d", [...]string{loading: "load", unloading: "unload"}[mv.direction], v, mv.cargo+1)
		mv.quantity = m.lp.Add(highs.Column{Name: name, Upper: mv.most, Integer: !m.Continuous})
		if m.Sites[v.site].Kind == problem.Port {
			mv.active = m.binary("any_%s", name)
			m.derive(mv.active, func(at highs.Point) float64 { return indicator(at[mv.quantity] > 0) })
		}
	}
	if minutes := m.reach[v.vehicle].stopTime[v.site]; !v.busy && minutes > 0 {
		m.chargeStopTime(v, minutes)
	}
}

// chargeStopTime delays a visit that may only be passing by, unless it is.
func (m *model) chargeStopTime(v *visit, minutes float64) {
	works := m.binary("works_%s", v)
	m.derive(works, func(at highs.Point) float64 {
		return indicator(slices.ContainsFunc(v.moves, func(mv *move) bool { return at[mv.quantity] > 0 }))
	})
	m.lp.AtMost("works", works, v.made)
	for _, mv := range v.moves {
		m.lp.AtMost("works", mv.quantity, highs.Times(mv.most, works))
	}
	v.arrive.Add(minutes, works)
}
