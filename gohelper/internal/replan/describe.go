package replan

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
)

// describe lists all cargo and vehicles that did not go as planned.
func (s *Situation) describe(o Outcome, choice Choice) *planfile.Continuation {
	c := &planfile.Continuation{
		At: s.At, Moments: o.Past.Moments, Margin: choice.Margin, Reports: slices.Clone(s.record.Reports), SetDown: s.setDown(o.Routes),
		Lost: []planfile.Lot{}, Returned: []planfile.Lot{}, Stranded: s.stranded(o.Stranded), Halted: s.halted(o.Routes),
	}
	c.Counts, c.EarlierNeeds = s.record.Counts, s.record.EarlierNeeds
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
	for _, v := range s.record.Kept {
		c.Kept = append(c.Kept, s.Today.VehicleLabel(v))
	}
	earlier := cmp.Or(s.Earlier.Continuation, &planfile.Continuation{})
	for _, lots := range [][2][]planfile.Lot{{c.Lost, earlier.Lost}, {c.Returned, earlier.Returned}, {c.Stranded, earlier.Stranded}, {c.SetDown, earlier.SetDown}} {
		s.date(lots[0], lots[1], earlier.At)
	}
	return c
}

// date gives each lot the moment that first listed it.
func (s *Situation) date(lots, earlier []planfile.Lot, earlierAt float64) {
	earlier = slices.Clone(earlier)
	for i := range lots {
		lot := &lots[i]
		lot.Since = &s.At
		k := slices.IndexFunc(earlier, func(old planfile.Lot) bool {
			return old.Site == lot.Site && old.Cargo == lot.Cargo && old.Vehicle == lot.Vehicle && math.Abs(old.Quantity-lot.Quantity) < sameUnits
		})
		if k >= 0 {
			lot.Since = cmp.Or(earlier[k].Since, &earlierAt)
			earlier = slices.Delete(earlier, k, k+1)
		}
	}
}

// setDown joins the groups that differ only in when they are fetched.
func (s *Situation) setDown(routes []plan.Route) []planfile.Lot {
	lots := []planfile.Lot{}
	for _, g := range plan.SetDown(s.Today, routes) {
		lot := s.lot(g.Site, g.Cargo, g.Quantity)
		lot.Vehicle, lot.Origin = s.Today.VehicleLabel(g.Vehicle), s.Today.Sites[g.Origin].ID
		if due := s.Today.Sites[g.Origin].Due; due.Set {
			lot.Due = &due.Minute
		}
		if !g.Waits {
			lot.Fetched = &g.Until
		}
		i := slices.IndexFunc(lots, func(o planfile.Lot) bool {
			return o.Site == lot.Site && o.Cargo == lot.Cargo && o.Vehicle == lot.Vehicle && o.Origin == lot.Origin && (o.Fetched == nil) == g.Waits
		})
		if i < 0 {
			lots = append(lots, lot)
			continue
		}
		lots[i].Quantity += g.Quantity
		if !g.Waits {
			lots[i].Fetched = new(max(*lots[i].Fetched, g.Until))
		}
	}
	return lots
}

// nameClosures tells each route, and each stop ahead, what lies on the way that the earlier plan took.
func (s *Situation) nameClosures(d *planfile.Document) {
	add := func(names *[]string, name string) {
		if !slices.Contains(*names, name) {
			*names = append(*names, name)
		}
	}
	for _, closure := range s.record.Closures {
		add(&d.Continuation.Closures, closure.Name)
		i := slices.IndexFunc(d.Routes, func(r planfile.Route) bool { return r.Label() == s.Today.VehicleLabel(closure.Vehicle) })
		if i < 0 {
			continue
		}
		add(&d.Routes[i].ClosedBy, closure.Name)
		from := d.Routes[i].Depot
		for k := range d.Routes[i].Stops {
			stop := &d.Routes[i].Stops[k]
			isItsEnd := stop.Site == s.Today.Sites[closure.To].ID || plan.Mark(stop.Mark).EndsLeg()
			if !stop.Done && isItsEnd && from == s.Today.Sites[closure.From].ID {
				add(&stop.ClosedBy, closure.Name)
			}
			from = stop.Site
		}
	}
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
		last := route.Before(s.Today, len(route.Stops))
		h := planfile.Halted{VehicleRef: s.Ref(v), Ending: string(route.Ending), Since: route.Duration}
		h.Site, h.Name = s.Today.Sites[last.Site].ID, s.SiteName(last.Site)
		if last.Mark != plan.Fetched {
			h.Position = last.Position
		}
		if report := s.record.OutOfService(v); report != nil {
			h.Since, h.Ending = report.At, string(plan.OutOfService)
		}
		if h.Ending != "" {
			halted = append(halted, h)
		}
	}
	return halted
}
