package shortage

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
	"reliefroute/gohelper/internal/solving/allocate/supply"
)

// easier is the problem and easier ones, each compiled when it is first needed.
type easier struct {
	asIs, pastNoSingles *supply.Ways

	noHazards      func() *supply.Ways // nil if there are none anyway
	noWeightLimits func() *supply.Ways // and no hazards; likewise
	fullStores     func() *supply.Ways // every store has some of everything; its stores are not the stock's

	// Each of these adds to the one before.
	unbarred      func() *supply.Ways // no rule bars any vehicle from a site
	openPorts     func() *supply.Ways // every port allows everything
	anyVehicle    func() *supply.Ways // every vehicle carries everything
	throughDepots func() *supply.Ways
	twoWay        func() *supply.Ways

	// These have the problem's own fleets.
	onlyFuel, onlyHours, untimed func() *supply.Ways
	linksWithoutHazards          func() *supply.Links // nil if there are none anyway
}

func newEasier(asIs *supply.Ways, m Map) easier {
	p := asIs.Problem
	untimed := p.Without(problem.WorkingHours, problem.Opening, problem.Fuel) // has the same ways, and is quicker to compile
	lazily := func(easier func() *problem.Problem) func() *supply.Ways {
		return sync.OnceValue(func() *supply.Ways {
			if q := easier(); q != nil {
				return supply.NewNet(q).Ways(supply.Passage{})
			}
			return nil
		})
	}
	without := func(p *problem.Problem, rules ...*problem.Rule) func() *supply.Ways {
		return lazily(func() *problem.Problem { return p.Without(rules...) })
	}
	e := easier{
		asIs: asIs, pastNoSingles: asIs.Ways(supply.Passage{NoSingleVisits: true}),
		noHazards:      lazily(func() *problem.Problem { return withTimes(p, m.TimesWithoutHazards()) }),
		noWeightLimits: lazily(func() *problem.Problem { return withTimes(untimed, m.TimesWithoutWeightLimits()) }),
		fullStores:     lazily(func() *problem.Problem { return withEverythingAt(untimed, problem.Warehouse, problem.ReliefCentre) }),
		unbarred:       without(untimed, problem.SitePermits, problem.KeptStops),
		onlyFuel:       without(p, problem.WorkingHours, problem.Opening),
		onlyHours:      without(p, problem.Fuel),
		untimed:        without(untimed),
	}
	e.openPorts = lazily(func() *problem.Problem { return withEverythingAt(e.unbarred().Problem, problem.Port) })
	e.anyVehicle = lazily(func() *problem.Problem { return withAnyCargoAboard(e.openPorts().Problem) })
	e.throughDepots = sync.OnceValue(func() *supply.Ways { return e.anyVehicle().Ways(supply.Passage{Depots: true}) })
	e.twoWay = sync.OnceValue(func() *supply.Ways { return e.anyVehicle().Ways(supply.Passage{Depots: true, TwoWay: true}) })
	e.linksWithoutHazards = sync.OnceValue(func() *supply.Links {
		if w := e.noHazards(); w != nil {
			return w.Link(supply.Largest(w.Areas()))
		}
		return nil
	})
	return e
}

func withTimes(p *problem.Problem, times []*problem.Matrix) *problem.Problem {
	if times == nil {
		return nil
	}
	q := p.Without()
	for i := range q.Types {
		q.Types[i].Times = times[i]
	}
	return q
}

func withEverythingAt(p *problem.Problem, kinds ...problem.SiteKind) *problem.Problem {
	q := p.Without()
	for i := range q.Sites {
		if slices.Contains(kinds, q.Sites[i].Kind) {
			q.Sites[i].Quantity = slices.Repeat([]float64{1}, len(p.Cargo))
		}
	}
	return q
}

func withAnyCargoAboard(p *problem.Problem) *problem.Problem {
	q := p.Without()
	for i := range q.Types {
		kind := &q.Types[i]
		kind.Handling = make([]float64, len(p.Cargo))
		kind.MaxWeight, kind.MaxVolume = math.Inf(1), math.Inf(1)
	}
	return q
}

// own returns the problem's own fleet of one in an easier problem, which may group the vehicles otherwise.
func (e *Explainer) own(f *roundtrip.Fleet) *roundtrip.Fleet { return e.FleetOf(f.Vehicles[0]) }

// wayBeyond returns the way by which easier ways would bring a claim a store that harder ones do not.
func wayBeyond(harder, easier *supply.Ways, c *Claim) []supply.Stretch {
	inReach, stores := storesBy(harder, c), storesBy(easier, c)
	beyond := slices.IndexFunc(stores, func(store int) bool { return !slices.Contains(inReach, store) })
	return easier.Way(c.Place, stores[max(beyond, 0)])
}

// passedOn names the sites of some sort that a way passes.
func (e *Explainer) passedOn(way []supply.Stretch, isOfSort func(*problem.Site) bool) string {
	var sites []int
	for _, s := range way {
		sites = append(sites, s.Passed()...)
	}
	return e.siteList(supply.Filter(sites, func(site int) bool { return isOfSort(&e.Sites[site]) }), "and")
}

// refusingPorts names the ports that stand in a claim's way.
func (e *Explainer) refusingPorts(c *Claim) string {
	var ports []int
	for _, s := range wayBeyond(e.unbarred(), e.openPorts(), c)[1:] {
		if !e.Transfers(s.End.Site, c.Cargo) {
			ports = append(ports, s.End.Site)
		}
	}
	return e.siteList(ports, "and")
}

// refusingFleets returns the fleets on a claim's way that do not take its cargo.
func (e *Explainer) refusingFleets(c *Claim) (fleets []*roundtrip.Fleet) {
	for _, s := range wayBeyond(e.asIs, e.anyVehicle(), c) {
		if !e.own(s.Fleet).Carries(c.Cargo) {
			fleets = append(fleets, s.Fleet)
		}
	}
	return fleets
}

// barred is for a claim whose way is open to vehicles that a rule keeps from the sites on it.
// Of the vehicles that could drive each leg, it names the one that is barred from the fewest.
func (e *Explainer) barred(c *Claim) verdict {
	var sites []int
	var fleets []*roundtrip.Fleet
	for _, s := range wayBeyond(e.asIs, e.unbarred(), c) {
		barsOf := func(vehicle int) []int {
			return supply.Filter([]int{s.Hub.Site, s.End.Site}, func(site int) bool { return e.FleetOf(vehicle).BarredBy(site) != nil })
		}
		vehicle := slices.MinFunc(s.Fleet.Vehicles, func(x, y int) int { return len(barsOf(x)) - len(barsOf(y)) })
		if e.Vehicles[vehicle].Kept != nil {
			return verdict{
				plan.NoVehicle, fmt.Sprintf("It needs %s, and that vehicle is to keep its stops and loads.", e.typeName(s.Fleet)),
				"Keep fewer vehicles, or provide another.",
			}
		}
		if bars := barsOf(vehicle); bars != nil {
			sites, fleets = append(sites, bars...), append(fleets, s.Fleet)
		}
	}
	cause, remedy := problem.NotAdmitted(e.siteList(sites, "and"), e.typeList(fleets, "and"))
	return verdict{plan.NotAdmitted, cause, remedy}
}

// around names what lies around a claim's place or else around the sites and depots by which easier ways would serve it.
func (e *Explainer) around(easier *supply.Ways, c *Claim, at func(site int) []string) string {
	names := at(c.Site)
	if len(names) > 0 {
		return list(names, "and")
	}
	for _, s := range wayBeyond(e.asIs, easier, c) {
		names = slices.Concat(names, at(s.Fleet.Start.Site), at(s.Hub.Site), at(s.End.Site))
	}
	return list(names, "and")
}
