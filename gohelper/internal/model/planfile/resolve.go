package planfile

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// Label names the route's vehicle, as in "D1 truck 2".
func (r Route) Label() string { return fmt.Sprintf("%s %s %d", r.Depot, r.VehicleType, r.Number) }

// RouteOf returns the route of the vehicle with a label, or an empty one.
func (d *Document) RouteOf(label string) Route {
	if i := slices.IndexFunc(d.Routes, func(r Route) bool { return r.Label() == label }); i >= 0 {
		return d.Routes[i]
	}
	return Route{}
}

// End returns the longest duration that the plan gives.
func (d *Document) End() (end float64) {
	for _, r := range d.Routes {
		if r.Duration > end {
			end = r.Duration
		}
	}
	return end
}

// Plan looks the ids up in p. Routes, stops and loads that p does not know are left out,
// each with a fault. The plan has the times as written, and may break any rule.
func (d *Document) Plan(p *problem.Problem) (plan.Plan, []plan.Fault) {
	ids, wayOf := newIndex(p), d.wayReader()
	pl, pauses := plan.Plan{Lateness: d.Lateness}, d.Terms(p).Pauses
	for _, r := range d.Routes {
		vehicle, known := ids.vehicles[vehicleID{r.Depot, r.VehicleType, r.Number}]
		if !known {
			ids.fault(1, "the scenario has no vehicle with depot %q, type %q and number %d", r.Depot, r.VehicleType, r.Number)
			continue
		}
		route := plan.Route{Vehicle: vehicle, Start: r.Start, Duration: r.Duration, Ending: plan.Ending(r.Ending), WayHome: wayOf(r.WayHome)}
		if math.IsNaN(r.Start) || !pauses {
			route.Start = p.TypeOf(vehicle).Start
		}
		for i, s := range r.Stops {
			if stop, known := ids.stop(s, fmt.Sprintf("%s, stop %d", r.Label(), i+1)); known {
				stop.Way = wayOf(s.Way)
				route.Stops = append(route.Stops, stop)
			}
		}
		pl.Routes = append(pl.Routes, route)
	}
	if d.Continuation != nil {
		pl.Past = ids.past(d.Continuation)
	}
	return pl, ids.faults
}

// Terms returns those on which the plan is verified.
func (d *Document) Terms(p *problem.Problem) plan.Terms {
	return plan.Terms{Pauses: d.Format >= 2 || p.Traits().Has(problem.Timed)}
}

// Served returns p with its demand less what the plan lists as unserved.
// An entry that does not fit the demand is left out, with a fault.
func (d *Document) Served(p *problem.Problem) (*problem.Problem, []plan.Fault) {
	const rounding = 1e-6
	if d.Continuation != nil {
		pl, _ := d.Plan(p)
		p = plan.WithPast(p, pl)
	}
	ids, served := newIndex(p), *p
	served.Sites = slices.Clone(p.Sites)
	for i := range served.Sites {
		served.Sites[i].Quantity = slices.Clone(p.Sites[i].Quantity)
	}
	for _, u := range d.Unserved {
		site, knownSite := ids.sites[u.Site]
		cargo, knownCargo := ids.cargo[u.Cargo]
		switch {
		case !knownSite || p.Sites[site].Kind != problem.Node:
			ids.fault(7, "%q is listed as unserved, but the scenario has no such node", u.Site)
		case !knownCargo:
			ids.fault(7, "%q is listed as unserved at %s, but the scenario has no such cargo", u.Cargo, u.Site)
		case u.Quantity < 0 || u.Quantity > served.Sites[site].Quantity[cargo]+rounding:
			ids.fault(7, "%g %s is listed as unserved at %s, which needs %g", u.Quantity, u.Cargo, u.Site, p.Sites[site].Quantity[cargo])
		default:
			demand := &served.Sites[site].Quantity[cargo]
			*demand -= u.Quantity
			if *demand < rounding {
				*demand = 0 // or rule 16 would count the node as served
			}
		}
	}
	return &served, ids.faults
}

// Undone looks up what the plan lists as unserved and as stranded. It passes over what p does not know.
func (d *Document) Undone(p *problem.Problem) (unserved, stranded []plan.Unserved) {
	ids := newIndex(p)
	return ids.undone(d.Unserved), ids.undone(d.Continuation.strandedAsUnserved())
}

func (c *Continuation) strandedAsUnserved() (list []Unserved) {
	for i := 0; c != nil && i < len(c.Stranded); i++ {
		lot := c.Stranded[i]
		list = append(list, Unserved{Site: lot.Site, Cargo: lot.Cargo, Quantity: lot.Quantity, Message: lot.Cause, Remedy: lot.Remedy})
	}
	return list
}

func (ids *index) undone(list []Unserved) (known []plan.Unserved) {
	for _, u := range list {
		site, knownSite := ids.sites[u.Site]
		cargo, knownCargo := ids.cargo[u.Cargo]
		if knownSite && knownCargo && u.Quantity > 0 {
			known = append(known, plan.Unserved{Site: site, Cargo: cargo, Quantity: u.Quantity, Reason: plan.Reason(u.Reason), Cause: u.Message, Remedy: u.Remedy})
		}
	}
	return known
}

// Past returns the continuation in p's indices.
func (c *Continuation) Past(p *problem.Problem) *plan.Past { return newIndex(p).past(c) }

// past passes over what the scenario no longer has: the routes, or else the verifier, then tell of it.
func (ids *index) past(c *Continuation) *plan.Past {
	past := &plan.Past{Moments: c.Moments, Delays: map[int]float64{}, KeepsDeadlines: !c.IsOfFirstRelease()}
	for _, r := range c.Reports {
		switch vehicle, known := ids.vehicles[vehicleID{r.Depot, r.VehicleType, r.Number}]; {
		case known && r.Until > 0:
			past.Delays[vehicle] = max(past.Delays[vehicle], r.Until)
		case known && r.Time != nil && r.TellsProgress():
			delete(past.Delays, vehicle) // it is known to be on the move again
		}
	}
	for _, lot := range ids.undone(c.strandedAsUnserved()) {
		past.Stranded = append(past.Stranded, plan.Lot{Site: lot.Site, Cargo: lot.Cargo, Quantity: lot.Quantity})
	}
	past.Nodes = ids.nodePasts(c)
	return past
}

func (ids *index) nodePasts(c *Continuation) map[[2]int]plan.NodePast {
	nodes := map[[2]int]plan.NodePast{}
	amend := func(siteID, cargoID string, change func(*plan.NodePast)) {
		site, knownSite := ids.sites[siteID]
		if cargo, knownCargo := ids.cargo[cargoID]; knownSite && knownCargo {
			past := nodes[[2]int{site, cargo}]
			change(&past)
			nodes[[2]int{site, cargo}] = past
		}
	}
	for _, count := range c.Counts {
		amend(count.Site, count.Cargo, func(past *plan.NodePast) {
			past.Counts = append(past.Counts, plan.Count{Time: count.Time, Quantity: count.Quantity})
		})
	}
	for _, need := range c.EarlierNeeds {
		amend(need.Site, need.Cargo, func(past *plan.NodePast) {
			if past.Needs == nil {
				past.Held = need.Held
			}
			past.Needs = append(past.Needs, plan.EarlierNeed{Days: need.Days, PerDay: need.Need})
		})
	}
	return nodes
}

type vehicleID struct {
	depot, kind string
	number      int
}

// index finds things by id, and collects what it could not find.
type index struct {
	sites, cargo map[string]int
	vehicles     map[vehicleID]int
	faults       []plan.Fault
}

func newIndex(p *problem.Problem) *index {
	ids := &index{sites: map[string]int{}, cargo: map[string]int{}, vehicles: map[vehicleID]int{}}
	for i, s := range p.Sites {
		ids.sites[s.ID] = i
	}
	for i, c := range p.Cargo {
		ids.cargo[c.ID] = i
	}
	for i, v := range p.Vehicles {
		ids.vehicles[vehicleID{p.Sites[v.Depot].ID, p.Types[v.Type].ID, v.Number}] = i
	}
	return ids
}

func (ids *index) fault(rule int, format string, args ...any) {
	ids.faults = append(ids.faults, plan.Fault{Rule: rule, Message: fmt.Sprintf(format, args...)})
}

func (ids *index) stop(s Stop, where string) (plan.Stop, bool) {
	site, known := ids.sites[s.Site]
	if !known {
		ids.fault(2, "%s: the scenario has no site %q", where, s.Site)
		return plan.Stop{}, false
	}
	stop := plan.Stop{
		Site: site, Load: make([]float64, len(ids.cargo)), Refuel: s.Refuel,
		Arrive: s.Arrive, Begin: s.Begin, Finish: s.Finish, Depart: s.Depart, Mark: plan.Mark(s.Mark), Delay: s.Delay,
		Confirmed: s.Confirmed, Position: s.Position,
	}
	for _, id := range slices.Sorted(maps.Keys(s.Load)) {
		if cargo, known := ids.cargo[id]; known {
			stop.Load[cargo] = s.Load[id]
		} else {
			ids.fault(4, "%s: the scenario has no cargo %q", where, id)
		}
	}
	return stop, true
}
