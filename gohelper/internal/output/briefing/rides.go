package briefing

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/rides"
	"reliefroute/gohelper/internal/output/language"
)

// Ride is some units of a cargo that has a longest ride (rule 20), from their origin to their destination.
type Ride struct {
	Lot
	Since   float64
	Origins []string // the sites at which a loading finished then: nearly always one
	To      *Stop
}

// Limit is when the ride should be over.
func (r Ride) Limit() float64 { return r.Since + r.Cargo.MaxRide.Minute }

// Minutes is the ride's length.
func (r Ride) Minutes() float64 { return r.To.Finish - r.Since }

// Excess is the minutes by which the ride is too long, or 0.
func (r Ride) Excess() float64 {
	const rounding = 1e-4
	if excess := r.To.Finish - r.Limit(); excess > rounding {
		return excess
	}
	return 0
}

// followRides gives each stop the rides that end there. Goods that go back to a warehouse make none.
func (b *Briefing) followRides(p *problem.Problem, pl plan.Plan) {
	vehicles := map[string]*Vehicle{}
	for _, v := range b.Vehicles {
		vehicles[v.ID] = v
	}
	for _, cargo := range b.Cargo {
		if !cargo.MaxRide.Set {
			continue
		}
		origins := b.originsOf(cargo)
		plan.Trace(rides.NewTracer(p), pl.Routes, cargo.Index, func(lot rides.Lot, m *rides.Move) {
			stop := vehicles[vehicleID(p, p.Vehicles[m.Vehicle])].Stops[m.Stop]
			if stop.Site.Kind != problem.Warehouse {
				stop.Rides = append(stop.Rides, Ride{Lot{cargo, lot.Quantity}, lot.Since, origins[lot.Since], stop})
			}
		})
	}
}

// originsOf returns the sites at which a cargo's rides begin, by the minute at which they do.
func (b *Briefing) originsOf(cargo *Cargo) map[float64][]string {
	origins := map[float64][]string{}
	for _, site := range b.Sites {
		for _, stop := range site.Stops {
			if stop.beginsRide(cargo) && !slices.Contains(origins[stop.Finish], site.Label) {
				origins[stop.Finish] = append(origins[stop.Finish], site.Label)
			}
		}
	}
	return origins
}

func (s *Stop) beginsRide(cargo *Cargo) bool {
	return cargo.MaxRide.Set && s.Loaded.Of(cargo) > 0 && s.Site.Kind != problem.Port && !s.Mark.Aside()
}

// RideLimits tells a crew by when the rides should be over that end or begin at the stop, unless that is past.
func (s *Stop) RideLimits(l *language.Language, at func(minutes float64) string) (lines []language.Text) {
	if s.Done {
		return nil
	}
	for _, lot := range s.Unloaded {
		limit := math.Inf(1)
		for _, ride := range s.Rides {
			if ride.Cargo == lot.Cargo {
				limit = min(limit, ride.Limit())
			}
		}
		switch {
		case math.IsInf(limit, 1):
		case s.Finish-limit >= 1:
			lines = append(lines, l.Say("*Urgent*, {cargo}: the longest ride allowed is over at {time}", lot.Cargo.Name, at(limit)))
		default:
			lines = append(lines, l.Say("Longest ride, {cargo}: unload by {time}", lot.Cargo.Name, at(limit)))
		}
	}
	for _, lot := range s.Loaded {
		if s.beginsRide(lot.Cargo) {
			limit := s.Finish + lot.Cargo.MaxRide.Minute
			lines = append(lines, l.Say("Longest ride, {cargo}: at the destination by {time}", lot.Cargo.Name, at(limit)))
		}
	}
	return lines
}
