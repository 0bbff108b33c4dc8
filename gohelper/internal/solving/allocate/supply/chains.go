package supply

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// Chains holds the quickest chain of legs from each origin of one cargo, usually a store, to each port.
// Its minutes only rank the legs that Drives allows, and refuse none.
type Chains struct {
	// IsEmpty, unless it is nil, says which origins All is to leave out.
	IsEmpty func(origin int) bool

	links    *Links
	cargo    int
	quantity float64 // a typical one, so that a small vehicle pays for its extra trips
	ports    []int
	origins  []Place
	toPort   [][]hop // by index of origin, then of port
}

// hop is the last leg of a chain.
type hop struct {
	minutes float64 // of the whole chain
	by      *Carrier
	from    int // index of a port, or fromOrigin
}

const fromOrigin = -1

// Chain is a way from the origin with an index to a far end.
type Chain struct {
	hop
	Origin int
	chains *Chains
	far    Place
}

// ChainsFrom finds the chains from some origins.
func (l *Links) ChainsFrom(origins []Place, cargo int, quantity float64) *Chains {
	ch := &Chains{links: l, cargo: cargo, quantity: quantity, ports: l.Ports[cargo], origins: origins}
	var toPorts []Approach
	for _, port := range ch.ports {
		toPorts = append(toPorts, ch.To(At(port), nil))
	}
	for _, origin := range origins {
		ch.toPort = append(ch.toPort, spread(origin, toPorts))
	}
	return ch
}

// spread is Dijkstra's algorithm over the ports.
func spread(origin Place, toPorts []Approach) []hop {
	best, done := make([]hop, len(toPorts)), make([]bool, len(toPorts))
	for i := range toPorts {
		best[i] = toPorts[i].quickest(origin)
	}
	for range toPorts {
		next := slices.Index(done, false)
		for i := range best {
			if !done[i] && best[i].minutes < best[next].minutes {
				next = i
			}
		}
		done[next] = true
		for i := range best {
			best[i] = shorter(best[i], best[next], toPorts[i].fromPort[next])
		}
	}
	return best
}

// shorter returns the chain that goes on from a port by one more leg, if that beats the best so far.
func shorter(best, toPort, onward hop) hop {
	onward.minutes += toPort.minutes
	if onward.minutes < best.minutes {
		return onward
	}
	return best
}

// Approach is the last legs that lead to a far end.
type Approach struct {
	*Chains
	far      Place
	visitor  *Carrier
	carriers []*Carrier
	fromPort []hop // by index of port
}

// To leaves the last leg to a visitor or, if that is nil, to any carrier.
func (ch *Chains) To(far Place, visitor *Carrier) Approach {
	a := Approach{ch, far, visitor, []*Carrier{visitor}, make([]hop, len(ch.ports))}
	if visitor == nil {
		a.carriers = ch.links.CarriersAt(far)
	}
	for i, port := range ch.ports {
		a.fromPort[i] = a.quickest(At(port))
		a.fromPort[i].from = i
	}
	return a
}

// quickest picks the carrier that would be done first with the last leg.
func (a *Approach) quickest(hub Place) hop {
	carriers := a.carriers
	if hub.IsAboard() && a.visitor == nil {
		carriers = a.links.CarriersAt(hub)
	}
	best := hop{minutes: math.Inf(1), from: fromOrigin}
	for _, c := range carriers {
		if !c.mayDrive(a.cargo, hub, a.far) {
			continue
		}
		const never = math.MaxFloat32 // finite, so that only Drives refuses a leg
		minutes := min(a.estimate(c, a.leg(c, hub.Site, a.far.Site)), never)
		if minutes < best.minutes && a.links.Drives(c, a.cargo, hub, a.far) {
			best.minutes, best.by = minutes, c
		}
	}
	return best
}

// estimate is about when a carrier would be done with a leg, if it had nothing else to do.
func (ch *Chains) estimate(c *Carrier, leg problem.Leg) float64 {
	p, kind := ch.links.Problem, c.Kind
	travel, handling := kind.Times.At(leg.From, leg.To), kind.Handling[ch.cargo]
	stops := p.StopTime(c.Type, leg.From) + p.StopTime(c.Type, leg.To)
	load := c.Loads[ch.cargo]
	if kind.Hours != nil && handling > 0 && p.Cargo[ch.cargo].Pickup {
		load = min(load, max((kind.Hours.Longest()-2*travel-stops)/(2*handling), 1))
	}
	trips := max(math.Ceil(ch.quantity/load), 1)
	busy := (2*trips-1)*travel + 2*ch.quantity*handling + trips*stops
	if !ch.links.Limited || math.IsInf(travel, 1) {
		return c.Arrival(leg.From) + busy
	}
	// Work at a site that is open half the day takes twice as long, and so does all work of a type that works half the day.
	from, to := &p.Sites[leg.From], &p.Sites[leg.To]
	busy += 2 * trips * travel / kind.Range() * (kind.RefuelTime + kind.StopTime)
	for _, site := range []*problem.Site{from, to} {
		busy += ch.quantity * handling * (max(kind.Hours.Daily()/site.Hours.Daily(), 1) - 1)
	}
	begin := from.Hours.Fit(max(c.Arrival(leg.From), from.Opens), 0)
	return to.Hours.Fit(max(kind.Hours.WhenWorked(kind.Hours.Worked(begin)+busy), to.Opens+busy/2), 0)
}

func (ch *Chains) leg(c *Carrier, hub, far int) problem.Leg {
	if ch.links.Cargo[ch.cargo].Pickup {
		return problem.Leg{Fleet: c.Index, From: far, To: hub}
	}
	return problem.Leg{Fleet: c.Index, From: hub, To: far}
}

// AnyHub lets the last leg of a chain begin anywhere.
const AnyHub = -1

// From returns the best chain from the origin with an index, whose last leg begins at a hub, and whether there is one.
func (a *Approach) From(origin, hub int) (Chain, bool) {
	best := hop{minutes: math.Inf(1)}
	if hub == AnyHub || hub == a.origins[origin].Site {
		best = a.quickest(a.origins[origin])
	}
	for i, port := range a.ports {
		if hub == AnyHub || hub == port {
			best = shorter(best, a.toPort[origin][i], a.fromPort[i])
		}
	}
	return Chain{best, origin, a.Chains, a.far}, !math.IsInf(best.minutes, 1)
}

// All returns the best chain from each origin, quickest first.
func (a Approach) All(hub int) []Chain {
	var all []Chain
	for origin := range a.origins {
		if a.IsEmpty != nil && a.IsEmpty(origin) {
			continue
		}
		if chain, found := a.From(origin, hub); found {
			all = append(all, chain)
		}
	}
	slices.SortStableFunc(all, Quicker)
	return all
}

// Quicker orders chains by their minutes.
func Quicker(a, b Chain) int { return cmp.Compare(a.minutes, b.minutes) }

// Flow returns a quantity on the chain.
func (c Chain) Flow(quantity float64) problem.Flow {
	ch := c.chains
	f := problem.Flow{Node: c.far.Site, Cargo: ch.cargo, Quantity: quantity, Origin: c.far.Origin}
	last, end := c.hop, c.far.Site
	for last.from != fromOrigin {
		port := ch.ports[last.from]
		f.Legs = append(f.Legs, ch.leg(last.by, port, end))
		last, end = ch.toPort[c.Origin][last.from], port
	}
	f.Legs = append(f.Legs, ch.leg(last.by, ch.origins[c.Origin].Site, end))
	if !ch.links.Cargo[ch.cargo].Pickup {
		slices.Reverse(f.Legs)
		f.Origin = ch.origins[c.Origin].Origin
	}
	return f
}
