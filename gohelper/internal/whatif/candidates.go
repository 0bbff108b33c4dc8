package whatif

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// addedMinutes is how much longer a type works each day.
const addedMinutes = 120

// candidates returns every change worth trying, judged by the base's plan. Each kind takes its turn with
// its most promising one, since what they promise cannot be compared.
func (s *study) candidates() []Change {
	base := s.base.best
	more, fewer := vehicleChanges(base)
	if s.Whole != nil && s.Whole.IsRest {
		fewer = nil // they have set out, and the excerpt does not know them by name
	}
	hazards, stores := s.hazardChanges(), storeChanges(base)
	lists := [][]Change{more, hazards, stores}
	if base.UnservedUnits() > 0 && !base.lacksTime() { // to serve more comes first, and vehicles seldom do
		lists = [][]Change{hazards, stores, more}
	}
	lists = append(lists, endChanges(base), berthChanges(base), storageChanges(base), fewer, hourChanges(base))
	for _, list := range lists {
		slices.SortStableFunc(list, func(a, b Change) int { return cmp.Compare(b.promise, a.promise) })
	}
	return inTurns(lists...)
}

// fleetsOf returns all the vehicles of each type at each depot, although some may have permits of their own.
func fleetsOf(p *problem.Problem) []problem.Fleet { return p.Without(problem.SitePermits).Fleets() }

// fleetWork is what a fleet does in a plan.
type fleetWork struct {
	problem.Fleet
	// used counts the vehicles that have a route or are out of service.
	used int
	// busy is the share of its working hours, up to the end of the plan, for which it travels or works.
	busy float64
	// lasts is the share of the makespan after which its last vehicle is done.
	lasts float64
}

func workOfFleets(o Outcome) []fleetWork {
	routes := make([]*plan.Route, len(o.Problem.Vehicles))
	for i, r := range o.Plan.Routes {
		routes[r.Vehicle] = &o.Plan.Routes[i]
	}
	var fleets []fleetWork
	makespan := max(o.Plan.Makespan(), rounding)
	for _, fleet := range fleetsOf(o.Problem) {
		f, hours := fleetWork{Fleet: fleet}, max(o.Problem.Types[fleet.Type].Hours.Worked(makespan), rounding)
		for _, vehicle := range fleet.Vehicles {
			if r := routes[vehicle]; r != nil {
				f.used++
				f.lasts = max(f.lasts, r.Duration/makespan)
				f.busy += busy(o.Problem, *r) / hours / float64(len(fleet.Vehicles))
			} else if o.isEngaged(vehicle) {
				f.used++
			}
		}
		fleets = append(fleets, f)
	}
	return fleets
}

// vehicleChanges expects most of a vehicle that joins a small fleet which is busy to the end.
func vehicleChanges(base Outcome) (more, fewer []Change) {
	for _, f := range workOfFleets(base) {
		size := float64(len(f.Vehicles))
		if len(base.Problem.Vehicles) < limits.Vehicles {
			more = append(more, Change{Kind: AddVehicle, Site: f.Depot, VehicleType: f.Type, promise: f.busy * f.lasts * (1 + 1/(size+1))})
		}
		if !base.isEngaged(slices.Max(f.Vehicles)) {
			fewer = append(fewer, Change{Kind: RemoveVehicle, Site: f.Depot, VehicleType: f.Type, promise: -f.busy * size / max(size-1, 0.1)})
		}
	}
	return more, fewer
}

func hourChanges(base Outcome) []Change {
	var changes []Change
	for _, f := range workOfFleets(base) {
		hours := base.Problem.Types[f.Type].Hours
		if i := slices.IndexFunc(changes, func(c Change) bool { return c.VehicleType == f.Type }); i >= 0 {
			changes[i].promise = max(changes[i].promise, f.busy)
		} else if hours != nil {
			changes = append(changes, Change{Kind: LongerHours, VehicleType: f.Type, Hours: lengthened(hours), promise: f.busy})
		}
	}
	return changes
}

// lengthened has the window before the longest rest close later: the evening's, not the one before lunch.
// Of weekly hours, each working day ends later.
func lengthened(hours calendar.Hours) calendar.Hours {
	rest := func(w calendar.Window) float64 {
		next, _ := hours.After(w.Opens)
		return next - w.Opens - w.Length
	}
	const night = 8 * 60
	last := slices.MaxFunc(hours, func(a, b calendar.Window) int { return cmp.Compare(rest(a), rest(b)) })
	longer := slices.Clone(hours)
	for i, w := range hours {
		if w == last || w.Weekly && rest(w) >= night {
			longer[i].Length = min(w.Length+addedMinutes, hours.Period())
		}
	}
	return calendar.Union(longer)
}

// storeChanges adds to each warehouse or relief centre that runs out: what is short or, without a shortage,
// what the others give. Where a cargo is short, a store that has none of it has run out too.
func storeChanges(base Outcome) []Change {
	p, used := base.Problem, drawn(base)
	var changes []Change
	for c, cargo := range p.Cargo {
		kind := AddStock
		short := 0.0
		served := 0.0
		if cargo.Pickup {
			kind = AddShelter
		}
		for _, u := range base.Shortages() {
			if u.Cargo == c && (u.Reason == plan.NoStock || u.Reason == plan.NoCapacity) {
				short += u.Quantity
			}
		}
		for i, site := range p.Sites {
			if site.Kind == cargo.StoreKind() {
				served += used[i][c]
			}
		}
		for i, site := range p.Sites {
			held := site.Quantity[c]
			if site.Kind != cargo.StoreKind() || compare(used[i][c], held) < 0 || held == 0 && short == 0 {
				continue
			}
			if added := min(math.Ceil(cmp.Or(short, served-held)-rounding), limits.Quantity-held); added > 0 {
				changes = append(changes, Change{Kind: kind, Site: i, Cargo: c, Quantity: added, promise: short + held/(served+1)})
			}
		}
	}
	return changes
}

// drawn returns, by site and cargo, the units that a plan takes from a warehouse or brings to a relief centre.
func drawn(o Outcome) [][]float64 {
	units := plan.Moved(o.Problem, o.Plan.Routes, math.Inf(1))
	for i, site := range o.Problem.Sites {
		for c, cargo := range o.Problem.Cargo {
			units[i][c] = plan.Used(site.Kind, cargo, units[i][c])
		}
	}
	return units
}
