package network

import (
	"context"
	"math"

	"reliefroute/gohelper/internal/model/problem"
)

// Lengths returns, for each vehicle type that pays by the kilometre, the metres of its fastest paths; and nil for the others.
// A pair that cannot be travelled has +Inf, and one for which a matrix gives only minutes has NaN.
func (t *Travel) Lengths() []*problem.Matrix {
	lengths := make([]*problem.Matrix, len(t.routers))
	known := map[*router]*problem.Matrix{}
	for i, r := range t.routers {
		if t.scenario.VehicleTypes[i].Rates.PerKm == 0 {
			continue
		}
		if known[r] == nil {
			known[r] = t.lengthsOf(i)
		}
		lengths[i] = known[r]
	}
	return lengths
}

func (t *Travel) lengthsOf(vehicleType int) *problem.Matrix {
	r := t.routers[vehicleType]
	lengths := problem.NewMatrix(r.sites)
	// Only a cancelled context fails.
	_ = inParallel(context.Background(), t.threads, r.sites, func() func(int) {
		return func(from int) {
			for to, metres := range t.Metres(vehicleType, from) {
				if to != from && !math.IsInf(r.times.At(from, to), 1) {
					lengths.Set(from, to, metres)
				}
			}
		}
	})
	return lengths
}
