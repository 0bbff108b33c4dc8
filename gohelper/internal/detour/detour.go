// Package detour lets solvers travel the pairs that a given matrix lacks but that can be driven by way of other sites.
package detour

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/plan"
	"reliefroute/gohelper/internal/problem"
)

// Detours remembers the ways behind the pairs that Fill added.
type Detours struct {
	p *problem.Problem // with the original times
	// before is, by original matrix and origin, the site before each site on the quickest way to it.
	// It is nil for an origin that gained nothing.
	before map[*problem.Matrix][][]int32
}

// Fill returns p with the missing pairs of its given matrices added, at the time of the quickest way through sites
// that can be passed. Pairs that are given stay as they are.
func Fill(p *problem.Problem) (*problem.Problem, *Detours) {
	d := &Detours{p: p, before: map[*problem.Matrix][][]int32{}}
	filled := *p
	filled.Types = slices.Clone(p.Types)
	done := map[*problem.Matrix]*problem.Matrix{}
	for i, kind := range p.Types {
		if !kind.Times.Given {
			continue
		}
		if done[kind.Times] == nil {
			done[kind.Times] = d.fill(kind.Times)
		}
		filled.Types[i].Times = done[kind.Times]
	}
	return &filled, d
}

// passable sites can be stopped at for nothing: depots are never stops, and a simultaneous node has only one visit.
func passable(site *problem.Site) bool { return site.Kind != problem.Depot && !site.Simultaneous }

func (d *Detours) fill(given *problem.Matrix) *problem.Matrix {
	sites := len(d.p.Sites)
	g, filled := newGraph(d.p, given), given
	for from := range sites {
		if !g.gains(from) {
			continue
		}
		if filled == given {
			filled, d.before[given] = clone(given, sites), make([][]int32, sites)
		}
		minutes, before := g.quickestFrom(from)
		d.before[given][from] = before
		for to, time := range minutes {
			if !given.Has(from, to) && !math.IsInf(time, 1) {
				filled.Set(from, to, time)
			}
		}
	}
	return filled
}

func clone(m *problem.Matrix, sites int) *problem.Matrix {
	c := problem.NewMatrix(sites)
	c.Given = m.Given
	for from := range sites {
		copy(c.Row(from), m.Row(from))
	}
	return c
}

// Expand returns the plan with a stop, at which nothing is handled, at each site that a detour passes.
// No time changes.
func (d *Detours) Expand(pl plan.Plan) plan.Plan {
	if len(d.before) == 0 {
		return pl
	}
	pl = pl.Clone()
	for i := range pl.Routes {
		route := &pl.Routes[i]
		kind, depot := d.p.TypeOf(route.Vehicle), d.p.Vehicles[route.Vehicle].Depot
		var stops []plan.Stop
		last := plan.Stop{Site: depot, Depart: kind.Start}
		for _, stop := range route.Stops {
			stops = append(append(stops, d.passes(kind.Times, last, stop.Site)...), stop)
			last = stop
		}
		if kind.Returns {
			stops = append(stops, d.passes(kind.Times, last, depot)...)
		}
		route.Stops = stops
	}
	return pl
}

// passes returns the stops between one stop and the next site.
func (d *Detours) passes(given *problem.Matrix, last plan.Stop, to int) []plan.Stop {
	if given.Has(last.Site, to) || d.before[given] == nil || d.before[given][last.Site] == nil {
		return nil
	}
	before := d.before[given][last.Site]
	var stops []plan.Stop
	for site := int(before[to]); site != last.Site && site != nowhere; site = int(before[site]) {
		stops = append(stops, plan.Stop{Site: site, Load: make([]float64, len(d.p.Cargo))})
	}
	slices.Reverse(stops)
	for i := range stops {
		stops[i].Arrive = last.Depart + given.At(last.Site, stops[i].Site)
		stops[i].Depart = stops[i].Arrive
		last = stops[i]
	}
	return stops
}
