package search

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/judge"
	"reliefroute/gohelper/internal/solving/search/worth"
)

// Each pair is for the start and the end of a round.
const (
	startChoiceHeat, endChoiceHeat = 16.0, 1.5 // ways between neighbours
	startPremium, endPremium       = 3.0, 6.0
	startSteepness, endSteepness   = 6.0, 60.0

	firstChoiceRound = 3.0 // iterations per demand squared
	annealingShare   = 0.9 // of the choosing; the rest is a descent in the strict order
)

const (
	mostFocusedTiers = 3
	exactClaims      = 15 // with more, and estimates that are right, no insertion is timed
)

// constructChoice has each worker make a first plan from each start, and reports whether there is any.
func (t *team) constructChoice(starts []*plan.Plan) bool {
	var drafts []*draft.Draft
	for _, start := range starts {
		drafts = append(drafts, startOf(t.in, start))
	}
	for _, start := range drafts {
		t.each(func(w *worker) {
			if w.builder.Choose(start) {
				t.report(w, 0)
			}
		})
		if t.bestScore().Open > 0 {
			return false
		}
		if t.servesAll() {
			break
		}
	}
	t.exact = t.affordsExact(exactTimedPorts) && (!t.in.AddsUp || t.in.Demands <= exactClaims)
	t.returnToBest()
	return true
}

// servesAll reports whether the search chooses who is served, and has found time for all.
func (t *team) servesAll() bool { return t.in.Chooses && len(worth.New(t.best()).OpenTiers()) == 0 }

// openShare returns how much of the allocated demand the worker's best plan leaves.
func (w *worker) openShare(allocated *problem.Problem) float64 {
	best, _ := w.judge.Best()
	open := worth.New(best).OpenUnits()
	for c := range open {
		_, offered := w.in.DemandFor(c)
		_, promised := allocated.DemandFor(c)
		open[c] -= offered - promised
	}
	return plan.ShareOfDemand(allocated, open)
}

// choose serves as much as it can. It anneals the first few tiers that are open in turn, each without loss to those before.
func (t *team) choose() {
	tiers := slices.DeleteFunc(worth.New(t.best()).OpenTiers(), func(tier int32) bool { return t.in.Tiers[tier].IsUnderWay })
	tiers = tiers[:min(len(tiers), mostFocusedTiers)]
	if len(tiers) == 0 {
		tiers = []int32{int32(len(t.in.Tiers))}
	}
	for i, tier := range tiers {
		// Each gets twice the time of the next.
		share := (1 - math.Exp2(-float64(i+1))) / (1 - math.Exp2(-float64(len(tiers))))
		t.annealTier(tier, annealingShare*share)
	}
	strict := judge.Setting{
		Power: startPower, Ceiling: math.Inf(1), EffortWeight: 1, LatenessWeight: endLateness, MarginShare: 1,
		Terms: worth.Terms{Premium: 1, Steepness: endSteepness, Focus: int32(len(t.in.Tiers))},
	}
	t.returnToBest()
	t.run(round{strict, strict, math.MaxInt, 1}, regroupings)
}

// annealTier gives a small problem rounds of growing length, and a large one a single round.
func (t *team) annealTier(tier int32, until float64) {
	size := max(t.in.Demands, t.best().Trips)
	iterations := int(firstChoiceRound * float64(size*size+10))
	for count := 0; t.spent() < until && !t.servesAll(); count++ {
		if count%2 == 0 {
			t.returnToBest()
		}
		hot, cold := t.choiceSettings(tier)
		t.run(round{hot, cold, iterations, until}, min(regroupings, 1+iterations/1000))
		iterations += 1 + iterations/12
	}
}

func (t *team) choiceSettings(focus int32) (hot, cold judge.Setting) {
	best := t.best()
	step := max(best.Minutes/float64(max(best.Stops, 1)), judge.ShortestHorizon)
	if t.in.Spacing > 0 && !t.exact {
		step = min(step, t.in.Spacing)
	}
	hot = judge.Setting{
		Heat: startChoiceHeat * step, Power: 1, Ceiling: math.Inf(1), EffortWeight: 1, IgnoresLengths: true, MarginShare: 1,
		Terms: worth.Terms{Premium: startPremium, Steepness: startSteepness, Focus: focus},
	}
	cold = hot
	cold.Heat, cold.Premium, cold.Steepness = endChoiceHeat*step, endPremium, endSteepness
	return hot, cold
}
