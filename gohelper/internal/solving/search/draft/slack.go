package draft

import (
	"math"

	"reliefroute/gohelper/internal/support/quick"
)

// Slack is the forward slack of some point of a route: how the lateness of the stops after it grows if it is reached later.
// It is an estimate for prices.
type Slack struct {
	Rate   float64 // per minute, from the stops that are late as it is
	Latest float64 // from when another one is late too
}

var unlimited = Slack{Latest: math.Inf(1)}

// Lateness is right up to a constant.
func (s *Slack) Lateness(time float64) float64 { return s.Rate*time + quick.Max(time-s.Latest, 0) }

// Earlier returns the slack of a point so many minutes before.
func (s Slack) Earlier(minutes float64) Slack { return Slack{s.Rate, s.Latest - minutes} }

func (s Slack) and(other Slack) Slack {
	return Slack{s.Rate + other.Rate, quick.Min(s.Latest, other.Latest)}
}

// WithStop adds a stop that finishes at a time to the slack of that time.
func (d *Draft) WithStop(s Slack, id int32, finish float64) Slack {
	at := &d.stops[id]
	if d.in.ChargesAt(at.Point) == nil && (!d.in.IsPort(at.Point) || at.Loads()) {
		return s
	}
	for c, load := range d.Loads(id) {
		switch due := d.in.DueAt(at.Point, int32(c)); {
		case load == 0:
		case finish > due.Time:
			s.Rate += due.Weight * math.Abs(load)
		default:
			s.Latest = quick.Min(s.Latest, due.Time)
		}
	}
	return s
}

// stopSlack is a stop's part in its trip's slack.
type stopSlack struct {
	offset float64 // from the trip's setting out to its finish
	// Slack is that of the trip's setting out, by this stop and the later ones of the trip.
	Slack
}

// weigh works out the slack at a trip's stops, unless it is as it was. Which stops are late goes by its present time.
func (d *Draft) weigh(id int32, rank int) {
	t, sum := &d.trips[id], &d.estimates.trips[id]
	if sum.weighed {
		return
	}
	for len(d.estimates.stops) < len(d.stops) {
		d.estimates.stops = append(d.estimates.stops, stopSlack{})
	}
	now := d.begins(t.Vehicle, rank)
	slack, minutes := unlimited, t.Minutes
	sum.onTime = math.Inf(1)
	for i := len(t.Stops) - 1; i >= 0; i-- {
		at, offset := &d.stops[t.Stops[i]], minutes
		if d.estimates.workdays != nil {
			offset *= d.estimates.workdays[d.in.FleetOf[t.Vehicle]].stretch
		} else if minutes > sum.After {
			offset += sum.Lost
		}
		if d.in.ChargesAt(at.Point) != nil || d.in.IsPort(at.Point) {
			slack = slack.and(d.WithStop(unlimited, t.Stops[i], now+offset).Earlier(offset))
			sum.onTime = quick.Min(sum.onTime, d.WithStop(unlimited, t.Stops[i], 0).Latest-offset)
		}
		d.estimates.stops[t.Stops[i]] = stopSlack{offset, slack}
		minutes -= at.Approach.Minutes + at.Handling
	}
	d.steps += len(t.Stops) / 4
	sum.weighed = true
}

// SlackFrom returns the slack of a vehicle's setting out on the trip of a rank.
func (d *Draft) SlackFrom(vehicle int32, rank int) Slack {
	r, trips := &d.estimates.routes[vehicle], d.routes[vehicle].Trips
	slack := unlimited
	if known := max(len(trips)-r.slacks, rank); known < len(trips) {
		slack = d.estimates.trips[trips[known]].slack
	}
	for ; len(trips)-r.slacks > rank; r.slacks++ {
		id := trips[len(trips)-r.slacks-1]
		t, sum := &d.trips[id], &d.estimates.trips[id]
		d.weigh(id, len(trips)-r.slacks-1)
		slack = d.beforeDusk(id, slack).Earlier(t.Minutes + sum.Lost - sum.overnight).and(d.estimates.stops[t.Stops[0]].Slack)
		if sum.overnight > 0 {
			slack = unlimited
		}
		sum.slack = slack
	}
	return slack
}

// SlackAt returns when a vehicle leaves for a position of a trip, and the slack of that.
func (d *Draft) SlackAt(id int32, position int) (leaves float64, slack Slack) {
	t, rank := &d.trips[id], d.RankOf(id)
	d.weigh(id, rank)
	now, sum := d.begins(t.Vehicle, rank), &d.estimates.trips[id]
	slack = d.beforeDusk(id, d.SlackFrom(t.Vehicle, rank+1)).Earlier(t.Minutes + sum.Lost - sum.overnight)
	if position < len(t.Stops) {
		slack = slack.and(d.estimates.stops[t.Stops[position]].Slack)
	}
	offset := 0.0
	if position > 0 {
		offset = d.estimates.stops[t.Stops[position-1]].offset
	}
	return now + offset, slack.Earlier(-offset)
}
