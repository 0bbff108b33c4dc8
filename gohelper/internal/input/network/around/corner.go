package around

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

const (
	// entries is at about how many places, besides their corners, ways may enter the slow areas.
	entries = 1024
	// grazeSlack is the angle, in radians or bearings, by which a line may miss grazing a corner.
	grazeSlack = 0.005
)

// corner is the place of a waypoint, and the bend in an outline that it lies off.
// A waypoint in the open, such as a site's, has only its place.
type corner struct {
	place orb.Point
	tip   orb.Point
	arms  [2]orb.Point // the directions in which the outline leaves the tip
}

func (c *corner) isOpen() bool { return c.arms[0] == orb.Point{} }

// grazed reports whether the line from a point would pass the corner, with both its arms on one side.
func (c *corner) grazed(from orb.Point) bool {
	x, y := c.place[0]-from[0], c.place[1]-from[1]
	first, second := x*c.arms[0][1]-y*c.arms[0][0], x*c.arms[1][1]-y*c.arms[1][0]
	slack := grazeSlack*(math.Abs(x)+math.Abs(y)) + 2*clearance
	return (first >= -slack && second >= -slack) || (first <= slack && second <= slack)
}

// appendCorners adds the outer side of each bend, and the ends of an outline that is not closed.
func appendCorners(corners []corner, outline orb.LineString) []corner {
	last := len(outline) - 1
	if last < 1 {
		return corners
	}
	add := func(before, tip, after orb.Point) {
		arms := [2]orb.Point{direction(tip, before), direction(tip, after)}
		if inward := (orb.Point{arms[0][0] + arms[1][0], arms[0][1] + arms[1][1]}); math.Hypot(inward[0], inward[1]) > 1e-9 {
			corners = append(corners, corner{moved(tip, direction(inward, orb.Point{}), clearance), tip, arms})
		}
	}
	if outline[0] == outline[last] {
		add(outline[last-1], outline[0], outline[1])
	} else {
		add(outline[1], outline[0], outline[1])
		add(outline[last-1], outline[last], outline[last-1])
	}
	for i := 1; i < last; i++ {
		add(outline[i-1], outline[i], outline[i+1])
	}
	return corners
}

// appendEntries adds places on both sides of the slow areas' edges, at even steps along them.
func appendEntries(corners []corner, edges []edge) []corner {
	step, ahead := totalLength(edges)/entries, 0.0
	for _, e := range edges {
		along, length := direction(e.a, e.b), planar.Distance(e.a, e.b)
		for ; ahead < length; ahead += step {
			for _, place := range beside(moved(e.a, along, ahead), along) {
				corners = append(corners, corner{place: place})
			}
		}
		ahead -= length
	}
	return corners
}
