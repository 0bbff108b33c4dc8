package detour

import (
	"math"
	"math/big"
	"slices"

	"reliefroute/gohelper/internal/problem"
	"reliefroute/gohelper/internal/queue"
)

const nowhere = -1

// graph is a matrix seen as a graph of its pairs.
type graph struct {
	p     *problem.Problem
	times *problem.Matrix
	rows  []big.Int // by site: a bit for each site that it reaches directly
	next  [][]int32 // the same as lists, made when first needed
}

func newGraph(p *problem.Problem, times *problem.Matrix) *graph {
	g := &graph{p: p, times: times, rows: make([]big.Int, len(p.Sites)), next: make([][]int32, len(p.Sites))}
	bits := make([]byte, len(p.Sites)/8+1)
	for from := range p.Sites {
		clear(bits)
		for to := range p.Sites {
			if times.Has(from, to) {
				bits[to/8] |= 1 << (to % 8)
			}
		}
		g.rows[from].SetBytes(bits)
	}
	return g
}

// gains reports whether a detour leads anywhere new from a site. If one does, then so does one with a single pass.
func (g *graph) gains(from int) bool {
	var beyond big.Int
	for via := range g.p.Sites {
		if g.times.Has(from, via) && passable(&g.p.Sites[via]) && beyond.AndNot(&g.rows[via], &g.rows[from]).Sign() != 0 {
			return true
		}
	}
	return false
}

func (g *graph) neighbours(from int) []int32 {
	if g.next[from] == nil {
		for to := range g.p.Sites {
			if g.times.Has(from, to) {
				g.next[from] = append(g.next[from], int32(to))
			}
		}
	}
	return g.next[from]
}

// quickestFrom is Dijkstra's algorithm. It returns the minutes to each site, and the site before it on the way.
func (g *graph) quickestFrom(from int) (minutes []float64, before []int32) {
	minutes, before = slices.Repeat([]float64{math.Inf(1)}, len(g.p.Sites)), slices.Repeat([]int32{nowhere}, len(g.p.Sites))
	minutes[from] = 0
	for open := (queue.Queue{{Vertex: int32(from)}}); len(open) > 0; {
		at := open.Pop()
		if at.Minutes > minutes[at.Vertex] {
			continue
		}
		row := g.times.Row(int(at.Vertex))
		for _, to := range g.neighbours(int(at.Vertex)) {
			if time := at.Minutes + row[to]; time < minutes[to] {
				minutes[to], before[to] = time, at.Vertex
				if passable(&g.p.Sites[to]) {
					open.Push(queue.Entry{Minutes: time, Vertex: to})
				}
			}
		}
	}
	return minutes, before
}
