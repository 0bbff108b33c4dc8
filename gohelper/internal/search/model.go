package search

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/plan"
	"reliefroute/gohelper/internal/problem"
)

const (
	none = -1
	// negligible is the quantity below which a remainder is rounding.
	negligible = 1e-8
	// neighbourCount is the length of a node's neighbour list.
	neighbourCount = 40
)

// model is what the search derives from a problem once. Workers share it.
type model struct {
	*problem.Problem
	objective plan.Objective
	levels    int

	demands    []demand
	demandsAt  [][]int32        // by site
	flowsOf    [][]problem.Flow // by demand
	remoteness []float64        // by site: the travel time of a node's allocated chains
	nodes      []int32          // those with demand
	neighbours [][]int32        // by site: the nearest nodes, nearest first
	stores     [][]int32        // by cargo: its warehouses or relief centres
	ports      []int32
	fleets     []fleet
	fleetOf    []int32 // by vehicle
	maxLegs    int
}

// demand is one node's need for one cargo.
type demand struct {
	node, cargo int32
	quantity    float64
}

type fleet struct {
	problem.Fleet
	kind    *problem.VehicleType
	reaches []bool // by site
	ports   []int32
}

func newModel(p *problem.Problem, objective plan.Objective, levels int) *model {
	m := &model{Problem: p, objective: objective, levels: levels}
	m.indexSites()
	m.indexFleets()
	m.findNeighbours()
	m.indexFlows()
	return m
}

func (m *model) indexFlows() {
	m.flowsOf = make([][]problem.Flow, len(m.demands))
	m.remoteness = make([]float64, len(m.Sites))
	for _, f := range m.Flows {
		if d := m.demandFor(int32(f.Node), int32(f.Cargo)); d != none {
			m.flowsOf[d] = append(m.flowsOf[d], f)
		}
		minutes := 0.0
		for _, leg := range f.Legs {
			minutes += m.fleets[leg.Fleet].kind.Times.At(leg.From, leg.To)
		}
		m.remoteness[f.Node] = max(m.remoteness[f.Node], minutes)
		m.maxLegs = max(m.maxLegs, len(f.Legs))
	}
	// A few legs more than the allocation needed leave room for relays.
	m.maxLegs = min(max(m.maxLegs+2, 5), len(m.ports)+1)
}

// demandFor returns a site's demand for a cargo, or none.
func (m *model) demandFor(site, cargo int32) int32 {
	for _, d := range m.demandsAt[site] {
		if m.demands[d].cargo == cargo {
			return d
		}
	}
	return none
}

func (m *model) indexSites() {
	m.demandsAt = make([][]int32, len(m.Sites))
	m.stores = make([][]int32, len(m.Cargo))
	for i, site := range m.Sites {
		at := int32(i)
		for c, quantity := range site.Quantity {
			switch {
			case quantity <= negligible:
			case site.Kind == problem.Node:
				m.demandsAt[i] = append(m.demandsAt[i], int32(len(m.demands)))
				m.demands = append(m.demands, demand{at, int32(c), quantity})
			case site.Kind == m.Cargo[c].StoreKind():
				m.stores[c] = append(m.stores[c], at)
			}
		}
		if len(m.demandsAt[i]) > 0 {
			m.nodes = append(m.nodes, at)
		}
		if site.Kind == problem.Port {
			m.ports = append(m.ports, at)
		}
	}
}

func (m *model) indexFleets() {
	m.fleetOf = make([]int32, len(m.Vehicles))
	for i, group := range m.Fleets() {
		f := fleet{Fleet: group, kind: &m.Types[group.Type], reaches: make([]bool, len(m.Sites))}
		for site := range m.Sites {
			f.reaches[site] = f.kind.Times.Has(f.Depot, site) && (!f.kind.Returns || f.kind.Times.Has(site, f.Depot))
			if f.reaches[site] && m.Sites[site].Kind == problem.Port {
				f.ports = append(f.ports, int32(site))
			}
		}
		for _, v := range f.Vehicles {
			m.fleetOf[v] = int32(i)
		}
		m.fleets = append(m.fleets, f)
	}
}

// findNeighbours ranks nodes by the slowest type that links them: a helicopter makes everything near.
func (m *model) findNeighbours() {
	type near struct {
		node    int32
		minutes float64
	}
	var matrices []*problem.Matrix
	for _, f := range m.fleets {
		if !slices.Contains(matrices, f.kind.Times) {
			matrices = append(matrices, f.kind.Times)
		}
	}
	m.neighbours = make([][]int32, len(m.Sites))
	var nearest []near
	for site := range m.Sites {
		nearest = nearest[:0]
		for _, node := range m.nodes {
			minutes := -1.0
			for _, times := range matrices {
				if times.Has(site, int(node)) {
					minutes = max(minutes, times.At(site, int(node)))
				}
			}
			if minutes < 0 || len(nearest) == neighbourCount && minutes >= nearest[neighbourCount-1].minutes {
				continue
			}
			at, _ := slices.BinarySearchFunc(nearest, minutes, func(n near, t float64) int { return cmp.Compare(n.minutes, t) })
			nearest = slices.Insert(nearest, at, near{node, minutes})
			nearest = nearest[:min(len(nearest), neighbourCount)]
		}
		for _, n := range nearest {
			m.neighbours[site] = append(m.neighbours[site], n.node)
		}
	}
}

// isLarge says that exact timing at every step would cost more than it gains.
func (m *model) isLarge() bool { return len(m.demands) > largeProblem && len(m.ports) > 0 }

func (m *model) kindOf(vehicle int32) *problem.VehicleType { return m.fleets[m.fleetOf[vehicle]].kind }

func (m *model) isPort(site int32) bool { return m.Sites[site].Kind == problem.Port }

func (m *model) isNode(site int32) bool { return m.Sites[site].Kind == problem.Node }

// travel is the time between two sites. Going to none, the end of an open route, takes no time.
func travel(kind *problem.VehicleType, from, to int32) float64 {
	if to == none {
		return 0
	}
	return kind.Times.At(int(from), int(to))
}

// home is where a vehicle's route ends: its depot, or none.
func (m *model) home(vehicle int32) int32 {
	if m.kindOf(vehicle).Returns {
		return int32(m.Vehicles[vehicle].Depot)
	}
	return none
}
