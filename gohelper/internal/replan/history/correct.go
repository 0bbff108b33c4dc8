package history

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
)

// This file applies the reports that say how far a vehicle has got: a delay, and a breakdown.

// corrected returns the route by all reports.
func (d *draft) corrected() plan.Route {
	route := d.route()
	for _, r := range d.reports {
		switch {
		case r.outdated || !d.isDue(r, &route):
		case r.Is(planfile.Delayed):
			d.delay(r, &route)
		case r.Is(planfile.OutOfService):
			d.halt(r, &route)
		}
	}
	return route
}

// isDue notes a fault if a report takes a stop for granted that the vehicle has not come to.
func (d *draft) isDue(r *report, route *plan.Route) bool {
	index := slices.Index(d.visits, r.visit) - 1
	if index < 0 || index >= len(route.Stops) || r.TellsProgress() {
		return true
	}
	stop := route.Stops[index]
	if stop.Arrive > d.At || r.Is(planfile.Missed) && stop.Begin >= d.At {
		r.place.Field("stop").Faultf(`stop %d of %s, at %s, is not due until %s; if the vehicle is early, add a row "arrived" with the time, or else give a later --at`,
			r.visit.number, r.VehicleName, r.Name, d.Names.Time(stop.Begin))
		return false
	}
	return true
}

// timeOf returns when a report was made.
func (d *draft) timeOf(r *report) float64 {
	if r.Time != nil {
		return *r.Time
	}
	return d.At
}

// delay puts off what a vehicle does next, after the stop that the report names or else the last that it has begun.
func (d *draft) delay(r *report, route *plan.Route) {
	made := route.Begun(d.timeOf(r))
	switch {
	case r.visit != nil:
		made = min(route.Begun(d.At), slices.Index(d.visits, r.visit))
	case len(route.Stops) > 0 && route.Duration+r.Minutes < d.timeOf(r):
		r.place.Faultf("the route of %s has ended at %s, so it would be over even with this delay; give the last stop that it has made",
			r.VehicleName, d.Names.Time(route.Duration))
	default:
		d.warnOfRecentWork(r, route.Stops[:made])
	}
	from := route.Before(d.Today, made)
	if made == len(route.Stops) && route.GoesHome(d.Today) && from.Depart < d.At {
		home := plan.Pause(d.Today, d.Today.Vehicles[d.vehicle].Depot, route.Duration, "")
		home.Way, route.WayHome = route.WayHome, nil
		route.Stops = append(route.Stops, home)
	}
	if made == len(route.Stops) || from.Depart >= d.At {
		r.Until = max(from.Depart, d.At) + r.Minutes
		return
	}
	next := &route.Stops[made]
	if hasArrived := next.Arrive <= d.At && next.Begin >= d.At && r.visit != d.visits[made]; hasArrived {
		r.Until = next.Begin + r.Minutes
		return
	}
	arrival := next.Arrive
	if _, arrives := d.Today.TypeOf(d.vehicle).Leg(from.Site, next.Site, from.Depart); !math.IsInf(arrives, 1) && !next.Mark.EndsLeg() && next.Way == nil {
		arrival = arrives + next.Delay
	}
	r.Until = max(max(arrival, next.Arrive)+r.Minutes, d.At)
	next.Delay += r.Until - arrival
	next.Arrive = r.Until
	for i := made; i < len(route.Stops); i++ {
		stop := &route.Stops[i]
		stop.Begin = max(stop.Begin, r.Until) // it is not done, so the timer will time it anew
		stop.Confirmed = false
		if !stop.Mark.EndsLeg() && !stop.Mark.Aside() {
			stop.Mark = ""
		}
	}
}

// warnOfRecentWork tells of work that a vehicle so far behind may not have done.
func (d *draft) warnOfRecentWork(r *report, begun []plan.Stop) {
	isDoubtful := func(stop plan.Stop) bool {
		return stop.Moves() && !stop.Confirmed && stop.Begin+r.Minutes > d.timeOf(r)
	}
	if i := slices.IndexFunc(begun, isDoubtful); i >= 0 {
		r.place.Field("stop").Warnf("%s is taken to have made its stops up to number %d, though stop %d was due only at %s; "+
			"if it has not, give the last stop that it has made", r.VehicleName, len(begun), i+1, d.Names.Time(begun[i].Begin))
	}
}

// halt ends a route at the stop that the report names, or else the last that the vehicle has reached.
func (d *draft) halt(r *report, route *plan.Route) {
	reached, isHome := d.reached(r, route)
	r.StopAssumed = r.visit == nil
	if isHome {
		r.Site, r.Name = r.Depot, d.Names.Site(r.Depot)
		return
	}
	d.undone = slices.Clone(route.Stops[min(reached, route.Begun(d.At)):])
	route.Stops, route.Ending = slices.Clone(route.Stops[:reached]), plan.OutOfService
	route.WayHome = nil
	site := route.Before(d.Today, reached).Site
	r.Site, r.Name = d.Today.Sites[site].ID, d.SiteName(site)
	if number := d.visits[reached].number; number != none {
		r.Stop = &number
	}
	if reached == 0 {
		route.Start = d.At
		return
	}
	stop := &route.Stops[reached-1]
	if stop.Begin >= d.At {
		arrival := plan.Pause(d.Today, site, stop.Arrive, "")
		arrival.Delay, arrival.Way = stop.Delay, stop.Way
		*stop = arrival
	}
	if r.Position == nil || !d.haltOnTheWay(r, route) {
		stop.Depart = stop.Finish
	}
	last := route.Stops[len(route.Stops)-1]
	route.Duration = last.Depart
	if r.Load == planfile.LoadLost {
		d.loseGoods(r, route, last)
	}
}

// reached returns how many stops a vehicle that broke down had reached, or that it was home.
func (d *draft) reached(r *report, route *plan.Route) (stops int, isHome bool) {
	time := d.timeOf(r)
	if r.visit != nil {
		time = d.At
	}
	stops = route.Begun(time)
	if stops < len(route.Stops) && route.Stops[stops].Arrive <= time && route.Before(d.Today, stops).Depart < time {
		stops++
	}
	isHome = stops == len(route.Stops) && route.GoesHome(d.Today) && route.Duration <= time
	switch {
	case r.visit != nil:
		return min(stops, slices.Index(d.visits, r.visit)), isHome && r.visit.isHome
	case r.Position != nil:
		if index, _, found := d.legAt(r); found {
			return min(stops, index-1), false
		}
	}
	for i := stops; i < len(route.Stops); i++ {
		if route.Stops[i].Confirmed {
			stops = i + 1
		}
	}
	return stops, isHome
}

// loseGoods writes them off at once if the vehicle is back in service already. Otherwise that is done at the moment.
func (d *draft) loseGoods(r *report, route *plan.Route, last plan.Stop) {
	aboard := plan.Aboard(d.Today, route.Stops)
	if d.Today.Pickups(aboard) > 0 {
		r.place.Field("load").Warnf("%s has pickups aboard, which are never written off; they will be fetched from %s", r.VehicleName, d.SiteName(last.Site))
	}
	lost := plan.Pause(d.Today, last.Site, last.Depart, plan.Lost)
	lost.Load = plan.Negated(plan.Goods(d.Today, aboard))
	if d.out != r && lost.Moves() && lost.Begin < d.At {
		route.Stops = append(route.Stops, lost)
	}
}
