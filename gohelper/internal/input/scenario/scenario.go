// Package scenario reads, validates and writes what the user wrote. All messy input ends here.
package scenario

import (
	"time"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/model/problem"
)

// Scenario is a valid relief operation. Coordinates are WGS84 longitude and latitude, unless Schematic.
// Cargo, vehicle types and sites have the same indices here as in its Problem.
type Scenario struct {
	// Format is the version that it was written in, which decides what some of its data means.
	Format      int
	Name        string
	Description string
	// StartTime is the clock time of minute 0, or zero if the scenario has none. It is in UTC unless it names a zone.
	StartTime time.Time
	// Days is for how many calendar days the operation lasts, or 0.
	Days int
	// Currency is printed with every cost. It may be empty.
	Currency string
	// Schematic marks coordinates that are only for drawing, as in the benchmark tables.
	Schematic    bool
	Cargo        []problem.Cargo
	CargoNames   []string  // by cargo, for people; may be shorter than Cargo
	CargoUnits   []string  // by cargo: what one unit is called, such as "L"; may be shorter than Cargo
	CargoKeeps   []float64 // by cargo: the days' worth that a node stores, unless it says otherwise; may be shorter than Cargo
	PerHead      []float64 // by cargo: the units that one person needs (each day, if it is daily), or 0; may be nil
	VehicleTypes []VehicleType
	Networks     []Network
	Sites        []Site
	Hazards      []Hazard
	// Inputs are the paths of all files that were read.
	Inputs []string

	fromTables bool
}

// VehicleType is a type and how it travels. Its Times are nil.
type VehicleType struct {
	problem.VehicleType
	Name        string // for people; may be empty
	Networks    []int
	Speed       float64 // km/h; 0 only where matrices give all its minutes
	GrossWeight float64 // tonnes; 0 where it is not given
	Body
}

// Site is a site and where it is.
type Site struct {
	problem.Site
	Name  string
	Notes string // for the crews that call there
	File  string // the layer that it came from, for messages
	Point orb.Point
	// Unplaced marks a row without a position that is left out on request. It is on no network,
	// and its Point is only that of the first depot: never show it.
	Unplaced bool
	Networks []int // empty: each network in reach that is not ListedOnly
	Vehicles []int // at a depot, by vehicle type: how many
	// CallSigns are, by vehicle type, those of a depot's first vehicles. See Scenario.CallSign.
	CallSigns [][]string
	// Heads is, by cargo, how many people a node's need is for, where it is given per head. It may be nil.
	Heads []float64
	// Fields are all that a node's layer says of it, for reports.
	Fields []Field
}

// Problem returns the scenario's numbers, given each vehicle type's travel times.
func (s *Scenario) Problem(times []*problem.Matrix) *problem.Problem {
	p := &problem.Problem{Cargo: s.Cargo, Days: s.Days}
	hour, minute, second := s.StartTime.Clock()
	p.Midnight = -(float64(60*hour+minute) + float64(second)/60)
	for i, t := range s.VehicleTypes {
		t.Times = times[i]
		p.Types = append(p.Types, t.VehicleType)
	}
	for _, site := range s.Sites {
		p.Sites = append(p.Sites, site.Site)
	}
	for _, v := range s.vehicles() {
		p.Vehicles = append(p.Vehicles, problem.Vehicle{Depot: v.Depot, Type: v.Type, Number: v.Number})
	}
	return p
}
