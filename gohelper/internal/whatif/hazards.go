package whatif

import (
	"reliefroute/gohelper/internal/network"
	"reliefroute/gohelper/internal/plan"
)

const (
	// fewHazards are all tried, so they need no order.
	fewHazards = 4
	// unplannedLeg is what the way from a depot to any site counts for, beside a leg of the plan.
	// Clearing it may let another fleet do the work.
	unplannedLeg = 0.1
)

// hazardChanges expects most of the hazards that cut unserved nodes off, and then of those that lengthen most legs.
// Where several stand in one way, each gets its share.
func (s *study) hazardChanges() []Change {
	base := s.base.best
	obstructions := base.Travel.Obstructions()
	changes := make([]Change, len(obstructions))
	for i, o := range obstructions {
		changes[i] = Change{Kind: ClearHazard, Obstruction: o}
	}
	credit := func(among []int, promise float64) {
		for _, i := range among {
			changes[i].promise += promise / float64(len(among))
		}
	}
	if len(changes) == 0 {
		return nil
	}
	// No leg gains more than the makespan, and a unit that is served counts for more than all legs.
	legs, weights := legsOf(base)
	most := max(base.Plan.Makespan(), 1)
	var sites []int
	for _, u := range base.Unserved {
		sites = append(sites, u.Site)
	}
	for i, among := range base.Travel.Isolating(sites, obstructions) {
		credit(among, base.Unserved[i].Quantity*most*float64(len(base.Problem.Vehicles)+len(legs)))
	}
	if len(changes) <= fewHazards || !s.budget.allows(1) {
		return changes
	}
	hindrances, _ := base.Travel.Hindrances(s.ctx, legs, obstructions) // after an interrupt nothing more is tried
	for i, h := range hindrances {
		credit(h.By, weights[i]*min(h.Minutes, most))
	}
	return changes
}

// legsOf returns the legs that a plan travels, and how often, and those from each fleet's depot to every site.
func legsOf(o Outcome) (legs []network.Leg, weights []float64) {
	index := map[network.Leg]int{}
	add := func(vehicleType, from, to int, weight float64) {
		leg := network.Leg{VehicleType: vehicleType, From: from, To: to}
		if _, known := index[leg]; !known {
			index[leg], legs, weights = len(legs), append(legs, leg), append(weights, 0)
		}
		weights[index[leg]] += weight
	}
	for _, r := range o.Plan.Routes {
		vehicle := o.Problem.Vehicles[r.Vehicle]
		last := plan.Stop{Site: vehicle.Depot}
		for _, stop := range r.Stops {
			add(vehicle.Type, last.Site, stop.Site, 1)
			last = stop
		}
		if o.Problem.Types[vehicle.Type].Returns {
			add(vehicle.Type, last.Site, vehicle.Depot, 1)
		}
	}
	for _, fleet := range o.Problem.Fleets() {
		for site := range o.Problem.Sites {
			add(fleet.Type, fleet.Depot, site, unplannedLeg)
		}
	}
	return legs, weights
}
