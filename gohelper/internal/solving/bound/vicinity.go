package bound

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/support/queue"
)

// vicinity holds, for some sites, the others that lie nearest. Its times are the least in either direction,
// on any of some matrices, and by way of any of the sites.
type vicinity struct {
	near   [][]queue.Entry // by site, nearest first
	radius []float64       // by site: no site that is not near is nearer than this
}

// newVicinity lists up to size sites for each.
func newVicinity(p *problem.Problem, matrices []*problem.Matrix, sites []int, size int) *vicinity {
	v := &vicinity{near: make([][]queue.Entry, len(p.Sites)), radius: make([]float64, len(p.Sites))}
	// Rows are made a few at a time, as reading one column of a large matrix is slow.
	const batch = 32
	rows, scratch := make([]float64, batch*len(sites)), []queue.Entry(nil)
	for some := range slices.Chunk(sites, batch) {
		for j, other := range sites {
			for i, site := range some {
				least := math.Inf(1)
				for _, m := range matrices {
					if there := m.At(site, other); there < least {
						least = there
					}
					if back := m.At(other, site); back < least {
						least = back
					}
				}
				rows[i*len(sites)+j] = least
			}
		}
		for i, site := range some {
			scratch, v.radius[site] = nearest(scratch[:0], sites, rows[i*len(sites):(i+1)*len(sites)], size)
			v.near[site] = slices.Clone(scratch)
		}
	}
	if slices.ContainsFunc(matrices, func(m *problem.Matrix) bool { return m.Given }) {
		v.takeShortcuts(sites, size)
	}
	return v
}

func soonerFirst(a, b queue.Entry) int { return cmp.Compare(a.Minutes, b.Minutes) }

// nearest returns up to size sites of a row in order, and the least time among the rest.
func nearest(near []queue.Entry, sites []int, row []float64, size int) (_ []queue.Entry, radius float64) {
	radius = math.Inf(1)
	// The queue is a heap of negated times, so that it yields the farthest.
	farthest := queue.Queue(near)
	for j, minutes := range row {
		if minutes < radius {
			farthest.Push(queue.Entry{Minutes: -minutes, Vertex: int32(sites[j])})
			if len(farthest) > size {
				radius = -farthest.Pop().Minutes
			}
		}
	}
	for i := range farthest {
		farthest[i].Minutes *= -1
	}
	slices.SortFunc(farthest, soonerFirst)
	return farthest, radius
}

// takeShortcuts is Dijkstra's algorithm from each site, as far as the lists of direct neighbours can tell.
func (v *vicinity) takeShortcuts(sites []int, size int) {
	direct, beyond := slices.Clone(v.near), slices.Clone(v.radius)
	best := slices.Repeat([]float64{math.Inf(1)}, len(v.near))
	var open queue.Queue
	var touched []int32
	for _, site := range sites {
		near, radius := make([]queue.Entry, 0, size), math.Inf(1)
		open = append(open[:0], queue.Entry{Vertex: int32(site)})
		touched = append(touched[:0], int32(site))
		best[site] = 0
		for len(open) > 0 {
			at := open.Pop()
			if at.Minutes > best[at.Vertex] {
				continue
			}
			if len(near) == size || at.Minutes >= radius {
				radius = min(radius, at.Minutes)
				break
			}
			near, radius = append(near, at), min(radius, at.Minutes+beyond[at.Vertex])
			for _, leg := range direct[at.Vertex] {
				minutes := at.Minutes + leg.Minutes
				if minutes >= radius {
					break
				}
				if minutes < best[leg.Vertex] {
					best[leg.Vertex], touched = minutes, append(touched, leg.Vertex)
					open.Push(queue.Entry{Minutes: minutes, Vertex: leg.Vertex})
				}
			}
		}
		v.near[site], v.radius[site] = near, radius
		for _, other := range touched {
			best[other] = math.Inf(1)
		}
	}
}
