package problem

import (
	"math"
	"slices"
)

// HazardsInTime is rule 23: a leg takes the quickest way that is open under every hazard in force while it lasts.
var HazardsInTime = &Rule{
	Name:   "hazards that come and go",
	Traits: Timed | Limiting | Ends | ChangingLegs,
	setBy: func(p *Problem) (Setting, bool) {
		return p.typeWith("from", func(t *VehicleType) bool { return t.Changing != nil })
	},
	lift: func(p *Problem) {
		for i := range p.Types {
			p.Types[i].Changing = nil
		}
	},
}

// Changes reports whether any hazard that comes or goes touches the plain way between two sites.
// If none does, the leg takes its Times at any moment.
func (t *VehicleType) Changes(from, to int) bool {
	return t.Changing != nil && len(t.Changing.from(from).to(to)) > 0
}

// During returns the minutes of the quickest way that is open from one moment to another, or +Inf.
// A longer span never gives fewer.
func (t *VehicleType) During(from, to int, departs, arrives float64) float64 {
	const sameMinutes = 1 + 1e-12 // two sums of one way's minutes
	plain, c := t.Times.At(from, to), t.Changing
	if !t.Changes(from, to) {
		return plain
	}
	var buffer [16]uint64
	inForce := c.InForce(buffer[:], departs, arrives)
	minutes, isKnown := c.from(from).under(to, inForce)
	if !isKnown {
		minutes, _ = c.search(from, to, slices.Clone(inForce)).under(to, inForce)
	}
	minutes *= c.scale
	if minutes > plain*sameMinutes {
		return minutes
	}
	return plain
}

// NextOpening returns the first moment after a time at which a hazard ends, so that a way may be worth the wait; or +Inf.
func (t *VehicleType) NextOpening(after float64) float64 {
	if t.Changing == nil {
		return math.Inf(1)
	}
	return t.Changing.nextEnd(after)
}
