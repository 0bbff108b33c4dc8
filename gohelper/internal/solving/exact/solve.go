package exact

import (
	"context"
	"fmt"
	"time"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/highs"
	"reliefroute/gohelper/internal/solving/solver"
)

// DefaultTimeLimit applies when the options set none.
const DefaultTimeLimit = 5 * time.Minute

// Solve is a solver.Func. Iterations limit the branch-and-bound nodes of each step.
func Solve(ctx context.Context, p *problem.Problem, o solver.Options) (solver.Result, error) {
	if err := Refuse(p, o.Levels); err != nil {
		return solver.Result{}, err
	}
	r := newRun(p, o)
	if r.nothingToDo() {
		return solver.Result{Proven: true, Levels: r.levels}, nil
	}
	err := r.solve(ctx)
	return r.result(ctx, err)
}

// solve runs the steps that the objective calls for.
func (r *run) solve(ctx context.Context) (err error) {
	if err := Refuse(r.Problem, r.levels); err != nil {
		return err
	}
	if r.program, err = highs.Find(); err != nil {
		return err
	}
	switch r.options.Objective {
	case plan.Makespan:
		return r.solveFirst(ctx, r.deadline)
	case plan.Total:
		return r.solveTotal(ctx)
	default:
		return r.solveCascade(ctx)
	}
}

// solveCascade gives most of the time to the makespan, and to each later step half of what is left.
func (r *run) solveCascade(ctx context.Context) error {
	const makespanShare = 0.8
	if err := r.solveFirst(ctx, r.share(makespanShare)); err != nil || r.best == nil {
		return err
	}
	for routes := 2; routes <= len(r.best.Routes); routes++ {
		deadline := r.share(0.5)
		if routes == len(r.best.Routes) {
			deadline = r.deadline
		}
		if _, err := r.solveStep(ctx, step{routes: routes, cascade: true}, deadline); err != nil {
			return err
		}
	}
	return nil
}

// solveTotal spends any time left on a bound for the makespan, on which the least total says nothing.
func (r *run) solveTotal(ctx context.Context) error {
	if err := r.solveFirst(ctx, r.deadline); err != nil || r.best == nil || r.proven(1) {
		return err
	}
	_, err := r.solveStep(ctx, step{routes: 1}, r.deadline)
	return err
}

// solveFirst runs the objective's first step, with one more level each time there is no plan (section S2.1.1).
func (r *run) solveFirst(ctx context.Context, deadline time.Time) error {
	for {
		until := deadline
		if r.best == nil {
			until = r.deadline // the later steps need a plan
		}
		status, err := r.solveStep(ctx, r.firstStep(r.options.Objective), until)
		if err != nil {
			return err
		}
		switch status {
		case highs.Infeasible:
			if err := r.raiseLevels(); err != nil {
				return err
			}
		case highs.ReachedTarget: // again, with the tighter model that the new plan allows
		default:
			return nil
		}
	}
}

func (r *run) raiseLevels() error {
	if err := Refuse(r.Problem, r.levels+1); err != nil {
		return fmt.Errorf("no plan exists within %s, and %w", countLevels(r.levels), err)
	}
	r.levels++
	clear(r.bounds)
	if r.spare != nil && levelsOf(*r.spare) <= r.levels {
		r.best = r.spare
	}
	return nil
}
