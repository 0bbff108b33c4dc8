package pipeline

import (
	"context"
	"fmt"
	"slices"
	"time"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/status"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
	"reliefroute/gohelper/internal/output"
	"reliefroute/gohelper/internal/output/language"
	"reliefroute/gohelper/internal/replan"
	"reliefroute/gohelper/internal/solving/ration/bottleneck"
	"reliefroute/gohelper/internal/solving/solver"
	"reliefroute/gohelper/internal/whatif"
)

// ongoing is the subject of a study on a continued plan. Every run continues that plan once more, from its own moment.
type ongoing struct {
	base  *operation
	given *planfile.Document
	file  string
}

// freely has no margin, which would hide a part of what a change gains.
func freely(objective plan.Objective) replan.Choice { return replan.Choice{Objective: objective} }

func (g *ongoing) survey(op *operation) (*replan.Situation, finding.List) {
	return replan.Survey(op.underWay(g.given, g.file, g.given.Continuation.At, status.Table{}))
}

func (g *ongoing) open(o *whatif.Options, objective plan.Objective) (*whatif.Operation, error) {
	op := g.base
	situation, findings := g.survey(op)
	op.report(findings...)
	if situation == nil {
		return nil, op.faults()
	}
	op.observer.Stage(Allocating)
	base, mended, err := g.studied(op, situation, objective)
	if err != nil {
		return nil, err
	}
	o.Start = &mended
	if broken := judge(op.problem, g.given).Broken; len(broken) > 0 {
		op.warnOfMisfit(g.file, broken[0])
	} else if kept := situation.AsPlanned(); kept != nil {
		o.Given = &whatif.Outcome{Operation: base, Plan: kept.Plan, Undone: undoneOf(*kept)}
	}
	return base, nil
}

func (g *ongoing) variant(t whatif.Terms) *whatif.Operation {
	v := g.base.changedTo(t)
	situation, _ := g.survey(v) // it finds what it found for the base
	if situation == nil {
		return nil
	}
	studied, _, _ := g.studied(v, situation, t.Objective) // the study counts it as untried
	return studied
}

// studied also returns the given plan, mended, since only planning the rest shows what can still be done.
func (g *ongoing) studied(op *operation, situation *replan.Situation, objective plan.Objective) (*whatif.Operation, plan.Plan, error) {
	mending := solver.Options{Objective: objective, Iterations: 1, Threads: 1, Progress: func(solver.Progress) {}}
	mended, err := situation.Anew(op.namedMap(), func(rest *problem.Problem, start *plan.Plan, _ replan.Effort) (plan.Plan, error) {
		op.allocated, mending.Start = rest, start
		op.limitLoads()
		if op.findings.HasFault() {
			return plan.Plan{}, op.faults()
		}
		result, err := Solvers[Search](context.Background(), rest, mending)
		return result.Plan, err
	}, freely(objective))
	if err != nil {
		return nil, plan.Plan{}, err
	}
	return &whatif.Operation{
		Scenario: op.scenario, Travel: op.travel, Problem: op.problem, Allocated: op.allocated, Undone: undoneOf(mended),
		Objective: objective, Past: mended.Past, Engaged: situation.Engaged(),
		Solve: func(ctx context.Context, o solver.Options) (plan.Plan, whatif.Undone, error) {
			found, err := g.solve(ctx, op, o)
			return found.Plan, undoneOf(found), err
		},
		Retime: func(pl plan.Plan, _ whatif.Undone) (plan.Plan, error) { return g.retime(op, pl) },
		Allows: func(pl plan.Plan, u whatif.Undone) bool { return len(situation.Verify(continued(pl, u))) == 0 },
	}, mended.Plan, nil
}

// retime keeps the stops that lie ahead in a whole plan.
func (g *ongoing) retime(op *operation, pl plan.Plan) (plan.Plan, error) {
	situation, _ := g.survey(op)
	situation.StartFrom(pl)
	timed, err := situation.Anew(op.namedMap(), func(rest *problem.Problem, start *plan.Plan, _ replan.Effort) (plan.Plan, error) {
		retimed, err := timing.InTurn(rest, start.Routes)
		if faults := plan.Verify(rest, retimed); err == nil && len(faults) > 0 {
			return retimed, fmt.Errorf("the plan breaks %s", faults[0])
		}
		return retimed, err
	}, freely(plan.Cascade))
	return timed.Plan, err
}

// solve plans the rest from that of a whole plan or, without a start, from nothing.
func (g *ongoing) solve(ctx context.Context, op *operation, options solver.Options) (replan.Outcome, error) {
	began := time.Now()
	situation, _ := g.survey(op)
	if options.Start != nil {
		situation.StartFrom(*options.Start)
	}
	found, err := situation.Anew(op.namedMap(), func(rest *problem.Problem, start *plan.Plan, effort replan.Effort) (plan.Plan, error) {
		if options.Start == nil {
			start = nil
		}
		result, err := Solvers[Search](ctx, rest, forRest(options, began, start, effort))
		return result.Plan, err
	}, freely(options.Objective))
	if err != nil {
		return found, err
	}
	if faults := situation.Verify(found); len(faults) > 0 {
		return found, fmt.Errorf("the continued plan breaks %s", faults[0])
	}
	return found, nil
}

func (g *ongoing) describe(o whatif.Outcome) (*planfile.Document, error) {
	v := &operation{observer: unobserved{}, scenario: o.Scenario, travel: o.Travel, problem: o.Problem, findings: slices.Clip(g.base.findings)}
	situation, _ := g.survey(v)
	result, err := situation.Finish(continued(o.Plan, o.Undone), freely(o.Objective))
	if err != nil {
		return nil, err
	}
	v.labelContinued(result, g.given, o.Objective, language.English)
	output.AddCost(result.Document, o.Scenario, result.Problem, o.Travel, result.Plan)
	result.Document.RationLimits = bottleneck.Find(result.Problem, result.Plan, result.Unserved, v.namedMap())
	return result.Document, nil
}

func undoneOf(o replan.Outcome) whatif.Undone {
	return whatif.Undone{Unserved: o.Unserved, Stranded: o.Stranded}
}

func continued(pl plan.Plan, u whatif.Undone) replan.Outcome {
	return replan.Outcome{Plan: pl, Unserved: u.Unserved, Stranded: u.Stranded}
}
