package whatif

import "reliefroute/gohelper/internal/model/problem"

// berthChanges adds a berth wherever the plan could use one, and expects most of it where the berths are busiest.
// Only a node that gets no more vehicles than it has berths is left out, since there may be thousands of those.
func berthChanges(base Outcome) []Change {
	type berths struct{ site, group int }
	minutes, vehicles := map[berths]float64{}, map[berths]map[int]bool{}
	p := base.Problem
	for _, r := range base.Plan.Routes {
		for _, s := range r.Stops {
			at := berths{s.Site, p.Sites[s.Site].BerthsFor(p.Vehicles[r.Vehicle].Type)}
			if at.group < 0 || !s.Works() || s.Begin < base.Past.Now() {
				continue
			}
			if vehicles[at] == nil {
				vehicles[at] = map[int]bool{}
			}
			vehicles[at][r.Vehicle] = true
			minutes[at] += s.Finish - s.Begin
		}
	}
	var changes []Change
	for i, site := range p.Sites {
		for group, b := range site.Berths {
			at := berths{i, group}
			mayQueue := len(vehicles[at]) > b.Count || site.Kind != problem.Node && len(vehicles[at]) == b.Count
			if mayQueue && b.Count < len(p.Vehicles) {
				changes = append(changes, Change{Kind: AddBerth, Site: i, Berths: group, promise: minutes[at] / float64(b.Count)})
			}
		}
	}
	return changes
}
