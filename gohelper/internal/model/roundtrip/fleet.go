// Package roundtrip asks package itinerary which trips a fleet can make under hours, opening and fuel.
// A trip that begins and ends at a place of rest can be made again and again, so allocation can come before routing.
package roundtrip

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/problem"
)

// Matter reports whether a vehicle of the problem needs more than a way between the sites of a trip.
func Matter(p *problem.Problem) bool {
	return p.Traits().Has(problem.Limiting|problem.Queues) || slices.ContainsFunc(p.Sites, func(s problem.Site) bool { return s.Cleared })
}

// Fleet is a fleet with the trips that it can make. All those of a problem are for one goroutine.
type Fleet struct {
	problem.Fleet
	*Shuttle // nil if the fleet gets to no base
	Driver   *itinerary.Driver
	Start    itinerary.Position

	p         *problem.Problem
	kind      *problem.VehicleType
	fromStart *bounds
}

// Fleets returns p's fleets, in order.
func Fleets(p *problem.Problem) []*Fleet {
	var fleets []*Fleet
	drivers, shuttles := map[[2]int]*itinerary.Driver{}, map[[3]int]*Shuttle{}
	for _, fleet := range p.Fleets() {
		home, outset := [2]int{fleet.Type, fleet.Depot}, p.OutsetOf(fleet.Vehicles[0])
		if drivers[home] == nil {
			drivers[home] = itinerary.NewDriver(p, fleet.Vehicles[0])
		}
		f := &Fleet{Fleet: fleet, Driver: drivers[home], p: p, kind: &p.Types[fleet.Type]}
		if f.Start = (itinerary.Position{Site: outset.Site, Time: outset.Time, Begun: -1}); f.kind.Endurance > 0 {
			f.Start.Travelled = outset.Travelled
		}
		f.fromStart = f.boundsFrom(outset.Site)
		for _, base := range f.bases() {
			key := [3]int{fleet.Type, fleet.Depot, base}
			if shuttles[key] == nil {
				shuttles[key] = newShuttle(f, base)
			}
			if base == NoBase || f.fromStart.drive(shuttles[key].Homing, f.Start, nil, true, false) {
				f.Shuttle = shuttles[key]
				break
			}
		}
		fleets = append(fleets, f)
	}
	return fleets
}

func (f *Fleet) boundsFrom(site int) *bounds {
	return &bounds{p: f.p, vehicle: f.p.Vehicles[f.Vehicles[0]], kind: f.kind, start: site}
}

func needsRest(kind *problem.VehicleType) bool { return kind.Hours != nil || kind.Endurance > 0 }

// bases returns the places from which the fleet could work, best first. One that does not return need not keep to its depot:
// it takes the place of rest from which it gets to most sites and back.
func (f *Fleet) bases() []int {
	switch {
	case f.kind.Returns:
		return []int{f.Depot}
	case !needsRest(f.kind):
		return []int{NoBase}
	}
	times, bases := f.kind.Times, []int{}
	for site := range f.p.Sites {
		if f.mayRest(site) && times.Has(f.Start.Site, site) {
			bases = append(bases, site)
		}
	}
	slices.SortStableFunc(bases, func(a, b int) int { return cmp.Compare(times.At(f.Start.Site, a), times.At(f.Start.Site, b)) })
	// Of those that lie together, the nearest few stand for all.
	const few = 3
	var kept []int
	around := map[int]int{}
	for _, base := range bases {
		if count(kept, func(other int) bool { return mutual(times, base, other) }) >= few {
			continue
		}
		kept = append(kept, base)
		for site := range f.p.Sites {
			if f.p.Sites[site].Kind != problem.Depot && mutual(times, base, site) {
				around[base]++
			}
		}
	}
	slices.SortStableFunc(kept, func(a, b int) int { return around[b] - around[a] })
	return kept
}

func count(sites []int, holds func(int) bool) (n int) {
	for _, site := range sites {
		if holds(site) {
			n++
		}
	}
	return n
}

func mutual(times *problem.Matrix, a, b int) bool { return times.Has(a, b) && times.Has(b, a) }

// mayRest reports whether the fleet finds all that it needs at a site, to which it may come as often as it likes.
func (f *Fleet) mayRest(site int) bool {
	s, v := &f.p.Sites[site], f.p.Vehicles[f.Vehicles[0]]
	if s.Kind == problem.Depot || s.Simultaneous || s.Aboard {
		return site == f.Depot
	}
	fuel := f.kind.Endurance == 0 || f.p.MayRefuel(v, site)
	if f.kind.Hours != nil {
		return fuel && f.p.MaySleep(v, site)
	}
	return fuel && s.Hours.Longest() >= f.p.StopTime(f.Type, site)+f.kind.RefuelTime
}

// NeedsRest reports whether the fleet has to sleep or to refuel.
func (f *Fleet) NeedsRest() bool { return needsRest(f.kind) }

// MayNotComeBack reports whether the fleet may have the time and fuel for a last trip that it has not for a round trip.
func (f *Fleet) MayNotComeBack() bool { return !f.kind.Returns && needsRest(f.kind) }

// MayWaitAtOutset reports whether the fleet can put off its start for as long as it likes.
func (f *Fleet) MayWaitAtOutset() bool {
	return f.kind.Hours == nil || f.p.MaySleep(f.p.Vehicles[f.Vehicles[0]], f.Start.Site)
}

// Begins reports whether a vehicle can make some calls first of all, and then get to its base or else end its route.
func (f *Fleet) Begins(calls []problem.Call, toBase bool) bool {
	driver := f.Driver
	if toBase {
		driver = f.Homing
	}
	return f.fromStart.drive(driver, f.Start, calls, toBase || f.kind.Returns, false)
}

// Tours reports whether a vehicle can end its route with some calls, made from its outset or else from its base.
// Tours are asked for in great numbers and are often too long, so the driver does not look far for a way.
func (f *Fleet) Tours(calls []problem.Call, fromOutset bool) bool {
	b, from := f.tourStart(calls, fromOutset)
	return len(calls) == 0 || b.drive(f.Driver, from, calls, f.kind.Returns, true)
}

// MayTour is a quick test, by distances alone, that every tour passes.
func (f *Fleet) MayTour(calls []problem.Call, fromOutset bool) bool {
	b, from := f.tourStart(calls, fromOutset)
	return b.allow(from, asked(f.p, calls), f.kind.Returns)
}

func (f *Fleet) tourStart(calls []problem.Call, fromOutset bool) (*bounds, itinerary.Position) {
	if fromOutset || len(calls) == 0 {
		return f.fromStart, f.Start
	}
	return f.fromBase, f.rested(calls)
}

// PutsDown reports whether a vehicle Begins with taking any of its pickups aboard to a site.
func (f *Fleet) PutsDown(cargo, hold, site int, toBase bool) bool {
	return f.Begins(Leg(f.p, cargo, hold, site, f.LeastLoad(cargo)), toBase)
}

// LeastLoad is the smallest load that is worth a trip.
func (f *Fleet) LeastLoad(cargo int) float64 { return leastLoad(f.p, f.kind, cargo) }

// leastLoad is a unit or, in a continuous run, as much of it as is handled in a minute.
func leastLoad(p *problem.Problem, kind *problem.VehicleType, cargo int) float64 {
	if !p.Continuous {
		return 1
	}
	return min(1/max(kind.Handling[cargo], 1), p.Fit(cargo, kind.MaxWeight, kind.MaxVolume))
}
