package network

import "github.com/paulmach/orb"

// none stands for no vertex, shortcut, hazard or piece.
const none = -1

// graph is what searches run on: the sites, and the junctions that contraction has left.
type graph struct {
	vertices []int32 // each one's index in points; the sites come first, in order
	first    []int32 // vertex v's arcs are arcs[first[v]:first[v+1]]
	arcs     []arc

	points    []orb.Point // of all vertices, contracted or not
	shortcuts []shortcut
	cutOn     []int // the segments of the last points, which are where sites join one between its ends
}

// arc is the fastest way from a vertex to a neighbour.
type arc struct {
	minutes, metres float64
	to              int32
	shortcut        int32 // none for a straight segment
}

// shortcut is the way through a contracted vertex, and the shortcuts before and after it, if any.
type shortcut struct{ before, through, after int32 }

// appendPassed adds the points that a shortcut passes, without its two ends.
func (g *graph) appendPassed(passed []int32, index int32) []int32 {
	for index != none {
		s := g.shortcuts[index]
		passed = append(g.appendPassed(passed, s.before), s.through)
		index = s.after
	}
	return passed
}
