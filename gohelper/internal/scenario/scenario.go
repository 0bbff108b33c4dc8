// Package scenario reads, validates and writes what the user wrote. All messy input ends here.
package scenario

import (
	"time"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/problem"
)

// Scenario is a valid relief operation. Coordinates are WGS84 longitude and latitude, unless Schematic.
// Cargo, vehicle types and sites have the same indices here as in its Problem.
type Scenario struct {
	Name        string
	Description string
	// StartTime is the clock time of minute 0, or zero if the scenario has none.
	StartTime time.Time
	// Schematic marks coordinates that are only for drawing, as in the benchmark tables.
	Schematic    bool
	Cargo        []problem.Cargo
	CargoNames   []string // by cargo, for people; may be shorter than Cargo
	VehicleTypes []VehicleType
	Networks     []Network
	Sites        []Site
	Hazards      []Hazard
	// Inputs are the paths of all files that were read.
	Inputs []string
}

// VehicleType is a type and how it travels. Its Times are nil.
type VehicleType struct {
	problem.VehicleType
	Name     string // for people; may be empty
	Networks []int
	Speed    float64 // km/h; 0 only where matrices give all its minutes
}

// Site is a site and where it is.
type Site struct {
	problem.Site
	Name     string
	File     string // the layer that it came from, for messages
	Point    orb.Point
	Networks []int // empty: each network in reach that is not ListedOnly
	Vehicles []int // at a depot, by vehicle type: how many
}

// NetworkKind says where a network's travel times come from.
type NetworkKind int

// The kinds of network.
const (
	LineNetwork NetworkKind = iota
	DirectNetwork
	MatrixNetwork
)

// Network is somewhere that vehicles travel.
type Network struct {
	ID         string
	Kind       NetworkKind
	File       string // the line layer or matrix, for messages
	ListedOnly bool
	Speed      float64 // km/h where a line has none; 0 leaves it to the vehicle

	Lines         []Line
	Snap          float64 // metres
	JoinCrossings bool
	Tolerance     float64 // metres

	Pairs []Pair
}

// Direction says which way a line may be travelled.
type Direction int8

// The directions.
const (
	BothWays Direction = iota
	Forward
	Backward
)

// Line is one part of a line feature: two or more points, no two consecutive ones equal.
type Line struct {
	Points       orb.LineString
	Speed        float64 // km/h; 0 where the line has none
	Feature      int     // position in the layer, from 1
	Level        int     // lines cross without joining where their levels differ
	Direction    Direction
	HazardExempt bool
}

// Pair is one row of a matrix network. One of Minutes and Metres may be NaN: not given.
type Pair struct {
	From, To        int // sites
	Minutes, Metres float64
}

// Hazard closes or slows the lines that it touches.
type Hazard struct {
	Name        string // its name or id, or else its place in the layer
	File        string
	Area        orb.MultiPolygon // rings are closed, but may be invalid
	SpeedFactor float64          // 0 closes
	Networks    []int            // empty: all line networks
}

// Problem returns the scenario's numbers, given each vehicle type's travel times.
func (s *Scenario) Problem(times []*problem.Matrix) *problem.Problem {
	p := &problem.Problem{Cargo: s.Cargo}
	for i, t := range s.VehicleTypes {
		t.Times = times[i]
		p.Types = append(p.Types, t.VehicleType)
	}
	for i, site := range s.Sites {
		p.Sites = append(p.Sites, site.Site)
		for kind, count := range site.Vehicles {
			for n := range count {
				p.Vehicles = append(p.Vehicles, problem.Vehicle{Depot: i, Type: kind, Number: n + 1})
			}
		}
	}
	return p
}
