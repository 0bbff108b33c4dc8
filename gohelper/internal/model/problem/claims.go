package problem

import "slices"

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

// CountDemands returns the pairs of a node and a cargo that it is to be served.
func (p *Problem) CountDemands() (count int) {
	for c := range p.Cargo {
		nodes, _ := p.DemandFor(c)
		count += int(nodes)
	}
	return count
}

// Asking returns a copy of an allocated problem whose nodes ask for just some quantities, by site and cargo.
// Its flows are cut down to those, and only tell the ways roughly.
func (p *Problem) Asking(quantities [][]float64) *Problem {
	asking := *p
	asking.Sites = slices.Clone(p.Sites)
	for i := range asking.Sites {
		if site := &asking.Sites[i]; site.Kind == Node {
			site.Quantity, site.Claims = slices.Clone(quantities[i]), nil
			for c := range p.Cargo {
				claim := p.Sites[i].ClaimOf(c)
				site.Claims = append(site.Claims, Claim{Had: claim.Had, Whole: claim.Whole})
			}
		}
	}
	asking.Flows, asking.Tours = nil, nil
	routed := map[[2]int]float64{}
	for _, f := range p.Flows {
		if at := [2]int{f.Node, f.Cargo}; f.Origin == FromSite {
			f.Quantity = min(f.Quantity, quantities[f.Node][f.Cargo]-routed[at])
			routed[at] += f.Quantity
		}
		if f.Quantity > 0 {
			asking.Flows = append(asking.Flows, f)
		}
	}
	return &asking
}

// WithoutEnds returns a copy of the problem in which time never runs out. It keeps the allocation.
func (p *Problem) WithoutEnds() *Problem {
	endless := p.Without(HardEnds, HazardsInTime)
	endless.Flows, endless.Tours = p.Flows, p.Tours
	return endless
}
