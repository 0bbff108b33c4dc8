package circuit

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/ruin"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	meanRemoved = 8.0 // visits
	longWay     = 2.0 // ways between neighbours
	blinkChance = 0.01
)

// removeStrings takes them off trips that pass near a visit.
func (a *Annealer) removeStrings(centre int32) {
	strings := ruin.DrawStrings(meanRemoved, float64(len(a.visits))/float64(len(a.trips)), a.random)
	a.cut = a.cut[:0]
	for _, id := range a.visits[centre].neighbours {
		at := a.places[id]
		if at.trip == instance.None || slices.Contains(a.cut, at.trip) {
			continue
		}
		from, to := strings.Around(int(at.position)-1, a.trips[at.trip].visits(), a.random)
		a.removeRun(at.trip, from+1, to+1)
		a.cut = append(a.cut, at.trip)
		if len(a.cut) == strings.Count {
			return
		}
	}
}

func (a *Annealer) removeRun(id int32, from, to int) {
	t := a.edit(id)
	for _, s := range t.stops[from:to] {
		a.removed = append(a.removed, s.visit)
		a.places[s.visit].trip = instance.None
	}
	t.stops = slices.Delete(t.stops, from, to)
	a.link(t, from-1)
	a.measure(id)
}

// recreate reports whether all visits that were taken off find a place within a limit on the energy.
func (a *Annealer) recreate(limit float64) bool {
	a.sortRemoved()
	for _, id := range a.removed {
		if !a.insert(id, limit-a.energy()) {
			return false
		}
	}
	return true
}

// sortRemoved leaves the order to chance, or begins with the largest, or with the farthest.
func (a *Annealer) sortRemoved() {
	const byChance, bySize = 0.45, 0.75 // the chances, added up
	quick.Shuffle(a.removed, a.random)
	switch draw := a.random.Float64(); {
	case draw < byChance:
	case draw < bySize:
		slices.SortFunc(a.removed, func(x, y int32) int { return cmp.Compare(a.visits[y].size, a.visits[x].size) })
	default:
		slices.SortFunc(a.removed, func(x, y int32) int { return cmp.Compare(a.onward[start][y], a.onward[start][x]) })
	}
}

// insert puts a visit in its cheapest place, unless that costs too much.
func (a *Annealer) insert(id int32, allowance float64) bool {
	after := a.cheapestLeg(id, allowance)
	if after.trip == instance.None {
		return false
	}
	t, position := a.edit(after.trip), int(after.position)
	t.stops = slices.Insert(t.stops, position+1, stop{visit: id})
	a.link(t, position)
	a.link(t, position+1)
	a.measure(after.trip)
	return true
}

// cheapestLeg tries those beside a visit's neighbours, the long ones of the trips that the step has changed, and a new trip.
func (a *Annealer) cheapestLeg(id int32, allowance float64) place {
	v := &a.visits[id]
	onward, toward := a.onward[id], a.toward[id]
	best, least := place{trip: instance.None}, allowance
	try := func(trip, leg int32) {
		t := &a.trips[trip]
		detour := float64(toward[t.stops[leg].visit] + onward[t.stops[leg+1].visit] - t.stops[leg].leg)
		if detour >= least {
			return
		}
		fullest := t.loads[leg].before.Plus(v.goods).Max(t.loads[leg].after.Plus(v.pickups))
		if cost := detour + a.price*(overloadOf(fullest)-t.overload); cost < least && !a.random.Chance(blinkChance) {
			best, least = place{trip, leg}, cost
		}
	}
	for _, other := range a.nearest(id) {
		if at := a.places[other]; at.trip != instance.None {
			try(at.trip, at.position-1)
			try(at.trip, at.position)
		}
	}
	long := float32(longWay * a.in.Spacing)
	for _, changed := range a.saved {
		for leg, s := range a.trips[changed.id].stops {
			if s.leg > long {
				try(changed.id, int32(leg))
			}
		}
	}
	if float64(toward[start]+onward[end]) < least {
		return place{trip: a.emptyTrip()}
	}
	return best
}
