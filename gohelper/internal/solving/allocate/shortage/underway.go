package shortage

import (
	"cmp"
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
	"reliefroute/gohelper/internal/solving/allocate/supply"
)

// NoWayBack is for goods under way that no node gets, and that get to no warehouse.
func (e *Explainer) NoWayBack(store int, quantity float64) plan.Unserved {
	pile := e.Stores[store]
	cargo, place := e.names.Cargo(e.Cargo[pile.Cargo].ID), e.siteName(pile.Site)
	leadsBack := func(w *supply.Ways) bool {
		return slices.ContainsFunc(e.SitesOf(problem.Warehouse), func(site int) bool {
			return slices.Contains(w.StoresFor(supply.At(site), pile.Cargo), store)
		})
	}
	cause := fmt.Sprintf("No vehicle can take this %s from %s to a node that needs it, or to a warehouse", cargo, place)
	const orLeave = ", or have it used or stored where it is."
	v := verdict{plan.Unreachable, cause + ".", "Check the ways, or provide a vehicle that carries it" + orLeave}
	switch {
	case leadsBack(e.asIs):
		v.cause = cause + ", with the room, hours and fuel that it has."
		v.remedy = "Provide longer hours or fuel on the way" + orLeave
	case leadsBack(e.noHazards()):
		v = verdict{plan.Hazard, cause + ": hazards close every way.", "Open a way through" + orLeave}
	case leadsBack(e.unbarred()):
		v = verdict{plan.NotAdmitted, cause + ": those that get there are kept, or may not work there.", "Check the vehicles field of the sites" + orLeave}
	}
	return v.of(pile.Site, pile.Cargo, quantity)
}

// stillAboard is for pickups that a vehicle under way cannot put down.
func (e *Explainer) stillAboard(c *Claim) verdict {
	fleet := e.FleetOf(c.Vehicle)
	if !fleet.Carries(c.Cargo) {
		return verdict{
			plan.NoVehicle, fmt.Sprintf("The vehicle that has %s aboard no longer carries it.", e.cargoName(c)),
			fmt.Sprintf("Give its type a handling time for %s, and room for it.", e.cargoName(c)),
		}
	}
	v := e.whyAboard(c, fleet)
	v.cause = fmt.Sprintf("A vehicle (%s) has %s aboard at %s. %s", e.typeName(fleet), e.cargoName(c), e.siteName(c.Site), v.cause)
	return v
}

// landingsOf returns the hubs at which pickups aboard could be put down but for time and fuel, nearest first, and their stores.
func landingsOf(w *supply.Ways, c *Claim) (hubs []supply.Feed, stores []int) {
	if w == nil {
		return nil, nil
	}
	f := w.FleetOf(c.Vehicle)
	for _, hub := range slices.Concat(w.StorePlaces(c.Cargo), w.PortPlaces(c.Cargo)) {
		if behind := w.Behind(hub, c.Cargo); len(behind) > 0 && f.Works[hub.Site] {
			hubs = append(hubs, supply.Feed{Hub: hub, Stores: behind})
			stores = supply.Union(stores, behind)
		}
	}
	slices.SortStableFunc(hubs, func(x, y supply.Feed) int {
		return cmp.Compare(f.Kind.Times.At(c.Site, x.Hub.Site), f.Kind.Times.At(c.Site, y.Hub.Site))
	})
	return hubs, stores
}

func (e *Explainer) whyAboard(c *Claim, fleet *roundtrip.Fleet) verdict {
	hubs, stores := landingsOf(e.asIs, c)
	if len(hubs) == 0 {
		cutOff := fmt.Sprintf("It has no way to %s, or to a port that leads to one.", e.anyStore(c))
		const fetch = "add a relief centre or a port where it can get to, or have the load fetched from where it is."
		cleared, _ := landingsOf(e.noHazards(), c)
		barred, _ := landingsOf(e.unbarred(), c)
		switch {
		case len(e.StoresOf[c.Cargo]) == 0:
			return e.tooLittle(c, nil)
		case len(cleared) > 0:
			return verdict{plan.Hazard, "Hazards cut it off. " + cutOff, "Open a way through, " + fetch}
		case len(barred) > 0 && fleet.BarredBy(barred[0].Hub.Site) != nil:
			cause, remedy := problem.NotAdmitted(e.siteName(barred[0].Hub.Site), e.typeName(fleet))
			return verdict{plan.NotAdmitted, cause, remedy}
		}
		return verdict{plan.Unreachable, cutOff, "Check the ways, " + fetch}
	}
	hubs = supply.Filter(hubs, func(f supply.Feed) bool { return e.hasSpare(f.Stores) })
	if len(hubs) == 0 {
		return e.tooLittle(c, stores)
	}
	return e.tooLateToPutDown(c, fleet, hubs)
}

// tooLateToPutDown is for pickups aboard for which there is room behind some hubs.
func (e *Explainer) tooLateToPutDown(c *Claim, fleet *roundtrip.Fleet, hubs []supply.Feed) verdict {
	kind := fleet.Kind
	takesMore := func(w *supply.Ways) bool {
		return slices.ContainsFunc(hubs, func(to supply.Feed) bool {
			more := problem.Flow{Cargo: c.Cargo, Quantity: fleet.LeastLoad(c.Cargo), Legs: []problem.Leg{{To: to.Hub.Site}}, Origin: c.Origin}
			return w.Fleets[fleet.Index].Begins(roundtrip.Visit(e.Problem, append(slices.Clone(c.Flows), more)), false)
		})
	}
	const fetch = "have the load fetched from where it is."
	place, away := e.siteName(hubs[0].Hub.Site), atLeast(kind.Times.At(c.Site, hubs[0].Hub.Site))
	switch {
	case takesMore(e.asIs) || !takesMore(e.untimed()):
		return verdict{
			plan.Unreachable, fmt.Sprintf("It can get to %s, but no vehicle was found that takes more %s on from there to a relief centre with room.", place, e.cargoName(c)),
			"Add a relief centre where it can get to, or a vehicle that can make the trip from the port within its hours and endurance.",
		}
	case kind.Endurance > 0 && takesMore(e.onlyHours()):
		return verdict{
			plan.Endurance, fmt.Sprintf("It has fuel for %s, too little to put the load down and get on: %s, the nearest place that takes it, is %s away.",
				atMost(kind.Endurance-fleet.Start.Travelled), place, away),
			"Let it refuel where it is or on the way (the site's refuel field), or " + fetch,
		}
	}
	if v, found := e.noWindowForStop(trip{fleet, c.Cargo, c.Place, hubs[0].Hub.Site, true}, hubs[0].Hub.Site); found {
		return v
	}
	cause := fmt.Sprintf("The hours of %s, the nearest place that takes the load, are too short for it.", place)
	if opens, closes := kind.Hours.Around(fleet.Start.Time); kind.Hours != nil {
		if opens > fleet.Start.Time {
			closes = fleet.Start.Time
		}
		cause = fmt.Sprintf("Its hours end in %s, too soon to put all of the load down and get to a place where it may stay overnight: "+
			"%s, the nearest place that takes it, is %s away.", atMost(closes-fleet.Start.Time), place, away)
	}
	return verdict{plan.Hours, cause, "Lengthen the hours, add a relief centre or a port nearby, or " + fetch}
}
