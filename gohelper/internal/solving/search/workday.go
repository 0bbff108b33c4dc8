package search

import (
	"math"
	"slices"
)

// workday is a rough model of a fleet's days, in which a trip takes one step. A trip that does not quite fit its day
// runs into overtime, which counts like lateness. So a move can be priced by how full the day is, and can overfill it for a while.
type workday struct {
	stretch float64 // on the minutes of work, for the pauses that the model lacks
	// By the clock, the days are so long and the first ends at dusk. The length is +Inf if nights cost no more than other pauses.
	length, dusk float64
}

// placing is where a trip falls in the workdays.
type placing struct {
	back, dusk float64 // the way home from its end, and when its day is over
	// overnight is what is left of the day before if it is the first of its day, and overtime what it takes beyond its dusk.
	overnight, overtime float64
}

// workdayOf is given the share by which the fleet's itineraries now take longer than its work.
func (s *state) workdayOf(f *fleet, lost float64) workday {
	kind, clock := &s.m.given.Types[f.Type], &s.m.clock
	if len(kind.Hours) != 1 || kind.SleepsAnywhere || !slices.Equal(kind.Hours, clock.hours) {
		resting := clock.hours.Daily() / kind.Hours.Daily()
		return workday{resting + evenShare*max(1+lost-resting, 0), math.Inf(1), math.Inf(1)}
	}
	_, closes := kind.Hours.Around(clock.minute(f.start + 1))
	return workday{1 + refuelShare*(kind.StopTime+kind.RefuelTime)/kind.Range(), kind.Hours.Daily(), clock.at(closes)}
}

func (s *state) forgetWorkdays() {
	s.workdays = nil
	for i := range s.times.trips {
		s.times.trips[i].placing, s.times.trips[i].placed = placing{}, false
	}
	for v := range s.routes {
		s.routes[v].idle = 0
	}
}

// placeInDay sets the pause of a trip whose vehicle is free at a time. The trips before it must have been placed.
func (s *state) placeInDay(vehicle int32, rank int, now float64) {
	trips, day := s.routes[vehicle].trips, &s.workdays[s.m.fleetOf[vehicle]]
	t, sum, before := &s.trips[trips[rank]], &s.times.trips[trips[rank]], placing{dusk: day.dusk}
	if rank > 0 {
		before = s.times.trips[trips[rank-1]].placing
	}
	if f := s.m.fleetFor(vehicle); !sum.placed {
		sum.back, sum.placed = travel(f.kind, s.stops[t.stops[len(t.stops)-1]].site, int32(f.Depot)), true
	}
	sum.dusk, sum.overnight, sum.overtime, sum.lost = before.dusk, 0, 0, (day.stretch-1)*t.minutes
	over, left := now+t.minutes+sum.lost+sum.back-sum.dusk, sum.dusk-now-before.back
	switch {
	case over <= 0:
	case t.minutes-before.back+sum.back > day.length:
		sum.dusk += math.Ceil(over/day.length) * day.length
	case over < overtimeShare*left:
		sum.overtime, sum.lost = over, sum.lost-over
	default:
		sum.overnight, sum.dusk = larger(left, instant), sum.dusk+day.length
		sum.lost += sum.overnight
	}
}

// begins returns when a trip sets out, after any night that it waits for.
func (s *state) begins(vehicle int32, rank int) float64 {
	if s.workdays == nil {
		now, _ := s.setsOut(vehicle, rank)
		return now
	}
	s.setsOut(vehicle, rank+1)
	now, _ := s.setsOut(vehicle, rank)
	return now + s.times.trips[s.routes[vehicle].trips[rank]].overnight
}

// beforeDusk adds the end of its day to the pressure on a trip's end.
func (s *state) beforeDusk(trip int32, p pressure) pressure {
	switch sum := &s.times.trips[trip]; {
	case s.workdays == nil:
		return p
	case sum.overtime > 0:
		return p.and(pressure{1, math.Inf(1)})
	default:
		return p.and(pressure{0, sum.dusk - sum.back})
	}
}
