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
	fleets []problem.Fleet
	wanted []float64 // by cargo: the demand of all nodes
}

// verdict is a reason with its cause and remedy.
type verdict struct {
	reason        plan.Reason
	cause, remedy string
}

func (a *allocation) explain(m Map) []plan.Unserved {
	e := explainer{allocation: a, whatIfs: newWhatIfs(a.p, m), m: m, fleets: a.p.Fleets(), wanted: make([]float64, len(a.p.Cargo))}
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
	case len(stores) == 0:
		return e.cutOff(c)
	case c.served >= usable(e.p, c.need):
		return verdict{
			plan.NoVehicle, fmt.Sprintf("Vehicles carry whole units only, and this is part of a unit of %s.", e.cargoID(c)),
			"Round the demand up, or plan with continuous quantities.",
		}
	case e.visitor[c.node] != anyCrew && (e.hasSpare(e.links, c) || e.outgrowsVisit(c)):
		return e.singleVisit(c)
	}
	return e.tooLittle(c, stores)
}

// hasSpare reports whether the links would bring the claim stock that nobody else gets.
func (e *explainer) hasSpare(l *links, c *claim) bool {
	const least = 1e-6
	return l != nil && e.stock.headroom(e.stock.pool(c.cargo, l.storesOfNode(c.node, c.cargo)), least) >= least
}

// outgrowsVisit reports whether more stock would be of no use to a simultaneous node.
func (e *explainer) outgrowsVisit(c *claim) bool {
	crew := e.visitor[c.node]
	room := e.holdOf(c.node, e.links.crews[crew].kind, e.p.Cargo[c.cargo].Pickup).room(c.cargo)
	return room < 1e-6 || len(e.links.storesOfCrew(crew, c.cargo)) == 0
}

func (e *explainer) singleVisit(c *claim) verdict {
	const allowSplit = "Allow several visits (set the node's split field to true), or "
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
		e.goods(c), number(held), e.siteList(stores), number(e.wanted[c.cargo]))
	v.remedy = fmt.Sprintf("Provide more %s at %s", e.goods(c), list(e.siteIDs(stores), "or"))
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

// cutOff is for a claim that is linked to no stock at all.
func (e *explainer) cutOff(c *claim) verdict {
	linked := func(l *links) bool { return l != nil && len(l.storesOfNode(c.node, c.cargo)) > 0 }
	crews := e.links.crewsAt(c.node)
	carried := slices.ContainsFunc(crews, func(crew int) bool { return e.links.group[c.cargo][crew] != noGroup })
	switch {
	case len(crews) == 0 && e.m != nil && e.m.OffNetwork(c.node):
		return verdict{
			plan.OffNetwork, "The node is on no network.",
			"Move it nearer to a line, raise the network's snap distance, or list a network that serves it in its networks field.",
		}
	case linked(e.noHazards()):
		return e.hazard(c)
	case len(crews) > 0 && !carried:
		return e.noVehicle(c, "that gets to the node", crews)
	case linked(e.openPorts()):
		return verdict{
			plan.NoPort, fmt.Sprintf("It must change vehicle on the way, but no port that links the vehicles allows %s.", e.cargoID(c)),
			fmt.Sprintf("Allow %s at %s.", e.cargoID(c), e.refusingPorts(c)),
		}
	case linked(e.anyVehicle()):
		return e.noVehicle(c, "on one part of the way", e.refusingCrews(c))
	case e.noStoreHasAny(c.cargo) || linked(e.fullStores()):
		return e.tooLittle(c, nil)
	}
	return e.unreachable(c, len(crews) > 0)
}

func (e *explainer) noStoreHasAny(cargo int) bool {
	for site := range e.p.Sites {
		if isStore(e.p, site, cargo) {
			return false
		}
	}
	return true
}

func (e *explainer) hazard(c *claim) verdict {
	const remedy = "Open a way through, or list the node on a network that hazards leave open, such as that of boats or helicopters."
	if names := e.m.HazardsAround(c.node); len(names) > 0 {
		return verdict{plan.Hazard, fmt.Sprintf("The node is cut off by %s.", list(names, "and")), remedy}
	}
	return verdict{plan.Hazard, fmt.Sprintf("Hazards close every way between the node and a %s with %s.", e.storeKind(c), e.goods(c)), remedy}
}

// noVehicle names the types at fault, and tells a unit that is too large from cargo that is not accepted.
func (e *explainer) noVehicle(c *claim, where string, crews []int) verdict {
	var kinds, tooSmall []string
	for _, crew := range crews {
		kind := e.links.crews[crew].kind
		if kinds = append(kinds, kind.ID); kind.Carries(c.cargo) {
			tooSmall = append(tooSmall, kind.ID)
		}
	}
	cargo := e.cargoID(c)
	if len(tooSmall) > 0 {
		return verdict{
			plan.NoVehicle,
			fmt.Sprintf("No vehicle %s can take %s: one unit is too heavy or too large for %s.", where, cargo, list(tooSmall, "and")),
			fmt.Sprintf("Provide a larger vehicle there, or count %s in smaller units.", cargo),
		}
	}
	return verdict{
		plan.NoVehicle, fmt.Sprintf("No vehicle %s (%s) carries %s.", where, list(kinds, "and"), cargo),
		fmt.Sprintf("Provide a vehicle there that does, or give %s a handling time for %s.", list(kinds, "or"), cargo),
	}
}

func (e *explainer) unreachable(c *claim, covered bool) verdict {
	var arrive, stranded []string
	for _, fleet := range e.fleets {
		if kind := &e.p.Types[fleet.Type]; inRange(kind, fleet.Depot, c.node) {
			arrive = append(arrive, kind.ID)
		} else if kind.Times.Has(fleet.Depot, c.node) {
			stranded = append(stranded, kind.ID)
		}
	}
	switch {
	case len(arrive) == 0 && len(stranded) > 0:
		return verdict{
			plan.Unreachable, fmt.Sprintf("Vehicles get to the node (%s), but not back to their depot.", list(stranded, "and")),
			"Check the one-way lines or missing pairs around the node, or let the vehicle type end its route away from its depot.",
		}
	case len(arrive) == 0:
		return verdict{
			plan.Unreachable, "No vehicle can get from its depot to the node.",
			"Check for gaps and one-way lines in the network around the node, or station a vehicle on its side.",
		}
	case !covered && e.isOneWay(c.node):
		return verdict{
			plan.Unreachable, fmt.Sprintf("The way between the node and a %s or port can be travelled in one direction only.", e.storeKind(c)),
			"Check the one-way lines or missing pairs around the node, or provide more vehicles: each can go that way once.",
		}
	}
	return verdict{
		plan.Unreachable,
		fmt.Sprintf("Vehicles get to the node (%s), but no chain of vehicles and ports links it to a %s with %s.",
			list(arrive, "and"), e.storeKind(c), e.goods(c)),
		fmt.Sprintf("Add a port where their network meets another, or a %s on their side.", e.storeKind(c)),
	}
}

func (e *explainer) isOneWay(node int) bool {
	return slices.ContainsFunc(e.fleets, func(fleet problem.Fleet) bool {
		times := e.p.Types[fleet.Type].Times
		for hub := range e.p.Sites {
			if isHub(&e.p.Sites[hub]) && times.Has(fleet.Depot, node) && times.Has(hub, node) != times.Has(node, hub) {
				return true
			}
		}
		return false
	})
}
