package draft

import (
	"math"

	"reliefroute/gohelper/internal/support/quick"
)

// stopEstimate is a stop's place in its trip's timeline.
type stopEstimate struct {
	// It finishes so many minutes after the trip sets out, and no sooner than ready.
	offset, ready float64
	rest          Summary // of the trip, from the way to this stop on
}

func (s *stopEstimate) finish(setsOut float64) float64 { return quick.Max(setsOut+s.offset, s.ready) }

// weigh works out a trip's timeline, unless it is as it was. Which stops are late goes by its present time.
func (d *Draft) weigh(id int32, rank int) {
	t, sum := &d.trips[id], &d.estimates.trips[id]
	if sum.weighed {
		return
	}
	for len(d.estimates.stops) < len(d.stops) {
		d.estimates.stops = append(d.estimates.stops, stopEstimate{})
	}
	now := d.begins(t.Vehicle, rank)
	stretch, pause := 1.0, sum.Pause
	if d.estimates.workdays != nil {
		stretch, pause = d.estimates.workdays[d.in.FleetOf[t.Vehicle]].stretch, Pause{}
	}
	var offset, ready float64
	sum.onTime = math.Inf(1)
	for _, id := range t.Stops {
		stop := &d.estimates.stops[id]
		run := &stop.rest
		run.Minutes, run.Ready = d.stopRun(id)
		run.Minutes *= stretch
		if pause.Lost != 0 && offset+run.Minutes > pause.After {
			run.Minutes, pause = run.Minutes+pause.Lost, Pause{}
		}
		offset, ready = offset+run.Minutes, run.End(ready)
		stop.offset, stop.ready = offset, ready
		if d.in.Warps {
			d.warp(id, now)
			offset, ready = stop.offset, stop.ready
		} else {
			d.setSlackAfter(&run.Slack, id, stop.finish(now))
		}
		sum.onTime = quick.Min(sum.onTime, run.Slack.Latest-offset)
		if run.Slack.Rate > 0 {
			sum.onTime = math.Inf(-1)
		}
		run.Slack.moveBefore(run)
	}
	for i := len(t.Stops) - 2; i >= 0; i-- {
		rest, next := &d.estimates.stops[t.Stops[i]].rest, &d.estimates.stops[t.Stops[i+1]].rest
		if d.in.Warps {
			rest.extendWarped(next)
		} else {
			rest.extend(next)
		}
	}
	d.steps += len(t.Stops) / 4
	sum.weighed = true
}

// SlackFrom returns the slack of a vehicle's setting out on the trip of a rank.
func (d *Draft) SlackFrom(vehicle int32, rank int) Slack {
	r, trips := &d.estimates.routes[vehicle], d.routes[vehicle].Trips
	slack := d.slackOfWayHome(vehicle)
	if known := max(len(trips)-r.slacks, rank); known < len(trips) {
		slack = d.estimates.trips[trips[known]].slack
	}
	for ; len(trips)-r.slacks > rank; r.slacks++ {
		id := trips[len(trips)-r.slacks-1]
		d.weigh(id, len(trips)-r.slacks-1)
		whole, sum := d.estimates.stops[d.trips[id].Stops[0]].rest, &d.estimates.trips[id]
		slack = whole.Slack.and(d.beforeDusk(id, slack).Before(whole))
		if sum.overnight > 0 {
			slack = unlimited
		}
		sum.slack = slack
	}
	return slack
}

// Timeline says when a vehicle gets to the positions of one trip. It is valid until the draft is edited.
type Timeline struct {
	stops     []int32
	estimates []stopEstimate
	setsOut   float64
	later     Summary // of the route after the trip
}

// Timeline returns that of a trip.
func (d *Draft) Timeline(id int32) Timeline {
	t, rank := &d.trips[id], d.RankOf(id)
	d.weigh(id, rank)
	line := Timeline{stops: t.Stops, setsOut: d.begins(t.Vehicle, rank)}
	line.later = Summary{Minutes: d.TailFrom(t.Vehicle, rank+1), Slack: d.beforeDusk(id, d.SlackFrom(t.Vehicle, rank+1))}
	line.estimates = d.estimates.stops
	return line
}

// Leaves returns when the vehicle leaves for a position. For that past the last stop, it is the end of the trip.
func (l *Timeline) Leaves(position int) float64 {
	if position == 0 {
		return l.setsOut
	}
	return l.estimates[l.stops[position-1]].finish(l.setsOut)
}

// Onward returns the summary of the route from the way to a position on.
func (l *Timeline) Onward(position int) Summary {
	if position == len(l.stops) {
		return l.later
	}
	onward := l.estimates[l.stops[position]].rest
	onward.extend(&l.later)
	return onward
}
