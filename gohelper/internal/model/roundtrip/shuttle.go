package roundtrip

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/problem"
)

// NoBase is the base of a fleet that neither goes home, sleeps nor refuels.
const NoBase = -1

// Shuttle knows the round trips from one base. Fleets with the same habits share it.
type Shuttle struct {
	Base int
	// Homing is a driver who keeps in reach of the base, and ends there.
	Homing *itinerary.Driver

	p            *problem.Problem
	kind         *problem.VehicleType
	period       float64 // after which all hours come round again
	opened       float64 // the start of some period by which every site has opened
	known        map[trip]limits
	passed, near map[int]bool // by site
	fromBase     *bounds
}

// trip is what round trips with different cargo can have in common.
type trip struct {
	from, to int
	laden    bool // with pickups
}

// limits are the most minutes of handling that a trip is known to have time for, and the least that it has not.
type limits struct{ fits, fails float64 }

func newShuttle(f *Fleet, base int) *Shuttle {
	s := &Shuttle{Base: base, Homing: f.Driver, p: f.p, kind: f.Kind, known: map[trip]limits{}, passed: map[int]bool{}, near: map[int]bool{}}
	s.fromBase = &bounds{p: f.p, vehicle: f.fromStart.vehicle, kind: f.Kind, start: base, needless: f.fromStart.needless}
	if !f.GoesHome && base != NoBase {
		s.Homing = itinerary.NewDriverTo(f.p, f.Vehicles[0], base)
	}
	s.period = f.p.Period()
	for i := range f.p.Sites {
		s.opened = max(s.opened, math.Ceil(f.p.Sites[i].Opens/s.period)*s.period)
	}
	return s
}

// Rested returns the first position after a time from which the days go as they do for Repeats and Tours.
// It lies more than a period later, so that off hours have filled the tank.
func (s *Shuttle) Rested(after float64) itinerary.Position {
	return itinerary.Position{Site: s.Base, Time: max(s.opened, (math.Floor(after/s.period)+2)*s.period), Begun: -1}
}

func (s *Shuttle) rested(calls []problem.Call) itinerary.Position {
	at := itinerary.Position{Site: s.Base, Time: s.opened, Begun: -1}
	if !needsRest(s.kind) {
		at.Site = calls[0].Site
	}
	return at
}

// Around reports whether there is a way between a site and the base in both directions, or none is needed.
func (s *Shuttle) Around(site int) bool {
	return !needsRest(s.kind) || mutual(s.kind.Times, s.Base, site)
}

// Repeats reports whether a vehicle can set out from the base, make some calls and get back.
func (s *Shuttle) Repeats(calls []problem.Call) bool {
	if len(calls) == 0 {
		return true
	}
	// Where it may sleep anywhere, a search of all stopovers is long, and is kept for sites that need one.
	sleepsAnywhere := s.kind.SleepsAnywhere || s.fromBase.vehicle.StaysOut()
	if sleepsAnywhere && !slices.ContainsFunc(calls, func(c problem.Call) bool { return !s.isNear(c.Site) }) {
		return s.fromBase.driveNearby(s.Homing, s.rested(calls), calls, true)
	}
	return s.fromBase.drive(s.Homing, s.rested(calls), calls, true)
}

func (s *Shuttle) isNear(site int) bool {
	if _, known := s.near[site]; !known {
		calls := []problem.Call{{Site: site}}
		s.near[site] = s.fromBase.driveNearby(s.Homing, s.rested(calls), calls, true)
	}
	return s.near[site]
}

// Passes reports whether a round trip can get to a site.
func (s *Shuttle) Passes(site int) bool {
	if _, known := s.passed[site]; !known {
		s.passed[site] = s.Repeats([]problem.Call{{Site: site}})
	}
	return s.passed[site]
}

// Handles reports whether a round trip can load or unload any of a cargo at a site, if that may stay aboard.
func (s *Shuttle) Handles(cargo, site int) bool { return s.hasTime(cargo, fromNowhere, site) }

// Takes reports whether round trips can take any of a cargo from one site to another.
// On a given matrix one end may be the only short way to the other, so that a trip to both is easier than to either.
func (s *Shuttle) Takes(cargo, from, to int) bool {
	mayReach := s.kind.Times.Given || s.Handles(cargo, from) && s.Handles(cargo, to)
	return mayReach && (!s.InOneGo(cargo, from, to) || s.hasTime(cargo, from, to))
}

// InOneGo reports whether a cargo must be loaded and put down on one round trip, as pickups must be in one window.
// Otherwise it can stay aboard at the base, so that each of its calls can be a round trip of its own.
func (s *Shuttle) InOneGo(cargo, from, to int) bool {
	return s.kind.Hours != nil && s.p.Cargo[cargo].Pickup || !s.Handles(cargo, from) || !s.Handles(cargo, to)
}

// fromNowhere stands for the start of a trip that only unloads.
const fromNowhere = -1

// hasTime tests a trip with the least load, unless what is known from other cargo settles it.
func (s *Shuttle) hasTime(cargo, from, to int) bool {
	if s.fromBase.needless {
		return true
	}
	key := trip{from, to, from != fromNowhere && s.p.Cargo[cargo].Pickup}
	known, asked := s.known[key]
	if !asked {
		known = limits{-1, math.Inf(1)}
	}
	least := leastLoad(s.p, s.kind, cargo)
	minutes := least * s.kind.Handling[cargo]
	if minutes <= known.fits || minutes >= known.fails {
		return minutes <= known.fits
	}
	origin := problem.FromSite
	switch from {
	case fromNowhere:
		origin = problem.FromAboard
	case to:
		origin = problem.FromAside
	}
	if s.Repeats(Leg(s.p, cargo, origin, from, to, least)) {
		known.fits = minutes
	} else {
		known.fails = minutes
	}
	s.known[key] = known
	return minutes <= known.fits
}
