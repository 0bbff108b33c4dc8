package pipeline

import (
	"fmt"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output"
)

// Report verifies a plan, and writes it unchanged with the results that Solve writes.
func Report(scenarioPath, planPath, out string, observer Observer) error {
	op := &operation{observer: observer}
	d := op.readPlan(planPath)
	if err := op.read(scenarioPath, inFolder(out, append([]string{planfile.Name}, output.Names...))...); err != nil {
		return err
	}
	if err := op.measure(0, d.Continuous); err != nil {
		return err
	}
	if broken := judge(op.problem, d).Broken; len(broken) > 0 {
		return InputError(fmt.Sprintf("nothing was written, since the plan breaks %s. "+
			"Give the scenario that it was made from; `reliefroute verify` lists every broken rule", broken[0]))
	}
	pl, _ := d.Plan(op.problem) // every id is known by now
	// What follows from the routes may be out of date in a plan that was edited.
	op.unserved, d.Late = unservedOf(op.problem, d), planfile.NewLate(op.problem, pl)
	output.Annotate(d, d, op.scenario, op.problem, pl)
	observer.Stage(Writing)
	return op.writeResults(Request{Out: out}, pl, d)
}

// unservedOf looks up what a verified plan lists as unserved.
func unservedOf(p *problem.Problem, d *planfile.Document) []plan.Unserved {
	sites, cargo := map[string]int{}, map[string]int{}
	for i := range p.Sites {
		sites[p.Sites[i].ID] = i
	}
	for i := range p.Cargo {
		cargo[p.Cargo[i].ID] = i
	}
	var unserved []plan.Unserved
	for _, u := range d.Unserved {
		if u.Quantity > 0 {
			unserved = append(unserved, plan.Unserved{
				Site: sites[u.Site], Cargo: cargo[u.Cargo], Quantity: u.Quantity, Reason: plan.Reason(u.Reason), Cause: u.Message, Remedy: u.Remedy,
			})
		}
	}
	return unserved
}
