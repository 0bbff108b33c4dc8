package replan

import (
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// handOn shares the remaining trips of a vehicle that has broken down among the others of its type, for the search to start from.
// Without them, every crew that it was to meet at a port would lose its loads too.
func (s *Situation) handOn(filled *problem.Problem) {
	for v, vehicle := range s.Today.Vehicles {
		if len(s.undone[v]) == 0 {
			continue
		}
		for _, trip := range s.tripsLeftBy(&s.crews[v], s.undone[v]) {
			var idlest *crew
			for other, o := range s.Today.Vehicles {
				c := &s.crews[other]
				isFit := o.Type == vehicle.Type && c.past.Ending == "" && !c.released && filled.TypeOf(v).Times.Has(c.site, trip[0].Site)
				if isFit && (idlest == nil || len(c.ahead) < len(idlest.ahead)) {
					idlest = c
				}
			}
			if idlest != nil {
				idlest.ahead = slices.Insert(slices.Clone(idlest.ahead), idlest.emptyFrom(trip[0].Begin), trip...)
			}
		}
	}
}

// tripsLeftBy divides stops where the vehicle is empty. The first trip fetches its load, unless that is lost.
func (s *Situation) tripsLeftBy(c *crew, stops []plan.Stop) (trips [][]plan.Stop) {
	stops = slices.DeleteFunc(slices.Clone(stops), func(stop plan.Stop) bool { return !stop.Moves() })
	if c.hasLeft() && c.last().Mark == plan.Left {
		fetch := s.pause(c.site, c.free, plan.Fetched)
		for cargo, load := range c.last().Load {
			fetch.Load[cargo] = 0 - load
		}
		stops = slices.Insert(stops, 0, fetch)
	}
	aboard, first := make([]float64, len(s.Today.Cargo)), 0
	for i, stop := range stops {
		if isEmptyAfter(aboard, stop) {
			trips, first = append(trips, stops[first:i+1]), i+1
		}
	}
	return trips
}

// emptyFrom returns the index of the first stop ahead that begins a trip no sooner than a time.
func (c *crew) emptyFrom(time float64) int {
	aboard, isEmpty := slices.Clone(c.aboard), !c.isLoaded()
	for i, stop := range c.ahead {
		if isEmpty && stop.Begin >= time {
			return i
		}
		isEmpty = isEmptyAfter(aboard, stop)
	}
	return len(c.ahead)
}

// isEmptyAfter adds a stop's load to what is aboard, of which it can unload no more than there is.
func isEmptyAfter(aboard []float64, stop plan.Stop) bool {
	for cargo, load := range stop.Load {
		aboard[cargo] = dusted(aboard[cargo] + load)
	}
	return slices.Max(aboard) == 0
}
