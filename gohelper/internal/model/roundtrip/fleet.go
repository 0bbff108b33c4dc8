// Package roundtrip asks package itinerary which trips a fleet can make under hours, opening and fuel.
// A trip that begins and ends at a place of rest can be made again and again, so allocation can come before routing.
// Berths never stand in the way: whoever waits long enough finds them free. Nor do hard ends and hazards that come and go:
// the routes decide what there is time for, so what can be done here is only a ceiling.
package roundtrip

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/problem"
)

// Fleet is a fleet with the trips that it can make. All those of a problem are for one goroutine.
type Fleet struct {
	*problem.CompiledFleet
	*Shuttle // nil if the fleet gets to no base
	Index    int
	Kind     *problem.VehicleType
	GoesHome bool
	Driver   *itinerary.Driver
	Start    itinerary.Position // without the pickups aboard

	p         *problem.Problem
	fromStart *bounds
}

// habits are what fleets have in common if they can share their drivers.
type habits struct {
	vehicleType, depot int
	staysOut           bool
	fuelPoints         string // a bit for each site
}

func habitsOf(p *problem.Problem, v problem.Vehicle) habits {
	fuelPoints := make([]byte, len(p.Sites)/8+1)
	for site := range p.Sites {
		if p.MayRefuel(v, site) {
			fuelPoints[site/8] |= 1 << (site % 8)
		}
	}
	return habits{v.Type, v.Depot, v.StaysOut(), string(fuelPoints)}
}

// Fleets returns p's fleets, in order.
func Fleets(p *problem.Problem, tables *problem.Tables) []*Fleet {
	var fleets []*Fleet
	traits := tables.Traits
	if traits.Has(problem.Ends) {
		p = p.Without(problem.HardEnds, problem.HazardsInTime)
		traits = p.Traits()
	}
	drivers, shuttles := map[habits]*itinerary.Driver{}, map[habits]map[int]*Shuttle{}
	for i := range tables.Fleets {
		f := &Fleet{CompiledFleet: &tables.Fleets[i], Index: i, p: p}
		vehicle, outset := p.Vehicles[f.Vehicles[0]], p.OutsetOf(f.Vehicles[0])
		f.Kind, f.GoesHome = &p.Types[f.Type], p.GoesHome(vehicle)
		f.Start = itinerary.Position{Site: outset.Site, Time: outset.Time, Begun: -1}
		if f.Kind.Endurance > 0 {
			f.Start.Travelled = outset.Travelled
		}
		f.fromStart = &bounds{p: p, vehicle: vehicle, kind: f.Kind, start: outset.Site, needless: !traits.Has(problem.Limiting)}
		key := habitsOf(p, vehicle)
		if drivers[key] == nil {
			drivers[key], shuttles[key] = itinerary.NewDriver(p, f.Vehicles[0]), map[int]*Shuttle{}
		}
		f.Driver = drivers[key]
		f.Shuttle = f.firstShuttle(shuttles[key])
		fleets = append(fleets, f)
	}
	return fleets
}

// firstShuttle returns that of the best base that the fleet gets to, or nil. Those that are known are by base.
func (f *Fleet) firstShuttle(known map[int]*Shuttle) *Shuttle {
	for _, base := range f.bases() {
		if known[base] == nil {
			known[base] = newShuttle(f, base)
		}
		if base == NoBase || f.fromStart.drive(known[base].Homing, f.Start, nil, true) {
			return known[base]
		}
	}
	return nil
}

func needsRest(kind *problem.VehicleType) bool { return kind.Hours != nil || kind.Endurance > 0 }

// bases returns the places from which the fleet could work, best first. One that does not go home need not keep to its depot:
// it takes the place of rest from which it gets to most sites and back.
func (f *Fleet) bases() []int {
	switch {
	case f.GoesHome:
		return []int{f.Depot}
	case !f.NeedsRest():
		return []int{NoBase}
	}
	times, bases := f.Kind.Times, []int{}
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
		together := slices.DeleteFunc(slices.Clone(kept), func(other int) bool { return !mutual(times, base, other) })
		if len(together) >= few {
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

func mutual(times *problem.Matrix, a, b int) bool { return times.Has(a, b) && times.Has(b, a) }

// mayRest reports whether the fleet finds all that it needs at a site, to which it may come as often as it likes.
func (f *Fleet) mayRest(site int) bool {
	s, v := &f.p.Sites[site], f.p.Vehicles[f.Vehicles[0]]
	if s.Kind == problem.Depot || s.Simultaneous {
		return site == f.Depot
	}
	fuel := f.Kind.Endurance == 0 || f.p.MayRefuel(v, site)
	if f.Kind.Hours != nil {
		return fuel && f.p.MaySleep(v, site)
	}
	return fuel && s.Hours.Longest() >= f.p.StopTime(f.Type, site)+f.Kind.RefuelTime
}

// NeedsRest reports whether the fleet has to sleep or to refuel.
func (f *Fleet) NeedsRest() bool { return needsRest(f.Kind) }

// MayNotComeBack reports whether the fleet may have the time and fuel for a last trip that it has not for a round trip.
func (f *Fleet) MayNotComeBack() bool { return !f.GoesHome && f.NeedsRest() }

// MayWaitAtOutset reports whether the fleet can put off its start for as long as it likes.
func (f *Fleet) MayWaitAtOutset() bool {
	return f.Kind.Hours == nil || f.p.MaySleep(f.p.Vehicles[f.Vehicles[0]], f.Start.Site)
}

// StartFor returns the fleet's start with those pickups aboard that some calls put down. Any others are left where it is.
func (f *Fleet) StartFor(calls []problem.Call) itinerary.Position {
	start := f.Start
	aboard := 0.0
	for _, call := range calls {
		aboard += f.p.Pickups(call.Load)
		start.Pickups = max(start.Pickups, -aboard)
	}
	return start
}

// Begins reports whether a vehicle can make some calls first of all, and then get to its base or else end its route.
func (f *Fleet) Begins(calls []problem.Call, toBase bool) bool {
	if toBase {
		return f.fromStart.drive(f.Homing, f.StartFor(calls), calls, true)
	}
	return f.fromStart.drive(f.Driver, f.StartFor(calls), calls, f.GoesHome)
}

// Makes reports whether a vehicle can make some calls first of all, whatever becomes of it then.
func (f *Fleet) Makes(calls []problem.Call) bool {
	_, found := f.Driver.Drive(f.StartFor(calls), asked(f.p, calls), false)
	return found
}

// Tours reports whether a vehicle can end its route with some calls, made from its outset or else from its base.
// Tours are asked for in great numbers and are often too long, so the driver does not look far for a way.
func (f *Fleet) Tours(calls []problem.Call, fromOutset bool) bool {
	b, from := f.tourStart(calls, fromOutset)
	return len(calls) == 0 || b.driveNearby(f.Driver, from, calls, f.GoesHome)
}

// MayTour is a quick test, by distances alone, that every tour passes.
func (f *Fleet) MayTour(calls []problem.Call, fromOutset bool) bool {
	b, from := f.tourStart(calls, fromOutset)
	return b.allow(from, asked(f.p, calls), f.GoesHome)
}

func (f *Fleet) tourStart(calls []problem.Call, fromOutset bool) (*bounds, itinerary.Position) {
	if fromOutset || len(calls) == 0 {
		return f.fromStart, f.StartFor(calls)
	}
	return f.fromBase, f.rested(calls)
}

// LeastLoad is the smallest load that is worth a trip.
func (f *Fleet) LeastLoad(cargo int) float64 { return leastLoad(f.p, f.Kind, cargo) }

// leastLoad is a unit or, in a continuous run, as much of it as is handled in a minute.
func leastLoad(p *problem.Problem, kind *problem.VehicleType, cargo int) float64 {
	if !p.Continuous {
		return 1
	}
	return min(1/max(kind.Handling[cargo], 1), p.Fit(cargo, kind.MaxWeight, kind.MaxVolume))
}
