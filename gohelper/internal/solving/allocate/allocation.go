package allocate

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate/stock"
	"reliefroute/gohelper/internal/solving/allocate/supply"
)

const (
	negligible = supply.Negligible
	least      = stock.Least
	leftOver   = 1e-7 // what rounding can leave of goods that are all given out
)

// setting is what all attempts at a problem share.
type setting struct {
	net  *supply.Net
	past Past
	// parcels are the cargo of the earlier plan that kept vehicles bear on.
	parcels []parcel
}

func newSetting(net *supply.Net, past Past) setting {
	return setting{net, past, traceKept(net, past.Plan)}
}

// demand is all that is wanted in one place: by a node, or by pickups under way.
type demand struct {
	supply.Place
	priority float64
	rank     int
	claims   []*claim
	// single marks a simultaneous node. Its visitor, once it is chosen, makes the one visit.
	single  bool
	visitor *supply.Carrier
	fixed   []problem.Flow // whose stock is taken out of the sharing
	// kept says that its one visit is made for the sake of a kept vehicle, and cannot change.
	kept bool
}

// claim is a demand for one cargo.
type claim struct {
	at           *demand
	cargo        int
	need, served float64
	had          float64 // beside its need, earlier in the operation
	whole        float64 // its need in the whole operation
	routed       float64 // the part of what is served that has its way already: on tours or in fixed flows
	limit        float64 // the most that it can get, stock aside
	pool         int     // the stock that it draws on
}

// share is how much of its need in the whole operation the claim gets.
func (c *claim) share() float64 { return (c.had + c.served) / c.whole }

// claimOf returns the claim for a cargo, or nil.
func (d *demand) claimOf(cargo int) *claim {
	if at := slices.IndexFunc(d.claims, func(c *claim) bool { return c.cargo == cargo }); at >= 0 {
		return d.claims[at]
	}
	return nil
}

func (d *demand) shortfall() (short float64) {
	for _, c := range d.claims {
		short += c.need - c.served
	}
	return short
}

func claimsOf(demands []*demand) (claims []*claim) {
	for _, d := range demands {
		claims = append(claims, d.claims...)
	}
	return claims
}

// allocation is who gets how much, and from which stock.
type allocation struct {
	setting
	*supply.Links
	stock   *stock.Stock
	demands []*demand // the nodes in order, and then the pickups under way
	at      map[supply.Place]*demand
	claims  []*claim
	ranks   [][]*demand // those of each priority that take part in the sharing, highest first
	effort  int         // the work done so far, in no unit

	rounds [][]*demand      // by fleet: the simultaneous nodes that get goods which it has aboard, in order
	chains []*supply.Chains // by cargo; made when first needed
	// preferUnderWay makes single visits draw first on goods under way that nobody gets.
	preferUnderWay bool

	returns  []problem.Flow
	returned []problem.Lot
	faults   []KeptFault
	bookings
}

func newAllocation(s setting, links *supply.Links) *allocation {
	a := &allocation{
		setting: s, Links: links, at: map[supply.Place]*demand{},
		rounds: make([][]*demand, len(links.Fleets)), chains: make([]*supply.Chains, len(links.Cargo)),
	}
	held := make([]float64, len(a.Stores))
	for i, store := range a.Stores {
		held[i] = store.Quantity
	}
	a.stock = stock.New(held)
	for _, node := range a.SitesOf(problem.Node) {
		for cargo, need := range a.Sites[node].Quantity {
			a.addClaim(supply.Pile{Place: supply.At(node), Cargo: cargo, Quantity: need})
		}
	}
	for _, pile := range a.Waiting {
		a.addClaim(pile)
	}
	a.keepRoutes()
	a.rank()
	return a
}

// addClaim ranks pickups aboard above all others, and then those that wait on their way.
func (a *allocation) addClaim(need supply.Pile) {
	if need.Quantity <= 0 {
		return
	}
	d := a.at[need.Place]
	if d == nil {
		d = &demand{Place: need.Place, priority: a.Sites[need.Site].Priority, single: a.IsSingleVisit(need.Place)}
		a.at[need.Place] = d
		a.demands = append(a.demands, d)
	}
	c := &claim{at: d, cargo: need.Cargo, need: need.Quantity, pool: a.stock.Pool()}
	switch had := a.past.Served; {
	case d.IsAboard():
		d.priority = math.Inf(1)
	case d.IsUnderWay():
		d.priority = math.MaxFloat64
	case d.Site < len(had) && c.cargo < len(had[d.Site]):
		c.had = had[d.Site][c.cargo]
	}
	if given := a.Sites[d.Site].Claims; given != nil && !d.IsUnderWay() {
		c.had, c.whole = max(c.had, given[c.cargo].Had), given[c.cargo].Whole
	}
	c.whole = max(c.whole, c.had+c.need)
	d.claims = append(d.claims, c)
	a.claims = append(a.claims, c)
}

// rank groups the demands by priority, and lets those that are open draw on all stock in their reach.
func (a *allocation) rank() {
	sorted := slices.SortedStableFunc(slices.Values(a.demands), func(x, y *demand) int { return cmp.Compare(y.priority, x.priority) })
	for i, d := range sorted {
		if i == 0 || d.priority != sorted[i-1].priority {
			a.ranks = append(a.ranks, nil)
		}
		d.rank = len(a.ranks) - 1
		if !d.kept {
			a.ranks[d.rank] = append(a.ranks[d.rank], d)
			a.setVisitor(d, nil)
		}
	}
}

// setVisitor limits a node to the stock that one carrier can bring or, with nil, lifts the limit.
func (a *allocation) setVisitor(d *demand, visitor *supply.Carrier) {
	d.visitor = visitor
	for _, c := range d.claims {
		c.pool = a.poolOf(c, visitor)
	}
}

func (a *allocation) poolOf(c *claim, visitor *supply.Carrier) int {
	return a.stock.Pool(a.StoresFor(c.at.Place, c.cargo, visitor)...)
}

// isLinked reports whether carriers can serve any of a demand's claims.
func (a *allocation) isLinked(d *demand) bool {
	return slices.ContainsFunc(d.claims, func(c *claim) bool { return len(a.StoresFor(d.Place, c.cargo, nil)) > 0 })
}

func (a *allocation) isShort() bool {
	return slices.ContainsFunc(a.claims, func(c *claim) bool { return c.served < c.need })
}

// dropDust keeps rounding from being served, or listed as a shortage.
func (a *allocation) dropDust() {
	for _, c := range a.claims {
		switch {
		case c.served < negligible:
			c.served = 0
		case c.served > c.need-negligible:
			c.served = c.need
		}
	}
}

// chainsOf returns the chains from a cargo's stores, for the quantity that a claim gets on average.
func (a *allocation) chainsOf(cargo int) *supply.Chains {
	if a.chains[cargo] != nil {
		return a.chains[cargo]
	}
	var needed, held float64
	claims := supply.Filter(a.claims, func(c *claim) bool { return c.cargo == cargo })
	for _, c := range claims {
		needed += c.need
	}
	for _, store := range a.StoresOf[cargo] {
		held += a.Stores[store].Quantity
	}
	typical := max(min(needed, held), 1) / float64(max(len(claims), 1))
	a.chains[cargo] = a.ChainsFrom(a.StorePlaces(cargo), cargo, typical)
	a.chains[cargo].IsEmpty = func(origin int) bool { return a.stock.Held(a.StoresOf[cargo][origin]) <= 0 }
	return a.chains[cargo]
}

// addFixed serves a claim a flow, of stock that is spare or can be made so.
func (a *allocation) addFixed(d *demand, f problem.Flow) {
	store := a.StoreOf(f)
	a.stock.Free(store, f.Quantity)
	a.stock.Take(store, f.Quantity)
	d.addFlow(f)
}

// addFlow serves a claim a flow whose stock has been taken.
func (d *demand) addFlow(f problem.Flow) {
	d.fixed = append(d.fixed, f)
	c := d.claimOf(f.Cargo)
	c.served += f.Quantity
	c.routed += f.Quantity
}
