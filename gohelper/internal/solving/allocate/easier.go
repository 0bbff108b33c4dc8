package allocate

import (
	"math"
	"slices"
	"sync"

	"reliefroute/gohelper/internal/model/problem"
)

// easierWays are the ways of the problem and of easier ones, each worked out when it is first needed.
type easierWays struct {
	asIs *ways
	// pastNoSingles keeps off simultaneous nodes, which can be passed only once.
	pastNoSingles *ways

	noHazards      func() *ways // nil if there are none anyway
	noWeightLimits func() *ways // and no hazards; likewise
	fullStores     func() *ways // every store has some of everything; its stores are not the stock's

	// Each of these adds to the one before.
	openPorts     func() *ways // every port allows everything
	anyVehicle    func() *ways // every vehicle carries everything
	throughDepots func() *ways
	twoWay        func() *ways
}

func newEasierWays(asIs *ways, m Map) easierWays {
	p, anywhere := asIs.p, func(*problem.Site) bool { return true }
	lazily := func(r rules, easier func() *problem.Problem) func() *ways {
		return sync.OnceValue(func() *ways {
			if q := easier(); q != nil {
				return newWays(q, r)
			}
			return nil
		})
	}
	openPorts := func() *problem.Problem { return withEverythingAt(p, problem.Port) }
	anyVehicle := func() *problem.Problem { return withAnyCargoAboard(openPorts()) }
	return easierWays{
		asIs:           asIs,
		pastNoSingles:  newWays(p, rules{passes: func(s *problem.Site) bool { return notDepot(s) && !s.Simultaneous }}),
		noHazards:      lazily(asIs.rules, func() *problem.Problem { return withTimes(p, m.TimesWithoutHazards()) }),
		noWeightLimits: lazily(asIs.rules, func() *problem.Problem { return withTimes(p, m.TimesWithoutWeightLimits()) }),
		fullStores:     lazily(asIs.rules, func() *problem.Problem { return withEverythingAt(p, problem.Warehouse, problem.ReliefCentre) }),
		openPorts:      lazily(asIs.rules, openPorts),
		anyVehicle:     lazily(asIs.rules, anyVehicle),
		throughDepots:  lazily(rules{passes: anywhere}, anyVehicle),
		twoWay:         lazily(rules{passes: anywhere, twoWay: true}, anyVehicle),
	}
}

func withTimes(p *problem.Problem, times []*problem.Matrix) *problem.Problem {
	if times == nil {
		return nil
	}
	q := *p
	q.Types = slices.Clone(p.Types)
	for i := range q.Types {
		q.Types[i].Times = times[i]
	}
	return &q
}

func withEverythingAt(p *problem.Problem, kinds ...problem.SiteKind) *problem.Problem {
	q := *p
	q.Sites = slices.Clone(p.Sites)
	for i := range q.Sites {
		if slices.Contains(kinds, q.Sites[i].Kind) {
			q.Sites[i].Quantity = slices.Repeat([]float64{1}, len(p.Cargo))
		}
	}
	return &q
}

func withAnyCargoAboard(p *problem.Problem) *problem.Problem {
	q := *p
	q.Types = slices.Clone(p.Types)
	for i := range q.Types {
		kind := &q.Types[i]
		kind.Handling, kind.MaxWeight, kind.MaxVolume = make([]float64, len(p.Cargo)), math.Inf(1), math.Inf(1)
	}
	return &q
}

// chainBeyond returns the way by which easier ways would bring a claim a store that harder ones do not.
func chainBeyond(harder, easier *ways, c *claim) []stretch {
	inReach, stores := harder.stores(c), easier.stores(c)
	return easier.chain(c, stores[max(slices.IndexFunc(stores, func(store int) bool { return !slices.Contains(inReach, store) }), 0)])
}

// passedOn returns the sites of some sort that a chain passes.
func (e *explainer) passedOn(chain []stretch, sort func(*problem.Site) bool) []int {
	var sites []int
	for _, s := range chain {
		sites = append(sites, s.passed()...)
	}
	return slices.DeleteFunc(sites, func(site int) bool { return !sort(&e.p.Sites[site]) })
}

// refusingPorts names the ports that stand in a claim's way.
func (e *explainer) refusingPorts(c *claim) string {
	var ports []int
	for _, s := range chainBeyond(e.asIs, e.openPorts(), c)[1:] {
		if !transfers(e.p, s.end, c.cargo) {
			ports = append(ports, s.end)
		}
	}
	return e.siteList(ports, "and")
}

// refusingFleets returns the fleets on a claim's way that do not take its cargo.
func (e *explainer) refusingFleets(c *claim) []int {
	var fleets []int
	for _, s := range chainBeyond(e.asIs, e.anyVehicle(), c) {
		if !takes(e.p, e.asIs.kindOf(s.fleet), c.cargo) {
			fleets = append(fleets, s.fleet)
		}
	}
	return fleets
}

// onTheWay names what lies around the sites and depots by which easier ways would serve a claim.
func (e *explainer) onTheWay(easier *ways, c *claim, around func(site int) []string) []string {
	var names []string
	for _, s := range chainBeyond(e.asIs, easier, c) {
		names = slices.Concat(names, around(easier.startOf(s.fleet)), around(s.hub), around(s.end))
	}
	return names
}
