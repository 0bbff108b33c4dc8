package allocate

import (
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// cutOff is for a claim that has no way to any stock at all.
func (e *explainer) cutOff(c *claim) verdict {
	linked := func(w *ways) bool { return len(w.stores(c)) > 0 }
	fleets := e.asIs.fleetsAt(c.node)
	carried := slices.ContainsFunc(fleets, func(fleet int) bool { return takes(e.p, e.asIs.kindOf(fleet), c.cargo) })
	switch {
	case len(fleets) == 0 && e.m.OffNetwork(c.node):
		return verdict{
			plan.OffNetwork, "The node is on no network.",
			"Move it nearer to a line, raise the network's snap distance, or list a network that serves it in its networks field.",
		}
	case linked(e.noHazards()):
		return e.hazard(c)
	case linked(e.noWeightLimits()):
		return e.tooHeavy(c)
	case len(fleets) > 0 && !carried:
		return e.noVehicle(c, "that gets to the node", fleets)
	case linked(e.openPorts()):
		ports := e.refusingPorts(c)
		return verdict{
			plan.NoPort, fmt.Sprintf("It must change vehicle on the way, but %s is not allowed at %s.", e.cargoName(c), ports),
			fmt.Sprintf("Allow %s at %s.", e.cargoName(c), ports),
		}
	case linked(e.anyVehicle()):
		return e.noVehicle(c, "on one part of the way", e.refusingFleets(c))
	case len(sitesWhere(e.p, c.cargo, isStore)) == 0 || linked(e.fullStores()):
		return e.tooLittle(c, nil)
	case len(e.p.Vehicles) == 0:
		return verdict{plan.NoVehicle, "No depot has any vehicle.", "Give the number of vehicles in each type's field of the depots."}
	case linked(e.throughDepots()):
		return e.depotInTheWay(c)
	case linked(e.twoWay()):
		return e.wrongWay(c)
	}
	return e.missingLink(c)
}

func (e *explainer) hazard(c *claim) verdict {
	const remedy = "Open a way through, or list the node on a network that hazards leave open, such as that of boats or helicopters."
	if names := e.m.HazardsAround(c.node); len(names) > 0 {
		return verdict{plan.Hazard, fmt.Sprintf("The node is cut off by a hazard (%s).", list(names, "and")), remedy}
	}
	hazards := "Hazards"
	if names := e.onTheWay(e.noHazards(), c, e.m.HazardsAround); len(names) > 0 {
		hazards += " (" + list(names, "and") + ")"
	}
	return verdict{plan.Hazard, fmt.Sprintf("%s close every way between the node and %s.", hazards, e.anyStore(c)), remedy}
}

func (e *explainer) tooHeavy(c *claim) verdict {
	cause := fmt.Sprintf("Every open way between the node and %s is too weak for the vehicles' gross_weight", e.anyStore(c))
	limits := e.m.WeightLimitsAround(c.node)
	if len(limits) == 0 {
		limits = e.onTheWay(e.noWeightLimits(), c, e.m.WeightLimitsAround)
	}
	if len(limits) > 0 {
		cause += ": " + list(limits, "and")
	}
	return verdict{
		plan.Unreachable, cause + ".",
		"Provide a lighter vehicle, with a port before the weak stretch if need be, or correct the limit or the gross_weight.",
	}
}

// noVehicle names the types at fault, and tells a unit that is too large from cargo that is not accepted.
func (e *explainer) noVehicle(c *claim, where string, fleets []int) verdict {
	cargo := e.cargoName(c)
	tooSmall := slices.DeleteFunc(slices.Clone(fleets), func(fleet int) bool { return !e.asIs.kindOf(fleet).Carries(c.cargo) })
	if len(tooSmall) > 0 {
		return verdict{
			plan.NoVehicle,
			fmt.Sprintf("No vehicle %s can take %s: one unit is too heavy or too large for %s.", where, cargo, e.typeList(tooSmall, "and")),
			fmt.Sprintf("Provide a larger vehicle there, or count %s in smaller units.", cargo),
		}
	}
	return verdict{
		plan.NoVehicle, fmt.Sprintf("No vehicle %s (%s) carries %s.", where, e.typeList(fleets, "and"), cargo),
		fmt.Sprintf("Provide a vehicle there that does, or give %s a handling time for %s.", e.typeList(fleets, "or"), cargo),
	}
}

func (e *explainer) depotInTheWay(c *claim) verdict {
	depots := e.passedOn(chainBeyond(e.asIs, e.throughDepots(), c), func(s *problem.Site) bool { return s.Kind == problem.Depot })
	return verdict{
		plan.Unreachable,
		fmt.Sprintf("The matrix lets vehicles serve the node only by way of a depot (%s), and no route passes through a depot.",
			e.siteList(depots, "and")),
		fmt.Sprintf("Add rows to the matrix for the pairs of sites on either side of it, such as the %s and the node, in both directions.",
			e.storeKind(c)),
	}
}

// wrongWay is for a claim that could be served if every way could be travelled in both directions.
func (e *explainer) wrongWay(c *claim) verdict {
	const check = "Check the one-way lines, and that a matrix has a row for each direction"
	var stranded []int
	for _, fleet := range e.asIs.distinctFleets() {
		if e.asIs.margin(fleet, false).has(c.node) {
			stranded = append(stranded, fleet)
		}
	}
	switch {
	case len(stranded) == 0:
		return verdict{plan.Unreachable, "No vehicle can get from its depot to the node: the way leads only in the other direction.", check + "."}
	case len(e.asIs.fleetsAt(c.node)) == 0:
		return verdict{
			plan.Unreachable, fmt.Sprintf("Vehicles get to the node (%s), but not back to their depot.", e.typeList(stranded, "and")),
			check + ", or let the vehicle type end its route away from its depot.",
		}
	}
	return verdict{
		plan.Unreachable,
		fmt.Sprintf("To take %s between the node and %s, a vehicle would have to go against a one-way line or pair.", e.cargoName(c), e.anyStore(c)),
		check + ".",
	}
}
