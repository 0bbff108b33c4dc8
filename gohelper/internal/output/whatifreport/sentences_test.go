package whatifreport

import (
	"testing"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/whatif"
)

func TestAReleaseOwnsUpToWhatItMayCost(t *testing.T) {
	outcome := func(makespan, lateness float64) whatif.Outcome {
		return whatif.Outcome{Operation: &whatif.Operation{}, Plan: plan.Plan{Routes: []plan.Route{{Duration: makespan}}, Lateness: lateness}}
	}
	const luck = ", which may be only the search's luck"
	w := wording{answers: &whatif.Answers{Base: outcome(1000, 200)}}
	for want, released := range map[string]whatif.Outcome{
		"at no cost":                                            outcome(1000, 200),
		"at no cost that could be measured":                     outcome(1005, 202),
		"at a cost of at most 30\u00a0min" + luck:               outcome(1030, 200),
		"at a cost of at most 50\u00a0min more lateness" + luck: outcome(1000, 250),
	} {
		if got := w.atNoCost(whatif.Result{Outcome: released}); got != want {
			t.Errorf("it says %q, want %q", got, want)
		}
	}
}
