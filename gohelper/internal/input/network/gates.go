package network

import (
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
)

// addGates puts a gate between each vertex at which one stands and every segment that ends there.
// The gates are the mesh's lines from some index on.
func (m *mesh) addGates(firstGate int) {
	if firstGate == len(m.lines) {
		return
	}
	meridian := 0.0
	if len(m.points) > 0 {
		meridian = m.points[0].Lon()
	}
	gateAt := map[int32]int{}
	var vertices []int32
	for i := firstGate; i < len(m.lines); i++ {
		for _, v := range m.verticesAt(geometry.Unwrap(m.lines[i].Points[0], meridian)) {
			known, taken := gateAt[v]
			if !taken {
				vertices = append(vertices, v)
			}
			if !taken || !m.lines[known].Limits.Barrier {
				gateAt[v] = i
			}
		}
	}
	for _, v := range vertices {
		for _, i := range m.segmentsAt(v) {
			beside := int32(len(m.points))
			m.points = append(m.points, m.points[v])
			if s := &m.segments[i]; s.from == v {
				s.from = beside
			} else {
				s.to = beside
			}
			gate := gateAt[v]
			m.segments = append(m.segments, segment{from: beside, to: v, line: int32(gate), gate: true, barrier: m.lines[gate].Limits.Barrier})
		}
	}
	m.link()
}

// verticesAt returns the ends of real segments that are at a point. There are several where levels keep them apart.
func (m *mesh) verticesAt(p orb.Point) []int32 {
	var vertices []int32
	for i := range m.segmentsIn(geometry.PlaneAt(p).Around(roundingMetres)) {
		for _, v := range [2]int32{m.segments[i].from, m.segments[i].to} {
			if placeOf(m.points[v]) == placeOf(p) && !slices.Contains(vertices, v) {
				vertices = append(vertices, v)
			}
		}
	}
	return vertices
}

// isBesideGate reports whether a vertex is only there to part a segment from a gate.
func (m *mesh) isBesideGate(v int32) bool { return m.pastGate(v) != v }

// pastGate returns the vertex that a segment's end would be, if there were no gates.
func (m *mesh) pastGate(v int32) int32 {
	for _, i := range m.segmentsAt(v) {
		if s := m.segments[i]; s.gate && s.from == v {
			return s.to
		}
	}
	return v
}

// shareVertex reports whether two segments are joined, if only by a gate.
func (m *mesh) shareVertex(a, b segment) bool {
	if a.from == b.from || a.from == b.to || a.to == b.from || a.to == b.to {
		return true
	}
	ends := []int32{m.pastGate(a.from), m.pastGate(a.to)}
	return slices.Contains(ends, m.pastGate(b.from)) || slices.Contains(ends, m.pastGate(b.to))
}

// barrierOf returns a barrier that parts a connected piece from another.
func (l *layout) barrierOf(piece int32) (line, bool) {
	if l.barriers == nil {
		l.barriers = map[int32]line{}
		for i, s := range l.segments {
			if s.barrier && l.leadsOut(s) {
				l.barriers[l.connected.of[s.from]] = l.lineOf(i)
			}
		}
	}
	barrier, found := l.barriers[piece]
	return barrier, found
}

func (l *layout) leadsOut(gate segment) bool {
	return slices.ContainsFunc(l.segmentsAt(gate.to), func(other int32) bool {
		return l.connected.of[l.segments[other].other(gate.to)] != l.connected.of[gate.from]
	})
}
