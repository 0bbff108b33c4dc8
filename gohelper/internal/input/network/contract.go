package network

import (
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// mostNeighbours is the largest junction that is contracted. Beyond it the shortcuts cost more than they save.
const mostNeighbours = 16

// draft is a graph that is being built. Neighbours list each other, with an endless arc where there is no way.
type draft struct {
	points    []orb.Point
	arcs      [][]arc // by vertex
	shortcuts []shortcut
	cutOn     []int
	inward    []arc // spare memory
}

// connect adds the ways between two vertices, where they are faster than those known.
func (d *draft) connect(a, b int32, metres, forward, backward float64) {
	if a != b {
		d.offer(a, arc{forward, metres, b, none})
		d.offer(b, arc{backward, metres, a, none})
	}
}

// offer keeps an arc unless one as fast leads to the same neighbour, and reports whether it did.
func (d *draft) offer(from int32, a arc) bool {
	for i := range d.arcs[from] {
		if known := &d.arcs[from][i]; known.to == a.to {
			if a.minutes >= known.minutes {
				return false
			}
			*known = a
			return true
		}
	}
	d.arcs[from] = append(d.arcs[from], a)
	return true
}

// contract replaces vertices by shortcuts between their neighbours: first dead ends and the chains
// of segments between junctions, then ever larger junctions. The first vertices, the sites, stay.
func (d *draft) contract(ctx context.Context, sites int) (*graph, error) {
	var pending []int32
	for limit := 1; limit <= mostNeighbours && ctx.Err() == nil; limit++ {
		for v := sites; v < len(d.arcs); v++ {
			for pending = append(pending, int32(v)); len(pending) > 0; {
				next := pending[len(pending)-1]
				pending = pending[:len(pending)-1]
				if count := len(d.arcs[next]); int(next) < sites || count == 0 || count > limit {
					continue
				}
				for _, a := range d.arcs[next] {
					pending = append(pending, a.to)
				}
				d.bypass(next)
			}
		}
	}
	return d.graph(sites), ctx.Err()
}

func (d *draft) bypass(v int32) {
	outward := d.arcs[v]
	d.arcs[v], d.inward = nil, d.inward[:0]
	for _, out := range outward {
		arcs := d.arcs[out.to]
		i := slices.IndexFunc(arcs, func(a arc) bool { return a.to == v })
		d.inward = append(d.inward, arcs[i])
		arcs[i] = arcs[len(arcs)-1]
		d.arcs[out.to] = arcs[:len(arcs)-1]
	}
	for i, in := range d.inward {
		for j, out := range outward {
			minutes := in.minutes + out.minutes
			if i == j || math.IsInf(minutes, 1) && math.IsInf(d.inward[j].minutes+outward[i].minutes, 1) {
				continue
			}
			if d.offer(outward[i].to, arc{minutes, in.metres + out.metres, out.to, int32(len(d.shortcuts))}) {
				d.shortcuts = append(d.shortcuts, shortcut{in.shortcut, v, out.shortcut})
			}
		}
	}
}

// graph packs what is left.
func (d *draft) graph(sites int) *graph {
	g := &graph{points: d.points, shortcuts: d.shortcuts, cutOn: d.cutOn, first: []int32{0}}
	packed := make([]int32, len(d.arcs))
	for v, arcs := range d.arcs {
		if v < sites || len(arcs) > 0 {
			packed[v] = int32(len(g.vertices))
			g.vertices = append(g.vertices, int32(v))
		}
	}
	for _, v := range g.vertices {
		for _, a := range d.arcs[v] {
			if !math.IsInf(a.minutes, 1) {
				a.to = packed[a.to]
				g.arcs = append(g.arcs, a)
			}
		}
		g.first = append(g.first, int32(len(g.arcs)))
	}
	return g
}
