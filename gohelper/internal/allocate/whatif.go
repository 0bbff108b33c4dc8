package allocate

import (
	"math"
	"slices"
	"sync"

	"reliefroute/gohelper/internal/detour"
	"reliefroute/gohelper/internal/problem"
)

// whatIfs are the links of easier problems, each worked out when it is first needed.
type whatIfs struct {
	noHazards  func() *links // nil if there are none anyway
	openPorts  func() *links // every port allows everything
	anyVehicle func() *links // and every vehicle carries everything
	fullStores func() *links // every store has some of everything; its stores are not the stock's
	easier     map[easierCargo]*chains
}

func newWhatIfs(p *problem.Problem, m Map) whatIfs {
	return whatIfs{
		easier: map[easierCargo]*chains{},
		noHazards: sync.OnceValue(func() *links {
			if m == nil || m.TimesWithoutHazards() == nil {
				return nil
			}
			return newLinks(withTimes(p, m.TimesWithoutHazards()))
		}),
		openPorts:  sync.OnceValue(func() *links { return newLinks(withEverythingAt(p, problem.Port)) }),
		anyVehicle: sync.OnceValue(func() *links { return newLinks(withAnyCargoAboard(withEverythingAt(p, problem.Port))) }),
		fullStores: sync.OnceValue(func() *links { return newLinks(withEverythingAt(p, problem.Warehouse, problem.ReliefCentre)) }),
	}
}

func withTimes(p *problem.Problem, times []*problem.Matrix) *problem.Problem {
	q := *p
	q.Types = slices.Clone(p.Types)
	for i := range q.Types {
		q.Types[i].Times = times[i]
	}
	filled, _ := detour.Fill(&q)
	return filled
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

// easiestLegs returns the legs by which the claim would be served in an easier problem.
func (e *explainer) easiestLegs(l *links, c *claim) []problem.Leg {
	key := easierCargo{l, c.cargo}
	if e.easier[key] == nil {
		e.easier[key] = newChains(l, c.cargo, 1, isStore)
	}
	chains := e.easier[key]
	ways := chains.waysTo(c.node, l.crewsAt(c.node))
	inReach := e.links.storesOfNode(c.node, c.cargo)
	return chains.legs(ways[max(slices.IndexFunc(ways, func(w way) bool { return !slices.Contains(inReach, w.origin) }), 0)])
}

type easierCargo struct {
	links *links
	cargo int
}

// refusingPorts names the ports that stand in a claim's way.
func (e *explainer) refusingPorts(c *claim) string {
	var ports []int
	for _, leg := range e.easiestLegs(e.openPorts(), c)[1:] {
		if !transfers(e.p, leg.From, c.cargo) {
			ports = append(ports, leg.From)
		}
	}
	return e.siteList(ports, "and")
}

// refusingCrews returns the crews on a claim's way that do not take its cargo.
func (e *explainer) refusingCrews(c *claim) []int {
	legs := e.easiestLegs(e.anyVehicle(), c)
	var crews []int
	for i, crew := range e.links.crews {
		if e.links.group[c.cargo][i] == noGroup && slices.ContainsFunc(legs, func(leg problem.Leg) bool { return leg.Fleet == crew.fleet }) {
			crews = append(crews, i)
		}
	}
	return crews
}

// hazardsOnTheWay names the hazards that cut off the sites and depots by which a claim would be served without them.
func (e *explainer) hazardsOnTheWay(c *claim) []string {
	var names []string
	for _, leg := range e.easiestLegs(e.noHazards(), c) {
		for _, site := range []int{e.fleets[leg.Fleet].Depot, leg.From, leg.To} {
			names = append(names, e.m.HazardsAround(site)...)
		}
	}
	return names
}
