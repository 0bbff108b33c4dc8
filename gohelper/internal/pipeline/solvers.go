package pipeline

import (
	"context"
	"time"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/exact"
	"reliefroute/gohelper/internal/solving/psrgip"
	"reliefroute/gohelper/internal/solving/ration"
	"reliefroute/gohelper/internal/solving/search"
	"reliefroute/gohelper/internal/solving/solver"
)

// The names of the solvers.
const (
	Search = "search"
	PSRGIP = "psr-gip"
	Exact  = "exact"
)

// Solvers are the solvers by name.
var Solvers = map[string]solver.Func{
	Search: ration.With(search.Solve),
	PSRGIP: psrgip.Solve,
	Exact:  solveExactly,
}

func solveExactly(ctx context.Context, p *problem.Problem, o solver.Options) (solver.Result, error) {
	if err := exact.Refuse(p, o.Levels); err != nil {
		return solver.Result{}, err
	}
	return inTurn(search.Solve, exact.Solve)(ctx, p, o)
}

// The search settles in seconds on any problem that is small enough for a proof.
const (
	openingShare   = 0.1
	longestOpening = 10 * time.Second
)

// inTurn starts the main solver from the opening solver's plan. The two share the time limit.
func inTurn(opening, main solver.Func) solver.Func {
	return func(ctx context.Context, p *problem.Problem, o solver.Options) (solver.Result, error) {
		began := time.Now()
		first, second := o, o
		share := openingShare
		if o.TimeLimit > 0 {
			share = min(share, longestOpening.Seconds()/o.TimeLimit.Seconds())
			first.TimeLimit = max(time.Duration(share*float64(o.TimeLimit)), time.Millisecond)
		}
		first.Progress = partOf(o.Progress, 0, share)
		start, err := opening(ctx, p, first)
		if err != nil {
			return start, err
		}
		if o.TimeLimit > 0 {
			second.TimeLimit = max(o.TimeLimit-time.Since(began), time.Millisecond) // 0 would be no limit
		}
		second.Start, second.Progress = &start.Plan, partOf(o.Progress, share, 1)
		result, err := main(ctx, p, second)
		result.Warnings = append(start.Warnings, result.Warnings...)
		return result, err
	}
}

// partOf maps one solver's progress onto its part of the whole run.
func partOf(report func(solver.Progress), from, to float64) func(solver.Progress) {
	return func(p solver.Progress) {
		p.Done = from + p.Done*(to-from)
		report(p)
	}
}

// dropUnusedOptions warns of each option that the chosen solver has no use for.
func (op *operation) dropUnusedOptions(r *Request) {
	const unused = "%s has no effect with --solver %s"
	for _, option := range []struct {
		flag, solver string
		value        *int
	}{
		{"--levels", Exact, &r.Options.Levels},
		{"--main-iterations", PSRGIP, &r.Options.MainIterations},
		{"--perturbations", PSRGIP, &r.Options.Perturbations},
		{"--logics", PSRGIP, &r.Options.Logics},
	} {
		if *option.value != 0 && r.Solver != option.solver {
			op.warn("", unused, option.flag, r.Solver)
			*option.value = 0
		}
	}
	if r.StartFrom != "" && r.Solver == PSRGIP {
		op.warn("", unused, "--start-from", r.Solver)
	}
}
