package problem

// LongestRides is rule 20: a ride that lasts longer than its cargo's MaxRide adds to the lateness.
var LongestRides = &Rule{
	Name:   "longest rides",
	Traits: Timed | RideLimits,
	setBy: func(p *Problem) (Setting, bool) {
		return p.cargoWith("max_ride", func(c Cargo) bool { return c.MaxRide.Set })
	},
	lift: func(p *Problem) {
		for i := range p.Cargo {
			p.Cargo[i].MaxRide = Deadline{}
		}
	},
}

// RideWeights returns, by cargo, the lateness that one unit adds for each minute too long, in a plan that meets every
// demand. The mean excess counts once for each node that is served the cargo.
func (p *Problem) RideWeights() []float64 {
	if p.GivenRideWeights != nil {
		return p.GivenRideWeights
	}
	weights := make([]float64, len(p.Cargo))
	for c, cargo := range p.Cargo {
		if nodes, units := p.DemandFor(c); cargo.MaxRide.Set && units > 0 {
			weights[c] = nodes / units
		}
	}
	return weights
}

// Ride is cargo whose ride has begun before the rest of an operation is planned.
type Ride struct {
	Cargo    int
	Quantity float64
	Since    float64 // the finish of the stop that first loaded it
	// It is aboard Vehicle or, if that is -1, in a lot at Site.
	Vehicle, Site int
	Aside         bool
}
