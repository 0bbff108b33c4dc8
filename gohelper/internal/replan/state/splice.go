package state

import (
	"slices"

	"reliefroute/gohelper/internal/model/plan"
)

// join returns a vehicle's whole route.
func (s *State) join(c *crew, future plan.Route) plan.Route {
	vehicle := s.p.Vehicles[c.past.Vehicle]
	returns := s.p.Types[vehicle.Type].Returns && c.past.Ending == ""
	moves := slices.ContainsFunc(future.Stops, func(stop plan.Stop) bool { return stop.Moves() })
	if !moves && (!returns || c.site == vehicle.Depot) {
		return c.withoutFuture()
	}
	var stops []plan.Stop
	last := plan.Stop{Site: c.site, Depart: future.Start}
	for _, stop := range future.Stops {
		stops = append(append(stops, s.detours.Between(vehicle.Type, last, stop.Site)...), stop)
		last = stop
	}
	if returns {
		stops = append(stops, s.detours.Between(vehicle.Type, last, vehicle.Depot)...)
	}
	if c.hasLeft() {
		s.standUntil(c, future.Start)
	} else {
		c.past.Start = future.Start
	}
	for len(stops) > 0 && stops[0].Site == c.site && s.absorb(c, stops[0]) {
		stops = stops[1:]
	}
	c.past.Stops = append(c.past.Stops, stops...)
	c.past.Duration = max(future.Duration, last.Depart) // a solver gives no time to a way home that takes none
	return c.past
}

// withoutFuture returns the route of a vehicle that stays where it is, or is bound for.
func (c *crew) withoutFuture() plan.Route {
	if c.hasLeft() {
		c.past.Duration = c.last().Depart
	}
	if c.homeward && c.past.Ending == "" {
		c.past.WayHome = c.last().Way
		c.past.Stops = c.past.Stops[:len(c.past.Stops)-1]
	}
	return c.past
}

// absorb makes the next stop, which is where the vehicle is, a part of its last if that changes no work.
func (s *State) absorb(c *crew, next plan.Stop) bool {
	if !c.hasLeft() {
		if !next.Works() {
			c.past.Start = next.Depart
		}
		return !next.Works()
	}
	switch last := c.last(); {
	case last.Mark != "":
		return false
	case !next.Works() && (c.open || last.Works()):
		last.Depart = next.Depart
	case c.open:
		next.Arrive, next.Delay = last.Arrive, last.Delay
		next.Way = last.Way
		*last = next
		c.open = false
	case c.collecting && s.goesOnCollecting(c, next):
		last.Load = slices.Clone(last.Load)
		for cargo, load := range next.Load {
			last.Load[cargo] += load
		}
		last.Finish, last.Depart = next.Finish, next.Depart
	default:
		return false
	}
	return true
}

// goesOnCollecting reports whether the next stop only adds to an unfinished collection, and that may last until its finish.
func (s *State) goesOnCollecting(c *crew, next plan.Stop) bool {
	last, site := c.last(), &s.p.Sites[c.site]
	for cargo, load := range next.Load {
		if load < 0 || load*last.Load[cargo] < 0 { // another vehicle may need the deposit in between
			return false
		}
	}
	keepsBerth := site.Berths == nil || next.Begin <= last.Finish
	return next.Mark == "" && next.Moves() && !next.Refuel && keepsBerth &&
		s.p.TypeOf(c.past.Vehicle).Hours.Holds(last.Begin, next.Finish) && site.Hours.Holds(last.Begin, next.Finish)
}
