package rota

import (
	"slices"

	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/timing"
)

// routes returns the fixed routes with the shifts put into them.
func (d *draft) routes() (routes []plan.Route) {
	for v := range d.p.Vehicles {
		if r, isUsed := d.route(v); isUsed {
			routes = append(routes, r)
		} else if d.fixed[v] != nil {
			routes = append(routes, *d.fixed[v])
		}
	}
	return routes
}

func (d *draft) hasTrips(slot int) bool { return len(d.shifts[slot].stopsOrNil()) > 0 }

// lastUsed returns the last slot of a stretch that has trips, or none.
func (d *draft) lastUsed(s stretch) int {
	for slot := s.end - 1; slot >= s.first; slot-- {
		if d.hasTrips(slot) {
			return slot
		}
	}
	return none
}

func (d *draft) route(v int) (r plan.Route, isUsed bool) {
	j := timing.NewJourney(d.p, v, d.driverTo(v, d.endOf(v)))
	var fixed plan.Route
	if d.fixed[v] != nil {
		fixed = plan.Plan{Routes: []plan.Route{*d.fixed[v]}}.Clone().Routes[0]
	}
	_, rest := d.stretchesOf(v)
	written := 0
	// goOn adds the stops of the fixed route up to one.
	goOn := func(until int) {
		if written == until {
			return
		}
		leaves := fixed.Start
		if written > 0 {
			leaves = d.fixed[v].Stops[written-1].Depart
		}
		j.Add(itinerary.Visit{Leave: leaves, Home: true})
		j.Stops, written = append(j.Stops, fixed.Stops[written:until]...), until
	}
	for _, s := range d.stretches[v] {
		if d.lastUsed(s) == none {
			continue
		}
		isUsed = true
		goOn(s.after)
		visits := d.visitsOf(s, s.after == rest.after)
		for _, visit := range visits {
			visit.Load = slices.Clone(visit.Load)
			j.Add(visit)
		}
		if s.after == rest.after {
			j.Duration = visits[len(visits)-1].Finish
			return j.Route, true
		}
	}
	goOn(len(fixed.Stops))
	j.Duration = fixed.Duration
	return j.Route, isUsed
}

// visitsOf returns the itinerary of a stretch. One that ends the route does so as soon as its work is done.
func (d *draft) visitsOf(s stretch, endsRoute bool) (visits []itinerary.Visit) {
	last := d.lastUsed(s)
	for slot := s.first; slot < s.end; slot++ {
		if d.shifts[slot] == nil {
			continue
		}
		if n := len(visits); n > 0 {
			visits[n-1].Home = false
		}
		visits = append(visits, d.itinerary(slot)...)
		if endsRoute && slot == last && !d.slots[slot].isLast {
			if shorter, ok := d.endAfter(slot, visits); ok {
				return shorter
			}
		}
	}
	if !endsRoute {
		visits[len(visits)-1].Home = false
	}
	return visits
}

// endAfter ends a route with the shift of a slot, whose visits are the last given, if the way from there allows.
func (d *draft) endAfter(slot int, visits []itinerary.Visit) ([]itinerary.Visit, bool) {
	at := d.slots[slot]
	switch end := d.endOf(at.vehicle); {
	case end == at.to:
		return visits, true
	case end == none:
		last := len(visits) - 1
		for visits[last].Load == nil {
			last--
		}
		return visits[:last+1], true
	case d.berths.days != nil || at.fleet.kind.Endurance > 0 || at.fleet.kind.MaxTravel > 0:
		return nil, false
	default:
		last := visits[len(visits)-1]
		driver := d.driverTo(at.vehicle, end)
		if _, ok := driver.Drive(itinerary.Position{Site: last.Site, Time: last.Finish, Begun: none}, nil, true); !ok {
			return nil, false
		}
		visits[len(visits)-1].Home = false
		return append(visits, driver.Visits()...), true
	}
}

// itinerary returns the visits of a slot's shift.
func (d *draft) itinerary(slot int) (visits []itinerary.Visit) {
	at, s := &d.slots[slot], d.shifts[slot]
	if s.visits != nil {
		return s.visits
	}
	here, now := at.from, s.leaves
	for k := range s.trips {
		for i := s.trips[k].first; i < s.trips[k].end; i = callEnd(s.stops, i) {
			site := int(s.stops[i].site)
			load := d.loadOf(s.stops, &s.trips[k], i)
			v := itinerary.Visit{Site: site, Load: load, Leave: now, Arrive: now + at.fleet.minutes(here, site), Finish: s.stops[i].finish}
			v.Begin = max(v.Finish-plan.Work(d.p, at.vehicle, plan.Stop{Site: site, Load: load}), v.Arrive)
			visits = append(visits, v)
			here = site
			now = v.Finish
		}
	}
	if at.to == none {
		return visits
	}
	return append(visits, itinerary.Visit{Site: at.to, Leave: now, Arrive: s.ends, Begin: s.ends, Finish: s.ends, Home: true})
}
