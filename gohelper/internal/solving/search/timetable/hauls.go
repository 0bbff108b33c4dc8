package timetable

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	mostBatches = 3
	nearlyFull  = 0.92
)

// waits are those that a haul considers, to get more cargo, in lengths of its lane.
var waits = [...]float64{0, 0.3, 1, 3}

// offerHaul returns the best haul on a lane for a vehicle, if the lane has cargo for it.
func (m *Maker) offerHaul(v *vehicle, l *lane) (best offer, found bool) {
	f, hours := v.fleet, v.fleet.Kind.Hours
	approach := f.Travel(int32(v.at.Site), l.from)
	if len(l.parcels) == 0 || !quick.IsFinite(approach) {
		return best, false
	}
	arrives := hours.Worked(v.at.Time) + approach
	begins := f.firstCargo(l, max(hours.WhenWorked(arrives), m.in.Points[l.from].Opens, m.in.Points[l.to].Opens))
	travel, least := f.Travel(l.from, l.to), math.Inf(1)
	for i := 0; i < len(waits) && quick.IsFinite(begins) && best.fill < nearlyFull; i++ {
		b := m.gather(f, l, hold{}, max(begins, hours.WhenWorked(hours.Worked(begins)+waits[i]*travel)))
		if len(b.takes) == 0 {
			continue
		}
		handling := f.HandlingOf(b.load)
		waste := approach + max(hours.Worked(max(b.ready, begins))-handling-arrives, 0)
		if cost := waste + m.rule.emptiness*(1-b.fill)*travel; cost < least {
			least, found = cost, true
			best = offer{batches: []batch{b}, minutes: travel + 2*handling, waste: waste, fill: b.fill, latest: b.leaves}
		}
	}
	if found {
		m.topUp(f, &best, max(begins, best.batches[0].ready))
		best.cost = m.rule.emptiness * (1 - best.fill) * travel
	}
	return best, found
}

// firstCargo returns the first minute, from a given one, at which a lane has cargo for the fleet; or +Inf.
func (f *fleet) firstCargo(l *lane, from float64) float64 {
	soonest := math.Inf(1)
	for i := 0; i < len(l.parcels) && soonest > from; i++ {
		if p := &l.parcels[i]; f.Loads[p.cargo] > 0 {
			soonest = quick.Min(soonest, p.ready)
		}
	}
	return max(soonest, from)
}

// topUp fills the room that a haul between ports has left with cargo for other ports, or from others, where that is worth
// the detour. The haul leaves its first port at a minute.
func (m *Maker) topUp(f *fleet, o *offer, leaves float64) {
	main := o.batches[0].lane
	lastFrom, lastTo := main.from, main.to
	for main.store == none && len(o.batches) < mostBatches && o.fill < nearlyFull {
		var best batch
		var mostGain, bestDetour float64
		for _, l := range f.lanes {
			isTaken := slices.ContainsFunc(o.batches, func(b batch) bool { return b.lane == l })
			if isTaken || len(l.parcels) == 0 || l.store != none || l.from != main.from && l.to != main.to {
				continue
			}
			detour, by := f.detour(lastTo, l.to, main.from), leaves
			if l.from != main.from {
				detour, by = f.detour(lastFrom, l.from, main.to), leaves+f.Travel(lastFrom, l.from)
			}
			b := m.gather(f, l, o.batches[len(o.batches)-1].hold, by)
			if gain := m.worthOf(f, &b) - detour; len(b.takes) > 0 && gain > mostGain {
				best = b
				mostGain, bestDetour = gain, detour
			}
		}
		if mostGain == 0 {
			return
		}
		o.add(f, best, bestDetour)
		if best.lane.from == main.from {
			lastTo = best.lane.to
		} else {
			lastFrom = best.lane.from
		}
	}
}

func (f *fleet) detour(from, by, to int32) float64 {
	return f.Travel(from, by) + f.Travel(by, to) - f.Travel(from, to)
}

// worthOf returns the longest detour that a batch is worth.
func (m *Maker) worthOf(f *fleet, b *batch) float64 {
	loads := b.fill
	if b.isLast() {
		loads = max(loads, m.rule.lastLoads)
	}
	return m.rule.topUp * loads * 2 * f.Travel(b.lane.from, b.lane.to)
}

// add counts half of the detour for a batch as waste.
func (o *offer) add(f *fleet, b batch, detour float64) {
	o.batches = append(o.batches, b)
	o.minutes += detour/2 + 2*f.HandlingOf(b.load)
	o.waste += detour / 2
	o.fill += b.fill
	o.latest = min(o.latest, b.leaves)
}

// callsOf returns those of a haul: all its loadings, and then all its unloadings.
func callsOf(batches []batch) []itinerary.Call {
	var loadings, unloadings []itinerary.Call
	for i := range batches {
		b := &batches[i]
		loadings = addCall(loadings, itinerary.Call{Site: int(b.lane.from), Ready: b.ready}, b.load, 1)
		unloadings = addCall(unloadings, itinerary.Call{Site: int(b.lane.to)}, b.load, -1)
	}
	return append(loadings, unloadings...)
}

// addCall has the call at a site move a load, or adds one that does.
func addCall(calls []itinerary.Call, call itinerary.Call, load []float64, sign float64) []itinerary.Call {
	at := slices.IndexFunc(calls, func(other itinerary.Call) bool { return other.Site == call.Site })
	if at < 0 {
		call.Load = make([]float64, len(load))
		at, calls = len(calls), append(calls, call)
	}
	calls[at].Ready = max(calls[at].Ready, call.Ready)
	for c, quantity := range load {
		calls[at].Load[c] += sign * quantity
	}
	return calls
}

// unload follows the driving of a haul, and sends its parcels on.
func (m *Maker) unload(batches []batch, calls []itinerary.Call, spans []itinerary.Span) {
	var moved []parcel
	for i := range batches {
		at := len(calls) - 1
		for calls[at].Site != int(batches[i].lane.to) {
			at--
		}
		moved = append(moved, m.takeOff(&batches[i], spans[at].Finish)...)
	}
	for _, p := range moved {
		m.pass(p)
	}
}
