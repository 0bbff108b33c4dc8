package around

import (
	"iter"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
)

type triangle struct {
	corners [3]orb.Point
	turn    float64 // 1 if they run anticlockwise, else -1
}

func newTriangle(a, b, c orb.Point) *triangle {
	if geometry.Side(a, b, c) < 0 {
		return &triangle{[3]orb.Point{a, b, c}, -1}
	}
	return &triangle{[3]orb.Point{a, b, c}, 1}
}

// holds reports whether a point is in the triangle or, given several, whether no side has them all outside it.
func (t *triangle) holds(points ...orb.Point) bool {
	for i, from := range t.corners {
		if !slices.ContainsFunc(points, func(p orb.Point) bool { return t.turn*geometry.Side(from, t.corners[(i+1)%3], p) >= 0 }) {
			return false
		}
	}
	return true
}

// surrounds reports whether a point is in the triangle, and on none of its sides.
func (t *triangle) surrounds(p orb.Point) bool {
	a, b, c := t.corners[0], t.corners[1], t.corners[2]
	return t.turn*geometry.Side(a, b, p) > 0 && t.turn*geometry.Side(b, c, p) > 0 && t.turn*geometry.Side(c, a, p) > 0
}

// within yields the points of a tree that are in a triangle.
func (t *tree) within(area *triangle) iter.Seq[*edge] {
	return func(yield func(*edge) bool) {
		box := orb.MultiPoint(area.corners[:]).Bound()
		for pending := make([]int32, 1, 64); len(pending) > 0; {
			index := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			switch n := &t.nodes[index]; {
			case !n.bound.Intersects(box) || !area.holds(n.bound.Min, n.bound.Max, n.bound.LeftTop(), n.bound.RightBottom()):
			case n.second != 0:
				pending = append(pending, n.second, index+1)
			default:
				for i := n.from; i < n.to; i++ {
					if e := &t.edges[i]; box.Contains(e.a) && area.holds(e.a) && !yield(e) {
						return
					}
				}
			}
		}
	}
}
