package output

import (
	"maps"
	"slices"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/briefing"
)

// AddCost gives a document the cost of its plan, if any type has a rate. Files does so too.
func AddCost(d *planfile.Document, s *scenario.Scenario, p *problem.Problem, travel *network.Travel, pl plan.Plan) {
	b := &briefing.Briefing{}
	if p.HasRates() {
		b = briefing.New(s, p, pl)
	}
	if len(b.Vehicles) > 0 {
		briefing.FollowPaths(b.Legs(), travel)
	}
	source{Result: Result{Scenario: s, Problem: p, Plan: pl, Document: d}, briefing: b}.addCost()
}

// addCost gives the document, and each leg and stop, its cost. The legs must have followed their paths.
func (s source) addCost() {
	d := s.Document
	d.Cost, d.Currency, d.Costs = nil, "", nil // a plan that was read may have those of other rates
	if !s.Problem.HasRates() {
		return
	}
	bill := s.briefing.Bill(s.Problem, s.Plan)
	d.Cost = new(planfile.NewUsage(bill.Total()).Cost)
	d.Currency = s.Scenario.Currency
	d.Costs = costsOf(bill, s.briefing.Vehicles, s.Problem.Types)
	byLeg := briefing.SumBy(bill, func(item briefing.Item) *briefing.Leg { return item.Leg })
	byStop := briefing.SumBy(bill, func(item briefing.Item) *briefing.Stop { return item.Stop })
	for _, v := range s.briefing.Vehicles {
		for _, leg := range v.Legs {
			leg.Cost = new(planfile.NewUsage(byLeg[leg]).Cost)
		}
		for _, stop := range v.Stops {
			stop.Cost = new(planfile.NewUsage(byStop[stop]).Cost)
		}
	}
}

func costsOf(bill briefing.Bill, vehicles []*briefing.Vehicle, types []problem.VehicleType) *planfile.Costs {
	costs := &planfile.Costs{
		Vehicles: []planfile.VehicleCost{}, Types: []planfile.TypeCost{}, Days: []planfile.DayCost{}, EstimatedLegs: bill.EstimatedLegs,
	}
	inUse := make([]int, len(types))
	byVehicle := briefing.SumBy(bill, func(item briefing.Item) *briefing.Vehicle { return item.Vehicle })
	for _, v := range vehicles {
		inUse[v.TypeIndex]++
		costs.Vehicles = append(costs.Vehicles, planfile.VehicleCost{
			Vehicle: v.ID, VehicleName: v.Label, VehicleType: v.Type.ID, Usage: planfile.NewUsage(byVehicle[v]),
		})
	}
	byType := briefing.SumBy(bill, func(item briefing.Item) int { return item.Vehicle.TypeIndex })
	for i, count := range inUse {
		if count > 0 {
			costs.Types = append(costs.Types, planfile.TypeCost{VehicleType: types[i].ID, Vehicles: count, Usage: planfile.NewUsage(byType[i])})
		}
	}
	byDay := briefing.SumBy(bill, func(item briefing.Item) int { return item.Day })
	for _, day := range slices.Sorted(maps.Keys(byDay)) {
		costs.Days = append(costs.Days, planfile.DayCost{Day: day, Usage: planfile.NewUsage(byDay[day])})
	}
	return costs
}
