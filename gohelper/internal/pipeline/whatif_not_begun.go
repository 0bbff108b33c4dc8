package pipeline

import (
	"context"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
	"reliefroute/gohelper/internal/output"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/ration/bottleneck"
	"reliefroute/gohelper/internal/solving/solver"
	"reliefroute/gohelper/internal/whatif"
)

// notBegun is the subject of a study that plans from minute 0.
type notBegun struct {
	base  *operation
	given *planfile.Document // or nil
	file  string
}

func (n *notBegun) open(o *whatif.Options, objective plan.Objective) (*whatif.Operation, error) {
	op, base := n.base, n.studied(n.base, objective)
	op.observer.Workload(op.workload())
	if n.given == nil {
		return base, nil
	}
	o.Start = op.startFrom(n.given, n.file)
	if broken := judge(op.problem, n.given).Broken; len(broken) > 0 {
		op.warnOfMisfit(n.file, broken[0])
		return base, nil
	}
	pl, _ := n.given.Plan(op.problem) // every id is known by now
	o.Given = &whatif.Outcome{Operation: base, Plan: pl, Undone: whatif.Undone{Unserved: unservedOf(op.problem, n.given)}}
	return base, nil
}

func (n *notBegun) variant(t whatif.Terms) *whatif.Operation {
	v := n.base.changedTo(t)
	var filled *problem.Problem
	filled, v.detours = n.base.detours.Refill(n.base.allocated, v.problem)
	v.allocated, v.unserved = allocate.Allocate(filled, v.namedMap())
	v.limitLoads()
	if v.findings.HasFault() {
		return nil
	}
	return n.studied(v, t.Objective)
}

func (*notBegun) studied(op *operation, objective plan.Objective) *whatif.Operation {
	undone := whatif.Undone{Unserved: op.unserved}
	solve := func(ctx context.Context, o solver.Options) (plan.Plan, whatif.Undone, error) {
		own := *op // runs go on side by side
		own.observer, own.findings = unobserved{}, nil
		// The study follows every step of progress, where a meter would drop some.
		unmetered := func(ctx context.Context, p *problem.Problem, _ solver.Options) (solver.Result, error) {
			return Solvers[Search](ctx, p, o)
		}
		result, err := own.runSolver(ctx, unmetered, o, &meter{observer: own.observer})
		return result.Plan, whatif.Undone{Unserved: own.unserved}, err
	}
	retime := func(pl plan.Plan, u whatif.Undone) (plan.Plan, error) {
		served, _ := planfile.New(op.problem, plan.Plan{}, u.Unserved).Served(op.problem)
		return timing.InTurn(served, pl.Routes)
	}
	allows := func(pl plan.Plan, u whatif.Undone) bool {
		served, misfits := planfile.New(op.problem, plan.Plan{}, u.Unserved).Served(op.problem)
		return len(misfits) == 0 && len(plan.Terms{Pauses: op.scenario.Format >= 2}.Verify(served, pl)) == 0
	}
	return &whatif.Operation{
		Scenario: op.scenario, Travel: op.travel, Problem: op.problem, Allocated: op.allocated, Undone: undone, Objective: objective,
		Solve: solve, Retime: retime, Allows: allows,
	}
}

func (n *notBegun) describe(o whatif.Outcome) (*planfile.Document, error) {
	v := &operation{observer: unobserved{}, scenario: o.Scenario, problem: o.Problem, unserved: o.Unserved, findings: slices.Clip(n.base.findings)}
	d := v.describe(Request{Solver: Search, Options: solver.Options{Objective: o.Objective}}, nil, solver.Result{Plan: o.Plan}, o.LowerBound)
	output.AddCost(d, o.Scenario, o.Problem, o.Travel, o.Plan)
	d.RationLimits = bottleneck.Find(o.Problem, o.Plan, o.Unserved, n.base.namedMap())
	return d, nil
}
