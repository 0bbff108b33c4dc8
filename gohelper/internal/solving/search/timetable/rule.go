package timetable

import (
	"math"

	"reliefroute/gohelper/internal/support/quick"
)

// Rule is how vehicles choose their next trip. No one rule suits all operations, so a search tries many.
type Rule struct {
	aim     float64 // how far from the packing's own horizon to the end of the best plan it expects to end
	lead    float64 // on the minutes of a way, for the time that cargo should be given to get there
	stretch float64 // on the minutes of a job, for the pauses
	margin  float64 // the minutes by which goods should come before a deadline needs them
	slack   float64 // the minutes before a deadline from which its jobs press
	stay    float64 // the minutes after which pickups at a port are overdue

	// A haul waits until it fills this share of its vehicle, and for less in the last minutes before it should leave.
	full, lastMinutes float64
	// A haul makes a detour for another batch if that is less than topUp of the batch's share of a round trip.
	// A lane's last batch counts as lastLoads, since it spares a trip.
	topUp, lastLoads float64

	// These are worth so many minutes of waste: a minute of travel with an empty vehicle, a minute by which a trip should begin
	// sooner, one by which it is overdue, one by which that is for a deadline, and one of a job's pressure.
	emptiness, precedence, overdue, late, pressure float64
	noise                                          float64
}

// Usual returns the rule to begin with.
func Usual() Rule {
	return Rule{
		aim: 0.5, lead: 7, stretch: 1.25, margin: 230, slack: 350, stay: 700,
		full: 0.76, lastMinutes: 600, topUp: 0.35, lastLoads: 2,
		emptiness: 1.2, precedence: 0.006, overdue: 0.08, late: 0.14, pressure: 0.15, noise: 2,
	}
}

// Varied returns a rule in which a few figures differ.
func (r Rule) Varied(random quick.Random) Rule {
	const chance, little, much = 0.3, 0.04, 0.4
	vary := func(spread float64, figures ...*float64) {
		for _, figure := range figures {
			if random.Chance(chance) {
				*figure *= math.Exp(spread * random.NormFloat64())
			}
		}
	}
	vary(little, &r.stretch, &r.full)
	vary(much, &r.aim, &r.lead, &r.margin, &r.slack, &r.stay, &r.lastMinutes, &r.topUp, &r.lastLoads)
	vary(much, &r.emptiness, &r.precedence, &r.overdue, &r.late, &r.pressure, &r.noise)
	return r
}
