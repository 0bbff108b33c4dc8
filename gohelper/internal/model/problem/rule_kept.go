package problem

// KeptStops is rule 26: a vehicle keeps its stops and loads, in their order. Only its times may move.
var KeptStops = &Rule{
	Name: "kept vehicles",
	setBy: func(p *Problem) (Setting, bool) {
		for _, v := range p.Vehicles {
			if v.Kept != nil {
				return Setting{"--keep", p.Types[v.Type].ID}, true
			}
		}
		return Setting{}, false
	},
	lift: func(p *Problem) {
		for i := range p.Vehicles {
			p.Vehicles[i].Kept = nil
		}
	},
	// A solver has no work to give to such a vehicle.
	bars: func(_ *Problem, v Vehicle, _ int) bool { return v.Kept != nil },
}

// KeptRoute is all the calls that a vehicle makes, which may be none. Each moves cargo, and they leave it empty.
// The sites' quantities include what they move. At ports, others must bring what it collects, and take on what it leaves.
type KeptRoute struct{ Calls []Call }
