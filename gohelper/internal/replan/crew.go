package replan

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
)

// crew is one vehicle at the moment.
type crew struct {
	// past is what is fixed. Its last stop is where the vehicle is, or is bound for, and departs when it could have.
	// It has no stops if the vehicle has not left its depot.
	past plan.Route
	// ahead is the rest of its earlier route.
	ahead []plan.Stop

	site   int
	free   float64 // from when it can do something new
	aboard []float64
	// homeward says that its last stop is only the end of its way home.
	homeward bool
	// collecting says that its last stop is a collection to which more can be added.
	collecting bool
	// forced says that it has to spend the off hours before it is free where it is.
	forced bool
	// released says that its route has ended, and that it is given no more.
	released bool
}

func (s *Situation) findCrews() {
	s.crews = make([]crew, len(s.earlier))
	for v, route := range (plan.Plan{Routes: s.earlier}).Clone().Routes {
		c := &s.crews[v]
		c.past, c.site = plan.Route{Vehicle: v, Start: route.Start}, s.Today.Vehicles[v].Depot
		if len(route.Stops) > 0 && route.Start < s.At {
			s.follow(c, route)
			c.site, c.free = c.last().Site, max(c.last().Depart, s.At)
		} else {
			c.ahead, c.free = route.Stops, max(s.Today.TypeOf(v).Start, s.At)
		}
		c.free = max(c.free, s.delays()[v])
		c.aboard = make([]float64, len(s.Today.Cargo))
		for _, stop := range c.past.Stops {
			for cargo, load := range stop.Load {
				c.aboard[cargo] = dusted(c.aboard[cargo] + load)
			}
		}
		if r := s.outOfService(v); r != nil {
			s.putOutOfService(c, r.Load == Lost)
		}
	}
}

// Engaged returns, by vehicle, whether it has set out or is out of service.
func (s *Situation) Engaged() []bool {
	engaged := make([]bool, len(s.crews))
	for v := range s.crews {
		engaged[v] = s.crews[v].hasLeft() || s.outOfService(v) != nil
	}
	return engaged
}

func (c *crew) last() *plan.Stop { return &c.past.Stops[len(c.past.Stops)-1] }

func (c *crew) hasLeft() bool { return len(c.past.Stops) > 0 }

func (c *crew) isLoaded() bool {
	return slices.ContainsFunc(c.aboard, func(q float64) bool { return q > 0 })
}

// delays returns, by vehicle, until when it is held up.
func (s *Situation) delays() map[int]float64 {
	delays := map[int]float64{}
	for _, r := range s.reports {
		if r.vehicle != none && r.Until > 0 {
			delays[r.vehicle] = max(delays[r.vehicle], r.Until)
		}
	}
	return delays
}

// follow fixes a route that has been begun, up to where the moment finds its vehicle.
func (s *Situation) follow(c *crew, route plan.Route) {
	begun, depot := s.begun(&route), s.Today.Vehicles[route.Vehicle].Depot
	c.past.Stops, c.ahead = slices.Clip(route.Stops[:begun]), route.Stops[begun:]
	switch from := s.before(&route, begun); {
	case from.Depart >= s.At:
		c.last().Depart = c.last().Finish
		if kept, found := s.interrupted[route.Vehicle]; found {
			remainder := from
			for cargo, load := range kept.Load {
				remainder.Load[cargo] -= load
			}
			c.last().Load, c.last().Finish, c.last().Depart = slices.Clone(kept.Load), kept.Finish, kept.Finish
			if c.collecting = true; remainder.Loads() {
				remainder.Arrive, remainder.Begin = kept.Finish, kept.Finish
				c.ahead = slices.Insert(c.ahead, 0, remainder)
			}
		}
	case len(c.ahead) > 0:
		c.past.Stops = append(c.past.Stops, s.endOfLeg(route.Vehicle, from, c.ahead[0]))
	case s.goesHome(&route) && from.Site != depot:
		c.past.Stops = append(c.past.Stops, s.endOfLeg(route.Vehicle, from, s.pause(depot, route.Duration, "")))
		c.homeward = c.last().Mark == ""
	}
}

// endOfLeg returns a stop without work at the end of a leg that has been begun.
func (s *Situation) endOfLeg(vehicle int, from, to plan.Stop) plan.Stop {
	end := s.pause(to.Site, to.Arrive, "")
	switch minutes := s.Today.TypeOf(vehicle).Times.At(from.Site, to.Site); {
	case to.Mark == plan.TurnedBack:
		end.Mark = plan.TurnedBack
	case to.Arrive <= s.At:
	case math.IsInf(minutes, 1):
		return s.pause(from.Site, turnBack(from.Depart, s.At), plan.TurnedBack)
	default:
		end = s.pause(to.Site, max(from.Depart+minutes+to.Delay, s.At), "")
	}
	end.Delay = to.Delay
	return end
}

// putOutOfService ends a route where the vehicle is. Only goods can be written off: people are always fetched.
func (s *Situation) putOutOfService(c *crew, lost bool) {
	if c.ahead = nil; c.hasLeft() {
		c.free = max(c.last().Depart, s.At)
	}
	if c.past.Ending = plan.OutOfService; lost {
		goods := slices.Clone(c.aboard)
		for cargo, kind := range s.Today.Cargo {
			if kind.Pickup {
				goods[cargo] = 0
			}
		}
		s.setDown(c, goods, plan.Lost)
		if r := s.outOfService(c.past.Vehicle); c.isLoaded() && r.isNew {
			r.place.Field("load").Warnf("%s has pickups aboard, which are never written off; they will be fetched from %s",
				r.VehicleName, s.siteName(c.site))
		}
	}
	s.setDown(c, slices.Clone(c.aboard), plan.Left)
}

// setDown takes cargo off a vehicle where it stands, as soon as it is free.
func (s *Situation) setDown(c *crew, quantities []float64, mark plan.Mark) {
	stop := s.pause(c.site, c.free, mark)
	for cargo, quantity := range quantities {
		stop.Load[cargo] = 0 - quantity
		c.aboard[cargo] = dusted(c.aboard[cargo] - quantity)
		if at, transfer, hands := s.transferOf(c.past.Vehicle, stop, cargo); hands {
			s.transfers[at] = append(s.transfers[at], transfer)
		}
	}
	if !stop.Moves() {
		return
	}
	s.standUntil(c, c.free)
	c.past.Stops = append(c.past.Stops, stop)
}

// standUntil keeps a vehicle that has left its depot where it is, for it has more to do.
func (s *Situation) standUntil(c *crew, time float64) {
	if last := c.last(); c.forced && last.Mark != plan.ForcedNight {
		last.Depart = max(last.Depart, s.At)
		c.past.Stops = append(c.past.Stops, s.pause(c.site, last.Depart, plan.ForcedNight))
	}
	if c.forced {
		c.last().Depart = c.free
		if time > c.free { // what follows is no longer forced
			c.past.Stops = append(c.past.Stops, s.pause(c.site, c.free, ""))
		}
	}
	c.last().Depart = time
	c.homeward, c.forced, c.collecting = false, false, false
}

// past returns that of the continued plan, without what is stranded.
func (s *Situation) past() *plan.Past {
	past := &plan.Past{Moments: []float64{s.At}, Delays: s.delays()}
	if c := s.Earlier.Continuation; c != nil {
		past.Moments = slices.Compact(append(slices.Clone(c.Moments), s.At))
	}
	return past
}
