package network

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/scenario"
)

// Tables returns how many tables of a float64 for each pair of sites Build makes, without doing any of its work.
// The times without hazards, and those without limits, each take up to as many again.
func Tables(s *scenario.Scenario) int {
	type travel struct {
		networks []int
		speed    float64
		gauge    gauge
	}
	var known []travel
	rounded := map[int]bool{}
	for _, kind := range s.VehicleTypes {
		t := travel{networksOf(kind), speedOf(s, kind), gaugeOf(s, &kind)}
		if len(t.networks) == 1 && s.Networks[t.networks[0]].Kind == scenario.DirectNetwork {
			t.speed = 0 // all speeds share one table
		}
		if !slices.ContainsFunc(known, func(k travel) bool {
			return k.speed == t.speed && k.gauge == t.gauge && slices.Equal(k.networks, t.networks)
		}) {
			known = append(known, t)
		}
		for _, n := range t.networks {
			if goesRound(s, n) {
				rounded[n] = true
			}
		}
	}
	return len(known) + len(rounded)
}

func networksOf(kind scenario.VehicleType) []int {
	return slices.Compact(slices.Sorted(slices.Values(kind.Networks)))
}

// speedOf returns a type's speed, or 0 if matrices give all its minutes, so that such types share their times.
func speedOf(s *scenario.Scenario, kind scenario.VehicleType) float64 {
	for _, n := range kind.Networks {
		if network := &s.Networks[n]; network.Kind != scenario.MatrixNetwork ||
			slices.ContainsFunc(network.Pairs, func(p scenario.Pair) bool { return math.IsNaN(p.Minutes) }) {
			return kind.Speed
		}
	}
	return 0
}
