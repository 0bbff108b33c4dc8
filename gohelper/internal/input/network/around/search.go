package around

import (
	"math"

	"reliefroute/gohelper/internal/support/queue"
)

var endless = math.Inf(1)

// search is Dijkstra's algorithm over the waypoints. It can be run many times.
type search struct {
	*graph
	efforts []float64 // by waypoint, along the links
	labels  []label
	queue   queue.Queue
}

type label struct {
	previous int32
	wanted   bool
	pulled   *bend // nil until it is asked for
}

func (g *graph) newSearch() *search {
	return &search{graph: g, efforts: make([]float64, len(g.points)), labels: make([]label, len(g.points))}
}

// run searches until it has reached the targets, which must be in the source's water.
func (s *search) run(source int32, targets []int32) {
	clear(s.labels)
	for v := range s.efforts {
		s.efforts[v] = endless
	}
	s.efforts[source], s.labels[source] = 0, label{pulled: &bend{at: source}}
	missing := 0
	for _, v := range targets {
		if !s.labels[v].wanted {
			s.labels[v].wanted = true
			missing++
		}
	}
	for s.queue = append(s.queue[:0], queue.Entry{Vertex: source}); missing > 0; {
		next := s.queue.Pop()
		if next.Minutes > s.efforts[next.Vertex] {
			continue
		}
		if s.labels[next.Vertex].wanted {
			missing--
		}
		for _, l := range s.links[next.Vertex] {
			if effort := next.Minutes + float64(l.effort); effort < s.efforts[l.to] {
				s.efforts[l.to], s.labels[l.to].previous = effort, next.Vertex
				s.queue.Push(queue.Entry{Minutes: effort, Vertex: l.to})
			}
		}
	}
}

// straight returns the length of the straight way between two waypoints, and whether nothing is in it or slows it.
func (g *graph) straight(from, to int32) (Length, bool) {
	if !g.walls.clear(g.points[from], g.points[to]) {
		return Length{}, false
	}
	length := g.length(from, to)
	return length, length.Effort <= length.Metres*(1+1e-9)
}
