package history

import (
	"slices"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// checkPast finds what today's scenario makes impossible in the past, such as a node that has become a warehouse.
func checkPast(r *Record, log *logbook.Log) {
	past := plan.Plan{Routes: r.Routes, Past: r.Past()}.Clone()
	for v := range past.Routes {
		route := &past.Routes[v]
		route.Stops, route.Ending = route.Stops[:route.Begun(r.At)], plan.CutOff
		if n := len(route.Stops); n > 0 && route.Stops[n-1].CollectsAt(r.Today, r.At) {
			for cargo, load := range route.Stops[n-1].Load {
				route.Stops[n-1].Load[cargo] = min(load, 0)
			}
		}
		last := route.Before(r.Today, len(route.Stops))
		end := plan.Pause(r.Today, last.Site, last.Depart, plan.Lost) // so that it ends empty
		end.Load = plan.Negated(plan.Aboard(r.Today, route.Stops))
		if end.Moves() {
			route.Stops = append(route.Stops, end)
		}
	}
	for _, fault := range plan.Verify(plan.WithPast(r.Today, past), past) {
		if slices.Contains([]int{1, 4, 5, 6, 10}, fault.Rule) {
			log.File(r.PlanFile).Faultf("what has been done by now breaks %s. Each site and cargo must keep the part that it had; "+
				"if the plan was edited, mend it until verify approves it", fault)
		}
	}
	warnOfShrinkage(r, log)
}

var quantityNames = map[problem.SiteKind]string{problem.Node: "need", problem.Warehouse: "stock", problem.ReliefCentre: "capacity"}

// warnOfShrinkage is for those who have entered what is left, rather than totals.
// It is silent where crews have reported more than planned of a cargo, since that explains it.
func warnOfShrinkage(r *Record, log *logbook.Log) {
	isCounted := map[string]bool{}
	for _, report := range r.Reports {
		isCounted[report.Cargo] = isCounted[report.Cargo] || report.Quantity != nil && report.Planned != nil && *report.Quantity > *report.Planned
	}
	for i, taken := range plan.Moved(r.Today, r.Routes, r.At) {
		site, file := r.Today.Sites[i], ""
		if i < len(r.SiteFiles) {
			file = r.SiteFiles[i]
		}
		for c, cargo := range r.Today.Cargo {
			used := plan.Used(site.Kind, cargo, taken[c])
			if used > site.Quantity[c]+plan.Negligible && !isCounted[cargo.ID] {
				log.File(file).Feature(site.ID).Field(cargo.ID).Warnf("the %s is given as %.10g, but %.10g has been moved here already, so no more will be. "+
					"It must be the total since the start, not what is left", quantityNames[site.Kind], site.Quantity[c], used)
			}
		}
	}
}
