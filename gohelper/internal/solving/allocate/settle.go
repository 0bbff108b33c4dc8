package allocate

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate/shortage"
)

// Where time can run out, the routes decide who is served. Allocation then shares the stock as if there were always time,
// and notes the most that each node could take. Settle follows the solver, and takes in what its plan does.

// isRationed reports whether a node would get more if others took less.
func isRationed(u plan.Unserved) bool { return u.Reason == plan.NoStock || u.Reason == plan.NoCapacity }

// noteClaims tells the nodes of the allocated problem how they stand.
func (r *Result) noteClaims(a *allocation) {
	for _, c := range a.claims {
		if c.at.IsUnderWay() {
			continue
		}
		site := &r.Problem.Sites[c.at.Site]
		if c == c.at.claims[0] {
			site.Claims = append(slices.Clone(site.Claims), make([]problem.Claim, len(a.Cargo)-len(site.Claims))...)
		}
		site.Claims[c.cargo] = problem.Claim{Had: c.had, Whole: c.whole}
	}
	for _, u := range r.Unserved {
		if site := &r.Problem.Sites[u.Site]; isRationed(u) {
			site.Claims[u.Cargo].Most = a.Usable(site.Quantity[u.Cargo] + u.Quantity)
		}
	}
}

// Settle returns the allocation as a solver's plan carries it out. The problem then asks for just what the plan serves,
// and the rest is Unserved or Stuck, for lack of time. Where time cannot run out, nothing changes. The map may be nil.
// The Lot of what becomes stuck is its index in r's problem.
func (r Result) Settle(pl plan.Plan, m Map) Result {
	p := r.Problem
	if !p.Traits().Has(problem.Ends) {
		return r
	}
	settled := Result{Problem: plan.AsServed(p, pl), Stuck: slices.Clone(r.Stuck), Faults: r.Faults}
	gain := func(site, cargo int) float64 {
		return settled.Problem.Sites[site].Quantity[cargo] - p.Sites[site].Quantity[cargo]
	}
	for _, u := range r.Unserved {
		u.Quantity -= max(gain(u.Site, u.Cargo), 0)
		if u.Quantity > leftOver {
			settled.Unserved = append(settled.Unserved, u)
		}
	}
	explainer, isOutOfStock := shortage.NewTimeExplainer(p, m), outOfStock(p, pl)
	for site := range p.Sites {
		for cargo := range p.Cargo {
			switch lacking := -gain(site, cargo); {
			case lacking <= leftOver:
			case p.Cargo[cargo].Daily:
				settled.addUnserved(explainer.Daily(site, cargo, lacking, isOutOfStock[cargo]))
			default:
				settled.Unserved = append(settled.Unserved, explainer.Unserved(site, cargo, lacking))
			}
		}
	}
	slices.SortStableFunc(settled.Unserved, func(a, b plan.Unserved) int { return cmp.Or(a.Site-b.Site, a.Cargo-b.Cargo) })
	for _, left := range plan.Unfinished(p, pl) {
		settled.Stuck = append(settled.Stuck, Stuck{explainer.Stuck(left), left.Vehicle, left.Lot})
	}
	return settled
}

// outOfStock returns, by cargo, whether a plan leaves the warehouses none.
func outOfStock(p *problem.Problem, pl plan.Plan) []bool {
	isOut := slices.Repeat([]bool{true}, len(p.Cargo))
	for site, taken := range plan.Moved(p, pl.Routes, math.Inf(1)) {
		for cargo, quantity := range p.Sites[site].Quantity {
			isOut[cargo] = isOut[cargo] && (p.Sites[site].Kind != problem.Warehouse || quantity-taken[cargo] <= leftOver)
		}
	}
	return isOut
}

// addUnserved adds to the entry of the same node, cargo and reason, if there is one.
func (r *Result) addUnserved(u plan.Unserved) {
	isSame := func(other plan.Unserved) bool {
		return other.Site == u.Site && other.Cargo == u.Cargo && other.Reason == u.Reason
	}
	if i := slices.IndexFunc(r.Unserved, isSame); i >= 0 {
		r.Unserved[i].Quantity += u.Quantity
	} else {
		r.Unserved = append(r.Unserved, u)
	}
}
