package network

import (
	"slices"

	"reliefroute/gohelper/internal/support/workers"
)

// pieces is a division of a mesh into parts that hang together.
type pieces struct {
	of     []int32   // by vertex
	metres []float64 // by piece: the length of its segments
}

// passage says whether a segment may be travelled from one of its ends.
type passage func(segment, from int32) bool

// connectedPieces divides the mesh where no segment leads from one part to another, whichever way it runs.
// No segment leads through a barrier.
func (l *layout) connectedPieces() pieces {
	order := make([]int32, len(l.points))
	for v := range order {
		order[v] = int32(v)
	}
	anyWay := func(segment, _ int32) bool { return !l.segments[segment].barrier }
	return l.divide(pieces{of: l.unmarked()}, order, anyWay)
}

func (m *mesh) unmarked() []int32 { return slices.Repeat([]int32{none}, len(m.points)) }

// roundTripPieces divides the mesh into parts within which every vertex reaches every other. That of some vertex, which
// had best be in the largest, is what it both reaches and is reached from. The rest go by Kosaraju's algorithm.
func (l *layout) roundTripPieces(open passage, first int32) pieces {
	p := pieces{of: l.unmarked()}
	if first != none {
		marks, ways := [2][]int32{p.of, l.unmarked()}, [2]passage{open, l.reversed(open)}
		workers.Run(len(marks), func(i int) { l.flood(first, ways[i], marks[i], 0) })
		for v, inward := range marks[1] {
			p.of[v] = min(p.of[v], inward)
		}
		p.metres = []float64{0}
	}
	order := l.finishingOrder(open, p.of)
	slices.Reverse(order)
	return l.divide(p, order, l.reversed(open))
}

// divide adds a piece of all that each vertex in turn reaches and that is in no piece yet, and measures them all.
func (l *layout) divide(p pieces, order []int32, open passage) pieces {
	for _, v := range order {
		if p.of[v] == none {
			l.flood(v, open, p.of, int32(len(p.metres)))
			p.metres = append(p.metres, 0)
		}
	}
	for i, s := range l.segments {
		if p.of[s.from] == p.of[s.to] {
			p.metres[p.of[s.from]] += l.metres[i]
		}
	}
	return p
}

// inLargest returns a vertex of the largest piece that passes a test, or none.
func (p pieces) inLargest(suits func(v int32) bool) int32 {
	if len(p.metres) == 0 {
		return none
	}
	largest := int32(slices.Index(p.metres, slices.Max(p.metres)))
	for v, piece := range p.of {
		if piece == largest && suits(int32(v)) {
			return int32(v)
		}
	}
	return none
}

// isCrossroads returns a test for a junction that is open all round, and so unlikely to be in a dead end.
func (m *mesh) isCrossroads(open passage) func(v int32) bool {
	return func(v int32) bool {
		isShut := func(i int32) bool { return !open(i, v) || !open(i, m.segments[i].other(v)) }
		return len(m.segmentsAt(v)) >= 4 && !slices.ContainsFunc(m.segmentsAt(v), isShut)
	}
}

// flood gives a mark to a vertex, and to all that it reaches by way of vertices marked none.
func (m *mesh) flood(start int32, open passage, marks []int32, mark int32) {
	marks[start] = mark
	for pending := []int32{start}; len(pending) > 0; {
		v := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for _, i := range m.segmentsAt(v) {
			if next := m.segments[i].other(v); marks[next] == none && open(i, v) {
				marks[next] = mark
				pending = append(pending, next)
			}
		}
	}
}

// finishingOrder returns the vertices marked none, in the order in which a depth-first search is done with them.
func (m *mesh) finishingOrder(open passage, marks []int32) []int32 {
	var order []int32
	seen := make([]bool, len(m.points))
	for v, mark := range marks {
		seen[v] = mark != none
	}
	tried := slices.Clone(m.first)
	var path []int32
	for root := range int32(len(m.points)) {
		if !seen[root] {
			seen[root], path = true, append(path, root)
		}
		for len(path) > 0 {
			v := path[len(path)-1]
			if tried[v] == m.first[v+1] {
				order, path = append(order, v), path[:len(path)-1]
				continue
			}
			i := m.incident[tried[v]]
			tried[v]++
			if next := m.segments[i].other(v); !seen[next] && open(i, v) {
				seen[next], path = true, append(path, next)
			}
		}
	}
	return order
}

func (m *mesh) reversed(open passage) passage {
	return func(segment, from int32) bool { return open(segment, m.segments[segment].other(from)) }
}

// pieceAt returns the piece that a spot is in, or none if its segment leads from one to another.
func (m *mesh) pieceAt(p pieces, s spot) int32 {
	if v := m.vertexAt(s); v != none {
		return p.of[v]
	}
	if ends := m.segments[s.segment]; p.of[ends.from] == p.of[ends.to] {
		return p.of[ends.from]
	}
	return none
}

// sizeAt returns the length of the piece that a spot is in.
func (m *mesh) sizeAt(p pieces, s spot) float64 {
	if piece := m.pieceAt(p, s); piece != none {
		return p.metres[piece]
	}
	return 0
}
