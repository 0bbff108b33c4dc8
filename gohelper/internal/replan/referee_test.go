package replan_test

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/devtools/testkit"
)

// The referee knows new needs, vehicles and travel times, but no reports, and no plan that has to give something up.
func TestTheRefereeApprovesRandomContinuations(t *testing.T) {
	referee := testkit.Shared(t, "scenario-referee")
	known := []string{"a need grows", "a new node", "one more vehicle", "a type gets slower or faster", "a deadline"}
	judged := 0
	for seed := range *seeds / 8 {
		f := fate{Rand: rand.New(rand.NewPCG(seed, 17)), p: randomProblem(seed)}
		if f.p.Continuous {
			continue
		}
		earlier := firstPlan(t, f.p, fewIterations)
		f.plan, f.p = earlier, clone(f.p)
		f.at = f.moment()
		for _, change := range changes {
			if slices.Contains(known, change.name) && f.IntN(2) == 0 {
				change.apply(f)
			}
		}
		d := continued(t, f.p, earlier, f.at)
		if slices.ContainsFunc(features(d), func(what string) bool {
			return slices.Contains([]string{"left", "turned_back", "forced_night", "cut_off", "out_of_fuel", "returned", "stranded"}, what)
		}) {
			continue
		}
		judged++
		args := []string{referee, testkit.Folder(t, f.p), save(t, d), "--continues", save(t, earlier), "--at", fmt.Sprint(f.at)}
		if verdict, err := exec.CommandContext(t.Context(), "python3", args...).CombinedOutput(); err != nil {
			t.Errorf("seed %d: %s", seed, verdict)
		}
	}
	if judged == 0 {
		t.Error("no plan was judged")
	}
}
