package network

import (
	"context"
	"math"
	"slices"
	"sync"
)

// exposedLines is a router's lines as a graph in which hazards in time act on each arc as a whole.
type exposedLines struct {
	*effects
	plain   *router
	classOn []int32 // by segment

	// anchors are the router's, and then the fallbacks: where a site can join the lines while its own spot is closed.
	anchors    []anchor
	classOfGap []int32 // by anchor

	once        sync.Once // the rest is made on first use
	access      *access
	graph       *graph
	classOfTile []int32
	classOfArc  []int32
	fallbacks   []int32 // the arcs to and from those
}

func newExposedLines(r *router, e *effects) *exposedLines {
	x := r.access
	l := &exposedLines{effects: e, plain: r, classOn: make([]int32, len(x.segments))}
	type exposed struct {
		list        int32
		speedFactor float64
	}
	classes := map[exposed]int32{}
	for segment, list := range x.exposure.listOn {
		if list == 0 {
			continue
		}
		key := exposed{list, x.speedFactor(segment)}
		if _, known := classes[key]; !known {
			classes[key] = e.classOf(x.exposure.hazardsOn(segment), key.speedFactor)
		}
		l.classOn[segment] = classes[key]
	}
	for _, a := range x.openAnchors {
		class := int32(0)
		if a.gap > besideMetres {
			class = l.classBetween(a, a.spot)
		}
		l.anchors, l.classOfGap = append(l.anchors, a), append(l.classOfGap, class)
	}
	for i, a := range x.openAnchors {
		l.addFallbacks(a, l.closers(l.classOn[a.segment], l.classOfGap[i]))
	}
	return l
}

func (l *exposedLines) classBetween(a anchor, to spot) int32 {
	x := l.plain.access
	return l.classOf(l.hazardMap.timedClosers(x.sites[a.site], x.pointAt(to), a.network), 1)
}

// addFallbacks lets a site whose spot some spells close use the lines that it could under a permanent hazard.
func (l *exposedLines) addFallbacks(a anchor, closers []int) {
	if len(closers) == 0 {
		return
	}
	x := l.plain.access
	own, _ := anchorOf(x.anchors, a.site, a.network)
	for _, c := range l.onOwnBank(x.openSpots(own)) {
		class := int32(0)
		if x.pointAt(c) != x.pointAt(a.spot) || a.gap > besideMetres {
			class = l.classBetween(a, c)
		}
		others := l.closers(l.classOn[c.segment], class)
		if slices.ContainsFunc(closers, func(spell int) bool { return !slices.Contains(others, spell) }) {
			l.anchors, l.classOfGap = append(l.anchors, anchor{spot: c, site: a.site, network: a.network}), append(l.classOfGap, class)
		}
	}
}

// onOwnBank keeps only the nearest of some spots if a point or line closes any, since a river may run between them.
func (l *exposedLines) onOwnBank(spots []spot) []spot {
	x := l.plain.access
	dry := slices.DeleteFunc(slices.Clone(spots), func(c spot) bool {
		return slices.ContainsFunc(x.exposure.hazardsOn(c.segment), func(hazard int32) bool {
			return l.hazardMap.speedFactor(hazard) == 0 && len(l.hazardMap.hazards[hazard].Area) == 0
		})
	})
	if len(dry) == len(spots) {
		return spots
	}
	nearest := slices.MinFunc(spots, nearer)
	bank := nearest
	if len(dry) > 0 {
		bank = slices.MinFunc(dry, nearer)
	}
	return slices.DeleteFunc(spots, func(c spot) bool { return x.pointAt(c) != x.pointAt(bank) && x.pointAt(c) != x.pointAt(nearest) })
}

// under returns the graph with some slowdowns by class. It uses the memory of some costs, if that is enough.
func (l *exposedLines) under(slowdowns []float64, withFallbacks bool, costs []float64) (*access, *graph) {
	l.once.Do(l.build)
	g := *l.graph
	g.costs = append(costs[:0], g.costs...)
	for i, class := range l.classOfArc {
		if slowdown := slowdowns[class]; math.IsInf(slowdown, 1) {
			g.costs[i] = slowdown
		} else {
			g.costs[i] *= slowdown
		}
	}
	if !withFallbacks {
		for _, fallback := range l.fallbacks {
			g.costs[fallback] = math.Inf(1)
		}
	}
	return l.access, &g
}

func (l *exposedLines) build() {
	x := l.plain.access
	retiled := x.withMesh(x.mesh)
	retiled.hazardMap, retiled.hazardOn = x.hazardMap, x.hazardOn
	retiled.tiling = l.retile()
	l.access = &access{layout: retiled, conditions: x.conditions, barred: x.barred, openAnchors: l.anchors}
	l.graph = &graph{weighing: l.plain.graph.weighing, tiles: l.weighTiles()}
	l.graph.isExposed = func(k link) bool { return l.classOfLink(k) != 0 || l.isFallback(k) }
	l.access.assemble(l.graph, l.plain.speed, nil)
	l.graph.repeatArcs()
	l.classOfArc = make([]int32, len(l.graph.arcs))
	for i, a := range l.graph.arcs {
		if a.way >= 0 {
			continue
		}
		k := l.graph.links[^a.way]
		l.classOfArc[i] = l.classOfLink(k)
		if l.isFallback(k) {
			l.fallbacks = append(l.fallbacks, int32(i))
		}
	}
	// No way leads through a site from one of its spots to another, unless that is how vehicles change networks.
	for _, a := range l.anchors[len(x.openAnchors):] {
		l.graph.endsOnly[a.site] = len(x.networks) == 1
	}
}

func (l *exposedLines) classOfLink(k link) int32 {
	switch k.tile {
	case onTheSpot:
		return 0
	case toLine, toSite:
		return l.classOfGap[k.way]
	}
	return l.classOfTile[k.tile]
}

func (l *exposedLines) isFallback(k link) bool {
	return (k.tile == toLine || k.tile == toSite) && int(k.way) >= len(l.plain.access.openAnchors)
}

// retile takes each class of segments out of each tile, into a further tile.
func (l *exposedLines) retile() *tiling {
	whole := l.plain.access.tiling
	t := &tiling{threads: whole.threads, tileOf: slices.Clone(whole.tileOf), spans: make([][]span, len(whole.spans))}
	l.classOfTile = make([]int32, len(whole.spans))
	further := map[[2]int32]int32{}
	for i, class := range l.classOn {
		if key := [2]int32{whole.tileOf[i], class}; class != 0 {
			if _, known := further[key]; !known {
				further[key] = int32(len(t.spans))
				t.spans = append(t.spans, nil)
				l.classOfTile = append(l.classOfTile, class)
			}
			t.tileOf[i] = further[key]
		}
		if spans := &t.spans[t.tileOf[i]]; i > 0 && t.tileOf[i-1] == t.tileOf[i] {
			(*spans)[len(*spans)-1].end++
		} else {
			*spans = append(*spans, span{int32(i), int32(i + 1)})
		}
	}
	return t
}

// weighTiles contracts the tiles that differ from the router's.
func (l *exposedLines) weighTiles() []tile {
	x, plain := l.access, l.plain.graph
	tiles := make([]tile, len(x.tiling.spans))
	for _, a := range l.anchors {
		t := &tiles[x.tiling.tileOf[a.segment]]
		t.terminals = append(t.terminals, spot{segment: a.segment, share: a.share})
	}
	weigh := func(i int) {
		terminals := slices.Compact(slices.SortedFunc(slices.Values(tiles[i].terminals), inOrder))
		if i < len(plain.tiles) && slices.Equal(x.tiling.spans[i], l.plain.access.tiling.spans[i]) && slices.Equal(terminals, plain.tiles[i].terminals) {
			tiles[i] = plain.tiles[i]
		} else {
			tiles[i] = x.weigh(plain.weighing, x.tiling.spans[i], terminals)
		}
	}
	_ = inParallel(context.Background(), x.tiling.threads, len(tiles), func() func(int) { return weigh }) // only a cancelled context fails
	return tiles
}
