package allocate

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// tour is a vehicle's way over pairs that cannot be travelled back, while it is being built.
// Gap i is the drive before call i; the last gap ends the route.
type tour struct {
	problem.Tour
	fleet, start, depot int
	kind                *problem.VehicleType
	comesFrom           []int  // the sites from which it must be able to get to its first call
	holds               []hold // by gap
	walked              bool   // it began as a walk through simultaneous nodes
	timing
}

// slot is where in a tour cargo could be loaded and unloaded.
type slot struct {
	tour         *tour
	load, unload position
	room         float64
}

// position is a call, or a new call in the gap with the same index.
type position struct {
	index int
	fresh bool
}

func (s slot) newCalls() int {
	n := 0
	for _, at := range []position{s.load, s.unload} {
		if at.fresh {
			n++
		}
	}
	return n
}

// appendSlots appends the places with room for cargo between two sites. For each place to unload, only the latest places
// to load are tried, as they leave the most room.
func (t *tour) appendSlots(slots []slot, cargo, from, to int, mayAdd func(site int) bool) []slot {
	offer := func(s slot, unload position) {
		if s.unload = unload; s.room > least {
			slots = append(slots, s)
		}
	}
	var reused, added slot
	mayLoad, mayUnload, linked := mayAdd(from), mayAdd(to), t.kind.Times.Has(from, to)
	for gap := range t.holds {
		room := t.holds[gap].room(cargo)
		if gap > 0 && t.Calls[gap-1].Site == from {
			reused = slot{tour: t, load: position{gap - 1, false}, room: room}
		}
		reused.room, added.room = min(reused.room, room), min(added.room, room)
		canLoad, canUnload := mayLoad && t.canEnter(gap, from), mayUnload && t.canLeave(gap, to)
		here := slot{tour: t, load: position{gap, true}, room: room}
		if canLoad && canUnload && linked {
			offer(here, position{gap, true})
		}
		if canUnload && t.canEnter(gap, to) {
			offer(reused, position{gap, true})
			offer(added, position{gap, true})
		}
		if canLoad && t.canLeave(gap, from) {
			added = here
		}
		if gap < len(t.Calls) && t.Calls[gap].Site == to {
			offer(reused, position{gap, false})
			offer(added, position{gap, false})
		}
	}
	return slots
}

func (t *tour) canEnter(gap, site int) bool {
	if gap > 0 {
		return t.kind.Times.Has(t.Calls[gap-1].Site, site)
	}
	return t.held() == 0 && !slices.ContainsFunc(t.comesFrom, func(from int) bool { return !t.kind.Times.Has(from, site) })
}

func (t *tour) canLeave(gap, site int) bool {
	if gap < len(t.Calls) {
		return t.kind.Times.Has(site, t.Calls[gap].Site)
	}
	return !t.kind.Returns || t.kind.Times.Has(site, t.depot)
}

// carry puts a quantity in a slot.
func (s slot) carry(cargo, from, to int, quantity float64) {
	t := s.tour
	if s.unload.fresh {
		t.insert(s.unload.index, to)
	}
	if s.load.fresh {
		t.insert(s.load.index, from)
		s.unload.index++
	}
	t.Calls[s.load.index].Load[cargo] += quantity
	t.Calls[s.unload.index].Load[cargo] -= quantity
	for gap := s.load.index + 1; gap <= s.unload.index; gap++ {
		t.holds[gap].stow(cargo, quantity)
	}
}

func (t *tour) insert(gap, site int) {
	t.Calls = slices.Insert(t.Calls, gap, problem.Call{Site: site, Load: make([]float64, len(t.kind.Handling))})
	t.holds = slices.Insert(t.holds, gap, t.holds[gap])
}

// newTours returns an empty tour for each vehicle that can get somewhere outside its crew's area.
// A fleet's first vehicle comes last, because it must do the crew's work before its tour.
func newTours(a *allocation) []*tour {
	var tours []*tour
	l := a.links
	for i, fleet := range l.p.Fleets() {
		kind, start := &l.p.Types[fleet.Type], l.p.OutsetOf(fleet.Vehicles[0]).Site
		crew := slices.IndexFunc(l.crews, func(c crew) bool { return c.fleet == i && c.area != nil })
		comesFrom, beyond := []int{start}, a.trips != nil && a.trips[i].MayNotComeBack()
		for site, minutes := range kind.Times.Row(start) {
			if crew < 0 || !l.crews[crew].covers[site] {
				beyond = beyond || (isStop(&l.p.Sites[site]) && !math.IsInf(minutes, 1))
			} else {
				comesFrom = append(comesFrom, site)
			}
		}
		if !beyond {
			continue
		}
		for n, vehicle := range slices.Backward(fleet.Vehicles) {
			t := &tour{fleet: i, start: start, depot: fleet.Depot, kind: kind, comesFrom: comesFrom, holds: []hold{*emptyHold(l.p, kind)}}
			if t.Vehicle, t.Alone = vehicle, n > 0; t.Alone {
				t.comesFrom = comesFrom[:1]
			}
			t.setTiming(a, t.Alone || crew < 0)
			tours = append(tours, t)
		}
	}
	return tours
}
