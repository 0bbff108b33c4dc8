package bound

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/support/quick"
)

// cover is the problem of covering some stops with paths, each stop once. Held and Karp's relaxation bounds its cost:
// k paths are a forest of k trees, k ways in and k ways out, in which every stop has two edges. That last rule is
// replaced by a price on each stop's edges, and any prices give a bound.
type cover struct {
	edges []edge // between near stops
	// far is, by stop, its half of the least cost of an edge that is not listed.
	far     []float64
	in, out []float64 // by stop: the cost of beginning and of ending a path there
	// eitherEnd makes in the cost of a stop's first end, of either sort, and out the further cost of its second.
	eitherEnd bool
	// There are from fewest to most paths. For each number, makespan turns a cost into a bound, and grows with the cost.
	fewest, most int
	makespan     func(paths int, cost float64) float64
}

type edge struct {
	a, b int32
	cost float64
}

// relaxed is the cheapest forest and ends at some prices.
type relaxed struct {
	makespan float64
	excess   []float64 // by stop: its edges beyond two
	tree     []edge    // all that join the stops, cheapest first
}

// bound improves the prices by subgradient steps. It gives up if there is no hope of beating a known bound.
func (c *cover) bound(known float64, steps int) float64 {
	const (
		rounds     = 3
		firstEdges = 5    // for each stop
		mostGain   = 1.35 // that prices are seen to bring
	)
	prices := make([]float64, len(c.in))
	// Steps look at few edges. So only what is found on all of them counts, and adds to the few.
	few := c.shortestEdges(firstEdges)
	now := c.relax(c.edges, prices)
	best, scale := now.makespan, 0.0
	if math.IsInf(best, 1) || best*mostGain < known {
		return 0
	}
	for _, e := range now.tree {
		scale += e.cost / float64(len(prices))
	}
	step, drift := 0.25*scale, make([]float64, len(prices))
	decay := math.Pow(0.03, 1/float64(steps))
	for range rounds {
		few = append(few, now.tree...)
		for range steps / rounds {
			for stop, excess := range c.relax(few, prices).excess {
				drift[stop] = 0.5*drift[stop] + 0.5*min(excess, 2)
				prices[stop] += step * drift[stop]
			}
			step *= decay
		}
		now = c.relax(c.edges, prices)
		best = max(best, now.makespan)
	}
	return best
}

// shortestEdges returns the edges that are among the cheapest few of either of their stops.
func (c *cover) shortestEdges(count int) []edge {
	slices.SortFunc(c.edges, func(x, y edge) int { return cmp.Compare(x.cost, y.cost) })
	var few []edge
	taken := make([]int, len(c.in))
	for _, e := range c.edges {
		if taken[e.a] < count || taken[e.b] < count {
			few = append(few, e)
		}
		taken[e.a]++
		taken[e.b]++
	}
	return few
}

func (c *cover) relax(edges []edge, prices []float64) relaxed {
	stops := len(prices)
	r := relaxed{makespan: math.Inf(1), tree: c.span(edges, prices), excess: slices.Repeat([]float64{-2}, stops)}
	priced := func(e edge) float64 { return e.cost + prices[e.a] + prices[e.b] }
	ends := c.cheapestEnds(prices)
	cost, paths := -2*quick.Sum(prices), 0
	for _, e := range r.tree {
		cost += priced(e)
	}
	for k := 1; 2*k <= len(ends); k++ {
		cost += ends[2*k-2].cost + ends[2*k-1].cost
		if stops-k > len(r.tree) {
			continue // the stops fall into more groups than that
		}
		if stops-k < len(r.tree) {
			cost -= priced(r.tree[stops-k])
		}
		if makespan := c.makespan(k, cost); k >= c.fewest && makespan < r.makespan {
			r.makespan, paths = makespan, k
		}
	}
	for _, e := range ends[:2*paths] {
		r.excess[e.stop]++
	}
	for _, e := range r.tree[:min(stops-paths, len(r.tree))] {
		r.excess[e.a]++
		r.excess[e.b]++
	}
	return r
}

// pathEnd is where a path begins or ends, at its cost and price.
type pathEnd struct {
	stop int
	cost float64
}

// cheapestEnds returns two ends for each path that there may be, the cheapest first.
func (c *cover) cheapestEnds(prices []float64) []pathEnd {
	stops, costs := len(prices), slices.Concat(c.in, c.out)
	for i := range costs {
		costs[i] += prices[i%stops]
	}
	ends := make([]pathEnd, 2*min(c.most, stops))
	var taken [2]int // ways in, and ways out
	for _, i := range sortedBy(len(costs), func(i int) float64 { return costs[i] }) {
		sort := int(i) / stops
		place := 2*taken[sort] + sort
		if c.eitherEnd {
			place = taken[0] + taken[1]
		}
		taken[sort]++
		if place < len(ends) {
			ends[place] = pathEnd{int(i) % stops, costs[i]}
		}
	}
	return ends
}

// span is Kruskal's algorithm. Of the edges that are not listed, only those at the cheapest stop can be in the tree.
func (c *cover) span(edges []edge, prices []float64) []edge {
	centre := 0
	for stop := range prices {
		if c.far[stop]+prices[stop] < c.far[centre]+prices[centre] {
			centre = stop
		}
	}
	edges = slices.Grow(slices.Clip(edges), len(prices))
	group := make([]int32, len(prices))
	for stop := range prices {
		group[stop] = int32(stop)
		if !math.IsInf(c.far[stop], 1) {
			edges = append(edges, edge{int32(centre), int32(stop), c.far[centre] + c.far[stop]})
		}
	}
	find := func(stop int32) int32 {
		for group[stop] != stop {
			group[stop], stop = group[group[stop]], group[stop]
		}
		return stop
	}
	tree := make([]edge, 0, len(prices))
	for _, i := range sortedBy(len(edges), func(i int) float64 { return edges[i].cost + prices[edges[i].a] + prices[edges[i].b] }) {
		if a, b := find(edges[i].a), find(edges[i].b); a != b {
			group[a], tree = b, append(tree, edges[i])
		}
	}
	return tree
}
