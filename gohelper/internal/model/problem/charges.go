package problem

// Charge is rule 16 at one site: each unit of a cargo that a stop moves there adds Weight to the lateness,
// for each minute from Due to the finish of the stop.
type Charge struct {
	Site, Cargo int
	Due, Weight float64
}

// Charges returns what makes up the lateness of a plan that meets every demand. A site and cargo can have two.
func (p *Problem) Charges() []Charge {
	if p.GivenCharges != nil {
		return p.GivenCharges
	}
	var charges []Charge
	for c, cargo := range p.Cargo {
		nodes, units := 0.0, 0.0
		for i, site := range p.Sites {
			if need := site.Quantity[c]; site.Kind == Node && need > 0 {
				if nodes, units = nodes+1, units+need; site.Due.Set {
					charges = append(charges, Charge{i, c, site.Due.Minute, 1 / need})
				}
			}
		}
		goal := Node
		if cargo.Pickup {
			goal = ReliefCentre
		}
		for i := 0; i < len(p.Sites) && cargo.Due.Set && units > 0; i++ {
			if site := &p.Sites[i]; site.Kind == goal && site.Quantity[c] > 0 {
				charges = append(charges, Charge{i, c, cargo.Due.Minute, nodes / units})
			}
		}
	}
	return charges
}
