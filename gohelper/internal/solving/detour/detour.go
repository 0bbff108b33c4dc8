// Package detour lets solvers go by way of other sites where a given matrix lacks a pair, or has a slower time for it.
package detour

import (
	"runtime"
	"slices"
	"sync/atomic"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/support/workers"
)

// Detours remembers the ways behind the times that Fill changed.
type Detours struct {
	p    *problem.Problem          // with the original times
	ways map[*problem.Matrix][]way // by original matrix and origin
}

// way is, by site, the site that is passed last on the way there from one origin, or direct.
// It is nil for an origin that has no detours.
type way []int32

const direct = -1

// Fill returns p with each pair of its given matrices at the time of the quickest way through sites that can be passed.
// A pair that is given stays as it is unless that way saves more than rounding could explain.
func Fill(p *problem.Problem) (*problem.Problem, *Detours) {
	d := &Detours{p: p, ways: map[*problem.Matrix][]way{}}
	filled := *p
	filled.Types = slices.Clone(p.Types)
	done := map[*problem.Matrix]*problem.Matrix{}
	for i, kind := range p.Types {
		if !hasDetours(&kind) {
			continue
		}
		if done[kind.Times] == nil {
			done[kind.Times] = d.fill(kind.Times)
		}
		filled.Types[i].Times = done[kind.Times]
		filled.Types[i].Metres = d.lengths(&kind)
	}
	return &filled, d
}

// hasDetours leaves out a type whose times change with the hazards: each of its legs is timed as a whole.
func hasDetours(kind *problem.VehicleType) bool { return kind.Times.Given && kind.Changing == nil }

// lengths returns a type's Metres by way of its detours.
func (d *Detours) lengths(kind *problem.VehicleType) *problem.Matrix {
	if kind.Metres == nil || d.ways[kind.Times] == nil {
		return kind.Metres
	}
	return along(d.ways[kind.Times], kind.Metres)
}

// passable sites can be stopped at for nothing by any vehicle. A depot is only for its own,
// and a simultaneous node has only one visit.
func passable(site *problem.Site) bool {
	return site.Kind != problem.Depot && !site.Simultaneous
}

func (d *Detours) fill(given *problem.Matrix) *problem.Matrix {
	g, ways := newGraph(d.p, given), make([]way, len(d.p.Sites))
	var next atomic.Int64
	workers.Run(min(runtime.GOMAXPROCS(0), g.blocks()), func(int) {
		s := newSearch(g)
		for block := int(next.Add(1)) - 1; block < g.blocks(); block = int(next.Add(1)) - 1 {
			first, end := g.span(block)
			s.aimAt(g.sites[(first+end)/2])
			for _, from := range g.sites[first:end] {
				ways[from] = s.run(from)
			}
		}
	})
	if !slices.ContainsFunc(ways, func(w way) bool { return w != nil }) {
		return given
	}
	d.ways[given] = ways
	return along(ways, given)
}

// along adds a given matrix up along the ways from each origin.
func along(ways []way, given *problem.Matrix) *problem.Matrix {
	filled := problem.NewMatrix(len(ways))
	filled.Given = true
	for from, w := range ways {
		copy(filled.Row(from), given.Row(from))
		w.retime(filled.Row(from), given)
	}
	return filled
}

// retime turns an origin's given times into those of its detours.
func (w way) retime(row []float64, given *problem.Matrix) {
	done := make([]bool, len(w))
	var timeTo func(site int) float64
	timeTo = func(site int) float64 {
		if via := int(w[site]); via != direct && !done[site] {
			row[site], done[site] = timeTo(via)+given.At(via, site), true
		}
		return row[site]
	}
	for site := range w {
		timeTo(site)
	}
}

// Expand returns the plan with a stop, at which nothing is handled, at each site that a detour passes.
// No time changes.
func (d *Detours) Expand(pl plan.Plan) plan.Plan {
	if len(d.ways) == 0 {
		return pl
	}
	pl = pl.Clone()
	for i := range pl.Routes {
		route := &pl.Routes[i]
		kind, depot := d.p.TypeOf(route.Vehicle), d.p.Vehicles[route.Vehicle].Depot
		var stops []plan.Stop
		last := plan.Stop{Site: d.p.OutsetOf(route.Vehicle).Site, Depart: route.Start}
		for _, stop := range route.Stops {
			stops = append(append(stops, d.passes(kind, last, stop.Site)...), stop)
			last = stop
		}
		if kind.Returns && (len(stops) > 0 || route.Duration > 0) {
			stops = append(stops, d.passes(kind, last, depot)...)
		}
		route.Stops = stops
	}
	return pl
}

// passes returns the stops between one stop and the next site.
func (d *Detours) passes(kind *problem.VehicleType, last plan.Stop, to int) []plan.Stop {
	given := kind.Times
	if !hasDetours(kind) || d.ways[given] == nil || d.ways[given][last.Site] == nil {
		return nil
	}
	w := d.ways[given][last.Site]
	var stops []plan.Stop
	for site := w[to]; site != direct; site = w[site] {
		stops = append(stops, plan.Stop{Site: int(site)})
	}
	slices.Reverse(stops)
	for i := range stops {
		stops[i] = plan.Pause(d.p, stops[i].Site, kind.Arrival(last.Depart, given.At(last.Site, stops[i].Site)), "")
		last = stops[i]
	}
	return stops
}
