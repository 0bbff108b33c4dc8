// Package allocate decides what can be served, and shares out a shortage. Solvers get a problem that can be solved.
//
// An attempt keeps the routes of kept vehicles, puts down the pickups that are aboard, shares the stock among all
// claims, chooses who makes each single visit, and books tours for the rest. The best attempt is then given its flows.
// Package supply says what is linked to what, stock keeps the promises, and shortage words why the rest cannot be served.
package allocate

import (
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
	"reliefroute/gohelper/internal/solving/allocate/shortage"
	"reliefroute/gohelper/internal/solving/allocate/supply"
)

// Map is what the causes of a shortage need beyond the numbers.
type Map = shortage.Map

// Names gives what people call things. Causes use it if the Map has it too.
type Names = shortage.Names

// Allocate returns a copy of p whose nodes ask only for what can be served, with Flows and Tours that serve it,
// and the rest of the demand, by site and cargo. The map may be nil. It takes no account of hard ends; see Result.Settle.
func Allocate(p *problem.Problem, m Map) (*problem.Problem, []plan.Unserved) {
	r := Continue(p, m, Past{})
	return r.Problem, r.Unserved
}

// Past is what bears on the rest of an operation under way, beside its problem.
type Past struct {
	// Served is, by site and cargo, what nodes have had already. It counts towards their shares.
	Served [][]float64
	// Plan is the rest of the earlier plan. It tells what the goods aboard were meant for, and who feeds the kept vehicles.
	Plan plan.Plan
}

// Result is an allocation.
type Result struct {
	// Problem can be solved unless there are Faults, or some cargo is Stuck aboard. It lacks the lots that are stuck.
	Problem  *problem.Problem
	Unserved []plan.Unserved // of nodes
	Stuck    []Stuck
	Faults   []KeptFault
}

// Stuck is cargo under way that gets to no node, relief centre or warehouse.
type Stuck struct {
	plan.Unserved
	Vehicle int // that has it aboard, or -1
	Lot     int // its index among the given lots, or -1
}

// Continue is Allocate for a problem with kept vehicles, or for the rest of an operation, whose nodes ask for what they still need.
func Continue(p *problem.Problem, m Map, past Past) Result {
	if !p.Traits().Has(problem.Ends) {
		r, _ := shareOut(p, p, m, past)
		return r
	}
	r, a := shareOut(p, p.WithoutEnds(), m, past)
	r.noteClaims(a)
	if len(r.Faults) == 0 {
		r.Faults = checkKeptInTime(p)
	}
	return r
}

// shareOut allocates p by the rules of a problem that is the same but for its ends.
func shareOut(p, endless *problem.Problem, m Map, past Past) (Result, *allocation) {
	net := supply.NewNet(endless)
	ways := net.Ways(supply.Passage{})
	a := bestAttempt(newSetting(net, past), ways)
	a.useGoodsUnderWay()

	served := *p
	served.Sites, served.Lots = slices.Clone(p.Sites), slices.Clone(p.Lots)
	for _, node := range net.SitesOf(problem.Node) {
		served.Sites[node].Quantity = make([]float64, len(p.Cargo))
	}
	r := Result{Problem: &served, Faults: a.faults}
	explainer := shortage.NewExplainer(a.Links, ways, a.stock, m)
	for _, c := range a.claims {
		if !c.at.IsUnderWay() {
			served.Sites[c.at.Site].Quantity[c.cargo] = c.served
		}
		if c.served < c.need {
			r.add(c.at.Place, explainer.Explain(a.describe(c)))
		}
	}
	a.route()
	for store, pile := range net.Stores {
		if left := a.stock.Held(store); pile.IsUnderWay() && left > leftOver {
			r.add(pile.Place, explainer.NoWayBack(store, left))
		}
	}
	served.Lots = slices.DeleteFunc(served.Lots, func(lot problem.Lot) bool { return lot.Quantity <= negligible })
	served.Flows, served.Tours = a.flows(), a.tours.Result()
	served.Returns = a.returned
	return r, a
}

// add lists a shortage. Of several lots in one place, the last are stuck first.
func (r *Result) add(place supply.Place, u plan.Unserved) {
	if !place.IsUnderWay() {
		r.Unserved = append(r.Unserved, u)
	}
	if place.IsAboard() {
		r.Stuck = append(r.Stuck, Stuck{u, place.Vehicle, -1})
	}
	left := u.Quantity
	for i, lot := range slices.Backward(r.Problem.Lots) {
		if supply.PlaceOf(lot) == place && lot.Cargo == u.Cargo && left > negligible {
			u.Quantity = min(left, lot.Quantity)
			left -= u.Quantity
			r.Problem.Lots[i].Quantity -= u.Quantity
			r.Stuck = append(r.Stuck, Stuck{u, -1, i})
		}
	}
}

func (a *allocation) describe(c *claim) shortage.Claim {
	described := shortage.Claim{
		Place: c.at.Place, Cargo: c.cargo, Need: make([]float64, len(a.Cargo)), Served: make([]float64, len(a.Cargo)),
		Visitor: c.at.visitor, Flows: c.at.fixed, Kept: c.at.kept, ByTours: a.storesByTours(c),
	}
	for _, other := range c.at.claims {
		described.Need[other.cargo], described.Served[other.cargo] = other.need, other.served
	}
	return described
}

// Stranded returns the vehicles under way that should end at their depot, but cannot get there.
func Stranded(p *problem.Problem) []int {
	var stranded []int
	for _, fleet := range roundtrip.Fleets(p, p.Compile()) {
		if fleet.Outset != nil && fleet.GoesHome && fleet.Shuttle == nil {
			stranded = append(stranded, fleet.Vehicles...)
		}
	}
	return stranded
}
