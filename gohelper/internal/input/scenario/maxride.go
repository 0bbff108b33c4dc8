package scenario

import (
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/model/problem"
)

const (
	maxRideKey   = "max_ride"
	shortestRide = 10 // minutes; less is more likely hours
)

// maxRideIn reads the minutes that a cargo should be under way at most. 0 asks for rides as short as can be.
func (r *reader) maxRideIn(rec record.Record) problem.Deadline {
	f := rec.Get(maxRideKey)
	if !r.heedsFormat3Keys(rec, maxRideKey) || f.Empty() {
		return problem.Deadline{}
	}
	minutes := minutesIn(rec, maxRideKey)
	if minutes > 0 && minutes < shortestRide && !r.Schematic {
		rec.Field(f.Name).Warnf("a ride may last only %g minutes; check that this is in minutes, and not hours", minutes)
	}
	return problem.Deadline{Minute: minutes, Set: true}
}

func maxRide(c problem.Cargo) properties {
	if !c.MaxRide.Set {
		return nil
	}
	return properties{{maxRideKey, c.MaxRide.Minute}}
}
