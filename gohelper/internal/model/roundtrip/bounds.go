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

// bounds rule out trips by their distances alone. A driver would try every haven before it gave up on them.
type bounds struct {
	p              *problem.Problem
	vehicle        problem.Vehicle
	kind           *problem.VehicleType
	start          int
	fuel, shelters *havens // made when first needed
}

// havens are the sites of one kind that a vehicle can get to, each from another.
type havens struct {
	times   *problem.Matrix
	sites   []int
	nearest map[int][2]float64
}

func (b *bounds) havensOf(may func(problem.Vehicle, int) bool, reach float64) *havens {
	h := &havens{times: b.kind.Times, nearest: map[int][2]float64{}}
	var left []int
	for site := range b.p.Sites {
		if may(b.vehicle, site) {
			left = append(left, site)
		}
	}
	for i, from := 0, b.start; ; i, from = i+1, h.sites[i] {
		left = slices.DeleteFunc(left, func(site int) bool {
			within := h.times.At(from, site) <= reach+slack
			if within {
				h.sites = append(h.sites, site)
			}
			return within
		})
		if i == len(h.sites) || len(left) == 0 {
			slices.Sort(h.sites)
			return h
		}
	}
}

// around returns the minutes to a site from the nearest haven, and from it to the nearest.
func (h *havens) around(site int) (from, to float64) {
	if known, found := h.nearest[site]; found {
		return known[0], known[1]
	}
	from, to = math.Inf(1), math.Inf(1)
	if _, found := slices.BinarySearch(h.sites, site); found {
		return 0, 0
	}
	for _, haven := range h.sites {
		from, to = min(from, h.times.At(haven, site)), min(to, h.times.At(site, haven))
	}
	h.nearest[site] = [2]float64{from, to}
	return from, to
}

// drive asks a driver for a whole route, unless it is ruled out. Returns says whether that ends at a haven.
func (b *bounds) drive(d *itinerary.Driver, from itinerary.Position, calls []problem.Call, returns, hasty bool) bool {
	timed := asked(b.p, calls)
	if !b.allow(from, timed, returns) {
		return false
	}
	d.Hasty = hasty
	_, found := d.Drive(from, timed, true)
	d.Hasty = false
	return found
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
		b.fuel = b.havensOf(b.p.MayRefuel, b.kind.Endurance)
	}
	site, used, tank := from.Site, from.Travelled, b.kind.Endurance+slack
	getsToFuel := func() bool {
		_, minutes := b.fuel.around(site)
		return minutes == 0 || used+minutes <= tank
	}
	for _, call := range calls {
		least := used + b.kind.Times.At(site, call.Site)
		if refuelled, _ := b.fuel.around(call.Site); getsToFuel() {
			least = min(least, refuelled)
		}
		if site, used = call.Site, least; used > max(tank, from.Travelled) {
			return false
		}
	}
	return !returns || getsToFuel()
}

// mayHaveTime holds each stop, and each run of stops with pickups aboard, to the longest window from shelter to shelter.
func (b *bounds) mayHaveTime(from itinerary.Position, calls []itinerary.Call, returns bool) bool {
	window := b.kind.Hours.Longest() + slack
	if b.shelters == nil && b.kind.Hours != nil {
		b.shelters = b.havensOf(b.p.MaySleep, window)
	}
	aboard, minutes := 0.0, 0.0
	for i, call := range calls {
		laden, whole, least := aboard > slack, 0.0, 0.0
		for cargo, load := range call.Load {
			if load != 0 {
				whole += math.Abs(load) * b.kind.Handling[cargo]
				least = max(least, min(math.Abs(load), leastLoad(b.p, b.kind, cargo))*b.kind.Handling[cargo])
			}
			if b.p.Cargo[cargo].NeedsShelter() {
				aboard += load
			}
		}
		site, work := &b.p.Sites[call.Site], least
		if site.Simultaneous || laden || aboard > slack {
			work = whole
		}
		// Work at the site of the stop before may be part of that stop.
		if site.Aboard || call.Load == nil {
			work = 0
		} else if i == 0 || calls[i-1].Site != call.Site {
			work += b.p.StopTime(b.vehicle.Type, call.Site)
		}
		if site.Hours != nil && work > LongestStop(b.kind.Hours, site.Hours)+slack {
			return false
		}
		if b.kind.Hours == nil {
			continue
		}
		before, after := b.shelters.around(call.Site)
		if laden {
			minutes += b.kind.Times.At(calls[i-1].Site, call.Site) + work
		} else {
			minutes = min(before, b.kind.Times.At(from.Site, call.Site)) + work
		}
		if !returns {
			after = 0
		}
		if minutes+after > window {
			return false
		}
	}
	return true
}

// LongestStop returns the longest span that lies in one window of both a type's and a site's hours.
func LongestStop(working, open calendar.Hours) float64 {
	if working == nil || open == nil {
		return min(working.Longest(), open.Longest())
	}
	longest := 0.0
	for _, w := range working {
		for opens, closes := open.Around(w.Opens); opens < w.Opens+w.Length; opens, closes = open.After(opens) {
			longest = max(longest, min(closes, w.Opens+w.Length)-max(opens, w.Opens))
		}
	}
	return longest
}
