package replan

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
)

// findHardships deals with vehicles that cannot keep to the rules from where they are. One that gets to no shelter
// before its hours end stays the night. One that cannot get home even so stays out, and does what it can there.
func (s *Situation) findHardships(filled *problem.Problem) {
	var away []int
	for v := range s.crews {
		if c := &s.crews[v]; c.hasLeft() && c.past.Ending == "" {
			s.checkNight(filled, c)
			s.shedExcess(c)
			away = append(away, v)
		}
	}
	away = s.stranded(filled, away, s.outsetOf)
	tomorrow := func(c *crew) problem.Outset {
		o := s.outsetOf(c)
		if opens, _ := s.Today.TypeOf(c.past.Vehicle).Hours.After(o.Time); !math.IsInf(opens, 1) {
			o.Time = opens
		}
		return o
	}
	stillTomorrow := s.stranded(filled, away, tomorrow)
	evenWithFuel := s.stranded(filled, stillTomorrow, func(c *crew) problem.Outset {
		return problem.Outset{Site: c.site, Time: tomorrow(c).Time}
	})
	for _, v := range away {
		switch c := &s.crews[v]; {
		case !slices.Contains(stillTomorrow, v):
			c.free, c.forced = tomorrow(c).Time, true
		case slices.Contains(evenWithFuel, v):
			c.past.Ending = plan.CutOff
		default:
			c.past.Ending = plan.OutOfFuel
		}
	}
}

// stranded returns those of some vehicles that cannot get home from an outset.
func (s *Situation) stranded(filled *problem.Problem, vehicles []int, outset func(*crew) problem.Outset) []int {
	if len(vehicles) == 0 {
		return nil
	}
	p := *filled
	p.Vehicles = nil
	for _, v := range vehicles {
		vehicle := filled.Vehicles[v]
		vehicle.Outset = new(outset(&s.crews[v]))
		p.Vehicles = append(p.Vehicles, vehicle)
	}
	var stranded []int
	for _, i := range allocate.Stranded(&p) {
		stranded = append(stranded, vehicles[i])
	}
	return stranded
}

// outsetOf returns a crew's, without holds.
func (s *Situation) outsetOf(c *crew) problem.Outset {
	o, kind := problem.Outset{Site: c.site, Time: c.free}, s.Today.TypeOf(c.past.Vehicle)
	if c.past.Ending == plan.OutOfFuel {
		o.Travelled = kind.Endurance // rather than run dry somewhere worse
	} else if c.hasLeft() && kind.Endurance > 0 {
		waiting := c.past
		waiting.Stops = slices.Clone(waiting.Stops)
		waiting.Stops[len(waiting.Stops)-1].Depart = c.free
		o.Travelled = min(plan.Travelled(s.Today, waiting), kind.Endurance)
	}
	return o
}

// checkNight finds out whether off hours catch a vehicle where it may not spend them, or with pickups aboard.
func (s *Situation) checkNight(filled *problem.Problem, c *crew) {
	vehicle, kind := s.Today.Vehicles[c.past.Vehicle], filled.TypeOf(c.past.Vehicle)
	isLaden := false
	for cargo, quantity := range c.aboard {
		isLaden = isLaden || quantity > 0 && s.Today.Cargo[cargo].NeedsShelter()
	}
	if kind.Hours == nil || !isLaden && s.Today.MaySleep(vehicle, c.site) {
		return
	}
	opens, closes := kind.Hours.Around(c.free)
	c.free = max(c.free, opens)
	c.forced = plan.OffHours(kind, max(c.last().Depart, s.At), c.free)
	if kind.Returns || s.Today.MaySleep(vehicle, c.site) {
		return
	}
	// One that does not return is never stranded, but can do nothing more if it has nowhere to sleep.
	reach := min(closes-c.free, kind.Range()-s.outsetOf(c).Travelled)
	for site := range s.Today.Sites {
		if s.Today.MaySleep(vehicle, site) && kind.Times.At(c.site, site) <= reach {
			return
		}
	}
	if len(c.ahead) == 0 || c.free+c.ahead[len(c.ahead)-1].Finish-max(c.ahead[0].Begin, s.At) > closes+negligible {
		c.free, _ = kind.Hours.After(c.free)
		c.forced = true
	}
}

// release lets go of vehicles whose routes have ended where they may not sleep, once off hours have come.
// To call them back bends rule 13, which is worth it only to serve more.
func (s *Situation) release(filled *problem.Problem) {
	var finished []*crew
	for v, vehicle := range s.Today.Vehicles {
		c, kind := &s.crews[v], s.Today.TypeOf(v)
		if c.hasLeft() && !kind.Returns && len(c.ahead) == 0 && !c.isLoaded() && !s.Today.MaySleep(vehicle, c.site) &&
			plan.OffHours(kind, c.last().Depart, c.free) {
			finished = append(finished, c)
		}
	}
	setReleased := func(released bool) {
		for _, c := range finished {
			c.released = released
		}
	}
	unservedIf := func(released bool) float64 {
		setReleased(released)
		r := s.pose(filled, s.lots())
		_, unserved := allocate.Continue(r.Problem, nil, allocate.Past{Served: r.had, Plan: *s.startOf(r)})
		return units(unserved)
	}
	if len(finished) > 0 {
		without := unservedIf(true)
		setReleased(without == 0 || unservedIf(false) > without-moment)
	}
}

// shedExcess sets down what a vehicle has aboard but may not carry today. Pickups are the last to go.
func (s *Situation) shedExcess(c *crew) {
	kept, excess := make([]float64, len(c.aboard)), make([]float64, len(c.aboard))
	for _, pickups := range []bool{true, false} {
		for cargo, quantity := range c.aboard {
			if s.Today.Cargo[cargo].Pickup != pickups {
				continue
			}
			if room := s.room(c.past.Vehicle, kept, cargo); !s.Today.TypeOf(c.past.Vehicle).Carries(cargo) {
				excess[cargo] = quantity
			} else if room < quantity-moment {
				excess[cargo] = quantity - room
			}
			kept[cargo] = quantity - excess[cargo]
		}
	}
	s.setDown(c, excess, plan.Left)
}
