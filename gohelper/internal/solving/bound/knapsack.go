package bound

import (
	"cmp"
	"math"
	"slices"
)

// claim is a node's call on a fleet's minutes. It and all claims with an earlier limit must fit within its own.
type claim struct {
	node    int
	most    float64 // units
	minutes float64 // for each
	within  float64
}

// budget is the claims on one fleet.
type budget []claim

// share bounds the units that some fleets serve together. Each fleet fills its minutes as if it were alone, and a price on each
// node's units stands for the rule that none gets more than it needs. Any prices give a bound, and subgradient steps lower it.
func share(budgets []budget, need func(node int) float64) float64 {
	const mostSteps, mostClaims = 60, 1_000_000 // in all steps together
	const firstStep, lastStep = 0.5, 0.005
	prices, needed := map[int]float64{}, 0.0
	var nodes []int
	for _, b := range budgets {
		slices.SortStableFunc(b, func(x, y claim) int { return cmp.Compare(x.within, y.within) })
		for _, c := range b {
			nodes = append(nodes, c.node)
		}
	}
	steps := min(1+mostClaims/(len(nodes)+1), mostSteps)
	slices.Sort(nodes)
	nodes = slices.Compact(nodes)
	for _, node := range nodes {
		needed += need(node)
	}
	best := needed
	for i := range steps {
		step := firstStep * math.Pow(lastStep/firstStep, float64(i)/float64(steps))
		taken, worth := map[int]float64{}, 0.0
		for _, b := range budgets {
			worth += b.fill(prices, taken)
		}
		for _, node := range nodes {
			worth += prices[node] * need(node)
			excess := min(taken[node]/need(node)-1, 1)
			prices[node] = min(max(prices[node]+step*excess, 0), 1)
		}
		best = min(best, worth)
	}
	return best
}

// fill takes the claims that are worth most for a minute first. With nested limits, that is the best choice.
func (b budget) fill(prices, taken map[int]float64) (worth float64) {
	spare := newLeasts(len(b), func(i int) float64 { return b[i].within + instant })
	order := sortedBy(len(b), func(i int) float64 { return b[i].minutes / max(1-prices[b[i].node], slack) })
	for _, i := range order {
		c := b[i]
		units := c.most
		if c.minutes > 0 {
			units = min(units, max(spare.from(int(i)), 0)/c.minutes)
		}
		if prices[c.node] < 1 && units > 0 {
			spare.lower(int(i), units*c.minutes)
			taken[c.node] += units
			worth += units * (1 - prices[c.node])
		}
	}
	return worth
}

// leasts is a list of numbers that are lowered, and whose least is asked for, from an index to the end. Both cost its logarithm.
type leasts struct {
	size int
	// A binary tree: each entry is the least below it, less what all below it were lowered by at once.
	least, lowered []float64
}

func newLeasts(count int, value func(int) float64) *leasts {
	size := 1
	for size < count {
		size *= 2
	}
	l := &leasts{size, slices.Repeat([]float64{math.Inf(1)}, 2*size), make([]float64, 2*size)}
	for i := range count {
		l.least[size+i] = value(i)
	}
	for i := size - 1; i > 0; i-- {
		l.least[i] = min(l.least[2*i], l.least[2*i+1])
	}
	return l
}

func (l *leasts) from(index int) float64 {
	least := l.least[l.size+index]
	for i := l.size + index; i > 1; i /= 2 {
		if i%2 == 0 {
			least = min(least, l.least[i+1])
		}
		least -= l.lowered[i/2]
	}
	return least
}

func (l *leasts) lower(index int, by float64) {
	l.least[l.size+index] -= by
	for i := l.size + index; i > 1; i /= 2 {
		if i%2 == 0 {
			l.least[i+1] -= by
			l.lowered[i+1] += by
		}
		l.least[i/2] = min(l.least[i], l.least[i^1]) - l.lowered[i/2]
	}
}
