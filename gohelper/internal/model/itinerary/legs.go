package itinerary

import "math"

// travel goes straight to a site, if the window, the tank and the hard ends allow.
func (d *Driver) travel(from int32, site int) (label, bool) {
	l := d.follow(from, passes)
	if site == l.Site {
		return l, true
	}
	minutes := d.kind.Times.At(l.Site, site)
	if d.changes && l.Travelled+minutes <= d.tank && (d.kind.RestsOnRoad || d.kind.Changes(l.Site, site)) {
		return d.travelInTime(&l, site, false)
	}
	ok := d.cover(&l, site, minutes, l.Time+minutes)
	return l, ok
}

// cover has a vehicle make a leg that it is about to depart on, and reports whether it may.
func (d *Driver) cover(l *label, site int, minutes, arrives float64) bool {
	l.Site = site
	l.leaves, l.Time = l.Time, arrives
	l.Begun = none
	l.Busy += minutes
	l.arrive, l.begin = arrives, arrives
	if d.kind.Endurance > 0 {
		l.Travelled += minutes
	}
	if d.kind.MaxTravel > 0 {
		l.Driven += minutes
	}
	if minutes > math.MaxFloat64 || l.Travelled > d.tank || !d.limits.allow(&l.Position) {
		return false
	}
	if arrives > l.closes+rounding {
		if !d.hours.Holds(l.leaves, arrives) && !d.mayRestOnRoad(l) {
			return false
		}
		_, l.closes = d.hours.Around(arrives)
	}
	return true
}

func (d *Driver) mayRestOnRoad(l *label) bool {
	return d.kind.RestsOnRoad && (!l.laden || d.p.MayCarryPickups(d.kind, l.leaves, l.Time))
}

// travelLeast returns a leg that takes less travel than the soonest does, if the vehicle may run short of that.
func (d *Driver) travelLeast(from int32, soonest *label) (label, bool) {
	at := d.follow(from, passes)
	minutes := soonest.Busy - at.Busy
	if d.kind.Endurance == 0 && d.kind.MaxTravel == 0 || minutes <= d.kind.Times.At(at.Site, soonest.Site)+rounding {
		return at, false
	}
	l, found := d.travelInTime(&at, soonest.Site, true)
	return l, found && l.Busy < soonest.Busy-rounding
}

// travelInTime departs at once or when a hazard ends: in between, to wait gains nothing. It takes the leg that arrives first
// or, with savesTravel, the one with the least travel.
func (d *Driver) travelInTime(at *label, site int, savesTravel bool) (best label, found bool) {
	least := d.kind.Times.At(at.Site, site)
	giveUp := min(max(at.Time, d.limits.lastOpening)+d.limits.period, d.limits.lastMinute-least)
	for departs := at.Time; departs <= giveUp; departs = d.kind.NextOpening(departs) {
		l := *at
		if !d.waitToDepart(&l, departs, least) {
			break
		}
		departs = l.Time
		minutes, arrives := d.kind.Leg(l.Site, site, departs)
		if !d.cover(&l, site, minutes, arrives) {
			continue
		}
		// A later departure can only be better by a shorter way.
		if found && (l.Busy >= best.Busy || !savesTravel && arrives > best.Time+rounding) {
			continue
		}
		best, found = l, true
		if minutes <= least {
			break
		}
		if !savesTravel {
			giveUp = min(giveUp, arrives-least+rounding)
		}
	}
	return best, found
}

// waitToDepart keeps a vehicle where it is until a time. Only one that rests on the road waits beyond its window:
// where the others spend the night is for roam to choose.
func (d *Driver) waitToDepart(l *label, until, minutes float64) bool {
	isOver := until > l.closes+rounding || until >= l.closes-rounding && minutes > 0
	if isOver && d.kind.RestsOnRoad {
		opens, closes := d.hours.Around(until + 3*rounding)
		until, l.closes = max(until, opens), closes
	}
	if until > l.Time && !d.hours.Holds(l.Time, until) && (!d.kind.RestsOnRoad || !d.sleep(l, until)) {
		return false
	}
	l.Time = until
	return true
}

// isOnlyGoingHome reports whether the vehicle has no call, and so no stop at which to break its way.
func (d *Driver) isOnlyGoingHome() bool { return len(d.jobs) == 1 && d.jobs[0].index == none }

// inTwoLegs gives the ways to a site that pass another. A hazard that comes during a leg closes all its road for that leg,
// even what the vehicle has left behind. So two short legs can be open where one long leg is not.
func (d *Driver) inTwoLegs(from int32, site int, arrive func(label)) {
	for via := range d.p.Sites {
		if !d.mayPass(via) || via == site || via == d.labels[from].Site {
			continue
		}
		if there, ok := d.travel(from, via); ok {
			if l, ok := d.travel(d.add(there), site); ok {
				arrive(l)
			}
		}
	}
}
