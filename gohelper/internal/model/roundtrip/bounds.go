package roundtrip

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/problem"
)

// slack keeps a bound from ruling out what a driver would find by rounding.
const slack = 1e-4

// bounds rule out trips by their distances alone. A driver would try every stopover before it gave up on them.
type bounds struct {
	p              *problem.Problem
	vehicle        problem.Vehicle
	kind           *problem.VehicleType
	start          int
	needless       bool       // no rule limits the trips
	fuel, shelters *stopovers // made when first needed
	window         float64    // the longest shift
}

// stopovers are the sites of one kind that a vehicle can get to, each from another.
type stopovers struct {
	times   *problem.Matrix
	sites   []int
	nearest map[int][2]float64
}

func (b *bounds) stopoversOf(may func(problem.Vehicle, int) bool, reach float64) *stopovers {
	h := &stopovers{times: b.kind.Times, nearest: map[int][2]float64{}}
	if h.times.Given {
		reach = math.Inf(1) // a call may be a shortcut to any of them
	}
	var left []int
	for site := range b.p.Sites {
		if may(b.vehicle, site) && (h.times.Given || h.times.Has(b.start, site)) {
			left = append(left, site)
		}
	}
	for queue := []int{b.start}; len(queue) > 0 && len(left) > 0; queue = queue[1:] {
		left = slices.DeleteFunc(left, func(site int) bool {
			within := h.times.At(queue[0], site) <= reach+slack
			if within {
				h.sites = append(h.sites, site)
				queue = append(queue, site)
			}
			return within
		})
	}
	slices.Sort(h.sites)
	return h
}

// around returns the minutes to a site from the nearest stopover, and from it to the nearest.
func (h *stopovers) around(site int) (from, to float64) {
	if known, found := h.nearest[site]; found {
		return known[0], known[1]
	}
	if _, found := slices.BinarySearch(h.sites, site); found {
		return 0, 0
	}
	from, to = math.Inf(1), math.Inf(1)
	for _, stopover := range h.sites {
		from, to = min(from, h.times.At(stopover, site)), min(to, h.times.At(site, stopover))
	}
	h.nearest[site] = [2]float64{from, to}
	return from, to
}

// drive asks a driver for a whole route, unless it is ruled out. Returns says whether that ends at a stopover.
func (b *bounds) drive(d *itinerary.Driver, from itinerary.Position, calls []problem.Call, returns bool) bool {
	if b.needless {
		return true
	}
	timed := asked(b.p, calls)
	if !b.allow(from, timed, returns) {
		return false
	}
	_, found := d.Drive(from, timed, true)
	return found
}

// driveNearby is drive by the stopovers near the calls alone.
func (b *bounds) driveNearby(d *itinerary.Driver, from itinerary.Position, calls []problem.Call, returns bool) bool {
	d.Nearby = true
	defer func() { d.Nearby = false }()
	return b.drive(d, from, calls, returns)
}

func (b *bounds) allow(from itinerary.Position, calls []itinerary.Call, returns bool) bool {
	return b.mayHaveFuel(from, calls, returns) && b.mayHaveTime(from, calls, returns)
}

// mayHaveFuel follows the least that can be used from the tank.
func (b *bounds) mayHaveFuel(from itinerary.Position, calls []itinerary.Call, returns bool) bool {
	if b.kind.Endurance == 0 {
		return true
	}
	if b.fuel == nil {
		b.fuel = b.stopoversOf(b.p.MayRefuel, b.kind.Endurance)
	}
	site, used := from.Site, from.Travelled
	tank := b.kind.Endurance + slack
	getsToFuel := func() bool {
		_, minutes := b.fuel.around(site)
		return minutes == 0 || used+minutes <= tank
	}
	for _, call := range calls {
		least := used + b.kind.Times.At(site, call.Site)
		if refuelled, _ := b.fuel.around(call.Site); getsToFuel() {
			least = min(least, refuelled)
		}
		site, used = call.Site, least
		if used > max(tank, from.Travelled) {
			return false
		}
	}
	return !returns || getsToFuel()
}

// mayHaveTime holds each stop, and each run of stops with pickups aboard, to the longest window from shelter to shelter.
func (b *bounds) mayHaveTime(from itinerary.Position, calls []itinerary.Call, returns bool) bool {
	if b.shelters == nil && b.kind.Hours != nil {
		b.window = b.p.LongestShift(b.kind) + slack
		b.shelters = b.stopoversOf(b.p.MaySleep, b.window)
	}
	previous, aboard := from.Site, from.Pickups
	minutes := 0.0 // since it can last have slept
	for i, call := range calls {
		cameLaden := aboard > slack
		aboard += b.p.Pickups(call.Load)
		work := b.leastWork(call, cameLaden || aboard > slack)
		// Work at the site of the stop before may be part of that stop.
		if call.Load != nil && (i == 0 || previous != call.Site) {
			work += b.p.StopTime(b.vehicle.Type, call.Site)
		}
		if open := b.p.Sites[call.Site].Hours; open != nil && work > LongestStop(b.kind.Hours, open)+slack {
			return false
		}
		minutes += b.travel(previous, call.Site)
		previous = call.Site
		if b.kind.Hours == nil {
			continue
		}
		if !cameLaden {
			minutes = min(minutes, b.fromShelter(call.Site))
		}
		minutes += work
		if minutes > b.window || returns && minutes+b.toShelter(calls[i:]) > b.window {
			return false
		}
	}
	return true
}

// travel is the least between two calls. Detours never pass a depot, but a vehicle that goes for fuel may.
func (b *bounds) travel(from, to int) float64 {
	times, depot := b.kind.Times, b.vehicle.Depot
	return min(times.At(from, to), times.At(from, depot)+times.At(depot, to))
}

// fromShelter is the least travel to a site since the night.
func (b *bounds) fromShelter(site int) float64 {
	if b.kind.RestsOnRoad {
		return 0
	}
	minutes, _ := b.shelters.around(site)
	return minutes
}

// toShelter is the least travel from the first of some calls to a shelter. On a given matrix, the others may be a shortcut.
func (b *bounds) toShelter(calls []itinerary.Call) float64 {
	if b.kind.RestsOnRoad {
		return 0
	}
	_, minutes := b.shelters.around(calls[0].Site)
	if len(calls) > 1 && b.kind.Times.Given {
		return min(minutes, b.travel(calls[0].Site, calls[1].Site)+b.toShelter(calls[1:]))
	}
	return minutes
}

// leastWork returns the minutes of a call's handling that must fit one stop.
func (b *bounds) leastWork(call itinerary.Call, laden bool) float64 {
	var whole, least float64
	for cargo, load := range call.Load {
		if load != 0 {
			whole += math.Abs(load) * b.kind.Handling[cargo]
			least = max(least, min(math.Abs(load), leastLoad(b.p, b.kind, cargo))*b.kind.Handling[cargo])
		}
	}
	if laden || b.p.Sites[call.Site].Simultaneous && !call.Fetches {
		return whole
	}
	return least
}

// LongestStop returns the longest span that lies in one window of both a type's and a site's hours.
func LongestStop(working, open calendar.Hours) float64 {
	if working == nil || open == nil {
		return min(working.Longest(), open.Longest())
	}
	longest := 0.0
	for _, w := range working.Over(open.Period()) {
		for opens, closes := open.Around(w.Opens); opens < w.Opens+w.Length; opens, closes = open.After(opens) {
			longest = max(longest, min(closes, w.Opens+w.Length)-max(opens, w.Opens))
		}
	}
	return longest
}
