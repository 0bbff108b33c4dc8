package whatif

import (
	"slices"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/calendar"
)

// Kind is a kind of change. The values are written to whatif.json.
type Kind string

// The kinds.
const (
	AddVehicle    Kind = "add_vehicle"
	RemoveVehicle Kind = "remove_vehicle"
	ClearHazard   Kind = "clear_hazard"
	LongerHours   Kind = "longer_hours"
	AddStock      Kind = "add_stock"
	AddShelter    Kind = "add_shelter"
)

// Change is one change to a scenario. Only the fields of its kind are set.
type Change struct {
	Kind Kind
	// Site is a fleet's depot, or a warehouse or relief centre.
	Site        int
	VehicleType int
	Cargo       int
	Quantity    float64 // that is added
	Hours       calendar.Hours
	Obstruction network.Obstruction

	// promise orders the changes of one kind, highest first.
	promise float64
}

// adds reports whether the base's plans stay possible after the change.
func (c Change) adds() bool { return c.Kind != RemoveVehicle }

// appliedTo returns the changed scenario, which shares with s what stays the same.
func (c Change) appliedTo(s *scenario.Scenario) *scenario.Scenario {
	changed := *s
	switch c.Kind {
	case AddVehicle:
		return withVehicles(s, Vehicles{c.Site, c.VehicleType, 1})
	case RemoveVehicle:
		return withVehicles(s, Vehicles{c.Site, c.VehicleType, -1})
	case ClearHazard:
		return c.Obstruction.RemovedFrom(s)
	case LongerHours:
		changed.VehicleTypes = slices.Clone(s.VehicleTypes)
		changed.VehicleTypes[c.VehicleType].Hours = c.Hours
	case AddStock, AddShelter:
		changed.Sites = slices.Clone(s.Sites)
		store := &changed.Sites[c.Site]
		store.Quantity = slices.Clone(store.Quantity)
		store.Quantity[c.Cargo] += c.Quantity
	}
	return &changed
}

// Vehicles is a number of vehicles of one fleet.
type Vehicles struct{ Depot, Type, Count int }

func withVehicles(s *scenario.Scenario, added ...Vehicles) *scenario.Scenario {
	changed := *s
	changed.Sites = slices.Clone(s.Sites)
	for _, a := range added {
		depot := &changed.Sites[a.Depot]
		depot.Vehicles = slices.Clone(depot.Vehicles)
		depot.Vehicles[a.Type] += a.Count
	}
	return &changed
}
