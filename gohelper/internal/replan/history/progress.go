package history

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
)

// This file applies the reports of what a vehicle has done at its stops, and when.

// noticeable is the minutes by which a time must differ from the plan to suggest anything.
const noticeable = 5

// claim is what the new reports say of a visit's times.
type claim struct {
	*visit
	arrived, left, finishedBy float64
}

// time orders claims: the arrival, or else the departure, or else the latest finish.
func (c claim) time() float64 { return firstKnown(c.arrived, c.left, c.finishedBy) }

func firstKnown(times ...float64) float64 {
	if i := slices.IndexFunc(times, isKnown); i >= 0 {
		return times[i]
	}
	return math.NaN()
}

func isKnown(time float64) bool { return !math.IsNaN(time) }

func (d *draft) applyProgress() {
	var claims []claim
	for _, r := range d.reports {
		if v := r.visit; v != nil && v.reports[0] == r {
			d.applyWork(v)
			claims = append(claims, d.claimOf(v))
		}
	}
	slices.SortStableFunc(claims, func(a, b claim) int { return cmp.Or(cmp.Compare(a.time(), b.time()), a.number-b.number) })
	d.sortByTime(claims)
	for _, c := range claims {
		if !math.IsInf(c.time(), 1) || c.number == none {
			d.fit(c)
		}
	}
	d.checkOrder()
}

func (d *draft) applyWork(v *visit) {
	v.Confirmed = true
	for _, r := range v.reports {
		switch {
		case r.Is(planfile.Missed):
			clear(v.Load)
			v.Refuel, v.Mark = false, plan.Missed
		case r.Quantity != nil:
			v.Load[r.cargo] = r.load
			v.cargo[r.cargo].firm, v.cargo[r.cargo].by = true, r
		}
	}
	if v.Moves() && v.Mark != plan.Fetched && !v.Mark.Aside() {
		v.Mark = ""
	}
}

func (d *draft) claimOf(v *visit) claim {
	c := claim{v, v.arrived, v.left, math.Inf(1)}
	for _, r := range v.reports {
		isFirstOfExtra := v.number == none && r == v.reports[0]
		switch {
		case r.Is(planfile.Departed) && !v.isHome:
			c.left = *r.Time
		case r.Is(planfile.Arrived) && v.number != 0, isFirstOfExtra:
			c.arrived = *r.Time
		}
		// Of work in hand, the report "moved less" may say what it will come to.
		if r.isAboutWork() && !r.Is(planfile.Arrived, planfile.Missed) && (!r.Is(planfile.MovedLess) || v.Begin >= d.At) {
			c.finishedBy = d.At - justBefore
		}
	}
	if c.arrived > c.finishedBy {
		c.arrived = c.finishedBy - justBefore
	}
	return c
}

// sortByTime has the stops with reported times change places, so that they are in the order of those.
func (d *draft) sortByTime(claims []claim) {
	times := map[*visit]float64{}
	for _, v := range d.visits {
		times[v] = firstKnown(v.arrived, v.left)
	}
	for _, c := range claims {
		times[c.visit] = firstKnown(c.arrived, c.left)
	}
	isTimed := func(v *visit) bool { return isKnown(times[v]) && v.number != 0 && !v.isHome }
	sorted := slices.DeleteFunc(slices.Clone(d.visits), func(v *visit) bool { return !isTimed(v) })
	slices.SortStableFunc(sorted, func(a, b *visit) int { return cmp.Compare(times[a], times[b]) })
	for i, v := range d.visits {
		if isTimed(v) {
			d.visits[i], sorted = sorted[0], sorted[1:]
		}
	}
	d.relink()
}

// relink gives today's time to the legs that were not planned.
func (d *draft) relink() {
	for i, v := range d.visits[1:] {
		if from := d.visits[i].Site; from != v.from {
			v.from, v.leg = from, d.travel(from, v.Site)
			v.Way, v.Delay = nil, 0
			d.retimed = true
			if v.Mark.EndsLeg() {
				v.Mark = ""
			}
		}
	}
}

// travel returns 0 for a pair that is closed today, so that the reported times alone decide.
func (d *draft) travel(from, to int) float64 {
	if times := d.Today.TypeOf(d.vehicle).Times; times.Has(from, to) {
		return times.At(from, to)
	}
	return 0
}

// fit gives a visit its times. If they are too early for its place in the route, it was made before other stops.
func (d *draft) fit(c claim) {
	stops, index := d.timed(), slices.Index(d.visits, c.visit)
	work := c.Finish - c.Begin
	arrival := firstKnown(c.arrived, c.left-work, c.finishedBy-work)
	if index < 0 {
		d.insert(c.visit, d.placeFor(c.visit, arrival, stops, d.firstAfter(arrival)), arrival)
	} else if early := stops[index].Arrive - arrival; early > noticeable && c.number != 0 && !c.isHome {
		d.putEarlier(c.visit, arrival, stops, index)
	}
	isImplied := !isKnown(c.arrived) && !isKnown(c.left)
	d.retimed = d.retimed || !isImplied || stops[max(index, 0)].Finish > c.finishedBy
	c.visit.arrived, c.visit.left = c.arrived, c.left
	c.visit.finishedBy = c.finishedBy
	const suspect = 6 * 60
	if index > 0 && !isImplied && firstKnown(c.left-stops[index].Depart, c.arrived-stops[index].Arrive) > suspect {
		r := c.reports[0]
		r.place.Field("time").Warnf("%s was due at %s at %s, many hours sooner; check the time and the stop", r.VehicleName, r.Name, d.Names.Time(stops[index].Arrive))
	}
}

// firstAfter returns the index of the first visit that is known to be later than a time.
func (d *draft) firstAfter(time float64) int {
	if i := slices.IndexFunc(d.visits[1:], func(v *visit) bool { return firstKnown(v.arrived, v.left) > time }); i >= 0 {
		return i + 1
	}
	return len(d.visits)
}

// placeFor returns the last index, up to a given one, at which a vehicle can have arrived for a visit by a time.
func (d *draft) placeFor(v *visit, arrival float64, stops []plan.Stop, index int) int {
	for ; index > 1; index-- {
		before := d.visits[index-1]
		isFixed := isKnown(firstKnown(before.arrived, before.left)) || before.Confirmed || before.Site == v.Site
		if isFixed || stops[index-1].Depart+d.travel(before.Site, v.Site)/2 <= arrival {
			break
		}
	}
	return index
}

func (d *draft) insert(v *visit, index int, arrival float64) {
	before := d.visits[index-1]
	d.visits = slices.Insert(d.visits, index, v)
	d.relink()
	d.retimed = true
	if before.isHome || before.number == 0 && !isKnown(before.left) { // it has stood at its depot until it set out for this
		before.isHome = false
		before.Depart = max(arrival-v.leg, before.Finish)
	}
}

// putEarlier changes the order only if that explains the time much better than haste does.
func (d *draft) putEarlier(v *visit, arrival float64, stops []plan.Stop, index int) {
	r, place := v.reports[0], d.placeFor(v, arrival, stops, index)
	direct := stops[place-1].Depart + d.travel(d.visits[place-1].Site, v.Site)
	switch early := stops[index].Arrive - arrival; {
	case place < index && math.Abs(direct-arrival) < early/2:
		skipped := d.visits[place]
		r.place.Warnf("%s is taken to have come to %s before stop %d, at %s, and to have gone on from there by its sheet; "+
			"if it has kept its order, give the times of the stops between", r.VehicleName, r.Name, skipped.number, d.SiteName(skipped.Site))
		d.visits = slices.Insert(slices.Delete(d.visits, index, index+1), place, v)
		d.relink()
	case place < index:
		r.place.Warnf("%s was due at %s only at %s, so it is taken to be early and to have made all its stops before; "+
			`report any that it has not made as "missed"`, r.VehicleName, r.Name, d.Names.Time(stops[index].Arrive))
	}
}

// checkOrder finds times that overlap, or that would have a vehicle leave before it arrives.
func (d *draft) checkOrder() {
	var before *visit
	latest := 0.0
	for _, v := range d.visits {
		for _, time := range []float64{v.arrived, v.left} {
			if time < latest-sameTime {
				r := slices.Concat(v.reports, before.reports, d.reports)[0]
				r.place.Field("time").Faultf("%s cannot have been at %s at %s, since it was at %s at %s; correct one of these times",
					r.VehicleName, d.SiteName(v.Site), d.Names.Time(time), d.SiteName(before.Site), d.Names.Time(latest))
				return
			}
			if isKnown(time) {
				before, latest = v, time
			}
		}
	}
}
