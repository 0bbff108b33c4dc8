package exact

import (
	"context"
	"fmt"
	"strings"
	"time"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/solving/solver"
)

// result returns the plan in hand, with all that keeps it from being what was asked for.
// The failure, if any, is what ended the run.
func (r *run) result(ctx context.Context, failure error) (solver.Result, error) {
	if r.best == nil && r.spare == nil {
		if failure == nil {
			failure = fmt.Errorf("the exact solver found no plan within %s: %s; allow more time, or use the search",
				countLevels(r.levels), r.whyEnded(ctx))
		}
		return solver.Result{}, failure
	}
	if asked := r.options.Levels; asked > 0 && r.levels > asked {
		r.warn("No plan exists within %s, so they were raised to %d.", countLevels(asked), r.levels)
	}
	if failure != nil {
		message := failure.Error()
		r.warn("%s%s. The plan is the best found until then.", strings.ToUpper(message[:1]), message[1:])
	}
	if r.best == nil {
		r.warn("No plan within %s was found; this one needs %d.", countLevels(r.levels), levelsOf(*r.spare))
		r.best, r.levels = r.spare, levelsOf(*r.spare)
		clear(r.bounds)
	} else if claim := r.unproven(); claim != "" && failure == nil {
		r.warn("%s is not proven: %s.", claim, r.whyEnded(ctx))
	}
	result := solver.Result{
		Plan: *r.best, Iterations: r.nodes, Warnings: r.warnings,
		Proven: r.proven(1), Levels: r.levels, LevelsBound: max(r.floor, r.bounds[1]),
	}
	if result.Proven {
		result.LevelsBound = r.best.Makespan()
	}
	return result, nil
}

// unproven names the first part of the objective that lacks a proof, or is empty.
func (r *run) unproven() string {
	first := r.firstStep(r.options.Objective).routes
	switch {
	case r.options.Objective == plan.Total && !r.proven(first):
		return fmt.Sprintf("The least total, which is %.3f or more within %s,", max(r.floor, r.bounds[first]), countLevels(r.levels))
	case !r.proven(first):
		return "The makespan"
	case r.options.Objective == plan.Total || r.options.Objective == plan.Makespan:
		return ""
	}
	for routes := 2; routes <= len(r.best.Routes); routes++ {
		if !r.proven(routes) {
			return fmt.Sprintf("The cascade from route %d on, counted from the longest,", routes)
		}
	}
	return ""
}

func (r *run) whyEnded(ctx context.Context) string {
	switch {
	case ctx.Err() != nil && time.Now().Before(r.deadline):
		return "the run was stopped"
	case !r.cutShort:
		return "HiGHS's answer was not precise enough"
	case r.options.Iterations > 0:
		return "the limit on time or iterations was reached"
	case r.options.TimeLimit == 0:
		return fmt.Sprintf("the default time limit of %.0f minutes was too short (see --time-limit)", DefaultTimeLimit.Minutes())
	}
	return "the time limit was too short"
}
