package shortage

import (
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
	"reliefroute/gohelper/internal/solving/allocate/stock"
	"reliefroute/gohelper/internal/solving/allocate/supply"
)

const allowSplit = "Allow several visits (set the node's split field to true), or "

// holdOf returns a type's, with the cargo that shares it with a claim in a node's one visit.
func (e *Explainer) holdOf(c *Claim, kind *problem.VehicleType) supply.Hold {
	hold := e.EmptyHold(kind)
	for cargo, served := range c.Served {
		if e.Cargo[cargo].Pickup == e.Cargo[c.Cargo].Pickup {
			hold.Stow(cargo, served)
		}
	}
	return hold
}

// keptApart is for a simultaneous node that gets cargo with which a claim's may not share the vehicle.
func (e *Explainer) keptApart(c *Claim) (verdict, bool) {
	alone := e.EmptyHold(&e.Types[0])
	alone.Stow(c.Cargo, 1)
	var others []string
	for cargo, served := range c.Served {
		if served > 0 && e.Cargo[cargo].Pickup == e.Cargo[c.Cargo].Pickup && alone.Refuses(cargo) {
			others = append(others, e.names.Cargo(e.Cargo[cargo].ID))
		}
	}
	if len(others) == 0 || !e.IsSingleVisit(c.Place) {
		return verdict{}, false
	}
	cause, remedy := problem.NotTogether(e.siteName(c.Site), e.cargoName(c), list(others, "and"))
	return verdict{plan.KeptApart, cause, remedy}, true
}

// outgrowsVisit reports whether more stock would be of no use to a simultaneous node.
func (e *Explainer) outgrowsVisit(c *Claim) bool {
	hold := e.holdOf(c, c.Visitor.Kind)
	return hold.Room(c.Cargo) < stock.Least || len(e.storesOfVisitor(c)) == 0
}

// storesOfVisitor returns the stores that the carrier which makes a node's one visit can draw on, its goods aboard among them.
func (e *Explainer) storesOfVisitor(c *Claim) []int {
	stores := e.StoresFor(c.Place, c.Cargo, c.Visitor)
	if aboard := e.StoreAt(e.Aboard(c.Visitor.Vehicles[0]), c.Cargo); aboard >= 0 {
		return supply.Union(stores, []int{aboard})
	}
	return stores
}

func (e *Explainer) singleVisit(c *Claim) verdict {
	cause := fmt.Sprintf("The node takes a single visit, and the vehicle that serves it best (%s) ", e.typeName(c.Visitor.Fleet))
	switch {
	case !c.Visitor.Carries(c.Cargo):
		return verdict{
			plan.SingleVisit, cause + fmt.Sprintf("cannot carry %s.", e.cargoName(c)),
			allowSplit + "provide a vehicle that carries all of its cargo.",
		}
	case len(e.storesOfVisitor(c)) == 0 || !e.outgrowsVisit(c):
		return verdict{
			plan.SingleVisit, cause + fmt.Sprintf("is linked to no %s with %s to spare.", e.storeKind(c), e.goods(c)),
			allowSplit + fmt.Sprintf("provide %s where that vehicle can reach it.", e.goods(c)),
		}
	}
	return verdict{plan.SingleVisit, cause + fmt.Sprintf("has no room for more %s.", e.cargoName(c)), allowSplit + "provide a larger vehicle."}
}

// visitTooLong is for a simultaneous node whose visitor has the room and the stock for more.
func (e *Explainer) visitTooLong(c *Claim) (verdict, bool) {
	if c.Visitor == nil || e.outgrowsVisit(c) || !e.hasSpare(e.storesOfVisitor(c)) {
		return verdict{}, false
	}
	kind := c.Visitor.Kind
	if kind.Hours == nil && !slices.ContainsFunc(e.Sites, func(s problem.Site) bool { return s.Hours != nil }) {
		return verdict{}, false
	}
	work := e.StopTime(c.Visitor.Type, c.Site)
	for cargo, need := range c.Need {
		work += need * max(kind.Handling[cargo], 0)
	}
	cause := fmt.Sprintf("The node takes a single visit, at which %s would have to work for %s", e.typeName(c.Visitor.Fleet), atLeast(work))
	const withTheWay = ". With the way there and the rest of the trip, that does not fit the hours"
	switch window := roundtrip.LongestStop(kind.Hours, e.Sites[c.Site].Hours); {
	case work > window:
		cause += fmt.Sprintf(", but the hours allow %s there at a time.", atMost(window))
	case kind.Hours != nil:
		cause += withTheWay + fmt.Sprintf(", which allow it %s at a time.", atMost(kind.Hours.Longest()))
	default:
		cause += withTheWay + " of the sites."
	}
	return verdict{plan.Hours, cause, allowSplit + "lengthen the hours."}, true
}
