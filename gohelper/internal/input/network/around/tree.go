package around

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
)

const leafEdges = 8

// edge is a straight piece of an outline, or a waypoint as an edge of no length.
type edge struct {
	a, b    orb.Point
	owner   int32 // the obstacle or waypoint
	outline int32
}

// tree holds edges in nested boxes. Unlike geometry.Index, it can be searched along a line, and from near to far.
type tree struct {
	edges []edge
	nodes []node // the root comes first, and each node's first child right after it
}

type node struct {
	bound    orb.Bound
	from, to int32 // its edges
	second   int32 // its second child; 0 in a leaf
}

func newTree(edges []edge) *tree {
	t := &tree{edges: edges}
	if len(edges) > 0 {
		t.grow(0, len(edges))
	}
	return t
}

// newPointTree holds points as edges, whose owner is their index.
func newPointTree(points []orb.Point) *tree {
	edges := make([]edge, len(points))
	for i, p := range points {
		edges[i] = edge{a: p, b: p, owner: int32(i)}
	}
	return newTree(edges)
}

func (t *tree) grow(from, to int) {
	edges, index := t.edges[from:to], len(t.nodes)
	bound := edges[0].a.Bound()
	for _, e := range edges {
		bound = bound.Extend(e.a).Extend(e.b)
	}
	t.nodes = append(t.nodes, node{bound: bound, from: int32(from), to: int32(to)})
	if len(edges) <= leafEdges {
		return
	}
	axis := 0
	if bound.Top()-bound.Bottom() > bound.Right()-bound.Left() {
		axis = 1
	}
	// Halving the box, and not the edges, keeps islands apart.
	middle, lower := bound.Min[axis]+bound.Max[axis], 0
	for i, e := range edges {
		if e.a[axis]+e.b[axis] < middle {
			edges[i], edges[lower] = edges[lower], e
			lower++
		}
	}
	if lower == 0 || lower == len(edges) {
		slices.SortFunc(edges, func(e, f edge) int { return cmp.Compare(e.a[axis]+e.b[axis], f.a[axis]+f.b[axis]) })
		lower = len(edges) / 2
	}
	t.grow(from, from+lower)
	t.nodes[index].second = int32(len(t.nodes))
	t.grow(from+lower, to)
}

// along visits the edges in the leaves that come within a margin of a segment, until visit returns false.
// It reports whether it got through them all.
func (t *tree) along(a, b orb.Point, margin float64, visit func(*edge) bool) bool {
	if len(t.nodes) == 0 {
		return true
	}
	box := geometry.SegmentBound(a, b).Pad(margin)
	dx, dy := b[0]-a[0], b[1]-a[1]
	wide, high := math.Abs(dx), math.Abs(dy)
	var room [64]int32
	for pending := append(room[:0], 0); len(pending) > 0; {
		index := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		n := &t.nodes[index]
		low, top := n.bound.Min, n.bound.Max
		if low[0] > box.Max[0] || top[0] < box.Min[0] || low[1] > box.Max[1] || top[1] < box.Min[1] {
			continue
		}
		// The box lies to one side if its middle is farther from the line than its corners reach.
		aside := dx*(low[1]+top[1]-2*a[1]) - dy*(low[0]+top[0]-2*a[0])
		if math.Abs(aside) > wide*(top[1]-low[1]+2*margin)+high*(top[0]-low[0]+2*margin) {
			continue
		}
		if n.second != 0 {
			pending = append(pending, n.second, index+1)
			continue
		}
		for i := n.from; i < n.to; i++ {
			if !visit(&t.edges[i]) {
				return false
			}
		}
	}
	return true
}

// roundingMetres covers the error in testing a box.
const roundingMetres = 1e-6

// clear reports whether a segment meets no edge.
func (t *tree) clear(a, b orb.Point) bool {
	return t.along(a, b, roundingMetres, func(e *edge) bool {
		_, meets := geometry.CrossingShare(e.a, e.b, a, b)
		return !meets
	})
}

// crossing is where a segment meets an obstacle's outline.
type crossing struct {
	share float64
	owner int32
}

// crossings returns them in order along a segment.
func (t *tree) crossings(a, b orb.Point) []crossing {
	var found []crossing
	t.along(a, b, roundingMetres, func(e *edge) bool {
		if share, meets := geometry.CrossingShare(a, b, e.a, e.b); meets {
			found = append(found, crossing{share, e.owner})
		}
		return true
	})
	slices.SortFunc(found, func(c, d crossing) int { return cmp.Compare(c.share, d.share) })
	return found
}
