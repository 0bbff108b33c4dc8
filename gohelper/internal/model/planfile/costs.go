package planfile

import (
	"math"

	"reliefroute/gohelper/internal/model/plan"
)

// Costs is a plan's cost in three ways, each of which adds up to it.
type Costs struct {
	Vehicles []VehicleCost `json:"vehicles"`
	Types    []TypeCost    `json:"types"`
	Days     []DayCost     `json:"days"` // only those on which a vehicle travels or works
	// EstimatedLegs counts the past legs that are paid by the kilometre, and whose length nobody knows.
	EstimatedLegs int `json:"estimated_legs,omitempty"`
}

// Usage is a plan.Usage.
type Usage struct {
	Hours       float64  `json:"hours"`
	Km          *float64 `json:"km"` // nil if unknown
	VehicleDays int      `json:"vehicle_days"`
	Cost        float64  `json:"cost"`
}

// VehicleCost is what one vehicle takes.
type VehicleCost struct {
	Vehicle     string `json:"vehicle"` // as Route.Label
	VehicleName string `json:"vehicle_name"`
	VehicleType string `json:"vehicle_type"`
	Usage
}

// TypeCost is what the vehicles of a type take.
type TypeCost struct {
	VehicleType string `json:"vehicle_type"`
	Vehicles    int    `json:"vehicles"`
	Usage
}

// DayCost is what a calendar day takes.
type DayCost struct {
	Day int `json:"day"` // from 1
	Usage
}

// NewUsage drops the digits that are only rounding.
func NewUsage(u plan.Usage) Usage {
	round := func(x float64) float64 { return math.Round(x*1e6) / 1e6 }
	usage := Usage{Hours: round(u.Hours()), VehicleDays: u.VehicleDays, Cost: round(u.Cost)}
	if !math.IsNaN(u.Km) {
		usage.Km = new(round(u.Km))
	}
	return usage
}

// Amounts lists the money of every vehicle, type and day.
func (c *Costs) Amounts() (amounts []float64) {
	for _, v := range c.Vehicles {
		amounts = append(amounts, v.Cost)
	}
	for _, t := range c.Types {
		amounts = append(amounts, t.Cost)
	}
	for _, d := range c.Days {
		amounts = append(amounts, d.Cost)
	}
	return amounts
}

// TakesItsTime reports whether the plan is the cheapest found by a set end, so that a bound on its makespan says nothing of it.
func (d *Document) TakesItsTime() bool {
	return len(d.Rations) > 0 || d.Objective == string(plan.Cost) && (d.FinishBy > 0 || d.Days > 0)
}
