package problem

// RoadRests is rule 21: a vehicle may break off a leg when its window ends, and go on when the next begins.
var RoadRests = &Rule{
	Name:   "rests on the road",
	Traits: Timed | ChangingLegs,
	setBy: func(p *Problem) (Setting, bool) {
		return p.typeWith("overnight", func(t *VehicleType) bool { return t.RestsOnRoad && t.Hours != nil })
	},
	lift: func(p *Problem) {
		for i := range p.Types {
			p.Types[i].RestsOnRoad = false
		}
	},
}

// Driving returns the minutes of travel in a leg: all of it but its rests.
func (t *VehicleType) Driving(departs, arrives float64) float64 {
	if !t.RestsOnRoad {
		return arrives - departs
	}
	return t.Hours.Worked(arrives) - t.Hours.Worked(departs)
}
