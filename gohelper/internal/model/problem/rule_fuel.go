package problem

import "math"

// Fuel is rule 15: a vehicle travels only so long before it refuels.
var Fuel = &Rule{
	Name:   "fuel",
	Traits: Timed | Limiting,
	setBy: func(p *Problem) (Setting, bool) {
		return p.typeWith("endurance", func(t *VehicleType) bool { return t.Endurance > 0 })
	},
	lift: func(p *Problem) {
		for i := range p.Types {
			p.Types[i].Endurance = 0
		}
	},
}

// Range returns the minutes of travel on a full tank.
func (t *VehicleType) Range() float64 {
	if t.Endurance == 0 {
		return math.Inf(1)
	}
	return t.Endurance
}

// MayRefuel reports whether a vehicle gets fuel at a site.
func (p *Problem) MayRefuel(v Vehicle, site int) bool {
	return site == v.Depot || p.Sites[site].Refuel.Allows(v.Type) && p.Sites[site].Admits.Include(v)
}

// FillsInOffHours reports whether a vehicle that stands at a site from a time gets a full tank in its next off hours.
func (p *Problem) FillsInOffHours(v Vehicle, site int, from float64) bool {
	return p.MayRefuel(v, site) && !p.ClosesBeforeOffHours(v, site, from)
}
