package briefing

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
)

// TimedHazards returns those that come or go, in the order in which they begin.
func TimedHazards(s *scenario.Scenario) (hazards []*scenario.Hazard) {
	for i := range s.Hazards {
		if s.Hazards[i].IsTimed() {
			hazards = append(hazards, &s.Hazards[i])
		}
	}
	slices.SortStableFunc(hazards, func(a, b *scenario.Hazard) int { return cmp.Compare(a.Spell.From, b.Spell.From) })
	return hazards
}

// InForce returns when a spell is, from minute 0 to an end.
func InForce(spell *problem.Spell, end float64) []planfile.Window {
	spans := []planfile.Window{}
	from, to := max(spell.From, 0), min(spell.Until, end)
	for gap := range spell.Hours.Gaps(from, to) {
		if gap.From > from {
			spans = append(spans, planfile.Window{From: from, To: gap.From})
		}
		from = gap.To
	}
	if from < to {
		spans = append(spans, planfile.Window{From: from, To: to})
	}
	return spans
}

// Moment is none for a time that never comes, or that always has.
func Moment(minute float64) problem.Deadline {
	if math.IsInf(minute, 0) {
		return problem.Deadline{}
	}
	return problem.Deadline{Minute: minute, Set: true}
}

// When says when a spell is in force, as in "from 6 May 14:00" or "during 09:00-13:00".
func (c Clock) When(spell *problem.Spell) string {
	text := ""
	if spell.From > 0 {
		text += " from " + c.Short(spell.From)
	}
	if Moment(spell.Until).Set {
		text += " until " + c.Short(spell.Until)
	}
	if spell.Hours != nil {
		text += " during " + spell.Hours.Format(c.Start)
	}
	return cmp.Or(text, " always")[1:]
}

// Short gives "17 Mar 19:31" or, without a start time, "minute 2611.5".
func (c Clock) Short(minutes float64) string {
	if !c.Set() {
		return c.Full(minutes)
	}
	return c.DateAndTime(minutes)
}
