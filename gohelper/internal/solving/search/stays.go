package search

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/timer"
)

// This file cuts long stays at ports short. Either the people leave sooner, and go all the way to a shelter, since one
// leg alone would only move their wait to the next port. Or they are fetched from their homes later.

const (
	gathering     = calendar.Day / 2 // those who come within so many minutes may leave together
	smallestParty = 8                // one in so many of those who wait
	laterLifts    = 4                // that are timed for one node
)

// sendSooner first tries to take along those who come to the port in the next hours.
func (r *reliever) sendSooner(h timer.Hardship) bool {
	lastComes := h.Since
	for _, other := range r.hardships {
		if other.Kind == h.Kind && other.Stop == h.Stop && other.Cargo == h.Cargo && other.Since < h.Since+gathering {
			lastComes = max(lastComes, other.Since)
		}
	}
	for _, since := range slices.Compact([]float64{lastComes, h.Since}) {
		waiting := party{point: r.draft.Stop(h.Stop).Point, cargo: h.Cargo, ready: r.in.Clock.At(since)}
		if r.sendBefore(waiting, r.draft.Handover(h.Stop).Moment) {
			return true
		}
	}
	return false
}

// sendBefore tries the lifts that leave before a time, each for whoever is at the port when it leaves.
func (r *reliever) sendBefore(p party, time float64) bool {
	for _, l := range r.liftsFor(p) {
		if r.isSpent() {
			break
		}
		if l.leaves >= time {
			continue
		}
		p.quantity = min(l.seats, r.stockAt(p, l.leaves))
		if p.quantity < instance.Negligible {
			continue
		}
		if r.sendSome(p, l) {
			return true
		}
		r.refused[l.opening] = l.leaves
	}
	return false
}

// sendSome halves a party until a lift's day has the time for it.
func (r *reliever) sendSome(p party, l lift) bool {
	fewest := min(p.quantity, math.Ceil(p.quantity/smallestParty))
	if !r.hasTimeFor(p, fewest, l) {
		return false
	}
	for !r.try(func() bool { return r.leaveSooner(p, l) }) {
		if p.quantity <= fewest {
			return false
		}
		p.quantity = max(math.Floor(p.quantity/2), fewest)
	}
	return true
}

// hasTimeFor reports whether a lift alone, with some of a party, would do no harm.
func (r *reliever) hasTimeFor(p party, quantity float64, l lift) bool {
	r.judge.BeginWith(r.draft.Commit(), 0)
	defer r.draft.Undo(r.judge.Move())
	p.quantity = quantity
	unload := r.board(p, l)
	return r.withdrawLater(p, l) && r.alight(p, unload)
}

// leaveSooner sends a party by a lift, and on from there.
func (r *reliever) leaveSooner(p party, l lift) bool {
	unload := r.board(p, l)
	return r.withdrawLater(p, l) && r.alight(p, unload) && r.sendOn(r.landed(p, unload))
}

// withdrawLater takes a party off the collections after a lift, and off all their onward legs.
func (r *reliever) withdrawLater(p party, l lift) bool {
	d, left := r.draft, p.quantity
	r.ruin.Reset()
	for _, id := range slices.Clone(d.SortedVisits(p.point)) {
		if left > instance.Negligible && d.Handover(id).Moment > l.leaves && d.Load(id, p.cargo) > 0 {
			left -= r.ruin.Withdraw(id, p.cargo, left)
		}
	}
	r.ruin.Unwind(false)
	return left <= instance.Negligible
}

// sendOn finds lifts for all of a party, unless it is at a shelter.
func (r *reliever) sendOn(p party) bool {
	d := r.draft
	if !r.in.IsPort(p.point) {
		return true
	}
	for _, l := range r.liftsFor(p) {
		if r.isSpent() {
			break
		}
		before := d.Mark()
		part := p
		part.quantity = min(p.quantity, l.seats)
		unload := r.board(part, l)
		if r.alight(part, unload) {
			p.quantity -= part.quantity
			return r.sendOn(r.landed(part, unload)) && (p.quantity < instance.Negligible || r.sendOn(p))
		}
		d.Undo(&before)
		r.refused[l.opening] = l.leaves
	}
	return false
}

// alight unloads a party, and reports whether there is room for it, and the plan is no later and no longer.
func (r *reliever) alight(p party, unload int32) bool {
	d := r.draft
	if d.Stop(unload).Trip == instance.None {
		return false
	}
	d.ChangeLoad(unload, p.cargo, -p.quantity)
	isOverfull := !d.AtPort(unload) && d.Spare(d.Stop(unload).Point, p.cargo) < 0
	for _, touched := range d.RoutesSince(r.judge.Move()) {
		d.KeepTurns(touched.ID)
	}
	if isOverfull || !r.timer.UpdateEnds() {
		return false
	}
	makespan := slices.Max(r.timer.InMinutes(r.timer.Ends()))
	return d.Lateness <= r.current.Lateness+instance.SameMinute && makespan <= r.current.Longest()+instance.SameMinute
}

// landed follows alight, and returns the party as it is then.
func (r *reliever) landed(p party, unload int32) party {
	p.point = r.draft.Stop(unload).Point
	p.ready = r.in.Clock.At(r.timer.Finish(unload))
	r.draft.SetHandover(unload, draft.Handover{Moment: p.ready - r.draft.Stop(unload).Handling})
	return p
}

// stockAt returns how much of a party's cargo is at its port at a time.
func (r *reliever) stockAt(p party, time float64) (units float64) {
	d := r.draft
	for _, lot := range r.in.PortLots[r.in.Entry(p.point, p.cargo)] {
		if r.in.Clock.At(lot.Ready) <= time {
			units += lot.Quantity
		}
	}
	for _, id := range d.Visits(p.point) {
		if d.Handover(id).Moment <= time {
			units -= d.Load(id, p.cargo)
		}
	}
	return units
}

// fetchLater leaves the people of the trip that begins a stay at their nodes, for as long as the port has others to send on.
func (r *reliever) fetchLater(h timer.Hardship) (gains bool) {
	d := r.draft
	if h.Kind != timer.LongStay || h.Origin == instance.None {
		return false
	}
	for _, id := range slices.Clone(d.Trip(d.Stop(h.Origin).Trip).Stops) {
		at := d.Stop(id)
		if at.Trip == instance.None || d.IsKept(id) || !d.AtNode(id) || d.Load(id, h.Cargo) <= 0 {
			continue
		}
		if !r.in.Points[at.Point].Single || at.Cargoes == 1 {
			gains = r.putOff(id, h.Cargo) || gains
		}
	}
	return gains
}

// putOff gives the pickups of a stop to one of the last trips that would be in time for them and for their port.
func (r *reliever) putOff(id, cargo int32) bool {
	d := r.draft
	deposit := d.Counterpart(id, cargo, 1)
	p := party{point: d.Stop(id).Point, cargo: cargo, quantity: d.Load(id, cargo), ready: d.Handover(deposit).Moment}
	if !d.AtPort(deposit) || -d.Load(deposit, cargo) < p.quantity {
		return false
	}
	needed, due := r.neededBy(deposit, p), r.in.DueOf(p.point, cargo)
	lifts := slices.DeleteFunc(r.newTrips(p, d.Stop(deposit).Point), func(l lift) bool {
		return l.leaves <= p.ready || l.leaves > due || l.arrives > needed || l.seats < p.quantity
	})
	slices.SortStableFunc(lifts, func(a, b lift) int {
		return cmp.Compare(detourWeight*a.detour-a.arrives, detourWeight*b.detour-b.arrives)
	})
	for _, l := range lifts[:min(len(lifts), laterLifts)] {
		if r.try(func() bool { return r.leaveLater(id, p, l) }) {
			return true
		}
	}
	return false
}

// leaveLater takes a party off the stop that fetches it, and gives it to a lift.
func (r *reliever) leaveLater(id int32, p party, l lift) bool {
	unload := r.board(p, l)
	r.ruin.Reset()
	r.ruin.Withdraw(id, p.cargo, p.quantity)
	return r.alight(p, unload)
}

// neededBy returns the time of the first collection that could not do without a party which a deposit brings.
func (r *reliever) neededBy(deposit int32, p party) float64 {
	d := r.draft
	p.point = d.Stop(deposit).Point
	stock := r.stockAt(p, p.ready)
	for _, id := range d.SortedVisits(p.point) {
		if moment := d.Handover(id).Moment; moment > p.ready {
			stock -= d.Load(id, p.cargo)
			if stock < p.quantity-instance.Negligible {
				return moment
			}
		}
	}
	return p.ready
}
