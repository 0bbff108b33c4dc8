package rota

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// givenTrip is a trip of some other plan.
type givenTrip struct {
	vehicle       int
	leaves, loads float64
	stops         []stop
}

// tripsOf reads the trips that this instance could make too. Each drop is taken to come from the store of the last loading.
func (in *instance) tripsOf(routes []plan.Route) (trips []givenTrip) {
	for _, r := range routes {
		current, leaves := none, r.Start
		for _, s := range r.Stops {
			for cargo, load := range s.Load {
				at := in.place(s.Site, cargo)
				if current != none && load < 0 && !s.Mark.Aside() && (in.needAt[at] != none || in.quayAt[at] != none) {
					drop := stop{site: int32(s.Site), cargo: int32(cargo), need: int32(in.needAt[at]), quantity: -load, finish: s.Finish}
					trips[current].stops = append(trips[current].stops, drop)
				}
			}
			kind := in.p.Sites[s.Site].Kind
			if s.Loads() && (kind == problem.Warehouse || kind == problem.Port) {
				current = len(trips)
				trips = append(trips, givenTrip{r.Vehicle, leaves, s.Begin, []stop{loadingAt(s.Site)}})
			}
			if s.Moves() || s.Site == in.p.Vehicles[r.Vehicle].Depot {
				leaves = s.Depart
			}
		}
	}
	slices.SortStableFunc(trips, func(a, b givenTrip) int { return cmp.Compare(a.loads, b.loads) })
	return trips
}

// adopt makes some trips so many minutes later, with as much of their cargo as there is stock, room and time for.
// It leaves cargo at ports.
func (d *draft) adopt(trips []givenTrip, later float64) {
	for _, t := range trips {
		stops := slices.Clone(t.stops)
		for i := range stops[1:] {
			drop := &stops[i+1]
			drop.source = stops[0].site
			drop.quantity = d.down(min(drop.quantity, d.mostOf(stops[1:i+1], drop, later)))
		}
		appended := func(time float64) bool {
			slot := d.slotAt(t.vehicle, time+later)
			return slot != none && d.edit(slot, slices.Concat(d.shifts[slot].stopsOrNil(), stops))
		}
		for stops = withoutEmptyTrips(stops); len(stops) > 1 && !appended(t.loads) && !appended(t.leaves); {
			stops = stops[:len(stops)-1]
		}
	}
}

// mostOf returns what a drop can take after the others of its trip.
func (d *draft) mostOf(others []stop, drop *stop, later float64) float64 {
	if drop.finish+later > d.p.DayBegins(d.p.Days) {
		return 0
	}
	stock := d.left[d.place(int(drop.source), int(drop.cargo))]
	room := math.Inf(1)
	if d.isPort(int(drop.source)) {
		stock = 0
		if d.quayOf(drop.source, drop.cargo) != none {
			stock = d.ports.surplus(d.quayOf(drop.source, drop.cargo))
		}
	}
	if drop.need != none {
		room = d.account(int(drop.need)).room[d.dayOf(drop.finish+later)]
	}
	for _, other := range others {
		if other.cargo == drop.cargo {
			stock -= other.quantity
		}
		if other.need == drop.need {
			room -= other.quantity
		}
	}
	return min(stock, room)
}

// slotAt returns the slot of a vehicle that holds a time, or none.
func (in *instance) slotAt(vehicle int, time float64) int {
	for _, s := range in.stretches[vehicle] {
		slots := in.slots[s.first:s.end]
		i, _ := slices.BinarySearchFunc(slots, time+moment, func(s slot, time float64) int { return cmp.Compare(s.closes, time) })
		if i < len(slots) && slots[i].opens <= time+moment {
			return s.first + i
		}
	}
	return none
}
