package whatif

import (
	"slices"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
)

// Kind is a kind of change. The values are written to whatif.json.
type Kind string

// The kinds.
const (
	AddVehicle    Kind = "add_vehicle"
	RemoveVehicle Kind = "remove_vehicle"
	ClearHazard   Kind = "clear_hazard"
	LongerHours   Kind = "longer_hours"
	AddBerth      Kind = "add_berth"
	AddStock      Kind = "add_stock"
	AddShelter    Kind = "add_shelter"
	AddStorage    Kind = "add_storage"
	LaterUntil    Kind = "later_until"
	MoreTravel    Kind = "more_travel"
	ShortenHazard Kind = "shorten_hazard"

	// addMany is a trial of how much is enough. It is not ranked.
	addMany Kind = "add_many"
)

// Change is one change to a scenario. Only the fields of its kind are set.
type Change struct {
	Kind Kind
	// Site is a fleet's depot, or where stock, shelter or a berth is added.
	Site        int
	VehicleType int
	Cargo       int
	Quantity    float64 // that is added
	Berths      int     // which of the site's groups of berths gets one more
	Hours       calendar.Hours
	Obstruction network.Obstruction
	Spell       problem.Spell // in which the obstruction is then in force
	Minutes     float64       // the type's new until or max_travel
	Added       Additions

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
		return withoutLastVehicle(s, c.Site, c.VehicleType)
	case ClearHazard:
		return c.Obstruction.RemovedFrom(s)
	case LongerHours:
		changed.VehicleTypes = slices.Clone(s.VehicleTypes)
		changed.VehicleTypes[c.VehicleType].Hours = c.Hours
	case LaterUntil:
		changed.VehicleTypes = slices.Clone(s.VehicleTypes)
		changed.VehicleTypes[c.VehicleType].Until.Minute = c.Minutes
	case MoreTravel:
		changed.VehicleTypes = slices.Clone(s.VehicleTypes)
		changed.VehicleTypes[c.VehicleType].MaxTravel = c.Minutes
	case ShortenHazard:
		changed.Hazards = slices.Clone(s.Hazards)
		changed.Hazards[c.Obstruction.Hazard].Spell = &c.Spell
	case AddBerth:
		return Additions{Berths: []Berths{{c.Site, c.Berths, 1}}}.appliedTo(s)
	case AddStorage, addMany:
		return c.Added.appliedTo(s)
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

// withoutLastVehicle also takes its name from wherever the scenario gives it.
func withoutLastVehicle(s *scenario.Scenario, depot, vehicleType int) *scenario.Scenario {
	last := problem.Label{Depot: depot, Type: vehicleType, Number: s.Sites[depot].Vehicles[vehicleType]}
	changed := withVehicles(s, Vehicles{depot, vehicleType, -1})
	for i := range changed.Sites {
		changed.Sites[i].Admits = changed.Sites[i].Admits.Without(last)
	}
	if site := &changed.Sites[depot]; s.CallSign(last) != "" {
		site.CallSigns = slices.Clone(site.CallSigns)
		site.CallSigns[vehicleType] = site.CallSigns[vehicleType][:last.Number-1]
	}
	return changed
}

// withVehicles gives the new ones the next numbers. So they may work where their type may, and nowhere by name.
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
