package timetable

import (
	"math"
	"time"
)

// Clock turns a plan's minutes into clock times.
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
