package state

import (
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/solving/allocate"
)

// This file holds what changes where time can run out.

// usage returns the minutes that a crew has travelled in all, and when it last travelled or worked.
func (s *State) usage(c *crew) (driven, busyUntil float64) {
	kind := s.p.TypeOf(c.past.Vehicle)
	for i, stop := range c.past.Stops {
		if from := c.past.Before(s.p, i); stop.Arrive > from.Depart {
			driven += max(kind.Driving(from.Depart, stop.Arrive-stop.Delay), 0)
			busyUntil = stop.Arrive
		}
		if stop.Finish > stop.Begin {
			busyUntil = stop.Finish
		}
	}
	// Where neither counts, vehicles with different pasts can still be one fleet.
	if kind.MaxTravel == 0 {
		driven = 0
	}
	if kind.Rates.PerDay == 0 {
		busyUntil = 0
	}
	return driven, busyUntil
}

// settled returns the rest as a solver's plan carries it out. A vehicle sets down what it has no time to take anywhere.
func (r *Rest) settled(planned plan.Plan) *Rest {
	if !r.state.mayRunOut {
		return r
	}
	result := allocate.Result{Problem: r.Problem, Unserved: r.unserved}.Settle(planned, r.m)
	settled := *r
	settled.state = r.state.clone()
	settled.Problem, settled.unserved = result.Problem, result.Unserved
	settled.setDownStuck(result.Stuck)
	settled.stranded = slices.Clone(r.stranded)
	for _, stuck := range result.Stuck {
		settled.stranded = append(settled.stranded, stuck.Unserved)
	}
	return &settled
}

// carryRationsOver has each daily need begin with what the node holds today.
func (r *Rest) carryRationsOver() {
	s, p := r.state, r.Problem
	today := p.DayOf(s.now + plan.Instant)
	rations := plan.Rations(s.p, plan.Plan{Routes: s.pastRoutes(), Past: s.past})
	for i, need := range plan.NeedsFrom(rations, today) {
		node, cargo := &p.Sites[rations[i].Site], rations[i].Cargo
		node.Daily = slices.Clone(node.Daily)
		node.Daily[cargo] = need
		if !node.Simultaneous || !isLoad(r.had[rations[i].Site]) {
			node.Quantity[cargo] = need.ToBring(p.Days)
		}
	}
}

// wentWithout explains a daily need of which the rest lacks nothing.
func wentWithout(u plan.Unserved) plan.Unserved {
	u.Reason = plan.Time
	u.Cause = "The node went without this on days that are over, and that is never made up."
	u.Remedy = "Nothing can change those days. From now on it gets what it needs."
	return u
}
