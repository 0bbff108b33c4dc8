// Package ration plans problems with daily needs, by rule 24.
//
// Another solver first plans what must not wait for a ration, or cannot be split up: pickups, cargo that is under way,
// single visits and one-way tours. Package rota then fits all other deliveries into the time that this leaves.
// So a ration never makes a pickup later.
package ration

import (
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
		result.Plan, result.Warnings = finished(p, result.Plan), append(first.Warnings, result.Warnings...)
		if o.Start != nil && isValid(p, *o.Start) {
			if given := finished(p, *o.Start); !isBetter(p, result.Plan, given, o.Objective) {
				result.Plan = given
			}
		}
		return result, keptFault(p, result.Plan)
	}
}

// UsualTime returns how long the solver takes where no limit is given.
func UsualTime(p *problem.Problem) time.Duration {
	return min(max(time.Duration(demands(p)*p.Days)*timePerNeedAndDay, shortestRun), longestRun)
}

// demands counts the pairs of a node and a cargo that it is to be served.
func demands(p *problem.Problem) (count int) {
	for i := range p.Sites {
		for _, quantity := range p.Sites[i].Quantity {
			if p.Sites[i].Kind == problem.Node && quantity > 0 {
				count++
			}
		}
	}
	return count
}

// finished moves a plan's waits to the depot. That puts off no delivery but with pickups aboard, and a later one always has room.
func finished(p *problem.Problem, pl plan.Plan) plan.Plan {
	served := plan.AsServed(p, pl)
	pl.Lateness = plan.Lateness(served, pl)
	return timing.Postpone(served, pl)
}

// isValid reports whether a plan obeys every rule, leaves nothing under way, and brings no node more than it may get.
func isValid(p *problem.Problem, pl plan.Plan) bool {
	for site, served := range plan.Served(p, pl) {
		for cargo, quantity := range served {
			if node := &p.Sites[site]; node.Kind == problem.Node && quantity > node.ClaimOf(cargo).Most+rounding {
				return false
			}
		}
	}
	served := plan.AsServed(p, pl)
	pl.Lateness = plan.Lateness(served, pl)
	return len(plan.Unfinished(p, pl)) == 0 && len(plan.Verify(served, pl)) == 0
}

func isBetter(p *problem.Problem, a, b plan.Plan, objective plan.Objective) bool {
	if order := plan.ServiceOf(p, a).Compare(plan.ServiceOf(p, b)); order != 0 {
		return order < 0
	}
	return objective.BetterIn(p, a, b)
}

const rounding = 1e-6

func hasAny(quantities []float64) bool {
	return slices.ContainsFunc(quantities, func(q float64) bool { return q != 0 })
}
