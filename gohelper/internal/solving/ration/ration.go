// Package ration plans problems with daily needs, by rule 24.
//
// Another solver first plans what must not wait for a ration, or cannot be split up: pickups, cargo that is under way,
// single visits, one-way tours, and goods whose priority is above that of all daily needs and of some of these.
// Package rota then fits all other deliveries into the time that this leaves. So a ration never makes a pickup later.
package ration

import (
	"cmp"
	"context"
	"slices"
	"time"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
	"reliefroute/gohelper/internal/solving/ration/rota"
	"reliefroute/gohelper/internal/solving/solver"
)

// The stop rule, where no limit is given.
const (
	timePerNeedAndDay       = 10 * time.Millisecond
	shortestRun, longestRun = 800 * time.Millisecond, time.Minute
)

// With returns a solver that knows daily needs. It leaves any other problem to the given one.
// Its plan may serve a node less than was allocated, or more from stock that others leave.
func With(other solver.Func) solver.Func {
	return func(ctx context.Context, p *problem.Problem, o solver.Options) (solver.Result, error) {
		if !p.Has(problem.DailyNeeds) {
			return other(ctx, p, o)
		}
		began := time.Now()
		if o.TimeLimit == 0 && o.Iterations == 0 {
			o.TimeLimit = UsualTime(p)
		}
		first, err := planFirst(ctx, other, p, o)
		if err != nil {
			return solver.Result{}, err
		}
		if o.TimeLimit > 0 {
			o.TimeLimit = max(o.TimeLimit-time.Since(began), time.Millisecond) // 0 would be no limit
		}
		result := rota.Plan(ctx, p, first.Plan.Routes, other, o)
		result.Plan = finished(p, result.Plan)
		result.Warnings = append(first.Warnings, result.Warnings...)
		err = keptFault(p, result.Plan)
		if o.Start == nil || !isValid(p, *o.Start) {
			return result, err
		}
		if given := finished(p, *o.Start); err != nil || !isBetter(p, result.Plan, given, o.Objective) {
			result.Plan = given
		}
		return result, nil
	}
}

// UsualTime returns how long the solver takes where no limit is given.
func UsualTime(p *problem.Problem) time.Duration {
	return min(max(time.Duration(p.CountDemands()*p.Days)*timePerNeedAndDay, shortestRun), longestRun)
}

// finished moves a plan's waits to the depot. That puts off only deliveries that are made with pickups aboard,
// and a node always has room for a delivery that comes later.
func finished(p *problem.Problem, pl plan.Plan) plan.Plan {
	served := plan.AsServed(p, pl)
	pl.Lateness = plan.Lateness(served, pl)
	return timing.Postpone(served, pl)
}

// isValid reports whether a plan obeys every rule, leaves nothing under way, and brings no node more than it may get.
func isValid(p *problem.Problem, pl plan.Plan) bool {
	_, obeys := plan.ValidAsServed(p, pl)
	return obeys && len(plan.Unfinished(p, pl)) == 0
}

// isBetter is the order of plans.
func isBetter(p *problem.Problem, a, b plan.Plan, objective plan.Objective) bool {
	service := plan.ServiceOf(p, a).Compare(plan.ServiceOf(p, b))
	if order := cmp.Or(service, slices.Compare(drySpells(p, a), drySpells(p, b))); order != 0 {
		return order < 0
	}
	return objective.BetterIn(p, a, b)
}

// drySpells returns the longest of each daily need, the longest first.
func drySpells(p *problem.Problem, pl plan.Plan) (days []int) {
	for _, r := range plan.Rations(p, pl) {
		days = append(days, r.LongestDrySpell())
	}
	slices.Sort(days)
	slices.Reverse(days)
	return days
}
