// Package problem holds the indexed, immutable numbers that solvers read, and the rules that bear on them.
// Cargo, vehicle types, sites and vehicles are known by their index in a Problem.
package problem

import (
	"fmt"
	"math"

	"reliefroute/gohelper/internal/model/calendar"
)

// Problem is a relief operation without its files and geometry. Times are in minutes.
type Problem struct {
	Cargo    []Cargo
	Types    []VehicleType
	Sites    []Site
	Vehicles []Vehicle // ordered by depot, type and number
	// Continuous allows fractions of a unit.
	Continuous bool
	// Midnight is the minute, 0 or before, at which the first calendar day begins.
	Midnight float64
	// Days is for how many calendar days the operation lasts; 0 where it may take as long as it needs.
	Days int
	// FinishBy ends all routes, as the Days do. It comes from a run's options, and not from the scenario.
	FinishBy Deadline
	// Lots is the cargo that lies on its way, when the rest of an operation is planned.
	Lots []Lot
	// Occupied are the berths at which work goes on as the rest of an operation begins.
	Occupied []Occupation
	// Flows and Tours together are one way to meet every demand. Allocation fills them in.
	Flows []Flow
	Tours []Tour
	// Returns are goods under way that no node gets, at the warehouses that take them back. Allocation fills them in.
	Returns []Lot
	// GivenCharges, unless nil, stand for the deadlines. The rest of an operation under way has those of the whole.
	GivenCharges []Charge
	// GivenRideWeights do the same for the longest rides, and Rides are those that have begun, first in first.
	GivenRideWeights []float64
	Rides            []Ride
}

// Cargo goes from warehouses to nodes or, if it is a pickup, from nodes to relief centres.
type Cargo struct {
	ID             string
	Pickup         bool
	Weight, Volume float64 // of one unit; both may be 0
	Due            Deadline
	// Apart lists cargo that it never shares a vehicle with. Either of the two may list the other.
	Apart []int
	// MaxRide is the minutes from its origin to its destination, changes of vehicle included.
	MaxRide Deadline
	// Daily says that nodes need it on each of the Days. See Site.Daily.
	Daily bool
}

// CannotCarry is the handling time of cargo that a vehicle type does not take.
const CannotCarry = -1

// VehicleType is what the vehicles of one kind have in common.
type VehicleType struct {
	ID                   string
	MaxWeight, MaxVolume float64   // +Inf where there is no limit
	Returns              bool      // routes end back at the depot
	Start                float64   // when routes may leave the depot
	Handling             []float64 // by cargo: minutes per unit, or CannotCarry
	Times                *Matrix

	StopTime       float64
	Hours          calendar.Hours
	SleepsAnywhere bool
	Endurance      float64 // 0 where there is no limit
	RefuelTime     float64

	// RestsOnRoad lets it break off a leg for its off hours. Such a type also SleepsAnywhere.
	RestsOnRoad bool
	Until       Deadline // by when its routes end
	MaxTravel   float64  // the most minutes that one vehicle travels in all; 0 where there is no limit
	// Changing is nil unless hazards that come and go touch its ways. Times are then the least that a leg can take.
	Changing *ChangingTimes
	Rates    Rates
	// Metres are the lengths of the ways behind Times. They are nil unless it has a rate by the kilometre.
	Metres *Matrix
}

// Carries reports whether the type takes the cargo at all.
func (t *VehicleType) Carries(cargo int) bool { return t.Handling[cargo] >= 0 }

// SiteKind is the part that a site plays.
type SiteKind int

// The kinds of site.
const (
	Depot SiteKind = iota
	Warehouse
	Node
	Port
	ReliefCentre
)

func (k SiteKind) String() string {
	return [...]string{"depot", "warehouse", "node", "port", "relief centre"}[k]
}

// Site is a place where routes start or stop.
type Site struct {
	ID   string
	Kind SiteKind
	// Quantity is, by cargo: a warehouse's stock, a node's demand, a relief centre's
	// capacity, and at a port 1 where the cargo is allowed. It is 0 wherever else.
	Quantity []float64
	// Simultaneous marks a node that is visited once, by one vehicle.
	Simultaneous bool
	// Priority orders nodes in a shortage, higher first, and in time where that costs nothing.
	Priority float64

	StopTime          float64
	Hours             calendar.Hours
	Opens             float64
	Overnight, Refuel Permit
	Due               Deadline // of a node

	Berths []Berths // no vehicle type is in two of them
	Admits *Callers // nil where all may work

	Closes Deadline // work here finishes by then
	// Daily is, by cargo, what a node needs each day. It is nil at a site without such a need.
	Daily []DailyNeed
	// Claims is, by cargo, how a node stands in the whole operation. It may be nil; see ClaimOf.
	Claims []Claim
}

// Vehicle is the Number-th vehicle, from 1, of a type at a depot.
type Vehicle struct {
	Depot, Type, Number int
	// Outset is nil for a vehicle that sets out from its depot at its type's start, empty and with a full tank.
	Outset *Outset
	// Kept is nil for a vehicle whose stops a solver chooses.
	Kept *KeptRoute
}

// Fleet is interchangeable vehicles: of one type and depot, and alike in every rule.
type Fleet struct {
	Depot, Type int
	Outset      *Outset
	Vehicles    []int
}

// Fleets groups consecutive vehicles.
func (p *Problem) Fleets() []Fleet {
	var fleets []Fleet
	named := p.namedVehicles()
	isAlone := func(v Vehicle) bool { return named[v.Label()] || v.Kept != nil }
	alike := func(a, b Vehicle) bool {
		return a.Depot == b.Depot && a.Type == b.Type && a.Outset == b.Outset && !isAlone(a) && !isAlone(b)
	}
	for i, v := range p.Vehicles {
		if i == 0 || !alike(p.Vehicles[i-1], v) {
			fleets = append(fleets, Fleet{Depot: v.Depot, Type: v.Type, Outset: v.Outset})
		}
		last := &fleets[len(fleets)-1]
		last.Vehicles = append(last.Vehicles, i)
	}
	return fleets
}

// TypeOf returns a vehicle's type.
func (p *Problem) TypeOf(vehicle int) *VehicleType { return &p.Types[p.Vehicles[vehicle].Type] }

// StoreKind is the kind of site at the far end of a cargo's way from or to a node.
func (c Cargo) StoreKind() SiteKind {
	if c.Pickup {
		return ReliefCentre
	}
	return Warehouse
}

// Fit returns how many units of a cargo fit in the given spare weight and volume: +Inf for weightless cargo.
func (p *Problem) Fit(cargo int, weight, volume float64) float64 {
	const slack = 1e-9 // 0.3 / 0.1 must give 3
	c, units := &p.Cargo[cargo], math.Inf(1)
	if c.Weight > 0 {
		units = weight / c.Weight
	}
	if c.Volume > 0 {
		units = min(units, volume/c.Volume)
	}
	if !p.Continuous {
		units = math.Floor(units + slack)
	}
	return max(units, 0)
}

// VehicleLabel returns a vehicle's depot, type and number, as plans and messages write them.
func (p *Problem) VehicleLabel(vehicle int) string {
	v := p.Vehicles[vehicle]
	return fmt.Sprintf("%s %s %d", p.Sites[v.Depot].ID, p.Types[v.Type].ID, v.Number)
}
