package exact

import (
	"slices"

	"reliefroute/gohelper/internal/solving/highs"
)

// transfer is a deposit or a collection that may happen at a port.
type transfer struct {
	*visit
	*move
	perUnit float64
}

// event is an arrival that deposits, or a departure that collects: the moments at which
// a port's stock can be at its lowest.
type event struct {
	time        highs.Expr
	first, last float64 // time is within these, also if the visit is not made
}

func (t transfer) event() event {
	if t.direction == unloading {
		absent := highs.Times(t.lastArrival, highs.Not(t.made))
		return event{highs.Sum(t.arrive, absent), t.firstArrival, t.lastArrival}
	}
	absent := highs.Times(t.firstDeparture, highs.Not(t.made))
	return event{highs.Sum(t.depart, absent), t.firstDeparture, t.lastDeparture}
}

// port is the transfers of one cargo at one port.
type port struct {
	*model
	cargo                 int
	deposits, collections []transfer
	// meets is, by depositing and collecting visit, 1 only if the one arrives before the other
	// leaves (the paper's g, equations 39 and 42). The cargoes of a port share it.
	meets map[[2]*visit]highs.Var
}

// addCausality keeps the stock of a port from being negative (rule 10).
func (m *model) addCausality(visits []*visit) {
	meets := map[[2]*visit]highs.Var{}
	for cargo, w := range m.windows {
		p := &port{model: m, cargo: cargo, meets: meets}
		for _, v := range visits {
			if mv := v.move(cargo, unloading); mv != nil {
				p.deposits = append(p.deposits, transfer{v, mv, w.perUnit(v.vehicle)})
			}
			if mv := v.move(cargo, loading); mv != nil {
				p.collections = append(p.collections, transfer{v, mv, w.perUnit(v.vehicle)})
			}
		}
		p.addHandovers()
		p.addStock()
	}
}

// addHandovers traces each collection to deposits. What is handed over passes at the slower
// of the two rates, after the one vehicle arrives and before the other leaves.
// This follows from rule 10, and is all of it between one deposit and one collection.
func (p *port) addHandovers() {
	handed := map[*move]highs.Expr{}
	for _, d := range p.deposits {
		for _, c := range p.collections {
			if !canMeet(d, c) {
				continue
			}
			most, meets := min(d.most, c.most), p.meet(d, c)
			quantity := p.continuous(most, "hand_%s_%s_c%d", d.visit, c.visit, p.cargo+1)
			p.derive(quantity, func(at highs.Point) float64 { return p.handedOver(at, d, c) })
			p.lp.AtMost("handover", quantity, highs.Times(most, meets))
			p.lp.AtMost("handover", highs.Times(max(d.perUnit, c.perUnit), quantity), timeBetween(d.event(), c.event(), meets))
			handed[d.move], handed[c.move] = highs.Sum(handed[d.move], quantity), highs.Sum(handed[c.move], quantity)
		}
	}
	for _, t := range slices.Concat(p.deposits, p.collections) {
		p.lp.Equal("handed", handed[t.move], t.quantity)
	}
}

// canMeet reports whether a deposit can come before a collection has ended.
func canMeet(d, c transfer) bool {
	if d.vehicle == c.vehicle {
		return d.level < c.level
	}
	return d.firstArrival <= c.lastDeparture
}

func (p *port) meet(d, c transfer) highs.Var {
	pair := [2]*visit{d.visit, c.visit}
	if meets, ok := p.meets[pair]; ok {
		return meets
	}
	meets := p.binary("meet_%s_%s", d.visit, c.visit)
	p.meets[pair] = meets
	p.lp.AtMost("meet", meets, d.acts(unloading))
	p.lp.AtMost("meet", meets, c.acts(loading))
	p.lp.AtMost("meet", meets, d.made)
	p.lp.AtMost("meet", meets, c.made)
	p.derive(meets, func(at highs.Point) float64 {
		acting := at.Value(d.acts(unloading)) > 0 && at.Value(c.acts(loading)) > 0
		return indicator(acting && at.Value(d.arrive) <= at.Value(c.depart)+rounding)
	})
	return meets
}

// acts counts the cargoes that a visit to a port moves in a direction.
func (v *visit) acts(d direction) highs.Expr {
	var count highs.Expr
	for _, mv := range v.moves {
		if mv.direction == d {
			count.Add(1, mv.active)
		}
	}
	return count
}

// timeBetween is the time from one event to another if inOrder is 1, and at least 0 if it is not.
func timeBetween(from, to event, inOrder highs.Linear) highs.Expr {
	return highs.Sum(highs.Minus(to.time, from.time), highs.Times(max(from.last-to.first, 0), highs.Not(inOrder)))
}
