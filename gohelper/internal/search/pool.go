package search

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/plan"
)

// pool retimes a state with each port's stock pooled, as rule 10 has it, instead of tied to
// particular deposits. It is one pass of plan.Tighten without its allocations.
type pool struct {
	arrive, depart []float64 // by stop
	order          []int32
	atPort         [][]int32 // by site
	stock          plan.Stock
}

// durations appends every route's duration under pooled stock, which is never the longer.
func (p *pool) durations(s *state, durations []float64) []float64 {
	p.retime(s)
	for v := range s.routes {
		if r := &s.routes[v]; len(r.stops) > 0 {
			last := r.stops[len(r.stops)-1]
			durations = append(durations, r.duration-(s.stops[last].depart-p.depart[last]))
		}
	}
	return durations
}

func (p *pool) retime(s *state) {
	p.gather(s)
	for _, id := range p.order {
		p.tighten(s, id)
	}
}

func (p *pool) gather(s *state) {
	if p.atPort == nil {
		p.atPort = make([][]int32, len(s.Sites))
	}
	for _, port := range s.ports {
		p.atPort[port] = p.atPort[port][:0]
	}
	p.arrive, p.depart, p.order = p.arrive[:0], p.depart[:0], p.order[:0]
	for id := range s.stops {
		at := &s.stops[id]
		p.arrive, p.depart = append(p.arrive, at.arrive), append(p.depart, at.depart)
		if at.firstCall != none && at.atPort {
			p.atPort[at.site] = append(p.atPort[at.site], int32(id))
			if at.waits() {
				p.order = append(p.order, int32(id))
			}
		}
	}
	slices.SortFunc(p.order, func(a, b int32) int { return cmp.Compare(s.stops[a].depart, s.stops[b].depart) })
}

func (at *stop) waits() bool { return at.depart > at.arrive+at.work+negligible }

// tighten lets a waiting stop leave as soon as the stock allows, and the stops after it follow.
func (p *pool) tighten(s *state, id int32) {
	at := &s.stops[id]
	depart := p.arrive[id] + at.work
	for c, load := range s.loadsAt(id) {
		if load > 0 && depart < p.depart[id] {
			depart = max(depart, p.earliest(s, id, int32(c)))
		}
	}
	gain := p.depart[id] - depart
	if gain <= negligible {
		return
	}
	p.depart[id] = depart
	for _, next := range s.routes[at.vehicle].stops[at.position+1:] {
		p.arrive[next] -= gain
		if s.collects(next) {
			if !s.stops[next].waits() {
				// It did not wait before, but may have to now.
				p.tighten(s, next)
			}
			return
		}
		p.depart[next] -= gain
	}
}

func (s *state) collects(id int32) bool {
	if s.stops[id].atPort {
		for _, load := range s.loadsAt(id) {
			if load > 0 {
				return true
			}
		}
	}
	return false
}

func (p *pool) earliest(s *state, id, cargo int32) float64 {
	p.stock.Reset(p.arrive[id], p.depart[id])
	for _, other := range p.atPort[s.stops[id].site] {
		if load := s.loadAt(other, cargo); other != id && load != 0 {
			perUnit := s.kindOf(s.stops[other].vehicle).Handling[cargo]
			p.stock.Add(plan.NewTransfer(load, perUnit, p.arrive[other], p.depart[other]))
		}
	}
	return p.stock.EarliestDeparture(s.loadAt(id, cargo), s.kindOf(s.stops[id].vehicle).Handling[cargo])
}
