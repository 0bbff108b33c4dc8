package state

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
)

// findHardships deals with vehicles that cannot keep to the rules from where they are. One that gets to no shelter
// before its hours end stays the night. One that cannot get home even so stays out, and does what it can there.
func (s *State) findHardships() {
	var away []*crew
	for v := range s.crews {
		if c := &s.crews[v]; c.hasLeft() && c.past.Ending == "" {
			s.checkNight(c)
			s.shedExcess(c)
			away = append(away, c)
		}
	}
	tomorrow := func(c *crew) problem.Outset {
		o := s.outsetOf(c)
		if opens, _ := s.p.TypeOf(c.past.Vehicle).Hours.After(o.Time); !math.IsInf(opens, 1) {
			o.Time = opens
		}
		return o
	}
	today := s.cannotGetHome(away, s.outsetOf)
	stillTomorrow := s.cannotGetHome(today, tomorrow)
	evenWithFuel := s.cannotGetHome(stillTomorrow, func(c *crew) problem.Outset {
		return problem.Outset{Site: c.site, Time: tomorrow(c).Time}
	})
	for _, c := range today {
		switch {
		case !slices.Contains(stillTomorrow, c):
			c.free, c.forced = tomorrow(c).Time, true
		case slices.Contains(evenWithFuel, c):
			c.past.Ending = plan.CutOff
		default:
			c.past.Ending = plan.OutOfFuel
		}
	}
	for _, c := range away {
		if s.mayRunOut {
			s.findWayOut(c)
		}
	}
}

// cannotGetHome returns those of some crews that cannot from an outset.
func (s *State) cannotGetHome(crews []*crew, outset func(*crew) problem.Outset) (stranded []*crew) {
	if len(crews) == 0 {
		return nil
	}
	p := *s.p
	p.Vehicles = nil
	for _, c := range crews {
		vehicle := s.p.Vehicles[c.past.Vehicle]
		vehicle.Outset = new(outset(c))
		p.Vehicles = append(p.Vehicles, vehicle)
	}
	for _, i := range allocate.Stranded(&p) {
		stranded = append(stranded, crews[i])
	}
	return stranded
}

// outsetOf returns a crew's, without its load.
func (s *State) outsetOf(c *crew) problem.Outset {
	o := problem.Outset{Site: c.site, Time: c.free, StaysOut: c.past.Ending != ""}
	o.Driven, o.BusyUntil = s.usage(c)
	endurance := s.p.TypeOf(c.past.Vehicle).Endurance
	if c.past.Ending == plan.OutOfFuel {
		o.Travelled = endurance // rather than run dry somewhere worse
	} else if c.hasLeft() && endurance > 0 {
		waiting := c.past
		waiting.Stops = slices.Clone(waiting.Stops)
		waiting.Stops[len(waiting.Stops)-1].Depart = c.free
		o.Travelled = min(plan.Travelled(s.record.Today, s.past, waiting), endurance)
	}
	return o
}

// checkNight finds out whether off hours catch a vehicle where it may not spend them, or with pickups aboard.
func (s *State) checkNight(c *crew) {
	vehicle, kind := s.p.Vehicles[c.past.Vehicle], s.p.TypeOf(c.past.Vehicle)
	maySleep := s.p.MaySleep(vehicle, c.site)
	if kind.Hours == nil || maySleep && s.p.Pickups(s.aboard(c)) == 0 {
		return
	}
	opens, closes := kind.Hours.Around(c.free)
	c.free = max(c.free, opens)
	c.forced = plan.OffHours(kind, max(c.last().Depart, s.now), c.free)
	if kind.RestsOnRoad && s.p.MayCarryPickups(kind, s.now, c.free) {
		c.forced = false
	}
	if kind.Returns || maySleep {
		return
	}
	// One that does not return is never stranded, but can do nothing more if it has nowhere to sleep.
	reach := min(closes-c.free, kind.Range()-s.outsetOf(c).Travelled)
	for site := range s.p.Sites {
		if s.p.MaySleep(vehicle, site) && kind.Times.At(c.site, site) <= reach {
			return
		}
	}
	if len(c.ahead) == 0 || c.free+c.ahead[len(c.ahead)-1].Finish-max(c.ahead[0].Begin, s.now) > closes+plan.Negligible {
		c.free, _ = kind.Hours.After(c.free)
		c.forced = true
	}
}

// release lets go of vehicles whose routes have ended where they may not sleep, once off hours have come.
// To call them back bends rule 13, which is worth it only to serve more.
func (s *State) release() {
	var finished []*crew
	for v, vehicle := range s.p.Vehicles {
		c, kind := &s.crews[v], s.p.TypeOf(v)
		hasEnded := c.hasLeft() && !kind.Returns && len(c.ahead) == 0 && !isLoad(s.aboard(c))
		if hasEnded && c.past.Ending == "" && !s.p.MaySleep(vehicle, c.site) && plan.OffHours(kind, c.last().Depart, c.free) {
			finished = append(finished, c)
		}
	}
	if len(finished) == 0 {
		return
	}
	setReleased := func(released bool) {
		for _, c := range finished {
			c.released = released
		}
	}
	with := s.undone()
	setReleased(true)
	setReleased(s.undone() < with+rounding)
}

// shedExcess sets down what a vehicle has aboard but may not carry today. Pickups are the last to go.
// A load that is only above the limit stays aboard: it has come this far.
func (s *State) shedExcess(c *crew) {
	v, excess := c.past.Vehicle, s.aboard(c)
	kept := make([]float64, len(excess))
	for _, pickups := range []bool{true, false} {
		for cargo, kind := range s.p.Cargo {
			if kind.Pickup == pickups && s.p.TypeOf(v).Carries(cargo) && !s.mustBeApart(cargo, kept) {
				kept[cargo], excess[cargo] = excess[cargo], 0
			}
		}
	}
	s.setDown(c, excess, plan.Left)
}

func (s *State) mustBeApart(cargo int, aboard []float64) bool {
	for other, quantity := range aboard {
		if quantity > 0 && (slices.Contains(s.p.Cargo[cargo].Apart, other) || slices.Contains(s.p.Cargo[other].Apart, cargo)) {
			return true
		}
	}
	return false
}
