package briefing

import (
	"cmp"
	"slices"
)

// Partner is the stop at the other end of some handovers.
type Partner struct {
	*Stop
	Goods Goods // empty for an only partner: then it is all that is moved
}

// Suppliers are the stops whose cargo this one collects.
func (s *Stop) Suppliers() []*Partner {
	return partners(s.Collects, func(h *Handover) *Stop { return h.From })
}

// Receivers are the stops that collect what this one leaves.
func (s *Stop) Receivers() []*Partner {
	return partners(s.Deposits, func(h *Handover) *Stop { return h.To })
}

func partners(handovers []*Handover, otherEnd func(*Handover) *Stop) []*Partner {
	var list []*Partner
	for _, h := range handovers {
		i := slices.IndexFunc(list, func(p *Partner) bool { return p.Stop == otherEnd(h) })
		if i < 0 {
			i, list = len(list), append(list, &Partner{Stop: otherEnd(h)})
		}
		list[i].Goods = append(list[i].Goods, h.Lot)
	}
	if len(list) == 1 {
		list[0].Goods = nil
	}
	slices.SortStableFunc(list, func(a, b *Partner) int { return cmp.Compare(a.Begin, b.Begin) })
	return list
}
