package scenario

import (
	"time"

	"reliefroute/gohelper/internal/input/scenario/condition"
	"reliefroute/gohelper/internal/input/scenario/profile"
	"reliefroute/gohelper/internal/model/calendar"
)

// Moment returns the local time at some minutes from the start, which is zero if the scenario has no clock.
func (s *Scenario) Moment(minutes float64) condition.Moment {
	at := condition.Moment{South: len(s.Sites) > 0 && s.Sites[0].Point.Lat() < 0}
	if !s.StartTime.IsZero() {
		at.Time = s.StartTime.Add(time.Duration(minutes * float64(time.Minute)))
	}
	return at
}

// dates returns the days from the start to the last moment that the scenario names. How long a plan takes is not known yet.
func (s *Scenario) dates() profile.Dates {
	const mostDays = 366
	last := 0.0
	for _, c := range s.Cargo {
		last = max(last, c.Due.Minute)
	}
	for i := range s.Sites {
		last = max(last, s.Sites[i].Due.Minute, s.Sites[i].Opens)
	}
	for i := range s.VehicleTypes {
		last = max(last, s.VehicleTypes[i].Start)
	}
	return profile.Dates{Start: s.Moment(0), Days: 1 + int(min(last/calendar.Day, mostDays))}
}

// travellersOn returns who uses a network.
func (s *Scenario) travellersOn(n *Network) (travellers profile.Traveller) {
	for i := range s.VehicleTypes {
		for _, network := range s.VehicleTypes[i].Networks {
			if &s.Networks[network] == n {
				travellers |= s.Traveller(&s.VehicleTypes[i])
			}
		}
	}
	return travellers
}
