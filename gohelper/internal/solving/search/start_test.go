package search

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/solving/allocate"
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
	kept := fromPlan(newModel(p, plan.Cascade, 0), start)
	if !reflect.DeepEqual(kept.spare[2:], []float64{-2, 0}) || kept.routes[0].stops != 2 || kept.routes[1].stops != 2 {
		t.Errorf("spare %v, routes %v", kept.spare, kept.routes)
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
