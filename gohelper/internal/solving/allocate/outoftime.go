package allocate

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sync"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
)

// easierTrips are the fleets' trips without some of the rules, each worked out when it is first needed.
type easierTrips struct {
	hasTimeRules                 bool
	onlyFuel, onlyHours, untimed func() []*roundtrip.Fleet
	linksWithoutHazards          func() *links // nil if there are none anyway
}

func newEasierTrips(p *problem.Problem, m Map) easierTrips {
	keeping := func(hours, fuel bool) func() []*roundtrip.Fleet {
		return sync.OnceValue(func() []*roundtrip.Fleet { return roundtrip.Fleets(withOnly(p, hours, fuel)) })
	}
	return easierTrips{
		hasTimeRules: p.Has(problem.WorkingHours) || p.Has(problem.Opening) || p.Has(problem.Fuel), onlyFuel: keeping(false, true), onlyHours: keeping(true, false), untimed: keeping(false, false),
		linksWithoutHazards: sync.OnceValue(func() *links {
			q := withTimes(p, m.TimesWithoutHazards())
			if q == nil {
				return nil
			}
			s := newSetting(q, Past{})
			return newLinks(s, plainAttempt(s.areasOf()).fleets)
		}),
	}
}

// withOnly keeps the hours of types and sites, the endurance, or neither.
func withOnly(p *problem.Problem, hours, fuel bool) *problem.Problem {
	q := *p
	q.Types, q.Sites = slices.Clone(p.Types), slices.Clone(p.Sites)
	for i := range q.Types {
		if !hours {
			q.Types[i].Hours = nil
		}
		if !fuel {
			q.Types[i].Endurance = 0
		}
	}
	for i := 0; !hours && i < len(q.Sites); i++ {
		q.Sites[i].Hours = nil
	}
	return &q
}

// outOfTime finds the cause of a shortage if it lies in hours or fuel. The stores are those that have a way to the node.
func (e *explainer) outOfTime(c *claim, stores []int) (v verdict, found bool) {
	if e.trips == nil {
		return v, false
	}
	linked := e.links.storesOfNode(c.node, c.cargo)
	if e.hasSpare(linked, c) {
		return e.visitTooLong(c)
	}
	if len(linked) > 0 && e.visitor[c.node] != anyCrew && e.outgrowsVisit(c) {
		return v, false
	}
	beyond := e.withSpare(stores, c)
	if len(beyond) == 0 && len(e.inReach(c, nil)) == 0 {
		beyond = stores
	}
	v, store, found := e.blockedWay(c, beyond)
	switch {
	case !found:
	case len(linked) > 0:
		little := e.tooLittle(c, e.inReach(c, stores))
		little.cause += fmt.Sprintf(" More lies at %s, out of reach: %s", e.siteName(store), v.cause)
		little.remedy += " To get there: " + v.remedy
		return little, true
	case e.isLinkedWithoutHazards(c):
		v = verdict{plan.Hazard, "Hazards make the way too long: " + v.cause, "Open a way through the hazards. Without that: " + v.remedy}
	}
	return v, found
}

func (e *explainer) isLinkedWithoutHazards(c *claim) bool {
	l := e.linksWithoutHazards()
	return l != nil && len(l.storesOfNode(c.node, c.cargo)) > 0
}

func (e *explainer) withSpare(stores []int, c *claim) []int {
	if !e.hasSpare(stores, c) {
		return nil
	}
	unused := slices.DeleteFunc(slices.Clone(stores), func(store int) bool { return e.stock.spare[e.stock.bin(store, c.cargo)] < least })
	if len(unused) > 0 {
		return unused
	}
	return slices.DeleteFunc(slices.Clone(stores), func(store int) bool { return !e.hasSpare([]int{store}, c) })
}

// inReach narrows the stores that have a way to a claim's node down to those that there is the time and fuel for, if any.
func (e *explainer) inReach(c *claim, stores []int) []int {
	if e.trips == nil {
		return stores
	}
	pools := []int{e.poolOf(c.node, c.cargo, anyCrew)}
	for _, r := range e.rides[c] {
		pools = append(pools, r.pool)
	}
	if timely := e.stock.stores[e.stock.union(c.cargo, pools)]; len(timely) > 0 {
		return timely
	}
	return stores
}

// blockedWay looks at the shortest of the ways to some stores that have a leg which hours or fuel rule out.
func (e *explainer) blockedWay(c *claim, stores []int) (v verdict, store int, found bool) {
	const most = 8
	stores = slices.Clone(stores)
	slices.SortStableFunc(stores, func(a, b int) int { return cmp.Compare(e.leastMinutes(c.node, a), e.leastMinutes(c.node, b)) })
	for _, store := range stores[:min(len(stores), most)] {
		for _, s := range e.asIs.chain(c, store) {
			more, blocked := e.blockedLeg(c.cargo, s)
			if blocked && found {
				v = v.and(more)
			} else if blocked {
				v, found = more, true
			}
		}
		if found {
			return v, store, true
		}
	}
	return v, 0, false
}

func (e *explainer) leastMinutes(from, to int) float64 {
	minutes := math.Inf(1)
	for i := range e.p.Types {
		minutes = min(minutes, e.p.Types[i].Times.At(from, to))
	}
	return minutes
}

// and adds a second obstacle to a verdict.
func (v verdict) and(more verdict) verdict {
	if more.cause == v.cause {
		return v
	}
	return verdict{v.reason, v.cause + " Besides: " + more.cause, v.remedy + " Besides: " + more.remedy}
}

// timedTrip is a fleet's trips over one leg, with the least load.
type timedTrip struct {
	fleet, cargo, from, to int
	once                   bool // it is a tour, and not a round trip
}

func (e *explainer) canMake(fleets []*roundtrip.Fleet, t timedTrip) bool {
	f := fleets[t.fleet]
	if t.once {
		return f.Tours(roundtrip.Leg(e.p, t.cargo, t.from, t.to, f.LeastLoad(t.cargo)), true)
	}
	if e.p.Sites[t.from].Aboard {
		return f.Shuttle != nil && f.Handles(t.cargo, t.to)
	}
	return f.Shuttle != nil && f.Carries(t.cargo, t.from, t.to)
}

// blockedLeg says what keeps the nearest fleet from a leg that hours or fuel rule out for all.
func (e *explainer) blockedLeg(cargo int, leg stretch) (verdict, bool) {
	from, to := leg.hub, leg.end
	if e.p.Cargo[cargo].Pickup {
		from, to = to, from
	}
	var best timedTrip
	nearest := math.Inf(1)
	for _, s := range e.asIs.linesOf(cargo).spokes {
		if s.hub != leg.hub || !s.leadsTo(leg.end) {
			continue
		}
		kind, start := e.asIs.kindOf(s.fleet), e.asIs.startOf(s.fleet)
		t := timedTrip{s.fleet, cargo, from, to, !kind.Times.Has(to, from)}
		if e.canMake(e.trips, t) {
			return verdict{}, false
		}
		if last := (timedTrip{s.fleet, cargo, from, to, true}); !kind.Returns && !e.canMake(e.trips, last) {
			t = last
		}
		if minutes := kind.Times.At(start, from) + kind.Times.At(from, to); minutes < nearest && e.canMake(e.untimed(), t) {
			best, nearest = t, minutes
		}
	}
	if math.IsInf(nearest, 1) {
		return verdict{}, false
	}
	return e.obstacle(best), true
}

// obstacle tells whether it is the hours, the fuel, each of them, or only both together.
func (e *explainer) obstacle(t timedTrip) verdict {
	kind := e.asIs.kindOf(t.fleet)
	switch hours, fuel := !e.canMake(e.onlyHours(), t), !e.canMake(e.onlyFuel(), t); {
	case hours && fuel:
		return e.tooFarForTank(t).and(e.tooLongForHours(t))
	case hours:
		return e.tooLongForHours(t)
	case fuel:
		return e.tooFarForTank(t)
	}
	name := e.names.VehicleType(kind.ID)
	return verdict{
		plan.Endurance,
		fmt.Sprintf("With an endurance of %s, %s has to refuel on the way from %s to %s, and that does not fit its hours or those of the fuel points.",
			atMost(kind.Endurance), name, e.siteName(t.from), e.siteName(t.to)),
		fmt.Sprintf("Let %s refuel and stay overnight at a site on the way (the site's refuel and overnight fields), or give it longer hours or more endurance.", name),
	}
}

// visitTooLong is for a simultaneous node whose visitor has the room and the stock for more.
func (e *explainer) visitTooLong(c *claim) (verdict, bool) {
	if e.visitor[c.node] == anyCrew || e.outgrowsVisit(c) || !e.hasSpare(e.storesOfVisitor(c), c) {
		return verdict{}, false
	}
	crew := &e.links.crews[e.visitor[c.node]]
	if crew.kind.Hours == nil && !slices.ContainsFunc(e.p.Sites, func(s problem.Site) bool { return s.Hours != nil }) {
		return verdict{}, false
	}
	work := e.p.StopTime(crew.vehicleType, c.node)
	for _, other := range e.byNode[c.node] {
		work += other.need * max(crew.kind.Handling[other.cargo], 0)
	}
	name, window := e.names.VehicleType(crew.kind.ID), roundtrip.LongestStop(crew.kind.Hours, e.p.Sites[c.node].Hours)
	cause := fmt.Sprintf("The node takes a single visit, at which %s would have to work for %s", name, atLeast(work))
	if work > window {
		cause += fmt.Sprintf(", but the hours allow %s there at a time.", atMost(window))
	} else if cause += ". With the way there and the rest of the trip, that does not fit the hours"; crew.kind.Hours != nil {
		cause += fmt.Sprintf(", which allow it %s at a time.", atMost(crew.kind.Hours.Longest()))
	} else {
		cause += " of the sites."
	}
	return verdict{plan.Hours, cause, allowSplit + "lengthen the hours."}, true
}
