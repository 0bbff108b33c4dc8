package tour

import (
	"math"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate/stock"
	"reliefroute/gohelper/internal/solving/allocate/supply"
)

// Slot is where in a tour a leg's cargo could be loaded and unloaded.
type Slot struct {
	Tour *Tour
	Room float64

	leg          Leg
	load, unload position
}

// position is a call, or a new call in the gap with the same index.
type position struct {
	index int
	fresh bool
}

// atOutset is where goods aboard are loaded.
var atOutset = position{index: -1}

// NewCalls returns how many calls the slot adds to its tour.
func (s Slot) NewCalls() (n int) {
	for _, at := range []position{s.load, s.unload} {
		if at.fresh {
			n++
		}
	}
	return n
}

// Slots returns the places with room for a leg, in a list that holds until the next call. For each place to unload,
// only the latest places to load are tried, as they leave the most room.
func (t *Tour) Slots(leg Leg) []Slot {
	const perGap = 4
	t.set.Effort += perGap*len(t.holds) + len(t.comesFrom)
	slots := t.set.offered[:0]
	offer := func(s Slot, unload position) {
		if s.Room > stock.Least {
			slots = append(slots, Slot{t, s.Room, leg, s.load, unload})
		}
	}
	from, to := leg.From.Site, leg.To
	mayLoad, mayUnload := t.mayAddCall(leg.From), t.mayAddCall(supply.At(to))
	var reused, added Slot // the latest places to load: at a call that there is, and at a new one
	if leg.From.IsAboard() {
		reused = Slot{load: atOutset, Room: math.Inf(1)}
	}
	for gap := range t.holds {
		room := t.holds[gap].Room(leg.Cargo)
		if gap > 0 && isAt(t.Calls[gap-1], leg.From) {
			reused = Slot{load: position{gap - 1, false}, Room: room}
		}
		reused.Room = min(reused.Room, room)
		added.Room = min(added.Room, room)
		canLoad := mayLoad && t.canEnter(gap, from)
		canUnload := mayUnload && t.canLeave(gap, to)
		here := Slot{load: position{gap, true}, Room: room}
		if canLoad && canUnload && t.Fleet.Kind.Times.Has(from, to) {
			offer(here, position{gap, true})
		}
		if canUnload && t.canEnter(gap, to) {
			offer(reused, position{gap, true})
			offer(added, position{gap, true})
		}
		if canLoad && t.canLeave(gap, from) {
			added = here
		}
		if gap < len(t.Calls) && isAt(t.Calls[gap], supply.At(to)) {
			offer(reused, position{gap, false})
			offer(added, position{gap, false})
		}
	}
	t.set.offered = slots
	return slots
}

func isAt(call problem.Call, place supply.Place) bool {
	return !place.IsAboard() && call.Site == place.Site && call.Fetches == (place.Origin == problem.FromAside)
}

func (t *Tour) mayAddCall(place supply.Place) bool {
	return !place.IsAboard() && (!t.set.net.IsSingleVisit(place) || !t.set.called[place.Site])
}

// Carry puts a quantity in the slot. Other slots of its tour then no longer hold.
func (s Slot) Carry(quantity float64) {
	s.put(quantity)
	s.Tour.set.called[s.leg.To] = true
	if !s.leg.From.IsUnderWay() {
		s.Tour.set.called[s.leg.From.Site] = true
	}
}

func (s Slot) put(quantity float64) {
	t, cargo := s.Tour, s.leg.Cargo
	if s.unload.fresh {
		t.insert(s.unload.index, s.leg.To, false)
	}
	if s.load.fresh {
		t.insert(s.load.index, s.leg.From.Site, s.leg.From.Origin == problem.FromAside)
		s.unload.index++
	}
	if s.load != atOutset {
		t.Calls[s.load.index].Load[cargo] += quantity
	}
	t.Calls[s.unload.index].Load[cargo] -= quantity
	for gap := s.load.index + 1; gap <= s.unload.index; gap++ {
		t.holds[gap].Stow(cargo, quantity)
	}
}
