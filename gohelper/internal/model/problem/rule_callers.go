package problem

import (
	"fmt"
	"slices"
)

// SitePermits is the first half of rule 19: only a site's own callers move cargo or refuel there. Others may pass.
var SitePermits = &Rule{
	Name: "sites that only some vehicles may use",
	setBy: func(p *Problem) (Setting, bool) {
		return p.siteWith("vehicles", func(s *Site) bool { return s.Admits != nil })
	},
	lift: func(p *Problem) {
		for i := range p.Sites {
			p.Sites[i].Admits = nil
		}
	},
	bars: func(p *Problem, v Vehicle, site int) bool { return !p.Sites[site].Admits.Include(v) },
}

// NotAdmitted words the rule's refusal of some vehicles at some sites. It takes their names.
func NotAdmitted(sites, vehicles string) (cause, remedy string) {
	return fmt.Sprintf("The vehicles field of %s does not let %s work there.", sites, vehicles),
		fmt.Sprintf("Add %s to the vehicles field of %s, or provide a vehicle that is listed there and can do the work.", vehicles, sites)
}

// Callers are the vehicles that may work at a site.
type Callers struct {
	Types    Permit
	Vehicles []Label // whatever their type
}

// Label names one vehicle: the Number-th, from 1, of a type at a depot.
type Label struct{ Depot, Type, Number int }

// Include reports whether a vehicle is one of them. Nil includes all.
func (c *Callers) Include(v Vehicle) bool {
	return c == nil || c.Types.Allows(v.Type) || slices.Contains(c.Vehicles, v.Label())
}

// Without returns the callers that are left when a vehicle no longer exists.
func (c *Callers) Without(gone Label) *Callers {
	if c == nil {
		return nil
	}
	return &Callers{c.Types, slices.DeleteFunc(slices.Clone(c.Vehicles), func(l Label) bool { return l == gone })}
}

// Label returns the vehicle's.
func (v Vehicle) Label() Label { return Label{v.Depot, v.Type, v.Number} }

// namedVehicles returns those that some site admits by their labels. No other vehicle can stand in for one of them.
func (p *Problem) namedVehicles() map[Label]bool {
	named := map[Label]bool{}
	for i := range p.Sites {
		if callers := p.Sites[i].Admits; callers != nil {
			for _, label := range callers.Vehicles {
				named[label] = true
			}
		}
	}
	return named
}
