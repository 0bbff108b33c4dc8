// Package rides follows cargo from its origin to its destination. Units leave each vehicle and each port first in, first out.
package rides

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

const negligible = 1e-7

// Move is what one stop does with the cargo.
type Move struct {
	Vehicle, Site int
	Load          float64 // positive onto the vehicle
	Begin, Finish float64
	// Aside says that it sets cargo down for others, or fetches that. Lost says that it writes it off.
	Aside, Lost bool
	// Stop is the caller's own name for it.
	Stop int
}

// turn is when a move counts: an unloading as it begins, and a loading as it finishes.
func (m *Move) turn() float64 {
	if m.Load > 0 {
		return m.Finish
	}
	return m.Begin
}

// Lot is some units that have ridden together since a time.
type Lot struct{ Quantity, Since float64 }

// Holder is a vehicle or, if that is -1, the stock of a port or what was left aside at a site.
type Holder struct {
	Vehicle, Site int
	Aside         bool
}

// Tracer follows one cargo at a time. It reuses its memory.
type Tracer struct {
	p       *problem.Problem
	moves   []Move
	holders []queue  // the vehicles, and then each site's stock and what is aside there
	used    []*queue // since the last Reset
}

// queue is the lots from first on.
type queue struct {
	lots  []Lot
	first int
	units float64
	used  bool
}

// NewTracer returns a tracer for the plans of a problem.
func NewTracer(p *problem.Problem) *Tracer {
	return &Tracer{p: p, holders: make([]queue, len(p.Vehicles)+2*len(p.Sites))}
}

// Reset begins with a cargo, of which the problem may have some on its way.
func (t *Tracer) Reset(cargo int) {
	t.moves = t.moves[:0]
	for _, q := range t.used {
		*q = queue{lots: q.lots[:0]}
	}
	t.used = t.used[:0]
	for _, r := range t.p.Rides {
		at := Holder{-1, r.Site, r.Aside}
		if r.Vehicle >= 0 {
			at = Holder{Vehicle: r.Vehicle}
		}
		if r.Cargo == cargo {
			t.queueOf(at).push(Lot{r.Quantity, r.Since})
		}
	}
}

// Add takes in a move. Those of one vehicle must come in their order.
func (t *Tracer) Add(m Move) { t.moves = append(t.moves, m) }

// Trace calls arrives for each lot that a move unloads for good.
func (t *Tracer) Trace(arrives func(Lot, *Move)) {
	slices.SortStableFunc(t.moves, func(a, b Move) int { return cmp.Compare(a.turn(), b.turn()) })
	for i := range t.moves {
		// What a move takes may come at the same minute, or flow in while it loads.
		next := slices.IndexFunc(t.moves[i:], t.isSupplied)
		for ; next > 0; next-- {
			t.moves[i+next-1], t.moves[i+next] = t.moves[i+next], t.moves[i+next-1]
		}
		t.make(&t.moves[i], arrives)
	}
}

// Left calls held for each lot that is still on its way after Trace.
func (t *Tracer) Left(at Holder, held func(Lot)) {
	q := t.queueOf(at)
	for _, lot := range q.lots[q.first:] {
		held(lot)
	}
}

func (t *Tracer) queueOf(at Holder) *queue {
	index := at.Vehicle
	if index < 0 {
		index = len(t.p.Vehicles) + 2*at.Site
		if at.Aside {
			index++
		}
	}
	q := &t.holders[index]
	if !q.used {
		q.used = true
		t.used = append(t.used, q)
	}
	return q
}

// ends returns where a move takes its cargo from and to. Nil is its origin or its destination.
func (t *Tracer) ends(m *Move) (from, to *queue) {
	from = t.queueOf(Holder{Vehicle: m.Vehicle})
	if m.Aside || t.p.Sites[m.Site].Kind == problem.Port {
		to = t.queueOf(Holder{-1, m.Site, m.Aside})
	}
	if m.Load > 0 {
		return to, from
	}
	return from, to
}

func (t *Tracer) isSupplied(m Move) bool {
	from, _ := t.ends(&m)
	return from == nil || from.units > max(m.Load, -m.Load)-1e-3
}

func (t *Tracer) make(m *Move, arrives func(Lot, *Move)) {
	from, to := t.ends(m)
	if from == nil {
		to.push(Lot{m.Load, m.Finish})
		return
	}
	for left := max(m.Load, -m.Load); left > negligible && from.first < len(from.lots); {
		lot := from.pop(left)
		left -= lot.Quantity
		switch {
		case m.Lost:
		case to == nil:
			arrives(lot, m)
		default:
			to.push(lot)
		}
	}
}

func (q *queue) push(lot Lot) {
	q.lots = append(q.lots, lot)
	q.units += lot.Quantity
}

// pop takes up to a quantity off the first lot.
func (q *queue) pop(most float64) Lot {
	first := &q.lots[q.first]
	taken := Lot{min(most, first.Quantity), first.Since}
	first.Quantity -= taken.Quantity
	q.units -= taken.Quantity
	if first.Quantity < negligible {
		q.first++
	}
	return taken
}
