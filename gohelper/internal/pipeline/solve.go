package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/news"
	"reliefroute/gohelper/internal/output/words"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/bound"
	"reliefroute/gohelper/internal/solving/ration/bottleneck"
	"reliefroute/gohelper/internal/solving/solver"
	"reliefroute/gohelper/internal/support/atomicfile"
)

// Request is what to solve, how, and where the results go.
type Request struct {
	Scenario, Out string
	Solver        string // a key of Solvers
	Continuous    bool
	StartFrom     string         // a plan's path, or empty
	Keep          []string       // the vehicles that keep their routes in that plan
	FinishBy      string         // a moment, or empty
	Options       solver.Options // without Start and Progress; Threads 0 is every core, and no Objective is the default
}

// Solution is a verified plan whose results have been written.
type Solution struct {
	Scenario *scenario.Scenario
	Problem  *problem.Problem // with all demand
	Plan     plan.Plan
	Document *planfile.Document
	Out      string
	Solving  time.Duration
}

// Solve plans a scenario and writes the results. When ctx ends, it writes the best plan so far.
func Solve(ctx context.Context, r Request, observer Observer) (*Solution, error) {
	return solveWith(ctx, Solvers[r.Solver], r, observer)
}

func solveWith(ctx context.Context, solve solver.Func, r Request, observer Observer) (*Solution, error) {
	op := &operation{observer: observer}
	op.dropUnusedOptions(&r)
	var earlier *planfile.Document
	if r.StartFrom != "" {
		earlier = op.readPlan(r.StartFrom)
	}
	if len(r.Keep) > 0 && (r.StartFrom == "" || r.Solver == PSRGIP || r.Solver == Exact) {
		return nil, InputError("--keep needs --start-from, with the plan whose routes are to stay, and the solver search")
	}
	if err := refuseRecord(filepath.Join(r.Out, planfile.Name)); err != nil {
		return nil, err
	}
	outputs := inFolder(r.Out, append([]string{planfile.Name}, output.Names...))
	if err := op.readFor(r.Continuous, r.Scenario, outputs...); err != nil {
		return nil, err
	}
	if err := op.readFinishBy(r.FinishBy); err != nil {
		return nil, err
	}
	if r.Solver == PSRGIP || r.Solver == Exact {
		method := "the solver " + r.Solver
		if err := cmp.Or(refuseCost(method, r.Options.Objective), op.refuseOtherRules(method)); err != nil {
			return nil, err
		}
	}
	r.Options.Objective = cmp.Or(r.Options.Objective, plan.DefaultObjective(op.outline()))
	pose := func() error { return op.pose(r.Options.Threads, r.Continuous) }
	if len(r.Keep) > 0 {
		pose = func() error { return op.poseKeeping(r, earlier) }
	}
	if err := pose(); err != nil {
		return nil, err
	}
	if earlier != nil {
		r.Options.Start = op.startFrom(earlier, r.StartFrom)
	}

	observer.Workload(op.workload())
	observer.Stage(Solving)
	progress := &meter{observer: observer}
	mayRunOut := op.allocated.Traits().Has(problem.Ends)
	if !mayRunOut {
		progress.bound = bound.Makespan(op.allocated)
	}
	progress.began = time.Now()
	posed := op.allocated
	result, err := op.runSolver(ctx, solve, r.Options, progress)
	if err != nil {
		return nil, err
	}
	if mayRunOut { // a bound holds only for the demand that is served
		progress.bound = bound.Makespan(op.allocated.WithoutEnds())
	}
	if err := op.refuseLongPlan(result.Plan); err != nil {
		return nil, err
	}
	document := op.describe(r, earlier, result, progress.bound)
	document.MostServed = op.mostServed(posed, result.Plan)
	document.Interrupted = ctx.Err() != nil

	observer.Stage(Writing)
	if err := op.writeResults(r, result.Plan, document); err != nil {
		return nil, err
	}
	return &Solution{
		Scenario: op.scenario, Problem: op.problem, Plan: result.Plan, Document: document, Out: r.Out, Solving: progress.last.Elapsed,
	}, nil
}

// runSolver returns a verified plan on the travel times as given.
func (op *operation) runSolver(ctx context.Context, solve solver.Func, o solver.Options, progress *meter) (solver.Result, error) {
	o.Threads, o.Progress = cmp.Or(o.Threads, runtime.GOMAXPROCS(0)), progress.update
	result, err := solve(ctx, op.allocated, o)
	for _, warning := range result.Warnings {
		op.warn("", "%s", warning)
	}
	if errors.Is(err, context.Canceled) {
		return result, errors.New("interrupted before there was a plan; nothing was written")
	}
	if err != nil {
		return result, err
	}
	result.Plan.Routes = slices.DeleteFunc(result.Plan.Routes, movesNothing)
	open := op.settle(result.Plan)
	result.Plan = op.detours.Expand(result.Plan)
	if faults := plan.Verify(op.served(), result.Plan); len(faults) > 0 {
		return result, fmt.Errorf("the solver's plan breaks %s. Nothing was written. "+
			"This is a fault in ReliefRoute, not in your data: try another --seed or --solver", faults[0])
	}
	progress.report(solver.Progress{
		Makespan: result.Plan.Makespan(), Lateness: result.Plan.Lateness, Open: open, Iterations: result.Iterations, Done: 1,
		Levels: result.Levels, LevelsBound: result.LevelsBound,
	})
	return result, nil
}

// settle takes in what a plan leaves for lack of time, and returns the share of the allocated demand that this is.
func (op *operation) settle(pl plan.Plan) (open float64) {
	open = plan.OpenShare(op.allocated, pl)
	settled := allocate.Result{Problem: op.allocated, Unserved: op.unserved}.Settle(pl, op.namedMap())
	op.allocated, op.unserved = settled.Problem, settled.Unserved
	return open
}

func movesNothing(r plan.Route) bool {
	return !slices.ContainsFunc(r.Stops, func(s plan.Stop) bool { return s.Moves() })
}

// served is the problem as given, less the demand that the plan will list as unserved.
// Holding the plan to this, rather than to the solver's input, shows that nothing is dropped silently.
func (op *operation) served() *problem.Problem {
	served, _ := planfile.New(op.problem, plan.Plan{}, op.unserved).Served(op.problem)
	if op.allocated != nil {
		served.Vehicles = op.allocated.Vehicles // with the routes that they are to keep
	}
	return served // an entry that does not fit stays in the demand, and fails the plan
}

// sameMakespan is the relative difference within which a makespan meets its bound.
const sameMakespan = 1e-7

// label says in a plan what it was made from, and how.
func (op *operation) label(d *planfile.Document, solverName string, objective plan.Objective) {
	d.Scenario, d.StartTime = op.scenario.Name, op.startTime()
	d.Fingerprint = planfile.Fingerprint(op.problem)
	d.Solver, d.Objective = solverName, string(objective)
	d.FinishBy = op.problem.FinishBy.Minute
}

func (op *operation) startTime() string {
	return briefing.Clock{Start: op.scenario.StartTime}.Format(0, briefing.ISO)
}

func (op *operation) describe(r Request, earlier *planfile.Document, result solver.Result, lowerBound float64) *planfile.Document {
	d := planfile.New(op.problem, result.Plan, op.unserved)
	d.Format = min(op.scenario.Format, planfile.Format)
	op.label(d, r.Solver, r.Options.Objective)
	output.Annotate(d, earlier, op.scenario, op.problem, result.Plan)
	slack := sameMakespan * max(d.Makespan, 1)
	if lowerBound > d.Makespan+slack {
		op.warn("", "the plan beats the lower bound of %g, so that bound is wrong and is left out; the plan itself is verified", lowerBound)
		lowerBound = 0
	}
	d.LowerBound = min(lowerBound, d.Makespan)
	proven := d.Makespan <= lowerBound+slack
	if !proven {
		proven = result.Proven
		d.Levels, d.LevelsBound = result.Levels, min(result.LevelsBound, d.Makespan)
	}
	// Another plan might serve what this one has no time for.
	proven = proven && !slices.ContainsFunc(op.unserved, func(u plan.Unserved) bool { return u.Reason == plan.Time })
	// Lateness comes before the makespan, and only 0 is known to be the least. No cost is known to be the least.
	if proven && d.IsOnTime() && r.Options.Objective != plan.Cost {
		d.Status = planfile.Optimal
	}
	op.warnOfLongShifts(result.Plan)
	op.warnOfRoads(result.Plan)
	d.Warnings = append(d.Warnings, op.findings...)
	return d
}

func (op *operation) writeResults(r Request, pl plan.Plan, d *planfile.Document) error {
	defer collectWhileWriting()()
	d.LongRides = planfile.NewLongRides(op.problem, pl) // an edited plan may lack them
	d.LeftBehind = news.LeftBehind(d, op.problem, words.NamesOf(op.scenario))
	d.RationLimits = bottleneck.Find(op.problem, pl, op.unserved, op.namedMap())
	files, err := output.Files(output.Result{
		Scenario: op.scenario, Problem: op.problem, Travel: op.travel, Plan: pl, Unserved: op.unserved, Document: d,
	})
	if err != nil {
		return err
	}
	if files[planfile.Name], err = d.Marshal(); err != nil {
		return err
	}
	if err := op.keepRecord(r.Out, d.Continuation, files); err != nil {
		return err
	}
	if err := keepStartPlan(r.StartFrom, filepath.Join(r.Out, planfile.Name), files); err != nil {
		return err
	}
	return atomicfile.WriteAll(r.Out, files)
}
