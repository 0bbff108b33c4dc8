package report

import (
	"fmt"
	"math"
	"strconv"
	"time"

	"reliefroute/gohelper/internal/output/timetable"
)

// times words a plan's minutes: as clock times if there is a start time.
type times struct{ clock timetable.Clock }

func (t times) nearestMinute(minutes float64) time.Time {
	return t.clock.At(minutes).Round(time.Minute)
}

// at is short, for tables. It names the day once that is no longer the first.
func (t times) at(minutes float64) string {
	if !t.clock.Set() {
		return strconv.FormatFloat(minutes, 'f', 1, 64)
	}
	moment := t.nearestMinute(minutes)
	if moment.YearDay() == t.clock.Start.YearDay() && moment.Year() == t.clock.Start.Year() {
		return moment.Format("15:04")
	}
	return moment.Format("2\u00a0Jan 15:04")
}

// Moment is for sentences: "06:30" or "minute 30.0".
func (t times) Moment(minutes float64) string {
	if !t.clock.Set() {
		return "minute " + t.at(minutes)
	}
	return t.at(minutes)
}

// TimeOfDay and Day are a clock time in full. They need a start time.
func (t times) TimeOfDay(minutes float64) string { return t.nearestMinute(minutes).Format("15:04") }

func (t times) Day(minutes float64) string {
	return t.nearestMinute(minutes).Format("Monday 2 January 2006")
}

func duration(minutes float64) string {
	whole := math.Round(minutes)
	switch {
	case minutes > 0 && minutes < 0.05:
		return "a moment"
	case whole < 10:
		return timetable.Number(math.Round(10*minutes)/10) + "\u00a0min"
	case whole < 60:
		return fmt.Sprintf("%.0f\u00a0min", whole)
	}
	return fmt.Sprintf("%.0f\u00a0h\u00a0%02.0f\u00a0min", math.Floor(whole/60), math.Mod(whole, 60))
}

// distance is empty where the length is unknown or next to nothing.
func distance(metres float64) string {
	if math.IsNaN(metres) || metres < 50 {
		return ""
	}
	return fmt.Sprintf("%.1f\u00a0km", metres/1000)
}

// count is for nouns whose plural ends in s.
func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// shorten cuts a name to fit a drawing.
func shorten(name string, letters int) string {
	if runes := []rune(name); len(runes) > letters {
		return string(runes[:letters-1]) + "…"
	}
	return name
}
