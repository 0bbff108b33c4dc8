// Package coast makes land of a coastline as OpenStreetMap draws it: in pieces, with the land on their left,
// and cut off where an extract ends.
package coast

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// Land returns the land within a frame that holds the whole coastline, and the places at which that had a gap,
// which is closed by a straight line. A coast that ends is carried on to the nearest side of the frame.
func Land(pieces []orb.LineString, frame orb.Bound) (land orb.MultiPolygon, gaps []orb.Point) {
	rings, open := chain(pieces)
	closed, gaps := closeUp(open, frame)
	var lakes []orb.Ring
	for _, ring := range append(rings, closed...) {
		switch {
		case len(ring) < 4:
		case ring.Orientation() == orb.CW:
			lakes = append(lakes, ring)
		default:
			land = append(land, orb.Polygon{ring})
		}
	}
	return withLakes(land, lakes, frame), gaps
}

// chain joins the pieces that follow each other.
func chain(pieces []orb.LineString) (rings []orb.Ring, open []orb.LineString) {
	startingAt, isEnd := map[orb.Point][]int{}, map[orb.Point]bool{}
	for i, piece := range pieces {
		startingAt[piece[0]] = append(startingAt[piece[0]], i)
		isEnd[piece[len(piece)-1]] = true
	}
	follow := func(start orb.Point) {
		line := orb.LineString{start}
		for at := start; len(startingAt[at]) > 0 && (len(line) == 1 || at != start); at = line[len(line)-1] {
			line = append(line, pieces[startingAt[at][0]][1:]...)
			startingAt[at] = startingAt[at][1:]
		}
		if len(line) > 1 && line[len(line)-1] == start {
			rings = append(rings, orb.Ring(line))
		} else if len(line) > 1 {
			open = append(open, line)
		}
	}
	for _, piece := range pieces {
		if !isEnd[piece[0]] {
			follow(piece[0])
		}
	}
	for _, piece := range pieces {
		follow(piece[0])
	}
	return rings, open
}

// closeUp makes rings of open coasts. Each end leads on to a start: straight, if that is nearer than the frame is
// to the two of them, and else anticlockwise along the frame.
func closeUp(open []orb.LineString, frame orb.Bound) (rings []orb.Ring, gaps []orb.Point) {
	next := bridge(open, frame)
	between := make([]orb.LineString, len(open))
	taken := make([]bool, len(open))
	for i, j := range next {
		if j >= 0 {
			taken[j] = true
			gaps = append(gaps, last(open[i]))
		}
	}
	for i := range open {
		if next[i] >= 0 {
			continue
		}
		from, least := onFrame(last(open[i]), frame), math.Inf(1)
		for j := range open {
			if ahead := math.Mod(onFrame(open[j][0], frame).turn-from.turn+sides, sides); !taken[j] && ahead < least {
				next[i], least = j, ahead
			}
		}
		taken[next[i]] = true
		between[i] = orb.LineString{from.point}
		for corner := math.Floor(from.turn) + 1; corner < from.turn+least; corner++ {
			between[i] = append(between[i], frame.ToRing()[int(corner)%sides])
		}
		between[i] = append(between[i], onFrame(open[next[i]][0], frame).point)
	}
	done := make([]bool, len(open))
	for first := range open {
		var ring orb.Ring
		for i := first; !done[i]; i = next[i] {
			done[i] = true
			ring = append(append(ring, open[i]...), between[i]...)
		}
		if len(ring) > 0 {
			rings = append(rings, slices.Compact(append(ring, ring[0])))
		}
	}
	return rings, gaps
}

// bridge returns, by coast, the one whose start its end is joined to straight, or -1. The shortest gaps are closed first.
func bridge(open []orb.LineString, frame orb.Bound) []int {
	type gap struct {
		from, to int
		length   float64
	}
	var gaps []gap
	for i, a := range open {
		nearest := gap{i, -1, math.Inf(1)}
		for j, b := range open {
			length := planar.Distance(last(a), b[0])
			if length < nearest.length && length < onFrame(last(a), frame).distance+onFrame(b[0], frame).distance {
				nearest = gap{i, j, length}
			}
		}
		if nearest.to >= 0 {
			gaps = append(gaps, nearest)
		}
	}
	slices.SortStableFunc(gaps, func(a, b gap) int { return cmp.Compare(a.length, b.length) })
	next, taken := slices.Repeat([]int{-1}, len(open)), make([]bool, len(open))
	for _, g := range gaps {
		if !taken[g.to] {
			next[g.from], taken[g.to] = g.to, true
		}
	}
	return next
}

func last(line orb.LineString) orb.Point { return line[len(line)-1] }

const sides = 4

// edgePoint is the nearest point of a frame to another.
type edgePoint struct {
	point    orb.Point
	distance float64
	turn     float64 // how many sides anticlockwise from the south-west corner
}

func onFrame(p orb.Point, frame orb.Bound) edgePoint {
	share := func(axis int) float64 {
		return (p[axis] - frame.Min[axis]) / max(frame.Max[axis]-frame.Min[axis], math.SmallestNonzeroFloat64)
	}
	return slices.MinFunc([]edgePoint{
		{orb.Point{p[0], frame.Min[1]}, p[1] - frame.Min[1], share(0)},
		{orb.Point{frame.Max[0], p[1]}, frame.Max[0] - p[0], 1 + share(1)},
		{orb.Point{p[0], frame.Max[1]}, frame.Max[1] - p[1], 3 - share(0)},
		{orb.Point{frame.Min[0], p[1]}, p[0] - frame.Min[0], 4 - share(1)},
	}, func(a, b edgePoint) int { return cmp.Compare(a.distance, b.distance) })
}

// withLakes makes each ring that has water inside a hole in the smallest land around it. Where there is none, the frame is that land.
func withLakes(land orb.MultiPolygon, lakes []orb.Ring, frame orb.Bound) orb.MultiPolygon {
	mainland := orb.Polygon{frame.ToRing()}
	for _, lake := range lakes {
		around, least := &mainland, math.Inf(1)
		for i := range land {
			shore := land[i][0]
			if !shore.Bound().Contains(lake[0]) || !planar.RingContains(shore, lake[0]) {
				continue
			}
			if area := math.Abs(planar.Area(shore)); area < least {
				around, least = &land[i], area
			}
		}
		*around = append(*around, lake)
	}
	if len(mainland) > 1 {
		land = append(land, mainland)
	}
	return land
}
