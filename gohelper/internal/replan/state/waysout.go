package state

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// This file finds what is left to a vehicle that a hard end or a closing way catches on its route.

// mostEscapes is how many of the nearest sites are tried as a way out of a flood.
const mostEscapes = 20

// findWayOut has a vehicle shelter its pickups and get home, or else shelter them and stay out. If it can shelter none,
// it sets them down at once, so that others can be sent for them.
func (s *State) findWayOut(c *crew) {
	pickups := s.pickupsAboard(c)
	if isLoad(pickups) {
		if s.finishes(c, pickups, false) {
			return
		}
		if s.finishes(c, pickups, true) {
			c.past.Ending = plan.CutOff
			return
		}
		if !s.canShelterAny(c) && !slices.Contains(s.record.Kept, c.past.Vehicle) {
			s.setDown(c, pickups, plan.Left)
		}
	}
	if !s.finishes(c, make([]float64, len(pickups)), false) {
		c.past.Ending = plan.CutOff
	}
}

func (s *State) pickupsAboard(c *crew) []float64 {
	pickups := s.aboard(c)
	for cargo, kind := range s.p.Cargo {
		if !kind.Pickup {
			pickups[cargo] = 0
		}
	}
	return pickups
}

func (s *State) canShelterAny(c *crew) bool {
	few, outset := s.pickupsAboard(c), s.outsetOf(c)
	for cargo := range few {
		few[cargo] = min(few[cargo], 1)
	}
	outset.StaysOut = true
	return s.canFinish(c, outset, few)
}

// finishes reports whether a vehicle can shelter some pickups and end its route. If that takes an escape, it is sent on it.
func (s *State) finishes(c *crew, pickups []float64, staysOut bool) bool {
	here := s.outsetOf(c)
	here.StaysOut = here.StaysOut || staysOut
	if s.canFinish(c, here, pickups) {
		return true
	}
	for _, there := range s.escapes(c, here) {
		if s.canFinish(c, there, pickups) {
			s.standUntil(c, c.free)
			c.past.Stops = append(c.past.Stops, s.pause(there.Site, there.Time, ""))
			c.site, c.free = there.Site, there.Time
			c.open, c.collecting = true, false
			return true
		}
	}
	return false
}

// escapes returns how a vehicle would stand at the nearest sites that it reaches without a rest. By rule 23 a short leg may
// get out of a flood that closes the way of a long one.
func (s *State) escapes(c *crew, here problem.Outset) (outsets []problem.Outset) {
	kind := s.record.Today.TypeOf(c.past.Vehicle)
	if kind.Changing == nil || c.forced {
		return nil
	}
	for site := range s.p.Sites {
		minutes, arrives := kind.Leg(c.site, site, c.free)
		there := here
		there.Site, there.Time = site, arrives
		there.Driven += minutes
		there.Travelled += minutes
		if site != c.site && !math.IsInf(arrives, 1) && kind.Hours.Holds(c.free, arrives) && there.Travelled <= kind.Range() {
			outsets = append(outsets, there)
		}
	}
	slices.SortStableFunc(outsets, func(a, b problem.Outset) int { return cmp.Compare(a.Time, b.Time) })
	return outsets[:min(len(outsets), mostEscapes)]
}

// canFinish reports whether a vehicle can unload some pickups at one relief centre or port, and then end its route.
// It must get home without that call too, since others may take the room.
func (s *State) canFinish(c *crew, outset problem.Outset, pickups []float64) bool {
	vehicle := s.p.Vehicles[c.past.Vehicle]
	vehicle.Outset = &outset
	if s.p.GoesHome(vehicle) && outset.Site != vehicle.Depot {
		driver := s.driverOf(vehicle)
		if _, getsHome := driver.Drive(driver.Outset(), nil, true); !getsHome {
			return false
		}
	}
	if !isLoad(pickups) {
		return true
	}
	outset.Load = pickups
	driver := s.driverOf(vehicle)
	for site := range s.p.Sites {
		if !s.takes(site, pickups) || s.p.Bars(vehicle, site) {
			continue
		}
		if _, found := driver.Drive(driver.Outset(), []itinerary.Call{{Site: site, Load: plan.Negated(pickups)}}, true); found {
			return true
		}
	}
	return false
}

func (s *State) driverOf(vehicle problem.Vehicle) *itinerary.Driver {
	alone := *s.p
	alone.Vehicles = []problem.Vehicle{vehicle}
	return itinerary.NewDriver(&alone, 0)
}

// takes reports whether a site is a relief centre or port for any of some pickups.
func (s *State) takes(site int, pickups []float64) bool {
	at := &s.p.Sites[site]
	for cargo, units := range pickups {
		if units > 0 && at.Quantity[cargo] > 0 && (at.Kind == problem.ReliefCentre || at.Kind == problem.Port) {
			return true
		}
	}
	return false
}
