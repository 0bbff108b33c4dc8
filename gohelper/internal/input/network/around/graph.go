package around

import (
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
)

// Parallel does jobs 0 to count-1, with a worker from newWorker for each thread. It fails if it is cancelled.
type Parallel func(count int, newWorker func() func(job int)) error

// graph is the waypoints, and the straight ways between them.
type graph struct {
	*chart
	points    []orb.Point
	cornerOf  []corner // by waypoint
	positions []geometry.Position
	numbers   map[orb.Point]int32
	waypoints *tree

	links [][]link // by waypoint
	water []int32  // by waypoint: the same for those that reach each other
}

type link struct {
	to     int32
	effort float32
}

// Length is how long a way is.
type Length struct {
	Metres float64
	Effort float64 // the metres at full speed that would take as long
}

func (l Length) plus(m Length) Length { return Length{l.Metres + m.Metres, l.Effort + m.Effort} }

// add returns the waypoint at a place, which may be new.
func (g *graph) add(c corner) int32 {
	p := c.place
	v, known := g.numbers[p]
	if !known {
		v = int32(len(g.points))
		g.numbers[p], g.points, g.cornerOf = v, append(g.points, p), append(g.cornerOf, c)
		g.positions = append(g.positions, geometry.PositionOf(g.plane.Unproject(p)))
	}
	return v
}

func (g *graph) length(from, to int32) Length {
	metres := g.positions[from].MetresTo(g.positions[to])
	return Length{metres, metres * g.slowness(g.points[from], g.points[to])}
}

func (g *graph) newLookout() *lookout { return &lookout{graph: g} }

// link joins each waypoint, both ways, to those that its lookout finds.
func (g *graph) link(parallel Parallel) error {
	g.waypoints, g.numbers, g.outlines = newPointTree(g.points), nil, nil
	seen := make([][]int32, len(g.points))
	if err := parallel(len(g.points), func() func(int) {
		l := g.newLookout()
		return func(v int) { seen[v] = append(l.nearest(g.points[v]), l.grazing(&g.cornerOf[v])...) }
	}); err != nil {
		return err
	}
	seenBy := make([][]int32, len(g.points))
	for v, others := range seen {
		for _, other := range others {
			seenBy[other] = append(seenBy[other], int32(v))
		}
	}
	g.links = make([][]link, len(g.points))
	return parallel(len(g.points), func() func(int) {
		return func(v int) {
			others := slices.Concat(seen[v], seenBy[v])
			slices.Sort(others)
			others = slices.Compact(others)
			g.links[v] = make([]link, len(others))
			for i, other := range others {
				g.links[v][i] = link{other, float32(g.length(int32(v), other).Effort)}
			}
		}
	})
}

// divide finds the separate waters, and numbers each by its first waypoint.
func (g *graph) divide() {
	g.water = slices.Repeat([]int32{none}, len(g.points))
	for first := range int32(len(g.points)) {
		if g.water[first] != none {
			continue
		}
		g.water[first] = first
		for pending := []int32{first}; len(pending) > 0; pending = pending[1:] {
			for _, l := range g.links[pending[0]] {
				if g.water[l.to] == none {
					g.water[l.to], pending = first, append(pending, l.to)
				}
			}
		}
	}
}

// waterAt returns the water that a point is in, or none.
func (g *graph) waterAt(p orb.Point) int32 {
	if g.speedFactor(p) > 0 {
		if seen := g.newLookout().nearest(p); len(seen) > 0 {
			return g.water[seen[0]]
		}
	}
	return none
}
