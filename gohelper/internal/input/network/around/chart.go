// Package around finds the ways between sites in open space that go round obstacles.
//
// A shortest way bends only at the obstacles' corners, and grazes each. So a waypoint is set just off every corner, and
// linked to those in sight by the lines that graze both. Small, distant obstacles are taken to be a little wider than
// they are, which keeps that graph small whatever the map. Its shortest paths are then pulled tight.
//
// Outlines and ways are straight in longitude and latitude, as maps draw them. A way that starts outside the obstacles
// and meets no outline stays outside, so polygons may overlap, abut or be invalid, and none has to be repaired or merged.
package around

import (
	"iter"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"reliefroute/gohelper/internal/input/geometry"
)

const (
	// clearance is how many metres a waypoint lies off its corner: enough that rounding puts no way on land.
	clearance = 0.5

	none = -1
	// Land is the Hazard of an obstacle that is no hazard. Unlike a hazard, it lets out the sites on its shore.
	Land = -1
)

// Obstacle is a polygon, or a line that cannot be crossed. Its longitudes are unwrapped like the sites'.
type Obstacle struct {
	Outlines    []orb.Ring     // need not be closed, if there is no Area
	Area        *geometry.Area // nil for a line
	Hazard      int32          // the caller's number for it, or Land
	SpeedFactor float64        // 0 closes
}

// chart is the obstacles on a flat map, in metres.
type chart struct {
	plane     geometry.Plane
	obstacles []Obstacle
	areas     *geometry.Index // of obstacles
	walls     *tree           // the outlines of all that is closed
	hazards   *tree           // those of them that are not land
	slow      *tree           // the outlines of slow areas
	outlines  []outline
}

func newChart(obstacles []Obstacle, origin orb.Point) *chart {
	c := &chart{plane: geometry.PlaneAt(origin), obstacles: obstacles}
	c.areas = geometry.NewIndex(len(obstacles), func(i int) orb.Bound {
		if obstacles[i].Area == nil {
			return orb.Bound{}
		}
		return obstacles[i].Area.Bound
	})
	var walls, slow []edge
	for i, o := range obstacles {
		edges := &walls
		if o.SpeedFactor > 0 {
			edges = &slow
		}
		for r, ring := range o.Outlines {
			points := make(orb.LineString, len(ring))
			for j, p := range ring {
				points[j] = c.plane.Project(p)
			}
			points = slices.Compact(points)
			for j := 1; j < len(points); j++ {
				*edges = append(*edges, edge{points[j-1], points[j], int32(i), int32(len(c.outlines))})
			}
			c.outlines = append(c.outlines, outline{points, int32(i), r > 0})
		}
	}
	c.hazards = newTree(slices.DeleteFunc(slices.Clone(walls), func(e edge) bool { return obstacles[e.owner].Hazard == Land }))
	c.walls, c.slow = newTree(shortened(walls)), newTree(slow)
	return c
}

// shortened cuts up the edges that are far longer than most, whose boxes would slow every search.
func shortened(edges []edge) []edge {
	longest := 4 * totalLength(edges) / float64(len(edges))
	for i, e := range edges {
		parts := math.Ceil(planar.Distance(e.a, e.b) / longest)
		for part := 1.0; part < parts; part++ {
			end := geometry.Between(e.a, e.b, part/parts)
			edges = append(edges, edge{edges[i].a, end, e.owner, e.outline})
			edges[i].a = end
		}
	}
	return edges
}

func totalLength(edges []edge) (metres float64) {
	for _, e := range edges {
		metres += planar.Distance(e.a, e.b)
	}
	return metres
}

// covering yields the obstacles that a point is in.
func (c *chart) covering(p orb.Point) iter.Seq[*Obstacle] {
	return func(yield func(*Obstacle) bool) {
		at := c.plane.Unproject(p)
		for i := range c.areas.Search(at.Bound()) {
			if o := &c.obstacles[i]; o.Area != nil && o.Area.Touches(at, at) && !yield(o) {
				return
			}
		}
	}
}

// speedFactor returns the lowest of the obstacles that a point is in, or 1.
func (c *chart) speedFactor(p orb.Point) float64 {
	factor := 1.0
	for o := range c.covering(p) {
		factor = min(factor, o.SpeedFactor)
	}
	return factor
}

// slowness returns how many times longer a straight way takes than it would without slow areas.
func (c *chart) slowness(a, b orb.Point) float64 {
	if len(c.slow.edges) == 0 || !c.slow.nodes[0].bound.Intersects(geometry.SegmentBound(a, b)) {
		return 1
	}
	slowness, done := 0.0, 0.0
	for _, next := range append(c.slow.crossings(a, b), crossing{share: 1}) {
		factor := 1.0
		for o := range c.covering(geometry.Between(a, b, (done+next.share)/2)) {
			if o.SpeedFactor > 0 { // the way from a site to the water is over land
				factor = min(factor, o.SpeedFactor)
			}
		}
		slowness, done = slowness+(next.share-done)/factor, next.share
	}
	return slowness
}

func direction(from, to orb.Point) orb.Point {
	length := planar.Distance(from, to)
	return orb.Point{(to[0] - from[0]) / length, (to[1] - from[1]) / length}
}

func moved(p, direction orb.Point, metres float64) orb.Point {
	return orb.Point{p[0] + direction[0]*metres, p[1] + direction[1]*metres}
}

// beside returns the points just left and right of one on an outline.
func beside(p, along orb.Point) [2]orb.Point {
	left := orb.Point{-along[1], along[0]}
	return [2]orb.Point{moved(p, left, clearance), moved(p, left, -clearance)}
}
