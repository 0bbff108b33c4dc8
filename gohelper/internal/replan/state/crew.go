package state

import (
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
)

// crew is one vehicle at the moment.
type crew struct {
	// past is what is fixed. Its last stop is where the vehicle is, or is bound for, and departs when it could have.
	// It has no stops if the vehicle has not left its depot.
	past plan.Route
	// ahead is the rest of its earlier route.
	ahead []plan.Stop

	site int
	free float64 // from when it can do something new
	// open says that its last stop has not begun, and so may still be given work.
	open bool
	// homeward says that its last stop is only the end of its way home.
	homeward bool
	// collecting says that its last stop is a collection to which more can be added.
	collecting bool
	// forced says that it has to spend the off hours before it is free where it is.
	forced bool
	// released says that its route has ended, and that it is given no more.
	released bool
}

func (c *crew) last() *plan.Stop { return &c.past.Stops[len(c.past.Stops)-1] }

func (c *crew) hasLeft() bool { return len(c.past.Stops) > 0 }

// isTrapped reports whether no way is open from where it is. Then nobody can fetch its load either.
func (c *crew) isTrapped() bool {
	return slices.ContainsFunc(c.past.Stops, func(stop plan.Stop) bool { return stop.Mark == plan.Trapped })
}

func (s *State) aboard(c *crew) []float64 { return plan.Aboard(s.p, c.past.Stops) }

func isLoad(quantities []float64) bool { return slices.Max(quantities) > 0 }

func (s *State) findCrews(routes []plan.Route) {
	s.crews = make([]crew, len(s.p.Vehicles))
	for v, vehicle := range s.p.Vehicles {
		s.crews[v] = crew{past: plan.Route{Vehicle: v}, site: vehicle.Depot, free: s.p.TypeOf(v).Start}
	}
	for _, route := range (plan.Plan{Routes: routes}).Clone().Routes {
		s.follow(&s.crews[route.Vehicle], route)
	}
	s.settleCollections()
	for v := range s.crews {
		c := &s.crews[v]
		if c.hasLeft() {
			c.site, c.free = c.last().Site, c.last().Depart
		}
		c.free = max(c.free, s.now)
		if report := s.record.OutOfService(v); report != nil {
			s.putOutOfService(c, report)
		}
		if c.isTrapped() {
			c.ahead, c.past.Ending = nil, plan.CutOff
			s.setDown(c, s.aboard(c), plan.Left)
		}
		c.free = max(c.free, s.past.Delays[v])
	}
}

// follow fixes a route up to where the moment finds its vehicle.
func (s *State) follow(c *crew, route plan.Route) {
	begun, depot := route.Begun(s.now), s.p.Vehicles[route.Vehicle].Depot
	c.past.Start = route.Start
	c.past.Stops, c.ahead = slices.Clip(route.Stops[:begun]), route.Stops[begun:]
	switch from := route.Before(s.p, begun); {
	case from.Depart >= s.now && c.hasLeft():
		c.last().Depart = c.last().Finish
	case from.Depart >= s.now:
	case len(c.ahead) > 0:
		s.arrive(c, c.ahead[0])
	case route.GoesHome(s.p) && from.Site != depot:
		s.arrive(c, plan.Stop{Site: depot, Arrive: route.Duration, Way: route.WayHome})
		c.homeward = true
	}
}

// arrive ends a leg that has been begun with a stop without work.
func (s *State) arrive(c *crew, to plan.Stop) {
	end := s.pause(to.Site, to.Arrive, "")
	end.Delay, end.Way = to.Delay, to.Way
	if to.Mark.EndsLeg() {
		end.Mark, end.Position = to.Mark, to.Position
	}
	c.past.Stops = append(c.past.Stops, end)
	c.open = true
}

// putOutOfService ends a route where the vehicle is. Only goods can be written off: people are always fetched.
func (s *State) putOutOfService(c *crew, report *planfile.Report) {
	c.ahead = nil
	c.past.Ending = plan.OutOfService
	if report.Load == planfile.LoadLost {
		s.setDown(c, plan.Goods(s.p, s.aboard(c)), plan.Lost)
	}
	s.setDown(c, s.aboard(c), plan.Left)
}

// setDown takes cargo off a vehicle where it stands, as soon as it is free.
func (s *State) setDown(c *crew, quantities []float64, mark plan.Mark) {
	if !isLoad(quantities) {
		return
	}
	s.standUntil(c, c.free)
	stop := s.pause(c.site, c.free, mark)
	stop.Load, stop.Position = plan.Negated(quantities), c.last().Position
	c.past.Stops = append(c.past.Stops, stop)
}

// standUntil keeps a vehicle that has left its depot where it is, for it has more to do.
func (s *State) standUntil(c *crew, time float64) {
	if last := c.last(); c.forced && last.Mark != plan.ForcedNight {
		last.Depart = max(last.Depart, s.now)
		c.past.Stops = append(c.past.Stops, s.pause(c.site, last.Depart, plan.ForcedNight))
	}
	if c.forced {
		c.last().Depart = c.free
	}
	if c.forced && time > c.free { // what follows is no longer forced
		c.past.Stops = append(c.past.Stops, s.pause(c.site, c.free, ""))
		c.open = true
	}
	c.last().Depart = time
	c.homeward, c.forced = false, false
}
