package dispatch_test

import (
	"testing"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/naive"
	"reliefroute/gohelper/internal/solving/search/dispatch"
	"reliefroute/gohelper/internal/solving/search/first"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/timer"
	"reliefroute/gohelper/internal/support/quick"
)

// A boat has eight days of work with water, half of it overdue. A jeep takes water from the port, and brings people to it.
func TestPeopleComeToAPortWhenTheirBoatHasTimeForThem(t *testing.T) {
	const depot, store, shelter, port = 0, 1, 2, 3
	p := &problem.Problem{
		Cargo: []problem.Cargo{{ID: "water", Weight: 10}, {ID: "people", Pickup: true, Weight: 1}},
		Sites: []problem.Site{
			{Kind: problem.Depot, Quantity: []float64{0, 0}}, {Kind: problem.Warehouse, Quantity: []float64{24, 0}},
			{Kind: problem.ReliefCentre, Quantity: []float64{0, 10}}, {Kind: problem.Port, Quantity: []float64{1, 1}},
			{Kind: problem.Node, Quantity: []float64{12, 0}, Due: problem.Deadline{Set: true}}, {Kind: problem.Node, Quantity: []float64{12, 0}},
			{Kind: problem.Node, Quantity: []float64{0, 10}},
		},
	}
	for kind, minutes := range []float64{100, 10} {
		times := problem.NewMatrix(len(p.Sites))
		reaches := func(site int) bool {
			return site == depot || site == port || (site == store || site == shelter) == (kind == 0)
		}
		for i := range p.Sites {
			for j := range p.Sites {
				if i != j && reaches(i) && reaches(j) {
					times.Set(i, j, minutes)
				}
			}
		}
		p.Vehicles = append(p.Vehicles, problem.Vehicle{Type: kind, Number: 1})
		p.Types = append(p.Types, problem.VehicleType{
			MaxWeight: 10, MaxVolume: 1, Handling: []float64{0, 0}, Times: times, Hours: calendar.Hours{{Length: 600}}, SleepsAnywhere: true,
		})
	}
	p, _ = allocate.Allocate(p, nil)
	slow, err := naive.Plan(p)
	if err != nil {
		t.Fatal(err)
	}
	for seed := range uint64(5) {
		d := first.FromPlan(instance.New(p, plan.Cascade, 0), slow)
		if !dispatch.New(d, timer.New(d)).Deal(quick.NewRandom(seed, 0)) {
			t.Fatal("the trips cannot be dealt")
		}
		pl, err := timer.Write(d)
		if stay := plan.Waiting(p, pl) / 10; err != nil || stay > calendar.Day {
			t.Errorf("seed %d: the people stay at the port for %v minutes (%v)", seed, stay, err)
		}
	}
}
