package whatif

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/model/plan"
)

// unplannedLeg is what the way from a depot to any site counts for, beside a leg of the plan.
// Clearing it may let another fleet do the work.
const unplannedLeg = 0.1

// Blockade is several obstructions on the quickest way from a depot to a node that hazards cut off.
type Blockade struct {
	Depot, Node int
	By          []network.Obstruction
}

// hazardChanges expects most of the hazards that cut unserved nodes off, and then of those that lengthen most legs.
// Where several close one way, each gets its share, and the study notes them.
func (s *study) hazardChanges() []Change {
	base := s.base.best
	obstructions := base.Travel.Obstructions()
	changes := make([]Change, len(obstructions))
	for i, o := range obstructions {
		changes[i] = Change{Kind: ClearHazard, Obstruction: o}
	}
	if len(changes) == 0 || !s.budget.allows(1) {
		return changes
	}
	credit := func(among []int, promise float64) {
		for _, i := range among {
			changes[i].promise += promise / float64(len(among))
		}
	}
	// No leg gains more than the makespan, and a unit that is served counts for more than all legs.
	legs, weights := legsOf(base)
	most, shortages := max(base.Plan.Makespan(), 1), base.Shortages()
	var sites []int
	for _, u := range shortages {
		sites = append(sites, u.Site)
	}
	for i, among := range base.Travel.Isolating(sites, obstructions) {
		credit(among, shortages[i].Quantity*most*float64(len(legs)))
	}
	ctx, stop := s.budget.within(s.ctx, rankingEnds)
	defer stop()
	hindrances, _ := base.Travel.Hindrances(ctx, legs, obstructions) // without them, the hazards are only in a worse order
	for i, h := range hindrances {
		credit(h.Closed, weights[i]*min(h.Minutes, most))
		if len(h.Closed) == 0 {
			for slowing, minutes := range h.Slowed {
				changes[slowing].promise += weights[i] * min(minutes, h.Minutes)
			}
		}
		if math.IsInf(h.Minutes, 1) && len(h.Closed) > 1 && slices.Contains(sites, legs[i].To) {
			b := Blockade{Depot: legs[i].From, Node: legs[i].To}
			for _, closing := range h.Closed {
				b.By = append(b.By, obstructions[closing])
			}
			s.blockades = append(s.blockades, b)
		}
	}
	slices.SortStableFunc(s.blockades, func(a, b Blockade) int { return len(a.By) - len(b.By) })
	return changes
}

// legsOf returns the legs that a plan has yet to travel, and how often, and those from each fleet's depot to every site.
func legsOf(o Outcome) (legs []network.Leg, weights []float64) {
	index := map[network.Leg]int{}
	add := func(vehicleType, from, to int, weight float64) {
		leg := network.Leg{VehicleType: vehicleType, From: from, To: to}
		if _, known := index[leg]; !known {
			index[leg] = len(legs)
			legs, weights = append(legs, leg), append(weights, 0)
		}
		weights[index[leg]] += weight
	}
	for _, r := range o.Plan.Routes {
		vehicle := o.Problem.Vehicles[r.Vehicle]
		last := plan.Stop{Site: vehicle.Depot}
		for _, stop := range r.Stops {
			if stop.Arrive >= o.Past.Now() {
				add(vehicle.Type, last.Site, stop.Site, 1)
			}
			last = stop
		}
		if o.Problem.Types[vehicle.Type].Returns {
			add(vehicle.Type, last.Site, vehicle.Depot, 1)
		}
	}
	for _, fleet := range fleetsOf(o.Problem) {
		for site := range o.Problem.Sites {
			add(fleet.Type, fleet.Depot, site, unplannedLeg)
		}
	}
	return legs, weights
}
