package briefing

import (
	"math"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// Bill is the expenses of a plan, with the kilometres of the ways really taken.
type Bill struct {
	Items []Item // vehicle by vehicle, in the order of time
	// EstimatedLegs counts those that are paid by the kilometre and have no known length,
	// such as a past leg that a matrix no longer has. They count at the mean speed of their type.
	EstimatedLegs int
}

// Item is the expense of a leg or of a stop on one day.
type Item struct {
	plan.Usage
	Day     int // from 1
	Vehicle *Vehicle
	Leg     *Leg // one of the two is nil
	Stop    *Stop
}

// Bill prices the plan of the briefing, whose legs must have followed their paths.
func (b *Briefing) Bill(p *problem.Problem, pl plan.Plan) Bill {
	byID := map[string]*Vehicle{}
	for _, v := range b.Vehicles {
		byID[v.ID] = v
	}
	vehicles := make([]*Vehicle, len(p.Vehicles))
	var used plan.Plan
	used.Past = pl.Past
	for _, r := range pl.Routes {
		if v := byID[vehicleID(p, p.Vehicles[r.Vehicle])]; v != nil {
			vehicles[r.Vehicle] = v
			used.Routes = append(used.Routes, r)
		}
	}
	var bill Bill
	speeds := b.meanSpeeds(p)
	lengths := func(r *plan.Route, stop int) float64 {
		v := vehicles[r.Vehicle]
		leg := v.Legs[stop]
		if !math.IsNaN(leg.Metres) || v.Type.Rates.PerKm == 0 {
			return leg.Metres
		}
		bill.EstimatedLegs++
		return speeds[v.TypeIndex] * v.Type.Driving(leg.Depart, leg.Arrive)
	}
	for _, e := range plan.Expenses(p, used, lengths) {
		item := Item{Usage: e.Usage, Day: e.Day + 1, Vehicle: vehicles[e.Vehicle]}
		if e.IsLeg {
			item.Leg = item.Vehicle.Legs[e.Stop]
		} else {
			item.Stop = item.Vehicle.Stops[e.Stop]
		}
		bill.Items = append(bill.Items, item)
	}
	return bill
}

// meanSpeeds returns, by type, the metres in a minute over the legs of known length.
func (b *Briefing) meanSpeeds(p *problem.Problem) []float64 {
	speeds, minutes := make([]float64, len(p.Types)), make([]float64, len(p.Types))
	for _, leg := range b.Legs() {
		if !math.IsNaN(leg.Metres) {
			speeds[leg.Vehicle.TypeIndex] += leg.Metres
			minutes[leg.Vehicle.TypeIndex] += leg.Vehicle.Type.Driving(leg.Depart, leg.Arrive)
		}
	}
	for i := range speeds {
		speeds[i] /= max(minutes[i], negligible)
	}
	return speeds
}

// Total adds up all items.
func (b Bill) Total() (total plan.Usage) {
	for _, item := range b.Items {
		total = total.Plus(item.Usage)
	}
	return total
}

// SumBy adds up a bill's items that have the same key.
func SumBy[K comparable](b Bill, key func(Item) K) map[K]plan.Usage {
	sums := map[K]plan.Usage{}
	for _, item := range b.Items {
		k := key(item)
		sums[k] = sums[k].Plus(item.Usage)
	}
	return sums
}
