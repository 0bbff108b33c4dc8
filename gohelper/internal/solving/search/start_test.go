package search

import (
	"math/rand/v2"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/search/first"
	"reliefroute/gohelper/internal/solving/search/instance"
)

func TestAValidStartIsNeverMadeWorse(t *testing.T) {
	for seed := range uint64(60) {
		p := randomProblem(seed)
		start, o := solve(t, p, options(600)), options(1)
		o.Start = &start
		if got := solve(t, p, o); plan.Cascade.Better(start, got) {
			t.Errorf("problem %d: durations %v became %v", seed, start.Durations(), got.Durations())
		}
	}
}

func TestAStartKeepsWhatIsStillValid(t *testing.T) {
	p := twoVillages()
	start := solve(t, p, options(500))
	p.Sites[3].Quantity[0], p.Sites[2].Quantity[0] = 3, 7
	kept := first.FromPlan(instance.New(p, plan.Cascade, 0), start)
	if kept.Spare(2, 0) != -2 || kept.Spare(3, 0) != 0 || kept.Route(0).Stops != 2 || kept.Route(1).Stops != 2 {
		t.Errorf("the villages lack %v and %v, with %d stops", -kept.Spare(2, 0), -kept.Spare(3, 0), kept.Stops)
	}
}

func TestAStartFromAChangedScenarioGivesAValidPlan(t *testing.T) {
	for seed := range uint64(150) {
		start := solve(t, randomProblem(seed), options(50))
		random, changed := rand.New(rand.NewPCG(seed, 0)), generate.Small(seed)
		for range 3 {
			changed.Sites[random.IntN(len(changed.Sites))].Quantity[random.IntN(len(changed.Cargo))] *= float64(random.IntN(3))
		}
		changed.Types[random.IntN(len(changed.Types))].MaxWeight *= 0.8
		if len(start.Routes) > 0 && seed%2 == 0 {
			stops := start.Routes[0].Stops
			random.Shuffle(len(stops), func(i, j int) { stops[i], stops[j] = stops[j], stops[i] })
		}
		p, _ := allocate.Allocate(changed, nil)
		o := options(20)
		o.Start = &start
		t.Run("", func(t *testing.T) { solve(t, p, o) })
	}
}
