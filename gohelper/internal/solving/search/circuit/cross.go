package circuit

import "slices"

// A crossing may exceed the limit by so many ways between neighbours and so much overload, since moving strings may mend that.
const spareWays, spareOverload = 1.5, 0.03

// cross joins a visit to one of its neighbours. It reports whether the energy is then near a limit, or below it.
func (a *Annealer) cross(id int32, limit float64) bool {
	near := a.nearest(id)
	here, there := a.places[id], a.places[a.random.Pick(near)]
	limit += spareWays * a.in.Spacing
	var isDone bool
	if here.trip == there.trip {
		isDone = a.untangle(here.trip, int(min(here.position, there.position)), int(max(here.position, there.position)), limit)
	} else {
		isDone = a.swapTails(here, place{there.trip, there.position - 1}, limit)
	}
	return isDone && a.energy() < limit+a.price*spareOverload
}

// nearest returns a visit and its nearest neighbours.
func (a *Annealer) nearest(id int32) []int32 {
	near := a.visits[id].neighbours
	return near[:min(len(near), nearVisits)]
}

// untangle joins two positions of a trip. It turns round the run between them, and one of the two with it.
func (a *Annealer) untangle(id int32, first, last int, limit float64) bool {
	if a.random.Chance(0.5) {
		first, last = first-1, last-1
	}
	stops := a.trips[id].stops
	joints := a.onward[stops[first].visit][stops[last].visit] + a.onward[stops[first+1].visit][stops[last+1].visit]
	if last-first < 2 || a.energy()+float64(joints-stops[first].leg-stops[last].leg) > limit {
		return false
	}
	t := a.edit(id)
	slices.Reverse(t.stops[first+1 : last+1])
	for position := first; position <= last; position++ {
		a.link(t, position)
	}
	a.measure(id)
	return true
}

// swapTails has each of two trips go on from a place with the rest of the other.
func (a *Annealer) swapTails(one, other place, limit float64) bool {
	ones, others := a.trips[one.trip].stops[one.position:], a.trips[other.trip].stops[other.position:]
	joints := a.onward[ones[0].visit][others[1].visit] + a.onward[others[0].visit][ones[1].visit]
	if a.energy()+float64(joints-ones[0].leg-others[0].leg) > limit {
		return false
	}
	a.tail = append(a.tail[:0], ones[1:]...)
	a.setTail(one, others[1:])
	a.setTail(other, a.tail)
	return true
}

func (a *Annealer) setTail(after place, tail []stop) {
	t := a.edit(after.trip)
	t.stops = append(t.stops[:after.position+1], tail...)
	a.link(t, int(after.position))
	a.measure(after.trip)
}
