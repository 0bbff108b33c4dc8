package replan

import (
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/detour"
)

// Outcome is a plan of the whole operation, in today's indices.
type Outcome struct {
	plan.Plan
	Unserved []plan.Unserved
	// Stranded is the cargo under way that gets to no relief centre or warehouse, and why.
	Stranded []plan.Unserved
}

// splice joins each vehicle's past and its part of the rest.
func (s *Situation) splice(r *rest, planned plan.Plan, detours *detour.Detours) Outcome {
	futures := make([]plan.Route, len(s.crews))
	for v, c := range s.crews { // a solver gives no route to one that has nothing to do, and is no way from home
		futures[v].Start, futures[v].Duration = c.free, c.free
	}
	for _, route := range planned.Routes {
		futures[r.realVehicle[route.Vehicle]] = r.realRoute(route)
	}
	o := Outcome{Plan: plan.Plan{Past: s.past()}}
	for v, c := range s.crews {
		c.past.Stops = slices.Clone(c.past.Stops)
		if route := s.join(&c, futures[v], detours); len(route.Stops) > 0 {
			o.Routes = append(o.Routes, route)
		}
	}
	for _, u := range r.unserved {
		if u.Reason == plan.NoStock || u.Reason == plan.NoCapacity {
			u.Cause += fmt.Sprintf(" These figures are what is left at %s, cargo under way included.", s.Time(s.At))
		}
		isNode := u.Site < len(s.Today.Sites)
		if u.Site, u.Cargo = r.realSite[u.Site], r.realCargo[u.Cargo]; isNode {
			o.Unserved = append(o.Unserved, u)
		} else {
			o.strand(u)
		}
	}
	o.Unserved = append(o.Unserved, s.visitedAlready(r)...)
	slices.SortStableFunc(o.Unserved, func(a, b plan.Unserved) int { return a.Site - b.Site })
	s.weigh(&o)
	return o
}

func (o *Outcome) strand(u plan.Unserved) {
	i := indexOf(o.Stranded, u)
	if i < 0 {
		o.Stranded, o.Past.Stranded = append(o.Stranded, u), append(o.Past.Stranded, plan.Lot{Site: u.Site, Cargo: u.Cargo, Quantity: u.Quantity})
		return
	}
	o.Stranded[i].Quantity += u.Quantity
	o.Past.Stranded[i].Quantity += u.Quantity
}

// weigh fills in the lateness, which rule 16 takes from what each node is served.
func (s *Situation) weigh(o *Outcome) {
	served := plan.WithPast(s.Today, o.Plan)
	for _, u := range o.Unserved {
		served.Sites[u.Site].Quantity[u.Cargo] = dusted(served.Sites[u.Site].Quantity[u.Cargo] - u.Quantity)
	}
	o.Lateness = plan.Lateness(served, o.Plan)
}

// visitedAlready returns what simultaneous nodes still need after their one visit.
func (s *Situation) visitedAlready(r *rest) (unserved []plan.Unserved) {
	for i, site := range s.Today.Sites {
		for c, need := range site.Quantity {
			if left := need - r.had[i][c]; site.Simultaneous && slices.Max(r.had[i]) > 0 && left > negligible {
				unserved = append(unserved, plan.Unserved{
					Site: i, Cargo: c, Quantity: left, Reason: plan.SingleVisit,
					Cause:  fmt.Sprintf("%s takes a single visit, and has had it.", s.siteName(i)),
					Remedy: `Set its "split" to true, so that it can be visited again.`,
				})
			}
		}
	}
	return unserved
}

// realRoute returns a route of the rest with today's sites and cargo. It starts when the vehicle leaves its holds.
func (r *rest) realRoute(route plan.Route) plan.Route {
	planned := route.Stops
	route.Stops = nil
	for _, stop := range planned {
		if r.Sites[stop.Site].Aboard {
			route.Start = stop.Depart
			continue
		}
		loads := stop.Load
		if stop.Load = make([]float64, len(r.surplusCargo)); r.aside[stop.Site] && slices.Max(loads) > 0 {
			stop.Mark = plan.Fetched
		}
		for c, load := range loads {
			stop.Load[r.realCargo[c]] += load
		}
		stop.Site = r.realSite[stop.Site]
		route.Stops = append(route.Stops, stop)
	}
	return route
}

// join returns a vehicle's whole route.
func (s *Situation) join(c *crew, future plan.Route, detours *detour.Detours) plan.Route {
	vehicle := s.Today.Vehicles[c.past.Vehicle]
	returns := s.Today.Types[vehicle.Type].Returns && c.past.Ending == ""
	if !slices.ContainsFunc(future.Stops, func(stop plan.Stop) bool { return stop.Moves() }) && (!returns || c.site == vehicle.Depot) {
		return c.withoutFuture()
	}
	collecting := c.collecting
	if c.hasLeft() {
		s.standUntil(c, future.Start)
	} else {
		c.past.Start = future.Start
	}
	fixed, last := len(c.past.Stops), plan.Stop{Site: c.site, Depart: future.Start}
	for _, stop := range future.Stops {
		c.past.Stops = append(c.past.Stops, detours.Between(vehicle.Type, last, stop.Site)...)
		if n := len(c.past.Stops); n == 0 || !s.absorb(c, stop, n == fixed, collecting) {
			c.past.Stops = append(c.past.Stops, stop)
		}
		last = stop
	}
	if returns {
		c.past.Stops = append(c.past.Stops, detours.Between(vehicle.Type, last, vehicle.Depot)...)
	}
	c.past.Duration = max(future.Duration, last.Depart) // a solver gives no time to a way home that takes none
	return c.past
}

// withoutFuture returns the route of a vehicle that stays where it is, or is bound for.
func (c *crew) withoutFuture() plan.Route {
	if c.hasLeft() {
		if c.past.Duration = c.last().Depart; c.homeward && c.past.Ending == "" {
			c.past.Stops = c.past.Stops[:len(c.past.Stops)-1]
		}
	}
	return c.past
}

// absorb makes one stop of the crew's last and the next, if they are at one site and that changes no work.
func (s *Situation) absorb(c *crew, next plan.Stop, isFixed, collecting bool) bool {
	last, kind := c.last(), s.Today.TypeOf(c.past.Vehicle)
	if last.Site != next.Site || last.Mark != "" && (last.Mark != next.Mark || isFixed) {
		return false
	}
	isBegun := isFixed && len(c.past.Stops) <= s.begun(&s.earlier[c.past.Vehicle])
	switch {
	case !next.Works() && (!isBegun || last.Works()):
		last.Depart = next.Depart
		return true
	case !last.Works() && !isBegun:
		next.Arrive, next.Delay = last.Arrive, last.Delay
		*last = next
		return true
	case last.Mark != next.Mark || isBegun && (!collecting || slices.Min(next.Load) < 0 || next.Refuel),
		last.Refuel && next.Refuel, next.Mark == plan.Fetched, // that pile may have been left only just now
		!kind.Hours.Holds(last.Begin, next.Finish), !s.Today.Sites[last.Site].Hours.Holds(last.Begin, next.Finish),
		s.Today.Sites[last.Site].Kind == problem.Node || s.Today.Sites[last.Site].Kind == problem.ReliefCentre: // it would finish later
		return false
	}
	loads := slices.Clone(last.Load)
	for cargo, load := range next.Load {
		if load*loads[cargo] < 0 { // another vehicle may need the deposit in between
			return false
		}
		loads[cargo] += load
	}
	last.Load, last.Refuel, last.Finish, last.Depart = loads, last.Refuel || next.Refuel, next.Finish, next.Depart
	return true
}
