package ration

import (
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
)

// A solver that knows no storage would make the stops of a kept vehicle as early as it can, and so on other days.
// Those that need no other vehicle are timed here instead.

// keptApart returns, by vehicle, the routes of such vehicles in a given plan.
func keptApart(p *problem.Problem, start plan.Plan) []*plan.Route {
	apart := make([]*plan.Route, len(p.Vehicles))
	needsOthers := func(s plan.Stop) bool { return s.Moves() && (p.Sites[s.Site].Kind == problem.Port || s.Mark.Aside()) }
	for i, r := range start.Routes {
		if p.Vehicles[r.Vehicle].Kept != nil && !slices.ContainsFunc(r.Stops, needsOthers) {
			apart[r.Vehicle] = &start.Routes[i]
		}
	}
	return apart
}

// leaveOut has the vehicles of some routes stand idle in a problem, and takes what they move from its sites.
func leaveOut(p *problem.Problem, apart []*plan.Route) {
	for v, r := range apart {
		if r == nil {
			continue
		}
		for _, s := range r.Stops {
			for c, cargo := range p.Cargo {
				site := &p.Sites[s.Site]
				site.Quantity[c] = max(site.Quantity[c]-plan.Used(site.Kind, cargo, s.Load[c]), 0)
				if site.Claims != nil && s.Load[c] != 0 {
					site.Claims = nil
				}
			}
		}
		p.Vehicles[v].Outset, p.Vehicles[v].Kept = nil, &problem.KeptRoute{}
	}
}

// withKept adds kept routes to some others. Each stop is made when it was, or as soon after that as it can be.
func withKept(p *problem.Problem, routes []plan.Route, apart []*plan.Route) ([]plan.Route, error) {
	bookings := itinerary.NewBookings(p)
	for _, r := range routes {
		for _, s := range r.Stops {
			if s.Works() {
				bookings.Book(s.Site, p.Vehicles[r.Vehicle].Type, s.Begin, s.Finish)
			}
		}
	}
	for v, given := range apart {
		if given == nil {
			continue
		}
		var calls []itinerary.Call
		for _, s := range given.Stops {
			if s.Moves() {
				calls = append(calls, itinerary.Call{Site: s.Site, Load: slices.Clone(s.Load), Ready: s.Finish})
			}
		}
		j := timing.NewJourney(p, v, itinerary.NewDriver(p, v))
		if j.Driver.Bookings = bookings; !j.Drive(calls, true) {
			return nil, fmt.Errorf("%s cannot make its stops in time; do not keep it, or add days", p.VehicleLabel(v))
		}
		if len(j.Stops) > 0 || j.Duration > 0 {
			routes = append(routes, j.Route)
		}
	}
	return routes, nil
}
