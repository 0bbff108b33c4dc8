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
func (s *Summary) End(start float64) float64 { return quick.Max(start+s.Minutes, s.Ready) }

// Then returns the summary of one run followed by another.
func (s Summary) Then(next Summary) Summary {
	s.extend(&next)
	return s
}

// extend is Then in place. To copy summaries takes several times as long as to join them.
func (s *Summary) extend(next *Summary) {
	later := &next.Slack
	s.Slack.add(later.Rate, quick.Max(later.From, s.Ready)-s.Minutes, later.Latest-s.Minutes, later.Beyond, later.Cutoff-s.Minutes)
	s.Ready = next.End(s.Ready)
	s.Minutes += next.Minutes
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
	s.moveBefore(&run)
	return s
}

func (s *Slack) moveBefore(run *Summary) {
	s.From = quick.Max(s.From, run.Ready) - run.Minutes
	s.Latest -= run.Minutes
	s.Cutoff -= run.Minutes
}

func (s Slack) and(other Slack) Slack {
	s.add(other.Rate, other.From, other.Latest, other.Beyond, other.Cutoff)
	return s
}

// add takes in the fields of another slack of the same point.
func (s *Slack) add(rate, from, latest, beyond, cutoff float64) {
	if s.Rate == 0 || rate > 0 && from < s.From {
		s.From = from
	}
	s.Rate += rate
	s.Latest = quick.Min(s.Latest, latest)
	s.Beyond = quick.Max(s.Beyond, beyond)
	s.Cutoff = quick.Min(s.Cutoff, cutoff)
}

// stopRun returns the Minutes and Ready of the run that is one stop, with the way there.
func (d *Draft) stopRun(id int32) (minutes, ready float64) {
	at := &d.stops[id]
	ready = at.Release + at.Handling
	if at.Loads() {
		ready = quick.Max(ready, d.handovers[id].Ready+at.Span)
	}
	return at.Approach.Minutes + at.Handling, ready
}

// WorkAt returns the summary of a stop without the way there. Which of its cargo is late goes by when it finishes now.
func (d *Draft) WorkAt(id int32, finish float64) Summary {
	run := Summary{Minutes: d.stops[id].Handling}
	_, run.Ready = d.stopRun(id)
	d.setSlackAfter(&run.Slack, id, finish)
	run.Slack.moveBefore(&run)
	return run
}

// setSlackAfter works out that of a stop's finish, by its own deadlines.
func (d *Draft) setSlackAfter(s *Slack, id int32, finish float64) {
	at := &d.stops[id]
	*s = unlimited
	if d.in.HasEnds {
		s.Cutoff = d.CutoffAt(id)
	}
	if !d.in.HasDeadlines() || d.in.ChargesAt(at.Point) == nil && (!d.in.IsPort(at.Point) || at.Loads()) {
		return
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
}
