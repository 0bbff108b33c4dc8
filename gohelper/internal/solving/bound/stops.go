package bound

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// stopCharges spreads each site's stop time over units, so that no stop is charged more than it takes. A stop moves
// no more than all of a node's demand, and no more than a full vehicle each way; share is what a unit fills of that.
func (r *relaxation) stopCharges(f *fleet, share []float64) [][]float64 {
	if slices.Max(f.stop) == 0 {
		return nil
	}
	charges := make([][]float64, len(r.p.Cargo))
	for cargo := range charges {
		charges[cargo] = make([]float64, len(r.p.Sites))
	}
	for i, site := range r.p.Sites {
		var cargoes [2]int // by direction
		units, loads := 0.0, 0.0
		for cargo, quantity := range site.Quantity {
			if quantity > 0 && f.load[cargo] > 0 {
				cargoes[directionOf(r.p.Cargo[cargo])]++
				units, loads = units+quantity, loads+quantity*share[cargo]
			}
		}
		ways := 1.0
		if site.Kind == problem.Port && cargoes[forward]+cargoes[backward] > 1 || cargoes[forward] > 0 && cargoes[backward] > 0 {
			ways = 2 // it may unload and load
		}
		for cargo := range charges {
			if site.Kind == problem.Node && units > 0 && loads <= ways {
				charges[cargo][i] = f.stop[i] / units
			} else {
				charges[cargo][i] = f.stop[i] * share[cargo] / ways
			}
		}
	}
	return charges
}

// refuelling returns the least that filling the tank adds to a route: a stop of its own, if only the depot has fuel.
func (f *fleet) refuelling() float64 {
	switch {
	case f.Endurance == 0:
		return 0
	case f.fuelOnTheWay:
		return f.RefuelTime
	}
	return f.RefuelTime + f.StopTime
}
