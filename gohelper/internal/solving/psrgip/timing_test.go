package psrgip

import (
	"slices"
	"testing"

	"reliefroute/gohelper/internal/model/plan"
)

func TestTimeTuplesOfTableS6(t *testing.T) {
	c, _ := tableS6(40)
	want := [][2]float64{{12.88, 18.03}, {22.54, 27.69}, {27.69, 28.89}, {41.3, 42.5}}
	for i, stop := range c.plan().Routes[0].Stops {
		expectNear(t, "arrival", stop.Arrive, want[i][0])
		expectNear(t, "departure", stop.Depart, want[i][1])
	}
	c.closeRoutes()
	expectNear(t, "back at the depot", c.ends(true)[lorry], 52.5)
}

func TestCriticalArrival(t *testing.T) {
	three := []triangle{{10, 4, 2}, {12, 2, 4}, {30, 8, 4}}
	for name, c := range map[string]struct {
		loading    triangle
		level      float64
		unloadings []triangle
		want       float64
	}{
		"a slow loader starts with the unloading": {triangle{0, 20, 5}, 0, []triangle{{10, 5, 5}}, 10},
		"a quick loader ends with it":             {triangle{0, 1, 5}, 0, []triangle{{10, 5, 5}}, 14},
		"Figure S6: the last unloading's end":     {triangle{0, 10, 10}, 0, three, 28},
		"Figure S6: the last unloading's start":   {triangle{0, 30, 10}, 0, three, 12},
		"Figure S7: the lowest of the loadings":   {triangle{0, 1, 2}, 0, []triangle{{10, 20, 10}}, 13},
		"Figure S7: one stacked above it":         {triangle{0, 1, 3}, 2, []triangle{{10, 20, 10}}, 19},
		"unloadings above the loading are no bar": {triangle{0, 2, 2}, 0, three, 12},
		"instant handling":                        {triangle{0, 0, 5}, 0, []triangle{{10, 0, 5}}, 10},
	} {
		expectNear(t, name, criticalArrival(c.loading, c.level, c.unloadings), c.want)
	}
}

func TestRivalsAreStackedInOrderOfArrival(t *testing.T) {
	for _, first := range []int{bus1, bus2} {
		g := plainGenerator(example())
		supply, errand := g.trip(helicopter1, tp2, tp3, water, 20), g.trip(bus1, np1, rc1, people, 1)
		early, late := g.trip(bus1, tp3, np1, water, 8), g.trip(bus1, tp3, np1, water, 12)
		g.handOver(supply[1], late[0], early[0])
		c := newCluster(g.pool)
		c.put(helicopter1, matching{}, supply) // unloads one unit a minute from minute 40
		c.put(first, matching{}, early)
		c.put(bus1+bus2-first, matching{}, errand, late)
		expect(t, "timed", c.retime(), true)
		expectNear(t, "the first bus leaves", c.departure(early[0]), 48)
		expectNear(t, "the second bus leaves", c.departure(late[0]), 60)
	}
}

// Clusters are retimed piecemeal thousands of times. Their times must be those of a fresh start, and obey the rules.
func TestClustersKeepTrueAndValidTimes(t *testing.T) {
	waits := 0
	for seed := range uint64(300) {
		p := smallProblem(seed)
		clusters, err := newHeuristic(p, quick(1), unhurried).mainIteration(1)
		if err != nil {
			continue
		}
		for _, c := range clusters {
			fresh := newCluster(c.pool)
			for vehicle, r := range c.routes {
				if len(r.visits) > 0 {
					fresh.put(vehicle, matching{}, r.visits)
				}
			}
			fresh.closeRoutes()
			if !slices.EqualFunc(c.ends(true), fresh.ends(true), near) {
				t.Fatalf("seed %d: kept %v, but afresh %v", seed, c.durations, fresh.durations)
			}
			if faults := plan.Verify(p, c.plan()); len(faults) > 0 {
				t.Fatalf("seed %d: %v", seed, faults)
			}
			if slices.ContainsFunc(c.placed, func(at placement) bool { return at.wait > 0 }) {
				waits++
			}
		}
	}
	if waits == 0 {
		t.Error("no vehicle ever waited")
	}
}

func TestScheduleSkipsAClusterThatMergingWouldBreak(t *testing.T) {
	g := plainGenerator(example())
	lent, taken := g.trip(lorry, wh1, tp1, food, 3), g.trip(helicopter1, tp1, tp2, food, 3)
	brought, fetched := g.trip(helicopter1, tp2, tp1, food, 3), g.trip(lorry, tp1, np3, food, 3)
	errand := g.trip(lorry, wh1, np3, water, 1)
	g.handOver(lent[1], taken[0])
	g.handOver(brought[1], fetched[0])
	staying, leaving := newCluster(g.pool), newCluster(g.pool)
	staying.put(lorry, matching{}, lent, fetched, errand)
	leaving.put(lorry, matching{}, lent, errand, fetched)
	for _, c := range []*cluster{staying, leaving} {
		c.put(helicopter1, matching{}, taken, brought)
	}
	h := newHeuristic(g.problem, options(1), unhurried)
	if _, err := h.schedule([]*cluster{staying}); err == nil {
		t.Error("a cancelled loan was scheduled")
	}
	pl, err := h.schedule([]*cluster{staying, leaving})
	if err != nil {
		t.Fatal(err)
	}
	expect(t, "the lorry's stops", len(pl.Routes[0].Stops), 6)
}
