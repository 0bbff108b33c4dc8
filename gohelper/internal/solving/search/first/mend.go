package first

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/insert"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

// dropStuckTrips clears the trips of a given plan that have no itinerary any more.
func (b *Builder) dropStuckTrips() {
	d := b.d
	for left := d.Stops; b.in.Timed && left > 0 && d.Faults == 0 && !b.timer.Forward(); left-- {
		stuck, before := b.timer.Stuck(), d.Mark()
		if stuck == none || d.IsKept(stuck) {
			return
		}
		for _, id := range slices.Clone(d.Trip(d.Stop(stuck).Trip).Stops) {
			b.ruin.ClearChains(id)
		}
		d.Tidy(&before)
	}
}

// dropHalfVisits clears each single visit that serves its node only in part: it may have no room for the rest.
func (b *Builder) dropHalfVisits() {
	d, before := b.d, b.d.Mark()
	for _, node := range b.in.Nodes {
		if b.in.Points[node].Single && d.IsInNeed(node) && len(d.Visits(node)) > 0 {
			b.ruin.ClearChains(d.Visits(node)[0])
		}
	}
	if !d.Tidy(&before) || !b.timer.Retime() {
		d.CopyFrom(draft.New(b.in))
	}
}

// putDownPickups finds a place for those that vehicles have aboard, before other work fills their day or their room.
func (b *Builder) putDownPickups() {
	var needs []insert.Need
	for _, point := range b.in.Needy {
		if b.in.KindOf(point) == instance.Aboard {
			needs = append(needs, insert.Need{Point: point})
		}
	}
	if len(needs) > 0 {
		b.d.Commit()
		b.serveExactly(needs)
	}
}

// placeGoodsUnderWay finds takers for those that no stop takes. Whoever gets them gets so much less
// from a warehouse: at first the nodes that the allocation meant them for, and then any.
func (b *Builder) placeGoodsUnderWay() {
	const passes = 10
	d := b.d
	for pass := 0; pass < passes && d.Untaken > 0; pass++ {
		for _, f := range b.in.Chains {
			lot, cargo := int32(f.Legs[0].From), int32(f.Cargo)
			if f.Origin == problem.FromSite || d.Spare(lot, cargo) <= 0 || b.isOverdue() {
				continue
			}
			b.serveAnew(int32(f.Node), cargo, min(f.Quantity, d.Spare(lot, cargo)))
			if stores := b.in.Stores[cargo]; pass > 0 && d.Spare(lot, cargo) > 0 && len(stores) > 0 {
				b.serveAnew(b.random.Pick(stores), cargo, min(f.Quantity, d.Spare(lot, cargo)))
			}
		}
	}
}

// serveAnew takes a quantity off the stops at a point and serves it again. It keeps that unless more is left over than before.
func (b *Builder) serveAnew(point, cargo int32, quantity float64) {
	d := b.d
	before, left := d.Commit(), b.untakenUnits()
	b.ruin.Reset()
	stops := slices.Clone(d.Visits(point))
	quick.Shuffle(stops, b.random)
	for _, id := range stops {
		if d.Stop(id).Trip != none && quantity > negligible {
			quantity -= b.ruin.Withdraw(id, cargo, quantity)
		}
	}
	b.ruin.Unwind(false)
	if d.Tidy(&before) {
		b.since = before
		b.serveAll(b.inserter.QueueNeeds(), true)
	}
	if d.Open-d.Untaken > before.Open-before.Untaken || b.untakenUnits() > left+negligible || !d.Tidy(&before) || !b.timer.Retime() {
		d.Undo(&before)
	}
}

func (b *Builder) untakenUnits() (units float64) {
	for point := range int32(len(b.in.Points)) {
		for c := int32(0); c < b.in.Cargoes() && b.in.KindOf(point) != instance.Store; c++ {
			units += max(b.d.Spare(point, c), 0)
		}
	}
	return units
}
