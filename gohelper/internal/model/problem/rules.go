package problem

import (
	"math"
	"slices"
)

// Deadline is when something should be done. The zero value is none.
type Deadline struct {
	Minute float64
	Set    bool
}

// Permit says which vehicle types may do something at a site. Nil allows none.
type Permit []bool

// Allows reports whether a type may.
func (p Permit) Allows(vehicleType int) bool { return vehicleType < len(p) && p[vehicleType] }

// Range returns the minutes of travel on a full tank.
func (t *VehicleType) Range() float64 {
	if t.Endurance == 0 {
		return math.Inf(1)
	}
	return t.Endurance
}

// StopTime returns the minutes that a type's work at a site takes before any cargo moves.
func (p *Problem) StopTime(vehicleType, site int) float64 {
	if p.Sites[site].Aboard {
		return 0
	}
	return p.Types[vehicleType].StopTime + p.Sites[site].StopTime
}

// MayRefuel reports whether a vehicle finds fuel at a site. Off hours there fill its tank too.
func (p *Problem) MayRefuel(v Vehicle, site int) bool {
	return site == v.Depot || p.Sites[site].Refuel.Allows(v.Type)
}

// MaySleep reports whether a vehicle without pickups aboard may spend its off hours at a site.
func (p *Problem) MaySleep(v Vehicle, site int) bool {
	return site == v.Depot || p.Types[v.Type].SleepsAnywhere || p.Sites[site].Overnight.Allows(v.Type)
}

// Rules says which of rules 12 to 16 bear on a problem.
type Rules struct {
	StopTimes, Hours, Opening, Fuel, Deadlines bool
}

// Dated reports whether it matters when, and not only in which order, the stops are made.
func (r Rules) Dated() bool { return r.Hours || r.Opening || r.Fuel || r.Deadlines }

// Rules leaves out those of types that have no vehicle.
func (p *Problem) Rules() Rules {
	r := Rules{Deadlines: len(p.Charges()) > 0}
	for _, v := range p.Vehicles {
		t := &p.Types[v.Type]
		r.StopTimes, r.Hours, r.Fuel = r.StopTimes || t.StopTime > 0, r.Hours || t.Hours != nil, r.Fuel || t.Endurance > 0
	}
	for _, s := range p.Sites {
		r.StopTimes, r.Opening = r.StopTimes || s.StopTime > 0, r.Opening || s.Hours != nil || s.Opens > 0
	}
	return r
}

// WithStopsInTravel returns the problem with each stop time added to the travel to its site. That is the same
// problem, as long as every stop moves something: an arrival there is the moment at which cargo begins to move.
func (p *Problem) WithStopsInTravel() *Problem {
	if !p.Rules().StopTimes {
		return p
	}
	folded := *p
	folded.Types, folded.Sites = slices.Clone(p.Types), slices.Clone(p.Sites)
	for t, kind := range p.Types {
		times := NewMatrix(len(p.Sites))
		times.Given = kind.Times.Given
		for from := range p.Sites {
			for to := range p.Sites {
				if minutes := kind.Times.At(from, to); from == to || p.Sites[to].Kind == Depot {
					times.Set(from, to, minutes)
				} else {
					times.Set(from, to, minutes+p.StopTime(t, to))
				}
			}
		}
		folded.Types[t].Times, folded.Types[t].StopTime = times, 0
	}
	for i := range folded.Sites {
		folded.Sites[i].StopTime = 0
	}
	return &folded
}
