package allocate

import (
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/plan"
)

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
	return e.unreachable(c)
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
		return verdict{plan.Hazard, fmt.Sprintf("The node is cut off by a hazard (%s).", list(names, "and")), remedy}
	}
	hazards := "Hazards"
	if names := e.hazardsOnTheWay(c); len(names) > 0 {
		hazards += " (" + list(names, "and") + ")"
	}
	return verdict{plan.Hazard, fmt.Sprintf("%s close every way between the node and a %s with %s.", hazards, e.storeKind(c), e.goods(c)), remedy}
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

func (e *explainer) unreachable(c *claim) verdict {
	var arrive, stranded []string
	for _, fleet := range e.fleets {
		if kind := &e.p.Types[fleet.Type]; inRange(kind, fleet.Depot, c.node) {
			arrive = append(arrive, kind.ID)
		} else if kind.Times.Has(fleet.Depot, c.node) {
			stranded = append(stranded, kind.ID)
		}
	}
	switch {
	case len(e.fleets) == 0:
		return verdict{plan.NoVehicle, "No depot has any vehicle.", "Give the number of vehicles in each type's field of the depots."}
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
	}
	return verdict{
		plan.Unreachable,
		fmt.Sprintf("Vehicles get to the node (%s), but no chain of vehicles and ports links it to a %s with %s.",
			list(arrive, "and"), e.storeKind(c), e.goods(c)),
		fmt.Sprintf("Add a port where their network meets another or a %s on their side, and check for one-way lines.", e.storeKind(c)),
	}
}
