package shortage

import (
	"fmt"
	"slices"
	"strconv"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
	"reliefroute/gohelper/internal/solving/allocate/supply"
)

// shore is the fleets and ports that are joined to some sites, whatever the cargo and the direction.
type shore struct {
	fleets []*roundtrip.Fleet
	ports  []int
}

func (e *Explainer) shoreOf(sites ...int) shore {
	w, ports := e.twoWay(), e.SitesOf(problem.Port)
	var s shore
	for queue := slices.Clone(sites); len(queue) > 0; queue = queue[1:] {
		for _, fleet := range w.FleetsAt(queue[0]) {
			if slices.Contains(s.fleets, fleet) {
				continue
			}
			s.fleets = append(s.fleets, fleet)
			for _, port := range ports {
				if w.Out(fleet).Has(port) && !slices.Contains(s.ports, port) {
					s.ports, queue = append(s.ports, port), append(queue, port)
				}
			}
		}
	}
	return s
}

// missingLink is for a node that nothing joins to the stores, as across water. It says which part of the link is missing.
func (e *Explainer) missingLink(c *Claim) verdict {
	// Nodes that the same fleets reach have the same answer.
	fleets := e.twoWay().FleetsAt(c.Site)
	key := fmt.Sprint(c.Cargo, namesOf(fleets, func(f *roundtrip.Fleet) string { return strconv.Itoa(f.Index) }))
	if v, known := e.gaps[key]; known && len(fleets) > 0 {
		return v
	}
	var stores []int
	for _, place := range e.StorePlaces(c.Cargo) {
		stores = append(stores, place.Site)
	}
	if _, known := e.storeShores[c.Cargo]; !known {
		e.storeShores[c.Cargo] = e.shoreOf(stores...)
	}
	cause, remedy := e.gap(c, stores, e.storeShores[c.Cargo])
	e.gaps[key] = verdict{plan.Unreachable, cause, remedy}
	return e.gaps[key]
}

func (e *Explainer) gap(c *Claim, stores []int, there shore) (cause, remedy string) {
	const bothNetworks = "on both the road and the water or air network"
	here, store := e.shoreOf(c.Site), e.storeKind(c)
	switch {
	case len(here.fleets) == 0:
		return e.noVehicleHere(c, there)
	case len(there.fleets) == 0:
		return fmt.Sprintf("No vehicle can get from its depot to %s (%s).", e.anyStore(c), e.siteList(stores, "or")),
			fmt.Sprintf("Check that the %s is on a network, look for gaps around it, or station a vehicle on its side.", store)
	}
	apart := fmt.Sprintf("The vehicles that get to the node (%s) do not get to %s, and ", e.typeList(here.fleets, "and"), e.anyStore(c))
	switch {
	case len(here.ports) == 0 && len(there.ports) == 0:
		return apart + "there is no port on either side.",
			"Add a port on each side and a boat or helicopter between them. If the two sides should be joined, look for a gap in the network."
	case len(here.ports) == 0:
		return apart + fmt.Sprintf("there is no port on the node's side. The other side has %s.", e.siteList(there.ports, "and")),
			"Add a port on the node's side, or check that the one there is " + bothNetworks + "."
	case len(there.ports) == 0:
		return apart + fmt.Sprintf("there is no port on the %s's side. The node's side has %s.", store, e.siteList(here.ports, "and")),
			fmt.Sprintf("Add a port on the %s's side, or check that the one there is %s.", store, bothNetworks)
	}
	crossing := fmt.Sprintf("between the node's side (%s) and the %s's side (%s)", e.siteList(here.ports, "or"), store, e.siteList(there.ports, "or"))
	if types := e.typesBetween(here.ports, there.ports); types != "" {
		return fmt.Sprintf("No vehicle is stationed where it can cross %s.", crossing),
			fmt.Sprintf("Give a depot on that network a vehicle that can make the crossing (%s).", types)
	}
	return fmt.Sprintf("No vehicle type has a way %s.", crossing),
		"Add a boat or helicopter link between the ports, or check that its network reaches both and that both list it in their networks field."
}

func (e *Explainer) noVehicleHere(c *Claim, there shore) (cause, remedy string) {
	const none = "No vehicle can get from its depot to the node"
	landings := supply.Filter(there.ports, func(port int) bool { return e.typesBetween([]int{port}, []int{c.Site}) != "" })
	if len(landings) == 0 {
		return none + ".", "Check for gaps in the network around the node. If it lies across water, " +
			"list it on a boat or air network, or give its side a port and a vehicle."
	}
	return fmt.Sprintf("%s: vehicles get as far as %s, but none is stationed on the node's side.", none, e.siteList(landings, "and")),
		fmt.Sprintf("Add a depot on the node's side, with a vehicle for the rest of the way (%s).", e.typesBetween(landings, []int{c.Site}))
}

// typesBetween names the vehicle types that have a way between some of the sites and some of the others.
func (e *Explainer) typesBetween(sites, others []int) string {
	var names []string
	for _, kind := range e.Types {
		if slices.ContainsFunc(sites, func(site int) bool {
			return slices.ContainsFunc(others, e.twoWay().From(kind.Times, site).Has)
		}) {
			names = append(names, e.names.VehicleType(kind.ID))
		}
	}
	return list(names, "or")
}
