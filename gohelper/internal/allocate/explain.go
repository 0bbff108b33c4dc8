package allocate

import (
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/plan"
	"reliefroute/gohelper/internal/problem"
)

// explainer finds the cause of a shortage by asking what would have to change for cargo to get through.
type explainer struct {
	*allocation
	whatIfs
	m      Map
	rides  map[*claim][]*ride
	fleets []problem.Fleet
	wanted []float64 // by cargo: the demand of all nodes
}

const allowSplit = "Allow several visits (set the node's split field to true), or "

// verdict is a reason with its cause and remedy.
type verdict struct {
	reason        plan.Reason
	cause, remedy string
}

func (a *allocation) explain(m Map, tours *oneWay) []plan.Unserved {
	e := explainer{allocation: a, whatIfs: newWhatIfs(a.p, m), m: m, rides: tours.rides, fleets: a.p.Fleets(), wanted: make([]float64, len(a.p.Cargo))}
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
	stores := e.links.storesOfNode(c.node, c.cargo)
	switch {
	case len(stores) == 0 && len(e.rides[c]) == 0:
		return e.cutOff(c)
	case c.served >= usable(e.p, c.need):
		return verdict{
			plan.NoVehicle, fmt.Sprintf("Vehicles carry whole units only, and this is part of a unit of %s.", e.cargoID(c)),
			"Round the demand up, or plan with continuous quantities.",
		}
	case e.visitor[c.node] != anyCrew && (e.hasSpare(e.links, c) || e.outgrowsVisit(c)):
		return e.singleVisit(c)
	}
	pools := []int{e.stock.pool(c.cargo, stores)}
	for _, r := range e.rides[c] {
		pools = append(pools, r.pool)
	}
	pool := e.stock.union(c.cargo, pools)
	if e.stock.hasSpare(pool) {
		return e.oneWayOnly(c)
	}
	return e.tooLittle(c, e.stock.stores[pool])
}

// oneWayOnly is for a claim that tours could serve, had they room.
func (e *explainer) oneWayOnly(c *claim) verdict {
	if e.p.Sites[c.node].Simultaneous && slices.ContainsFunc(e.byNode[c.node], func(c *claim) bool { return c.served > 0 }) {
		return verdict{
			plan.SingleVisit, fmt.Sprintf("The node takes a single visit, and the vehicle that makes it can take no more %s.", e.cargoID(c)),
			allowSplit + "provide a larger vehicle.",
		}
	}
	return verdict{
		plan.Unreachable,
		fmt.Sprintf("Vehicles cannot come back over the way between the node and a %s, and none is left with room for its one trip.", e.storeKind(c)),
		"Check the one-way lines or missing pairs on that way, or provide more or larger vehicles.",
	}
}

// hasSpare reports whether the links would bring the claim stock that nobody else gets.
func (e *explainer) hasSpare(l *links, c *claim) bool {
	return l != nil && e.stock.hasSpare(e.stock.pool(c.cargo, l.storesOfNode(c.node, c.cargo)))
}

// outgrowsVisit reports whether more stock would be of no use to a simultaneous node.
func (e *explainer) outgrowsVisit(c *claim) bool {
	crew := e.visitor[c.node]
	room := e.holdOf(c.node, e.links.crews[crew].kind, e.p.Cargo[c.cargo].Pickup).room(c.cargo)
	return room < least || len(e.links.storesOfCrew(crew, c.cargo)) == 0
}

func (e *explainer) singleVisit(c *claim) verdict {
	crew := e.visitor[c.node]
	kind, cargo := e.links.crews[crew].kind.ID, e.cargoID(c)
	cause := fmt.Sprintf("The node takes a single visit, and the vehicle that serves it best (%s) ", kind)
	switch {
	case e.links.group[c.cargo][crew] == noGroup:
		return verdict{
			plan.SingleVisit, cause + fmt.Sprintf("cannot carry %s.", cargo),
			allowSplit + "provide a vehicle that carries all of its cargo.",
		}
	case len(e.links.storesOfCrew(crew, c.cargo)) == 0 || !e.outgrowsVisit(c):
		return verdict{
			plan.SingleVisit, cause + fmt.Sprintf("is linked to no %s with %s to spare.", e.storeKind(c), e.goods(c)),
			allowSplit + fmt.Sprintf("provide %s where that vehicle can reach it.", e.goods(c)),
		}
	}
	return verdict{plan.SingleVisit, cause + fmt.Sprintf("has no room for more %s.", cargo), allowSplit + "provide a larger vehicle."}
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
		e.goods(c), number(held), e.siteList(stores, "and"), number(e.wanted[c.cargo]))
	v.remedy = fmt.Sprintf("Provide more %s at %s", e.goods(c), e.siteList(stores, "or"))
	switch {
	case e.hasSpare(e.noHazards(), c):
		v.cause += " Hazards cut off more."
		v.remedy += ", or open a way past the hazards"
	case e.hasSpare(e.openPorts(), c):
		v.cause += " More lies beyond a port that does not allow it."
		v.remedy += fmt.Sprintf(", or allow %s at %s", e.cargoID(c), e.refusingPorts(c))
	}
	v.remedy += "."
	return v
}
