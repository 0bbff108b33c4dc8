package search

import (
	"cmp"
	"slices"
	"sort"

	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

// This file lists the ways in which vehicles could take some pickups one leg further.

// detourWeight is the minutes of waiting that a minute of detour is worth.
const detourWeight = 3.0

// party is pickups at a point, and when they are there by the clock.
type party struct {
	point, cargo    int32
	quantity, ready float64
}

// lift is a vehicle's offer of one leg. Its times are estimates, by the clock.
type lift struct {
	opening
	leaves, arrives float64
	detour, seats   float64
}

// opening is a trip of its own after a stop, or the seats that are left at a collection.
type opening struct {
	vehicle, stop, from, to int32
	isNewTrip               bool
}

// liftsFor lists the seats left at a party's port and the new trips towards a shelter, the most promising first.
func (r *reliever) liftsFor(p party) []lift {
	lifts := r.seatsLeft(p)
	legs := r.legsToShelter(p.cargo)
	for _, to := range slices.Concat(r.in.Stores[p.cargo], r.in.Ports) {
		if legs[to] < legs[p.point] {
			lifts = append(lifts, r.newTrips(p, to)...)
		}
	}
	lifts = slices.DeleteFunc(lifts, func(l lift) bool { return r.isRefused(l) || l.seats < instance.Negligible })
	slices.SortStableFunc(lifts, func(a, b lift) int {
		return cmp.Compare(a.arrives+detourWeight*a.detour, b.arrives+detourWeight*b.detour)
	})
	return lifts
}

// isRefused reports whether a lift's opening has failed already, with a departure that was no later.
func (r *reliever) isRefused(l lift) bool {
	leaves, hasFailed := r.refused[l.opening]
	return hasFailed && l.leaves >= leaves-instance.SameMinute
}

// seatsLeft lists the collections that are made anyway, once a party is there.
func (r *reliever) seatsLeft(p party) (lifts []lift) {
	d := r.draft
	for _, id := range d.Visits(p.point) {
		leaves := d.Handover(id).Moment
		if d.Load(id, p.cargo) <= 0 || leaves < p.ready || d.IsKept(id) {
			continue
		}
		to := d.Stop(d.Counterpart(id, p.cargo, 1)).Point
		o := opening{vehicle: d.VehicleAt(id), stop: id, from: p.point, to: to}
		arrives := leaves + r.in.FleetFor(o.vehicle).Travel(p.point, to)
		lifts = append(lifts, lift{opening: o, leaves: leaves, arrives: arrives, seats: roomAt(d, id, p.cargo)})
	}
	return lifts
}

// newTrips lists those that any vehicle could make to take a party to a point.
func (r *reliever) newTrips(p party, to int32) (lifts []lift) {
	for v := range int32(len(r.in.Vehicles)) {
		fleet := r.in.FleetFor(v)
		if !fleet.IsKept && fleet.Carries(int(p.cargo)) && fleet.Reaches[p.point] && fleet.Reaches[to] {
			lifts = r.appendNewTrips(lifts, p, v, to)
		}
	}
	r.draft.Spend(len(r.in.Vehicles) + len(lifts))
	return lifts
}

// appendNewTrips offers one wherever a vehicle is empty, from the last time before the party is there.
func (r *reliever) appendNewTrips(lifts []lift, p party, vehicle, to int32) []lift {
	const mostRanks = 40
	d, fleet := r.draft, r.in.FleetFor(vehicle)
	trips := len(d.Route(vehicle).Trips)
	first := sort.Search(trips, func(rank int) bool {
		ends, _ := d.SetsOut(vehicle, rank+1)
		return ends > p.ready
	})
	leg := fleet.Travel(p.point, to)
	seats := min(fleet.Loads[p.cargo], r.timer.MostAboard(vehicle, p.cargo, p.point, to))
	for rank := max(first, quick.Count(fleet.IsLoaded)); rank <= min(trips, first+mostRanks); rank++ {
		previous := d.LastStopBefore(vehicle, rank)
		next, direct := d.Destination(vehicle, d.FirstStopFrom(vehicle, rank))
		setsOut, _ := d.SetsOut(vehicle, rank)
		approach := fleet.Travel(d.Origin(vehicle, previous), p.point)
		l := lift{opening: opening{vehicle: vehicle, stop: previous, from: p.point, to: to, isNewTrip: true}, seats: seats}
		l.leaves = max(setsOut+approach, p.ready)
		l.arrives = l.leaves + leg
		l.detour = approach + leg + fleet.Travel(to, next) - direct
		if quick.IsFinite(l.detour) {
			lifts = append(lifts, l)
		}
	}
	return lifts
}

// legsToShelter returns, by point, the fewest legs that take a cargo from a port to a shelter. It is 0 at other points.
func (r *reliever) legsToShelter(cargo int32) []int {
	legs := make([]int, len(r.in.Points))
	for _, port := range r.in.Ports {
		legs[port] = len(r.in.Ports) + 1
	}
	for range r.in.MaxLegs {
		for f := range r.in.Fleets {
			fleet, nearest := &r.in.Fleets[f], len(r.in.Ports)
			for _, point := range slices.Concat(r.in.Stores[cargo], fleet.Ports) {
				if fleet.Reaches[point] && fleet.Carries(int(cargo)) {
					nearest = min(nearest, legs[point])
				}
			}
			for _, port := range fleet.Ports {
				if r.in.Transfers(port, cargo) {
					legs[port] = min(legs[port], nearest+1)
				}
			}
		}
	}
	return legs
}

// board loads a party, and returns the stop that is to unload it.
func (r *reliever) board(p party, l lift) (unload int32) {
	d, load := r.draft, l.stop
	if l.isNewTrip {
		load = d.AddStopAfter(l.vehicle, l.stop, l.from)
		unload = d.AddStop(d.Stop(load).Trip, 1, l.to)
		d.SetHandover(load, draft.Handover{Moment: l.leaves, Ready: p.ready})
		d.SetHandover(unload, draft.Handover{Moment: l.arrives})
	} else {
		unload = d.Counterpart(load, p.cargo, 1)
	}
	d.ChangeLoad(load, p.cargo, p.quantity)
	return unload
}
