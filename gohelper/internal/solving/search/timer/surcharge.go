package timer

import "reliefroute/gohelper/internal/solving/search/instance"

// surchargeOf returns a timed route's part of the draft's Surcharge.
func (r *itineraries) surchargeOf(vehicle int32) float64 {
	t := &r.in.FleetFor(vehicle).Tariff
	surcharge := t.PerBusyMinute * r.duties[vehicle].Busy
	if t.PerDay > 0 && r.ends[vehicle] > 0 {
		surcharge += t.PerDay * (float64(r.daysWorked(vehicle)) - t.Days(r.t.ends[vehicle]))
	}
	return surcharge
}

// daysWorked counts the days that a route has to pay for. Each stop is taken to follow its way there at once,
// as it does when the waits have been moved to the depot.
func (r *itineraries) daysWorked(vehicle int32) (days int) {
	route, fleet := r.d.Route(vehicle), r.in.FleetFor(vehicle)
	paidUntil := fleet.Tariff.PaidDay
	work := func(minutes, ends float64) {
		const rounding = 2e-3
		last := r.in.DayOf(ends)
		if minutes < rounding || last <= paidUntil {
			return
		}
		hours := fleet.Kind.Hours
		first := r.in.DayOf(hours.WhenWorked(hours.Worked(ends) - minutes + rounding))
		days += last + 1 - max(min(first, last), paidUntil+1)
		paidUntil = last
	}
	for _, trip := range route.Trips {
		stops := r.d.Trip(trip).Stops
		if r.in.DayOf(r.times[stops[len(stops)-1]].Finish) <= paidUntil {
			continue
		}
		for _, id := range stops {
			at := r.d.Stop(id)
			minutes := at.Approach.Minutes + at.Handling
			if !fleet.Kind.SleepsAnywhere && fleet.Kind.Hours != nil {
				minutes = min(minutes, at.Handling+instance.SameMinute+dayMargin) // it may have come from its depot instead
			}
			work(minutes, r.times[id].Finish)
		}
	}
	work(route.Homeward.Minutes, r.ends[vehicle])
	return days
}

// dayMargin is a few seconds, which are enough to count as work.
const dayMargin = 0.1
