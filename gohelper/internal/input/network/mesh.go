package network

import (
	"iter"
	"math"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/support/cache"
)

// mesh is lines as straight segments between numbered vertices.
// Its longitudes are unwrapped around the sites, so they run on across the antimeridian.
type mesh struct {
	points     []orb.Point   // by vertex
	segments   []segment     // in the order of their lines, and along each line
	lines      []line        // of each network, and then its gates
	key        cache.Key     // of all that it was made from; zero if it is not worth caching
	marks      map[int]int32 // by segment: the worst of the points and lines among the hazards
	timedMarks []mark        // of those that come and go

	first    []int32 // the segments at vertex v are incident[first[v]:first[v+1]]
	incident []int32
	index    *geometry.Index // of segments
}

type line struct {
	*scenario.Line
	network int
}

type segment struct {
	from, to  int32
	line      int32
	direction scenario.Direction
	// A gate has no length. It leads from the end of a real segment to the vertex at which the gate stands.
	gate, barrier bool
}

// other returns the end that is not v.
func (s segment) other(v int32) int32 { return s.from + s.to - v }

// leaves reports whether the segment may be travelled from its end v.
func (s segment) leaves(v int32) bool {
	return s.direction == scenario.BothWays || (s.direction == scenario.Forward) == (v == s.from)
}

func linesOf(s *scenario.Scenario, network int) []line {
	n := &s.Networks[network]
	lines := make([]line, 0, len(n.Lines)+len(n.Gates))
	for _, list := range [][]scenario.Line{n.Lines, n.Gates} {
		for i := range list {
			lines = append(lines, line{&list[i], network})
		}
	}
	return lines
}

// newMesh joins a network's lines at their shared vertices.
func newMesh(s *scenario.Scenario, network int, meridian float64) (*mesh, *vertexTable) {
	lines := s.Networks[network].Lines
	count := 0
	for i := range lines {
		count += len(lines[i].Points)
	}
	m := &mesh{points: make([]orb.Point, 0, count), segments: make([]segment, 0, count-len(lines)), lines: linesOf(s, network)}
	table := &vertexTable{mesh: m, meridian: meridian, ground: make(map[place]int32, count-len(lines)), others: map[levelledPlace]int32{}}
	for i := range lines {
		table.vertex(lines[i].Points[0], 0)
		table.vertex(lines[i].Points[len(lines[i].Points)-1], 0)
	}
	table.ends = int32(len(m.points))
	for i, l := range m.lines[:len(lines)] {
		from := table.vertex(l.Points[0], l.Level)
		for _, p := range l.Points[1:] {
			if to := table.vertex(p, l.Level); to != from {
				m.segments = append(m.segments, segment{from: from, to: to, line: int32(i), direction: l.Direction})
				from = to
			}
		}
	}
	m.link()
	return m, table
}

// mergeMeshes joins the meshes of several networks where they share a vertex.
func mergeMeshes(meshes []*mesh) *mesh {
	if len(meshes) == 1 {
		return meshes[0]
	}
	all := &mesh{marks: map[int]int32{}, key: mergedKey(meshes)}
	segments := 0
	for _, m := range meshes {
		for segment, hazard := range m.marks {
			all.marks[segments+segment] = hazard
		}
		for _, timed := range m.timedMarks {
			all.timedMarks = append(all.timedMarks, mark{segments + timed.segment, timed.hazard})
		}
		segments += len(m.segments)
		all.lines = append(all.lines, m.lines...)
	}
	if !all.load() {
		all.merge(meshes)
		all.store()
	}
	return all
}

func (m *mesh) merge(meshes []*mesh) {
	earlier := map[place]int32{}
	var lines int32
	for _, part := range meshes {
		merged := make([]int32, len(part.points))
		for v, p := range part.points {
			var shared bool
			if merged[v], shared = earlier[placeOf(p)]; !shared || part.isBesideGate(int32(v)) {
				merged[v] = int32(len(m.points))
				m.points = append(m.points, p)
			}
		}
		for v, p := range part.points {
			if !part.isBesideGate(int32(v)) {
				earlier[placeOf(p)] = merged[v]
			}
		}
		for _, s := range part.segments {
			s.from, s.to = merged[s.from], merged[s.to]
			s.line += lines
			m.segments = append(m.segments, s)
		}
		lines += int32(len(part.lines))
	}
	m.link()
}

// link builds the look-ups by vertex and by area. It must follow any change to the segments.
func (m *mesh) link() {
	m.first = make([]int32, len(m.points)+1)
	for _, s := range m.segments {
		m.first[s.from]++
		m.first[s.to]++
	}
	for v := range m.points {
		m.first[v+1] += m.first[v]
	}
	m.incident = make([]int32, 2*len(m.segments))
	for i, s := range m.segments {
		for _, v := range [2]int32{s.from, s.to} {
			m.first[v]--
			m.incident[m.first[v]] = int32(i)
		}
	}
	m.index = geometry.NewIndex(len(m.segments), m.boundOf)
}

func (m *mesh) boundOf(segment int) orb.Bound { return geometry.SegmentBound(m.ends(segment)) }

// segmentsIn yields the segments whose bounds meet an area, but for gates, which nothing joins or acts on.
func (m *mesh) segmentsIn(area orb.Bound) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range m.index.Search(area) {
			if !m.segments[i].gate && !yield(i) {
				return
			}
		}
	}
}

func (m *mesh) segmentsAt(v int32) []int32 { return m.incident[m.first[v]:m.first[v+1]] }

func (m *mesh) lineOf(segment int) line { return m.lines[m.segments[segment].line] }

func (m *mesh) ends(segment int) (from, to orb.Point) {
	from = m.points[m.segments[segment].from]
	return from, geometry.Unwrap(m.points[m.segments[segment].to], from.Lon())
}

// spot is a point on a segment, and how far it is from whatever was looking for it.
type spot struct {
	segment int
	share   float64 // of the way along the segment
	gap     float64 // metres
}

func (m *mesh) pointAt(s spot) orb.Point {
	from, to := m.ends(s.segment)
	if s.share == 1 {
		return to
	}
	return geometry.Between(from, to, s.share)
}

// vertexAt returns the vertex that a spot is on, or none if it lies between two.
func (m *mesh) vertexAt(s spot) int32 {
	switch s.share {
	case 0:
		return m.segments[s.segment].from
	case 1:
		return m.segments[s.segment].to
	}
	return none
}

// spotsNear returns the nearest spot on each segment of a network that comes within some metres of a point.
func (m *mesh) spotsNear(p orb.Point, metres float64, network int) []spot {
	var spots []spot
	plane := geometry.PlaneAt(p)
	for i := range m.segmentsIn(plane.Around(metres)) {
		share, gap := plane.Nearest(m.ends(i))
		if gap > metres || m.lineOf(i).network != network {
			continue
		}
		// Rounding must not put a point just past the junction that it is on: on a one-way street that is a long way.
		s := spot{i, share, gap}
		if end := (spot{i, math.Round(share), gap}); placeOf(m.pointAt(s)) == placeOf(m.pointAt(end)) {
			s = end
		}
		spots = append(spots, s)
	}
	return spots
}
