package shortage

import (
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
	"reliefroute/gohelper/internal/solving/allocate/supply"
)

// cutOff is for a claim that has no way to any stock at all.
func (e *Explainer) cutOff(c *Claim) verdict {
	linked := func(w *supply.Ways) bool { return len(storesBy(w, c)) > 0 }
	fleets := e.asIs.FleetsAt(c.Site)
	carried := slices.ContainsFunc(fleets, func(fleet *roundtrip.Fleet) bool { return fleet.Carries(c.Cargo) })
	placer, knowsPlaces := e.m.(interface{ Unplaced(site int) bool })
	switch {
	case knowsPlaces && placer.Unplaced(c.Site):
		return verdict{plan.OffNetwork, "The node has no position, so it is left out.", "Give it a longitude and a latitude in its list."}
	case len(fleets) == 0 && e.m.OffNetwork(c.Site):
		return verdict{
			plan.OffNetwork, "The node is on no network.",
			"Move it nearer to a line, raise the network's snap distance, or list a network that serves it in its networks field.",
		}
	case linked(e.noHazards()):
		return e.hazard(c)
	case linked(e.noWeightLimits()):
		return e.tooHeavy(c)
	case linked(e.unbarred()):
		return e.barred(c)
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
	case len(e.StoresOf[c.Cargo]) == 0 || linked(e.fullStores()):
		return e.tooLittle(c, nil)
	case len(e.Vehicles) == 0:
		return verdict{plan.NoVehicle, "No depot has any vehicle.", "Give the number of vehicles in each type's field of the depots."}
	case linked(e.throughDepots()):
		return e.depotInTheWay(c)
	case linked(e.twoWay()):
		return e.wrongWay(c)
	}
	return e.missingLink(c)
}

func (e *Explainer) hazard(c *Claim) verdict {
	const remedy = "Open a way through, or list the node on a network that hazards leave open, such as that of boats or helicopters."
	names := e.around(e.noHazards(), c, e.m.HazardsAround)
	if len(e.m.HazardsAround(c.Site)) > 0 {
		return verdict{plan.Hazard, fmt.Sprintf("The node is cut off by a hazard (%s).", names), remedy}
	}
	hazards := "Hazards"
	if names != "" {
		hazards += " (" + names + ")"
	}
	return verdict{plan.Hazard, fmt.Sprintf("%s close every way between the node and %s.", hazards, e.anyStore(c)), remedy}
}

func (e *Explainer) tooHeavy(c *Claim) verdict {
	cause := fmt.Sprintf("Every open way between the node and %s has a limit that no vehicle may pass", e.anyStore(c))
	if limits := e.around(e.noWeightLimits(), c, e.m.WeightLimitsAround); limits != "" {
		cause += ": " + limits
	}
	return verdict{
		plan.Unreachable, cause + ".",
		"Provide a vehicle that can pass, with a port before that place if need be, or correct the map or the type's gross_weight, height or width.",
	}
}

// noVehicle names the types at fault, and tells a unit that is too large from cargo that is not accepted.
func (e *Explainer) noVehicle(c *Claim, where string, fleets []*roundtrip.Fleet) verdict {
	cargo := e.cargoName(c)
	tooSmall := supply.Filter(fleets, func(fleet *roundtrip.Fleet) bool { return e.own(fleet).Kind.Carries(c.Cargo) })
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

func (e *Explainer) depotInTheWay(c *Claim) verdict {
	depots := e.passedOn(wayBeyond(e.asIs, e.throughDepots(), c), func(s *problem.Site) bool { return s.Kind == problem.Depot })
	return verdict{
		plan.Unreachable,
		fmt.Sprintf("The matrix lets vehicles serve the node only by way of a depot (%s), and no route passes through a depot.", depots),
		fmt.Sprintf("Add rows to the matrix for the pairs of sites on either side of it, such as the %s and the node, in both directions.",
			e.storeKind(c)),
	}
}

// wrongWay is for a claim that could be served if every way could be travelled in both directions.
func (e *Explainer) wrongWay(c *Claim) verdict {
	const check = "Check the one-way lines, and that a matrix has a row for each direction"
	stranded := supply.Filter(e.asIs.Distinct(), func(f *roundtrip.Fleet) bool { return e.asIs.Out(f).Has(c.Site) })
	switch {
	case len(stranded) == 0:
		return verdict{plan.Unreachable, "No vehicle can get from its depot to the node: the way leads only in the other direction.", check + "."}
	case len(e.asIs.FleetsAt(c.Site)) == 0:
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
