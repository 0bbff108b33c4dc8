package problem

import "reliefroute/gohelper/internal/model/calendar"

// WorkingHours is rule 13: a vehicle travels and works only in its type's hours, and sleeps only where it may.
var WorkingHours = &Rule{
	Name:   "working hours",
	Traits: Timed | Limiting | Nights,
	setBy: func(p *Problem) (Setting, bool) {
		return p.typeWith("hours", func(t *VehicleType) bool { return t.Hours != nil })
	},
	lift: func(p *Problem) {
		for i := range p.Types {
			p.Types[i].Hours = nil
		}
	},
}

// MaySleep reports whether a vehicle without pickups aboard may spend its off hours at a site.
func (p *Problem) MaySleep(v Vehicle, site int) bool {
	return site == v.Depot || p.Types[v.Type].SleepsAnywhere || p.Sites[site].Overnight.Allows(v.Type) || v.StaysOut()
}

// Pickups returns how many units of a load, by cargo, may not stay aboard in a vehicle's off hours.
func (p *Problem) Pickups(load []float64) (units float64) {
	for cargo, quantity := range load {
		if p.Cargo[cargo].Pickup {
			units += quantity
		}
	}
	return units
}

// WorkingHours returns those in which any vehicle works.
func (p *Problem) WorkingHours() calendar.Hours {
	var all []calendar.Hours
	for _, fleet := range p.Fleets() {
		all = append(all, p.Types[fleet.Type].Hours)
	}
	return calendar.Union(all...)
}

// Period returns the minutes after which the hours of all types and sites have come round again.
func (p *Problem) Period() float64 {
	period := float64(calendar.Day)
	for i := range p.Types {
		period = max(period, p.Types[i].Hours.Period())
	}
	for i := range p.Sites {
		period = max(period, p.Sites[i].Hours.Period())
	}
	return period
}
