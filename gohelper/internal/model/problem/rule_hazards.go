package problem

import (
	"math"
	"sync"

	"reliefroute/gohelper/internal/model/calendar"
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

// Spell is when a hazard is in force: from one moment until another and, if it has hours, only in those.
type Spell struct {
	From, Until float64 // -Inf and +Inf where it has no such end
	Hours       calendar.Hours
}

// Touches reports whether it is in force at any moment strictly between two.
func (s Spell) Touches(departs, arrives float64) bool {
	const rounding = 1e-6
	from, to := max(departs, s.From)+rounding, min(arrives, s.Until)-rounding
	if from > to {
		return false
	}
	opens, _ := s.Hours.Around(from + 2*rounding)
	return opens < to
}

// nextEnd returns the first moment after a time at which it ceases to be in force, or +Inf.
func (s Spell) nextEnd(after float64) float64 {
	const rounding = 1e-5
	if s.Until <= after+rounding {
		return math.Inf(1)
	}
	_, closes := s.Hours.Around(max(after, s.From) + rounding)
	return min(closes, s.Until)
}

// ChangingTimes are a type's travel times under hazards that come and go. Goroutines may share them.
type ChangingTimes struct {
	Spells []Spell

	under func(inForce []bool) *Matrix
	known sync.Map
}

// NewChangingTimes takes what gives the times while some of the spells are in force.
func NewChangingTimes(spells []Spell, under func(inForce []bool) *Matrix) *ChangingTimes {
	return &ChangingTimes{Spells: spells, under: under}
}

// During returns the minutes of the quickest way that is open from one moment to another, or +Inf.
// A longer span never gives fewer.
func (t *VehicleType) During(from, to int, departs, arrives float64) float64 {
	c := t.Changing
	if c == nil {
		return t.Times.At(from, to)
	}
	inForce, key := make([]bool, len(c.Spells)), make([]byte, len(c.Spells))
	for i, s := range c.Spells {
		if s.Touches(departs, arrives) {
			inForce[i], key[i] = true, 1
		}
	}
	times, isKnown := c.known.Load(string(key))
	if !isKnown {
		times, _ = c.known.LoadOrStore(string(key), c.under(inForce))
	}
	return times.(*Matrix).At(from, to)
}

// NextOpening returns the first moment after a time at which a hazard ends, so that a way may be worth the wait; or +Inf.
func (t *VehicleType) NextOpening(after float64) float64 {
	next := math.Inf(1)
	for i := 0; t.Changing != nil && i < len(t.Changing.Spells); i++ {
		next = min(next, t.Changing.Spells[i].nextEnd(after))
	}
	return next
}
