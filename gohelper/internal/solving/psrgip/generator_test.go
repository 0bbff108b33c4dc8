package psrgip

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// describe lists each element as its vehicle type, its sites in order and the load at its prime vertex.
func (p *pool) describe() []string {
	var all []string
	for _, e := range p.elements {
		visits := slices.Concat(e.before, []int{e.prime}, e.after)
		all = append(all, fmt.Sprint(e.carrier.ID, " ", p.names(visits), " ", p.visits[e.prime].load))
	}
	return all
}

// table lists each causal row as its port, the superior elements and the inferior ones.
func (p *pool) table() []string {
	elements := func(visits []int) (ids []int) {
		for _, v := range visits {
			ids = append(ids, p.visits[v].element)
		}
		return ids
	}
	var rows []string
	for _, row := range p.causality {
		rows = append(rows, fmt.Sprint(p.names(row.superior[:1]), elements(row.superior), elements(row.inferior)))
	}
	return rows
}

func mustGenerate(t *testing.T, g *generator, nodes ...int) []int {
	t.Helper()
	order, err := g.generatePass(nodes)
	if err != nil {
		t.Fatal(err)
	}
	return order
}

func TestDeliveryTrailOfElements2To4(t *testing.T) {
	g := plainGenerator(example())
	g.left[np1], g.left[wh1] = code{5, 0, 0, 0}, code{0, 0, 0, 0}
	order := mustGenerate(t, g, np1)
	expectAll(t, "elements", g.describe(), "VT3 TP3 NP1 [-5 0 0 0]", "VT2 TP2 TP3 [-5 0 0 0]", "VT5 WH2 TP2 [-5 0 0 0]")
	expectAll(t, "causality", g.table(), "TP2[2] [1]", "TP3[1] [0]")
	expectAll(t, "order", order, 2, 1, 0)
	expectNear(t, "stock left", g.left[wh2][food], 15)
}

func TestPickupTrailOfElements7To9(t *testing.T) {
	g := plainGenerator(example())
	order := mustGenerate(t, g, nm3)
	expectAll(t, "elements", g.describe(), "VT4 WH1 NM3 TP1 [-5 -4 0 8]", "VT2 TP1 TP2 [0 0 0 8]", "VT5 TP2 RC2 [0 0 0 8]")
	expectAll(t, "causality", g.table(), "TP2[1] [2]", "TP1[0] [1]")
	expectAll(t, "order", order, 0, 1, 2)
}

func TestTrailStemsWhereOneTripIsNotEnough(t *testing.T) {
	p := example()
	p.Types[2].MaxWeight = 3
	g := plainGenerator(p)
	mustGenerate(t, g, nm3)
	expect(t, "the row at TP1, like the second of Table S3", g.table()[3], "TP1[0] [1 3 5]")
}

func TestSplitNodeTakesFullLoadsAndThenTransships(t *testing.T) {
	p := example()
	p.Types[0].MaxWeight, p.Sites[np3].Quantity = 15, code{24, 0, 0, 0}
	g := plainGenerator(p)
	order := mustGenerate(t, g, np3)
	expectAll(t, "elements", g.describe(), "VT4 WH1 NP3 [-15 0 0 0]", "VT4 WH1 NP3 [-5 0 0 0]",
		"VT4 TP1 NP3 [-4 0 0 0]", "VT2 TP2 TP1 [-4 0 0 0]", "VT5 WH2 TP2 [-4 0 0 0]")
	expectAll(t, "linked elements come first", order[:3], 4, 3, 2)
}

func TestContinuousQuantitiesFillAVehicle(t *testing.T) {
	for continuous, want := range map[bool]string{false: "[-7 0 0 0]", true: "[-7.5 0 0 0]"} {
		p := example()
		p.Continuous, p.Types[0].MaxWeight, p.Sites[np3].Quantity = continuous, 7.5, code{11, 0, 0, 0}
		g := plainGenerator(p)
		mustGenerate(t, g, np3)
		expect(t, "first trip", g.describe()[0], "VT4 WH1 NP3 "+want)
	}
}

func TestHigherMultiplierWinsThePort(t *testing.T) {
	for _, port := range []int{tp1, tp2} {
		g := plainGenerator(example())
		g.left[np1] = code{5, 0, 0, 0}
		g.hyper.weights[g.twigTo(tp3, port).leaf(food).id].multiplier = 2
		mustGenerate(t, g, np1)
		expect(t, "the helicopter's source", g.visits[g.elements[1].before[0]].site, port)
	}
}

func TestUnsatisfiablePortionNamesCargoAndNode(t *testing.T) {
	g := plainGenerator(example())
	g.left[rc2][animals] = 5
	if _, err := g.generatePass([]int{np3}); err == nil || !strings.Contains(err.Error(), "2P at node NP3") {
		t.Errorf("got %v", err)
	}
}

func TestElementsComeAfterTheirSuperiorsInPassesOfAnySize(t *testing.T) {
	h := newHeuristic(example(), options(1), unhurried)
	sizes := map[int]bool{}
	for seed := range uint64(50) {
		rng := seeded(seed)
		hyper := drawHyperparameters(h.forest, rng)
		sizes[hyper.passSize] = true
		p, order, err := h.generate(hyper, rng)
		if err != nil {
			t.Fatal(err)
		}
		expect(t, "elements in the order", len(slices.Compact(slices.Sorted(slices.Values(order)))), len(p.elements))
		for _, v := range p.visits {
			for _, deposit := range v.feeders {
				if slices.Index(order, p.visits[deposit].element) > slices.Index(order, v.element) {
					t.Fatalf("seed %d: element %d comes before its superior", seed, v.element)
				}
			}
		}
	}
	expect(t, "sizes of pass", len(sizes), len(h.nodes))
}
