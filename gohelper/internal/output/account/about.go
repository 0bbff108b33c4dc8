package account

import (
	"fmt"
	"math"

	"reliefroute/gohelper/internal/output/sheets"
	"reliefroute/gohelper/internal/output/words"
)

// Doubts are sentences on what the figures leave out or take for granted.
func (a *Account) Doubts() (doubts []string) {
	if left := a.Document.LeftBehind; left != nil {
		doubts = append(doubts, left.Message)
	}
	if _, uncounted := a.People(); uncounted > 0 {
		doubts = append(doubts, fmt.Sprintf("People reached leaves out %s whose needs are not given per head.", words.Count(uncounted, "node")))
	}
	if g := a.Grouping; g != nil && g.Empty > 0 {
		doubts = append(doubts, fmt.Sprintf("The group %s holds %s without a value of %q.", noValue, words.Count(g.Empty, "node"), g.Field))
	}
	if math.IsNaN(a.Transport().Km.Total()) {
		doubts = append(doubts, "Kilometres are left empty where a matrix gives only minutes. Give it a column \"km\".")
	}
	if a.EstimatedLegs > 0 {
		doubts = append(doubts, "The kilometres of "+words.Count(a.EstimatedLegs, "past leg")+" are unknown, and are estimated.")
	}
	for _, cargo := range a.Briefing.Cargo {
		if cargo.Weight == 0 && cargo.Volume > 0 && a.Quantity(cargo).Total() > 0 {
			doubts = append(doubts, fmt.Sprintf("Tonne-kilometres leave out %q, which has no weight.", cargo.Name))
		}
	}
	return doubts
}

// about says what the workbook is of, and what its words mean.
func (a *Account) about() sheets.Table {
	clock := a.Briefing.Clock
	asOf := "Nothing is recorded as done yet: this is the plan as it was made."
	if a.Plan.Past != nil {
		asOf = clock.Full(a.Briefing.Now)
	}
	t := sheets.Table{
		Name:    "About",
		Columns: []sheets.Column{column("Subject", "#meta+subject", 20), column("Note", "#description", 120)},
		Rows: [][]any{
			{"Operation", a.Scenario.Name},
			{"Plan", a.Briefing.Mark()},
			{"From", clock.Full(0)},
			{"Until", clock.Full(a.Briefing.End())},
			{"As of", asOf},
			{"Planned", "Still to be done."},
			{"Assumed", "Its time has passed, and no crew has reported it. It is taken to have gone as planned."},
			{"Confirmed", "A crew has reported the stop. Travel counts with the stop to which it leads."},
			{"Total", "Planned, assumed and confirmed, added up."},
			{"Needed", "What has to be brought or fetched. For a daily need, that is the need of all days less what the nodes hold already."},
			{"Quantities", "Goods count when they are unloaded at a node, and pickups when they are loaded there."},
			{"People reached", "A node's people count once, on however many days and with however many cargoes they are reached."},
			{"People of a node", "The number that its need is given for or, if that is more, the units picked up there."},
			{"Reached", "It does not mean that the whole need is met."},
			{"Hours", "Travel and work, without rests, waits and queues."},
			{"Tonne-kilometres", "The weight of the load times the distance. The scenario's weights are taken to be in " + a.WeightUnit + "."},
			{"Vehicle-days", "Calendar days on which a vehicle travels or works."},
		},
	}
	for _, doubt := range a.Doubts() {
		t.Rows = append(t.Rows, []any{"Take note", doubt})
	}
	return t
}
