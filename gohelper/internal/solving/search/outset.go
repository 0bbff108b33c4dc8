package search

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

func isUnderWay(p *problem.Problem) bool {
	return slices.ContainsFunc(p.Vehicles, func(v problem.Vehicle) bool { return v.Outset != nil })
}

// isAway reports whether the fleet has a way home even if it makes no stop.
func (f *fleet) isAway() bool { return f.Outset != nil && f.home != none && f.Outset.Site != f.Depot }

func (f *fleet) hasHolds() bool { return f.Outset != nil && len(f.Outset.Holds) > 0 }

// withHoldsFirst returns the problem without the ways that lead to a hold, but for that from the hold before it.
// A route starts at its first hold, so no move can put a stop there anywhere else.
func withHoldsFirst(p *problem.Problem) *problem.Problem {
	if !slices.ContainsFunc(p.Sites, func(site problem.Site) bool { return site.Aboard }) {
		return p
	}
	walled := *p
	walled.Types = slices.Clone(p.Types)
	done := map[*problem.Matrix]*problem.Matrix{}
	for vehicle, v := range p.Vehicles {
		given := p.Types[v.Type].Times
		if done[given] == nil {
			done[given] = withoutWaysToHolds(p, given)
		}
		walled.Types[v.Type].Times = done[given]
		holds := p.OutsetOf(vehicle).Holds
		for i, hold := range holds {
			for _, later := range holds[i:] {
				done[given].Set(hold, later, 0)
			}
		}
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
	if len(needs) == 0 {
		return
	}
	before := w.state.commit()
	if w.serveAll(needs, true); !w.timetable.retime() {
		w.state.undo(&before)
	}
}
