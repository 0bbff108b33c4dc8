package report

import (
	"strconv"

	"reliefroute/gohelper/internal/output/briefing"
)

// times words a plan's minutes: as clock times if there is a start time.
type times struct {
	clock briefing.Clock
	days  int
}

// at is short, for tables. In a plan of several days, every time has its date.
func (t times) at(minutes float64) string {
	switch {
	case !t.clock.Set():
		return strconv.FormatFloat(minutes, 'f', 1, 64)
	case t.days > 1 || t.clock.Day(minutes) != 1:
		return t.clock.DateAndTime(minutes)
	}
	return t.clock.TimeOfDay(minutes)
}

// Moment is for sentences: "06:30" or "minute 30.0".
func (t times) Moment(minutes float64) string {
	if !t.clock.Set() {
		return "minute " + t.at(minutes)
	}
	return t.at(minutes)
}

// shortDayName gives "Tue 17 Mar" or, without a start time, the day's hours.
func (t times) shortDayName(day int) string {
	if !t.clock.Set() {
		return t.clock.DayName(day)
	}
	return t.clock.ShortDate(t.clock.DayBegins(day))
}
