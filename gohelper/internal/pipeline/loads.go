package pipeline

import (
	"fmt"
	"math"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/words"
)

// workload counts each flow's loads on the leg that takes the most, so that a change of vehicle does not count cargo twice.
func (op *operation) workload() words.Workload {
	p, fleets := op.allocated, op.allocated.Fleets()
	quantities, loads := make([]float64, len(p.Cargo)), 0.0
	for _, site := range p.Sites {
		for cargo, quantity := range site.Quantity {
			if site.Kind == problem.Node {
				quantities[cargo] += quantity
			}
		}
	}
	for _, tour := range p.Tours {
		for _, call := range tour.Calls {
			for cargo, quantity := range call.Load {
				if p.Sites[call.Site].Kind == problem.Node && quantity != 0 {
					loads += loadsOf(p, p.Vehicles[tour.Vehicle].Type, cargo, math.Abs(quantity))
				}
			}
		}
	}
	for _, f := range p.Flows {
		most := 0.0
		for _, leg := range f.Legs {
			most = max(most, loadsOf(p, fleets[leg.Fleet].Type, f.Cargo, f.Quantity))
		}
		loads += most
	}
	return words.NewWorkload(op.scenario, quantities, loads)
}

func loadsOf(p *problem.Problem, vehicleType, cargo int, quantity float64) float64 {
	kind := &p.Types[vehicleType]
	return quantity / p.Fit(cargo, kind.MaxWeight, kind.MaxVolume)
}

// limitLoads refuses a plan that would exhaust the machine. The cause is nearly always a wrong unit,
// such as needs in litres beside the weight of a pallet.
func (op *operation) limitLoads() {
	p, fleets := op.allocated, op.allocated.Fleets()
	var largest problem.Flow
	var total, most float64
	for _, f := range p.Flows {
		loads := 0.0
		for _, leg := range f.Legs {
			loads += loadsOf(p, fleets[leg.Fleet].Type, f.Cargo, f.Quantity)
		}
		total += loads
		if loads > most {
			largest, most = f, loads
		}
	}
	if total*partInTime(p) <= limits.Loads {
		return
	}
	node := op.scenario.Sites[largest.Node]
	op.report(finding.Finding{
		Severity: finding.Fault, File: node.File, Feature: node.ID, Field: p.Cargo[largest.Cargo].ID,
		Message: fmt.Sprintf("the operation takes %.0f vehicle loads, %.0f of them for this demand, and the limit is %d; "+
			"check that quantities, the cargo's weight and volume, and the vehicles' limits are in matching units", total, most, limits.Loads),
	})
}

// partInTime returns how much of the loads the vehicles could make at most, where needs are daily. The rest is rationed, and never planned.
func partInTime(p *problem.Problem) float64 {
	if !p.Has(problem.DailyNeeds) {
		return 1
	}
	available := 0.0
	for v := range p.Vehicles {
		available += float64(p.Days) * p.TypeOf(v).Hours.Daily()
	}
	needed, fleets := 0.0, p.Fleets()
	for _, f := range p.Flows {
		for _, leg := range f.Legs {
			t := fleets[leg.Fleet].Type
			trip := 2*p.Types[t].Times.At(leg.From, leg.To) + p.StopTime(t, leg.From) + p.StopTime(t, leg.To)
			needed += loadsOf(p, t, f.Cargo, f.Quantity)*trip + 2*f.Quantity*p.Types[t].Handling[f.Cargo]
		}
	}
	if needed <= available || math.IsInf(needed, 1) || math.IsNaN(needed) {
		return 1
	}
	return available / needed
}
