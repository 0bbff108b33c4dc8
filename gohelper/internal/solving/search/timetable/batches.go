package timetable

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

// batch is what a haul takes on one lane.
type batch struct {
	lane  *lane
	takes []take
	load  []float64 // by cargo
	hold  hold      // of the vehicle, with this batch and those before it
	fill  float64   // its own share of the vehicle
	ready float64   // the minute of the plan from which all of it can be loaded

	// By the clock: when it should leave, and the same for just the parcels that have a deadline.
	leaves, leavesForDeadline float64
}

// take is some of a link's parcel.
type take struct {
	parcel   int
	quantity float64
}

// hold is what a vehicle has aboard.
type hold struct {
	bulk instance.Bulk
	mix  problem.Mix
}

// gather adds to a hold the parcels of a lane that are ready by a minute, until one does not fit.
// The batch is valid until the next offers are made.
func (m *Maker) gather(f *fleet, l *lane, before hold, by float64) batch {
	in, first := m.in, len(m.takes)
	b := batch{lane: l, hold: before, load: m.newLoad(), leaves: math.Inf(1), leavesForDeadline: math.Inf(1)}
	for i := range l.parcels {
		p := &l.parcels[i]
		if p.ready > by || f.Loads[p.cargo] == 0 || b.hold.mix.Clashes(in.Tables.Mixes[p.cargo]) {
			continue
		}
		wanted := p.quantity
		if l.store != none {
			wanted = quick.Min(wanted, l.quota[p.cargo]+m.spare[in.Entry(l.store, p.cargo)]-b.load[p.cargo])
		}
		free := f.Capacity().Less(b.hold.bulk)
		quantity := quick.Min(wanted, in.Fit(int(p.cargo), free.Weight, free.Volume))
		if quantity > instance.Negligible {
			m.takes = append(m.takes, take{i, quantity})
			b.add(in, p, quantity)
		}
		if quantity < wanted {
			break
		}
	}
	b.takes = m.takes[first:]
	b.fill = f.LoadsIn(b.hold.bulk) - f.LoadsIn(before.bulk)
	return b
}

func (b *batch) add(in *instance.Instance, p *parcel, quantity float64) {
	b.load[p.cargo] += quantity
	b.hold = hold{b.hold.bulk.Plus(in.BulkOf(p.cargo, quantity)), b.hold.mix.With(in.Tables.Mixes[p.cargo])}
	b.ready = quick.Max(b.ready, p.ready)
	b.leaves = quick.Min(b.leaves, p.leaves)
	if p.hasDeadline {
		b.leavesForDeadline = quick.Min(b.leavesForDeadline, p.leaves)
	}
}

// isLast reports whether nothing will be left to pass the batch's link.
func (b *batch) isLast() bool {
	for c, left := range b.lane.left {
		if left > b.load[c]+rounding {
			return false
		}
	}
	return true
}

// newLoad spares an allocation for each of the many batches that are never taken.
func (m *Maker) newLoad() []float64 {
	first := len(m.loads)
	for range m.in.Cargo {
		m.loads = append(m.loads, 0)
	}
	return slices.Clip(m.loads[first:])
}

// takeOff takes a batch off its lane, and returns its parcels as they lie at the other end from a minute on.
func (m *Maker) takeOff(b *batch, minute float64) (moved []parcel) {
	l := b.lane
	for _, t := range b.takes {
		p := l.parcels[t.parcel]
		p.quantity, p.ready = t.quantity, minute
		p.way = p.way[1:]
		moved = append(moved, p)
		l.parcels[t.parcel].quantity -= t.quantity
	}
	l.parcels = slices.DeleteFunc(l.parcels, func(p parcel) bool { return p.quantity <= instance.Negligible })
	for c, quantity := range b.load {
		l.left[c] -= quantity
		if l.store != none {
			m.spare[m.in.Entry(l.store, int32(c))] -= max(quantity-l.quota[c], 0)
			l.quota[c] = max(l.quota[c]-quantity, 0)
		}
	}
	return moved
}
