package search

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/problem"
)

func isUnderWay(p *problem.Problem) bool {
	return slices.ContainsFunc(p.Vehicles, func(v problem.Vehicle) bool { return v.Outset != nil })
}

// isAway reports whether the fleet has a way home even if it makes no stop.
func (f *fleet) isAway() bool { return f.Outset != nil && f.home != none && f.Outset.Site != f.Depot }

func (m *model) hasHolds() bool {
	return m.dated && slices.ContainsFunc(m.Sites, func(s problem.Site) bool { return s.Aboard })
}

// withHoldsFirst returns the problem without the ways that lead to a hold, but for that from the hold before it.
// A route starts at its first hold, so no move can put a stop there anywhere else.
func withHoldsFirst(p *problem.Problem) *problem.Problem {
	walled := *p
	walled.Types = slices.Clone(p.Types)
	done := map[*problem.Matrix]*problem.Matrix{}
	for _, v := range p.Vehicles {
		if v.Outset == nil || len(v.Outset.Holds) == 0 {
			continue
		}
		given := p.Types[v.Type].Times
		if done[given] == nil {
			done[given] = withoutWaysToHolds(p, given)
		}
		walled.Types[v.Type].Times = done[given]
		for i, hold := range v.Outset.Holds {
			for _, later := range v.Outset.Holds[i:] {
				done[given].Set(hold, later, 0)
			}
		}
	}
	if len(done) == 0 {
		return p
	}
	return &walled
}

func withoutWaysToHolds(p *problem.Problem, given *problem.Matrix) *problem.Matrix {
	times := problem.NewMatrix(len(p.Sites))
	for from := range p.Sites {
		copy(times.Row(from), given.Row(from))
	}
	for to, site := range p.Sites {
		for from := 0; from < len(p.Sites) && site.Aboard; from++ {
			times.Set(from, to, math.Inf(1))
		}
	}
	return times
}

// unloadHolds finds a place for the pickups that vehicles have aboard, before other work fills their day or their room.
func (w *worker) unloadHolds() {
	var needs []need
	for _, node := range w.m.nodes {
		if w.m.Sites[node].Aboard {
			needs = append(needs, need{site: node})
		}
	}
	before := w.state.commit()
	if w.serveAll(needs, true); !w.timetable.retime() {
		w.state.undo(&before)
	}
}

// clearStores takes goods that are under way, and that no stop takes, to the nodes that the allocation meant them for.
// Those then get so much less from elsewhere.
func (w *worker) clearStores() {
	s := w.state
	for range clearingPasses {
		for _, f := range w.m.Flows {
			if s.uncleared == 0 || w.overdue() {
				return
			}
			if store := int32(f.Legs[0].From); w.m.Sites[store].Cleared && s.spareAt(store, int32(f.Cargo)) > 0 {
				w.redirect(int32(f.Node), int32(f.Cargo), min(f.Quantity, s.spareAt(store, int32(f.Cargo))))
			}
		}
	}
}

func (w *worker) redirect(node, cargo int32, quantity float64) {
	s := w.state
	before, left := s.commit(), w.unclearedUnits()
	w.ruin.reset()
	w.picked = append(w.picked[:0], s.visits[node]...)
	shuffle(w.picked, w.random)
	for _, id := range w.picked {
		if w.m.Sites[node].Simultaneous {
			w.ruin.clear(id)
		} else if s.stops[id].trip != none && quantity > negligible {
			quantity -= w.ruin.withdrawLeg(id, cargo, quantity, 1)
		}
	}
	if w.ruin.unwind(false); s.tidy(&before) && s.faults == 0 {
		w.serveAll([]need{{site: node}}, true)
	}
	if w.ruin.reset(); s.faults > 0 || s.open-s.uncleared > before.totals.open-before.totals.uncleared ||
		w.unclearedUnits() > left+negligible || !s.tidy(&before) || !w.timetable.retime() {
		s.undo(&before)
	}
}

func (w *worker) unclearedUnits() (units float64) {
	for _, store := range w.m.cleared {
		for c := range int32(len(w.m.Cargo)) {
			units += w.state.spareAt(store, c)
		}
	}
	return units
}
