package replan

import (
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
)

// describe lists all cargo and vehicles that did not go as planned.
func (s *Situation) describe(o Outcome, choice Choice) *planfile.Continuation {
	c := &planfile.Continuation{
		At: s.At, Moments: o.Past.Moments, Margin: choice.Margin, Reports: s.record.Reports(),
		Lost: []planfile.Lot{}, Returned: []planfile.Lot{}, Stranded: s.stranded(o.Stranded), Halted: s.halted(o.Routes),
	}
	for _, route := range o.Routes {
		for _, stop := range route.Stops {
			for cargo, load := range stop.Load {
				if stop.Mark == plan.Lost && load < 0 {
					c.Lost = append(c.Lost, s.unloaded(route.Vehicle, stop, cargo))
				} else if stop.Returns(s.Today, cargo) {
					c.Returned = append(c.Returned, s.unloaded(route.Vehicle, stop, cargo))
				}
			}
		}
	}
	return c
}

func (s *Situation) lot(site, cargo int, quantity float64) planfile.Lot {
	kind := s.Today.Cargo[cargo]
	return planfile.Lot{Site: s.Today.Sites[site].ID, Name: s.SiteName(site), Cargo: kind.ID, Quantity: quantity, Pickup: kind.Pickup}
}

func (s *Situation) unloaded(vehicle int, stop plan.Stop, cargo int) planfile.Lot {
	lot := s.lot(stop.Site, cargo, -stop.Load[cargo])
	lot.Vehicle = s.Today.VehicleLabel(vehicle)
	return lot
}

// stranded puts pickups first.
func (s *Situation) stranded(list []plan.Unserved) []planfile.Lot {
	people, goods := []planfile.Lot{}, []planfile.Lot{}
	for _, u := range list {
		lot := s.lot(u.Site, u.Cargo, u.Quantity)
		lot.Cause, lot.Remedy = u.Cause, u.Remedy
		if lot.Pickup {
			people = append(people, lot)
		} else {
			goods = append(goods, lot)
		}
	}
	return append(people, goods...)
}

func (s *Situation) halted(routes []plan.Route) []planfile.Halted {
	halted := []planfile.Halted{}
	for v := range s.Today.Vehicles {
		route := plan.Route{Vehicle: v}
		if i := slices.IndexFunc(routes, func(r plan.Route) bool { return r.Vehicle == v }); i >= 0 {
			route = routes[i]
		}
		site := route.Before(s.Today, len(route.Stops)).Site
		h := planfile.Halted{VehicleRef: s.Ref(v), Ending: string(route.Ending), Site: s.Today.Sites[site].ID, Name: s.SiteName(site), Since: route.Duration}
		if report := s.record.OutOfService(v); report != nil {
			h.Since, h.Ending = report.At, string(plan.OutOfService)
		}
		if h.Ending != "" {
			halted = append(halted, h)
		}
	}
	return halted
}
