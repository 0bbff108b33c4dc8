package rota

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

const (
	none     = -1
	rounding = 1e-6
)

// instance is what is derived from a problem once. Threads share it.
type instance struct {
	p      *problem.Problem
	tables *problem.Tables
	// fixed is, by vehicle, the route that it makes in any case, or nil.
	fixed []*plan.Route
	// priced says that money is to be saved, and not minutes.
	priced   bool
	firstDay int

	fleets    []*fleet
	fleetOf   []int       // by vehicle
	stretches [][]stretch // by vehicle
	slots     []slot
	slotsOn   [][]int // by day

	needs   []need
	needAt  []int // by place, or none
	classes []class
	quays   []sink // a port's stock of one cargo, where some can be brought there
	quayAt  []int  // by place, or none
	stock   []float64
	// spacing is the minutes between a need and its nearest, in the mean.
	spacing float64
}

// fleet is a compiled one with the prices of its time.
type fleet struct {
	*problem.CompiledFleet
	index int
	kind  *problem.VehicleType
	// roams says that it may stand anywhere for as long as it likes.
	roams bool
	// worth is what one of its minutes is worth where time is short: a small vehicle's are worth less.
	worth float64
	// perMinute is what one of them costs, its kilometres included.
	perMinute float64
}

// sink is where a cargo can be put down: a need, or a port.
type sink struct {
	site, cargo int
	need        int   // or none
	sources     []int // sites, the cheapest first
	// unit is the least minutes that one unit takes to get here, and load the most units of one trip.
	unit, load float64
	trip       float64 // the minutes of a round trip from its first source, at most
	// lag is how many days after its shift began a drop may be made.
	lag     int
	detour  float64 // the minutes that one more stop here takes, at a guess
	charges []problem.Charge
}

// need is a node's demand for one cargo. One that is not daily has no PerDay, and any day will do; its Room is the most that it may get.
type need struct {
	sink
	problem.DailyNeed
	total float64 // of which its share is a part
	class int
	// worth is the minutes that the whole need takes, at a guess.
	worth      float64
	neighbours []int
	// dryAfter is the dry days that may follow the last. Only a cycle has any.
	dryAfter int
}

// class is the needs of one priority and cargo.
type class struct {
	priority float64
	cargo    int
	needs    []int
}

func newInstance(p *problem.Problem, fixed []plan.Route, objective plan.Objective) *instance {
	in := &instance{p: p, tables: p.Compile(), fixed: make([]*plan.Route, len(p.Vehicles)), priced: objective == plan.Cost && p.HasRates()}
	for i := range fixed {
		in.fixed[fixed[i].Vehicle] = &fixed[i]
	}
	in.findStock(fixed)
	in.findNeeds()
	in.findFleets()
	in.findWays()
	in.findNeighbours()
	in.findSlots()
	return in
}

// place numbers the pairs of a site and a cargo.
func (in *instance) place(site, cargo int) int { return site*len(in.p.Cargo) + cargo }

func (in *instance) byPlace() []int {
	return slices.Repeat([]int{none}, len(in.p.Sites)*len(in.p.Cargo))
}

func (in *instance) lastDay() int { return in.p.Days - 1 }

func (in *instance) dayOf(minute float64) int { return min(in.p.DayOf(minute), in.lastDay()) }

func (in *instance) isPort(site int) bool { return in.p.Sites[site].Kind == problem.Port }

// down and up round a quantity to what can be moved.
func (in *instance) down(quantity float64) float64 {
	if !in.p.Continuous {
		return max(math.Floor(quantity+rounding), 0)
	}
	if quantity < rounding {
		return 0
	}
	return quantity
}

func (in *instance) up(quantity float64) float64 {
	if in.p.Continuous {
		return in.down(quantity)
	}
	return max(math.Ceil(quantity-rounding), 0)
}

func (in *instance) findStock(fixed []plan.Route) {
	in.stock = make([]float64, len(in.p.Sites)*len(in.p.Cargo))
	for site, taken := range plan.Moved(in.p, fixed, math.Inf(1)) {
		for cargo, quantity := range in.p.Sites[site].Quantity {
			if in.p.Sites[site].Kind == problem.Warehouse {
				in.stock[in.place(site, cargo)] = quantity - taken[cargo]
			}
		}
	}
}

// findNeeds leaves out the nodes that take a single visit. Those are for the fixed routes.
func (in *instance) findNeeds() {
	in.needAt, in.firstDay = in.byPlace(), in.lastDay()
	for v := range in.p.Vehicles {
		in.firstDay = min(in.firstDay, in.p.DayOf(in.p.OutsetOf(v).Time+1))
	}
	for i := range in.p.Sites {
		site := &in.p.Sites[i]
		for c, cargo := range in.p.Cargo {
			n := need{sink: sink{site: i, cargo: c, need: len(in.needs)}, DailyNeed: site.DailyNeedOf(c)}
			if claim := site.ClaimOf(c); cargo.Daily {
				n.total = n.PerDay * float64(in.p.Days)
			} else if claim.Most > 0 {
				n.total = claim.Whole
				n.Used = claim.Had
				n.Room = claim.Most
			}
			if site.Kind == problem.Node && !site.Simultaneous && !cargo.Pickup && n.total > 0 {
				n.class = in.join(site.Priority, c, n.need)
				in.needAt[in.place(i, c)] = n.need
				in.needs = append(in.needs, n)
			}
		}
	}
	for _, charge := range in.p.Charges() {
		if i := in.needAt[in.place(charge.Site, charge.Cargo)]; i != none && !charge.Aside {
			in.needs[i].charges = append(in.needs[i].charges, charge)
		}
	}
}

// join adds a need to its class, and returns that.
func (in *instance) join(priority float64, cargo, need int) int {
	i := slices.IndexFunc(in.classes, func(c class) bool { return c.priority == priority && c.cargo == cargo })
	if i == none {
		i = len(in.classes)
		in.classes = append(in.classes, class{priority: priority, cargo: cargo})
	}
	in.classes[i].needs = append(in.classes[i].needs, need)
	return i
}

func (in *instance) priorityOf(need int) float64 { return in.classes[in.needs[need].class].priority }

// lateness returns what a drop adds to it.
func (s *sink) lateness(quantity, finish float64) (minutes float64) {
	for _, c := range s.charges {
		minutes += c.Weight * quantity * max(finish-c.Due, 0)
	}
	return minutes
}

func (in *instance) findFleets() {
	for i := range in.tables.Fleets {
		compiled := &in.tables.Fleets[i]
		kind := &in.p.Types[compiled.Type]
		c := &fleet{CompiledFleet: compiled, index: i, kind: kind, perMinute: 1}
		c.roams = kind.Hours == nil || kind.SleepsAnywhere || in.p.Vehicles[compiled.Vehicles[0]].StaysOut()
		if in.priced {
			c.perMinute = kind.Rates.PerHour/60 + kind.Rates.PerKm*in.kmPerMinute(c)
		}
		in.fleets = append(in.fleets, c)
		in.fleetOf = append(in.fleetOf, slices.Repeat([]int{i}, len(compiled.Vehicles))...)
	}
	in.weighFleets()
}

func (in *instance) kmPerMinute(c *fleet) float64 {
	km, minutes := 0.0, rounding
	for site, works := range c.Works {
		if works && c.kind.Metres != nil && c.kind.Times.Has(c.Depot, site) && c.kind.Metres.Has(c.Depot, site) {
			km += c.kind.Metres.At(c.Depot, site) / 1000
			minutes += c.kind.Times.At(c.Depot, site)
		}
	}
	return km / minutes
}

// weighFleets holds each fleet's load against the largest that could serve the same needs.
func (in *instance) weighFleets() {
	const leastWorth = 0.1
	for i := range in.needs {
		n := &in.needs[i]
		for _, c := range in.fleets {
			if c.serves(&n.sink) {
				n.load = max(n.load, c.loadOf(n.cargo))
			}
		}
		for _, c := range in.fleets {
			if c.serves(&n.sink) {
				c.worth = max(c.worth, c.loadOf(n.cargo)/n.load, leastWorth)
			}
		}
	}
	for _, c := range in.fleets {
		c.worth = cmp.Or(c.worth, 1)
	}
}

func (c *fleet) serves(s *sink) bool { return c.Works[s.site] && c.Carries(s.cargo) }

// loadOf is finite even for cargo without weight.
func (c *fleet) loadOf(cargo int) float64 { return min(c.Loads[cargo], 1e12) }

// putsOff reports whether a shift with trips of so many minutes may put the next one off. Short trips fill their slots without that.
func (c *fleet) putsOff(trip float64) bool {
	const fewTrips = 6
	return c.roams && fewTrips*trip > c.kind.Hours.Daily()
}

// fullHandling is 0 for cargo of which there is no full load.
func (c *fleet) fullHandling(cargo int) float64 {
	if math.IsInf(c.Loads[cargo], 1) {
		return 0
	}
	return c.Loads[cargo] * c.kind.Handling[cargo]
}

// minutes is 0 to the end of a route that does not return.
func (c *fleet) minutes(from, to int) float64 {
	if to == none {
		return 0
	}
	return c.kind.Times.At(from, to)
}
