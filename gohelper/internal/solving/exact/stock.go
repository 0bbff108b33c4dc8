package exact

import (
	"slices"

	"reliefroute/gohelper/internal/solving/highs"
)

// sequence orders the events of one kind at a port (the paper's g, equations 40 and 41).
// It holds, for each pair, 1 if the first comes no later than the second.
type sequence map[[2]*move]highs.Expr

// addStock is the paper's space-time matrix (section S2.2), for transfers that overlap. Stock turns
// upwards only as a deposit begins or a collection ends, so the matrix needs no other columns.
func (p *port) addStock() {
	flowing := func(t transfer) bool { return t.perUnit > 0 }
	all := slices.Concat(p.deposits, p.collections)
	if len(p.deposits) == 0 || len(p.collections) == 0 || len(all) == 2 || !slices.ContainsFunc(all, flowing) {
		return // the handovers say it all
	}
	departures := p.newSequence(p.collections)
	for _, c := range p.collections {
		p.keepStock(c, departures)
	}
	if slices.ContainsFunc(p.collections, flowing) {
		arrivals := p.newSequence(p.deposits)
		for _, d := range p.deposits {
			p.keepStock(d, arrivals)
		}
	}
}

func (p *port) newSequence(transfers []transfer) sequence {
	order := sequence{}
	for i, a := range transfers {
		for _, b := range transfers[i+1:] {
			before := p.binary("before_c%d_%s_%s", p.cargo+1, a.label(), b.label())
			p.derive(before, func(at highs.Point) float64 {
				return indicator(at.Value(a.event().time) <= at.Value(b.event().time))
			})
			order[[2]*move{a.move, b.move}], order[[2]*move{b.move, a.move}] = highs.Sum(before), highs.Not(before)
		}
	}
	p.orderInstants(slices.DeleteFunc(slices.Clone(transfers), func(t transfer) bool { return t.perUnit > 0 }), order)
	return order
}

// orderInstants forbids cycles in the order of transfers that take no time.
// Three at one moment could otherwise each count on being ahead of the next.
func (p *port) orderInstants(instants []transfer, order sequence) {
	for i, a := range instants {
		for j, b := range instants[:i] {
			for _, c := range instants[:j] {
				cycle := highs.Sum(order.of(a, b), order.of(b, c), order.of(c, a))
				p.lp.AtMost("order", cycle, highs.Const(2))
				p.lp.AtMost("order", highs.Const(1), cycle)
			}
		}
	}
}

func (s sequence) of(first, second transfer) highs.Expr { return s[[2]*move{first.move, second.move}] }

// keepStock holds what has been collected to what has been deposited, as a transfer's event happens (equation 61).
func (p *port) keepStock(now transfer, order sequence) {
	var deposited, collected highs.Expr
	most := 0.0
	for _, d := range p.deposits {
		if started, ok := p.precedes(d, now, order); ok {
			deposited.Add(1, p.partOf(d, d, now, started))
		}
	}
	for _, c := range p.collections {
		most += c.most
		if unfinished, ok := p.precedes(now, c, order); ok {
			collected.Add(1, highs.Minus(c.quantity, p.partOf(c, now, c, unfinished)))
		} else if c.visit != now.visit || now.direction == loading {
			collected.Add(1, c.quantity)
		}
	}
	p.lp.AtMost("causality", collected, highs.Sum(deposited, highs.Times(most, highs.Not(now.active))))
}

// precedes returns a binary that is 1 only if a's event comes no later than b's, or false if it never does.
// A visit moves a cargo one way only, so its own transfers are not compared.
func (p *port) precedes(a, b transfer, order sequence) (highs.Linear, bool) {
	switch {
	case a.visit == b.visit:
		return nil, false
	case a.direction == b.direction:
		return order.of(a, b), true
	}
	return p.meets[[2]*visit{a.visit, b.visit}], canMeet(a, b)
}

// partOf is at most the part of a transfer that lies between two events, and 0 unless they are in order.
// It bounds what a deposit has brought since the vehicle arrived (equations 43 to 51),
// and what a collection can still take before the vehicle leaves (54 to 60).
func (p *port) partOf(t, from, to transfer, inOrder highs.Linear) highs.Var {
	name := [...]string{loading: "left", unloading: "in"}[t.direction]
	part := p.continuous(t.most, "%s_c%d_%s_%s", name, p.cargo+1, from.label(), to.label())
	minutes := timeBetween(from.event(), to.event(), inOrder)
	p.lp.AtMost("flowing", part, t.quantity)
	p.lp.AtMost("flowing", part, highs.Times(t.most, inOrder))
	p.lp.AtMost("flowing", highs.Times(t.perUnit, part), minutes)
	p.derive(part, func(at highs.Point) float64 {
		moved := at[t.quantity]
		if t.perUnit > 0 {
			moved = min(moved, max(at.Value(minutes), 0)/t.perUnit)
		}
		return moved * at.Value(inOrder)
	})
	return part
}

// label names a transfer's event in the model's columns.
func (t transfer) label() string {
	return [...]string{loading: "depart_", unloading: "arrive_"}[t.direction] + t.String()
}
