package itinerary

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/support/queue"
)

// ways gives each way to a site that takes no night: straight there and, unless that leaves enough, by way of fuel.
func (d *Driver) ways(from int32, site int, enough float64, arrive func(label)) {
	if l, ok := d.travel(from, site); ok {
		if d.kind.Changing != nil {
			if shorter, ok := d.travelLeast(from, &l); ok {
				arrive(shorter)
			}
		}
		if arrive(l); l.Travelled <= enough {
			return
		}
	} else if d.kind.Changing != nil && d.isOnlyGoingHome() {
		d.inTwoLegs(from, site, arrive)
	}
	d.pumps(from, site, func(id int32) {
		if l, ok := d.travel(id, site); ok {
			arrive(l)
		}
	})
}

// pumps gives a label with a full tank at each fuel point that can be reached without a night, by way of others if need be.
func (d *Driver) pumps(from int32, toward int, filled func(int32)) {
	if d.kind.Endurance == 0 || d.awaitsOnlyVisit(&d.labels[from], toward) {
		return
	}
	var near, rest, found [fewStopovers + 1]int32
	left := append(rest[:0], d.worthTrying(d.stopovers.fuel, d.nearOf(d.labels[from].Site).fuel, d.nearOf(toward).fuel, near[:0])...)
	if here := d.labels[from].Site; d.p.Sites[here].Simultaneous && d.p.MayRefuel(d.vehicle, here) {
		left = append(left, int32(here)) // no stopover, but its one visit may go on
	}
	for reached, i := append(found[:0], from), 0; i < len(reached) && len(left) > 0; i++ {
		beyond := left[:0]
		for _, site := range left {
			l, ok := d.travel(reached[i], int(site))
			if !ok {
				beyond = append(beyond, site)
			} else if l.Travelled > 0 && d.work(&l, 0, 0, true) {
				reached = append(reached, d.add(l))
				filled(reached[len(reached)-1])
			}
		}
		left = beyond
	}
}

// roamer is the scratch space of one roam.
type roamer struct {
	open     queue.Queue
	mornings []morning
	latest   []int32 // by site: its last entry in mornings, counted from 1
}

// morning is a label that wakes, in a list of those at its site.
type morning struct{ label, before int32 }

// widestRoam is after how many mornings a search among all stopovers gives up.
const widestRoam = 300

// roam tries some labels, and then the mornings after one night or more at the shelters in reach, those first from
// which a site is soonest reached. Try returns the time to beat. Nothing there can be done before needed.
func (d *Driver) roam(from *frontier, toward int, needed float64, try func(int32) float64) {
	r, bound := &d.roamers[d.depth], math.Inf(1)
	d.depth++
	for _, id := range from.all() {
		r.open.Push(queue.Entry{Minutes: math.Inf(-1), Vertex: id})
	}
	var near [fewStopovers + 1]int32
	shelters := d.sheltersBetween(d.labels[from.ids[0]].Site, toward, near[:0])
	for tries := 0; len(r.open) > 0 && r.open[0].Minutes <= bound && (!d.wide || tries < widestRoam); tries++ {
		id := r.open.Pop().Vertex
		bound = try(id)
		if math.IsInf(bound, -1) {
			break
		}
		if d.hours == nil || d.labels[id].laden {
			continue
		}
		d.wake(r, id, toward, needed)
		if l := &d.labels[id]; d.awaitsOnlyVisit(l, toward) || d.period > calendar.Day && d.leadsNowhereNew(r, l, needed) {
			continue
		}
		for _, site := range shelters {
			if l := &d.labels[id]; int(site) != l.Site || l.Travelled > 0 && !d.p.MayRefuel(d.vehicle, l.Site) {
				enough := 0.0
				if d.p.MayRefuel(d.vehicle, int(site)) {
					enough = d.tank
				}
				d.ways(id, int(site), enough, func(l label) {
					// Nobody is sent to sleep at a site that has closed for good by then.
					if !d.p.ClosesBeforeOffHours(d.vehicle, l.Site, l.Time) && !d.wake(r, d.add(l), toward, needed) {
						d.labels = d.labels[:len(d.labels)-1]
					}
				})
			}
		}
	}
	for _, m := range r.mornings {
		r.latest[d.labels[m.label].Site] = 0
	}
	r.open, r.mornings = r.open[:0], r.mornings[:0]
	d.depth--
}

// sheltersBetween returns where to try a night on the way to a site. A vehicle that rests on the road may get there at any
// hour, and then spend the night before its work.
func (d *Driver) sheltersBetween(from, toward int, buffer []int32) []int32 {
	if d.hours == nil {
		return nil
	}
	shelters := d.worthTrying(d.stopovers.shelters, d.nearOf(from).shelters, d.nearOf(toward).shelters, buffer)
	if d.kind.RestsOnRoad && !slices.Contains(shelters, int32(toward)) {
		return append(append(buffer, shelters...), int32(toward))
	}
	return shelters
}

// awaitsOnlyVisit reports whether a vehicle has slept at the simultaneous node that it is bound for. It may not leave and come back.
func (d *Driver) awaitsOnlyVisit(l *label, toward int) bool {
	return d.kind.RestsOnRoad && l.step == wakes && l.Site == toward && d.p.Sites[toward].Simultaneous
}

// leadsNowhereNew reports whether a morning is worth only waiting through: wherever the vehicle can go from it, it could have
// gone from an earlier one, and waited there. That spares most of a week's search.
func (d *Driver) leadsNowhereNew(r *roamer, l *label, needed float64) bool {
	if l.step != wakes {
		return false
	}
	for i := r.latest[l.Site]; i > 0; i = r.mornings[i-1].before {
		known := &d.labels[r.mornings[i-1].label]
		isAsLong := d.limits.sameAtAllHours && known.Time < l.Time && known.closes-known.Time >= l.closes-l.Time
		if known.standsFor(l, needed) && (isAsLong || known.Time <= l.Time-d.limits.period+rounding) {
			return true
		}
	}
	return false
}

// standsFor reports whether one morning is as good as a later one at its site, but for the hours.
func (l *label) standsFor(later *label, needed float64) bool {
	return l.Travelled <= later.Travelled && l.Driven <= later.Driven && l.Time >= needed
}

// wake queues the morning after a label, unless one as good is known. Hours repeat, so that may be one of a period before.
func (d *Driver) wake(r *roamer, from int32, toward int, needed float64) bool {
	l := d.follow(from, wakes)
	opens, closes := d.hours.After(l.Time)
	if opens > d.limits.lastMinute || !d.sleep(&l, opens) {
		return false
	}
	l.Time, l.closes = opens, closes
	if d.hours.Holds(l.arrive, l.Time) {
		l.Travelled = d.labels[from].Travelled // between windows that touch there are no off hours
	}
	l.Begun = none
	if d.deadEnds.sought && d.deadEnds.include(&l.Position) {
		return false
	}
	if r.latest == nil {
		r.latest = make([]int32, len(d.p.Sites))
	}
	for i := r.latest[l.Site]; i > 0; i = r.mornings[i-1].before {
		known := &d.labels[r.mornings[i-1].label]
		if known.Time == l.Time && dominates(known, &l, 0) || known.standsFor(&l, needed) && known.Time <= l.Time-d.period+rounding {
			return false
		}
	}
	id, minutes := d.add(l), d.kind.Times.At(l.Site, toward)
	r.mornings = append(r.mornings, morning{id, r.latest[l.Site]})
	r.latest[l.Site] = int32(len(r.mornings))
	r.open.Push(queue.Entry{Minutes: l.Time + min(minutes, math.MaxFloat32), Vertex: id})
	return true
}
