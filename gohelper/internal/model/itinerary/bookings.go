package itinerary

import (
	"math"
	"slices"
	"sort"

	"reliefroute/gohelper/internal/model/problem"
)

// Bookings say when the berths of rule 18 are taken. Who is booked first keeps the berth; the others fit in round it.
// Waiting takes no berth, so queues never deadlock.
type Bookings struct {
	p      *problem.Problem
	bySite [][]berthUse // in the order of the site's Berths
	all    []*berthUse
}

// berthUse is how many of one group of berths are taken over time. Nil stands for berths without a limit.
type berthUse struct {
	count int
	steps []useStep // by time; none is taken before the first, or from the last
}

type useStep struct {
	from  float64
	taken int
}

// NewBookings returns those of a problem before any vehicle is timed, or nil if no site has berths.
func NewBookings(p *problem.Problem) *Bookings {
	if !p.Has(problem.BerthLimits) {
		return nil
	}
	b := &Bookings{p: p, bySite: make([][]berthUse, len(p.Sites))}
	for site := range p.Sites {
		b.bySite[site] = make([]berthUse, len(p.Sites[site].Berths))
		for group, berths := range p.Sites[site].Berths {
			b.bySite[site][group].count = berths.Count
			b.all = append(b.all, &b.bySite[site][group])
		}
	}
	b.Clear()
	return b
}

// Clear forgets all but the work that is under way as the plan begins.
func (b *Bookings) Clear() {
	for _, use := range b.all {
		use.steps = use.steps[:0]
	}
	for _, o := range b.p.Occupied {
		b.Book(o.Site, o.Type, 0, o.Until)
	}
}

func (b *Bookings) use(site, vehicleType int) *berthUse {
	if b == nil || len(b.bySite[site]) == 0 {
		return nil
	}
	if group := b.p.Sites[site].BerthsFor(vehicleType); group >= 0 {
		return &b.bySite[site][group]
	}
	return nil
}

// Limits reports whether a type may have to queue at a site.
func (b *Bookings) Limits(site, vehicleType int) bool { return b.use(site, vehicleType) != nil }

// FreeFrom returns the earliest time, from a given one, at which a type finds a berth for so many minutes.
func (b *Bookings) FreeFrom(site, vehicleType int, from, minutes float64) float64 {
	return b.use(site, vehicleType).freeFrom(from, minutes)
}

// FreeBefore returns the latest time at which a type finds a berth for so many minutes that end by a given time.
func (b *Bookings) FreeBefore(site, vehicleType int, by, minutes float64) float64 {
	use := b.use(site, vehicleType)
	if use == nil || minutes <= rounding {
		return by - minutes
	}
	for i := use.after(by-rounding) - 1; i >= 0; i-- {
		if i+1 < len(use.steps) && use.steps[i+1].from <= by-minutes+rounding {
			break
		}
		if use.steps[i].taken >= use.count {
			by = use.steps[i].from
		}
	}
	return by - minutes
}

// Book takes a berth for a span, if the type needs one at the site.
func (b *Bookings) Book(site, vehicleType int, begin, finish float64) {
	b.use(site, vehicleType).take(1, begin, finish)
}

// Cancel gives back what Book took.
func (b *Bookings) Cancel(site, vehicleType int, begin, finish float64) {
	b.use(site, vehicleType).take(-1, begin, finish)
}

func (u *berthUse) take(berths int, begin, finish float64) {
	if u == nil || finish-begin <= rounding {
		return
	}
	first := u.stepAt(begin)
	for i := range u.stepAt(finish) - first {
		u.steps[first+i].taken += berths
	}
}

// Book follows a Drive that found a way, and takes the berths for all its work.
func (d *Driver) Book() {
	for id := d.best; id != none && d.Bookings != nil; id = d.labels[id].parent {
		switch l := &d.labels[id]; l.step {
		case works:
			d.Bookings.Book(l.Site, d.vehicle.Type, l.begin, l.Time)
		case joins:
			d.Bookings.Book(l.Site, d.vehicle.Type, l.moves, l.Time)
		}
	}
}

func (d *Driver) berthsAt(site int) *berthUse { return d.Bookings.use(site, d.vehicle.Type) }

// after returns the index of the first step that is later than a time. That is nearly always one of the last.
func (u *berthUse) after(time float64) int {
	const near = 8
	i := len(u.steps)
	if i > near && u.steps[i-near].from > time {
		return sort.Search(i, func(i int) bool { return u.steps[i].from > time })
	}
	for i > 0 && u.steps[i-1].from > time {
		i--
	}
	return i
}

// stepAt returns the index of the step that begins at a time, and makes one if need be.
func (u *berthUse) stepAt(time float64) int {
	i, taken := u.after(time), 0
	if i > 0 && u.steps[i-1].from == time {
		return i - 1
	}
	if i > 0 {
		taken = u.steps[i-1].taken
	}
	u.steps = slices.Insert(u.steps, i, useStep{time, taken})
	return i
}

func (u *berthUse) freeFrom(begin, minutes float64) float64 {
	if u == nil || minutes <= rounding {
		return begin
	}
	for i := max(u.after(begin+rounding)-1, 0); i < len(u.steps) && u.steps[i].from < begin+minutes-rounding; i++ {
		if u.steps[i].taken >= u.count {
			begin = u.steps[i+1].from
		}
	}
	return begin
}

// freeUntil returns how long work that goes on from a time keeps a berth.
func (u *berthUse) freeUntil(time float64) float64 {
	if u == nil {
		return math.Inf(1)
	}
	for _, step := range u.steps[max(u.after(time+rounding)-1, 0):] {
		if step.taken >= u.count {
			return max(step.from, time)
		}
	}
	return math.Inf(1)
}

// lastBooked returns the time from which all berths are free, so that one day is like the next.
func (u *berthUse) lastBooked() float64 {
	if u == nil || len(u.steps) == 0 {
		return 0
	}
	return u.steps[len(u.steps)-1].from
}

// LastBooked returns the time from which every berth is free.
func (b *Bookings) LastBooked() (time float64) {
	if b == nil {
		return 0
	}
	for _, use := range b.all {
		time = max(time, use.lastBooked())
	}
	return time
}
