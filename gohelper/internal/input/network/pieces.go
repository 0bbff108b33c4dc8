package network

import "slices"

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
	return l.divide(order, anyWay)
}

// roundTripPieces divides the mesh into parts within which every vertex reaches every other (Kosaraju's algorithm).
func (l *layout) roundTripPieces(open passage) pieces {
	order := l.finishingOrder(open)
	slices.Reverse(order)
	return l.divide(order, l.reversed(open))
}

// divide makes a piece of all that each vertex in turn reaches and that is in no piece yet.
func (l *layout) divide(order []int32, open passage) pieces {
	p := pieces{of: slices.Repeat([]int32{none}, len(l.points))}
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

// finishingOrder returns the vertices in the order in which a depth-first search is done with them.
func (m *mesh) finishingOrder(open passage) []int32 {
	order := make([]int32, 0, len(m.points))
	seen := make([]bool, len(m.points))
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
