package shortage

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/roundtrip"
	"reliefroute/gohelper/internal/solving/allocate/stock"
	"reliefroute/gohelper/internal/solving/allocate/supply"
)

// outOfTime finds the cause of a shortage if it lies in hours or fuel. The stores are those that have a way to the node.
func (e *Explainer) outOfTime(c *Claim, stores []int) (v verdict, found bool) {
	linked := e.linked(c)
	switch {
	case !e.Limited:
		return v, false
	case e.hasSpare(linked):
		return e.visitTooLong(c)
	case len(linked) > 0 && c.Visitor != nil && e.outgrowsVisit(c):
		return v, false
	}
	beyond := e.withSpare(stores)
	if len(beyond) == 0 && len(e.inReach(c, nil)) == 0 {
		beyond = stores
	}
	v, store, found := e.blockedWay(c, beyond)
	switch {
	case !found:
	case len(linked) > 0:
		little := e.tooLittle(c, e.inReach(c, stores))
		little.cause += fmt.Sprintf(" More lies at %s, out of reach: %s", e.siteName(e.Stores[store].Site), v.cause)
		little.remedy += " To get there: " + v.remedy
		return little, true
	case e.linksWithoutHazards() != nil && len(e.linksWithoutHazards().StoresFor(c.Place, c.Cargo, nil)) > 0:
		v = verdict{plan.Hazard, "Hazards make the way too long: " + v.cause, "Open a way through the hazards. Without that: " + v.remedy}
	}
	return v, found
}

// withSpare returns the stores that have stock to spare or else could have, if others gave way.
func (e *Explainer) withSpare(stores []int) []int {
	unused := supply.Filter(stores, func(store int) bool { return e.stock.Spare(store) >= stock.Least })
	if len(unused) > 0 || !e.hasSpare(stores) {
		return unused
	}
	return supply.Filter(stores, func(store int) bool { return e.hasSpare([]int{store}) })
}

// inReach narrows the stores that have a way to a claim down to those that there is the time and fuel for, if any.
func (e *Explainer) inReach(c *Claim, stores []int) []int {
	if timely := supply.Union(e.linked(c), c.ByTours); e.Limited && len(timely) > 0 {
		return timely
	}
	return stores
}

// blockedWay looks at the shortest of the ways to some stores that have a leg which hours or fuel rule out.
func (e *Explainer) blockedWay(c *Claim, stores []int) (v verdict, store int, found bool) {
	const most = 8
	away := func(store int) float64 {
		minutes := math.Inf(1)
		for i := range e.Types {
			minutes = min(minutes, e.Types[i].Times.At(c.Site, e.Stores[store].Site))
		}
		return minutes
	}
	stores = slices.SortedStableFunc(slices.Values(stores), func(x, y int) int { return cmp.Compare(away(x), away(y)) })
	for _, store := range stores[:min(len(stores), most)] {
		for _, s := range e.asIs.Way(c.Place, store) {
			if t, blocked := e.blockedTrip(c.Cargo, s); blocked {
				v = v.and(e.obstacle(t))
			}
		}
		if v.cause != "" {
			return v, store, true
		}
	}
	return v, 0, false
}

// and adds an obstacle to a verdict, which may be empty.
func (v verdict) and(more verdict) verdict {
	if v.cause == "" || more.cause == v.cause {
		return more
	}
	return verdict{v.reason, v.cause + " Besides: " + more.cause, v.remedy + " Besides: " + more.remedy}
}

// trip is a fleet's trips over one leg, with the least load.
type trip struct {
	fleet *roundtrip.Fleet
	cargo int
	from  supply.Place
	to    int
	once  bool // it is a tour, and not a round trip
}

// isMadeIn reports whether the trip can be made in a problem that has the same fleets.
func (t trip) isMadeIn(w *supply.Ways) bool {
	f := w.Fleets[t.fleet.Index]
	switch {
	case t.once:
		return f.Tours(roundtrip.Leg(w.Problem, t.cargo, t.from.Origin, t.from.Site, t.to, f.LeastLoad(t.cargo)), true)
	case f.Shuttle == nil:
		return false
	case t.from.IsAboard():
		return f.Handles(t.cargo, t.to)
	}
	return f.Takes(t.cargo, t.from.Site, t.to)
}

// blockedTrip returns the nearest fleet's trip over a leg that hours or fuel rule out for all.
func (e *Explainer) blockedTrip(cargo int, leg supply.Stretch) (best trip, blocked bool) {
	from, to := leg.Hub, leg.End
	if e.Cargo[cargo].Pickup {
		from, to = to, from
	}
	nearest := math.Inf(1)
	for _, s := range e.asIs.Spokes(cargo) {
		goesStraight := (from.IsAboard() || s.Fleet.Works[from.Site]) && s.Fleet.Works[to.Site]
		if s.Hub != leg.Hub || !s.LeadsTo(leg.End) || !goesStraight {
			continue
		}
		times := s.Fleet.Kind.Times
		t := trip{s.Fleet, cargo, from, to.Site, !times.Has(to.Site, from.Site)}
		if t.isMadeIn(e.asIs) {
			return t, false
		}
		if last := (trip{s.Fleet, cargo, from, to.Site, true}); !s.Fleet.GoesHome && !last.isMadeIn(e.asIs) {
			t = last
		}
		if minutes := times.At(s.Fleet.Start.Site, from.Site) + times.At(from.Site, to.Site); minutes < nearest && t.isMadeIn(e.untimed()) {
			best, nearest = t, minutes
		}
	}
	return best, !math.IsInf(nearest, 1)
}

// obstacle tells whether it is the hours, the fuel, each of them, or only both together.
func (e *Explainer) obstacle(t trip) (v verdict) {
	if !t.isMadeIn(e.onlyFuel()) {
		v = e.tooFarForTank(t)
	}
	if !t.isMadeIn(e.onlyHours()) {
		v = v.and(e.tooLongForHours(t))
	}
	name := e.typeName(t.fleet)
	return cmp.Or(v, verdict{
		plan.Endurance,
		fmt.Sprintf("With an endurance of %s, %s has to refuel on the way from %s to %s, and that does not fit its hours or those of the fuel points.",
			atMost(t.fleet.Kind.Endurance), name, e.siteName(t.from.Site), e.siteName(t.to)),
		fmt.Sprintf("Let %s refuel and stay overnight at a site on the way (the site's refuel and overnight fields), or give it longer hours or more endurance.", name),
	})
}
