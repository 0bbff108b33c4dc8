package replan

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
)

// StartFrom has the search start from the rest of another plan with the same past, and not from that of the earlier one.
func (s *Situation) StartFrom(pl plan.Plan) {
	in := s.Input
	in.Earlier = planfile.New(s.Today, pl, nil)
	in.Earlier.Continuation = s.Earlier.Continuation
	if other, _ := Survey(in); other != nil { // it is only a start, so its faults are nobody's concern
		for v := range s.crews {
			s.crews[v].ahead = other.crews[v].ahead
		}
	}
}

// startOf returns the rest of the earlier plan in the indices of the rest problem. It may break any rule.
func (s *Situation) startOf(r *rest) *plan.Plan {
	shares := s.sharesOfPiles(r)
	var start plan.Plan
	for vehicle, v := range r.realVehicle {
		outset, ahead := r.Vehicles[vehicle].Outset, s.crews[v].ahead
		route := plan.Route{Vehicle: vehicle, Start: outset.Time}
		if !s.crews[v].hasLeft() && len(ahead) > 0 {
			route.Start = max(route.Start, s.earlier[v].Start)
		}
		for _, hold := range outset.Holds {
			stop := s.pause(hold, outset.Time, "")
			stop.Load = slices.Clone(r.Sites[hold].Quantity)
			route.Stops = append(route.Stops, stop)
		}
		for i, planned := range ahead {
			stop := plan.Stop{
				Site: planned.Site, Load: make([]float64, len(r.Cargo)), Refuel: planned.Refuel,
				Arrive: max(planned.Arrive, outset.Time), Begin: max(planned.Begin, outset.Time),
				Finish: max(planned.Finish, outset.Time), Depart: max(planned.Depart, outset.Time),
			}
			if !planned.Mark.Aside() {
				copy(stop.Load, planned.Load)
			}
			parts := r.divide(stop, shares[[2]int{v, i}])
			route.Stops = append(route.Stops, slices.DeleteFunc(parts, func(part plan.Stop) bool {
				return !part.Works() && (i == 0 && part.Site == outset.Site && part.Depart == part.Arrive || planned.Works() || planned.Mark != "")
			})...)
		}
		if len(route.Stops) > 0 || outset.Site != r.Vehicles[vehicle].Depot && r.TypeOf(vehicle).Returns {
			route.Duration = max(s.earlier[v].Duration, outset.Time)
			start.Routes = append(start.Routes, route)
		}
	}
	start.Lateness = plan.Lateness(cmp.Or(r.allocated, r.Problem), start)
	return &start
}

// share is what a stop of the earlier plan moves at a site that is added for the rest.
type share struct {
	site, cargo int
	load        float64
}

// sharesOfPiles gives what lies at ports and aside to the earlier plan's first collections there.
// It goes by vehicle and index among the stops ahead.
func (s *Situation) sharesOfPiles(r *rest) map[[2]int][]share {
	var collections [][2]int
	for v, c := range s.crews {
		for i := range c.ahead {
			if s.takesFromOthers(&c.ahead[i]) && c.ahead[i].Loads() {
				collections = append(collections, [2]int{v, i})
			}
		}
	}
	stopAt := func(at [2]int) *plan.Stop { return &s.crews[at[0]].ahead[at[1]] }
	slices.SortStableFunc(collections, func(a, b [2]int) int { return cmp.Compare(stopAt(a).Finish, stopAt(b).Finish) })
	shares, left := map[[2]int][]share{}, make([]float64, len(r.lots))
	for i, l := range r.lots {
		left[i] = l.quantity - l.surplus
	}
	for _, at := range collections {
		stop := stopAt(at)
		wanted := slices.Clone(stop.Load)
		for i, l := range r.lots {
			if load := min(wanted[l.cargo], left[i]); l.vehicle == none && l.place == (place{stop.Site, l.cargo, stop.Mark.Aside()}) && load > negligible {
				wanted[l.cargo], left[i] = wanted[l.cargo]-load, left[i]-load
				site := r.goods[i]
				if r.Cargo[l.cargo].Pickup {
					site = r.pickups[i]
				}
				shares[at] = append(shares[at], share{site, l.cargo, load})
			}
		}
	}
	return shares
}

// divide returns a stop, less its shares, and a stop for each site that they are at.
func (r *rest) divide(stop plan.Stop, shares []share) []plan.Stop {
	parts := []plan.Stop{stop}
	for _, sh := range shares {
		if r.Sites[stop.Site].Kind == problem.Port && !r.aside[sh.site] {
			stop.Load[sh.cargo] = dusted(stop.Load[sh.cargo] - sh.load)
		}
		i := slices.IndexFunc(parts, func(part plan.Stop) bool { return part.Site == sh.site })
		if i < 0 {
			part := stop
			part.Site, part.Load, part.Refuel = sh.site, make([]float64, len(r.Cargo)), false
			i, parts = len(parts), append(parts, part)
		}
		parts[i].Load[sh.cargo] += sh.load
	}
	return parts
}
