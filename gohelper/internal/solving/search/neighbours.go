package search

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// neighbour is a node and how far away it is.
type neighbour struct {
	node    int32
	minutes float64
}

// findNeighbours ranks nodes by the slowest type that links them: a helicopter makes everything near.
func (m *model) findNeighbours() {
	var matrices []*problem.Matrix
	for _, f := range m.fleets {
		if !slices.Contains(matrices, f.kind.Times) {
			matrices = append(matrices, f.kind.Times)
		}
	}
	m.neighbours = make([][]int32, len(m.Sites))
	for _, port := range m.ports {
		m.neighbours[port] = []int32{port}
	}
	var nearest []neighbour
	for _, node := range m.nodes {
		nearest = m.nearestTo(node, matrices, nearest[:0])
		m.neighbours[node] = append(make([]int32, 0, len(nearest)+1), node)
		for _, n := range nearest {
			m.neighbours[node] = append(m.neighbours[node], n.node)
		}
		if len(nearest) > 0 {
			m.spacing += nearest[min(2, len(nearest)-1)].minutes / float64(len(m.nodes))
		}
	}
}

func (m *model) nearestTo(from int32, matrices []*problem.Matrix, nearest []neighbour) []neighbour {
others:
	for _, node := range m.nodes {
		minutes := -1.0
		for _, times := range matrices {
			if times.Has(int(from), int(node)) {
				minutes = larger(minutes, times.At(int(from), int(node)))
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
