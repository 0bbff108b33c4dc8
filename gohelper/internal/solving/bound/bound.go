package bound

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/support/quick"
)

// slack keeps rounding from lifting the bound above a real plan.
const slack = 1e-9

// Makespan returns a time before which no plan can serve the demand of an allocated problem.
// Kept vehicles count as free. For the rest of an operation under way it knows no bound, and returns 0.
func Makespan(p *problem.Problem) float64 {
	if p.Has(problem.UnderWay) {
		return 0
	}
	r := newRelaxation(p.Without(problem.KeptStops))
	if len(r.nodes) == 0 || r.refutes(math.MaxFloat64) {
		return 0 // nothing to do, or no plan to compare with
	}
	for cargo := range r.p.Cargo {
		r.supplies = append(r.supplies, r.supplyBy(math.MaxFloat64, cargo))
	}
	for _, f := range r.fleets {
		f.ready = f.readiness(r.supplies)
	}
	low := r.circuitBound(r.berthBound(newEconomy(r).bestBound()))
	if !r.refutes(low + slack) {
		return low * (1 - 10*slack)
	}
	high := 2*low + 1
	for r.refutes(high) {
		low, high = high, 2*high
	}
	// Bisection costs more in a large problem, where the last digits matter less.
	precision := slack
	if len(r.nodes) > 200 {
		precision = 1e-3
	}
	for high-low > precision*high+slack {
		if middle := (low + high) / 2; r.refutes(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return low * (1 - 10*slack)
}

// relaxation is the problem with every vehicle free to take shortcuts through other sites.
type relaxation struct {
	p        *problem.Problem
	fleets   []*fleet
	nodes    []int     // those with demand
	supplies []*supply // by cargo, with no deadline
	// unit is the least that a stop can move of a cargo.
	unit float64
	// hours are those in which any fleet works.
	hours     calendar.Hours
	shipments []shipment
}

func newRelaxation(p *problem.Problem) *relaxation {
	r := &relaxation{p: p, fleets: newFleets(p), unit: 1}
	if p.Continuous {
		r.unit = 0
	}
	for i, site := range p.Sites {
		if site.Kind == problem.Node && quick.Sum(site.Quantity) > 0 {
			r.nodes = append(r.nodes, i)
		}
	}
	r.hours, r.shipments = p.WorkingHours(), r.lateShipments()
	return r
}

// refutes reports whether it can be shown that no plan ends by the deadline.
func (r *relaxation) refutes(deadline float64) bool {
	if slices.ContainsFunc(r.shipments, func(s shipment) bool { return r.fallsShort(s, deadline) }) {
		return true
	}
	jobs, possible := r.jobs(deadline)
	return !possible || r.tooFewVehicles(jobs)
}
