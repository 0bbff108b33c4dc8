// Package allocate decides what can be served, shares out a shortage, and says why the rest cannot be served.
package allocate

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
)

// Map is what the causes of a shortage need beyond the numbers.
type Map interface {
	OffNetwork(site int) bool
	TimesWithoutHazards() []*problem.Matrix // nil if no hazard closes anything
	HazardsAround(site int) []string
	TimesWithoutWeightLimits() []*problem.Matrix // and without hazards; nil if no limit bars any type
	WeightLimitsAround(site int) []string
}

// Names gives what people call the things with these ids. Causes use it if the Map has it too.
type Names interface {
	Site(id string) string
	VehicleType(id string) string
	Cargo(id string) string
	Measure(cargoID string, quantity float64) string // with its unit, if it has one
}

const (
	negligible = 1e-9 // a difference in quantity that is only rounding
	least      = 1e-6 // the least stock or room that is worth giving out in a continuous run
)

// claim is one node's demand for one cargo.
type claim struct {
	node, cargo  int
	need, served float64
	had          float64 // beside its need, earlier in the operation
	routed       float64 // the part of what is served that has its way already: on tours or in fixed flows
	limit        float64 // the most that it can get, stock aside
	pool         int     // the stock that it draws on
}

// share is how much of its need in the whole operation the claim gets.
func (c *claim) share() float64 { return (c.had + c.served) / (c.had + c.need) }

// Allocate returns a copy of p whose nodes ask only for what can be served, with Flows and Tours that serve it,
// and the rest of the demand, by site and cargo. The map may be nil.
func Allocate(p *problem.Problem, m Map) (*problem.Problem, []plan.Unserved) {
	return Continue(p, m, Past{})
}

// Past is what bears on the rest of an operation under way, beside its problem.
type Past struct {
	// Served is, by site and cargo, what nodes have had already. It counts towards their shares. Sites may be missing at its end.
	Served [][]float64
	// Plan is the rest of the earlier plan. It tells which simultaneous nodes the goods aboard were meant for.
	Plan plan.Plan
}

// Continue is Allocate for the rest of an operation, whose nodes ask for what they still need.
func Continue(p *problem.Problem, m Map, past Past) (*problem.Problem, []plan.Unserved) {
	w := newWays(p, rules{passes: notDepot})
	tours := bestAttempt(newSetting(p, past), w)
	tours.useCleared()
	a := tours.allocation
	unserved := tours.explain(w, m)

	served, r := *p, newRouter(a)
	served.Flows, served.Tours = r.flows(), tours.result(r)
	served.Sites = slices.Clone(p.Sites)
	for i := range served.Sites {
		if site := &served.Sites[i]; site.Kind == problem.Node {
			site.Quantity = make([]float64, len(p.Cargo))
		}
	}
	for _, c := range a.claims {
		served.Sites[c.node].Quantity[c.cargo] = c.served
	}
	return &served, unserved
}

// Stranded returns the vehicles under way that should end at their depot, but cannot get there.
func Stranded(p *problem.Problem) []int {
	var stranded []int
	for _, fleet := range roundtrip.Fleets(p) {
		if fleet.Outset != nil && p.Types[fleet.Type].Returns && fleet.Shuttle == nil {
			stranded = append(stranded, fleet.Vehicles...)
		}
	}
	return stranded
}

// setting is what all attempts at a problem share.
type setting struct {
	p    *problem.Problem
	past Past
	// trips says, by fleet, what hours, opening, fuel and outsets allow. It is nil for a problem that has none of these.
	trips []*roundtrip.Fleet
}

func newSetting(p *problem.Problem, past Past) setting {
	s := setting{p: p, past: past}
	if roundtrip.Matter(p) {
		s.trips = roundtrip.Fleets(p)
	}
	return s
}

// allocation is who gets how much, and from which stock.
type allocation struct {
	setting
	links  *links
	stock  *stock
	claims []claim    // by node, then cargo
	byNode [][]*claim // by site
	ranks  [][]int    // the nodes of each priority, highest first
	// visitor is, by site, the crew that makes a simultaneous node's one visit, or anyCrew.
	visitor []int
	effort  int // the work done so far, in no unit

	fixed  [][]problem.Flow // by node: flows whose stock is taken out of the sharing
	rounds map[int][]int    // by crew: the simultaneous nodes that get goods which it has aboard, in order
	chains []*chains        // by cargo, for fixed flows; made when first needed
	// clearing makes single visits draw on what is spare in cleared stores first.
	clearing bool
}

const anyCrew = -1

func newAllocation(s setting, l *links) *allocation {
	p := s.p
	a := &allocation{setting: s, links: l, stock: newStock(p), byNode: make([][]*claim, len(p.Sites))}
	a.fixed, a.rounds, a.chains = make([][]problem.Flow, len(p.Sites)), map[int][]int{}, make([]*chains, len(p.Cargo))
	a.visitor = slices.Repeat([]int{anyCrew}, len(p.Sites))
	for i, site := range p.Sites {
		for cargo, need := range site.Quantity {
			if site.Kind == problem.Node && need > 0 {
				a.claims = append(a.claims, claim{node: i, cargo: cargo, need: need})
			}
		}
	}
	var nodes []int
	for i := range a.claims {
		c := &a.claims[i]
		if had := s.past.Served; c.node < len(had) && c.cargo < len(had[c.node]) {
			c.had = had[c.node][c.cargo]
		}
		if a.byNode[c.node] == nil {
			nodes = append(nodes, c.node)
		}
		a.byNode[c.node] = append(a.byNode[c.node], c)
	}
	for _, node := range nodes {
		a.setVisitor(node, anyCrew)
	}
	a.ranks = rankByPriority(p, nodes)
	return a
}

// setVisitor limits a node to the stock that one crew can bring, or lifts the limit.
func (a *allocation) setVisitor(node, crew int) {
	a.visitor[node] = crew
	for _, c := range a.byNode[node] {
		c.pool = a.poolOf(node, c.cargo, crew)
	}
}

func (a *allocation) poolOf(node, cargo, crew int) int {
	if crew == anyCrew {
		return a.stock.pool(cargo, a.links.storesOfNode(node, cargo))
	}
	return a.stock.pool(cargo, a.links.storesOfCrew(crew, node, cargo))
}

// dropDust keeps rounding from being served, or listed as a shortage.
func (a *allocation) dropDust() {
	for i := range a.claims {
		switch c := &a.claims[i]; {
		case c.served < negligible:
			c.served = 0
		case c.served > c.need-negligible:
			c.served = c.need
		}
	}
}

func (a *allocation) claimOf(node, cargo int) *claim {
	if at := slices.IndexFunc(a.byNode[node], func(c *claim) bool { return c.cargo == cargo }); at >= 0 {
		return a.byNode[node][at]
	}
	return nil
}

func (a *allocation) claimsOf(nodes []int) []*claim {
	var claims []*claim
	for _, node := range nodes {
		claims = append(claims, a.byNode[node]...)
	}
	return claims
}

// isLinked reports whether crews can bring a node any of its cargo.
func (a *allocation) isLinked(node int) bool {
	return slices.ContainsFunc(a.byNode[node], func(c *claim) bool { return len(a.links.storesOfNode(node, c.cargo)) > 0 })
}

// usable rounds a quantity down to what can be moved.
func usable(p *problem.Problem, quantity float64) float64 {
	if p.Continuous {
		return quantity
	}
	return math.Floor(quantity + negligible)
}
