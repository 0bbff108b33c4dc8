package problem

import (
	"math"

	"reliefroute/gohelper/internal/model/calendar"
)

// RoadRests is rule 21: a vehicle may break off a leg when its window ends, and go on when the next begins.
var RoadRests = &Rule{
	Name:   "rests on the road",
	Traits: Timed | ChangingLegs,
	setBy: func(p *Problem) (Setting, bool) {
		return p.typeWith("overnight", func(t *VehicleType) bool { return t.RestsOnRoad && t.Hours != nil })
	},
	lift: func(p *Problem) {
		for i := range p.Types {
			p.Types[i].RestsOnRoad = false
		}
	},
}

// Driving returns the minutes of travel in a leg: all of it but its rests.
func (t *VehicleType) Driving(departs, arrives float64) float64 {
	if !t.RestsOnRoad {
		return arrives - departs
	}
	return t.Hours.Worked(arrives) - t.Hours.Worked(departs)
}

// Arrival returns when a leg ends that takes so many minutes of travel, and its rests.
func (t *VehicleType) Arrival(departs, minutes float64) float64 {
	if !t.RestsOnRoad || minutes == 0 || minutes > math.MaxFloat64 || t.Hours.Holds(departs, departs+minutes) {
		return departs + minutes
	}
	return t.Hours.WhenWorked(t.Hours.Worked(departs) + minutes)
}

// Leg returns the minutes of travel and the arrival of a leg that departs at a time, by rules 21 and 23. Both are +Inf
// if no way is open for long enough. It does not ask whether the type's hours allow the leg.
func (t *VehicleType) Leg(from, to int, departs float64) (minutes, arrives float64) {
	minutes = t.Times.At(from, to)
	for {
		arrives = t.Arrival(departs, minutes)
		if t.Changing == nil || minutes > math.MaxFloat64 {
			return minutes, arrives
		}
		// A longer way is exposed to more hazards.
		open := t.During(from, to, departs, arrives)
		if open <= minutes {
			return minutes, arrives
		}
		minutes = open
	}
}

// IsNight reports whether off hours are more than a break by day: they touch the small hours, or are as long as a night.
func (p *Problem) IsNight(from, to float64) bool {
	const smallHours, night = 4 * 60, 8 * 60
	midnight := p.Midnight + math.Floor((to-p.Midnight)/calendar.Day)*calendar.Day
	return to-from >= night || from < midnight+smallHours
}

// MayCarryPickups reports whether a type may have pickups aboard through all the off hours between two times.
func (p *Problem) MayCarryPickups(t *VehicleType, from, to float64) bool {
	for off := range t.Hours.Gaps(from, to) {
		if !t.RestsOnRoad || p.IsNight(off.From, off.To) {
			return false
		}
	}
	return true
}

// LongestShift returns the most minutes that a type can travel and work with pickups aboard.
func (p *Problem) LongestShift(t *VehicleType) float64 {
	hours := calendar.Union(t.Hours)
	if !t.RestsOnRoad || hours == nil {
		return hours.Longest()
	}
	longest, woke := 0.0, math.Inf(1)
	for off := range hours.Gaps(0, 3*hours.Period()) {
		if p.IsNight(off.From, off.To) {
			longest, woke = max(longest, hours.Worked(off.From)-hours.Worked(woke)), off.To
		}
	}
	if longest == 0 {
		return math.Inf(1) // it has only breaks
	}
	return longest
}
