package exact

import (
	"slices"

	"reliefroute/gohelper/internal/solving/highs"
)

// handedOver is how much of a deposit a collection gets in a plan, if the first unit in is the first out.
func (p *port) handedOver(at highs.Point, d, c transfer) float64 {
	if at[d.quantity] == 0 || at[c.quantity] == 0 {
		return 0
	}
	total := 0.0
	for _, in := range shares(flows(at, p.deposits), d.move) {
		for _, out := range shares(flows(at, p.collections), c.move) {
			total += max(min(in.to, out.to)-max(in.from, out.from), 0) * in.part * out.part
		}
	}
	return total
}

// flow is a transfer as a plan makes it: its quantity moves evenly from start to end.
type flow struct {
	move                 *move
	start, end, quantity float64
}

func flows(at highs.Point, transfers []transfer) []flow {
	var all []flow
	for _, t := range transfers {
		f := flow{move: t.move, start: at.Value(t.event().time), quantity: at[t.quantity]}
		if t.direction == loading {
			f.start -= f.quantity * t.perUnit
		}
		f.end = f.start + f.quantity*t.perUnit
		if f.quantity > 0 {
			all = append(all, f)
		}
	}
	return all
}

// during is what moves in a span in which no flow starts or ends, or at an instant if the span is one.
func (f flow) during(from, to float64) float64 {
	switch {
	case from < f.start || to > f.end:
		return 0
	case f.start == f.end:
		return f.quantity
	}
	return f.quantity * (to - from) / (f.end - f.start)
}

// share is a stretch of the units that pass a port, counted in order, and one transfer's part of it.
type share struct{ from, to, part float64 }

// shares returns the stretches in which one of the flows takes part.
func shares(all []flow, of *move) []share {
	var times []float64
	for _, f := range all {
		times = append(times, f.start, f.end)
	}
	slices.Sort(times)
	times = slices.Compact(times)
	var found []share
	passed := 0.0
	for i := range 2*len(times) - 1 { // each instant, then the span to the next
		total, own := 0.0, 0.0
		for _, f := range all {
			moved := f.during(times[i/2], times[(i+1)/2])
			total, own = total+moved, own+moved*indicator(f.move == of)
		}
		if own > 0 {
			found = append(found, share{passed, passed + total, own / total})
		}
		passed += total
	}
	return found
}
