package network

import (
	"cmp"
	"context"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/input/scenario"
)

// roundingMetres is how far rounding can leave the end of a line from the line on which it was drawn.
const roundingMetres = 0.02

// joinedMesh builds a network's mesh, with the junctions that its join and tolerance ask for.
func joinedMesh(ctx context.Context, s *scenario.Scenario, network int, meridian float64) (*mesh, error) {
	key := meshKey(&s.Networks[network], meridian)
	if cached := (&mesh{lines: linesOf(s, network), key: key}); cached.load() {
		return cached, nil
	}
	m, table := newMesh(s, network, meridian)
	tolerance := s.Networks[network].Tolerance
	if s.Networks[network].JoinCrossings {
		tolerance = max(tolerance, roundingMetres)
		m.joinCrossings(ctx, table)
	}
	if tolerance > 0 {
		m.joinEnds(ctx, table, tolerance)
	}
	m.addGates(len(s.Networks[network].Lines))
	if ctx.Err() == nil {
		m.key = key
		m.store()
	}
	return m, ctx.Err()
}

// cut puts a vertex into a segment.
type cut struct {
	spot
	vertex int32
}

func (m *mesh) joinCrossings(ctx context.Context, table *vertexTable) {
	var cuts []cut
	for i := 0; i < len(m.segments) && ctx.Err() == nil; i++ {
		for _, c := range m.crossingsOf(i) {
			if c.segment < i {
				continue
			}
			v, plane := table.vertex(c.point, m.lineOf(i).Level), geometry.PlaneAt(c.point)
			for _, crossed := range [2]int{i, c.segment} {
				share, _ := plane.Nearest(m.ends(crossed))
				cuts = append(cuts, cut{spot{segment: crossed, share: share}, v})
			}
		}
	}
	m.segments = cutSegments(m.segments, cuts)
	m.link()
}

// crossing is where another segment is met.
type crossing struct {
	segment int
	point   orb.Point
}

// crossingsOf returns where a segment meets others of its network and level with which it shares no vertex.
func (m *mesh) crossingsOf(segment int) []crossing {
	var crossings []crossing
	s, l := m.segments[segment], m.lineOf(segment)
	a, b := m.ends(segment)
	for i := range m.segmentsIn(geometry.SegmentBound(a, b)) {
		if m.shareVertex(s, m.segments[i]) {
			continue
		}
		if other := m.lineOf(i); other.Level != l.Level || other.network != l.network {
			continue
		}
		c, d := m.ends(i)
		if p, ok := geometry.Crossing(a, b, c, d); ok {
			crossings = append(crossings, crossing{i, p})
		}
	}
	return crossings
}

// joinEnds bridges each near miss with a two-way segment, so that no line has to move.
func (m *mesh) joinEnds(ctx context.Context, table *vertexTable, tolerance float64) {
	var cuts []cut
	var links []segment
	for end := int32(0); end < table.ends && ctx.Err() == nil; end++ {
		for _, miss := range m.nearMisses(end, tolerance) {
			v := m.vertexAt(miss)
			if v == none {
				v = table.vertex(m.pointAt(miss), m.lineOf(miss.segment).Level)
				cuts = append(cuts, cut{miss, v})
			}
			if v != end {
				links = append(links, segment{from: end, to: v, line: m.segments[m.segmentsAt(end)[0]].line})
			}
		}
	}
	m.segments = append(cutSegments(m.segments, cuts), links...)
	m.link()
}

// nearMisses returns the nearest spot of each line that passes within a tolerance of an end without being joined there.
func (m *mesh) nearMisses(end int32, tolerance float64) []spot {
	own := m.segmentsAt(end)
	if len(own) == 0 {
		return nil
	}
	spots := m.spotsNear(m.points[end], tolerance, m.lineOf(int(own[0])).network)
	if len(spots) <= len(own) {
		return nil
	}
	// What is a few steps away along the lines is joined already. A link to it could undo a one-way street.
	joined := m.withinWalk(end, 2*tolerance)
	spots = slices.DeleteFunc(spots, func(s spot) bool {
		_, from := joined[m.segments[s.segment].from]
		_, to := joined[m.segments[s.segment].to]
		return from || to || !m.levelsMeet(end, s, tolerance)
	})
	lineAt := func(s spot) int32 { return m.segments[s.segment].line }
	slices.SortFunc(spots, func(a, b spot) int { return cmp.Or(cmp.Compare(lineAt(a), lineAt(b)), nearer(a, b)) })
	return slices.CompactFunc(spots, func(a, b spot) bool { return lineAt(a) == lineAt(b) })
}

// levelsMeet reports whether an end may join a spot. Across levels only a loose end does,
// to another end or to the ground: a bridge joins its approaches, and not what passes beneath.
func (m *mesh) levelsMeet(end int32, s spot, tolerance float64) bool {
	own, other := m.segmentsAt(end), m.lineOf(s.segment)
	if slices.ContainsFunc(own, func(i int32) bool { return m.lineOf(int(i)).Level == other.Level }) {
		return true
	}
	near := func(p orb.Point) bool { return geometry.Metres(m.points[end], p) <= tolerance }
	return len(own) == 1 && (other.Level == 0 || near(other.Points[0]) || near(other.Points[len(other.Points)-1]))
}

// withinWalk returns the vertices that are at most some metres from one along the segments, and how far.
func (m *mesh) withinWalk(start int32, metres float64) map[int32]float64 {
	walked := map[int32]float64{start: 0}
	for pending := []int32{start}; len(pending) > 0; pending = pending[1:] {
		v := pending[0]
		for _, i := range m.segmentsAt(v) {
			next, total := m.segments[i].other(v), walked[v]+geometry.Metres(m.ends(int(i)))
			if known, ok := walked[next]; total <= metres && (!ok || total < known) {
				walked[next] = total
				pending = append(pending, next)
			}
		}
	}
	return walked
}

func nearer(a, b spot) int { return cmp.Or(cmp.Compare(a.gap, b.gap), a.segment-b.segment) }

func along(a, b cut) int { return cmp.Or(a.segment-b.segment, cmp.Compare(a.share, b.share)) }

// cutSegments returns the segments in their order, each in as many parts as the cuts make.
func cutSegments(segments []segment, cuts []cut) []segment {
	slices.SortStableFunc(cuts, along)
	parts := make([]segment, 0, len(segments)+len(cuts))
	for i, rest := range segments {
		for ; len(cuts) > 0 && cuts[0].segment == i; cuts = cuts[1:] {
			if v := cuts[0].vertex; v != rest.from && v != rest.to {
				parts = append(parts, segment{from: rest.from, to: v, line: rest.line, direction: rest.direction})
				rest.from = v
			}
		}
		parts = append(parts, rest)
	}
	return parts
}
