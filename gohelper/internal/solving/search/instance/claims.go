package instance

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// claims is the first rank of the order of plans, as in plan.Service. It is empty unless the search chooses who is served.
type claims struct {
	Chooses bool
	Tiers   []Tier  // in their order
	Claims  []Claim // by point and cargo
	// TakeBack are the points that take goods back, which is worth nothing by itself.
	TakeBack []int32
}

// Tier is claims that are weighed against each other. Any gain in one outweighs all later tiers.
type Tier struct {
	Measure Measure
	Claims  []*Claim
	// IsUnderWay says that it is cargo which is on its way, or which kept vehicles hand over.
	IsUnderWay bool
}

// Measure is what counts in a tier.
type Measure uint8

// The measures.
const (
	Units  Measure = iota // the sum
	Shares                // the least, then the second least, and so on
)

// Claim is an account that should end empty, but need not.
type Claim struct {
	Point, Cargo int32
	// Tiers is, by measure, where it counts, or None.
	Tiers [2]int32
	// Full is what it has had in all once its account is empty, and Whole is the need of which that is a share.
	Full, Whole float64
	Weight      float64 // its need, over the mean need for its cargo
}

// Tier returns the first in which the claim counts, or None.
func (c *Claim) Tier() int32 {
	if c.Tiers[Units] != None {
		return c.Tiers[Units]
	}
	return c.Tiers[Shares]
}

// Share returns the claim's if its account has so much to spare.
func (c *Claim) Share(spare float64) float64 { return (c.Full - math.Abs(spare)) / c.Whole }

// ClaimAt returns that of a point for a cargo. It is in no tier if there is none.
func (in *Instance) ClaimAt(point, cargo int32) *Claim { return &in.Claims[in.Entry(point, cargo)] }

// NewChoice derives an instance whose needs may stay open. For the cargoes that are freed, nodes may get the most of
// their claims, and not only what they were allocated.
func NewChoice(allocated *problem.Problem, objective plan.Objective, isFreed []bool) *Instance {
	p := *allocated
	p.Sites = slices.Clone(p.Sites)
	for i := range p.Sites {
		site := &p.Sites[i]
		site.Quantity = slices.Clone(site.Quantity)
		for c := range site.Quantity {
			if isFreed[c] {
				site.Quantity[c] = site.ClaimOf(c).Most
			}
		}
	}
	p.Returns = possibleReturns(&p)
	in := New(&p, objective, 0)
	in.Chooses = true
	in.TakeBack = slices.Sorted(maps.Values(in.returns))
	in.rankClaims(allocated)
	return in
}

// possibleReturns lets each warehouse take all goods under way, since the nodes that they were meant for may have closed.
func possibleReturns(p *problem.Problem) (returns []problem.Lot) {
	goods := make([]float64, len(p.Cargo))
	for _, left := range plan.Unfinished(p, plan.Plan{}) {
		goods[left.Cargo] += left.Quantity
	}
	for site := range p.Sites {
		for c, quantity := range goods {
			if quantity > 0 && !p.Cargo[c].Pickup && p.Sites[site].Kind == problem.Warehouse {
				returns = append(returns, problem.Lot{Site: site, Cargo: c, Quantity: quantity})
			}
		}
	}
	return append(returns, p.Returns...)
}

// rank is a tier's place in the order.
type rank struct {
	priority float64
	kind     rankKind
}

type rankKind int

// The kinds of tier, in their order within a priority.
const (
	forKeptStops rankKind = iota
	pickupsAboard
	pickupsWaiting
	goodsUnderWay
	pickups
	deliveries
	sharesOfRooms
)

func (r rank) measure() Measure {
	if r.kind >= deliveries {
		return Shares
	}
	return Units
}

func (in *Instance) rankClaims(allocated *problem.Problem) {
	in.Claims = make([]Claim, len(in.Points)*len(in.Cargo))
	byRank, isKept := map[rank][]*Claim{}, in.keptHandovers()
	for c := range in.Cargoes() {
		nodes, units := in.DemandFor(int(c))
		for point := range int32(len(in.Points)) {
			claim := in.ClaimAt(point, c)
			*claim = Claim{Point: point, Cargo: c, Tiers: [2]int32{None, None}}
			if in.SpareAtFirst(point, c) == 0 || in.KindOf(point) == Store || slices.Contains(in.TakeBack, point) || in.isLost(point) {
				continue
			}
			ranks := []rank{{math.Inf(1), in.kindUnderWay(claim, isKept[in.Entry(point, c)])}}
			if in.IsNode(point) {
				site := &in.Sites[point]
				given := site.ClaimOf(int(c))
				claim.Full, claim.Whole = given.Had+site.Quantity[c], given.Whole
				claim.Weight = given.Whole * nodes / units
				ranks = in.ranksAt(site, c, site.Quantity[c] > allocated.Sites[point].Quantity[c])
			}
			for _, r := range ranks {
				byRank[r] = append(byRank[r], claim)
			}
		}
	}
	inOrder := func(a, b rank) int { return cmp.Or(cmp.Compare(b.priority, a.priority), cmp.Compare(a.kind, b.kind)) }
	for i, r := range slices.SortedFunc(maps.Keys(byRank), inOrder) {
		in.Tiers = append(in.Tiers, Tier{r.measure(), byRank[r], r.kind < pickups})
		for _, claim := range byRank[r] {
			claim.Tiers[r.measure()] = int32(i)
		}
	}
}

// isLost reports whether a point is a node that no vehicle gets to in time. No choice bears on it.
func (in *Instance) isLost(point int32) bool {
	return in.IsNode(point) && !slices.ContainsFunc(in.Fleets, func(f Fleet) bool { return f.Reaches[point] })
}

func (in *Instance) ranksAt(node *problem.Site, cargo int32, isRationed bool) []rank {
	switch {
	case !in.Cargo[cargo].Pickup:
		return []rank{{node.Priority, deliveries}}
	case isRationed:
		return []rank{{node.Priority, pickups}, {node.Priority, sharesOfRooms}}
	}
	return []rank{{node.Priority, pickups}}
}

func (in *Instance) kindUnderWay(c *Claim, isKept bool) rankKind {
	switch {
	case isKept:
		return forKeptStops
	case !in.Cargo[c.Cargo].Pickup:
		return goodsUnderWay
	case in.KindOf(c.Point) == Aboard:
		return pickupsAboard
	}
	return pickupsWaiting
}

// keptHandovers returns the entries of the ports and cargoes that kept stops move.
func (in *Instance) keptHandovers() map[int]bool {
	entries := map[int]bool{}
	for v := range int32(len(in.Vehicles)) {
		for _, call := range in.KeptCalls(v) {
			for c, load := range call.Load {
				if load != 0 && in.IsPort(call.Point) {
					entries[in.Entry(call.Point, int32(c))] = true
				}
			}
		}
	}
	return entries
}
