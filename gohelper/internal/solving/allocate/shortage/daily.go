package shortage

import (
	"fmt"

	"reliefroute/gohelper/internal/model/plan"
)

// Daily says why a plan leaves a node short of a daily cargo. More days would not help: what it goes without is never made up.
// What holds the ration down is said once for all nodes, beside the rations.
func (e *TimeExplainer) Daily(node, cargo int, units float64, isOutOfStock bool) plan.Unserved {
	name := e.names.Cargo(e.p.Cargo[cargo].ID)
	v := verdict{plan.Time, fmt.Sprintf("No plan was found that brings all the %s on the days on which it is needed.", name),
		"See what holds the ration down. whatif tells how many more vehicles, berths or tanks give the full ration."}
	switch site := &e.p.Sites[node]; {
	case site.Simultaneous:
		v = verdict{plan.SingleVisit, "The node takes a single visit in all the days, and cannot store more.", `Allow several visits: set its "split" to true.`}
	case isOutOfStock:
		v = verdict{plan.NoStock, fmt.Sprintf("All the stock of %s is shared out.", name), "Provide more stock."}
	case site.Closes.Set && site.Closes.Minute < e.p.DayBegins(e.p.Days-1):
		v.cause = fmt.Sprintf("The node closes at %s. %s", e.names.Moment(site.Closes.Minute), v.cause)
	}
	return v.of(node, cargo, units)
}
