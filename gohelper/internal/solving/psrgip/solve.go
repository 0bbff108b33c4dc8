package psrgip

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
	"reliefroute/gohelper/internal/solving/naive"
	"reliefroute/gohelper/internal/solving/solver"
)

// ErrNoPlan is the error of a run in which neither a main iteration nor the allocation's flows met all demand.
var ErrNoPlan = errors.New("no iteration of PSR-GIP gave a complete plan")

// parameters are the paper's three.
type parameters struct{ mainIterations, perturbations, logics int }

// newParameters fills in the defaults of section 6.1.
func newParameters(p *problem.Problem, o solver.Options) parameters {
	paper := parameters{mainIterations: 15, perturbations: 4104, logics: 200}
	if p.Continuous {
		paper = parameters{mainIterations: 10, perturbations: 1729, logics: 100}
	}
	if o.TimeLimit > 0 {
		paper.mainIterations = math.MaxInt
	}
	return parameters{
		mainIterations: cmp.Or(o.MainIterations, o.Iterations, paper.mainIterations),
		perturbations:  cmp.Or(o.Perturbations, paper.perturbations),
		logics:         cmp.Or(o.Logics, paper.logics),
	}
}

func newHeuristic(p *problem.Problem, o solver.Options, pace func() pace) *heuristic {
	objective := plan.Cascade // which serves the makespan too, and breaks its ties
	if o.Objective == plan.Total {
		objective = plan.Total
	}
	return &heuristic{
		forest: newForest(p), parameters: newParameters(p, o), allLogics: allLogics(),
		objective: objective, seed: o.Seed, pace: pace,
	}
}

// Solve is a solver.Func. It runs independent main iterations in parallel and returns the best of their plans.
func Solve(ctx context.Context, p *problem.Problem, o solver.Options) (solver.Result, error) {
	// The heuristic knows no stop times, but each of its stops moves cargo, so they can count as travel.
	folded := p.WithStopsInTravel()
	result, err := solveAsInThePaper(ctx, folded, o)
	if err == nil && folded != p {
		result.Plan, err = unfold(p, result.Plan)
	}
	return result, err
}

// unfold takes the stop times out of a plan's legs again.
func unfold(p *problem.Problem, pl plan.Plan) (plan.Plan, error) {
	for _, r := range pl.Routes {
		for i, s := range r.Stops {
			r.Stops[i].Arrive -= p.StopTime(p.Vehicles[r.Vehicle].Type, s.Site)
		}
	}
	return timing.Tighten(p, pl)
}

func solveAsInThePaper(ctx context.Context, p *problem.Problem, o solver.Options) (solver.Result, error) {
	if o.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, o.TimeLimit)
		defer cancel()
	}
	r := &run{options: o, began: time.Now()}
	r.heuristic = newHeuristic(p, o, r.currentPace)
	r.execute(ctx)
	if r.best == nil {
		return r.fallBack()
	}
	return solver.Result{Plan: r.best.plan, Iterations: r.finished}, nil
}

// fallBack carries out the allocation as it stands, for where greedy choices miss the few ways to serve everyone.
func (r *run) fallBack() (solver.Result, error) {
	why := fmt.Sprintf("%d tried; %v", max(r.finished, 1), cmp.Or(r.failure.err, errAbandoned))
	pl, err := naive.Plan(r.problem)
	if err != nil || len(plan.Verify(r.problem, pl)) > 0 {
		return solver.Result{}, fmt.Errorf("%w (%s). Use the default solver, --solver search", ErrNoPlan, why)
	}
	return solver.Result{Plan: pl, Iterations: r.finished, Warnings: []string{fmt.Sprintf(
		"No iteration of PSR-GIP gave a complete plan (%s). This plan is valid, but it takes one load after another "+
			"and is not PSR-GIP's. For a shorter one use the default solver, --solver search.", why)}}, nil
}

// iterate runs a main iteration and returns its verified plan.
func (h *heuristic) iterate(number int) (plan.Plan, error) {
	clusters, err := h.mainIteration(number)
	if err != nil {
		return plan.Plan{}, err
	}
	pl, err := h.schedule(clusters)
	if err != nil {
		return plan.Plan{}, err
	}
	if faults := plan.Verify(h.problem, pl); len(faults) > 0 {
		return plan.Plan{}, fmt.Errorf("its plan broke %s", faults[0])
	}
	return pl, nil
}

// schedule times the first cluster that can be written. One cannot if a vehicle lends cargo to a port and
// waits there for more of the same: merging the two visits into one stop would cancel the loan.
func (h *heuristic) schedule(clusters []*cluster) (pl plan.Plan, err error) {
	for _, c := range clusters {
		if pl, err = timing.Tighten(h.problem, c.plan()); err == nil {
			return pl, nil
		}
		if h.pace() == abandon {
			return plan.Plan{}, errAbandoned
		}
	}
	return plan.Plan{}, fmt.Errorf("its routes could not be timed: %w", err)
}
