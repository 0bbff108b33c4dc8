package briefing

import (
	"math"
	"time"
)

const minutesPerDay = 24 * 60

// ISO is the layout of a clock time for programs.
const ISO = "2006-01-02T15:04:05"

// Clock turns a plan's minutes into clock times and days.
type Clock struct {
	Start time.Time // of minute 0; zero if the scenario has none
}

// Set reports whether there are clock times at all.
func (c Clock) Set() bool { return !c.Start.IsZero() }

// At returns the clock time of a minute, to the second.
func (c Clock) At(minutes float64) time.Time {
	// Not Add: a Duration overflows on the huge times that some tables use for "no way".
	return time.Unix(c.Start.Unix()+int64(math.Round(minutes*60)), 0).In(c.Start.Location())
}

// Format writes the clock time of a minute, or nothing if the clock is not set.
func (c Clock) Format(minutes float64, layout string) string {
	if !c.Set() {
		return ""
	}
	return c.At(minutes).Format(layout)
}

// Rounded is the clock time that people are told: the nearest whole minute.
func (c Clock) Rounded(minutes float64) time.Time { return c.At(minutes).Round(time.Minute) }

// TimeOfDay gives "19:31". Like Date and DateAndTime, it needs a start time.
func (c Clock) TimeOfDay(minutes float64) string { return c.Rounded(minutes).Format("15:04") }

// Date gives "Tuesday 17 March 2026".
func (c Clock) Date(minutes float64) string {
	return c.Rounded(minutes).Format("Monday 2 January 2006")
}

// DateAndTime gives "17 Mar 19:31".
func (c Clock) DateAndTime(minutes float64) string {
	return c.Rounded(minutes).Format("2\u00a0Jan 15:04")
}

// Day returns the day, from 1, on which a minute falls: a calendar day or, without a start time,
// 24 hours counted from minute 0. It goes by the rounded time, so that 00:00 is never the day before.
func (c Clock) Day(minutes float64) int {
	if !c.Set() {
		return 1 + int(math.Round(minutes)/minutesPerDay)
	}
	seconds := c.Rounded(minutes).Unix() - c.At(c.DayBegins(1)).Unix()
	return 1 + int(seconds/(60*minutesPerDay))
}

// DayBegins returns the minute of a day's midnight. That of day 1 lies at or before minute 0.
func (c Clock) DayBegins(day int) float64 {
	hour, minute, second := c.Start.Clock()
	return float64((day-1)*minutesPerDay-60*hour-minute) - float64(second)/60
}
