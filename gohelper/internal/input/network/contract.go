package network

import (
	"math"
	"slices"
)

// These are the sizes of junction that each round contracts, within a tile and then in the whole graph.
// Beyond the last the shortcuts cost more than they save.
var (
	tileLimits  = []int{2, 3, 5, 8, 12, 16, 22, 30}
	graphLimits = []int{20, 32}
)

// arc is the fastest way from a vertex to a neighbour.
type arc struct {
	minutes, metres float64
	to              int32
	// way is a shortcut or, if negative, the complement of the number that its maker gave it.
	way int32
}

// shortcut is two ways in a row.
type shortcut struct{ first, second int32 }

// eachPart visits, in order, the numbers of the arcs that a way was made from.
func eachPart(shortcuts []shortcut, way int32, visit func(number int32)) {
	for way >= 0 {
		eachPart(shortcuts, shortcuts[way].first, visit)
		way = shortcuts[way].second
	}
	visit(^way)
}

// draft is a graph that is being built. Neighbours list each other, with an endless arc where there is no way.
type draft struct {
	arcs      [][]arc // by vertex
	kept      []bool  // by vertex: it is not to be contracted
	sites     int32   // the first vertices are these, which may be ends that lead nowhere
	shortcuts []shortcut

	spare, inward []arc // memory
	slot          []int32
}

func (d *draft) addVertex(kept bool) int32 {
	const usual = 4 // neighbours
	if len(d.spare) < usual {
		d.spare = make([]arc, 256*usual)
	}
	d.arcs = append(d.arcs, d.spare[:0:usual])
	d.spare = d.spare[usual:]
	d.kept = append(d.kept, kept)
	return int32(len(d.arcs) - 1)
}

// connect adds a way from one vertex to another under some number, if it is faster than that known.
func (d *draft) connect(from, to int32, minutes, metres float64, number int32) {
	if from != to && !math.IsInf(minutes, 1) {
		d.offer(from, arc{minutes, metres, to, ^number})
		d.offer(to, arc{minutes: math.Inf(1), to: from})
	}
}

// offer keeps an arc unless one as fast leads to the same neighbour.
func (d *draft) offer(from int32, a arc) {
	for i := range d.arcs[from] {
		if known := &d.arcs[from][i]; known.to == a.to {
			if a.minutes < known.minutes {
				*known = a
			}
			return
		}
	}
	d.arcs[from] = append(d.arcs[from], a)
}

// contract replaces vertices by shortcuts between their neighbours: first dead ends and chains, then ever larger junctions.
func (d *draft) contract(limits ...int) {
	d.slot = slices.Repeat([]int32{none}, len(d.arcs))
	var pending []int32
	for _, limit := range limits {
		for v := range int32(len(d.arcs)) {
			for pending = append(pending, v); len(pending) > 0; {
				next := pending[len(pending)-1]
				pending = pending[:len(pending)-1]
				if count := len(d.arcs[next]); d.kept[next] || count == 0 || count > limit {
					continue
				}
				for _, a := range d.arcs[next] {
					pending = append(pending, a.to)
				}
				d.bypass(next)
			}
		}
		if limit > 3 { // up to there a vertex makes way for no more arcs than it had
			d.prune()
		}
	}
}

func (d *draft) bypass(v int32) {
	outward := d.arcs[v]
	d.arcs[v], d.inward = nil, d.inward[:0]
	for _, out := range outward {
		d.inward = append(d.inward, d.remove(out.to, v))
	}
	for i, in := range d.inward {
		from := outward[i].to
		arcs := d.arcs[from]
		d.mark(arcs)
		for j, out := range outward {
			through := arc{in.minutes + out.minutes, in.metres + out.metres, out.to, int32(len(d.shortcuts))}
			known, isWay := d.slot[out.to], !math.IsInf(through.minutes, 1)
			switch {
			case i == j:
				continue
			case known == none && (isWay || !math.IsInf(d.inward[j].minutes+outward[i].minutes, 1)):
				arcs = append(arcs, through)
			case known != none && through.minutes < arcs[known].minutes:
				arcs[known] = through
			default:
				continue
			}
			if isWay {
				d.shortcuts = append(d.shortcuts, shortcut{in.way, out.way})
			}
		}
		d.unmark(arcs)
		d.arcs[from] = arcs
	}
}

// mark notes in slot where in a vertex's arcs each neighbour is.
func (d *draft) mark(arcs []arc) {
	for i := range arcs {
		d.slot[arcs[i].to] = int32(i)
	}
}

func (d *draft) unmark(arcs []arc) {
	for i := range arcs {
		d.slot[arcs[i].to] = none
	}
}

func (d *draft) find(from, to int32) int {
	return slices.IndexFunc(d.arcs[from], func(a arc) bool { return a.to == to })
}

func (d *draft) remove(from, to int32) arc {
	arcs, i := d.arcs[from], d.find(from, to)
	removed := arcs[i]
	arcs[i] = arcs[len(arcs)-1]
	d.arcs[from] = arcs[:len(arcs)-1]
	return removed
}

// prune drops each arc that is no faster than two others in a row.
func (d *draft) prune() {
	direct := make([]float64, len(d.arcs)) // the minutes from the vertex in hand to each neighbour; 0 to others
	for v, arcs := range d.arcs {
		d.mark(arcs)
		for _, a := range arcs {
			if !math.IsInf(a.minutes, 1) {
				direct[a.to] = a.minutes * (1 + sameMinutes)
			}
		}
		for i := range arcs {
			minutes := arcs[i].minutes
			if arcs[i].to < d.sites || math.IsInf(minutes, 1) {
				continue
			}
			second := d.arcs[arcs[i].to]
			for j := range second {
				if to := second[j].to; minutes+second[j].minutes < direct[to] {
					arcs[d.slot[to]].minutes, direct[to] = math.Inf(1), 0
				}
			}
		}
		d.unmark(arcs)
		for i := len(arcs) - 1; i >= 0; i-- {
			a := arcs[i]
			direct[a.to] = 0
			if math.IsInf(a.minutes, 1) && math.IsInf(d.arcs[a.to][d.find(a.to, int32(v))].minutes, 1) {
				d.remove(int32(v), a.to)
				d.remove(a.to, int32(v))
			}
		}
	}
}

// packed is what contraction has left of a draft.
type packed struct {
	first     []int32 // vertex v's arcs are arcs[first[v]:first[v+1]]
	arcs      []arc
	shortcuts []shortcut
}

// pack numbers the vertices that are left anew, in their order, and returns the number that each had.
func (d *draft) pack() (p packed, vertices []int32) {
	numbers := make([]int32, len(d.arcs))
	count := 0
	for v, arcs := range d.arcs {
		count += len(arcs)
		if d.kept[v] || len(arcs) > 0 {
			numbers[v] = int32(len(vertices))
			vertices = append(vertices, int32(v))
		}
	}
	// Most shortcuts have been beaten since they were made.
	renumbered := slices.Repeat([]int32{none}, len(d.shortcuts))
	var keep func(way int32) int32
	keep = func(way int32) int32 {
		if way < 0 {
			return way
		}
		if renumbered[way] == none {
			kept := shortcut{keep(d.shortcuts[way].first), keep(d.shortcuts[way].second)}
			renumbered[way] = int32(len(p.shortcuts))
			p.shortcuts = append(p.shortcuts, kept)
		}
		return renumbered[way]
	}
	p.first = []int32{0}
	p.arcs = make([]arc, 0, count)
	for _, v := range vertices {
		for _, a := range d.arcs[v] {
			if !math.IsInf(a.minutes, 1) {
				p.arcs = append(p.arcs, arc{a.minutes, a.metres, numbers[a.to], keep(a.way)})
			}
		}
		p.first = append(p.first, int32(len(p.arcs)))
	}
	return p, vertices
}
