package pipeline

import (
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/words"
)

// refuseDatedRules stops a method that takes stop times, but none of rules 13 to 16, from ignoring one.
// It needs no travel times, and so answers at once.
func (op *operation) refuseDatedRules(method string) error {
	p := op.scenario.Problem(make([]*problem.Matrix, len(op.scenario.VehicleTypes)))
	if !p.Rules().Dated() {
		return nil
	}
	return InputError(fmt.Sprintf("%s lacks the rules for %s. The solver search has them: use solve with --solver search, "+
		"or take these values out of the scenario", method, words.List(datedRulesOf(p))))
}

// datedRulesOf names each of rules 13 to 16 that bears on a problem, with the first place that sets it.
func datedRulesOf(p *problem.Problem) []string {
	var rules, keys []string
	add := func(set bool, rule, key, owner string) {
		if set && !slices.Contains(keys, rule) {
			rules, keys = append(rules, fmt.Sprintf("%s (%q of %s)", rule, key, owner)), append(keys, rule)
		}
	}
	for v := range p.Vehicles {
		kind := p.TypeOf(v)
		add(kind.Hours != nil, "working hours", "hours", kind.ID)
		add(kind.Endurance > 0, "fuel", "endurance", kind.ID)
	}
	for _, site := range p.Sites {
		add(site.Hours != nil, "opening hours", "hours", site.ID)
		add(site.Opens > 0, "sites that open later", "opens", site.ID)
	}
	for _, c := range p.Charges() {
		add(p.Cargo[c.Cargo].Due.Set, "deadlines", "due", p.Cargo[c.Cargo].ID)
		add(p.Sites[c.Site].Due.Set, "deadlines", "due", p.Sites[c.Site].ID)
	}
	return rules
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
