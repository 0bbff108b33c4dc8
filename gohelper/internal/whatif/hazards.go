package whatif

import (
	"cmp"
	"context"
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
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
		return withShorterSpells(base, changes)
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
	for name, units := range unitsCutOff(ctx, base) {
		for i, o := range obstructions {
			if o.Name == name {
				changes[i].promise += units * most * float64(len(legs))
			}
		}
	}
	return withShorterSpells(base, changes)
}

// unitsCutOff returns, by the name of a hazard in time, what the plan leaves at the nodes whose last way it closes.
func unitsCutOff(ctx context.Context, base Outcome) map[string]float64 {
	const mostNodes = 20
	units := map[string]float64{}
	if !base.Problem.Has(problem.HazardsInTime) {
		return units
	}
	late := slices.DeleteFunc(base.Shortages(), func(u plan.Unserved) bool { return u.Reason != plan.Time })
	slices.SortStableFunc(late, func(a, b plan.Unserved) int { return cmp.Compare(b.Quantity, a.Quantity) })
	for i := 0; i < min(len(late), mostNodes) && ctx.Err() == nil; i++ {
		names, _, _ := base.Travel.CutOff(late[i].Site)
		for _, name := range names {
			units[name] += late[i].Quantity / float64(len(names))
		}
	}
	return units
}

// withShorterSpells leaves out the hazards that the rest of the plan cannot meet. One that is yet to come is also
// tried later, and one that is in force is tried with a sooner end. Other things equal, the first to come promises most.
func withShorterSpells(base Outcome, clearings []Change) (changes []Change) {
	now, end := base.Past.Now(), base.Plan.Makespan()
	if base.lacksTime() {
		end = math.Inf(1)
	}
	for _, c := range clearings {
		if c.Obstruction.IsLine() || !base.Scenario.Hazards[c.Obstruction.Hazard].IsTimed() {
			changes = append(changes, c)
			continue
		}
		spell := *base.Scenario.Hazards[c.Obstruction.Hazard].Spell
		if spell.Until <= now || spell.From >= end {
			continue
		}
		c.promise += 1 / (1 + max(spell.From-now, 0))
		changes = append(changes, c)
		shift := min(addedMinutes, math.Floor((spell.Until-max(spell.From, now))/2))
		shorter := Change{Kind: ShortenHazard, Obstruction: c.Obstruction, Spell: spell, promise: c.promise / 2}
		if spell.From > now {
			shorter.Spell.From += shift
		} else {
			shorter.Spell.Until -= shift
		}
		if shorter.Spell.From != spell.From || shorter.Spell.Until != spell.Until {
			changes = append(changes, shorter)
		}
	}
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
