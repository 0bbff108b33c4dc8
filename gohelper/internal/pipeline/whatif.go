package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"time"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/whatifreport"
	"reliefroute/gohelper/internal/output/words"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/search"
	"reliefroute/gohelper/internal/solving/solver"
	"reliefroute/gohelper/internal/whatif"
)

// WhatIfRequest is which operation to try changes on, for how long, and where the answers go.
type WhatIfRequest struct {
	Scenario, Out string
	Plan          string // a path, or empty
	FinishBy      string // a moment, or empty
	Continuous    bool
	TimeLimit     time.Duration // for the whole command
	Iterations    int
	Seed          uint64
	Threads       int // 0 is every core
}

// Study is answers that have been written.
type Study struct {
	*whatifreport.Report
	BasePlan *planfile.Document
	Out      string
}

// WhatIf tries changes to a scenario, and writes the answers with their plans. When ctx ends, it writes those so far.
func WhatIf(ctx context.Context, r WhatIfRequest, observer Observer) (*Study, error) {
	o := whatif.Options{Iterations: r.Iterations, Seed: r.Seed, Threads: cmp.Or(r.Threads, runtime.GOMAXPROCS(0))}
	if r.TimeLimit > 0 {
		o.Deadline = time.Now().Add(r.TimeLimit)
	}
	op := &operation{observer: observer}
	given, err := op.prepareStudy(r, &o)
	if err != nil {
		return nil, err
	}
	folder, err := newStudyFolder(r, op.scenario)
	if err != nil {
		return nil, err
	}
	base := op.forStudy()
	if given != nil {
		o.Start, o.Given = op.startFrom(given, r.Plan), op.givenOutcome(base, given, planfile.Locate(r.Plan))
	}

	observer.Workload(op.workload())
	observer.Stage(Solving)
	progress := &meter{observer: observer, began: time.Now()}
	o.Prepare = op.variant
	o.Progress = func(p solver.Progress, lowerBound float64) {
		progress.bound = lowerBound
		progress.update(p)
	}
	answers, err := whatif.Study(ctx, base, o)
	if err != nil {
		return nil, err
	}
	progress.report(solver.Progress{Makespan: answers.Base.Plan.Makespan(), Lateness: answers.Base.Plan.Lateness, Done: 1})
	if answers.Failure != nil {
		op.warn("", "a run of the search failed, so the answers rest on the others. It said: %v", answers.Failure)
	}

	observer.Stage(Writing)
	study := &Study{Report: whatifreport.New(answers), Out: r.Out}
	study.BasePlan = op.describeOutcome(answers.Base, answers.Interrupted)
	return study, folder.write(study.Report, op.describeOutcome)
}

// prepareStudy runs the stages before the search. It reads the moment into o, and returns the plan to start from, if any.
func (op *operation) prepareStudy(r WhatIfRequest, o *whatif.Options) (given *planfile.Document, err error) {
	if r.Plan != "" {
		given = op.readPlan(r.Plan)
	}
	if given != nil && given.Continuation != nil {
		return nil, InputError(fmt.Sprintf("--plan: this plan continues another from minute %s, but whatif plans from minute 0, "+
			"so its answers would change the past. Leave --plan out to compare changes for the whole operation. "+
			"To see what one would change from now on, make it in the scenario and run replan", words.Number(given.Continuation.At)))
	}
	continuous := r.Continuous || given != nil && given.Continuous
	if err := op.readFor(continuous, r.Scenario, inFolder(r.Out, []string{whatifreport.Name, whatifreport.PageName})...); err != nil {
		return nil, err
	}
	if o.FinishBy, err = finishBy(r.FinishBy, op.scenario); err != nil {
		return nil, err
	}
	return given, op.pose(r.Threads, continuous)
}

func finishBy(text string, s *scenario.Scenario) (float64, error) {
	if text == "" {
		return 0, nil
	}
	moment, err := calendar.ParseMoment(text, s.StartTime)
	if err != nil {
		return 0, InputError("--finish-by: " + err.Error())
	}
	if moment <= 0 {
		return 0, InputError(fmt.Sprintf("--finish-by: %q is not after the start of the operation; give a later moment", text))
	}
	return moment, nil
}

// givenOutcome returns a plan as it came, or warns and returns nil if it does not fit the scenario.
func (op *operation) givenOutcome(base *whatif.Operation, d *planfile.Document, file string) *whatif.Outcome {
	if broken := judge(op.problem, d).Broken; len(broken) > 0 {
		op.warn(file, "the plan breaks %s. It may be of another scenario, or from before a change, "+
			"so the changes are measured against a new plan that starts from what is still valid of it", broken[0])
		return nil
	}
	pl, _ := d.Plan(op.problem) // every id is known by now
	return &whatif.Outcome{Operation: base, Plan: pl, Unserved: unservedOf(op.problem, d)}
}

// variant runs the stages after the travel times for a changed scenario. It returns nil if that has too many loads.
func (op *operation) variant(s *scenario.Scenario, travel *network.Travel) *whatif.Operation {
	v := &operation{observer: unobserved{}, scenario: s, travel: travel, problem: s.Problem(travel.Times())}
	v.problem.Continuous = op.problem.Continuous
	var filled *problem.Problem
	filled, v.detours = op.detours.Refill(op.allocated, v.problem)
	v.allocated, v.unserved = allocate.Allocate(filled, namedMap{travel, words.NamesOf(s)})
	if v.limitLoads(); v.findings.HasFault() {
		return nil
	}
	return v.forStudy()
}

func (op *operation) forStudy() *whatif.Operation {
	solve := func(ctx context.Context, o solver.Options) (plan.Plan, error) {
		own := *op // runs go on side by side
		own.observer, own.findings = unobserved{}, nil
		// The study follows every step of progress, where a meter would drop some.
		unmetered := func(ctx context.Context, p *problem.Problem, _ solver.Options) (solver.Result, error) {
			return search.Solve(ctx, p, o)
		}
		result, err := own.runSolver(ctx, unmetered, o, &meter{observer: own.observer})
		return result.Plan, err
	}
	return &whatif.Operation{
		Scenario: op.scenario, Travel: op.travel, Problem: op.problem, Allocated: op.allocated, Unserved: op.unserved, Solve: solve,
	}
}

// describeOutcome gives a variant's plan the warnings of the base, whose doubtful data it shares.
func (op *operation) describeOutcome(o whatif.Outcome, interrupted bool) *planfile.Document {
	v := &operation{observer: unobserved{}, scenario: o.Scenario, problem: o.Problem, unserved: o.Unserved, findings: slices.Clip(op.findings)}
	d := v.describe(Request{Solver: Search, Options: solver.Options{Objective: plan.Cascade}}, solver.Result{Plan: o.Plan}, o.LowerBound)
	d.Interrupted = interrupted
	return d
}
