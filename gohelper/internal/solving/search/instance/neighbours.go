package instance

import (
	"slices"

	"reliefroute/gohelper/internal/support/quick"
)

const neighbourCount = 40

// neighbour is a node and how far away it is.
type neighbour struct {
	node    int32
	minutes float64
}

// findNeighbours ranks nodes by the slowest type that links them: a helicopter makes everything near.
func (in *Instance) findNeighbours() {
	var types []*Fleet
	for i := range in.Fleets {
		if !slices.ContainsFunc(types, func(f *Fleet) bool { return f.Type == in.Fleets[i].Type }) {
			types = append(types, &in.Fleets[i])
		}
	}
	for point := range int32(len(in.Points)) {
		in.Neighbours = append(in.Neighbours, []int32{point})
	}
	var nearest []neighbour
	for _, node := range in.Nodes {
		nearest = in.nearestTo(node, types, nearest[:0])
		in.Neighbours[node] = slices.Grow(in.Neighbours[node], len(nearest))
		for _, n := range nearest {
			in.Neighbours[node] = append(in.Neighbours[node], n.node)
		}
		if len(nearest) > 0 {
			in.Spacing += nearest[min(2, len(nearest)-1)].minutes / float64(len(in.Nodes))
		}
	}
}

func (in *Instance) nearestTo(from int32, types []*Fleet, nearest []neighbour) []neighbour {
others:
	for _, node := range in.Nodes {
		minutes := -1.0
		for _, f := range types {
			if travel := f.Travel(from, node); quick.IsFinite(travel) {
				minutes = quick.Max(minutes, travel)
			}
			if len(nearest) == neighbourCount && minutes >= nearest[neighbourCount-1].minutes {
				continue others
			}
		}
		if minutes < 0 || node == from {
			continue
		}
		at := len(nearest)
		for at > 0 && nearest[at-1].minutes > minutes {
			at--
		}
		nearest = slices.Insert(nearest, at, neighbour{node, minutes})
		nearest = nearest[:min(len(nearest), neighbourCount)]
	}
	return nearest
}
