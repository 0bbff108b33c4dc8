package pipeline

import (
	"cmp"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/whatif"
)

// inFewerDays returns the subject as it is, or a few typical days of what is left of it.
// A plan that the user brought then tells only what is left.
func (op *operation) inFewerDays(whole subject, asked int, o *whatif.Options) (subject, error) {
	s, p := op.scenario, op.problem
	unlike := ""
	g, isUnderWay := whole.(*ongoing)
	if isUnderWay && p.Has(problem.DailyNeeds) {
		pl, misfits := g.given.Plan(p)
		var halted []problem.Vehicle
		for i, v := range p.Vehicles {
			if g.given.HasOutOfService(p.VehicleLabel(i)) {
				halted = append(halted, v)
			}
		}
		if len(misfits) > 0 {
			unlike = "the plan is not one of this scenario"
		} else if len(halted) > 0 && p.Has(problem.SitePermits) {
			unlike = "a vehicle is out of service, and sites admit only some"
		}
		s = whatif.Rest(s, p, pl, halted)
		p = op.travel.Problem(s)
	}
	unlike = cmp.Or(unlike, whatif.Unlike(s, p))
	switch {
	case unlike != "" && asked > 0 && asked != op.scenario.Days:
		return nil, InputError("--trial-days: a few days can stand for all only if all are alike, but " + unlike + "; leave the flag out")
	case unlike != "":
		return whole, nil
	}
	days := cmp.Or(asked, whatif.DaysThatFit(s, p, *o))
	if days >= s.Days {
		return whole, nil
	}
	short := op.changedTo(whatif.Terms{Scenario: whatif.Excerpt(s, days), Travel: op.travel})
	short.allocate()
	short.observer, short.findings = op.observer, op.findings
	o.Whole = &whatif.Whole{Scenario: s, IsRest: isUnderWay}
	return &notBegun{base: short}, nil
}
