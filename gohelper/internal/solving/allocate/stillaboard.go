package allocate

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
)

// stillAboard is for pickups that a vehicle under way cannot put down.
func (e *explainer) stillAboard(c *claim) verdict {
	fleet := holderOf(e.asIs.fleets, c.node)
	if fleet < 0 || !takes(e.p, e.asIs.kindOf(fleet), c.cargo) {
		return verdict{
			plan.NoVehicle, fmt.Sprintf("The vehicle that has %s aboard no longer carries it.", e.cargoName(c)),
			fmt.Sprintf("Give its type a handling time for %s, and room for it.", e.cargoName(c)),
		}
	}
	v := e.whyAboard(c, fleet)
	v.cause = fmt.Sprintf("A vehicle (%s) has %s aboard at %s. %s",
		e.names.VehicleType(e.asIs.kindOf(fleet).ID), e.cargoName(c), e.siteName(e.asIs.startOf(fleet)), v.cause)
	return v
}

// landingsOf returns the hubs at which a fleet could put a claim down but for time and fuel, nearest first, and their stores.
func landingsOf(w *ways, fleet int, c *claim) (hubs []feed, stores []int) {
	if w == nil {
		return nil, nil
	}
	times := w.kindOf(fleet).Times
	for hub, supplied := range w.linesOf(c.cargo).supplied {
		if len(supplied) > 0 && times.Has(c.node, hub) && within(w.margin(fleet, true), hub) {
			hubs = append(hubs, feed{hub, slices.Sorted(maps.Keys(supplied))})
			stores = append(stores, hubs[len(hubs)-1].stores...)
		}
	}
	slices.SortFunc(hubs, func(a, b feed) int {
		return cmp.Or(cmp.Compare(times.At(c.node, a.hub), times.At(c.node, b.hub)), a.hub-b.hub)
	})
	slices.Sort(stores)
	return hubs, slices.Compact(stores)
}

func (e *explainer) whyAboard(c *claim, fleet int) verdict {
	hubs, stores := landingsOf(e.asIs, fleet, c)
	if len(hubs) == 0 {
		cutOff := fmt.Sprintf("It has no way to %s, or to a port that leads to one.", e.anyStore(c))
		const fetch = "add a relief centre or a port where it can get to, or have the load fetched from where it is."
		switch cleared, _ := landingsOf(e.noHazards(), fleet, c); {
		case len(sitesWhere(e.p, c.cargo, isStore)) == 0:
			return e.tooLittle(c, nil)
		case len(cleared) > 0:
			return verdict{plan.Hazard, "Hazards cut it off. " + cutOff, "Open a way through, " + fetch}
		}
		return verdict{plan.Unreachable, cutOff, "Check the ways, " + fetch}
	}
	hubs = slices.DeleteFunc(hubs, func(f feed) bool { return !e.hasSpare(f.stores, c) })
	if len(hubs) == 0 {
		return e.tooLittle(c, stores)
	}
	return e.tooLateToPutDown(c, fleet, hubs)
}

// tooLateToPutDown is for pickups aboard for which there is room behind some hubs.
func (e *explainer) tooLateToPutDown(c *claim, fleet int, hubs []feed) verdict {
	f, kind := e.trips[fleet], e.asIs.kindOf(fleet)
	takesMore := func(fleets []*roundtrip.Fleet) bool {
		return slices.ContainsFunc(hubs, func(to feed) bool {
			more := problem.Flow{Cargo: c.cargo, Quantity: f.LeastLoad(c.cargo), Legs: []problem.Leg{{To: to.hub}}}
			return fleets[fleet].Begins(roundtrip.Visit(e.p, c.node, append(slices.Clone(e.fixed[c.node]), more)), false)
		})
	}
	const fetch = "have the load fetched from where it is."
	place, away := e.siteName(hubs[0].hub), atLeast(kind.Times.At(c.node, hubs[0].hub))
	switch {
	case takesMore(e.trips) || !takesMore(e.untimed()):
		return verdict{
			plan.Unreachable, fmt.Sprintf("It can get to %s, but no vehicle was found that takes more %s on from there to a relief centre with room.", place, e.cargoName(c)),
			"Add a relief centre where it can get to, or a vehicle that can make the trip from the port within its hours and endurance.",
		}
	case kind.Endurance > 0 && takesMore(e.onlyHours()):
		return verdict{
			plan.Endurance, fmt.Sprintf("It has fuel for %s, too little to put the load down and get on: %s, the nearest place that takes it, is %s away.",
				atMost(kind.Endurance-f.Start.Travelled), place, away),
			"Let it refuel where it is or on the way (the site's refuel field), or " + fetch,
		}
	}
	if v, found := e.noWindowForStop(timedTrip{fleet, c.cargo, c.node, hubs[0].hub, true}, hubs[0].hub); found {
		return v
	}
	cause := fmt.Sprintf("The hours of %s, the nearest place that takes the load, are too short for it.", place)
	if opens, closes := kind.Hours.Around(f.Start.Time); kind.Hours != nil {
		if opens > f.Start.Time {
			closes = f.Start.Time
		}
		cause = fmt.Sprintf("Its hours end in %s, too soon to put all of the load down and get to a place where it may stay overnight: "+
			"%s, the nearest place that takes it, is %s away.", atMost(closes-f.Start.Time), place, away)
	}
	return verdict{plan.Hours, cause, "Lengthen the hours, add a relief centre or a port nearby, or " + fetch}
}
