package pipeline

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/words"
)

// warnOfRoads names the routes that still have to pass a place which may stop them, such as a ford or a low bridge.
func (op *operation) warnOfRoads(pl plan.Plan) {
	if op.travel == nil {
		return
	}
	names := words.NamesOf(op.scenario)
	var trips []network.Trip
	for _, r := range pl.Routes {
		v := op.problem.Vehicles[r.Vehicle]
		kind := &op.problem.Types[v.Type]
		name := names.Vehicle(op.problem.Sites[v.Depot].ID, kind.ID, v.Number)
		at, depart := v.Depot, r.Start
		travel := func(to int, arrive float64) {
			if to != at && arrive >= pl.Past.Now() {
				trips = append(trips, network.Trip{Leg: network.Leg{VehicleType: v.Type, From: at, To: to}, Vehicle: name, Depart: depart, Arrive: arrive})
			}
		}
		for _, stop := range r.Stops {
			travel(stop.Site, stop.Arrive)
			at, depart = stop.Site, stop.Depart
		}
		if kind.Returns && r.Ending == "" {
			travel(v.Depot, r.Duration)
		}
	}
	op.report(op.travel.Doubts(trips)...)
}

// warnOfWaysFromDepots is warnOfRoads before there is a plan. It follows each type from its nearest depot to each site.
func (op *operation) warnOfWaysFromDepots() {
	var trips []network.Trip
	for kind := range op.problem.Types {
		var depots []int
		for i := range op.scenario.Sites {
			if site := &op.scenario.Sites[i]; site.Kind == problem.Depot && kind < len(site.Vehicles) && site.Vehicles[kind] > 0 {
				depots = append(depots, i)
			}
		}
		times := op.problem.Types[kind].Times
		for to := 0; to < len(op.problem.Sites) && len(depots) > 0; to++ {
			from := slices.MinFunc(depots, func(a, b int) int { return cmp.Compare(times.At(a, to), times.At(b, to)) })
			if from != to && times.Has(from, to) {
				trips = append(trips, network.Trip{Leg: network.Leg{VehicleType: kind, From: from, To: to}, Depart: math.NaN()})
			}
		}
	}
	op.report(op.travel.Doubts(trips)...)
}
