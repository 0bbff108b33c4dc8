package report

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/output/briefing"
)

// longRides is the rides that last longer than their cargo allows.
type longRides struct {
	folded[briefing.Ride] // worst first
	Count                 int
	Worst                 float64 // minutes
}

// LongRides is nil if there are none.
func (p *page) LongRides() *longRides {
	const shown = 12
	var long []briefing.Ride
	for _, v := range p.Briefing.Vehicles {
		for _, stop := range v.Stops {
			for _, ride := range stop.Rides {
				if ride.Excess() > 0 {
					long = append(long, ride)
				}
			}
		}
	}
	if len(long) == 0 {
		return nil
	}
	slices.SortStableFunc(long, func(a, b briefing.Ride) int { return cmp.Compare(b.Excess(), a.Excess()) })
	return &longRides{fold(long, shown), len(long), long[0].Excess()}
}
