package generate

import "reliefroute/gohelper/internal/model/problem"

// Harbour has a truck that returns and two boats that do not. Every trip takes 10 minutes.
// Its sites are a depot, a warehouse, a port, a village, a hamlet and a shelter.
// The village needs 6 water. The hamlet takes a single visit, and has 2 people to move.
func Harbour() *problem.Problem {
	times := problem.NewMatrix(6)
	for from := range 6 {
		for to := range 6 {
			if from != to {
				times.Set(from, to, 10)
			}
		}
	}
	return &problem.Problem{
		Cargo: []problem.Cargo{{ID: "water", Weight: 10, Volume: 1}, {ID: "people", Pickup: true, Weight: 1, Volume: 1}},
		Types: []problem.VehicleType{
			{ID: "truck", MaxWeight: 100, MaxVolume: 10, Returns: true, Handling: []float64{1, problem.CannotCarry}, Times: times},
			{ID: "boat", MaxWeight: 100, MaxVolume: 10, Start: 5, Handling: []float64{0.5, 2}, Times: times},
		},
		Sites: []problem.Site{
			{ID: "D", Kind: problem.Depot, Quantity: []float64{0, 0}},
			{ID: "W", Kind: problem.Warehouse, Quantity: []float64{10, 0}},
			{ID: "P", Kind: problem.Port, Quantity: []float64{1, 1}},
			{ID: "V", Kind: problem.Node, Quantity: []float64{6, 0}},
			{ID: "H", Kind: problem.Node, Quantity: []float64{0, 2}, Simultaneous: true},
			{ID: "S", Kind: problem.ReliefCentre, Quantity: []float64{0, 5}},
		},
		Vehicles: []problem.Vehicle{{Type: 0, Number: 1}, {Type: 1, Number: 1}, {Type: 1, Number: 2}},
	}
}
