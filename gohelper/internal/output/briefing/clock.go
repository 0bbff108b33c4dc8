package briefing

import (
	"fmt"
	"math"
	"time"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/output/words"
)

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

// ShortDate gives "Tue 17 Mar".
func (c Clock) ShortDate(minutes float64) string { return c.Rounded(minutes).Format("Mon 2 Jan") }

// DayName gives a day's date or, without a start time, its hours.
func (c Clock) DayName(day int) string {
	if !c.Set() {
		return fmt.Sprintf("hours %.0f to %.0f", c.DayBegins(day)/60, c.DayBegins(day+1)/60)
	}
	return c.Date(c.DayBegins(day))
}

// DateAndTime gives "17 Mar 19:31".
func (c Clock) DateAndTime(minutes float64) string {
	return c.Rounded(minutes).Format("2\u00a0Jan 15:04")
}

// Full gives "Tue 17 Mar 2026 at 19:31" or, without a start time, "minute 2611.5".
func (c Clock) Full(minutes float64) string {
	if !c.Set() {
		return "minute " + words.Plain(math.Round(10*minutes)/10)
	}
	return c.Rounded(minutes).Format("Mon 2 Jan 2006 at 15:04")
}

// Day returns the day, from 1, on which a minute falls: a calendar day or, without a start time,
// 24 hours counted from minute 0. It goes by the rounded time, so that 00:00 is never the day before.
func (c Clock) Day(minutes float64) int {
	if !c.Set() {
		return 1 + int(math.Round(minutes)/calendar.Day)
	}
	seconds := c.Rounded(minutes).Unix() - c.At(c.DayBegins(1)).Unix()
	return 1 + int(seconds/(60*calendar.Day))
}

// DayBegins returns the minute of a day's midnight. That of day 1 lies at or before minute 0.
func (c Clock) DayBegins(day int) float64 {
	hour, minute, second := c.Start.Clock()
	return float64((day-1)*calendar.Day-60*hour-minute) - float64(second)/60
}

// Nights counts those of which a span takes in three hours or more, between 22:00 and 06:00.
// Without a start time nobody knows when it is dark, so only 24 hours are sure to hold a night.
func (c Clock) Nights(from, to float64) (nights int) {
	const dusk, dawn, enough = -2 * 60, 6 * 60, 3 * 60
	if !c.Set() {
		return int((to - from) / calendar.Day)
	}
	for day := c.Day(from); day <= c.Day(to)+1; day++ {
		if midnight := c.DayBegins(day); min(to, midnight+dawn)-max(from, midnight+dusk) >= enough {
			nights++
		}
	}
	return nights
}
