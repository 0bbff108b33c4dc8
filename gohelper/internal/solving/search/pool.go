package search

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
)

// pool brings a timetable's events forward where deposits or collections overlap, by pooling each port's stock as
// rule 10 does. It is one pass of plan.Tighten without its allocations.
type pool struct {
	t              *timetable
	arrive, depart []float64 // by stop
	ends           []float64 // by vehicle
	waiting        []int32
	stock          plan.Stock
}

// retime follows the timetable's timeForward.
func (p *pool) retime() {
	t := p.t
	for len(p.arrive) < len(t.events) {
		p.arrive, p.depart = append(p.arrive, 0), append(p.depart, 0)
	}
	p.ends, p.waiting = append(p.ends[:0], t.ends...), p.waiting[:0]
	for _, id := range t.order {
		if p.arrive[id], p.depart[id] = t.events[id].arrive, t.events[id].depart; p.waits(id) {
			p.waiting = append(p.waiting, id)
		}
	}
	slices.SortFunc(p.waiting, func(a, b int32) int { return cmp.Compare(t.events[a].depart, t.events[b].depart) })
	for _, id := range p.waiting {
		p.tighten(id)
	}
}

// waits reports whether a stop waited in the timetable.
func (p *pool) waits(id int32) bool {
	e := &p.t.events[id]
	return e.depart > e.arrive+p.t.s.stops[id].work+negligible
}

// tighten lets a waiting stop leave as soon as the stock allows, and the stops after it follow.
func (p *pool) tighten(id int32) {
	s, events := p.t.s, p.t.events
	depart := p.arrive[id] + s.stops[id].work
	for c, load := range s.loadsAt(id) {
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
		if s.stops[next].loads() {
			if !p.waits(next) {
				// It did not wait before, but may have to now.
				p.tighten(next)
			}
			return
		}
		p.depart[next] -= gain
	}
	p.ends[events[id].vehicle] -= gain
}

func (p *pool) earliest(id, cargo int32) float64 {
	s := p.t.s
	s.work += 4 + len(s.visits[s.stops[id].site])
	p.stock.Reset(p.arrive[id], p.depart[id])
	for _, other := range s.visits[s.stops[id].site] {
		if load := s.loadAt(other, cargo); other != id && load != 0 {
			p.stock.Add(plan.NewTransfer(load, p.t.perUnit(other, cargo), p.arrive[other], p.depart[other]))
		}
	}
	return p.stock.EarliestDeparture(s.loadAt(id, cargo), p.t.perUnit(id, cargo))
}
