package pipeline

import (
	"math"
	"os"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
)

// readPlan reports a plan that cannot be read as a fault, to come out together with the scenario's.
func (op *operation) readPlan(path string) *planfile.Document {
	d, err := planfile.Read(path)
	if err != nil {
		op.report(finding.Finding{Severity: finding.Fault, File: planfile.Locate(path), Message: err.Error()})
	}
	return d
}

// startFrom keeps the part of an earlier plan that the scenario still has ids for.
func (op *operation) startFrom(earlier *planfile.Document, path string) *plan.Plan {
	start, unknown := earlier.Plan(op.problem)
	if start.Past != nil {
		start.Past = nil
		op.warn(planfile.Locate(path), "this plan is under way, but solve begins again at minute 0; to keep its past, use replan")
	}
	for _, fault := range unknown {
		op.warn(planfile.Locate(path), "%s, so the solver starts without it", fault.Message)
	}
	for i := range start.Routes {
		route := &start.Routes[i]
		zeroIfMissing(&route.Duration)
		for j := range route.Stops {
			s := &route.Stops[j]
			zeroIfMissing(&s.Arrive, &s.Begin, &s.Finish, &s.Depart)
		}
	}
	start.Lateness = plan.Lateness(op.allocated, start) // the deadlines may have changed
	return &start
}

func zeroIfMissing(times ...*float64) {
	for _, time := range times {
		if math.IsNaN(*time) {
			*time = 0
		}
	}
}

// keepStartPlan adds a copy of the plan that the run started from, if the new plan takes
// its place. Someone may have spent an hour editing it.
func keepStartPlan(startFrom, newPlan string, files map[string][]byte) (err error) {
	if sameFile(planfile.Locate(startFrom), newPlan) {
		files["start-plan.json"], err = os.ReadFile(newPlan)
	}
	return err
}
