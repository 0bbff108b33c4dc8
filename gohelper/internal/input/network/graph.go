package network

import (
	"context"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/support/cache"
)

// none stands for no vertex, segment, hazard or piece.
const none = -1

// graph is what searches run on: the sites, in order, then its starts, and then the junctions that contraction has left.
type graph struct {
	packed
	*weighing
	// These repeat the arcs' ends and minutes, so that a search reads half as much memory.
	heads []int32
	costs []float64

	key   cache.Key // of all that it was made from; zero if it is not worth caching
	tiles []tile
	links []link // that the arcs were made from
	// endsOnly marks the sites that lie within a restricted turn. To pass through one would be to make that turn.
	endsOnly []bool
	// isExposed tells the links that stay arcs of their own, since their minutes change. It is nil in most graphs.
	isExposed func(link) bool
}

// link is an arc of a tile, or the gap between a site and its line.
type link struct {
	tile int32 // or one of these:
	way  int32 // in the tile, or the index of an open anchor
}

const (
	toLine = -1 - iota
	toSite
	onTheSpot // there is nothing to travel
)

// grapher puts the tiles and the sites together.
type grapher struct {
	draft
	graph  *graph
	access *access
	shared map[int32]int32 // the draft's vertices, by what the tiles call them
	ends   [][]int32       // by tile: those for the ends of its terminals

	exposed []exposedArc // kept out of the contraction
}

type exposedArc struct {
	from int32
	arc
}

// graphAt returns the contracted graph for a vehicle's speed. It has a vertex to start from at each of some spots.
func (x *access) graphAt(ctx context.Context, speed float64, starts ...spot) (*graph, error) {
	g := &graph{weighing: x.weighingAt(speed)}
	spots := slices.Clone(starts)
	for _, a := range x.openAnchors {
		spots = append(spots, a.spot)
	}
	var err error
	if g.tiles, err = x.tilesWith(ctx, g.weighing, spots); err != nil {
		return nil, err
	}
	if len(starts) == 0 { // else it answers one question
		g.key = x.graphKey(g, speed)
	}
	if !cache.Load(g.key, g.parts()...) {
		x.assemble(g, speed, starts)
		cache.Store(g.key, g.parts()...)
	}
	g.repeatArcs()
	return g, ctx.Err()
}

func (g *graph) repeatArcs() {
	g.heads, g.costs = make([]int32, len(g.arcs)), make([]float64, len(g.arcs))
	for i, a := range g.arcs {
		g.heads[i], g.costs[i] = a.to, a.minutes
	}
}

// assemble gives a graph its arcs, from its tiles and the sites.
func (x *access) assemble(g *graph, speed float64, starts []spot) {
	const linksPerAnchor = 4
	links := linksPerAnchor*len(x.openAnchors) + len(starts)
	for i := range g.tiles {
		links += len(g.tiles[i].arcs)
	}
	g.links = make([]link, 0, links)
	g.endsOnly = make([]bool, len(x.sites))
	b := &grapher{graph: g, access: x, shared: map[int32]int32{}, ends: make([][]int32, len(g.tiles))}
	b.sites = int32(len(x.sites))
	for range len(x.sites) + len(starts) {
		b.addVertex(true)
	}
	for i := range g.tiles {
		b.addTile(i)
	}
	b.addSites(speed)
	for i, at := range starts {
		b.link(b.sites+int32(i), b.endOf(at, departureAt), 0, 0, link{tile: onTheSpot})
	}
	if len(starts) == 0 { // a few searches would not repay it
		b.shortcuts = make([]shortcut, 0, 2*links)
		b.contract(graphLimits...)
	}
	for _, e := range b.exposed {
		b.arcs[e.from] = append(b.arcs[e.from], e.arc)
	}
	g.packed, _ = b.pack()
}

func (b *grapher) link(from, to int32, minutes, metres float64, l link) {
	if number := int32(len(b.graph.links)); b.graph.isExposed != nil && b.graph.isExposed(l) {
		b.kept[from], b.kept[to] = true, true
		b.exposed = append(b.exposed, exposedArc{from, arc{minutes, metres, to, ^number}})
	} else {
		b.connect(from, to, minutes, metres, number)
	}
	b.graph.links = append(b.graph.links, l)
}

func (b *grapher) addTile(i int) {
	t := &b.graph.tiles[i]
	b.ends[i] = make([]int32, 2*len(t.terminals))
	numbers := make([]int32, len(t.vertices))
	for v, name := range t.vertices {
		number, known := b.shared[name]
		if !known {
			number = b.addVertex(false)
		}
		if name >= 0 {
			b.shared[name] = number
		} else if name != unnamed {
			b.ends[i][^name] = number
		}
		numbers[v] = number
		b.arcs[number] = slices.Grow(b.arcs[number], int(t.first[v+1]-t.first[v]))
	}
	for v, from := range numbers {
		for _, a := range t.arcs[t.first[v]:t.first[v+1]] {
			b.link(from, numbers[a.to], a.minutes, a.metres, link{int32(i), a.way})
		}
	}
}

// endOf returns the draft's vertex for one end of the terminal at a spot.
func (b *grapher) endOf(at spot, end func(terminal int) int32) int32 {
	i := b.access.tiling.tileOf[at.segment]
	terminal, _ := slices.BinarySearchFunc(b.graph.tiles[i].terminals, at, inOrder)
	return b.ends[i][^end(terminal)]
}

// addSites connects the sites to their spots.
func (b *grapher) addSites(speed float64) {
	x := b.access
	siteAt := map[orb.Point]int32{}
	anchors := make([]int, len(x.sites))
	for i, a := range x.openAnchors {
		site, point := int32(a.site), x.sites[a.site]
		if other, ok := siteAt[point]; ok { // no need to drive out to the line and back
			b.link(site, other, 0, 0, link{tile: onTheSpot})
			b.link(other, site, 0, 0, link{tile: onTheSpot})
		}
		siteAt[point] = site
		metres := geometry.Metres(point, x.pointAt(a.spot))
		minutes := metres * minutesPerMetre(speed, 0)
		b.link(site, b.endOf(a.spot, departureAt), minutes, metres, link{toLine, int32(i)})
		b.link(b.endOf(a.spot, arrivalAt), site, minutes, metres, link{toSite, int32(i)})
		// Vehicles change networks at a site that is on several, so that one has to lead on.
		anchors[site]++
		b.graph.endsOnly[site] = anchors[site] == 1 && b.graph.turns.isWithinTurn(x.mesh, a.spot)
	}
}
