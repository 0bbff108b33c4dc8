package condition

import (
	"slices"
	"time"
)

// schedule is times as opening_hours writes them. Of the periods that name a day, later ones replace earlier ones.
type schedule []period

// period is some days, and some hours of them. An empty list is no limit.
type period struct {
	dates    []dates
	weekdays []span // from Sunday, which is 0; public and school holidays are a day that never comes
	hours    []span // in minutes, up to but not including the end; they may run past midnight
	off      bool
	adds     bool // it follows a comma, and replaces nothing
}

// span may wrap round, as from Friday to Monday.
type span struct{ first, last int }

func (s span) holds(x int) bool {
	if s.first <= s.last {
		return s.first <= x && x <= s.last
	}
	return x >= s.first || x <= s.last
}

// dates is a span of days, each written as the digits YYYYMMDD, or MMDD for every year.
type dates struct {
	span
	isSeason bool // so it is six months later south of the equator
}

const year, month = 10000, 100

func (d dates) holds(day time.Time, south bool) bool {
	m := int(day.Month())
	if d.isSeason && south {
		m = (m+5)%12 + 1
	}
	date := m*month + day.Day()
	if d.first >= year {
		date += day.Year() * year
	}
	return d.span.holds(date)
}

func (p *period) names(day time.Time, south bool) bool {
	return (p.dates == nil || slices.ContainsFunc(p.dates, func(d dates) bool { return d.holds(day, south) })) &&
		(p.weekdays == nil || slices.ContainsFunc(p.weekdays, func(s span) bool { return s.holds(int(day.Weekday())) }))
}

const minutesPerDay = 24 * 60

func (s schedule) holds(at Moment) bool {
	minute := at.Hour()*60 + at.Minute()
	return s.holdsOn(at.Time, at.South, minute) || s.holdsOn(at.AddDate(0, 0, -1), at.South, minute+minutesPerDay)
}

// holdsOn is for some minutes since a day's midnight, which may be on the next day.
func (s schedule) holdsOn(day time.Time, south bool, minute int) bool {
	holds := !slices.ContainsFunc(s, func(p period) bool { return !p.off }) && minute < minutesPerDay // as in "Nov-Apr off"
	for i := range s {
		p := &s[i]
		if !p.names(day, south) {
			continue
		}
		within := p.hours == nil && minute < minutesPerDay || slices.ContainsFunc(p.hours, func(h span) bool { return h.first <= minute && minute < h.last })
		switch {
		case p.off:
			holds = holds && !within
		case p.adds:
			holds = holds || within
		default:
			holds = within
		}
	}
	return holds
}

func (s schedule) isAlways() bool {
	return len(s) == 1 && s[0].dates == nil && s[0].weekdays == nil && s[0].hours == nil && !s[0].off
}
