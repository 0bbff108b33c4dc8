package search

import (
	"math"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
)

// clock is the search's time. It stands still while no vehicle works, so that minutes of work can be added to it.
type clock struct {
	hours calendar.Hours
	zero  float64 // the minutes worked before the first vehicle under way is free
}

func newClock(p *problem.Problem) clock {
	c := clock{hours: p.WorkingHours()}
	if isUnderWay(p) {
		first := math.Inf(1)
		for _, f := range p.Fleets() {
			first = min(first, p.OutsetOf(f.Vehicles[0]).Time)
		}
		c.zero = c.hours.Worked(first)
	}
	return c
}

// at returns what the clock shows at a minute of the plan.
func (c *clock) at(minute float64) float64 { return larger(c.hours.Worked(minute)-c.zero, 0) }

// minute returns the first minute of the plan at which the clock shows a time.
func (c *clock) minute(time float64) float64 { return c.hours.WhenWorked(time + c.zero) }

// opens returns when a site first opens.
func (m *model) opens(site int32) float64 {
	if !m.dated || m.Sites[site].Opens == 0 {
		return 0
	}
	return m.clock.at(m.Sites[site].Opens)
}
