package network

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
)

// CutOff returns the first moment at which hazards in time leave a site no way from any depot, for all the types
// that they can touch and that reach it otherwise; and the hazards that close the last way. That way may open again.
func (t *Travel) CutOff(site int) (hazards []string, from float64, ok bool) {
	var legs []Leg
	for depot := range t.scenario.Sites {
		for kind, count := range t.scenario.Sites[depot].Vehicles {
			if count > 0 && t.changing[kind] != nil && t.routers[kind].times.Has(depot, site) {
				legs = append(legs, Leg{kind, depot, site})
			}
		}
	}
	before := math.NaN()
	for _, moment := range t.beginnings(legs) {
		if slices.ContainsFunc(legs, func(leg Leg) bool { return t.isOpen(leg, moment) }) {
			before = moment
			continue
		}
		return t.closing(legs, before, moment), moment, true
	}
	return nil, 0, false
}

// LastClosers names the hazards that close a type's last way between two sites at a moment.
func (t *Travel) LastClosers(vehicleType, from, to int, moment float64) []string {
	legs := []Leg{{vehicleType, from, to}}
	lastOpen := math.NaN()
	for _, before := range t.beginnings(legs) {
		if before < moment && t.isOpen(legs[0], before) {
			lastOpen = before
		}
	}
	return t.closing(legs, lastOpen, moment)
}

// beginnings returns, in order, the start and the moments at which a hazard comes into force for the types of some legs.
func (t *Travel) beginnings(legs []Leg) (moments []float64) {
	for kind, c := range t.changing {
		if !slices.ContainsFunc(legs, func(leg Leg) bool { return leg.VehicleType == kind }) {
			continue
		}
		moments = append(moments, 0)
		for _, spell := range c.spells {
			first := spell.NextBeginning(0)
			for at := first; at < first+calendar.Week; at = spell.NextBeginning(spell.NextEnd(at)) { // then tides only repeat themselves
				moments = append(moments, at)
			}
		}
	}
	slices.Sort(moments)
	return slices.Compact(moments)
}

func (t *Travel) isOpen(leg Leg, moment float64) bool {
	kind := problem.VehicleType{Times: t.routers[leg.VehicleType].times, Changing: t.changing[leg.VehicleType].times}
	return !math.IsInf(kind.During(leg.From, leg.To, moment, moment+instant), 1)
}

// closing names the hazards in force at a moment that lie on the ways which some legs took at an earlier one.
func (t *Travel) closing(legs []Leg, before, moment float64) []string {
	var timed []TimedLeg
	for _, leg := range legs {
		timed = append(timed, TimedLeg{leg, before, before + instant})
	}
	met := make([][]int32, len(timed))
	t.searchTimedLegs(timed, func(s *search, alike []int) {
		leg := timed[alike[0]]
		if math.IsInf(s.minutes[leg.To], 1) {
			return
		}
		for _, c := range t.changing[leg.VehicleType].closersOf(s, leg.From, leg.To) {
			if t.hazards.hazards[c.hazard].Spell.IsInForceAt(moment) {
				met[alike[0]] = append(met[alike[0]], c.hazard)
			}
		}
	})
	return t.hazards.namesOf(slices.Sorted(slices.Values(slices.Concat(met...))))
}
