package bound

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/support/quick"
)

// base is where a fleet goes back to for more: some hubs, each as if it lay further off by its surcharge.
type base struct {
	hubs      []int
	surcharge map[int]float64
}

func (b base) offset(hub int) float64 { return b.surcharge[hub] }

// scarceBase surcharges the stores that run out, so that the runs to those further off are counted, and the empty runs
// back. The surcharges approach the dual of the transport problem of the cargo that makes the most loads.
// It reports false if every node can draw on its nearest store.
func (r *relaxation) scarceBase(f *fleet, d direction) (base, bool) {
	const mostRounds, budget = 300, 3_000_000
	cargo, nodes, demand := r.mainCargo(f, d)
	stores := slices.DeleteFunc(slices.Clone(f.hubs), func(hub int) bool { return cargo < 0 || !isStore(r.p, hub, cargo) })
	if len(stores) < 2 {
		return base{}, false
	}
	legs, stock := make([][]float64, len(stores)), make([]float64, len(stores))
	for i, store := range stores {
		legs[i], stock[i] = f.from(d, store), r.p.Sites[store].Quantity[cargo]
	}
	served := min(quick.Sum(stock)/demand, 1) // other fleets may bring the rest
	prices := make([]float64, len(stores))
	best := []float64(nil)
	bestWorth := math.Inf(-1)
	step := meanLeg(legs, nodes) / 2
	for round := range min(mostRounds, budget/(len(r.fleets)*len(nodes)*len(stores))) {
		drawn, worth := make([]float64, len(stores)), 0.0
		for _, node := range nodes {
			nearest, need := 0, served*r.p.Sites[node].Quantity[cargo]
			for i := range stores {
				if legs[i][node]+prices[i] < legs[nearest][node]+prices[nearest] {
					nearest = i
				}
			}
			if minutes := legs[nearest][node] + prices[nearest]; !math.IsInf(minutes, 1) {
				drawn[nearest], worth = drawn[nearest]+need, worth+need*minutes
			}
		}
		for i := range stores {
			worth -= prices[i] * stock[i]
		}
		if worth > bestWorth {
			best, bestWorth = slices.Clone(prices), worth
		}
		for i := range stores {
			prices[i] = max(prices[i]+step*(drawn[i]-stock[i])/max(drawn[i], stock[i])/math.Sqrt(float64(round+4)), 0)
		}
		step *= 0.99
	}
	b := base{stores, map[int]float64{}}
	for i, price := range best {
		b.surcharge[stores[i]] = price
	}
	return b, quick.Sum(best) > 0
}

func meanLeg(legs [][]float64, nodes []int) float64 {
	sum, count := 0.0, 0.0
	for _, row := range legs {
		for _, node := range nodes {
			if !math.IsInf(row[node], 1) {
				sum, count = sum+row[node], count+1
			}
		}
	}
	return sum / max(count, 1)
}

// mainCargo returns the cargo of a direction that could give a fleet the most loads, or -1, with its nodes and their demand.
func (r *relaxation) mainCargo(f *fleet, d direction) (cargo int, nodes []int, demand float64) {
	cargo, most := -1, 0.0
	for c := range r.p.Cargo {
		if f.load[c] == 0 || directionOf(r.p.Cargo[c]) != d {
			continue
		}
		var inNeed []int
		units := 0.0
		for _, node := range r.nodes {
			if need := r.p.Sites[node].Quantity[c]; need > 0 && f.reaches(node) {
				inNeed, units = append(inNeed, node), units+need
			}
		}
		if units/f.load[c] > most {
			cargo = c
			nodes = inNeed
			demand = units
			most = units / f.load[c]
		}
	}
	return cargo, nodes, demand
}
