package around

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/support/queue"
)

const (
	// cones is into how many parts a view is divided, to find the nearest waypoint in each. Any more than six make
	// a graph that links all that can be linked (Clarkson, "Approximation algorithms for shortest path motion planning").
	cones = 8
	// An obstacle is taken to cover at least some bearings behind a corner. The more waypoints, the more bearings:
	// a sea of skerries has countless ways that are nearly as short.
	narrowest, widest = 0.04, 0.1
	widthPerWaypoint  = 4e-6
)

// The things that a lookout has still to look at. An entry of its queue is a kind and an index.
const (
	wallNode = iota
	waypointNode
	waypoint
	kinds
)

// lookout finds waypoints in sight. It looks from near to far, and passes over all that lies in a direction
// that is hidden already. It can be used many times.
type lookout struct {
	*graph
	view       view
	queue      queue.Queue // by squared distance
	onlyGrazed bool
}

// nearest returns, for each cone round a point, the nearest other waypoint that can be seen in it.
func (l *lookout) nearest(eye orb.Point) []int32 {
	l.start(eye, false)
	return l.look(func(_ *corner, bearing float64) {
		cone := float64(min(int(bearing*cones/fullTurn), cones-1))
		l.view.hide(sector{cone * fullTurn / cones, (cone + 1) * fullTurn / cones})
	})
}

// grazing returns the waypoints that are seen from one along a line that grazes both.
func (l *lookout) grazing(eye *corner) []int32 {
	l.start(eye.place, true)
	if a, b := eye.arms[0], eye.arms[1]; !eye.isOpen() {
		l.view.hideBetween(bearing(a[0], a[1]), bearing(b[0], b[1]), grazeSlack)
		l.view.hideBetween(bearing(-a[0], -a[1]), bearing(-b[0], -b[1]), grazeSlack)
	}
	width := min(max(widthPerWaypoint*float64(len(l.points)), narrowest), widest)
	return l.look(func(c *corner, bearing float64) {
		from, to := bearing-width/2, bearing+width/2
		if left := geometry.Side(eye.place, c.place, c.tip) > 0; left && !c.isOpen() {
			from, to = bearing, bearing+width
		} else if !c.isOpen() {
			from, to = bearing-width, bearing
		}
		l.view.hide(sector{from, to})
		// What is seen through a chink beside the corner is reached nearly as well by way of it.
		l.view.open = slices.DeleteFunc(l.view.open, func(s sector) bool { return (s.to == from || s.from == to) && s.to-s.from < width })
	})
}

func (l *lookout) start(eye orb.Point, onlyGrazed bool) {
	l.view, l.queue, l.onlyGrazed = view{eye, append(l.view.open[:0], sector{0, fullTurn})}, l.queue[:0], onlyGrazed
}

// look returns the waypoints in view, and lets each hide some of what lies farther.
func (l *lookout) look(hide func(c *corner, bearing float64)) (found []int32) {
	l.note(wallNode, l.walls, 0)
	l.note(waypointNode, l.waypoints, 0)
	for len(l.queue) > 0 && len(l.view.open) > 0 {
		next := l.queue.Pop().Vertex
		switch kind, index := next%kinds, next/kinds; kind {
		case wallNode:
			l.open(kind, l.walls, index)
		case waypointNode:
			l.open(kind, l.waypoints, index)
		default:
			// A wall hides things only once its far end is passed, so the view alone does not settle it.
			if c := &l.cornerOf[index]; l.view.seesPoint(c.place) && l.walls.clear(l.view.eye, c.place) {
				hide(c, l.view.bearingOf(c.place))
				found = append(found, index)
			}
		}
	}
	return found
}

// note queues a node if it is in view: a leaf of walls by its far corner, and any other by its near side.
func (l *lookout) note(kind int32, t *tree, index int32) {
	if len(t.nodes) == 0 || !l.view.seesBox(&t.nodes[index].bound) {
		return
	}
	n, eye, squared := &t.nodes[index], l.view.eye, 0.0
	for axis := range eye {
		before, after := n.bound.Min[axis]-eye[axis], eye[axis]-n.bound.Max[axis]
		switch {
		case kind == wallNode && n.second == 0:
			squared += min(before, after) * min(before, after)
		case before > 0:
			squared += before * before
		case after > 0:
			squared += after * after
		}
	}
	l.queue.Push(queue.Entry{Minutes: squared, Vertex: index*kinds + kind})
}

func (l *lookout) open(kind int32, t *tree, index int32) {
	n := &t.nodes[index]
	if !l.view.seesBox(&n.bound) {
		return
	}
	if n.second != 0 {
		l.note(kind, t, index+1)
		l.note(kind, t, n.second)
		return
	}
	for i := n.from; i < n.to; i++ {
		if e := &t.edges[i]; kind == wallNode {
			l.view.hideBetween(l.view.bearingOf(e.a), l.view.bearingOf(e.b), 0)
		} else if e.a != l.view.eye && l.view.seesPoint(e.a) && (!l.onlyGrazed || l.cornerOf[e.owner].grazed(l.view.eye)) {
			l.queue.Push(queue.Entry{Minutes: planar.DistanceSquared(l.view.eye, e.a), Vertex: e.owner*kinds + waypoint})
		}
	}
}
