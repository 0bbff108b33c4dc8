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
func (g *graph) appendPassed(line orb.LineString, index int32) orb.LineString {
	for index != none {
		s := g.shortcuts[index]
		line = append(g.appendPassed(line, s.before), g.points[s.through])
		index = s.after
	}
	return line
}
