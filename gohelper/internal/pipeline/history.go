package pipeline

import (
	"reliefroute/gohelper/internal/input/status"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/replan"
)

// judgeHistory holds a plan to rule 17, given the plan that it continues. The reports that it lists count as true.
func (op *operation) judgeHistory(d, earlier *planfile.Document, earlierPath string) ([]plan.Fault, error) {
	if d.Continuation == nil {
		return []plan.Fault{{Rule: 17, Message: `the plan has no "continuation", so it continues no other`}}, nil
	}
	reports, follows := status.Of(d.Continuation, earlier)
	if !follows {
		return []plan.Fault{{Rule: 17, Message: "its moments and reports do not follow on from those of the earlier plan"}}, nil
	}
	in := op.underWay(earlier, earlierPath, d.Continuation.At, reports)
	if d.Continuation.IsOfFirstRelease() {
		in.Travel = nil
	}
	situation, findings := replan.Survey(in)
	if situation == nil {
		op.report(findings...)
		return nil, op.faults()
	}
	pl, _ := d.Plan(op.problem) // an id that is not known is a fault already
	return situation.VerifyHistory(pl), nil
}
