package state

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
)

// net spares crews unloading and loading the same cargo in a row at one site. No time changes.
// At a port that stays if another vehicle needs the deposit in between.
func (s *State) net(routes []plan.Route) {
	whole := plan.Plan{Routes: routes, Past: s.past}
	for _, route := range routes {
		for i := route.Begun(s.now) + 1; i < len(route.Stops) && !slices.Contains(s.record.Kept, route.Vehicle); i++ {
			first, second := &route.Stops[i-1], &route.Stops[i]
			if first.Site != second.Site || first.Mark != "" || second.Mark != "" {
				continue
			}
			was, wasSecond := slices.Clone(first.Load), slices.Clone(second.Load)
			if cancel(first.Load, second.Load) && first.HandsOver(s.p) && len(plan.VerifyPorts(s.p, whole)) > 0 {
				first.Load, second.Load = was, wasSecond
			}
		}
	}
}

// cancel takes what two loads undo of each other out of both, and reports whether there was any.
func cancel(first, second []float64) (found bool) {
	for c := range first {
		if first[c]*second[c] < 0 {
			both := math.Copysign(min(math.Abs(first[c]), math.Abs(second[c])), first[c])
			first[c] -= both
			second[c] += both
			found = true
		}
	}
	return found
}
