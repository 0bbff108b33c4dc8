package itinerary

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
)

// stopovers are the sites that a fleet may go to only to sleep or to refuel.
type stopovers struct {
	shelters, fuel []int32
	// bases are those that give all that the fleet needs and never close, and from which it gets home by way of other bases.
	bases []int32
	// needless says that the type has neither hours nor an endurance, and partial that not every stopover is a base.
	needless, partial bool
	longest           float64 // leg that its hours allow
	near              []*vicinity
}

// vicinity is the stopovers around a site.
type vicinity struct {
	shelters, fuel []int32 // the nearest
	// The minutes to the nearest of each kind.
	shelter, pump, base float64
	baseSite            int // the nearest, or the site itself if there is none
}

const (
	fewStopovers  = 8 // are all tried; of more, those near either end of a leg
	nearStopovers = 3
)

func (h *stopovers) many() bool { return len(h.shelters) > fewStopovers || len(h.fuel) > fewStopovers }

func (d *Driver) findStopovers() {
	h := &d.stopovers
	h.longest = d.hours.Longest()
	if d.kind.RestsOnRoad {
		h.longest = math.Inf(1)
	}
	h.needless = d.hours == nil && d.kind.Endurance == 0
	if h.needless {
		return
	}
	h.near = make([]*vicinity, len(d.p.Sites))
	var full []int32
	for i := range d.p.Sites {
		site := &d.p.Sites[i]
		if !d.mayPass(i) {
			continue
		}
		shelter, fuel := d.hours != nil && d.p.MaySleep(d.vehicle, i), d.kind.Endurance > 0 && d.p.MayRefuel(d.vehicle, i)
		// One that can rest on the road goes out of its way only for a night that fills its tank.
		if shelter && (fuel || !d.kind.RestsOnRoad) {
			h.shelters = append(h.shelters, int32(i))
		}
		// In its off hours a vehicle is filled whether the site is open or not.
		pump := fuel && d.fit(site.Hours, 0, d.p.StopTime(d.vehicle.Type, i)+d.kind.RefuelTime) <= math.MaxFloat64
		if pump {
			h.fuel = append(h.fuel, int32(i))
		}
		givesAll := shelter && (fuel || d.kind.Endurance == 0) || pump && d.hours == nil
		if givesAll && !site.Closes.Set {
			full = append(full, int32(i))
		} else if shelter || pump {
			h.partial = true
		}
	}
	h.bases = full
	if d.home != none {
		h.bases = d.linkedWithHome(slices.Clone(full))
	}
	h.partial = h.partial || len(h.bases) < len(full)
}

// mayPass reports whether the vehicle may go to a site at which it has no work.
func (d *Driver) mayPass(site int) bool {
	s := &d.p.Sites[site]
	return !s.Simultaneous && (s.Kind != problem.Depot || site == d.vehicle.Depot)
}

func (d *Driver) linkedWithHome(left []int32) []int32 {
	reach, linked := min(d.stopovers.longest+rounding, d.tank, math.MaxFloat64), []int32{int32(d.home)}
	left = slices.DeleteFunc(left, func(site int32) bool { return site == linked[0] })
	for i := 0; i < len(linked) && len(left) > 0; i++ {
		left = slices.DeleteFunc(left, func(site int32) bool {
			within := d.kind.Times.At(int(site), int(linked[i])) <= reach
			if within {
				linked = append(linked, site)
			}
			return within
		})
	}
	return linked
}

func (d *Driver) nearOf(site int) *vicinity {
	h := &d.stopovers
	if h.near[site] == nil {
		v := &vicinity{baseSite: site}
		v.shelters, v.shelter = d.nearest(site, h.shelters)
		v.fuel, v.pump = d.nearest(site, h.fuel)
		bases, minutes := d.nearest(site, h.bases)
		v.base = minutes
		if len(bases) > 0 {
			v.baseSite = int(bases[0])
		}
		h.near[site] = v
	}
	return h.near[site]
}

// nearest returns the few of some stopovers that are nearest to a site, and the minutes to the first.
func (d *Driver) nearest(site int, among []int32) (near []int32, minutes float64) {
	away := func(stopover int32) float64 { return d.kind.Times.At(site, int(stopover)) }
	for _, stopover := range among {
		if len(near) < nearStopovers || away(stopover) < away(near[nearStopovers-1]) {
			place, _ := slices.BinarySearchFunc(near, stopover, func(a, b int32) int { return cmp.Compare(away(a), away(b)) })
			near = slices.Insert(near, place, stopover)
			near = near[:min(len(near), nearStopovers)]
		}
	}
	if len(near) == 0 {
		return nil, math.Inf(1)
	}
	return near, away(near[0])
}

// worthTrying returns all of some stopovers or, if they are many, the base and those that are near either end of a leg.
func (d *Driver) worthTrying(all, nearStart, nearEnd, buffer []int32) []int32 {
	if d.wide || len(all) <= fewStopovers {
		return all
	}
	buffer = append(append(append(buffer, int32(d.base())), nearStart...), nearEnd...)
	slices.Sort(buffer)
	return slices.Compact(buffer)
}

// escapesDirectly reports whether the vehicle can go straight to a base: now, or after its off hours where it is.
func (d *Driver) escapesDirectly(l *label) bool {
	if d.stopovers.needless {
		return true
	}
	near := d.nearOf(l.Site)
	if d.kind.Changing != nil && d.kind.Changes(l.Site, near.baseSite) {
		_, escapes := d.travelInTime(l, near.baseSite, false)
		return escapes
	}
	minutes := near.base
	return minutes <= math.MaxFloat64 && l.Travelled+minutes <= d.tank &&
		(l.Time+minutes <= l.closes+rounding || minutes <= d.stopovers.longest && d.p.MaySleep(d.vehicle, l.Site))
}

// isSafe reports whether the vehicle can get to a base at all.
func (d *Driver) isSafe(l *label) bool {
	if d.escapesDirectly(l) {
		return true
	}
	near, sleeps := d.nearOf(l.Site), d.p.MaySleep(d.vehicle, l.Site)
	fills := sleeps && d.p.MayRefuel(d.vehicle, l.Site)
	// Under hazards in time, another base or another day may do where the nearest does not.
	if !fills && (!d.stopovers.partial && d.kind.Changing == nil || d.hours != nil && !sleeps && l.Time+near.shelter > l.closes+rounding ||
		d.kind.Endurance > 0 && l.Travelled+min(near.pump, near.shelter) > d.tank) {
		return false
	}
	// A wide search within a wide one would take too long.
	labels := len(d.labels)
	wide := d.wide
	safe := false
	d.wide = false
	d.deadEnds.sought = true
	from := frontier{size: 1}
	from.ids[0] = d.add(*l)
	d.roam(&from, d.base(), d.limits.lastOpening, func(id int32) float64 {
		safe = d.escapesDirectly(&d.labels[id])
		d.pumps(id, d.base(), func(id int32) { safe = safe || d.escapesDirectly(&d.labels[id]) })
		if safe {
			return math.Inf(-1)
		}
		return math.Inf(1)
	})
	if !safe && (d.changes || d.period > calendar.Day) {
		d.noteDeadEnds(d.labels[labels:])
	}
	d.labels, d.wide = d.labels[:labels], wide
	d.deadEnds.sought = false
	return safe
}
