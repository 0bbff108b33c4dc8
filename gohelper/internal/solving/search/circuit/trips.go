package circuit

import (
	"slices"

	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	// rounding is the share of a full load by which a trip may be too full.
	rounding = 1e-12
	// An overload counts double at this share of a full load. Else a few trips would take it all, and the others be given up.
	doubleAt = 0.07
)

type trip struct {
	stops []stop // from the start to the end
	totals
	loads []load // by leg
}

func (t *trip) visits() int { return len(t.stops) - firstVisit }

type stop struct {
	visit int32
	leg   float32 // the minutes to the next
}

type totals struct {
	minutes  float64
	overload float64 // see overloadOf
}

// load is the most that is aboard until a leg, and from that leg on.
type load struct{ before, after instance.Bulk }

// place is where a visit is.
type place struct{ trip, position int32 }

// overloadOf weighs by how much the fullest load of a trip is too much.
func overloadOf(shares instance.Bulk) float64 {
	if excess := quick.Max(shares.Weight, shares.Volume) - 1; excess > rounding {
		return excess * (1 + excess/doubleAt)
	}
	return 0
}

// savedTrip is how one was before a step.
type savedTrip struct {
	id       int32
	from, to int // its part of the saved stops
}

func (a *Annealer) begin() {
	a.saved, a.savedStops = a.saved[:0], a.savedStops[:0]
	a.removed = a.removed[:0]
	a.touched.Reset(len(a.trips) + len(a.visits))
}

// edit returns a trip for changing its stops. It must then be measured.
func (a *Annealer) edit(id int32) *trip {
	t := &a.trips[id]
	if a.touched.Add(id) {
		a.saved = append(a.saved, savedTrip{id, len(a.savedStops), len(a.savedStops) + len(t.stops)})
		a.savedStops = append(a.savedStops, t.stops...)
	}
	return t
}

func (a *Annealer) undo() {
	for _, s := range a.saved {
		t := &a.trips[s.id]
		t.stops = append(t.stops[:0], a.savedStops[s.from:s.to]...)
		a.measure(s.id)
	}
}

// link sets the leg that leaves a position.
func (a *Annealer) link(t *trip, position int) {
	t.stops[position].leg = a.onward[t.stops[position].visit][t.stops[position+1].visit]
}

// measure works out all that follows from a trip's stops.
func (a *Annealer) measure(id int32) {
	t := &a.trips[id]
	legs := len(t.stops) - 1
	t.loads = slices.Grow(t.loads[:0], legs)[:legs]
	loads := t.loads
	var goods, change, most instance.Bulk
	minutes := 0.0
	for i, s := range t.stops[:legs] {
		v := &a.visits[s.visit]
		a.places[s.visit] = place{id, int32(i)}
		minutes += float64(s.leg)
		goods = goods.Plus(v.goods)
		change = change.Plus(v.pickups.Less(v.goods))
		most = most.Max(change)
		loads[i] = load{most, change}
	}
	for i := legs - 1; i >= 0; i-- {
		change = change.Max(loads[i].after)
		loads[i] = load{goods.Plus(loads[i].before), goods.Plus(change)}
	}
	now := totals{minutes, overloadOf(goods.Plus(most))}
	a.minutes += now.minutes - t.minutes
	a.overload += now.overload - t.overload
	a.overloaded += quick.Count(now.overload > 0) - quick.Count(t.overload > 0)
	t.totals = now
}

// emptyTrip returns one without visits.
func (a *Annealer) emptyTrip() int32 {
	id := slices.IndexFunc(a.trips, func(t trip) bool { return t.visits() == 0 })
	if id < 0 {
		id = len(a.trips)
		a.trips = append(a.trips, trip{stops: []stop{{visit: start}, {visit: end}}})
		a.measure(int32(id))
	}
	return int32(id)
}

// visitsByTrip leaves out the empty ones.
func (a *Annealer) visitsByTrip() (trips [][]int32) {
	for i := range a.trips {
		var visits []int32
		stops := a.trips[i].stops
		for _, s := range stops[1 : len(stops)-1] {
			visits = append(visits, s.visit)
		}
		if len(visits) > 0 {
			trips = append(trips, visits)
		}
	}
	return trips
}

func (a *Annealer) addTrips(trips [][]int32) {
	for id, visits := range trips {
		t := trip{stops: []stop{{visit: start}}}
		for i, visit := range append(slices.Clip(visits), end) {
			t.stops = append(t.stops, stop{visit: visit})
			a.link(&t, i)
		}
		a.trips = append(a.trips, t)
		a.measure(int32(id))
	}
}
