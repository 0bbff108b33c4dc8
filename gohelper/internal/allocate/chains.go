package allocate

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/problem"
)

// chains holds the quickest chain of legs from each origin of one cargo, usually a store, to each port.
// A pickup travels its chain backwards.
type chains struct {
	*links
	cargo    int
	quantity float64 // a typical one, so that a small vehicle pays for its extra trips
	ports    []int
	origins  []int
	toPort   [][]hop // by index of origin, then of port
}

// hop is the last leg of a chain.
type hop struct {
	minutes float64 // of the whole chain
	crew    int
	from    int // index of a port, or fromOrigin
}

const fromOrigin = -1

// way is a chain from an origin to a node.
type way struct {
	hop
	origin, originIndex, node int
}

func newChains(l *links, cargo int, quantity float64, isOrigin siteTest) *chains {
	ch := &chains{links: l, cargo: cargo, quantity: quantity}
	ch.ports, ch.origins = sitesWhere(l.p, cargo, transfers), sitesWhere(l.p, cargo, isOrigin)
	crews, between := make([][]int, len(ch.ports)), make([][]hop, len(ch.ports))
	for i, port := range ch.ports {
		crews[i] = l.crewsAt(port)
		between[i] = ch.hopsFromPorts(port, crews[i])
	}
	for _, origin := range ch.origins {
		ch.toPort = append(ch.toPort, ch.spread(origin, crews, between))
	}
	return ch
}

// spread is Dijkstra's algorithm over the ports.
func (ch *chains) spread(origin int, crews [][]int, between [][]hop) []hop {
	best, done := make([]hop, len(ch.ports)), make([]bool, len(ch.ports))
	for i, port := range ch.ports {
		best[i] = ch.quickest(origin, port, crews[i])
	}
	for range ch.ports {
		next := slices.Index(done, false)
		for i := range best {
			if !done[i] && best[i].minutes < best[next].minutes {
				next = i
			}
		}
		done[next] = true
		for i := range best {
			best[i] = shorter(best[i], best[next], between[i][next])
		}
	}
	return best
}

// shorter returns the chain that goes on from a port by one more leg, if that beats the best so far.
func shorter(best, toPort, onward hop) hop {
	if onward.minutes += toPort.minutes; onward.minutes < best.minutes {
		return onward
	}
	return best
}

func (ch *chains) hopsFromPorts(to int, crews []int) []hop {
	hops := make([]hop, len(ch.ports))
	for i, port := range ch.ports {
		hops[i] = ch.quickest(port, to, crews)
		hops[i].from = i
	}
	return hops
}

// quickest picks, among the crews that cover the end of a leg, the one that would be done first.
func (ch *chains) quickest(from, to int, crews []int) hop {
	best := hop{minutes: math.Inf(1), from: fromOrigin}
	for _, i := range crews {
		c := &ch.crews[i]
		if ch.group[ch.cargo][i] == noGroup || !c.covers[from] {
			continue
		}
		leg := ch.leg(i, from, to)
		trips := max(math.Ceil(ch.quantity/ch.p.Fit(ch.cargo, c.kind.MaxWeight, c.kind.MaxVolume)), 1)
		minutes := c.kind.Start + c.kind.Times.At(c.depot, leg.From) + (2*trips-1)*c.kind.Times.At(leg.From, leg.To) +
			2*ch.quantity*c.kind.Handling[ch.cargo]
		if minutes < best.minutes {
			best.minutes, best.crew = minutes, i
		}
	}
	return best
}

func (ch *chains) leg(crew, from, to int) problem.Leg {
	if ch.p.Cargo[ch.cargo].Pickup {
		from, to = to, from
	}
	return problem.Leg{Fleet: ch.crews[crew].fleet, From: from, To: to}
}

// waysTo returns the best chain from each origin whose last leg one of the crews drives, quickest first.
func (ch *chains) waysTo(node int, crews []int) []way {
	var ways []way
	last := ch.hopsFromPorts(node, crews)
	for i, origin := range ch.origins {
		best := ch.quickest(origin, node, crews)
		for port := range ch.ports {
			best = shorter(best, ch.toPort[i][port], last[port])
		}
		if !math.IsInf(best.minutes, 1) {
			ways = append(ways, way{best, origin, i, node})
		}
	}
	slices.SortStableFunc(ways, func(a, b way) int { return cmp.Compare(a.minutes, b.minutes) })
	return ways
}

// legs lists a way's legs in the cargo's direction.
func (ch *chains) legs(w way) []problem.Leg {
	var legs []problem.Leg
	h, to := w.hop, w.node
	for ; h.from != fromOrigin; h, to = ch.toPort[w.originIndex][h.from], ch.ports[h.from] {
		legs = append(legs, ch.leg(h.crew, ch.ports[h.from], to))
	}
	legs = append(legs, ch.leg(h.crew, w.origin, to))
	if !ch.p.Cargo[ch.cargo].Pickup {
		slices.Reverse(legs)
	}
	return legs
}
