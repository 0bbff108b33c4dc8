package state

import (
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/rides"
)

// addRides says since when the cargo under way has been riding, where rule 20 limits that.
func (r *Rest) addRides() {
	p, tracer := r.Problem, rides.NewTracer(r.state.p)
	for c, cargo := range p.Cargo {
		if !cargo.MaxRide.Set {
			continue
		}
		plan.Trace(tracer, r.state.pastRoutes(), c, func(rides.Lot, *rides.Move) {})
		add := func(at rides.Holder, vehicle int) {
			tracer.Left(at, func(lot rides.Lot) {
				p.Rides = append(p.Rides, problem.Ride{Cargo: c, Quantity: lot.Quantity, Since: lot.Since, Vehicle: vehicle, Site: at.Site, Aside: at.Aside})
			})
		}
		for own, v := range r.vehicles {
			add(rides.Holder{Vehicle: v}, own)
		}
		added := map[rides.Holder]bool{} // two lots may lie at one place
		for _, lot := range p.Lots {
			if at := (rides.Holder{Vehicle: -1, Site: lot.Site, Aside: lot.Aside}); lot.Cargo == c && !added[at] {
				added[at] = true
				add(at, -1)
			}
		}
	}
}
