package circuit

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/solving/search/instance"
)

// Routes gives each trip to the vehicle that has the least work so far.
func (a *Area) Routes(trips [][]int32) [][]instance.Call {
	routes := make([][]instance.Call, len(a.in.Vehicles))
	work := a.depotMinutes()
	if a.in.Objective == plan.Total {
		keepCostlyAtHome(work)
	}
	for _, trip := range trips {
		calls, minutes := a.callsOf(trip)
		vehicle := slices.Index(work, slices.Min(work))
		routes[vehicle] = append(routes[vehicle], calls...)
		work[vehicle] += minutes
	}
	return routes
}

// depotMinutes returns, by vehicle, what the ways from its depot and back add to its trips.
// They take the place of one way from the end to the start.
func (a *Area) depotMinutes() (minutes []float64) {
	source, sink := a.visits[start].point, a.visits[end].point
	for v := range int32(len(a.in.Vehicles)) {
		f := a.in.FleetFor(v)
		minutes = append(minutes, f.Travel(f.Origin, source)+f.Travel(sink, f.Home)-f.Travel(sink, source))
	}
	return minutes
}

// keepCostlyAtHome gives endless work to each vehicle whose use adds to the total, except for the cheapest.
func keepCostlyAtHome(work []float64) {
	cheapest := slices.Index(work, slices.Min(work))
	for v, minutes := range work {
		if v != cheapest && minutes > instance.SameMinute {
			work[v] = math.Inf(1)
		}
	}
}

// callsOf returns those of a trip, and the minutes that it takes.
func (a *Area) callsOf(trip []int32) (calls []instance.Call, minutes float64) {
	in := a.in
	callAt := func(id int32) instance.Call {
		call := instance.Call{Point: a.visits[id].point}
		call.Load = make([]float64, len(in.Cargo))
		return call
	}
	loading, unloading := callAt(start), callAt(end)
	calls = append(calls, loading)
	for _, id := range trip {
		call := callAt(id)
		for c := range in.Cargoes() {
			call.Load[c] = -in.Serving[c] * in.SpareAtFirst(call.Point, c)
			if in.Cargo[c].Pickup {
				unloading.Load[c] -= call.Load[c]
			} else {
				loading.Load[c] -= call.Load[c]
			}
		}
		calls = append(calls, call)
	}
	calls = append(calls, unloading)
	here := unloading.Point
	for _, call := range calls {
		minutes += a.fleet.Travel(here, call.Point) + a.fleet.HandlingOf(call.Load)
		here = call.Point
	}
	return calls, minutes
}
