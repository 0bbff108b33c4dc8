package report

import (
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/output/briefing"
)

// lateRow is a site that gets a cargo after its deadline.
type lateRow struct {
	plan.Late
	Who  *briefing.Site
	What briefing.Lot
}

// lateness is how the plan stands against its deadlines.
type lateness struct {
	folded[lateRow]         // worst first
	Sites           int     // that are late
	Worst           float64 // minutes
	// AtOnce says that all that is late was due at the start, which asks for the soonest arrival and cannot be met.
	AtOnce bool
}

// Lateness is nil if nothing has a deadline.
func (p *page) Lateness() *lateness {
	const shown = 12
	if len(p.Problem.Charges()) == 0 || len(p.Briefing.Vehicles) == 0 {
		return nil
	}
	l, sites := &lateness{AtOnce: true}, map[int]bool{}
	var rows []lateRow
	for _, late := range plan.LateCargo(p.Problem, p.Plan) {
		rows = append(rows, lateRow{late, p.Briefing.Sites[late.Site], briefing.Lot{Cargo: p.Briefing.Cargo[late.Cargo], Quantity: late.Quantity}})
		sites[late.Site] = true
		l.Worst = max(l.Worst, late.MostMinutes)
		l.AtOnce = l.AtOnce && late.Due == 0
	}
	l.folded, l.Sites = fold(rows, shown), len(sites)
	return l
}

// Last is when the last unit arrives.
func (r lateRow) Last() float64 { return r.Due + r.MostMinutes }
