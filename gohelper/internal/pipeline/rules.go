package pipeline

import (
	"fmt"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/words"
)

// outline returns the problem without its travel times, which is enough to tell its rules.
func (op *operation) outline() *problem.Problem {
	p := op.scenario.Problem(make([]*problem.Matrix, len(op.scenario.VehicleTypes)))
	p.FinishBy = op.finishBy
	return p
}

// refuseOtherRules stops a method that knows no rule but stop times from ignoring another.
// It needs no travel times, and so answers at once.
func (op *operation) refuseOtherRules(method string) error {
	p := op.outline()
	var lacking []string
	for _, rule := range p.Rules() {
		if setting, _ := rule.SetBy(p); rule != problem.StopTimes {
			lacking = append(lacking, fmt.Sprintf("%s (%q of %s)", rule.Name, setting.Key, setting.Owner))
		}
	}
	if lacking == nil {
		return nil
	}
	return InputError(fmt.Sprintf("%s lacks the rules for %s. The solver search has them: use solve with --solver search, "+
		"or take these values out of the scenario", method, words.List(lacking)))
}

// longestShift is the minutes for which a crew can be expected to stay on duty.
const longestShift = 16 * 60

// warnOfLongShifts names each type that has no hours, and is out for longer than a crew can work.
func (op *operation) warnOfLongShifts(pl plan.Plan) {
	longest := make([]float64, len(op.problem.Types))
	for _, r := range pl.Routes {
		kind := op.problem.Vehicles[r.Vehicle].Type
		longest[kind] = max(longest[kind], r.Duration-r.Start)
	}
	var needs []string
	if op.scenario.Format < 2 {
		needs = append(needs, `"format": 2`)
	}
	if op.scenario.StartTime.IsZero() {
		needs = append(needs, `a "start_time"`)
	}
	remedy := `Give the type "hours", such as "06:00-18:00", and the plan will have nights`
	if len(needs) > 0 {
		remedy += "; for that the scenario needs " + words.List(needs)
	}
	for i, kind := range op.problem.Types {
		if kind.Hours == nil && longest[i] > longestShift {
			op.warn("", "vehicle type %q has no hours, so one of its vehicles is on duty for %s without rest, "+
				"and no crew works for more than 16 hours. %s", kind.ID, words.Duration(longest[i]), remedy)
		}
	}
}
