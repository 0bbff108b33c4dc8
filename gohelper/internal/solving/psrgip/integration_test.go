package psrgip

import (
	"errors"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/model/plan"
)

func TestPortionsOfTableS4(t *testing.T) {
	p := example()
	p.Types[2].Times.Set(tp2, tp1, 4)
	g := plainGenerator(p)
	id := g.addElement(g.twigTo(tp3, tp1).carrier, tp3, g.only(food, 9))
	g.addTwigVisit(id, tp1, g.only(food, 2))
	g.addTwigVisit(id, tp2, g.only(food, 7))
	portions := g.portions(&g.elements[id], g.rng)
	if len(portions) != 2 {
		t.Fatalf("got %d portions", len(portions))
	}
	expect(t, "the shorter", g.names(portions[0].visits), "TP2 TP1 TP3")
	expect(t, "the longer", g.names(portions[1].visits), "TP1 TP2 TP3")
	for i, handling := range []float64{0.22, 0.77, 0.99} {
		expectNear(t, "handling", g.visits[portions[1].visits[i]].handling, handling)
	}
}

func TestSelectionLogics(t *testing.T) {
	portions := []portion{{minutes: 1}, {minutes: 2}, {minutes: 3}}
	for s, want := range map[selection]int{shortestPortion: 1, twoShortestPortions: 2, allPortions: 3} {
		chosen := s.choose(portions, nil)
		expect(t, "portions", len(chosen), want)
		expect(t, "the last one's minutes", chosen[len(chosen)-1].minutes, float64(want))
	}
	drawn, rng := map[float64]bool{}, seeded(1)
	for range 30 {
		drawn[randomPortion.choose(portions, rng)[0].minutes] = true
	}
	expect(t, "portions drawn", len(drawn), 3)
}

func TestDrawnLogicsAreDistinctAndIncludeTheWaitingCounterparts(t *testing.T) {
	all, rng := allLogics(), seeded(1)
	expect(t, "logics", len(all), 4*7*9*2)
	for _, most := range []int{1, 2, 25, 200, 1000} {
		logics := drawLogics(all, most, rng)
		if most = min(most, len(all)); len(logics) > most || 2*len(logics) < most {
			t.Errorf("got %d logics of at most %d", len(logics), most)
		}
		for i, l := range logics {
			expect(t, "first place of a logic", slices.Index(logics, l), i)
			l.waiting = true
			expect(t, "has its counterpart", slices.Contains(logics, l), true)
		}
	}
}

func TestAllocationLogics(t *testing.T) {
	g := plainGenerator(example())
	flight := func(from, to int) []int { return g.trip(helicopter1, from, to, food, 1) }
	wrongWay := [][]int{flight(tp3, tp2), flight(tp1, tp2), flight(tp2, tp1)}
	sameWay, portion := flight(tp2, tp3), flight(tp2, tp3)
	c := newCluster(g.pool)
	helicopters := []int{helicopter1, helicopter2}
	allocate := func(a allocation) []int { return c.allocate(nil, logic{allocation: a}, helicopters, portion, g.rng) }
	expectAll(t, "all, while both are unused", allocate(allVehicles), helicopter1)

	c.put(helicopter1, matching{}, wrongWay...) // TP3 TP2 TP1 TP2 TP2 TP1
	c.put(helicopter2, matching{}, sameWay)     // TP2 TP3
	for a, want := range map[allocation][2]float64{
		vertexSimilarity1: {4, 2}, vertexSimilarity2: {20003, 30002}, vertexSimilarity3: {6, 6},
	} {
		expect(t, "similarity", [2]float64{c.similarity(a, helicopter1, portion), c.similarity(a, helicopter2, portion)}, want)
	}
	expectAll(t, "most sites in common", allocate(vertexSimilarity1), helicopter1)
	expectAll(t, "most sites in order", allocate(vertexSimilarity2), helicopter2)
	expectAll(t, "earliest", allocate(earliestVehicle), helicopter2)
	expectAll(t, "two earliest", allocate(twoEarliestVehicles), helicopter2, helicopter1)
	expectAll(t, "all", allocate(allVehicles), helicopters...)
	drawn := map[int]bool{}
	for range 20 {
		drawn[allocate(randomVehicle)[0]] = true
	}
	expect(t, "vehicles drawn", len(drawn), 2)
}

// tableS6 returns the paper's route WH1 NP3 NP3 TP1, and its portion WH1 NP3 TP1.
func tableS6(capacity float64) (*cluster, []int) {
	p := example()
	p.Types[0].MaxWeight = capacity
	g := plainGenerator(p)
	lorries := g.carriers[0]
	delivery := g.addElement(lorries, np3, code{11, 13, 0, 0})
	g.addTwigVisit(delivery, wh1, code{11, 13, 0, 0})
	pickup := g.trip(lorry, np3, tp1, animals, 6)
	both := g.addElement(lorries, np3, code{5, 4, 0, 8})
	g.addTwigVisit(both, wh1, code{5, 4, 0, 0})
	g.addTwigVisit(both, tp1, code{0, 0, 0, 8})
	c := newCluster(g.pool)
	c.put(lorry, matching{}, g.portions(&g.elements[delivery], g.rng)[0].visits, pickup)
	return c, g.portions(&g.elements[both], g.rng)[0].visits
}

func TestMatchingLogics(t *testing.T) {
	for name, test := range map[string]struct {
		capacity float64
		matching matching
		want     string
	}{
		"the paper's, on":      {40, matching{on: true, ports: true}, "WH1 WH1 NP3 NP3 NP3 TP1 TP1"},
		"the paper's, off":     {40, matching{}, "WH1 NP3 NP3 TP1 WH1 NP3 TP1"},
		"overload: at the end": {30, matching{on: true}, "WH1 NP3 NP3 TP1 WH1 NP3 TP1"},
		"overload: least detour that fits": {
			30, matching{on: true, mobility: true}, "WH1 NP3 NP3 WH1 NP3 TP1 TP1",
		},
		"overload: before the breach": {
			30, matching{on: true, breach: true, mobility: true}, "WH1 NP3 TP1 WH1 NP3 NP3 TP1",
		},
	} {
		c, portion := tableS6(test.capacity)
		c.put(lorry, test.matching, portion)
		expect(t, name, c.names(c.routes[lorry].visits), test.want)
		expectNear(t, name+", duration", c.withoutWaiting[lorry], c.ends(true)[lorry])
	}
}

func TestPortsAreMatchedOnlyOnRequest(t *testing.T) {
	g := plainGenerator(example())
	first, second := g.trip(bus1, tp3, np1, food, 1), g.trip(bus1, tp3, np1, food, 1)
	c := newCluster(g.pool)
	c.put(bus1, matching{}, first)
	expectAll(t, "with ports", c.match(nil, matching{on: true, ports: true}, bus1, second), 1, 2)
	expectAll(t, "without", c.match(nil, matching{on: true}, bus1, second), 2, 2)
}

func newTestIntegrator(g *generator, logics ...logic) *integrator {
	in := &integrator{pool: g.pool, logics: logics, judge: &judge{objective: plan.Cascade}, rng: g.rng}
	for range logics {
		in.clusters = append(in.clusters, newCluster(g.pool))
	}
	return in
}

func TestWaitingTimeDecidesBetweenTwinsOnlyIfTheLogicSaysSo(t *testing.T) {
	for waiting, want := range map[bool]int{false: bus1, true: bus2} {
		g := plainGenerator(example())
		slow := g.trip(helicopter1, tp2, tp3, water, 30)
		held, free := g.trip(bus1, tp3, np1, water, 30), g.trip(bus2, np1, rc1, people, 40)
		alsoFree, next := g.trip(bus2, np1, rc1, people, 40), g.trip(bus1, np1, rc1, people, 1)
		g.handOver(slow[1], held[0])
		in := newTestIntegrator(g, logic{allocation: allVehicles, waiting: waiting})
		c := in.clusters[0]
		c.put(helicopter1, matching{}, slow)
		c.put(bus1, matching{}, held) // 35 minutes, and 62.5 more of waiting
		c.put(bus2, matching{}, free, alsoFree)
		if err := in.integrate(&g.elements[g.visits[next[0]].element]); err != nil {
			t.Fatal(err)
		}
		expect(t, "the bus that takes it", int(c.placed[next[0]].vehicle), want)
	}
}

func TestDeadlockedClusterIsDitchedWithItsLogic(t *testing.T) {
	g := plainGenerator(example())
	out, across := g.trip(lorry, np3, tp1, animals, 1), g.trip(helicopter1, tp1, tp2, animals, 1)
	earlier := g.trip(lorry, tp1, nm3, food, 1)
	back, home := g.trip(helicopter1, tp2, tp1, food, 1), g.trip(lorry, tp1, np3, food, 1)
	g.handOver(out[1], across[0])
	g.handOver(back[1], home[0])
	eager, safe := logic{matching: matching{on: true, ports: true}}, logic{}
	integrate := func(logics ...logic) (*integrator, error) {
		in := newTestIntegrator(g, logics...)
		for _, c := range in.clusters {
			c.put(lorry, matching{}, earlier, out)
			c.put(helicopter1, matching{}, across, back)
		}
		return in, in.integrate(&g.elements[g.visits[home[0]].element])
	}
	in, err := integrate(eager, safe)
	expect(t, "error", err, nil)
	expect(t, "clusters", len(in.clusters), 1)
	expectAll(t, "logics", in.logics, safe)
	_, err = integrate(eager)
	expect(t, "the last cluster ends the iteration", errors.Is(err, errNoCluster), true)
}

func TestLogicsChangeClustersOnlyWhenShuffled(t *testing.T) {
	for _, shuffle := range []bool{false, true} {
		g := plainGenerator(example())
		g.trip(bus1, np1, rc1, people, 1)
		in := newTestIntegrator(g, allLogics()...)
		in.shuffle = shuffle
		expect(t, "error", in.integrate(&g.elements[0]), nil)
		expect(t, "logics moved", !slices.Equal(in.logics, allLogics()), shuffle)
	}
}
