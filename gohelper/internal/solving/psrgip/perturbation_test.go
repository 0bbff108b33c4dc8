package psrgip

import (
	"math"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/model/plan"
)

func newTestPerturber() *perturber {
	return &perturber{judge: &judge{objective: plan.Cascade}, rng: seeded(1), pace: unhurried}
}

func TestShiftBoundsKeepAnElementsSetsInOrder(t *testing.T) {
	c, portion := tableS6(40)
	c.put(lorry, matching{on: true, ports: true}, portion) // at positions 1, 3 and 6 of 7
	for position, want := range map[int][2]int{1: {0, 2}, 3: {2, 5}, 6: {4, 6}, 2: {1, 6}, 4: {0, 4}} {
		lowest, highest := c.shiftBounds(lorry, position)
		expect(t, "bounds", [2]int{lowest, highest}, want)
	}
}

func TestPerturbationJoinsTripsOnlyIfTheyFitTogether(t *testing.T) {
	for capacity, want := range map[float64]string{40: "WH1 WH1 NP3 NP3", 15: "WH1 NP3 WH1 NP3"} {
		p := example()
		p.Types[0].MaxWeight = capacity
		g := plainGenerator(p)
		first, second := g.trip(lorry, wh1, np3, food, 10), g.trip(lorry, wh1, np3, water, 10)
		c := newCluster(g.pool)
		c.put(lorry, matching{}, first, second)
		newTestPerturber().perturb(c, 0)
		expect(t, "without attempts", c.names(c.routes[lorry].visits), "WH1 NP3 WH1 NP3")
		newTestPerturber().perturb(c, 100)
		expect(t, "route", c.names(c.routes[lorry].visits), want)
	}
}

// Perturbation skips shifts that it deems hopeless and ends early. Trying them all must find nothing better.
func TestPerturbationEndsOnlyWhenNoShiftHelps(t *testing.T) {
	o := quick(1)
	o.Perturbations = 1
	h, p := newHeuristic(example(), o, unhurried), newTestPerturber()
	for number := range 10 {
		clusters, err := h.mainIteration(number)
		if err != nil {
			t.Fatal(err)
		}
		c := clusters[len(clusters)-1]
		for vehicle := range c.routes {
			r, before := &c.routes[vehicle], slices.Clone(c.ends(true))
			if len(r.visits) < 2 {
				continue
			}
			p.perturbRoute(c, vehicle, math.MaxInt)
			after := slices.Clone(c.ends(true))
			expect(t, "no worse", p.judge.compare(after, before) <= 0, true)
			for from := range r.visits {
				lowest, highest := c.shiftBounds(vehicle, from)
				for to := lowest; to <= highest; to++ {
					c.shift(vehicle, from, to)
					overloaded := slices.ContainsFunc(r.aboard, func(b burden) bool { return !b.fits(r.vehicleType) })
					if !overloaded && c.retime() && p.judge.compare(c.durations, after) < 0 {
						t.Errorf("iteration %d: shifting %d to %d in %s helps", number, from, to, c.names(r.visits))
					}
					c.shift(vehicle, to, from)
				}
			}
		}
	}
}

func TestJudgeFollowsTheObjective(t *testing.T) {
	cascade, total := &judge{objective: plan.Cascade}, &judge{objective: plan.Total}
	expect(t, "the second longest decides", cascade.compare([]float64{9, 5, 4}, []float64{9, 1, 6}), -1)
	expect(t, "whose route is whose does not", cascade.compare([]float64{9, 5, 4}, []float64{4, 9, 5}), 0)
	expect(t, "the sum decides", total.compare([]float64{9, 5, 4}, []float64{9, 1, 6}), 1)
}
