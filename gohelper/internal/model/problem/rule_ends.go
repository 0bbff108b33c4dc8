package problem

import (
	"math"

	"reliefroute/gohelper/internal/model/calendar"
)

// HardEnds is rule 22: sites close for good, and vehicles must stop. What cannot be done by then is unserved.
var HardEnds = &Rule{
	Name:   "hard ends",
	Traits: Timed | Limiting | Ends,
	setBy: func(p *Problem) (Setting, bool) {
		if setting, found := p.siteWith("closes", func(s *Site) bool { return s.Closes.Set }); found {
			return setting, true
		}
		if setting, found := p.typeWith("until", func(t *VehicleType) bool { return t.Until.Set }); found {
			return setting, true
		}
		if setting, found := p.typeWith("max_travel", func(t *VehicleType) bool { return t.MaxTravel > 0 }); found {
			return setting, true
		}
		if p.Days > 0 {
			return Setting{"days", "the scenario"}, true
		}
		return Setting{"--finish-by", "the run"}, p.FinishBy.Set
	},
	lift: func(p *Problem) {
		p.Days, p.FinishBy = 0, Deadline{}
		for i := range p.Sites {
			p.Sites[i].Closes = Deadline{}
		}
		for i := range p.Types {
			p.Types[i].Until, p.Types[i].MaxTravel = Deadline{}, 0
		}
	},
}

// OrNever returns the deadline's minute, or +Inf if there is none.
func (d Deadline) OrNever() float64 {
	if !d.Set {
		return math.Inf(1)
	}
	return d.Minute
}

// LastMinute returns the time by which a type's routes end, or +Inf.
func (p *Problem) LastMinute(vehicleType int) float64 {
	last := min(p.Types[vehicleType].Until.OrNever(), p.FinishBy.OrNever())
	if p.Days > 0 {
		last = min(last, p.DayBegins(p.Days))
	}
	return last
}

// ClosesBeforeOffHours reports whether a site has closed for good when a vehicle's next off hours from a time begin.
func (p *Problem) ClosesBeforeOffHours(v Vehicle, site int, from float64) bool {
	const rounding = 1e-3
	closes := p.Sites[site].Closes
	if !closes.Set {
		return false
	}
	if begins, ends := p.Types[v.Type].Hours.Around(from); begins <= from {
		from = ends
	}
	return closes.Minute < from-rounding
}

// TravelLeft returns the minutes that a vehicle may travel from its outset, or +Inf.
func (p *Problem) TravelLeft(vehicle int) float64 {
	if p.TypeOf(vehicle).MaxTravel == 0 {
		return math.Inf(1)
	}
	return p.TypeOf(vehicle).MaxTravel - p.OutsetOf(vehicle).Driven
}

// DayBegins returns the midnight before a calendar day. Days count from 0.
func (p *Problem) DayBegins(day int) float64 { return p.Midnight + float64(day)*calendar.Day }

// DayOf returns the calendar day in which something ends at a minute. Midnight belongs to the day that it ends.
func (p *Problem) DayOf(minute float64) int {
	const rounding = 1e-3
	return max(int(math.Floor((minute-p.Midnight-rounding)/calendar.Day)), 0)
}
