package network_test

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/support/queue"
)

// coast checks ways against land, and finds the shortest by the whole visibility graph. It shares no code with the product's search.
type coast struct {
	rings  []orb.Ring
	bounds [][]orb.Bound // of each ring, and then of each run of its edges
}

const runEdges = 25

func newCoast(land orb.MultiPolygon) *coast {
	c := &coast{}
	for _, polygon := range land {
		ring := polygon[0]
		bounds := []orb.Bound{ring.Bound()}
		for i := 0; i < len(ring)-1; i += runEdges {
			bounds = append(bounds, ring[i:min(i+runEdges+1, len(ring))].Bound())
		}
		c.rings, c.bounds = append(c.rings, ring), append(c.bounds, bounds)
	}
	return c
}

func turn(a, b, p orb.Point) float64 {
	return float64((b[0]-a[0])*(p[1]-a[1])) - float64((b[1]-a[1])*(p[0]-a[0]))
}

func (c *coast) crosses(a, b orb.Point) bool {
	own := geometry.SegmentBound(a, b)
	meets := func(box orb.Bound) bool {
		return box.Intersects(own) && (turn(a, b, box.Min)*turn(a, b, box.Max) <= 0 || turn(a, b, box.LeftTop())*turn(a, b, box.RightBottom()) <= 0)
	}
	for r, ring := range c.rings {
		if !meets(c.bounds[r][0]) {
			continue
		}
		for run, box := range c.bounds[r][1:] {
			if !meets(box) {
				continue
			}
			for i := run * runEdges; i < min((run+1)*runEdges, len(ring)-1); i++ {
				if turn(a, b, ring[i])*turn(a, b, ring[i+1]) < 0 && turn(ring[i], ring[i+1], a)*turn(ring[i], ring[i+1], b) < 0 {
					return true
				}
			}
		}
	}
	return false
}

// shortest returns the metres from the first of some sites to each, or +Inf beyond its limit.
// It tries every line that grazes a corner and could be part of a way within a limit.
func (c *coast) shortest(sites []orb.Point, limits []float64) []float64 {
	type corner struct{ before, at, after orb.Point }
	var corners []corner
	for _, p := range sites {
		corners = append(corners, corner{p, p, p})
	}
	for _, ring := range c.rings {
		for i, p := range ring[1:] {
			if k := (corner{ring[i], p, ring[(i+2)%(len(ring)-1)]}); turn(k.before, p, k.after) > 0 {
				corners = append(corners, k)
			}
		}
	}
	var positions []geometry.Position
	var latest []float64 // by corner: the most metres at which it is of use
	for _, k := range corners {
		positions, latest = append(positions, geometry.PositionOf(k.at)), append(latest, 0)
		for i, p := range sites {
			latest[len(latest)-1] = max(latest[len(latest)-1], limits[i]-geometry.Metres(k.at, p))
		}
	}
	grazes := func(k *corner, p orb.Point) bool { return turn(p, k.at, k.before)*turn(p, k.at, k.after) >= 0 }
	metres := slices.Repeat([]float64{math.Inf(1)}, len(corners))
	metres[0] = 0
	for pending := (queue.Queue{{}}); len(pending) > 0; {
		next := pending.Pop()
		from := &corners[next.Vertex]
		for v := 0; v < len(corners) && next.Minutes == metres[next.Vertex]; v++ {
			if to := &corners[v]; metres[v] > next.Minutes && latest[v] >= next.Minutes && grazes(from, to.at) && grazes(to, from.at) {
				if total := next.Minutes + positions[next.Vertex].MetresTo(positions[v]); total < min(metres[v], latest[v]) && !c.crosses(from.at, to.at) {
					metres[v] = total
					pending.Push(queue.Entry{Minutes: total, Vertex: int32(v)})
				}
			}
		}
	}
	return metres[:len(sites)]
}
