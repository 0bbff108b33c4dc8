package replan

import (
	"maps"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/detour"
)

// delayed returns the earlier plan's stops at today's times, if they obey every rule and serve more than a fresh plan.
// That can happen because allocation is greedy about single visits and one-way roads.
func (s *Situation) delayed(fresh Outcome) (Outcome, bool) {
	filled, detours := detour.Fill(s.Today)
	r := s.pose(filled, s.lots())
	timed, err := plan.Schedule(r.Problem, s.startOf(r).Routes)
	if err != nil {
		return Outcome{}, false
	}
	for i, taken := range plan.Moved(r.Problem, timed.Routes, math.Inf(1)) {
		for c, cargo := range r.Cargo {
			site := &r.Sites[i]
			if left := site.Quantity[c] - plan.Used(site.Kind, cargo, taken[c]); site.Kind == problem.Node && left > 10*negligible {
				r.unserved = append(r.unserved, plan.Unserved{Site: i, Cargo: c, Quantity: left})
			}
		}
	}
	o := s.splice(r, timed, detours)
	for i, u := range o.Unserved {
		if u.Reason == "" {
			o.Unserved[i] = s.earlierReason(plan.Lot{Site: u.Site, Cargo: u.Cargo, Quantity: u.Quantity}, s.Earlier.Unserved)
		}
	}
	o.explainBy(fresh)
	isExplained := !slices.ContainsFunc(o.Unserved, func(u plan.Unserved) bool { return u.Reason == "" })
	return o, isExplained && s.servesMore(o, fresh) && len(s.Verify(o)) == 0
}

// servesMore reports whether an outcome leaves less undone than another, and no more from any priority up.
func (s *Situation) servesMore(o, other Outcome) bool {
	more := map[float64]float64{} // unserved, by priority
	for _, u := range o.Unserved {
		more[s.Today.Sites[u.Site].Priority] += u.Quantity
	}
	for _, u := range other.Unserved {
		more[s.Today.Sites[u.Site].Priority] -= u.Quantity
	}
	total := 0.0
	for _, priority := range slices.Backward(slices.Sorted(maps.Keys(more))) {
		if total += more[priority]; total > moment {
			return false
		}
	}
	return isCovered(o.Stranded, other.Stranded) && total+units(o.Stranded) < units(other.Stranded)-moment
}
