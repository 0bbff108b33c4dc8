package allocate

import (
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// explainer finds the cause of a shortage by asking what would have to change for cargo to get through.
type explainer struct {
	*oneWay
	easierWays
	easierTrips
	m      Map
	names  Names
	wanted []float64 // by cargo: the demand of all nodes

	gaps        map[string]verdict
	storeShores map[int]shore // by cargo
}

const allowSplit = "Allow several visits (set the node's split field to true), or "

// verdict is a reason with its cause and remedy.
type verdict struct {
	reason        plan.Reason
	cause, remedy string
}

func (o *oneWay) explain(w *ways, m Map) []plan.Unserved {
	a := o.allocation
	if m == nil {
		m = blankMap{}
	}
	e := explainer{
		oneWay: o, easierWays: newEasierWays(w, m), easierTrips: newEasierTrips(a.p, m), m: m, names: blankMap{}, wanted: make([]float64, len(a.p.Cargo)),
		gaps: map[string]verdict{}, storeShores: map[int]shore{},
	}
	if names, has := m.(Names); has {
		e.names = names
	}
	for _, c := range a.claims {
		e.wanted[c.cargo] += c.need
	}
	var list []plan.Unserved
	for i := range a.claims {
		if c := &a.claims[i]; c.served < c.need {
			v := e.judge(c)
			list = append(list, plan.Unserved{
				Site: c.node, Cargo: c.cargo, Quantity: c.need - c.served, Reason: v.reason, Cause: v.cause, Remedy: v.remedy,
			})
		}
	}
	return list
}

func (e *explainer) judge(c *claim) verdict {
	if e.p.Sites[c.node].Aboard {
		return e.stillAboard(c)
	}
	stores := e.asIs.stores(c)
	switch {
	case len(stores) == 0:
		return e.cutOff(c)
	case c.served >= usable(e.p, c.need):
		return verdict{
			plan.NoVehicle, fmt.Sprintf("Vehicles carry whole units only, and this is part of a unit of %s.", e.cargoName(c)),
			"Round the demand up, or plan with continuous quantities.",
		}
	}
	if v, found := e.outOfTime(c, stores); found {
		return v
	}
	if e.visitor[c.node] != anyCrew && (e.hasSpare(e.links.storesOfNode(c.node, c.cargo), c) || e.outgrowsVisit(c)) {
		return e.singleVisit(c)
	}
	if e.hasSpare(stores, c) {
		return e.oneWayOnly(c)
	}
	return e.tooLittle(c, e.inReach(c, stores))
}

// oneWayOnly is for a claim that has a way to spare stock, but not one that can be driven at will.
func (e *explainer) oneWayOnly(c *claim) verdict {
	switch {
	case e.p.Sites[c.node].Simultaneous && slices.ContainsFunc(e.byNode[c.node], func(c *claim) bool { return c.served > 0 }):
		return verdict{
			plan.SingleVisit, fmt.Sprintf("The node takes a single visit, and the vehicle that makes it can take no more %s.", e.cargoName(c)),
			allowSplit + "provide a larger vehicle.",
		}
	case !e.hasSpare(e.pastNoSingles.stores(c), c):
		chain := chainBeyond(e.pastNoSingles, e.asIs, c)
		nodes := e.siteList(e.passedOn(chain, func(s *problem.Site) bool { return s.Simultaneous }), "and")
		return verdict{
			plan.Unreachable, fmt.Sprintf("The matrix leads there and back only through nodes that take a single visit (%s), "+
				"and passing counts as a visit.", nodes),
			fmt.Sprintf("Set the split field of %s to true, or add rows to the matrix that lead past.", nodes),
		}
	}
	lacks := "room"
	if e.hasTimeRules {
		lacks = "the room, time and fuel"
	}
	return verdict{
		plan.Unreachable,
		fmt.Sprintf("One-way lines or pairs give the vehicles only one trip over some ways, and no trip was found "+
			"with %s for more %s between the node and a %s.", lacks, e.cargoName(c), e.storeKind(c)),
		"Check the one-way lines, and that a matrix has a row for each direction, or provide more or larger vehicles.",
	}
}

// hasSpare reports whether the stores have stock for the claim that nobody else gets.
func (e *explainer) hasSpare(stores []int, c *claim) bool {
	return e.stock.hasSpare(e.stock.pool(c.cargo, stores))
}

// bringsMore reports whether easier ways lead to spare stock that there is no way to now.
func (e *explainer) bringsMore(easier *ways, c *claim) bool {
	stores, known := easier.stores(c), e.asIs.stores(c)
	return len(stores) > len(known) && e.hasSpare(slices.DeleteFunc(slices.Clone(stores), func(store int) bool { return slices.Contains(known, store) }), c)
}

// outgrowsVisit reports whether more stock would be of no use to a simultaneous node.
func (e *explainer) outgrowsVisit(c *claim) bool {
	crew := e.visitor[c.node]
	room := e.holdOf(c.node, e.links.crews[crew].kind, e.p.Cargo[c.cargo].Pickup).room(c.cargo)
	return room < least || len(e.storesOfVisitor(c)) == 0
}

// storesOfVisitor returns the stores that the crew which makes a node's one visit can draw on, its goods aboard among them.
func (e *explainer) storesOfVisitor(c *claim) []int {
	crew := e.visitor[c.node]
	stores := e.links.storesOfCrew(crew, c.node, c.cargo)
	if goods := e.links.goodsOf(crew); goods != noGoods && isStore(e.p, goods, c.cargo) && !slices.Contains(stores, goods) {
		return append(slices.Clone(stores), goods)
	}
	return stores
}

func (e *explainer) singleVisit(c *claim) verdict {
	crew := e.visitor[c.node]
	kind, cargo := e.names.VehicleType(e.links.crews[crew].kind.ID), e.cargoName(c)
	cause := fmt.Sprintf("The node takes a single visit, and the vehicle that serves it best (%s) ", kind)
	switch {
	case e.links.group[c.cargo][crew] == noGroup:
		return verdict{
			plan.SingleVisit, cause + fmt.Sprintf("cannot carry %s.", cargo),
			allowSplit + "provide a vehicle that carries all of its cargo.",
		}
	case len(e.storesOfVisitor(c)) == 0 || !e.outgrowsVisit(c):
		return verdict{
			plan.SingleVisit, cause + fmt.Sprintf("is linked to no %s with %s to spare.", e.storeKind(c), e.goods(c)),
			allowSplit + fmt.Sprintf("provide %s where that vehicle can reach it.", e.goods(c)),
		}
	}
	return verdict{plan.SingleVisit, cause + fmt.Sprintf("has no room for more %s.", cargo), allowSplit + "provide a larger vehicle."}
}

// restockable names the stores to which more can be brought, which goods under way are not.
func (e *explainer) restockable(c *claim, stores []int) string {
	stores = slices.DeleteFunc(slices.Clone(stores), func(store int) bool { return e.p.Sites[store].Cleared })
	if len(stores) == 0 {
		return fmt.Sprintf("a %s in reach of the node", e.storeKind(c))
	}
	return e.siteList(stores, "or")
}

// tooLittle is for a claim whose stores have run out.
func (e *explainer) tooLittle(c *claim, stores []int) verdict {
	v := verdict{reason: plan.NoStock}
	if e.p.Cargo[c.cargo].Pickup {
		v.reason = plan.NoCapacity
	}
	held := 0.0
	for _, store := range stores {
		held += e.p.Sites[store].Quantity[c.cargo]
	}
	if len(stores) == 0 {
		v.cause = fmt.Sprintf("No %s in reach has any %s.", e.storeKind(c), e.goods(c))
		v.remedy = fmt.Sprintf("Provide %s at a %s in reach of the node.", e.goods(c), e.storeKind(c))
		return v
	}
	v.cause = fmt.Sprintf("There is too little %s in reach: %s, at %s, and all of it is given out; all nodes together need %s.",
		e.goods(c), e.measure(c, held), e.siteList(stores, "and"), e.measure(c, e.wanted[c.cargo]))
	v.remedy = fmt.Sprintf("Provide more %s at %s", e.goods(c), e.restockable(c, stores))
	switch {
	case e.bringsMore(e.noHazards(), c):
		v.cause += " Hazards cut off more."
		v.remedy += ", or open a way past the hazards"
	case e.bringsMore(e.noWeightLimits(), c):
		v.cause += " More lies beyond a weight limit."
		v.remedy += ", or provide a lighter vehicle"
	case e.bringsMore(e.openPorts(), c):
		v.cause += " More lies beyond a port that does not allow it."
		v.remedy += fmt.Sprintf(", or allow %s at %s", e.cargoName(c), e.refusingPorts(c))
	}
	v.remedy += "."
	return v
}
