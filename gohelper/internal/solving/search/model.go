package search

import (
	"math"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

const (
	none = -1
	// negligible is the quantity below which a remainder is rounding.
	negligible = 1e-7
	// overload is the excess over a vehicle's limit that still counts as rounding.
	overload = 1e-5
	// instant is the least time that anything takes, so that no two events on one path tie.
	instant = 1e-9
	// sameMinute is the difference in lateness that is rounding.
	sameMinute = 1e-5
)

// model is what the search derives from a problem once. Workers share it.
type model struct {
	// Problem has the stop times in its travel times. Plans are written for given.
	*problem.Problem
	given     *problem.Problem
	objective plan.Objective
	levels    int

	kinds []problem.SiteKind // by site
	nodes []int32            // those with demand
	ports []int32
	// serving is, by cargo, the sign of the load with which a vehicle serves a node.
	serving []float64
	stores  [][]int32 // by cargo: its warehouses or relief centres
	demands int       // pairs of a node and a cargo that it needs

	flowsOf      [][]problem.Flow // by node
	remoteness   []float64        // by node: the travel time of its longest allocated chain
	neighbours   [][]int32        // by site: the nearest nodes, nearest first
	spacing      float64          // the usual travel time between neighbouring nodes
	longestChain float64          // the highest remoteness
	maxLegs      int
	// crumbs is, by site and cargo, the least that a stop should move. It is nil for whole units.
	crumbs []float64

	fleets  []fleet
	fleetOf []int32 // by vehicle

	// dated says that routes are timed by their itineraries: there are hours, fuel, deadlines or vehicles under way.
	dated bool
	clock clock
	deadlines
	// stayWeights is, by cargo, the wear of a unit's minute at a port. It is nil where no vehicle has off hours.
	stayWeights []float64
	// cleared lists the stores whose stock must all be taken.
	cleared []int32
	// margin is what each vehicle must gain whose signature is not the earlier one.
	margin  float64
	earlier []float64
}

type fleet struct {
	problem.Fleet
	kind    *problem.VehicleType
	origin  int32   // where its routes start,
	start   float64 // and when
	home    int32   // where its routes end: the depot, or none
	reaches []bool  // by site
	ports   []int32
	// symmetric says that the way back seems to take as long as the way there.
	symmetric bool
}

func newModel(p *problem.Problem, objective plan.Objective, levels int) *model {
	m := &model{Problem: withHoldsFirst(p.WithStopsInTravel()), given: p, objective: objective, levels: levels}
	m.dated, m.clock = p.Traits().Has(problem.Timed), newClock(p)
	m.indexSites()
	m.indexFleets()
	m.indexFlows()
	m.indexDeadlines()
	if p.Traits().Has(problem.Nights) {
		m.weighStays()
	}
	m.findNeighbours()
	if p.Continuous {
		m.sizeCrumbs()
	}
	return m
}

func (m *model) indexSites() {
	m.stores = make([][]int32, len(m.Cargo))
	for _, cargo := range m.Cargo {
		sign := -1.0
		if cargo.Pickup {
			sign = 1
		}
		m.serving = append(m.serving, sign)
	}
	for i, site := range m.Sites {
		before := m.demands
		for c, quantity := range site.Quantity {
			switch {
			case quantity <= negligible:
			case site.Kind == problem.Node:
				m.demands++
			case site.Kind == m.Cargo[c].StoreKind():
				m.stores[c] = append(m.stores[c], int32(i))
			}
		}
		if m.kinds = append(m.kinds, site.Kind); m.demands > before {
			m.nodes = append(m.nodes, int32(i))
		} else if site.Kind == problem.Port {
			m.ports = append(m.ports, int32(i))
		} else if site.Cleared {
			m.cleared = append(m.cleared, int32(i))
		}
	}
}

func (m *model) indexFleets() {
	m.fleetOf = make([]int32, len(m.Vehicles))
	scout := newScout(m.given)
	for i, group := range m.Fleets() {
		outset := m.OutsetOf(group.Vehicles[0])
		f := fleet{Fleet: group, kind: &m.Types[group.Type], origin: int32(outset.Site), start: m.clock.at(outset.Time), home: none}
		if len(outset.Holds) > 0 {
			f.origin = int32(outset.Holds[0])
		}
		if f.kind.Returns {
			f.home = int32(f.Depot)
		}
		f.reaches = scout.reaches(group)
		for _, port := range m.ports {
			if f.reaches[port] {
				f.ports = append(f.ports, port)
			}
		}
		f.symmetric = len(outset.Holds) == 0 && m.seemsSymmetric(f.kind.Times)
		for _, v := range f.Vehicles {
			m.fleetOf[v] = int32(i)
		}
		m.fleets = append(m.fleets, f)
	}
}

// seemsSymmetric looks at each site's pairs with a few others.
func (m *model) seemsSymmetric(times *problem.Matrix) bool {
	for a := range m.Sites {
		for step := 1; step < len(m.Sites); step += 1 + step/2 {
			b := (a + step) % len(m.Sites)
			if m.Problem != m.given && (m.kinds[a] == problem.Depot || m.kinds[b] == problem.Depot) {
				continue // the way to a depot has no stop time in it
			}
			if there, back := times.At(a, b), times.At(b, a); there != back && !(math.Abs(there-back) < 1e-4*min(there, back)) {
				return false
			}
		}
	}
	return true
}

// toward is the time from one site to another, for pricing. Reading it from the second's row, where the times onward are,
// spares the cache.
func (f *fleet) toward(from, site int32) float64 {
	if f.symmetric {
		return f.kind.Times.At(int(site), int(from))
	}
	return f.kind.Times.At(int(from), int(site))
}

func (m *model) indexFlows() {
	m.flowsOf = make([][]problem.Flow, len(m.Sites))
	m.remoteness = make([]float64, len(m.Sites))
	for _, f := range m.Flows {
		m.flowsOf[f.Node] = append(m.flowsOf[f.Node], f)
		minutes := 0.0
		for _, leg := range f.Legs {
			minutes += m.fleets[leg.Fleet].kind.Times.At(leg.From, leg.To)
		}
		m.remoteness[f.Node] = max(m.remoteness[f.Node], minutes)
		m.longestChain, m.maxLegs = max(m.longestChain, minutes), max(m.maxLegs, len(f.Legs))
	}
	// A few legs more than the allocation needed leave room for relays.
	m.maxLegs = min(max(m.maxLegs+2, 5), len(m.ports)+1)
}

// weighStays makes the mean stay of all pickups count as if each vehicle worked some of it.
func (m *model) weighStays() {
	units := 0.0
	m.stayWeights = make([]float64, len(m.Cargo))
	for _, f := range m.Flows {
		units += f.Quantity * float64(count(m.Cargo[f.Cargo].NeedsShelter()))
	}
	for c, cargo := range m.Cargo {
		if cargo.NeedsShelter() && units > 0 {
			m.stayWeights[c] = stayWear * float64(len(m.Vehicles)) / units
		}
	}
}

// sizeCrumbs makes a crumb a small share of a node's need or, if that is less, of a full load.
// At a store or port it is that of the cargo's smallest need.
func (m *model) sizeCrumbs() {
	m.crumbs = make([]float64, len(m.Sites)*len(m.Cargo))
	for c := range m.Cargo {
		load := math.Inf(1)
		for _, f := range m.fleets {
			if full := m.Fit(c, f.kind.MaxWeight, f.kind.MaxVolume); f.kind.Carries(c) && full > 0 {
				load = min(load, full)
			}
		}
		smallest := load
		for _, node := range m.nodes {
			if need := m.Sites[node].Quantity[c]; need > negligible {
				m.crumbs[m.entry(node, int32(c))], smallest = crumbShare*min(need, load), min(smallest, need)
			}
		}
		for site := range m.Sites {
			if !m.isNode(int32(site)) {
				m.crumbs[m.entry(int32(site), int32(c))] = crumbShare * smallest
			}
		}
	}
}

// affordsExact reports whether each insertion into a plan can be timed in full, if that may have so many stops.
func (m *model) affordsExact(s *state, stops int) bool {
	if m.dated {
		return s.allStops <= exactDated || len(m.ports) > 0 && s.allStops <= min(stops, exactDatedPorts)
	}
	return len(m.ports) > 0 && s.allStops <= stops
}

// smallestPiece is the least of a cargo that is worth moving at a site.
func (m *model) smallestPiece(site, cargo int32) float64 {
	if m.crumbs == nil {
		return 1
	}
	return m.crumbs[m.entry(site, cargo)]
}

// entry indexes a table by site or stop, and cargo.
func (m *model) entry(row, cargo int32) int { return int(row)*len(m.Cargo) + int(cargo) }

func (m *model) fleetFor(vehicle int32) *fleet { return &m.fleets[m.fleetOf[vehicle]] }

func (m *model) kindOf(vehicle int32) *problem.VehicleType { return m.fleetFor(vehicle).kind }

func (m *model) isPort(site int32) bool { return m.kinds[site] == problem.Port }

func (m *model) isNode(site int32) bool { return m.kinds[site] == problem.Node }

// travel is the time between two sites. Going to none, the end of an open route, takes no time.
func travel(kind *problem.VehicleType, from, to int32) float64 {
	if to == none {
		return 0
	}
	return kind.Times.At(int(from), int(to))
}

// larger is max without its care for NaN and signed zeros, which the inner loops cannot afford.
func larger(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}

func smaller(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}
