package draft

import (
	"math"

	"reliefroute/gohelper/internal/support/quick"
)

// Summary is what prices know of a run of stops, from when the vehicle leaves for the first until it has made the last.
// Two runs join in constant time.
type Summary struct {
	Minutes float64 // of travel, work and pauses
	Ready   float64 // it ends no sooner, since it waits for a site to open or for cargo
	Slack   Slack   // of its start
}

// End returns when a run that starts at a time ends.
func (s Summary) End(start float64) float64 { return quick.Max(start+s.Minutes, s.Ready) }

// Then returns the summary of one run followed by another.
func (s Summary) Then(next Summary) Summary {
	return Summary{s.Minutes + next.Minutes, next.End(s.Ready), s.Slack.and(next.Slack.Before(s))}
}

// Slack is the forward slack of some point of a route: how the lateness of the stops after it grows if it is reached later.
type Slack struct {
	// Rate is the lateness for each minute, from the stops that are late as it is. Waiting takes up any delay until From.
	Rate, From float64
	Latest     float64 // from when another stop is late too
	Beyond     float64 // the lateness for each minute after that
	Cutoff     float64 // from when a hard end is missed
}

var unlimited = Slack{Latest: math.Inf(1), Beyond: 1, Cutoff: math.Inf(1)}

// Lateness is right up to a constant.
func (s *Slack) Lateness(time float64) float64 {
	return s.Rate*quick.Max(time, s.From) + s.Beyond*quick.Max(time-s.Latest, 0)
}

// Before returns the slack at the start of a run, given that at its end.
func (s Slack) Before(run Summary) Slack {
	return Slack{s.Rate, quick.Max(s.From, run.Ready) - run.Minutes, s.Latest - run.Minutes, s.Beyond, s.Cutoff - run.Minutes}
}

func (s Slack) and(other Slack) Slack {
	both := Slack{s.Rate + other.Rate, s.From, quick.Min(s.Latest, other.Latest), quick.Max(s.Beyond, other.Beyond), quick.Min(s.Cutoff, other.Cutoff)}
	if s.Rate == 0 || other.Rate > 0 && other.From < s.From {
		both.From = other.From
	}
	return both
}

// stopRun returns the times of the run that is one stop, with the way there.
func (d *Draft) stopRun(id int32) Summary {
	at := &d.stops[id]
	run := Summary{Minutes: at.Approach.Minutes + at.Handling, Ready: at.Release + at.Handling, Slack: unlimited}
	if at.Loads() {
		run.Ready = quick.Max(run.Ready, d.handovers[id].Ready+at.Span)
	}
	return run
}

// WorkAt returns the summary of a stop without the way there. Which of its cargo is late goes by when it finishes now.
func (d *Draft) WorkAt(id int32, finish float64) Summary {
	run := d.stopRun(id)
	run.Minutes = d.stops[id].Handling
	run.Slack = d.slackAfter(id, finish).Before(run)
	return run
}

// slackAfter returns that of a stop's finish, by its own deadlines.
func (d *Draft) slackAfter(id int32, finish float64) Slack {
	s, at := unlimited, &d.stops[id]
	if d.in.HasEnds {
		s.Cutoff = d.CutoffAt(id)
	}
	if !d.in.HasDeadlines() || d.in.ChargesAt(at.Point) == nil && (!d.in.IsPort(at.Point) || at.Loads()) {
		return s
	}
	for c, load := range d.Loads(id) {
		switch due := d.in.DueAt(at.Point, int32(c)); {
		case load == 0:
		case finish > due.Time:
			s.Rate += due.Weight * math.Abs(load)
		default:
			s.Latest = quick.Min(s.Latest, due.Time)
			s.Beyond = quick.Max(s.Beyond, due.Weight*math.Abs(load))
		}
	}
	return s
}
