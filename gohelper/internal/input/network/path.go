package network

import (
	"context"
	"maps"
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
	Line   orb.LineString
	Metres float64 // NaN if unknown
	// Roads are the named roads along it, in order. What has no name is left out.
	Roads []Road
}

// Paths returns each leg's path. Like legs share theirs, so it must not be changed.
func (t *Travel) Paths(legs []Leg) []Path {
	type origin struct {
		router *router
		site   int
	}
	legsFrom := map[origin][]int{}
	for i, leg := range legs {
		from := origin{t.routers[leg.VehicleType], leg.From}
		legsFrom[from] = append(legsFrom[from], i)
	}
	origins := slices.Collect(maps.Keys(legsFrom))
	paths := make([]Path, len(legs))
	trace := func(job int) {
		s := origins[job].router.newSearch()
		s.run(origins[job].site)
		traced := map[int]Path{} // a shuttle makes one leg many times
		for _, i := range legsFrom[origins[job]] {
			if path, ok := traced[legs[i].To]; ok {
				paths[i] = path
				continue
			}
			end := s.labels[legs[i].To]
			paths[i].Metres = end.metres
			if !math.IsInf(end.minutes, 1) {
				line, roads := s.trace(legs[i].To)
				paths[i].Line, paths[i].Roads = t.finish(line, legs[i]), roads
			}
			traced[legs[i].To] = paths[i]
		}
	}
	// Paths are wanted also for the plan that an interrupt leaves, so nothing cancels this.
	_ = inParallel(context.Background(), t.threads, len(origins), func() func(int) { return trace })
	return paths
}

// finish makes a line end exactly at its sites, drops its repeated points, and leaves it at least two.
func (t *Travel) finish(line orb.LineString, leg Leg) orb.LineString {
	line[0], line[len(line)-1] = t.scenario.Sites[leg.From].Point, t.scenario.Sites[leg.To].Point
	if line = slices.Compact(line); len(line) == 1 {
		line = append(line, line[0])
	}
	return line
}

// trace returns the path to a site that the last run reached.
func (s *search) trace(to int) (line orb.LineString, roads []Road) {
	var backwards []int32
	for v := int32(to); v != none; v = s.labels[v].previous {
		backwards = append(backwards, v)
	}
	var passed []int32
	for _, v := range slices.Backward(backwards) {
		if l := s.labels[v]; l.previous != none && l.step >= 0 {
			from := s.graph.vertices[l.previous]
			passed = append(s.graph.appendPassed(passed[:0], s.graph.arcs[l.step].shortcut), s.graph.vertices[v])
			for _, next := range passed {
				line, roads = append(line, s.graph.points[next]), s.appendRoad(roads, from, next)
				from = next
			}
		} else if l.previous != none {
			line = append(append(line, s.hops[^l.step].bends(int(l.previous), int(v))...), s.graph.points[v])
		} else {
			line = append(line, s.graph.points[v])
		}
	}
	for i, p := range line {
		line[i] = geometry.Unwrap(p, 0)
	}
	return line, roads
}
