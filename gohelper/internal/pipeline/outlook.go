package pipeline

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/briefing"
)

// outlooksOf says what a valid plan serves, and warns if the figures in its file are from before an edit.
func (op *operation) outlooksOf(pl plan.Plan, d *planfile.Document, file string) []briefing.Outlook {
	if !op.problem.Traits().Has(problem.Ends) {
		return nil
	}
	b := briefing.New(op.scenario, op.problem, pl)
	if statesOtherRations(d, b) || statesOtherCounts(d, b) {
		op.warn(file, `its "rations" or "most_served" are not what its stops make them; "reliefroute report" writes them anew`)
	}
	outlooks := b.Outlooks(op.problem, d)
	for i := range outlooks {
		outlooks[i].Limits = nil // they are only what the file says
	}
	return outlooks
}

const sameFigure = 0.01

func statesOtherRations(d *planfile.Document, b *briefing.Briefing) bool {
	actual := map[[2]string][]plan.RationDay{}
	for _, r := range b.Rations {
		actual[[2]string{r.Node.ID, r.Of.ID}] = r.Days
	}
	isSame := func(used float64, day plan.RationDay) bool { return math.Abs(used-day.Used) < sameFigure }
	return slices.ContainsFunc(d.Rations, func(r planfile.Ration) bool {
		return !slices.EqualFunc(r.Used, actual[[2]string{r.Site, r.Cargo}], isSame)
	})
}

func statesOtherCounts(d *planfile.Document, b *briefing.Briefing) bool {
	for _, cargo := range b.Cargo {
		served := b.MostServed(d, cargo).Served
		isOther := func(m planfile.MostServed) bool {
			return m.Cargo == cargo.ID && math.Abs(m.Served-served) >= sameFigure
		}
		if slices.ContainsFunc(d.MostServed, isOther) {
			return true
		}
	}
	return false
}
