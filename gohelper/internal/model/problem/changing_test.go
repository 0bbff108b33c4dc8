package problem_test

import (
	"math"
	"math/rand/v2"
	"sync"
	"testing"

	"reliefroute/gohelper/internal/model/problem"
)

func TestGoroutinesShareChangingTimesOfManySpells(t *testing.T) {
	const sites = 5
	var spells []problem.Spell
	for i := range 150 {
		spells = append(spells, problem.Spell{From: float64(i), Until: float64(i + 1 + i%7)})
	}
	// Each spell adds its own number of minutes to the legs to one site.
	minutes := func(to int, isInForce func(spell int) bool) float64 {
		total := 10.0
		for spell := to; spell < len(spells); spell += sites {
			if isInForce(spell) {
				total += float64(spell)
			}
		}
		return total
	}
	under := func(inForce []bool) *problem.Matrix {
		m := problem.NewMatrix(sites)
		for pair := range sites * sites {
			m.Set(pair/sites, pair%sites, minutes(pair%sites, func(spell int) bool { return inForce[spell] }))
		}
		return m
	}
	kind := problem.VehicleType{Times: under(make([]bool, len(spells))), Changing: problem.NewChangingTimes(spells, under)}
	var askers sync.WaitGroup
	for seed := range uint64(4) {
		askers.Go(func() {
			random := rand.New(rand.NewPCG(seed, 1))
			for range 500 {
				from, to, departs := random.IntN(sites), random.IntN(sites), float64(random.IntN(320))/2
				arrives := departs + float64(random.IntN(12))/2
				want := minutes(to, func(spell int) bool { return spells[spell].Touches(departs, arrives) })
				if got := kind.During(from, to, departs, arrives); got != want {
					t.Errorf("to %d from minute %v to %v: got %v, want %v", to, departs, arrives, got, want)
					return
				}
			}
		})
	}
	askers.Wait()
	if first, last := kind.NextOpening(1), kind.NextOpening(200); first != 3 || !math.IsInf(last, 1) {
		t.Errorf("the next openings are at %v and %v", first, last)
	}
}
