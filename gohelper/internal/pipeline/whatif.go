package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"time"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/whatifreport"
	"reliefroute/gohelper/internal/solving/solver"
	"reliefroute/gohelper/internal/whatif"
)

// WhatIfRequest is which operation to try changes on, for how long, and where the answers go.
type WhatIfRequest struct {
	Scenario, Out string
	Plan          string         // a path, or empty
	FinishBy      string         // a moment, or empty
	Objective     plan.Objective // or empty
	TrialDays     int            // 0 is as many as there is time for
	Continuous    bool
	TimeLimit     time.Duration // for the whole command
	Iterations    int
	Seed          uint64
	Threads       int // 0 is every core
}

// Study is answers that have been written.
type Study struct {
	*whatifreport.Report
	Out string
}

// WhatIf tries changes to a scenario, and writes the answers with their plans. When ctx ends, it writes those so far.
func WhatIf(ctx context.Context, r WhatIfRequest, observer Observer) (*Study, error) {
	o := whatif.Options{Iterations: r.Iterations, Seed: r.Seed, Threads: cmp.Or(r.Threads, runtime.GOMAXPROCS(0))}
	if r.TimeLimit > 0 {
		o.Deadline = time.Now().Add(r.TimeLimit)
	}
	if r.Objective == plan.Total {
		return nil, InputError("--objective total: whatif ranks changes by the end or by the cost; give cascade or cost, or leave the flag out")
	}
	op := &operation{observer: observer}
	subject, err := op.prepareStudy(r, &o)
	if err != nil {
		return nil, err
	}
	if subject, err = op.inFewerDays(subject, r.TrialDays, &o); err != nil {
		return nil, err
	}
	folder, err := newStudyFolder(r, op.scenario)
	if err != nil {
		return nil, err
	}
	base, err := subject.open(&o, rankingBy(r.Objective, op.problem))
	if err != nil {
		return nil, err
	}

	observer.Stage(Solving)
	progress := &meter{observer: observer, began: time.Now()}
	o.Prepare = subject.variant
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
	report, err := whatifreport.New(answers, subject.describe, whatifreport.Paths{Scenario: r.Scenario, Plan: r.Plan, Out: r.Out})
	if err != nil {
		return nil, err
	}
	return &Study{Report: report, Out: r.Out}, folder.write(report)
}

// rankingBy returns Cascade or Cost. A plan that is best by the cascade also has the least makespan.
func rankingBy(asked plan.Objective, p *problem.Problem) plan.Objective {
	if cmp.Or(asked, plan.DefaultObjective(p)) == plan.Cost {
		return plan.Cost
	}
	return plan.Cascade
}

// subject is the operation of a study, which has either not begun or is under way.
type subject interface {
	// open returns the base, and gives the options the plan that the user brought.
	open(*whatif.Options, plan.Objective) (*whatif.Operation, error)
	// variant returns nil for a changed scenario that cannot be planned.
	variant(whatif.Terms) *whatif.Operation
	// describe gives a plan the warnings of the base, whose doubtful data it shares.
	describe(whatif.Outcome) (*planfile.Document, error)
}

// prepareStudy reads all inputs, the moment into o, and computes the travel times.
func (op *operation) prepareStudy(r WhatIfRequest, o *whatif.Options) (_ subject, err error) {
	var given *planfile.Document
	if r.Plan != "" {
		given = op.readPlan(r.Plan)
	}
	continuous := r.Continuous || given != nil && given.Continuous
	if err := op.readFor(continuous, r.Scenario, inFolder(r.Out, []string{whatifreport.Name, whatifreport.PageName})...); err != nil {
		return nil, err
	}
	if o.FinishBy, err = finishBy(r.FinishBy, op.scenario); err != nil {
		return nil, err
	}
	if o.FinishBy > 0 && slices.ContainsFunc(op.scenario.Cargo, func(c problem.Cargo) bool { return c.Daily }) {
		return nil, InputError(`--finish-by: daily needs last for all the "days", however many vehicles there are; leave the flag out`)
	}
	if given == nil || given.Continuation == nil {
		return &notBegun{op, given, r.Plan}, op.pose(r.Threads, continuous)
	}
	if err := op.checkSameStart(given); err != nil {
		return nil, err
	}
	if at := given.Continuation.At; o.FinishBy > 0 && o.FinishBy <= at {
		clock := briefing.Clock{Start: op.scenario.StartTime}
		return nil, InputError(fmt.Sprintf("--finish-by: %s has passed, for the plan continues from %s; give a later moment, with its date",
			clock.Full(o.FinishBy), clock.Full(at)))
	}
	return &ongoing{op, given, r.Plan}, op.measure(r.Threads, continuous)
}

// changedTo returns an operation for a changed scenario whose travel times are known.
func (op *operation) changedTo(t whatif.Terms) *operation {
	v := &operation{observer: unobserved{}, scenario: t.Scenario, travel: t.Travel, problem: t.Travel.Problem(t.Scenario), finishBy: t.FinishBy}
	v.problem.Continuous, v.problem.FinishBy = op.problem.Continuous, t.FinishBy
	v.addLengths()
	return v
}

func (op *operation) warnOfMisfit(file string, broken plan.Fault) {
	op.warn(planfile.Locate(file), "the plan breaks %s. It may be of another scenario, or from before a change, "+
		"so the changes are measured against a new plan that starts from what is still valid of it", broken)
}
