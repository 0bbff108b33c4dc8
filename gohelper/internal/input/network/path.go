package network

import (
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
)

// Leg is a vehicle type's way from one site to another.
type Leg struct{ VehicleType, From, To int }

// Path is where a leg runs: along the lines, round the obstacles of a direct network, and straight on a matrix.
type Path struct {
	// Line runs from site to site. Its longitudes are within ±180°, so they jump at the antimeridian.
	// It is nil for a leg that cannot be travelled.
	Line    orb.LineString
	Minutes []float64 // by point of the line: since the start
	Metres  float64   // NaN if unknown
	// Roads are the named roads along it, in order. What has no name is left out.
	Roads    []Road
	Cautions []Caution // in order
	Closings []Closing // the soonest first; only PathsAt gives them
}

// Paths returns each leg's path under the hazards that are always in force. Like legs share theirs, so it must not be changed.
func (t *Travel) Paths(legs []Leg) []Path { return t.pathsOn(t.routers, legs) }

// OpenPaths returns each leg's path as it would be without any hazard.
func (t *Travel) OpenPaths(legs []Leg) []Path {
	routers, open := slices.Clone(t.routers), map[*router]*router{}
	for _, leg := range legs {
		r := t.routers[leg.VehicleType]
		if open[r] == nil {
			open[r] = r.under(conditions{gauge: r.access.gauge}, t.threads)
			open[r].graph, _ = open[r].access.graphAt(context.Background(), r.speed) // only a cancelled context fails
		}
		routers[leg.VehicleType] = open[r]
	}
	return t.pathsOn(routers, legs)
}

func (t *Travel) pathsOn(routers []*router, legs []Leg) []Path {
	paths := make([]Path, len(legs))
	// Paths are wanted also for the plan that an interrupt leaves, so nothing cancels this.
	_ = t.searchLegs(context.Background(), routers, legs, func(s *search, alike []int) {
		leg := legs[alike[0]]
		path := t.pathTo(s, t.scenario.Sites[leg.From].Point, leg.To, nil)
		for _, i := range alike {
			paths[i] = path
		}
	})
	return paths
}

// searchLegs searches from each origin of some legs, with a router by vehicle type. It calls visit, on several threads,
// with the indices of each set of legs that have the same router and ends: a shuttle makes one leg many times.
func (t *Travel) searchLegs(ctx context.Context, routers []*router, legs []Leg, visit func(s *search, alike []int)) error {
	type origin struct {
		router *router
		site   int
	}
	var origins []origin
	targets := map[origin][]int{}
	alike := map[origin]map[int][]int{}
	for i, leg := range legs {
		from := origin{routers[leg.VehicleType], leg.From}
		if alike[from] == nil {
			origins = append(origins, from)
			alike[from] = map[int][]int{}
		}
		if alike[from][leg.To] == nil {
			targets[from] = append(targets[from], leg.To)
		}
		alike[from][leg.To] = append(alike[from][leg.To], i)
	}
	return inParallel(ctx, t.threads, len(origins), func() func(int) {
		var s *search
		return func(job int) {
			from := origins[job]
			if s == nil || s.router != from.router {
				s = from.router.newSearch()
			}
			s.run(from.site, targets[from]...)
			for _, to := range targets[from] {
				visit(s, alike[from][to])
			}
		}
	})
}

// pathTo returns the path from a point to a site that the last run has reached, or not. It ends exactly at the two,
// has no repeated points, and has at least two.
func (t *Travel) pathTo(s *search, from orb.Point, site int, before map[int32][]step) Path {
	end, total := s.labels[site], s.minutes[site]
	if math.IsInf(total, 1) {
		return Path{Metres: end.metres}
	}
	p := Path{Line: orb.LineString{from}, Minutes: []float64{0}, Metres: end.metres}
	steps := s.stepsTo(site, before)
	var minutes, metres float64
	for i, step := range steps {
		if step.segment != none {
			l := s.access.lineOf(step.segment)
			p.Roads = appendRoad(p.Roads, l, step.metres)
			p.Cautions = appendCautions(p.Cautions, l, step, metres, p.Line[len(p.Line)-1])
		}
		minutes += step.minutes
		metres += step.metres
		point := geometry.Unwrap(step.to, 0)
		if i == len(steps)-1 {
			point = t.scenario.Sites[site].Point
		}
		if point != p.Line[len(p.Line)-1] {
			p.Line = append(p.Line, point)
			p.Minutes = append(p.Minutes, min(minutes, total))
		}
	}
	if len(p.Line) == 1 {
		p.Line = append(p.Line, t.scenario.Sites[site].Point)
		p.Minutes = append(p.Minutes, 0)
	}
	p.Minutes[len(p.Minutes)-1] = total
	return p
}

// Position is where on a path a vehicle is.
type Position struct {
	Point orb.Point
	// Behind is the point of the path before it, which tells the road and the direction. At the start it is Point.
	Behind orb.Point
}

// At returns the position at some minutes since the start, or that at the nearer end. The path must have a line.
func (p Path) At(minutes float64) Position {
	behind, _ := p.Split(minutes)
	return Position{behind.Line[len(behind.Line)-1], behind.Line[len(behind.Line)-2]}
}

// AtShare returns the position after a share of the path's minutes. The path must have a line.
func (p Path) AtShare(share float64) Position { return p.At(share * p.Minutes[len(p.Minutes)-1]) }

// Split returns the line, minutes and metres of the path before some minutes since its start, and after. It must have a line.
func (p Path) Split(minutes float64) (behind, ahead Path) {
	total := p.Minutes[len(p.Minutes)-1]
	minutes = min(max(minutes, 0), total)
	next, _ := slices.BinarySearch(p.Minutes, minutes)
	next = max(next, 1)
	from, point := p.Line[next-1], p.Line[next]
	if minutes < p.Minutes[next] {
		share := (minutes - p.Minutes[next-1]) / (p.Minutes[next] - p.Minutes[next-1])
		point = geometry.Unwrap(geometry.Between(from, geometry.Unwrap(point, from.Lon()), share), 0)
	}
	behind.Line = append(slices.Clone(p.Line[:next]), point)
	behind.Minutes = append(slices.Clone(p.Minutes[:next]), minutes)
	if point == p.Line[next] && next < len(p.Line)-1 {
		next++
	}
	ahead.Line = append(orb.LineString{point}, p.Line[next:]...)
	ahead.Minutes = []float64{0}
	for _, at := range p.Minutes[next:] {
		ahead.Minutes = append(ahead.Minutes, at-minutes)
	}
	// A matrix gives metres of its own, so the line says only what share of them is done.
	if done := lengthOf(behind.Line); done > 0 {
		behind.Metres = p.Metres * done / (done + lengthOf(ahead.Line))
	}
	ahead.Metres = p.Metres - behind.Metres
	return behind, ahead
}

func lengthOf(line orb.LineString) (metres float64) {
	for i, p := range line[1:] {
		metres += geometry.Metres(line[i], p)
	}
	return metres
}
