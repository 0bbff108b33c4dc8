package instance

import (
	"math"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/support/quick"
)

// Clock is the search's time. It stands still while no vehicle works, so that minutes of work can be added to it.
type Clock struct {
	Hours calendar.Hours // in which it runs
	zero  float64        // the minutes worked before the first vehicle under way is free
}

func newClock(p *problem.Problem) Clock {
	c := Clock{Hours: p.WorkingHours()}
	if p.Has(problem.UnderWay) && len(p.Vehicles) > 0 {
		first := math.Inf(1)
		for v := range p.Vehicles {
			first = min(first, p.OutsetOf(v).Time)
		}
		c.zero = c.Hours.Worked(first)
	}
	return c
}

// At returns what the clock shows at a minute of the plan.
func (c *Clock) At(minute float64) float64 { return quick.Max(c.Hours.Worked(minute)-c.zero, 0) }

// Minute returns the first minute of the plan at which the clock shows a time.
func (c *Clock) Minute(time float64) float64 { return c.Hours.WhenWorked(time + c.zero) }

// DueMinute is DueOf as a minute of the plan.
func (in *Instance) DueMinute(point, cargo int32) float64 {
	due := in.DueOf(point, cargo)
	if quick.IsFinite(due) {
		return in.Clock.Minute(due)
	}
	return due
}

// Opens returns when a point first opens, by the clock.
func (in *Instance) Opens(point int32) float64 { return in.opens[point] }
