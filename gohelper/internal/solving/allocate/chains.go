package allocate

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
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
		best[i] = ch.firstHop(origin, port, crews[i])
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

// firstHop is quickest from an origin, which may be the goods aboard one of the crews that the given ones stand for.
func (ch *chains) firstHop(origin, to int, crews []int) hop {
	if ch.p.Sites[origin].Aboard {
		crews = ch.crewsAt(origin)
	}
	return ch.quickest(origin, to, crews)
}

// quickest picks, among the crews that cover the end of a leg, the one that would be done first.
func (ch *chains) quickest(from, to int, crews []int) hop {
	best := hop{minutes: math.Inf(1), from: fromOrigin}
	for _, i := range crews {
		if !ch.mayDrive(i, ch.cargo, from, to) {
			continue
		}
		if minutes := ch.estimate(i, ch.leg(i, from, to)); minutes < best.minutes && ch.inTime(i, ch.cargo, from, to) {
			best.minutes, best.crew = minutes, i
		}
	}
	return best
}

// estimate is about when a crew would be done with a leg, if it had nothing else to do.
func (ch *chains) estimate(crew int, leg problem.Leg) float64 {
	p, c := ch.p, &ch.crews[crew]
	kind, from, to := c.kind, &p.Sites[leg.From], &p.Sites[leg.To]
	travel, handling := kind.Times.At(leg.From, leg.To), kind.Handling[ch.cargo]
	stops, load := p.StopTime(c.vehicleType, leg.From)+p.StopTime(c.vehicleType, leg.To), p.Fit(ch.cargo, kind.MaxWeight, kind.MaxVolume)
	if kind.Hours != nil && handling > 0 && p.Cargo[ch.cargo].NeedsShelter() {
		load = min(load, max((kind.Hours.Longest()-2*travel-stops)/(2*handling), 1))
	}
	trips := max(math.Ceil(ch.quantity/load), 1)
	minutes := c.arrival(leg.From) + (2*trips-1)*travel + 2*ch.quantity*handling + trips*stops
	if ch.timed == nil || math.IsInf(minutes, 1) {
		return minutes
	}
	// Work at a site that is open half the day takes twice as long, and so does all work of a type that works half the day.
	begin := from.Hours.Fit(max(c.arrival(leg.From), from.Opens), 0)
	busy := minutes - c.arrival(leg.From) + 2*trips*travel/kind.Range()*(kind.RefuelTime+kind.StopTime)
	for _, site := range []*problem.Site{from, to} {
		busy += ch.quantity * handling * (max(kind.Hours.Daily()/site.Hours.Daily(), 1) - 1)
	}
	return to.Hours.Fit(max(kind.Hours.WhenWorked(kind.Hours.Worked(begin)+busy), to.Opens+busy/2), 0)
}

func (ch *chains) leg(crew, from, to int) problem.Leg {
	if ch.p.Cargo[ch.cargo].Pickup {
		from, to = to, from
	}
	return problem.Leg{Fleet: ch.crews[crew].fleet, From: from, To: to}
}

// approach is the last legs that lead to a node.
type approach struct {
	*chains
	node, visitor int
	crews         []int
	last          []hop // by index of port
}

// approachTo leaves the last leg to a visitor, or to any crew.
func (ch *chains) approachTo(node, visitor int) approach {
	crews := []int{visitor}
	if visitor == anyCrew {
		crews = ch.crewsAt(node)
	}
	return approach{ch, node, visitor, crews, ch.hopsFromPorts(node, crews)}
}

// anyHub lets the last leg of a way begin anywhere.
const anyHub = -1

// from returns the best chain from the origin with an index, whose last leg begins at a hub. It may take for ever.
func (a approach) from(index, hub int) way {
	best, origin := hop{minutes: math.Inf(1)}, a.origins[index]
	switch {
	case hub != anyHub && hub != origin:
	case a.visitor == anyCrew:
		best = a.firstHop(origin, a.node, a.crews)
	default:
		best = a.quickest(origin, a.node, a.crews)
	}
	for i, port := range a.ports {
		if hub == anyHub || hub == port {
			best = shorter(best, a.toPort[index][i], a.last[i])
		}
	}
	return way{best, origin, index, a.node}
}

// ways returns the best chain from each origin, quickest first.
func (a approach) ways(hub int) []way {
	var ways []way
	for i := range a.origins {
		if w := a.from(i, hub); !math.IsInf(w.minutes, 1) {
			ways = append(ways, w)
		}
	}
	slices.SortStableFunc(ways, func(a, b way) int { return cmp.Compare(a.minutes, b.minutes) })
	return ways
}

// putFirst moves the ways from some origins to the front.
func putFirst(ways []way, isFirst func(origin int) bool) []way {
	var first, rest []way
	for _, w := range ways {
		if isFirst(w.origin) {
			first = append(first, w)
		} else {
			rest = append(rest, w)
		}
	}
	return append(first, rest...)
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
