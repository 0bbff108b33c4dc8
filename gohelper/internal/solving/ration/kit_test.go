package ration_test

import (
	"cmp"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/detour"
	"reliefroute/gohelper/internal/solving/ration"
	"reliefroute/gohelper/internal/solving/search"
	"reliefroute/gohelper/internal/solving/solver"
)

// outcome is a verified plan on the travel times as given.
type outcome struct {
	plan.Plan
	unserved []plan.Unserved
	rations  []plan.Ration
}

// solve goes the way of the pipeline.
func solve(t *testing.T, p *problem.Problem, o solver.Options) outcome {
	t.Helper()
	o.Objective, o.Threads, o.Progress = plan.Cost, cmp.Or(o.Threads, 1), func(solver.Progress) {}
	filled, detours := detour.Fill(p)
	var past allocate.Past
	if o.Start != nil {
		past.Plan = *o.Start
	}
	allocated := allocate.Continue(filled, nil, past)
	result, err := ration.With(search.Solve)(t.Context(), allocated.Problem, o)
	if err != nil {
		t.Fatal(err)
	}
	settled := allocated.Settle(result.Plan, nil)
	if faults := plan.Verify(settled.Problem, result.Plan); len(faults) > 0 {
		t.Fatal(faults)
	}
	rations := plan.Rations(p, result.Plan)
	for _, r := range rations {
		if last := r.Days[p.Days-1]; last.Held-last.Used >= 1 && r.Need.Held < r.Need.PerDay*float64(p.Days) && !p.Sites[r.Site].Simultaneous && len(allocated.Problem.Tours) == 0 {
			t.Errorf("%s ends with %g that it cannot use", p.Sites[r.Site].ID, last.Held-last.Used)
		}
	}
	return outcome{detours.Expand(result.Plan), settled.Unserved, rations}
}

func (o outcome) shares() (shares []float64) {
	for _, r := range o.rations {
		shares = append(shares, r.Share())
	}
	return shares
}

func (o outcome) longestDrySpell() (longest int) {
	for _, r := range o.rations {
		longest = max(longest, r.LongestDrySpell())
	}
	return longest
}

func (o outcome) leastShare() float64 { return slices.Min(o.shares()) }
