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
