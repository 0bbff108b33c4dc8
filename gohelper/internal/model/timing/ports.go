package timing

import (
	"math"

	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// ports is rule 10: what is known so far of the cargo that flows through each port.
type ports struct {
	p     *problem.Problem
	calls map[int][]*call // by port
	stock plan.Stock
	// moved says that a call has become earlier in this pass.
	moved bool
}

func newPorts(p *problem.Problem, routes []*route) *ports {
	ps := &ports{p: p, calls: map[int][]*call{}}
	eachAtPort(routes, func(c *call) { ps.calls[c.Site] = append(ps.calls[c.Site], c) })
	return ps
}

func eachAtPort(routes []*route, do func(*call)) {
	for _, r := range routes {
		for _, run := range r.runs {
			for i := range run.calls {
				if run.calls[i].atPort {
					do(&run.calls[i])
				}
			}
		}
	}
}

// reserveGivenTimes has each call keep its cargo until it is timed anew.
func (ps *ports) reserveGivenTimes(routes []*route) {
	eachAtPort(routes, func(c *call) { c.moves, c.finish = c.arrives, c.given })
}

func (ps *ports) record(c *call, span itinerary.Span) {
	ps.moved = ps.moved || math.Abs(span.Finish-c.finish) > 1e-9
	c.moves, c.finish = span.Moves, span.Finish
	c.given = span.Finish
}

// ready returns when a collection that cannot begin before a time can end, or +Inf if too little is known to come.
// An end that it has already obeys rule 10, so what happens after that does not matter.
func (ps *ports) ready(c *call, from float64) (ready float64) {
	if c.finish <= from+c.handling {
		return c.finish
	}
	for cargo, load := range c.Load {
		if load > 0 {
			ps.stockFor(c, cargo, from)
			ready = max(ready, ps.stock.EarliestDeparture(load, c.perUnit(cargo)))
		}
	}
	return min(ready, c.finish)
}

// stockFor sets the stock to what the lots and the other calls make of it.
func (ps *ports) stockFor(c *call, cargo int, from float64) {
	ps.stock.Reset(from, c.finish)
	for _, lot := range ps.p.Lots {
		if lot.Site == c.Site && lot.Cargo == cargo && !lot.Aside {
			ps.stock.Add(plan.Transfer{Start: lot.Ready, End: lot.Ready, Quantity: lot.Quantity})
		}
	}
	for _, other := range ps.calls[c.Site] {
		if load := other.Load[cargo]; other != c && load != 0 {
			ps.stock.Add(plan.NewTransfer(load, other.perUnit(cargo), other.moves, other.finish))
		}
	}
}

func (c *call) perUnit(cargo int) float64 { return max(c.kind.Handling[cargo], 0) }
