package plan

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// This file holds what re-planning asks of routes and loads.

// Negligible is a difference in quantity that is only rounding.
const Negligible = 1e-7

// Rounded turns a quantity that is only rounding, or less, into 0.
func Rounded(quantity float64) float64 {
	if quantity < Negligible {
		return 0
	}
	return quantity
}

// Pause returns a stop without work.
func Pause(p *problem.Problem, site int, time float64, mark Mark) Stop {
	return Stop{Site: site, Load: make([]float64, len(p.Cargo)), Arrive: time, Begin: time, Finish: time, Depart: time, Mark: mark}
}

// Begun returns how many of the route's stops have begun by a time.
func (r *Route) Begun(time float64) int {
	if i := slices.IndexFunc(r.Stops, func(s Stop) bool { return s.Begin >= time }); i >= 0 {
		return i
	}
	return len(r.Stops)
}

// Before returns the stop before one, which for the first is the depot.
func (r *Route) Before(p *problem.Problem, index int) Stop {
	if index > 0 {
		return r.Stops[index-1]
	}
	return Stop{Site: p.Vehicles[r.Vehicle].Depot, Depart: r.Start}
}

// GoesHome reports whether the route of a whole operation ends with a leg to its depot.
func (r *Route) GoesHome(p *problem.Problem) bool {
	return len(r.Stops) > 0 && p.TypeOf(r.Vehicle).Returns && r.Ending == ""
}

// HandsOver reports whether the stop's load comes from another vehicle, or is for one.
func (s *Stop) HandsOver(p *problem.Problem) bool {
	return s.Mark == Left || s.Mark == Fetched || s.Mark == "" && p.Sites[s.Site].Kind == problem.Port
}

// Aboard returns what a vehicle holds after some stops, by cargo.
func Aboard(p *problem.Problem, stops []Stop) []float64 {
	aboard := make([]float64, len(p.Cargo))
	for _, s := range stops {
		for cargo, load := range s.Load {
			aboard[cargo] = Rounded(aboard[cargo] + load)
		}
	}
	return aboard
}

// Fitting returns how much of a quantity a vehicle has room for, beside what it has aboard.
func Fitting(p *problem.Problem, vehicle int, aboard []float64, cargo int, wanted float64) float64 {
	weight, volume := p.TypeOf(vehicle).MaxWeight, p.TypeOf(vehicle).MaxVolume
	for c, quantity := range aboard {
		weight -= quantity * p.Cargo[c].Weight
		volume -= quantity * p.Cargo[c].Volume
	}
	if room := p.Fit(cargo, weight, volume); room < wanted-limitSlack {
		return Rounded(room)
	}
	return wanted
}

// Negated returns quantities with the other sign, and never -0.
func Negated(quantities []float64) []float64 {
	negated := make([]float64, len(quantities))
	for i, quantity := range quantities {
		negated[i] -= quantity
	}
	return negated
}

// Goods returns a load, by cargo, without its pickups.
func Goods(p *problem.Problem, load []float64) []float64 {
	goods := slices.Clone(load)
	for cargo, kind := range p.Cargo {
		if kind.Pickup {
			goods[cargo] = 0
		}
	}
	return goods
}
