package state

import (
	"slices"

	"reliefroute/gohelper/internal/model/plan"
)

// handOn shares the remaining trips of a vehicle that has broken down among the others of its type, for the search to start from.
// Without them, every crew that it was to meet at a port would lose its loads too.
func (s *State) handOn() {
	for v := range s.crews {
		for _, trip := range s.tripsLeftBy(&s.crews[v], s.record.Undone(v)) {
			if c := s.standIn(s.p.Vehicles[v].Type, trip); c != nil {
				c.ahead = slices.Insert(slices.Clone(c.ahead), s.emptyFrom(c, trip[0].Begin), trip...)
			}
		}
	}
}

// standIn returns the least burdened crew of a type that may make a trip, or nil.
func (s *State) standIn(vehicleType int, trip []plan.Stop) (best *crew) {
	for v, vehicle := range s.p.Vehicles {
		c := &s.crews[v]
		isFree := c.past.Ending == "" && !slices.Contains(s.record.Kept, v)
		isBarred := slices.ContainsFunc(trip, func(stop plan.Stop) bool { return s.p.Bars(vehicle, stop.Site) })
		isFit := vehicle.Type == vehicleType && s.p.TypeOf(v).Times.Has(c.site, trip[0].Site) && !isBarred
		if isFree && isFit && (best == nil || s.burden(c, trip[0]) < s.burden(best, trip[0])) {
			best = c
		}
	}
	return best
}

// burden ranks crews for a trip's first stop: by the stops that they have ahead or, where people wait, by when they get there.
func (s *State) burden(c *crew, first plan.Stop) float64 {
	if first.Mark != plan.Fetched || s.p.Pickups(first.Load) == 0 {
		return float64(len(c.ahead))
	}
	site, free := c.site, c.free
	if next := s.emptyFrom(c, first.Begin); next > 0 {
		site, free = c.ahead[next-1].Site, max(c.ahead[next-1].Finish, free)
	}
	return free + s.p.TypeOf(c.past.Vehicle).Times.At(site, first.Site)
}

// tripsLeftBy divides stops where the vehicle is empty. The first trip fetches its load, unless that is lost.
func (s *State) tripsLeftBy(c *crew, undone []plan.Stop) (trips [][]plan.Stop) {
	stops := slices.DeleteFunc(slices.Clone(undone), func(stop plan.Stop) bool { return !stop.Moves() })
	if len(stops) > 0 && c.hasLeft() && c.last().Mark == plan.Left {
		fetch := s.pause(c.site, c.free, plan.Fetched)
		fetch.Load = plan.Negated(c.last().Load)
		stops = slices.Insert(stops, 0, fetch)
	}
	first := 0
	for i := range stops {
		if trip := stops[first : i+1]; !isLoad(plan.Aboard(s.p, trip)) {
			trips = append(trips, trip)
			first = i + 1
		}
	}
	return trips
}

// emptyFrom returns the index of the first stop ahead that begins a trip no sooner than a time.
func (s *State) emptyFrom(c *crew, time float64) int {
	aboard := s.aboard(c)
	for i, stop := range c.ahead {
		if !isLoad(aboard) && stop.Begin >= time {
			return i
		}
		aboard = plan.Aboard(s.p, []plan.Stop{{Load: aboard}, stop})
	}
	return len(c.ahead)
}
