package problem

// Claim is how a node's Quantity of one cargo stands in the whole operation. The zero value says that it is all there is.
type Claim struct {
	Had   float64 // before this problem begins
	Whole float64 // what it needs in all, with what it has had
	// Most is what it may get if time leaves others' stock or room unused. Allocation fills it in.
	Most float64
}

// ClaimOf returns a node's, with all its figures filled in.
func (s *Site) ClaimOf(cargo int) Claim {
	var c Claim
	if s.Claims != nil {
		c = s.Claims[cargo]
	}
	c.Most = max(c.Most, s.Quantity[cargo])
	c.Whole = max(c.Whole, c.Had+c.Most)
	return c
}

// Share returns how much of its whole need a node has if it is served so much more.
func (c Claim) Share(served float64) float64 { return (c.Had + served) / c.Whole }

// WithoutEnds returns a copy of the problem in which time never runs out. It keeps the allocation.
func (p *Problem) WithoutEnds() *Problem {
	endless := p.Without(HardEnds, HazardsInTime)
	endless.Flows, endless.Tours = p.Flows, p.Tours
	return endless
}
