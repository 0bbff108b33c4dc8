package state

import (
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
)

// BrokenStop is a stop that a vehicle is to keep by rule 26, but cannot.
type BrokenStop struct {
	Vehicle int
	// FromEnd counts the stops that follow it on the vehicle's route. So it also tells the stop of a route of which only the end is left.
	FromEnd int
	Cause   string // a sentence
}

// Keep makes some vehicles of a problem keep the routes that they have in a plan.
// It returns the stops at which those are wrong in themselves.
func Keep(p *problem.Problem, vehicles []int, pl plan.Plan) (broken []BrokenStop) {
	for _, v := range vehicles {
		stops, kept := stopsOf(pl, v), &problem.KeptRoute{}
		aboard := make([]float64, len(p.Cargo))
		copy(aboard, p.OutsetOf(v).Load)
		for i, stop := range stops {
			if stop.Moves() {
				kept.Calls = append(kept.Calls, problem.Call{Site: stop.Site, Load: stop.Load, Fetches: stop.Mark == plan.Fetched})
			}
			for c, load := range stop.Load {
				aboard[c] += load
				if aboard[c] < -rounding {
					broken = append(broken, BrokenStop{v, len(stops) - 1 - i, fmt.Sprintf("It would unload %g more %s than it has aboard.", -aboard[c], p.Cargo[c].ID)})
					aboard[c] = 0
				}
			}
		}
		if c := slices.IndexFunc(aboard, func(left float64) bool { return left > rounding }); c >= 0 {
			broken = append(broken, BrokenStop{v, 0, fmt.Sprintf("It would end with %g %s aboard.", aboard[c], p.Cargo[c].ID)})
		}
		p.Vehicles[v].Kept = kept
	}
	return broken
}

func stopsOf(pl plan.Plan, vehicle int) []plan.Stop {
	if i := slices.IndexFunc(pl.Routes, func(r plan.Route) bool { return r.Vehicle == vehicle }); i >= 0 {
		return pl.Routes[i].Stops
	}
	return nil
}

// BrokenStops finds the stops that allocation's faults are about, in the plan that was given to Keep.
func BrokenStops(faults []allocate.KeptFault, pl plan.Plan) (broken []BrokenStop) {
	for _, fault := range faults {
		stops, calls := stopsOf(pl, fault.Vehicle), 0
		fromEnd := 0
		for i, stop := range stops {
			if stop.Moves() && calls == fault.Call {
				fromEnd = len(stops) - 1 - i
			}
			if stop.Moves() {
				calls++
			}
		}
		broken = append(broken, BrokenStop{fault.Vehicle, fromEnd, fault.Cause})
	}
	return broken
}

// Confined returns the rest in which some more vehicles keep the routes that they have in a valid plan of it.
// It returns nil if not all could then be served. The vehicles are today's.
func (r *Rest) Confined(vehicles []int, valid plan.Plan) *Rest {
	p := r.Problem.Without()
	p.Returns = nil
	if len(Keep(p, r.own(vehicles), valid)) > 0 {
		return nil
	}
	result := allocate.Continue(p, nil, allocate.Past{Served: r.had, Plan: valid})
	if len(result.Faults)+len(result.Unserved)+len(result.Stuck) > 0 {
		return nil
	}
	confined := *r
	confined.Problem = result.Problem
	return &confined
}

// own returns the indices that the rest has for some of today's vehicles.
func (r *Rest) own(vehicles []int) (own []int) {
	for i, v := range r.vehicles {
		if slices.Contains(vehicles, v) {
			own = append(own, i)
		}
	}
	return own
}

func (r *Rest) todays(broken []BrokenStop) []BrokenStop {
	for i := range broken {
		broken[i].Vehicle = r.vehicles[broken[i].Vehicle]
	}
	return broken
}

// unableToKeep finds the kept vehicles that can make none of the stops that they had ahead.
func (s *State) unableToKeep() (broken []BrokenStop) {
	for _, v := range s.record.Kept {
		route := &s.record.Routes[v]
		if undone := s.record.Undone(v); len(undone) > 0 {
			broken = append(broken, BrokenStop{v, len(undone) - 1, "It is out of service."})
		} else if ahead := len(route.Stops) - route.Begun(s.now) - 1; ahead > 0 && s.crews[v].isTrapped() {
			broken = append(broken, BrokenStop{v, ahead - 1, "No way is open from where it is."})
		}
	}
	return broken
}
