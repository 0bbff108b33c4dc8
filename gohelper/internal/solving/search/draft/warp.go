package draft

import (
	"math"

	"reliefroute/gohelper/internal/support/quick"
)

// Where time warps, a delay ends at the first stop that it makes late. A slack then has no Rate: its Latest is from when
// the lateness grows, and its Beyond the weight of that one stop.

// warp gives a stop of a timeline its own slack, and has it finish no later than its deadline.
func (d *Draft) warp(id int32, setsOut float64) {
	stop := &d.estimates.stops[id]
	own := &stop.rest.Slack
	d.setSlackAfter(own, id, math.Inf(-1))
	if stop.finish(setsOut) > own.Latest {
		stop.offset, stop.ready = math.Inf(-1), quick.Max(own.Latest, stop.rest.Ready)
	}
}

// extendWarped is extend for the summary of one stop, where time warps.
func (s *Summary) extendWarped(next *Summary) {
	// To come before the stop opens makes none after it less late.
	if latest := quick.Max(next.Slack.Latest, s.Ready) - s.Minutes; latest < s.Slack.Latest {
		s.Slack.Latest, s.Slack.Beyond = latest, next.Slack.Beyond
	}
	s.Ready = next.End(s.Ready)
	s.Minutes += next.Minutes
}
