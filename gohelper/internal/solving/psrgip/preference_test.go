package psrgip

import (
	"fmt"
	"math"
	"slices"
	"testing"
)

func TestTreeOfFigure4(t *testing.T) {
	p := example()
	var leaves []string
	for _, b := range newForest(p).branches[tp2] {
		for _, twig := range slices.Concat(b.stores, b.ports) {
			for _, l := range twig.leaves {
				leaves = append(leaves, fmt.Sprint(b.carrier.ID, " ", p.Sites[twig.site].ID, " ", p.Cargo[l.cargo].ID))
			}
		}
	}
	expectAll(t, "leaves", leaves, "VT5 WH2 1D", "VT5 WH2 2D", "VT5 RC2 2P",
		"VT2 TP1 1D", "VT2 TP1 2D", "VT2 TP1 2P", "VT2 TP3 1D", "VT2 TP3 2D")
}

func TestSimultaneousNodeBranchesOnlyToTypesThatServeItInOneVisit(t *testing.T) {
	p := example()
	p.Types[0].MaxWeight = 9 // NM3 gets 9 and gives 8, never aboard together
	expect(t, "branches with room", len(newForest(p).branches[nm3]), 1)
	p.Types[0].MaxWeight = 8
	expect(t, "branches without room", len(newForest(p).branches[nm3]), 0)
	expect(t, "branches of a split node", len(newForest(p).branches[np3]), 1)
}

func TestCompareCodesOfThePaper(t *testing.T) {
	g := plainGenerator(example())
	for _, c := range []struct {
		node, store       int
		requirement, want code
	}{
		{np3, wh1, code{11, 13, 0, 6}, code{11, 13, 0, 0}},
		{np3, wh1, code{41, 33, 0, 6}, code{20, 20, 0, 0}},
		{nm2, rc1, code{3, 2, 20, 0}, code{0, 0, 20, 0}},
		{nm2, rc1, code{0, 13, 100, 100}, code{0, 0, 50, 0}},
	} {
		expectAll(t, fmt.Sprint(c.requirement), compareCode(g.twigTo(c.node, c.store), c.requirement, g.left[c.store]), c.want...)
	}
}

func TestScoreFollowsEquationsS2AndS3(t *testing.T) {
	warehouse := &twig{leaves: []leaf{{0, 0, 5}, {1, 1, 5}, {2, 2, 5}, {3, 3, 5}}}
	requirement, compare := code{100, 0, 125, 10}, code{80, 0, 125, 0}
	numerator, denominator := 0.2*math.Pow(0.8, 0.5)+0.4, 0.2+0.3+0.4+0.6
	for name, c := range map[string]struct {
		hyper   hyperparameters
		degrees code
		want    float64
	}{
		"denominator":       {hyperparameters{useDenominator: true}, nil, numerator / denominator},
		"and travel time":   {hyperparameters{useDenominator: true, useTravelTime: true}, nil, numerator / denominator / 5},
		"no denominator":    {hyperparameters{useTravelTime: true}, nil, numerator},
		"degree multiplier": {hyperparameters{degreeAffectsMultiplier: true}, code{2, 0, 4, 0}, 0.1*math.Pow(0.8, 0.5) + 0.1},
		"degree exponent":   {hyperparameters{degreeAffectsExponent: true}, code{2, 0, 4, 0}, 0.2*0.8 + 0.4},
	} {
		c.hyper.weights = []leafWeights{{0.2, 0.5}, {0.3, 1}, {0.4, 0.7}, {0.6, 0.9}}
		expectNear(t, name, c.hyper.score(warehouse, requirement, compare, c.degrees), c.want)
	}
}

func TestSearchFromTP3FindsBothWarehousesAtDegreeTwo(t *testing.T) {
	g := plainGenerator(example())
	found := g.sourcesBehind(&trail{twig: g.twigTo(np1, tp3)}, food, 5)
	expectAll(t, "component 1", found, source{wh1, 2, 5, 20}, source{wh2, 2, 5, 20})
	expectNear(t, "adjusted degree", found.weightedDegree(), 2)
}

func TestSearchLeavesOutWhatTheTrailHasUsed(t *testing.T) {
	g := plainGenerator(example())
	way := &trail{twig: g.twigTo(np3, tp1)}
	expectAll(t, "food, which NP3's own lorry gets at WH1", g.sourcesBehind(way, food, 30), source{wh2, 2, 20, 20})
	g.left[wh2][food] = 0
	expect(t, "sources once WH2 is empty", len(g.sourcesBehind(way, food, 30)), 0)
}

func TestFathomSwitchesDeepenTheSearch(t *testing.T) {
	p := example()
	for _, site := range []int{vd3, tp1, tp2, tp3} { // the helicopters land at WH1 too
		p.Types[2].Times.Set(site, wh1, 10)
		p.Types[2].Times.Set(wh1, site, 10)
	}
	for name, c := range map[string]struct {
		global, full bool
		quantity     float64
		want         sources
	}{
		"enough at degree 1":   {false, true, 5, sources{{wh1, 1, 5, 20}}},
		"only what is missing": {false, false, 25, sources{{wh1, 1, 20, 20}, {wh2, 2, 5, 20}}},
		"the whole quantity":   {false, true, 25, sources{{wh1, 1, 20, 20}, {wh2, 2, 20, 20}}},
		"deeper regardless":    {true, true, 5, sources{{wh1, 1, 5, 20}, {wh2, 2, 5, 20}}},
	} {
		g := plainGenerator(p)
		g.hyper.globalFathom, g.hyper.fullFathom = c.global, c.full
		expectAll(t, name, g.sourcesBehind(&trail{twig: g.twigTo(np1, tp3)}, food, c.quantity), c.want...)
	}
}

func TestAdjustedDegreesOfThePaper(t *testing.T) {
	first := sources{{1, 1, 20, 20}, {2, 2, 15, 25}}
	second := sources{{3, 1, 15, 15}, {4, 2, 10, 10}, {5, 3, 10, 10}}
	third := sources{{5, 2, 10, 10}, {2, 3, 25, 25}, {4, 3, 10, 10}}
	expectNear(t, "example 1", first.weightedDegree(), 10.0/7)
	expectNear(t, "example 2", second.weightedDegree(), 13.0/7)
	expectNear(t, "example 3, where the paper's 25/7 exceeds every degree", third.weightedDegree(), 25.0/9)
	expectNear(t, "slider", second.slidDegree(0.25), 1.5)

	var all sources
	for _, found := range slices.Concat(first, second, third) {
		all = all.merge(found)
	}
	expectAll(t, "aggregated component 1", all,
		sources{{1, 1, 20, 20}, {2, 2, 25, 25}, {3, 1, 15, 15}, {4, 2, 10, 10}, {5, 2, 10, 10}}...)
	expectNear(t, "aggregated degree", all.weightedDegree(), 125.0/80)
}
