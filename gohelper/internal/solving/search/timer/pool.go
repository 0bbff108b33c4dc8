package timer

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
)

// pool brings events forward where deposits or collections overlap, by pooling each port's stock as rule 10 does.
type pool struct {
	t              *Timer
	arrive, depart []float64 // by stop
	ends           []float64 // by vehicle
	waiting        []int32
	stock          plan.Stock
}

// PooledEnds follows Forward in a plan that is not timed by itineraries. Its ends are never later than the Ends.
func (t *Timer) PooledEnds() []float64 {
	p := &t.pool
	for len(p.arrive) < len(t.events) {
		p.arrive, p.depart = append(p.arrive, 0), append(p.depart, 0)
	}
	p.ends, p.waiting = append(p.ends[:0], t.ends...), p.waiting[:0]
	for _, id := range t.order {
		p.arrive[id], p.depart[id] = t.events[id].arrive, t.events[id].depart
		if p.waits(id) {
			p.waiting = append(p.waiting, id)
		}
	}
	slices.SortFunc(p.waiting, func(a, b int32) int { return cmp.Compare(t.events[a].depart, t.events[b].depart) })
	for _, id := range p.waiting {
		p.tighten(id)
	}
	return p.ends
}

// waits reports whether a stop waited for its ties.
func (p *pool) waits(id int32) bool {
	e := &p.t.events[id]
	return e.depart > e.arrive+p.t.d.Stop(id).Handling+negligible
}

// tighten lets a waiting stop leave as soon as the stock allows, and the stops after it follow.
func (p *pool) tighten(id int32) {
	d, events := p.t.d, p.t.events
	depart := p.arrive[id] + d.Stop(id).Handling
	for c, load := range d.Loads(id) {
		if load > 0 && depart < p.depart[id] {
			depart = max(depart, p.earliest(id, int32(c)))
		}
	}
	gain := p.depart[id] - depart
	if gain <= negligible {
		return
	}
	p.depart[id] = depart
	for next := events[id].next; next != none; next = events[next].next {
		p.arrive[next] -= gain
		if d.Stop(next).Loads() {
			if !p.waits(next) {
				p.tighten(next) // it may have to wait now
			}
			return
		}
		p.depart[next] -= gain
	}
	p.ends[events[id].vehicle] -= gain
}

func (p *pool) earliest(id, cargo int32) float64 {
	d := p.t.d
	visits := d.Visits(d.Stop(id).Point)
	d.Spend(4 + len(visits))
	p.stock.Reset(p.arrive[id], p.depart[id])
	for _, other := range visits {
		if load := d.Load(other, cargo); other != id && load != 0 {
			p.stock.Add(plan.NewTransfer(load, p.t.perUnit(other, cargo), p.arrive[other], p.depart[other]))
		}
	}
	return p.stock.EarliestDeparture(d.Load(id, cargo), p.t.perUnit(id, cargo))
}
