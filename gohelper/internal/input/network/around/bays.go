package around

import (
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
)

// outline is a ring or line of an obstacle, on the chart.
type outline struct {
	points orb.LineString
	owner  int32
	hole   bool
}

// findCorners returns the corners at which a way may bend. No shortest way enters a bay with nothing in it,
// and most of a coast's corners lie in such bays.
func (c *chart) findCorners(sites []orb.Point, parallel Parallel) ([]corner, error) {
	entries := appendEntries(nil, c.slow.edges)
	marks := slices.Clone(sites)
	for _, entry := range entries {
		marks = append(marks, entry.place)
	}
	for _, o := range c.outlines {
		marks = append(marks, o.points...)
	}
	occupied, corners := newPointTree(marks), make([][]corner, len(c.outlines))
	err := parallel(len(c.outlines), func() func(int) {
		return func(i int) {
			points := c.outlines[i].points
			if turn, ok := c.bayTurn(&c.outlines[i]); ok {
				points = withoutEmptyBays(points, turn, occupied)
			}
			corners[i] = slices.DeleteFunc(appendCorners(nil, points), c.isShut)
		}
	})
	return slices.Concat(append(corners, slices.DeleteFunc(entries, c.isShut))...), err
}

func (c *chart) isShut(k corner) bool { return c.speedFactor(k.place) == 0 }

// bayTurn returns the sign of the turns that a closed ring makes in its bays. One that crosses itself may have none.
func (c *chart) bayTurn(o *outline) (turn float64, ok bool) {
	obstacle := &c.obstacles[o.owner]
	if obstacle.Area == nil || obstacle.SpeedFactor > 0 || len(o.points) < 4 {
		return 0, false
	}
	if turn = -float64(orb.Ring(o.points).Orientation()); o.hole {
		turn = -turn
	}
	for _, k := range appendCorners(nil, o.points) {
		behind := c.plane.Unproject(geometry.Between(k.tip, k.place, 0.01))
		if inBay := turn*geometry.Side(k.arms[0], orb.Point{}, k.arms[1]) > 0; inBay && !obstacle.Area.Touches(behind, behind) {
			return 0, false
		}
	}
	return turn, turn != 0
}

// withoutEmptyBays cuts across each bend of a bay whose triangle holds nothing, until none is left.
func withoutEmptyBays(ring orb.LineString, turn float64, occupied *tree) orb.LineString {
	isEmptyBay := func(a, b, c orb.Point) bool {
		if turn*geometry.Side(a, b, c) <= 0 {
			return false
		}
		t := newTriangle(a, b, c)
		for e := range occupied.within(t) {
			if t.surrounds(e.a) {
				return false
			}
		}
		return true
	}
	// The first point stays, so it is the westernmost, which lies in no bay of an island.
	ring = ring[1:]
	first := 0
	for i, p := range ring {
		if p[0] < ring[first][0] {
			first = i
		}
	}
	var kept orb.LineString
	for _, p := range slices.Concat(ring[first:], ring[:first+1]) {
		for len(kept) >= 2 && isEmptyBay(kept[len(kept)-2], kept[len(kept)-1], p) {
			kept = kept[:len(kept)-1]
		}
		kept = append(kept, p)
	}
	return slices.Compact(kept)
}
