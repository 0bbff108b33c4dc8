package search

import (
	"math"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/solving/search/circuit"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/first"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

// exchangeArea returns nil unless the plan is plain routing of many visits that both bring and take.
func (t *team) exchangeArea() *circuit.Area {
	// With so many trips for each vehicle, the least travel also ends soonest.
	const manyTrips = 3
	in, best := t.in, t.best()
	isPlain := !in.Timed && !in.IsPriced && !in.Chooses && len(in.Ports) == 0 && in.Levels == 0
	isContinued := in.Earlier.Margin > 0
	isShared := in.Objective == plan.Total || best.Trips >= manyTrips*len(in.Vehicles)
	if !isPlain || isContinued || !isShared || best.Open > 0 || len(in.Nodes) <= smallProblem || !mostlyExchanges(in) {
		return nil
	}
	if t.spent() >= 1 {
		return nil // an area tabulates all pairs of nodes, which would overrun the time limit
	}
	return circuit.NewArea(in, nodesByTrip(best))
}

func mostlyExchanges(in *instance.Instance) bool {
	exchanges := 0
	for _, node := range in.Nodes {
		deliveries, pickups := in.NeedsAt(node)
		exchanges += quick.Count(deliveries != instance.Bulk{} && pickups != instance.Bulk{})
	}
	return 2*exchanges > len(in.Nodes)
}

func nodesByTrip(d *draft.Draft) (trips [][]int32) {
	for v := range d.Instance().Vehicles {
		for _, trip := range d.Route(int32(v)).Trips {
			var nodes []int32
			for _, id := range d.Trip(trip).Stops {
				if d.AtNode(id) {
					nodes = append(nodes, d.Stop(id).Point)
				}
			}
			trips = append(trips, nodes)
		}
	}
	return trips
}

// exploreCircuits has each worker anneal the travel on its own. The usual annealing then shares out the best trips.
func (t *team) exploreCircuits(area *circuit.Area, until float64) {
	const circuitsShare = 0.95
	start := t.spent()
	t.each(func(w *worker) {
		trips := t.annealCircuits(w, circuit.New(area, w.random), start, start+circuitsShare*(until-start))
		if first.TakeRoutes(w.draft, area.Routes(trips)) && w.timer.Forward() {
			w.judge.KeepIfBest(w.timer.Ends())
		}
	})
	t.returnToBest()
	_, cold := t.settings()
	t.run(round{cold, cold, math.MaxInt, until}, 1)
}

func (t *team) annealCircuits(w *worker, annealer *circuit.Annealer, start, until float64) [][]int32 {
	const stepsPerIteration = 16
	for used := start; used < until; used = t.budget.used(w.iterations) {
		annealer.Cool((used - start) / (until - start))
		for range stepsPerIteration {
			annealer.Step()
		}
		w.iterations++
		t.report(w, used)
	}
	return annealer.Finish()
}
