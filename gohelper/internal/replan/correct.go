package replan

import (
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/output/words"
)

// correctPast makes the earlier plan say what has happened: first what is reported, then what follows from that.
func (s *Situation) correctPast() {
	planned := plan.Plan{Routes: s.earlier}.Clone().Routes
	for _, kinds := range [][]string{{Missed, MovedLess}, {Late, OutOfService, BackInService}} {
		for i := range s.reports {
			if r := &s.reports[i]; r.isNew && r.is(kinds...) {
				r.Message = r.VehicleName + " " + s.apply(r, &s.earlier[r.vehicle]) + "."
			}
		}
	}
	s.followCargo(planned)
}

// apply returns the report in words.
func (s *Situation) apply(r *report, route *plan.Route) string {
	switch {
	case r.is(Missed):
		stop := &route.Stops[r.stop()-1]
		clear(stop.Load)
		stop.Refuel, stop.Mark = false, plan.Missed
		stop.Finish = min(stop.Finish, s.At)
		return fmt.Sprintf("missed stop %d, at %s", r.stop(), s.siteName(stop.Site))
	case r.is(MovedLess):
		stop := &route.Stops[r.stop()-1]
		planned := stop.Load[r.cargo]
		stop.Load[r.cargo] = math.Copysign(*r.Quantity, planned) + 0 // never -0
		return fmt.Sprintf("moved %s instead of %s at stop %d, at %s",
			s.amount(r.cargo, *r.Quantity), words.Number(math.Abs(planned)), r.stop(), s.siteName(stop.Site))
	case r.is(Late):
		s.delay(r, route)
		return "is " + words.Duration(r.Minutes) + " late"
	case r.is(OutOfService):
		return "is out of service at " + s.siteName(s.halt(r, route))
	}
	return "is back in service"
}

// begun returns how many of a route's stops have begun by the moment.
func (s *Situation) begun(route *plan.Route) int {
	if i := slices.IndexFunc(route.Stops, func(stop plan.Stop) bool { return stop.Begin >= s.At }); i >= 0 {
		return i
	}
	return len(route.Stops)
}

// before returns the stop before one, which for the first is the depot.
func (s *Situation) before(route *plan.Route, index int) plan.Stop {
	if index > 0 {
		return route.Stops[index-1]
	}
	return plan.Stop{Site: s.Today.Vehicles[route.Vehicle].Depot, Depart: route.Start}
}

func (s *Situation) goesHome(route *plan.Route) bool {
	return len(route.Stops) > 0 && s.Today.TypeOf(route.Vehicle).Returns && route.Ending == ""
}

// pause returns a stop without work.
func (s *Situation) pause(site int, time float64, mark plan.Mark) plan.Stop {
	return plan.Stop{Site: site, Load: make([]float64, len(s.Today.Cargo)), Arrive: time, Begin: time, Finish: time, Depart: time, Mark: mark}
}

// delay puts off what a vehicle does next, after the stop that the report names or else the last that it has begun.
func (s *Situation) delay(r *report, route *plan.Route) {
	made := s.begun(route)
	if r.Stop == nil {
		s.warnOfRecentWork(r, route.Stops[:made])
	} else {
		made = min(made, r.stop())
	}
	from := s.before(route, made)
	if made == len(route.Stops) && s.goesHome(route) && from.Depart < s.At {
		route.Stops = append(route.Stops, s.pause(s.Today.Vehicles[route.Vehicle].Depot, route.Duration, ""))
	}
	if made == len(route.Stops) || from.Depart >= s.At {
		r.Until = max(from.Depart, s.At) + r.Minutes
		return
	}
	next := &route.Stops[made]
	if hasArrived := next.Arrive <= s.At && next.Begin >= s.At && r.stop() != made; hasArrived {
		r.Until = next.Begin + r.Minutes
		return
	}
	arrival := next.Arrive
	if minutes := s.Today.TypeOf(route.Vehicle).Times.At(from.Site, next.Site); !math.IsInf(minutes, 1) && next.Mark != plan.TurnedBack {
		arrival = from.Depart + minutes + next.Delay
	}
	r.Until = max(max(arrival, next.Arrive)+r.Minutes, s.At)
	next.Delay += r.Until - arrival
	shift := r.Until - next.Arrive
	for i := range route.Stops[made:] {
		stop := &route.Stops[made+i]
		for _, time := range []*float64{&stop.Arrive, &stop.Begin, &stop.Finish, &stop.Depart} {
			*time = max(*time+shift, r.Until)
		}
		if stop.Mark != plan.Fetched && stop.Mark != plan.TurnedBack && !stop.Mark.Aside() {
			stop.Mark = ""
		}
	}
	next.Arrive = r.Until
	route.Duration = max(route.Duration+shift, r.Until)
}

// warnOfRecentWork tells of work that a vehicle so far behind may not have done.
func (s *Situation) warnOfRecentWork(r *report, begun []plan.Stop) {
	if i := slices.IndexFunc(begun, func(stop plan.Stop) bool { return stop.Moves() && stop.Begin+r.Minutes > s.At }); i >= 0 {
		r.place.Field("stop").Warnf("%s is taken to have made its stops up to number %d, though stop %d was due only at %s; "+
			"if it has not, give the last stop that it has made", r.VehicleName, len(begun), i+1, s.Time(begun[i].Begin))
	}
}

// halt ends a route at the stop that the report names, or else the last that the vehicle has reached. It returns the site.
func (s *Situation) halt(r *report, route *plan.Route) int {
	depot, reached := s.Today.Vehicles[route.Vehicle].Depot, s.begun(route)
	if reached < len(route.Stops) && route.Stops[reached].Arrive <= s.At && s.before(route, reached).Depart < s.At {
		reached++
	}
	if r.Stop == nil && reached == len(route.Stops) && s.goesHome(route) && route.Duration <= s.At {
		r.Site = r.Depot
		return depot
	}
	if r.Stop != nil {
		reached = min(reached, r.stop())
	}
	s.undone[route.Vehicle] = slices.Clone(route.Stops[min(reached, s.begun(route)):])
	route.Stops, route.Ending = route.Stops[:reached], plan.OutOfService
	last := s.before(route, reached)
	r.Stop, r.Site = &reached, s.Today.Sites[last.Site].ID
	if reached > 0 {
		stop := &route.Stops[reached-1]
		if stop.Begin >= s.At {
			stop.Begin, stop.Finish, stop.Refuel, stop.Mark = stop.Arrive, stop.Arrive, false, ""
			stop.Load = make([]float64, len(stop.Load))
		}
		stop.Depart, route.Duration = stop.Finish, stop.Finish
	}
	return last.Site
}
