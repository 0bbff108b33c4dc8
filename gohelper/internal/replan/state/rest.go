package state

import (
	"math"
	"reflect"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
)

// Rest is what remains of an operation, as a solver gets it.
type Rest struct {
	// Problem has today's sites, cargo and types, and the vehicles that can still work.
	Problem *problem.Problem
	// Start is the rest of the earlier plan. It may break any rule.
	Start *plan.Plan

	state       *State
	m           allocate.Map
	isAllocated bool
	vehicles    []int // today's, by those of the problem
	// had is, by site and cargo, what nodes have been served in the past.
	had                [][]float64
	unserved, stranded []plan.Unserved
}

// Allocate decides what can still be served. A vehicle sets down what it can take nowhere, since others may.
// The map may be nil. There is no rest if a vehicle cannot keep its stops.
func (s *State) Allocate(m allocate.Map) (*Rest, []BrokenStop) {
	s = s.clone()
	for {
		r := s.pose()
		r.m = m
		if broken := Keep(r.Problem, r.own(s.record.Kept), *r.Start); len(broken) > 0 || len(s.unableToKeep()) > 0 {
			return nil, append(s.unableToKeep(), r.todays(broken)...)
		}
		result := allocate.Continue(r.Problem, m, allocate.Past{Served: r.had, Plan: *r.Start})
		if len(result.Faults) > 0 {
			return nil, r.todays(BrokenStops(result.Faults, *r.Start))
		}
		if r.setDownStuck(result.Stuck) {
			continue
		}
		r.Problem, r.unserved = result.Problem, result.Unserved
		r.isAllocated = true
		for _, stuck := range result.Stuck {
			r.stranded = append(r.stranded, stuck.Unserved)
		}
		r.charge()
		return r, nil
	}
}

// setDownStuck reports whether any vehicle had such cargo aboard.
func (r *Rest) setDownStuck(stuck []allocate.Stuck) (found bool) {
	for vehicle, v := range r.vehicles {
		quantities := make([]float64, len(r.Problem.Cargo))
		for _, part := range stuck {
			if part.Vehicle == vehicle {
				quantities[part.Cargo] += part.Quantity
			}
		}
		found = found || isLoad(quantities)
		r.state.setDown(&r.state.crews[v], quantities, plan.Left)
	}
	return found
}

// undone returns how many units allocation leaves unserved or stranded.
func (s *State) undone() float64 {
	r, _ := s.Allocate(nil)
	if r == nil {
		return math.Inf(1)
	}
	return Units(r.unserved) + Units(r.stranded)
}

// pose returns the rest before allocation. It shares today's travel times.
func (s *State) pose() *Rest {
	p := *s.p
	p.Sites, p.Vehicles = slices.Clone(p.Sites), nil
	p.Lots = s.ledger().Lots()
	r := &Rest{Problem: &p, Start: &plan.Plan{}, state: s}
	r.deductPast()
	r.carryRationsOver()
	for v := range s.crews {
		c := &s.crews[v]
		for _, stop := range c.past.Stops {
			if stop.Works() && stop.Begin < s.now && stop.Finish > s.now && p.Sites[stop.Site].Berths != nil {
				p.Occupied = append(p.Occupied, problem.Occupation{Site: stop.Site, Type: s.p.Vehicles[v].Type, Until: stop.Finish})
			}
		}
		if c.past.Ending != plan.OutOfService && !c.released && !c.isTrapped() {
			r.addVehicle(c)
			r.addRoute(c)
		}
	}
	r.addRides()
	r.charge()
	return r
}

// deductPast leaves each site what the past has not used.
func (r *Rest) deductPast() {
	p := r.Problem
	for i, taken := range plan.Moved(p, r.state.pastRoutes(), r.state.now) {
		site, had := &p.Sites[i], make([]float64, len(p.Cargo))
		site.Quantity = slices.Clone(site.Quantity)
		for c, cargo := range p.Cargo {
			used := plan.Used(site.Kind, cargo, taken[c])
			site.Quantity[c] = plan.Rounded(site.Quantity[c] - used)
			if site.Kind == problem.Node {
				had[c] = used
			}
		}
		if site.Simultaneous && isLoad(had) {
			clear(site.Quantity)
		}
		r.had = append(r.had, had)
	}
}

// addVehicle leaves empty vehicles that stand alike in one fleet.
func (r *Rest) addVehicle(c *crew) {
	s, p := r.state, r.Problem
	vehicle := s.p.Vehicles[c.past.Vehicle]
	vehicle.Outset = new(s.outsetOf(c))
	if aboard := s.aboard(c); isLoad(aboard) {
		vehicle.Outset.Load = aboard
	} else if n := len(p.Vehicles); n > 0 && reflect.DeepEqual(p.Vehicles[n-1].Outset, vehicle.Outset) {
		vehicle.Outset = p.Vehicles[n-1].Outset
	}
	p.Vehicles = append(p.Vehicles, vehicle)
	r.vehicles = append(r.vehicles, c.past.Vehicle)
}

// addRoute gives the vehicle that was added last the stops that it has ahead.
func (r *Rest) addRoute(c *crew) {
	route := plan.Route{Vehicle: len(r.vehicles) - 1, Start: c.free}
	route.Duration = max(r.state.record.Routes[c.past.Vehicle].Duration, c.free)
	if !c.hasLeft() {
		route.Start = max(c.past.Start, c.free)
	}
	for _, planned := range c.ahead {
		if planned.Mark == "" || planned.Mark == plan.Fetched {
			route.Stops = append(route.Stops, plan.Stop{
				Site: planned.Site, Load: slices.Clone(planned.Load), Refuel: planned.Refuel, Mark: planned.Mark,
				Arrive: max(planned.Arrive, c.free), Begin: max(planned.Begin, c.free),
				Finish: max(planned.Finish, c.free), Depart: max(planned.Depart, c.free),
			})
		}
	}
	if vehicle := r.Problem.Vehicles[route.Vehicle]; len(route.Stops) > 0 || r.Problem.GoesHome(vehicle) && c.site != vehicle.Depot {
		r.Start.Routes = append(r.Start.Routes, route)
	}
}
