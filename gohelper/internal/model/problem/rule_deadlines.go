package problem

// Deadlines is rule 16: cargo that comes late adds to the lateness.
var Deadlines = &Rule{
	Name:   "deadlines",
	Traits: Timed,
	setBy: func(p *Problem) (Setting, bool) {
		charges := p.Charges()
		if len(charges) == 0 {
			return Setting{}, false
		}
		if cargo := p.Cargo[charges[0].Cargo]; cargo.Due.Set {
			return Setting{"due", cargo.ID}, true
		}
		return Setting{"due", p.Sites[charges[0].Site].ID}, true
	},
	lift: func(p *Problem) { p.GivenCharges = []Charge{} },
}

// Deadline is when something should be done. The zero value is none.
type Deadline struct {
	Minute float64
	Set    bool
}

// Charge is rule 16 at one site: each unit of a cargo that a stop moves there adds Weight to the lateness,
// for each minute from Due to the finish of the stop.
type Charge struct {
	Site, Cargo int
	Due, Weight float64
	// Aside makes it count for the stops that fetch what was left at the site, and for no others.
	Aside bool
}

// Charges returns what makes up the lateness of a plan that meets every demand. A site and cargo can have two.
func (p *Problem) Charges() []Charge {
	if p.GivenCharges != nil {
		return p.GivenCharges
	}
	var charges []Charge
	for c := range p.Cargo {
		charges = append(charges, p.chargesOf(c)...)
	}
	return charges
}

func (p *Problem) chargesOf(c int) (charges []Charge) {
	for i := range p.Sites {
		if site := &p.Sites[i]; site.Kind == Node && site.Quantity[c] > 0 && site.Due.Set {
			charges = append(charges, Charge{Site: i, Cargo: c, Due: site.Due.Minute, Weight: 1 / site.Quantity[c]})
		}
	}
	nodes, units := p.DemandFor(c)
	cargo, goal := p.Cargo[c], Node
	if cargo.Pickup {
		goal = ReliefCentre
	}
	for i := 0; i < len(p.Sites) && cargo.Due.Set && units > 0; i++ {
		if site := &p.Sites[i]; site.Kind == goal && site.Quantity[c] > 0 {
			charges = append(charges, Charge{Site: i, Cargo: c, Due: cargo.Due.Minute, Weight: nodes / units})
		}
	}
	return charges
}

// DemandFor returns how many nodes need a cargo, and how many units in all.
func (p *Problem) DemandFor(cargo int) (nodes, units float64) {
	for i := range p.Sites {
		if site := &p.Sites[i]; site.Kind == Node && site.Quantity[cargo] > 0 {
			nodes++
			units += site.Quantity[cargo]
		}
	}
	return nodes, units
}
