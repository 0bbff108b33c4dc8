package briefing_test

import (
	"testing"
	"time"

	"reliefroute/gohelper/internal/output/briefing"
)

func TestDays(t *testing.T) {
	evening := briefing.Clock{Start: time.Date(2026, 12, 31, 22, 0, 0, 0, time.UTC)}
	for name, c := range map[string]struct {
		clock   briefing.Clock
		minutes float64
		day     int
	}{
		"the start":                 {evening, 0, 1},
		"23:59":                     {evening, 119.4, 1},
		"shown as 00:00":            {evening, 119.6, 2},
		"ten days on":               {evening, 120 + 9*1440, 11},
		"no start time, last":       {briefing.Clock{}, 1439, 1},
		"no start time, 24 h later": {briefing.Clock{}, 1440, 2},
	} {
		if got := c.clock.Day(c.minutes); got != c.day || c.clock.Day(c.clock.DayBegins(c.day)) != c.day {
			t.Errorf("%s: day %d, want %d, which begins at minute %g", name, got, c.day, c.clock.DayBegins(c.day))
		}
	}
}

func TestOnlyHoursInTheDarkMakeANight(t *testing.T) {
	noon := briefing.Clock{Start: time.Date(2026, 3, 14, 12, 0, 0, 0, time.UTC)}
	for name, c := range map[string]struct {
		clock    briefing.Clock
		from, to float64 // hours
		want     int
	}{
		"an afternoon":         {noon, 0, 10, 0},
		"just past midnight":   {noon, 11.5, 12.5, 0},
		"the small hours":      {noon, 13, 17, 1},
		"dusk to dawn":         {noon, 6, 18, 1},
		"two nights":           {noon, 6, 42, 2},
		"no clock, half a day": {briefing.Clock{}, 18, 30, 0},
		"no clock, a day":      {briefing.Clock{}, 18, 42, 1},
	} {
		if got := c.clock.Nights(60*c.from, 60*c.to); got != c.want {
			t.Errorf("%s: %d nights", name, got)
		}
	}
}
