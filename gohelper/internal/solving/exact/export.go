package exact

import (
	"context"
	"errors"
	"fmt"
	"io"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/solver"
)

// WriteModel writes the objective's first step in free MPS format: the total, or else the makespan.
// A start that fits the levels makes the model tighter, by leaving out the plans that are worse.
func WriteModel(w io.Writer, p *problem.Problem, o solver.Options) error {
	if err := Refuse(p, o.Levels); err != nil {
		return err
	}
	in := newInstance(p)
	if in.nothingToDo() {
		return errors.New("there is no model to write, as there is no demand that can be served")
	}
	levels, start, _ := in.begin(o)
	if err := Refuse(p, levels); err != nil {
		return err
	}
	m := in.stepModel(context.Background(), in.firstStep(o.Objective), levels, start)
	m.lp.Comments = m.legend(o.Objective)
	return m.lp.WriteMPS(w)
}

// legend says what the model is, and what the numbers in its names stand for.
func (m *model) legend(objective plan.Objective) []string {
	goal := "makespan"
	if objective == plan.Total {
		goal = "sum of the durations"
	}
	lines := []string{
		fmt.Sprintf("ReliefRoute: the least %s within %s.", goal, countLevels(m.levels)),
		fmt.Sprintf("No route lasts longer than %.3f minutes.", m.horizon()),
		"In names, s3.2 is a vehicle's second visit to site 3, and level 0 is its depot.",
	}
	for i, v := range m.Vehicles {
		lines = append(lines, fmt.Sprintf("v%d: %+q %+q %d", i+1, m.Sites[v.Depot].ID, m.Types[v.Type].ID, v.Number))
	}
	for i, s := range m.Sites {
		lines = append(lines, fmt.Sprintf("s%d: %s %+q", i+1, s.Kind, s.ID))
	}
	for i, c := range m.Cargo {
		lines = append(lines, fmt.Sprintf("c%d: %+q", i+1, c.ID))
	}
	return lines
}
