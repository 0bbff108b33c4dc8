package psrgip

import (
	"math"

	"reliefroute/gohelper/internal/model/problem"
)

// element is a smallest route element (5.2): visits that one vehicle makes, starting and ending empty-handed.
// Visits are known by their index in the pool.
type element struct {
	carrier *carrier
	before  []int // set 1: where deliveries are loaded
	prime   int   // set 2: the node or port that the element serves
	after   []int // set 3: where pickups are unloaded
}

// visit is a vertex of an element with its vehicle load code.
type visit struct {
	site     int
	handling float64
	change   burden
	// feeders are the deposits that a collection at a port waits for.
	feeders []int
	// rivals are the other collections that share those deposits.
	rivals []int
	// dependents are the visits whose waiting time depends on this one.
	dependents []int
	element    int
	load       code // positive onto the vehicle
}

// pool is the route elements of one main iteration and the causality table that links them.
type pool struct {
	problem   *problem.Problem
	elements  []element
	visits    []visit
	causality []*causalRow
}

// addElement starts an element with the visit to the trunk, where the quantities are delivered or picked up.
func (p *pool) addElement(c *carrier, trunk int, quantities code) int {
	id := len(p.elements)
	p.elements = append(p.elements, element{carrier: c})
	p.elements[id].prime = p.addVisit(id, trunk, quantities, 1)
	return id
}

// addTwigVisit adds the other end of some quantities, which are all deliveries or all pickups, and returns the visit.
func (p *pool) addTwigVisit(id, site int, quantities code) int {
	v := p.addVisit(id, site, quantities, -1)
	if e := &p.elements[id]; p.visits[v].load.empty() {
		e.after = append(e.after, v)
	} else {
		e.before = append(e.before, v)
	}
	return v
}

// addVisit gives pickups the sign, and deliveries its opposite.
func (p *pool) addVisit(id, site int, quantities code, sign float64) int {
	v := visit{site: site, element: id, load: p.newCode()}
	for i, cargo := range p.problem.Cargo {
		if quantities[i] <= negligible {
			continue
		}
		v.load[i] = -sign * quantities[i]
		if cargo.Pickup {
			v.load[i] = sign * quantities[i]
		}
		v.change = v.change.plus(burdenOf(cargo, v.load[i]))
		v.handling += math.Abs(v.load[i]) * p.elements[id].carrier.Handling[i]
	}
	p.visits = append(p.visits, v)
	return len(p.visits) - 1
}

func (p *pool) newCode() code { return make(code, len(p.problem.Cargo)) }

// only is a code with a single cargo.
func (p *pool) only(cargo int, quantity float64) code {
	c := p.newCode()
	c[cargo] = quantity
	return c
}
