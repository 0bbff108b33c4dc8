package draft

import (
	"math"

	"reliefroute/gohelper/internal/support/quick"
)

// A cutoff is the latest time, by the clock, that keeps the hard ends of rule 22.

// CutoffAt returns that of a stop's finish, by its point and by those who wait for its cargo, whatever follows on its route.
func (d *Draft) CutoffAt(id int32) float64 {
	return quick.Min(d.in.Closes(d.stops[id].Point), d.cutoffs[id])
}

// SetCutoff tells a deposit by when it must finish for the collections that it feeds. It is an estimate, and no undo takes it back.
func (d *Draft) SetCutoff(id int32, cutoff float64) {
	if d.cutoffs[id] != cutoff {
		d.cutoffs[id] = cutoff
		d.forgetTrip(d.stops[id].Trip)
	}
}

// slackOfWayHome returns that of a vehicle's leaving its last stop.
func (d *Draft) slackOfWayHome(vehicle int32) Slack {
	s := unlimited
	s.Cutoff = d.in.FleetFor(vehicle).Last - d.routes[vehicle].Homeward.Minutes
	return s
}

// Cutoff returns that of the vehicle's leaving for a position.
func (l *Timeline) Cutoff(position int) float64 {
	if position == len(l.stops) {
		return l.later.Slack.Cutoff
	}
	rest := &l.estimates[l.stops[position]].rest
	return quick.Min(rest.Slack.Cutoff, l.later.Slack.Cutoff-rest.Minutes)
}

// IsPressed reports whether a trip's vehicle has little time to spare for it. Only there does a change make time for more.
func (d *Draft) IsPressed(trip int32) bool {
	const trips = 2
	t, rank := &d.trips[trip], d.RankOf(trip)
	setsOut, _ := d.SetsOut(t.Vehicle, rank)
	return quick.Min(d.SlackFrom(t.Vehicle, rank).Cutoff-setsOut, d.TravelLeft(t.Vehicle)) < trips*t.Minutes
}

// TravelLeft returns the minutes that a vehicle may still add to its route's travel, or +Inf. It knows no ways to sleep or refuel.
func (d *Draft) TravelLeft(vehicle int32) float64 {
	fleet, r := d.in.FleetFor(vehicle), &d.routes[vehicle]
	if fleet.Kind.MaxTravel == 0 {
		return math.Inf(1)
	}
	left := d.in.TravelLeft(int(vehicle)) - r.Homeward.Minutes + negligible
	for _, trip := range r.Trips {
		for _, id := range d.trips[trip].Stops {
			left -= quick.Max(d.stops[id].Approach.Minutes-fleet.StopTime(d.stops[id].Point), 0)
		}
	}
	return left
}
