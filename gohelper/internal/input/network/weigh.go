package network

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/input/scenario"
)

// weigher puts the minutes of one vehicle speed on the open lines. The vertices of its draft
// are the sites, then the mesh's, then those at which sites join a segment between its ends.
type weigher struct {
	draft
	access *access
	speed  float64
}

// graphAt returns the contracted graph for a vehicle's speed.
func (x *access) graphAt(ctx context.Context, speed float64) (*graph, error) {
	w := &weigher{access: x, speed: speed}
	w.reserve(len(x.openAnchors))
	cuts := w.addSites(x.openAnchors)
	for i := range x.segments {
		count := 0
		for count < len(cuts) && cuts[count].segment == i {
			count++
		}
		w.addSegment(i, cuts[:count])
		cuts = cuts[count:]
	}
	return w.contract(ctx, len(x.sites))
}

// reserve makes room in a few large blocks, which spares an allocation for each vertex.
func (w *weigher) reserve(anchors int) {
	l := w.access
	count := len(l.sites) + len(l.points)
	w.points = append(append(make([]orb.Point, 0, count+anchors), l.sites...), l.points...)
	w.arcs = make([][]arc, count, count+anchors)
	w.shortcuts = make([]shortcut, 0, len(l.incident))
	block := make([]arc, len(l.incident))
	for v := range l.points {
		w.arcs[len(l.sites)+v] = block[l.first[v]:l.first[v]:l.first[v+1]]
	}
}

func (w *weigher) vertexOf(meshVertex int32) int32 { return meshVertex + int32(len(w.access.sites)) }

// addSites connects the sites to their spots, and returns the cuts that this makes, in order along the segments.
func (w *weigher) addSites(anchors []anchor) []cut {
	var cuts []cut
	cutAt := map[spot]int32{}
	siteAt := map[orb.Point]int32{}
	for _, a := range anchors {
		site := int32(a.site)
		if twin, ok := siteAt[w.points[site]]; ok {
			w.connect(site, twin, 0, 0, 0) // no need to drive out to the line and back
		}
		siteAt[w.points[site]] = site
		v, known := cutAt[spot{segment: a.segment, share: a.share}]
		if onMesh := w.access.vertexAt(a.spot); onMesh != none {
			v = w.vertexOf(onMesh)
		} else if !known {
			v = int32(len(w.points))
			w.points, w.arcs = append(w.points, w.access.pointAt(a.spot)), append(w.arcs, nil)
			cutAt[spot{segment: a.segment, share: a.share}] = v
			cuts, w.cutOn = append(cuts, cut{a.spot, v}), append(w.cutOn, a.segment)
		}
		metres := geometry.Metres(w.points[site], w.points[v])
		minutes := metres * minutesPerMetre(w.speed, 0)
		w.connect(site, v, metres, minutes, minutes)
	}
	slices.SortFunc(cuts, along)
	return cuts
}

func (w *weigher) addSegment(i int, cuts []cut) {
	l := w.access
	s, pace := l.segments[i], l.pace(i, w.speed)
	if math.IsInf(pace, 1) {
		return
	}
	from, done := w.vertexOf(s.from), 0.0
	advance := func(to int32, share float64) {
		metres := l.metres[i] * (share - done)
		forward, backward := metres*pace, metres*pace
		if s.direction == scenario.Forward {
			backward = math.Inf(1)
		}
		if s.direction == scenario.Backward {
			forward = math.Inf(1)
		}
		w.connect(from, to, metres, forward, backward)
		from, done = to, share
	}
	for _, c := range cuts {
		advance(c.vertex, c.share)
	}
	advance(w.vertexOf(s.to), 1)
}

// pace returns the minutes that a metre of a segment takes, which are endless if it is closed.
func (x *access) pace(segment int, speed float64) float64 {
	line := x.lineOf(segment)
	return minutesPerMetre(speed, cmp.Or(line.Speed, x.scenario.Networks[line.network].Speed)) / x.speedFactor(segment)
}
