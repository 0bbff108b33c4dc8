package briefing

import (
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// markDone marks what is over at the moment from which a plan was continued. Work in hand is not.
func (v *Vehicle) markDone(now float64) {
	v.Departure.Done = v.Start < now
	for _, leg := range v.Legs {
		leg.Done = leg.Depart < now && leg.Arrive <= now
	}
	for _, s := range v.Stops {
		over := s.Depart
		if s.Works() {
			over = s.Finish
		}
		s.Done = s.Begin < now && over <= now
	}
}

// UnloadVerb says what becomes of the cargo that comes off at the stop.
func (s *Stop) UnloadVerb() string {
	switch {
	case s.Mark == plan.Lost:
		return "Lost:"
	case s.Mark == plan.Left:
		return "Leave here:"
	case s.TakesBack():
		return "Hand back"
	}
	return "Unload"
}

// TakesBack reports whether goods go back to a warehouse at the stop.
func (s *Stop) TakesBack() bool {
	return s.Site.Kind == problem.Warehouse && len(s.Unloaded) > 0 && !s.Mark.Aside()
}

// LoadVerb tells cargo that another vehicle had to leave from the site's own.
func (s *Stop) LoadVerb() string {
	if s.Mark == plan.Fetched {
		return "Fetch what was left:"
	}
	return "Load"
}

// Remark explains a stop that departs from the usual course, or is empty.
func (s *Stop) Remark() string {
	return map[plan.Mark]string{
		plan.Missed:      "Missed: the work here was not done.",
		plan.TurnedBack:  "Turn back to here, since the way ahead is closed.",
		plan.ForcedNight: "No place that is meant for the night can be reached in time.",
	}[s.Mark]
}

// Farewell says how the route ends.
func (v *Vehicle) Farewell() string {
	switch v.Ending {
	case plan.OutOfService:
		return "The route ends here: the vehicle is out of service."
	case plan.CutOff:
		return "The route ends here: there is no way back to the depot."
	case plan.OutOfFuel:
		return "The route ends here: no fuel is within reach."
	}
	return "The route ends at this last stop."
}
