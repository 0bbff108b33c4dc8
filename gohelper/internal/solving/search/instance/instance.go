// Package instance is what the search derives from a problem once. All threads share it. Only how its deadlines
// count ever changes, and only while all threads pause.
package instance

import (
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

const (
	// None stands for no point, stop, trip or vehicle.
	None = -1
	// Negligible is the quantity below which a remainder is rounding.
	Negligible = 1e-7
	// Overload is the excess over a vehicle's limit that still counts as rounding.
	Overload = 1e-5
	// Instant is the least time that anything takes, so that no two events on one path tie.
	Instant = 1e-9
	// SameMinute is the difference in lateness that is rounding.
	SameMinute = 1e-5
)

// Instance is an allocated problem in the search's own terms.
type Instance struct {
	*problem.Problem
	Tables    *problem.Tables
	Objective plan.Objective
	Levels    int // the most visits of one vehicle to one site; 0 leaves it open
	// Timed says that routes are timed by their itineraries. Otherwise minutes only add up.
	Timed bool
	// IsPriced says that the fleets' tariffs count, and not the lengths of the routes.
	IsPriced bool
	Money    float64 // what a unit of the tariffs costs; 0 where minutes stand in for money
	// KeepsApart says that some cargoes have a mix, which is not worth working out otherwise.
	KeepsApart bool
	// TypesCompete says that vehicles of two types reach one node.
	TypesCompete bool
	Clock        Clock

	points
	Fleets  []Fleet
	FleetOf []int32 // by vehicle
	flows
	deadlines
	ends
	claims
	Earlier Earlier

	Neighbours [][]int32 // by point: itself, and the nearest nodes, nearest first
	Spacing    float64   // the usual travel time between neighbouring nodes
	// MindsWaiting is that of package plan. StayWeights is then, by cargo, what a unit's minute on its way counts as work.
	MindsWaiting bool
	StayWeights  []float64
	// RideWeights are the problem's, or nil where no ride has a limit.
	RideWeights []float64

	// crumbs is, by point and cargo, the least that a stop should move. It is nil for whole units.
	crumbs []float64
}

// New derives the instance of an allocated problem.
func New(p *problem.Problem, objective plan.Objective, levels int) *Instance {
	in := &Instance{Problem: p, Tables: p.Compile(), Objective: objective, Levels: levels, Clock: newClock(p)}
	in.Timed = in.Has(problem.Timed)
	in.KeepsApart = slices.ContainsFunc(in.Tables.Mixes, func(m problem.Mix) bool { return m != problem.Mix{} })
	in.indexPoints()
	in.indexFleets()
	in.indexEnds()
	in.TypesCompete = slices.ContainsFunc(in.Nodes, in.hasChoiceOfTypes)
	in.indexFlows()
	in.WeighDeadlines(nil)
	in.Urgency = in.findUrgency()
	in.findNeighbours()
	in.MindsWaiting = plan.MindsWaiting(p)
	if in.MindsWaiting {
		in.weighStays()
	}
	if in.Has(problem.RideLimits) {
		in.RideWeights = p.RideWeights()
	}
	if p.Continuous {
		in.sizeCrumbs()
	}
	return in
}

// Has reports whether the problem's rules have any of some traits.
func (in *Instance) Has(traits problem.Traits) bool { return in.Tables.Traits.Has(traits) }

// HasTimeWindows reports whether prices must know when a stop is made, and not only how long it takes.
func (in *Instance) HasTimeWindows() bool { return in.HasDeadlines() || in.Has(problem.Closures) }

// Entry indexes a table by point or stop, and cargo.
func (in *Instance) Entry(row, cargo int32) int { return int(row)*len(in.Cargo) + int(cargo) }

// Cargoes returns how many there are.
func (in *Instance) Cargoes() int32 { return int32(len(in.Cargo)) }

// stayWeight is the share of the pickups' mean stay at ports, and of their mean time to shelter, that counts as work of each vehicle.
const stayWeight = 0.25

func (in *Instance) weighStays() {
	units := 0.0
	for _, f := range in.Flows {
		if in.Cargo[f.Cargo].Pickup {
			units += f.Quantity
		}
	}
	in.StayWeights = make([]float64, len(in.Cargo))
	for c, cargo := range in.Cargo {
		if cargo.Pickup && units > 0 {
			in.StayWeights[c] = stayWeight * float64(len(in.Vehicles)) / units
		}
	}
}
