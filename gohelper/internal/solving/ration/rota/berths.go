package rota

import (
	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/problem"
)

// berths are the bookings of each calendar day, so that a booking takes no longer where there are many days.
// Work that spans a midnight is booked on both.
type berths struct {
	*instance
	days []*itinerary.Bookings // nil where no site has berths
}

// work is a span in which a vehicle needs a berth.
type work struct {
	site          int
	begin, finish float64
}

func newBerths(in *instance) berths {
	b := berths{instance: in}
	if !in.p.Has(problem.BerthLimits) {
		return b
	}
	for range in.p.Days {
		b.days = append(b.days, itinerary.NewBookings(in.p))
	}
	return b
}

func (b *berths) limits(site int) bool { return b.days != nil && b.p.Sites[site].Berths != nil }

func (b *berths) on(minute float64) *itinerary.Bookings {
	if b.days == nil {
		return nil
	}
	return b.days[b.dayOf(minute+moment)]
}

// freeFrom returns the earliest time, from a given one, at which a type finds a berth for so many minutes.
func (b *berths) freeFrom(site, vehicleType int, from, minutes float64) float64 {
	if !b.limits(site) {
		return from
	}
	for day := b.dayOf(from); day <= b.dayOf(from+minutes); day++ {
		if free := b.days[day].FreeFrom(site, vehicleType, from, minutes); free > from {
			from, day = free, b.dayOf(free)-1
		}
	}
	return from
}

func (b *berths) take(vehicleType int, works []work) {
	for _, w := range works {
		for day := b.dayOf(w.begin); day <= b.dayOf(w.finish); day++ {
			b.days[day].Book(w.site, vehicleType, w.begin, w.finish)
		}
	}
}

func (b *berths) release(vehicleType int, works []work) {
	for _, w := range works {
		for day := b.dayOf(w.begin); day <= b.dayOf(w.finish); day++ {
			b.days[day].Release(w.site, vehicleType, w.begin, w.finish)
		}
	}
}
