package plan_test

import (
	"slices"
	"testing"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// throughAPort has a bus bring 6 people and then 4 to a port, and a boat take 8 and then 2 on. No stop takes any time.
func throughAPort() (*problem.Problem, plan.Plan) {
	const first, second, port, shelter = 0, 1, 2, 3
	p := &problem.Problem{
		Cargo: []problem.Cargo{{Pickup: true, MaxRide: problem.Deadline{Minute: 100, Set: true}}},
		Types: []problem.VehicleType{{Handling: []float64{0}, Hours: calendar.Hours{{Length: 1000}}}},
		Sites: []problem.Site{
			{Kind: problem.Node, Quantity: []float64{6}}, {Kind: problem.Node, Quantity: []float64{4}},
			{Kind: problem.Port, Quantity: []float64{1}}, {Kind: problem.ReliefCentre, Quantity: []float64{10}},
		},
		Vehicles: []problem.Vehicle{{Number: 1}, {Number: 2}},
	}
	at := func(site int, minute, load float64) plan.Stop {
		return plan.Stop{Site: site, Load: []float64{load}, Arrive: minute, Begin: minute, Finish: minute, Depart: minute}
	}
	return p, plan.Plan{Routes: []plan.Route{
		{Vehicle: 0, Stops: []plan.Stop{at(first, 10, 6), at(second, 50, 4), at(port, 60, -10)}},
		{Vehicle: 1, Stops: []plan.Stop{at(port, 60, 8), at(shelter, 130, -8), at(port, 460, 2), at(shelter, 500, -2)}},
	}}
}

func TestRidesGoOnThroughAPortFirstInFirstOut(t *testing.T) {
	p, pl := throughAPort()
	want := []plan.LongRide{
		{Site: 3, Vehicle: 1, Quantity: 6, Since: 10, Until: 130, Excess: 20},
		{Site: 3, Vehicle: 1, Quantity: 2, Since: 50, Until: 500, Excess: 350},
	}
	if got := plan.LongRides(p, pl); !slices.Equal(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	// The mean excess is 82 minutes, and counts for two nodes.
	if got := plan.Lateness(p, pl); got < 163.999 || got > 164.001 {
		t.Errorf("lateness %v, want 164", got)
	}
}

func TestOnlyLongWaitsCount(t *testing.T) {
	p, pl := throughAPort()
	pl.Routes[0].Stops[1].Arrive = 20 // half an hour early
	if got := plan.Waiting(p, pl); got != 2*400 {
		t.Errorf("waiting %v, want that of two people at the port", got)
	}
	pl.Routes[1].Stops[1].Arrive = 70
	if got := plan.Waiting(p, pl); got != 2*400+8*60 {
		t.Errorf("waiting %v, want also the hour of eight before the shelter", got)
	}
}
