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
// They are timed here instead.

// keptApart returns, by vehicle, the routes of a given plan that are to stay. Those of the vehicles that a kept one meets
// at ports stay too. If they cannot, it is left to the solver.
func keptApart(p *problem.Problem, start plan.Plan) []*plan.Route {
	apart := make([]*plan.Route, len(p.Vehicles))
	for i, r := range start.Routes {
		if p.Vehicles[r.Vehicle].Kept == nil || apart[r.Vehicle] != nil {
			continue
		}
		if len(handovers(p, r)) == 0 {
			apart[r.Vehicle] = &start.Routes[i]
		} else if partners := partnersOf(p, start.Routes, i); standAlone(p, partners) {
			for j := range partners {
				apart[partners[j].Vehicle] = &partners[j]
			}
		}
	}
	return apart
}

// handovers returns the sites at which some routes depend on other vehicles, or on cargo that lies there.
func handovers(p *problem.Problem, routes ...plan.Route) map[int]bool {
	sites := map[int]bool{}
	for _, r := range routes {
		for _, s := range r.Stops {
			if s.Moves() && (p.Sites[s.Site].Kind == problem.Port || s.Mark.Aside()) {
				sites[s.Site] = true
			}
		}
	}
	return sites
}

// partnersOf returns one of some routes with all that are linked to it by handovers.
func partnersOf(p *problem.Problem, routes []plan.Route, index int) []plan.Route {
	for partners := routes[index : index+1]; ; {
		sites := handovers(p, partners...)
		linked := slices.DeleteFunc(slices.Clone(routes), func(r plan.Route) bool {
			return !slices.ContainsFunc(r.Stops, func(s plan.Stop) bool { return s.Moves() && sites[s.Site] })
		})
		if len(linked) == len(partners) {
			return linked
		}
		partners = linked
	}
}

// standAlone reports whether some routes are valid as they are, and clear the sites of their handovers.
func standAlone(p *problem.Problem, routes []plan.Route) bool {
	own := p.Without(problem.UnderWay, problem.KeptStops)
	sites := handovers(p, routes...)
	own.Lots = slices.DeleteFunc(slices.Clone(p.Lots), func(lot problem.Lot) bool { return !sites[lot.Site] })
	for _, r := range routes {
		own.Vehicles[r.Vehicle] = p.Vehicles[r.Vehicle]
	}
	return isValid(own, plan.Plan{Routes: routes})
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
				if s.Mark.Aside() {
					continue
				}
				site.Quantity[c] = max(site.Quantity[c]-plan.Used(site.Kind, cargo, s.Load[c]), 0)
				if site.Claims != nil && s.Load[c] != 0 {
					site.Claims = nil
				}
			}
		}
		sites := handovers(p, *r)
		p.Lots = slices.DeleteFunc(slices.Clone(p.Lots), func(lot problem.Lot) bool { return sites[lot.Site] })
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
				calls = append(calls, itinerary.Call{Site: s.Site, Load: slices.Clone(s.Load), Ready: s.Finish, Fetches: s.Mark == plan.Fetched, Apart: true})
			}
		}
		j := timing.NewJourney(p, v, itinerary.NewDriver(p, v))
		j.Driver.Bookings = bookings
		if !j.Drive(calls, true) {
			return nil, fmt.Errorf("%s cannot make its stops in time; do not keep it, or add days", p.VehicleLabel(v))
		}
		if len(j.Stops) > 0 || j.Duration > 0 {
			routes = append(routes, j.Route)
		}
	}
	return routes, nil
}

// keptFault is the error of a plan that breaks a rule because vehicles are kept, and their stops had to move.
func keptFault(p *problem.Problem, pl plan.Plan) error {
	if !p.Has(problem.KeptStops) {
		return nil
	}
	if faults := plan.Verify(plan.AsServed(p, pl), pl); len(faults) > 0 {
		return fmt.Errorf("no plan was found in which the vehicles keep their stops (%s); keep fewer vehicles", faults[0])
	}
	return nil
}
