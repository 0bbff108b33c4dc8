package words

import (
	"fmt"
	"math"

	"reliefroute/gohelper/internal/input/scenario"
)

// Workload is how much a plan will have to move. A wrong unit shows here, before any solving.
type Workload struct {
	Message string   `json:"message"`
	Loads   int      `json:"loads"`
	Cargo   []Amount `json:"cargo"`
}

// Amount is a quantity of one cargo.
type Amount struct {
	Cargo    string  `json:"cargo"`
	Quantity float64 `json:"quantity"`
	Unit     string  `json:"unit,omitempty"`
}

// NewWorkload describes the quantities, by cargo, that will be served, and the vehicle loads that they make.
func NewWorkload(s *scenario.Scenario, quantities []float64, loads float64) Workload {
	w := Workload{Message: "There is nothing to move.", Cargo: []Amount{}}
	var amounts []string
	for i, quantity := range quantities {
		if quantity > 0 {
			cargo := CargoOf(s, i)
			w.Cargo = append(w.Cargo, Amount{s.Cargo[i].ID, quantity, cargo.Unit})
			amounts = append(amounts, cargo.Amount(quantity))
		}
	}
	if len(amounts) > 0 {
		const rounding = 1e-6
		w.Loads = max(1, int(math.Ceil(loads-rounding)))
		w.Message = fmt.Sprintf("To move: %s, in about %s.", List(amounts), Count(w.Loads, "load"))
	}
	return w
}
