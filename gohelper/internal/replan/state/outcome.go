package state

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
	"reliefroute/gohelper/internal/replan/history"
	"reliefroute/gohelper/internal/replan/ledger"
)

// Outcome is a plan of the whole operation, in today's indices.
type Outcome struct {
	plan.Plan
	Unserved []plan.Unserved
	// Stranded is the cargo under way that gets to no relief centre or warehouse, and why.
	Stranded []plan.Unserved
	// Waiting is the mean of the minutes, from the moment on, until the pickups that were set down are fetched.
	Waiting float64
	// Posed is the rest as a solver got it, or nil if none was asked.
	Posed *problem.Problem
}

// OutcomeOf finds what the routes of a whole operation leave undone, but not why.
func OutcomeOf(record *history.Record, routes []plan.Route) Outcome {
	p := record.Today
	o := Outcome{Plan: plan.Plan{Routes: routes, Past: record.Past()}}
	lying := ledger.New(p, math.Inf(1))
	for _, route := range routes {
		for _, stop := range route.Stops {
			for cargo := range stop.Load {
				lying.Book(route.Vehicle, stop, cargo)
			}
		}
	}
	for _, lot := range lying.Lots() {
		o.Past.Stranded = append(o.Past.Stranded, plan.Lot{Site: lot.Site, Cargo: lot.Cargo, Quantity: lot.Quantity})
		o.Stranded = add(o.Stranded, lot.Site, lot.Cargo, lot.Quantity)
	}
	served := plan.WithPast(p, o.Plan)
	for i, taken := range plan.Moved(p, routes, math.Inf(1)) {
		site := &served.Sites[i]
		for c, cargo := range p.Cargo {
			used := plan.Used(site.Kind, cargo, taken[c])
			if site.Kind == problem.Node && used < site.Quantity[c]-10*plan.Negligible {
				o.Unserved = append(o.Unserved, plan.Unserved{Site: i, Cargo: c, Quantity: site.Quantity[c] - used})
				site.Quantity[c] = plan.Rounded(used)
			}
		}
	}
	o.Lateness = plan.Lateness(served, o.Plan)
	o.Waiting = meanWait(plan.SetDown(p, routes), record.At)
	return o
}

func meanWait(groups []plan.Group, now float64) float64 {
	var minutes, units float64
	for _, g := range groups {
		if !g.Waits && g.Until > now {
			minutes += g.Quantity * (g.Until - now)
			units += g.Quantity
		}
	}
	return minutes / max(units, plan.Negligible)
}

// add takes a list that is in order.
func add(list []plan.Unserved, site, cargo int, quantity float64) []plan.Unserved {
	if n := len(list); n > 0 && list[n-1].Site == site && list[n-1].Cargo == cargo {
		list[n-1].Quantity += quantity
		return list
	}
	return append(list, plan.Unserved{Site: site, Cargo: cargo, Quantity: quantity})
}

// Explain takes causes and remedies from lists that leave the same undone. It reports whether all now have one.
func (o *Outcome) Explain(unserved, stranded []plan.Unserved) bool {
	explain(o.Unserved, unserved)
	explain(o.Stranded, stranded)
	return !slices.ContainsFunc(slices.Concat(o.Unserved, o.Stranded), func(u plan.Unserved) bool { return u.Cause == "" })
}

func explain(list, by []plan.Unserved) {
	causes := ByPlace(by)
	for i, u := range list {
		if known, found := causes[[2]int{u.Site, u.Cargo}]; found {
			known.Quantity = u.Quantity
			list[i] = known
		}
	}
}

// ByPlace indexes what is undone by its site and cargo.
func ByPlace(list []plan.Unserved) map[[2]int]plan.Unserved {
	index := map[[2]int]plan.Unserved{}
	for _, u := range list {
		index[[2]int{u.Site, u.Cargo}] = u
	}
	return index
}

// Units adds up what is undone.
func Units(list []plan.Unserved) (total float64) {
	for _, u := range list {
		total += u.Quantity
	}
	return total
}

// Retimed returns the earlier plan's stops at today's times. They may break any other rule.
func (s *State) Retimed() (Outcome, error) {
	r := s.pose()
	timed, err := timing.InTurn(r.Problem, r.Start.Routes)
	if err != nil {
		return Outcome{}, err
	}
	return r.joined(timed), nil
}

// Whole joins a solver's plan of the rest to the past.
func (r *Rest) Whole(planned plan.Plan) Outcome {
	o := r.settled(planned).joined(planned)
	o.Posed = r.Problem
	return o
}

func (r *Rest) joined(planned plan.Plan) Outcome {
	s := r.state.clone()
	futures := make([]plan.Route, len(s.crews))
	for v, c := range s.crews { // a solver gives no route to one that has nothing to do, and is no way from home
		futures[v].Start, futures[v].Duration = c.free, c.free
	}
	for _, route := range planned.Clone().Routes {
		futures[r.vehicles[route.Vehicle]] = route
	}
	var routes []plan.Route
	for v := range s.crews {
		if route := s.join(&s.crews[v], futures[v]); len(route.Stops) > 0 {
			routes = append(routes, route)
		}
	}
	stranded := slices.Clone(r.stranded)
	for i := range stranded {
		r.blameBreakdowns(&stranded[i])
	}
	s.net(routes)
	s.locateFetches(routes)
	o := OutcomeOf(s.record, routes)
	o.Explain(r.causes(o.Unserved), slices.Concat(stranded, s.trappedLoads()))
	return o
}

// causes adds to those of allocation what only the past explains.
func (r *Rest) causes(unserved []plan.Unserved) []plan.Unserved {
	record, causes := r.state.record, slices.Clone(r.unserved)
	known := ByPlace(causes)
	for i, u := range causes {
		if u.Reason == plan.NoStock || u.Reason == plan.NoCapacity {
			causes[i].Cause += fmt.Sprintf(" These figures are what is left at %s, cargo under way included.", record.Names.Time(record.At))
		}
		r.blameBreakdowns(&causes[i])
	}
	for _, u := range unserved {
		if _, isKnown := known[[2]int{u.Site, u.Cargo}]; !isKnown && record.Today.Cargo[u.Cargo].Daily && r.isAllocated {
			causes = append(causes, wentWithout(u))
		}
		if record.Today.Sites[u.Site].Simultaneous && isLoad(r.had[u.Site]) {
			u.Reason = plan.SingleVisit
			u.Cause = record.SiteName(u.Site) + " takes a single visit, and has had it."
			u.Remedy = `Set its "split" to true, so that it can be visited again.`
			causes = append(causes, u)
		}
	}
	return causes
}

// trappedLoads explains the cargo of the vehicles that have no open way.
func (s *State) trappedLoads() (stranded []plan.Unserved) {
	for v := range s.crews {
		c := &s.crews[v]
		if !c.isTrapped() || c.last().Mark != plan.Left {
			continue
		}
		for cargo := range c.last().Load {
			stranded = append(stranded, plan.Unserved{
				Site: c.site, Cargo: cargo, Reason: plan.Hazard,
				Cause: fmt.Sprintf("That is the load of %s, which has left there and now has no open way from latitude %.5f, longitude %.5f.",
					s.record.Ref(v).VehicleName, c.last().Position[1], c.last().Position[0]),
				Remedy: "Send help to that position. Once a way is open, take its closure out of the scenario and continue the plan.",
			})
		}
	}
	return stranded
}

// blameBreakdowns names the vehicles that are out of service and could have gone there. Allocation does not know of them.
func (r *Rest) blameBreakdowns(u *plan.Unserved) {
	s := r.state
	var names []string
	for v, vehicle := range s.p.Vehicles {
		if s.crews[v].past.Ending == plan.OutOfService && s.p.CouldServe(vehicle, u.Site, u.Cargo) {
			names = append(names, s.record.Ref(v).VehicleName)
		}
	}
	if u.Reason == plan.NoStock || u.Reason == plan.NoCapacity {
		return
	}
	if len(r.vehicles) == 0 && len(s.crews) > 0 {
		u.Cause, u.Remedy = "No vehicle is left.", "Add a vehicle to a depot."
	}
	if len(names) == 0 {
		return
	}
	u.Cause += " Out of service: " + strings.Join(names, ", ") + "."
	u.Remedy += ` Once one of those is repaired, report it as "back in service".`
}
