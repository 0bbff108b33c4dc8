// Package shortage says why demand goes unserved, and what would help. It finds a cause by asking what would have to
// change for the cargo to get through: it compiles the problem without a rule, a hazard or a port's refusal, and looks again.
package shortage

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate/stock"
	"reliefroute/gohelper/internal/solving/allocate/supply"
)

// Map is what the causes need beyond the numbers.
type Map interface {
	OffNetwork(site int) bool
	TimesWithoutHazards() []*problem.Matrix // nil if no hazard closes anything
	HazardsAround(site int) []string
	TimesWithoutWeightLimits() []*problem.Matrix // and without hazards; nil if no limit bars any type
	WeightLimitsAround(site int) []string
}

// Claim is a demand for one cargo that is not met in full.
type Claim struct {
	supply.Place
	Cargo        int
	Need, Served []float64       // of all the cargo in its place
	Visitor      *supply.Carrier // that makes a simultaneous node's one visit, or nil
	Kept         bool            // that visit cannot change
	Flows        []problem.Flow  // that are fixed for its place
	ByTours      []int           // the stores that tours could fetch from for it
}

// Explainer finds the causes for one allocation.
type Explainer struct {
	*supply.Links
	easier
	stock  *stock.Stock
	m      Map
	names  Names
	wanted []float64 // by cargo, in all

	gaps        map[string]verdict
	storeShores map[int]shore // by cargo
}

// verdict is a reason with its cause and remedy.
type verdict struct {
	reason        plan.Reason
	cause, remedy string
}

// NewExplainer takes the stock with all that is served promised. The map may be nil.
func NewExplainer(l *supply.Links, asIs *supply.Ways, promised *stock.Stock, m Map) *Explainer {
	if m == nil {
		m = blankMap{}
	}
	e := &Explainer{
		Links: l, easier: newEasier(asIs, m), stock: promised, m: m, names: blankMap{},
		wanted: make([]float64, len(l.Cargo)), gaps: map[string]verdict{}, storeShores: map[int]shore{},
	}
	if names, has := m.(Names); has {
		e.names = names
	}
	for _, node := range l.SitesOf(problem.Node) {
		for cargo, need := range l.Sites[node].Quantity {
			e.wanted[cargo] += need
		}
	}
	for _, pile := range l.Waiting {
		e.wanted[pile.Cargo] += pile.Quantity
	}
	return e
}

// Explain returns what a claim goes without, and why.
func (e *Explainer) Explain(c Claim) plan.Unserved {
	return e.judge(&c).of(c.Site, c.Cargo, c.Need[c.Cargo]-c.Served[c.Cargo])
}

func (v verdict) of(site, cargo int, quantity float64) plan.Unserved {
	return plan.Unserved{Site: site, Cargo: cargo, Quantity: quantity, Reason: v.reason, Cause: v.cause, Remedy: v.remedy}
}

func (e *Explainer) judge(c *Claim) verdict {
	stores := storesBy(e.asIs, c)
	switch {
	case c.IsAboard():
		return e.stillAboard(c)
	case c.Kept:
		return verdict{plan.SingleVisit, "The node takes a single visit, whose load a kept vehicle settles.", allowSplit + "keep fewer vehicles."}
	case len(stores) == 0:
		return e.cutOff(c)
	case c.Served[c.Cargo] >= e.Usable(c.Need[c.Cargo]):
		return verdict{
			plan.NoVehicle, fmt.Sprintf("Vehicles carry whole units only, and this is part of a unit of %s.", e.cargoName(c)),
			"Round the demand up, or plan with continuous quantities.",
		}
	}
	if v, found := e.keptApart(c); found {
		return v
	}
	if v, found := e.outOfTime(c, stores); found {
		return v
	}
	if c.Visitor != nil && (e.hasSpare(e.linked(c)) || e.outgrowsVisit(c)) {
		return e.singleVisit(c)
	}
	if e.hasSpare(stores) {
		return e.oneWayOnly(c)
	}
	return e.tooLittle(c, e.inReach(c, stores))
}

// storesBy returns the stores that some ways, which may be nil, lead to from a claim.
func storesBy(w *supply.Ways, c *Claim) []int { return w.StoresFor(c.Place, c.Cargo) }

// linked returns the stores that carriers link with a claim.
func (e *Explainer) linked(c *Claim) []int { return e.StoresFor(c.Place, c.Cargo, nil) }

// hasSpare reports whether some stores have stock that nobody gets.
func (e *Explainer) hasSpare(stores []int) bool { return e.stock.HasSpare(e.stock.Pool(stores...)) }

// oneWayOnly is for a claim that has a way to spare stock, but not one that can be driven at will.
func (e *Explainer) oneWayOnly(c *Claim) verdict {
	switch {
	case e.IsSingleVisit(c.Place) && slices.Max(c.Served) > 0:
		return verdict{
			plan.SingleVisit, fmt.Sprintf("The node takes a single visit, and the vehicle that makes it can take no more %s.", e.cargoName(c)),
			allowSplit + "provide a larger vehicle.",
		}
	case !e.hasSpare(storesBy(e.pastNoSingles, c)):
		nodes := e.passedOn(wayBeyond(e.pastNoSingles, e.asIs, c), func(s *problem.Site) bool { return s.Simultaneous })
		return verdict{
			plan.Unreachable, fmt.Sprintf("The matrix leads there and back only through nodes that take a single visit (%s), "+
				"and passing counts as a visit.", nodes),
			fmt.Sprintf("Set the split field of %s to true, or add rows to the matrix that lead past.", nodes),
		}
	}
	lacks := "room"
	if e.Limited {
		lacks = "the room, time and fuel"
	}
	return verdict{
		plan.Unreachable,
		fmt.Sprintf("One-way lines or pairs give the vehicles only one trip over some ways, and no trip was found "+
			"with %s for more %s between the node and a %s.", lacks, e.cargoName(c), e.storeKind(c)),
		"Check the one-way lines, and that a matrix has a row for each direction, or provide more or larger vehicles.",
	}
}

// bringsMore reports whether easier ways lead to spare stock that harder ones do not.
func (e *Explainer) bringsMore(harder, easier *supply.Ways, c *Claim) bool {
	known := storesBy(harder, c)
	return e.hasSpare(supply.Filter(storesBy(easier, c), func(store int) bool { return !supply.IsSubset([]int{store}, known) }))
}

// tooLittle is for a claim whose stores have run out.
func (e *Explainer) tooLittle(c *Claim, stores []int) verdict {
	v := verdict{reason: plan.NoStock}
	if e.Cargo[c.Cargo].Pickup {
		v.reason = plan.NoCapacity
	}
	anywhere := fmt.Sprintf("a %s in reach of the node", e.storeKind(c))
	if len(stores) == 0 {
		v.cause = fmt.Sprintf("No %s in reach has any %s.", e.storeKind(c), e.goods(c))
		v.remedy = fmt.Sprintf("Provide %s at %s.", e.goods(c), anywhere)
		return v
	}
	held := 0.0
	for _, store := range stores {
		held += e.Stores[store].Quantity
	}
	v.cause = fmt.Sprintf("There is too little %s in reach: %s, at %s, and all of it is given out; all nodes together need %s.",
		e.goods(c), e.measure(c, held), e.storeList(stores, "and"), e.measure(c, e.wanted[c.Cargo]))
	restockable := supply.Filter(stores, func(store int) bool { return !e.Stores[store].IsUnderWay() })
	v.remedy = fmt.Sprintf("Provide more %s at %s", e.goods(c), cmp.Or(e.storeList(restockable, "or"), anywhere))
	switch {
	case e.bringsMore(e.asIs, e.noHazards(), c):
		v.cause += " Hazards cut off more."
		v.remedy += ", or open a way past the hazards"
	case e.bringsMore(e.asIs, e.noWeightLimits(), c):
		v.cause += " More lies beyond a limit that no vehicle may pass."
		v.remedy += ", or provide a vehicle that may"
	case e.bringsMore(e.asIs, e.unbarred(), c):
		barred := e.barred(c)
		v.cause += " More is out of reach: " + barred.cause
		v.remedy += ". To get it: " + strings.TrimSuffix(barred.remedy, ".")
	case e.bringsMore(e.unbarred(), e.openPorts(), c):
		v.cause += " More lies beyond a port that does not allow it."
		v.remedy += fmt.Sprintf(", or allow %s at %s", e.cargoName(c), e.refusingPorts(c))
	}
	v.remedy += "."
	return v
}
