// Package plan holds routes, the order of plans and the verifier.
package plan

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// Plan is the routes of the vehicles in use.
type Plan struct {
	Routes []Route
	// Lateness is that of rule 16. Whoever times the plan fills it in.
	Lateness float64
	// Past is nil unless the plan continues another.
	Past *Past
}

// Route is one vehicle's stops. Its depot is among them only where it sleeps or refuels there on the way.
type Route struct {
	Vehicle  int
	Start    float64 // when it sets out
	Stops    []Stop
	Duration float64
	// Only a continued plan has these.
	Ending  Ending
	WayHome *Way
}

// Stop is one visit to a site.
type Stop struct {
	Site           int
	Load           []float64 // by cargo: positive onto the vehicle, negative off it
	Arrive, Depart float64
	Begin, Finish  float64 // its work
	Refuel         bool
	// Only a continued plan has these.
	Mark      Mark
	Confirmed bool        // by a report
	Delay     float64     // the minutes by which the leg to it is reported to be late
	Way       *Way        // of the leg to it, once that is begun; nil if unknown
	Position  *[2]float64 // where the vehicle or the cargo to fetch is, if not at the site
}

// Durations returns the routes' durations, longest first.
func (p Plan) Durations() []float64 {
	durations := make([]float64, len(p.Routes))
	for i, r := range p.Routes {
		durations[i] = r.Duration
	}
	slices.SortFunc(durations, func(a, b float64) int { return cmp.Compare(b, a) })
	return durations
}

// Makespan returns the longest duration.
func (p Plan) Makespan() float64 {
	makespan := 0.0
	for _, r := range p.Routes {
		makespan = max(makespan, r.Duration)
	}
	return makespan
}

// Clone returns a copy that shares no memory with p.
func (p Plan) Clone() Plan {
	routes := slices.Clone(p.Routes)
	for i := range routes {
		stops := slices.Clone(routes[i].Stops)
		for j := range stops {
			stops[j].Load = slices.Clone(stops[j].Load)
		}
		routes[i].Stops = stops
	}
	return Plan{Routes: routes, Lateness: p.Lateness, Past: p.Past}
}

// Works reports whether the stop moves cargo or refuels.
func (s *Stop) Works() bool { return s.Refuel || s.Moves() }

// Moves reports whether the stop moves cargo.
func (s *Stop) Moves() bool {
	return slices.ContainsFunc(s.Load, func(quantity float64) bool { return quantity != 0 })
}

// SpendsOffHours reports whether the vehicle stands at the stop outside its hours.
func (s *Stop) SpendsOffHours(kind *problem.VehicleType) bool {
	if !s.Works() {
		return OffHours(kind, s.Arrive, s.Depart)
	}
	return OffHours(kind, s.Arrive, s.Begin) || OffHours(kind, s.Finish, s.Depart)
}

// OffHours reports whether a vehicle that stands from one time to another leaves a window of its hours.
func OffHours(kind *problem.VehicleType, from, to float64) bool {
	return to-from > durationSlack && !within(kind.Hours, from, to, durationSlack)
}

// Work returns the least minutes from a stop's begin to its finish, by rule 12.
func Work(p *problem.Problem, vehicle int, s Stop) float64 {
	if !s.Works() || s.Mark == Left || s.Mark == Lost {
		return 0
	}
	minutes := p.StopTime(p.Vehicles[vehicle].Type, s.Site) + Handling(p, vehicle, s)
	if s.Refuel {
		minutes += p.TypeOf(vehicle).RefuelTime
	}
	return minutes
}

// Handling returns the minutes that a stop's cargo takes.
func Handling(p *problem.Problem, vehicle int, s Stop) float64 {
	minutes := 0.0
	for cargo, perUnit := range p.TypeOf(vehicle).Handling {
		minutes += math.Abs(s.Load[cargo]) * max(perUnit, 0)
	}
	return minutes
}
