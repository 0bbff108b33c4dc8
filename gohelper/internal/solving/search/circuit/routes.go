package circuit

import (
	"slices"

	"reliefroute/gohelper/internal/solving/search/instance"
)

// Routes gives each trip to the vehicle that has the least work so far.
func (a *Area) Routes(trips [][]int32) [][]instance.Call {
	routes, work := make([][]instance.Call, len(a.in.Vehicles)), make([]float64, len(a.in.Vehicles))
	for _, trip := range trips {
		calls, minutes := a.callsOf(trip)
		vehicle := slices.Index(work, slices.Min(work))
		routes[vehicle] = append(routes[vehicle], calls...)
		work[vehicle] += minutes
	}
	return routes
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
