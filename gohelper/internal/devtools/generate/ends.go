package generate

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
)

// TimeRules says which of rules 21 to 23 to add to a problem.
type TimeRules struct{ Rests, Weekdays, Ends, Hazards bool }

// SmallWeeks returns SmallEveryRule's problem of the same seed with rests on the road, weekdays or both. Time never runs out.
func SmallWeeks(seed uint64) *problem.Problem {
	return WithTimeRules(SmallEveryRule(seed), TimeRules{Rests: seed%3 != 0, Weekdays: seed%3 != 1}, seed)
}

// SmallEnds returns SmallEveryRule's problem of the same seed with hard ends, hazards in time or both,
// and now and then with rests on the road and weekdays.
func SmallEnds(seed uint64) *problem.Problem {
	d := rulesDice(seed + 3<<32)
	return WithTimeRules(SmallEveryRule(seed), TimeRules{Rests: d.chance(0.4), Weekdays: d.chance(0.3), Ends: seed%3 != 0, Hazards: seed%3 != 1}, seed)
}

// WithTimeRules returns a copy of an unallocated problem in which the chosen rules bear on some types and sites.
// Its minute 0 is Start. A type that meets hazards gets times like those of a map.
func WithTimeRules(plain *problem.Problem, rules TimeRules, seed uint64) *problem.Problem {
	d, p := rulesDice(seed+4<<32), *plain
	p.Types, p.Sites = slices.Clone(p.Types), slices.Clone(p.Sites)
	p.Midnight = -float64(60 * Start.Hour())
	if rules.Ends && d.chance(0.3) {
		p.Days = d.roll(4)
	}
	for i := range p.Types {
		d.addTypeEnds(&p.Types[i], rules, len(p.Sites))
	}
	for i := range p.Sites {
		s := &p.Sites[i]
		if rules.Weekdays && s.Kind != problem.Depot && d.chance(0.3) {
			s.Hours = d.someDays(d.hours(60, 240, 480, 900))
		}
		if rules.Ends && s.Kind != problem.Depot && d.chance(0.3) {
			s.Closes = d.end(s.Opens)
		}
	}
	return &p
}

func (d dice) addTypeEnds(t *problem.VehicleType, rules TimeRules, sites int) {
	if rules.Rests && t.Hours != nil && d.chance(0.8) {
		t.RestsOnRoad, t.SleepsAnywhere = true, true
	}
	if rules.Weekdays && t.Hours != nil && d.chance(0.6) {
		t.Hours = d.someDays(t.Hours)
	}
	if rules.Ends && d.chance(0.4) {
		t.Until = d.end(t.Start)
	}
	if rules.Ends && d.chance(0.4) {
		t.MaxTravel = d.pick(60, 120, 240, 600)
	}
	if rules.Hazards && d.chance(0.8) {
		t.Times = quickest(t.Times, sites)
		t.Changing = d.hazards(t.Times, sites)
	}
}

// quickest returns the times by way of any sites.
func quickest(given *problem.Matrix, sites int) *problem.Matrix {
	times := problem.NewMatrix(sites)
	for from := range sites {
		copy(times.Row(from), given.Row(from))
	}
	for via := range sites {
		for from := range sites {
			for to := range sites {
				times.Set(from, to, min(times.At(from, to), times.At(from, via)+times.At(via, to)))
			}
		}
	}
	return times
}

func (d dice) end(after float64) problem.Deadline {
	return problem.Deadline{Minute: after + d.pick(45, 90, 180, 400, 1500, 3000, 9000), Set: true}
}

// someDays keeps the windows of one to six days of the week.
func (d dice) someDays(daily calendar.Hours) calendar.Hours {
	off := d.Perm(7)[:d.roll(6)]
	weekly := slices.DeleteFunc(daily.Over(calendar.Week), func(w calendar.Window) bool { return slices.Contains(off, int(w.Opens/calendar.Day)) })
	// To write and read them joins windows that meet at midnight, as a scenario does.
	hours, _ := calendar.ParseHours(weekly.Format(Start), Start)
	return hours
}

// hazards each close or slow the ways between some sites and the others: for a while, from some moment on, or as a tide.
func (d dice) hazards(open *problem.Matrix, sites int) *problem.ChangingTimes {
	spells := make([]problem.Spell, d.roll(3))
	factors, beyond := make([]float64, len(spells)), make([][]int, len(spells))
	for i := range spells {
		from := d.pick(math.Inf(-1), 0, 20, 60, 150, 1500)
		spells[i] = problem.Spell{From: from, Until: max(from, 0) + d.pick(10, 45, 200, 3000, math.Inf(1))}
		if d.chance(0.3) {
			spells[i].Hours = d.hours(30, 120, 360)
		}
		factors[i], beyond[i] = d.pick(1.5, 3, math.Inf(1), math.Inf(1)), d.Perm(sites)[:d.roll(2)]
	}
	return problem.NewChangingTimes(spells, func(inForce []bool) *problem.Matrix {
		times := problem.NewMatrix(sites)
		for from := range sites {
			for to := range sites {
				minutes := open.At(from, to)
				for i := range spells {
					if inForce[i] && minutes > 0 && slices.Contains(beyond[i], from) != slices.Contains(beyond[i], to) {
						minutes *= factors[i]
					}
				}
				times.Set(from, to, minutes)
			}
		}
		return times
	})
}
