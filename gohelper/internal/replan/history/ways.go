package history

import (
	"context"
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// This file gives legs their paths.

func (in *Input) hasPaths(vehicle int) bool {
	return in.Travel != nil && in.Travel.HasPaths(in.Today.Vehicles[vehicle].Type)
}

// leg is a part of a route: to a stop, or home.
type leg struct {
	from, to plan.Stop
	way      **plan.Way
	kind     *problem.VehicleType
}

// timed returns the leg without its delay, as the map knows it.
func (l leg) timed(vehicleType int) network.TimedLeg {
	return network.TimedLeg{Leg: network.Leg{VehicleType: vehicleType, From: l.from.Site, To: l.to.Site}, Departs: l.from.Depart, Arrives: l.to.Arrive - l.to.Delay}
}

// minutes returns those of travel, without rests and delays.
func (l leg) minutes() float64 { return l.kind.Driving(l.from.Depart, l.to.Arrive-l.to.Delay) }

// today returns the minutes of travel and the arrival that today's scenario gives the leg, if nothing delays it.
func (l leg) today() (minutes, arrives float64) {
	return l.kind.Leg(l.from.Site, l.to.Site, l.from.Depart)
}

func (in *Input) legsOf(route *plan.Route) (legs []leg) {
	kind := in.Today.TypeOf(route.Vehicle)
	for i, stop := range route.Stops {
		legs = append(legs, leg{route.Before(in.Today, i), stop, &route.Stops[i].Way, kind})
	}
	if route.GoesHome(in.Today) {
		home := plan.Stop{Site: in.Today.Vehicles[route.Vehicle].Depot, Arrive: route.Duration}
		legs = append(legs, leg{route.Before(in.Today, len(route.Stops)), home, &route.WayHome, kind})
	}
	return legs
}

// findWays is for the legs that the plan has no path for: those that were not planned, and all of a plan of version 0.1.
// Such a leg took today's path or the path without hazards, whichever is nearer to its time.
func (in *Input) findWays(routes []plan.Route) {
	var lacking []leg
	var wanted []network.TimedLeg
	for v := range routes {
		for _, l := range in.legsOf(&routes[v]) {
			if *l.way == nil && l.from.Site != l.to.Site && in.hasPaths(routes[v].Vehicle) {
				lacking = append(lacking, l)
				wanted = append(wanted, l.timed(in.Today.Vehicles[routes[v].Vehicle].Type))
			}
		}
	}
	if len(wanted) == 0 {
		return
	}
	misfit := func(i int, path network.Path) float64 {
		if path.Line == nil {
			return math.Inf(1)
		}
		return math.Abs(path.Minutes[len(path.Minutes)-1] - lacking[i].minutes())
	}
	paths := in.Travel.PathsAt(wanted)
	var doubtful []int
	var again []network.Leg
	for i, path := range paths {
		if misfit(i, path) > sameTime {
			doubtful = append(doubtful, i)
			again = append(again, wanted[i].Leg)
		}
	}
	for k, open := range in.Travel.OpenPaths(again) {
		if i := doubtful[k]; misfit(i, open) < misfit(i, paths[i]) {
			paths[i] = open
		}
	}
	for i, path := range paths {
		if path.Line != nil {
			*lacking[i].way = wayOf(path)
		}
	}
}

func wayOf(path network.Path) *plan.Way {
	return &plan.Way{Line: path.Line, Minutes: path.Minutes, Metres: path.Metres}
}

func pathOf(way *plan.Way) network.Path {
	return network.Path{Line: way.Line, Minutes: way.Minutes, Metres: way.Metres}
}

// rerouted joins the path that lies behind a vehicle and the one that it takes from there.
func rerouted(behind, ahead network.Path) *plan.Way {
	way := &plan.Way{Line: slices.Clone(behind.Line), Minutes: slices.Clone(behind.Minutes), Metres: behind.Metres + ahead.Metres, Rerouted: true}
	so := way.Duration()
	for i := 1; i < len(ahead.Line); i++ {
		way.Line = append(way.Line, ahead.Line[i])
		way.Minutes = append(way.Minutes, so+ahead.Minutes[i])
	}
	if len(way.Line) == 1 {
		way.Line = append(way.Line, way.Line[0])
		way.Minutes = append(way.Minutes, so)
	}
	for _, road := range ahead.Roads {
		way.Roads = append(way.Roads, plan.Road(road))
	}
	return way
}

// travelDuring returns today's paths under the hazards that a vehicle meets in some span.
func (in *Input) travelDuring(vehicle int, from, until float64) *network.Travel {
	changing := in.Today.TypeOf(vehicle).Changing
	if changing == nil {
		return in.Travel
	}
	until = max(until, from+sameTime)
	key := fmt.Sprint(in.Today.Vehicles[vehicle].Type)
	for _, spell := range changing.Spells {
		key += fmt.Sprint(spell.Touches(from, until))
	}
	if in.travels[key] == nil {
		in.travels[key], _ = in.Travel.Under(context.Background(), from, until) // only a cancelled context fails
	}
	return in.travels[key]
}

// onwardTo finds the ways on from a moment that stay open until the vehicle is at the site that it chooses, which may be none.
func (in *Input) onwardTo(vehicle int, behind network.Path, from float64, choose func(network.Onward) int) network.Onward {
	until := from
	for travel := in.travelDuring(vehicle, from, until); ; {
		onward := in.onward(travel, vehicle, behind)
		site := choose(onward)
		if site == none || math.IsInf(onward.Minutes[site], 1) {
			return onward
		}
		// A longer way is exposed to more hazards.
		until = max(until, in.Today.TypeOf(vehicle).Arrival(from, onward.Minutes[site]))
		exposed := in.travelDuring(vehicle, from, until)
		if exposed == travel {
			return onward
		}
		travel = exposed
	}
}

// onward finds the ways from the end of the path that lies behind a vehicle.
func (in *Input) onward(travel *network.Travel, vehicle int, behind network.Path) network.Onward {
	last := len(behind.Line) - 1
	at := network.Position{Point: behind.Line[last], Behind: behind.Line[max(last-1, 0)]}
	// Only a cancelled context fails, and an interrupt still asks for a plan.
	found, _ := travel.Onward(context.Background(), []network.Underway{{VehicleType: in.Today.Vehicles[vehicle].Type, Position: at}})
	return found[0]
}
