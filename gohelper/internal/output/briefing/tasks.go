package briefing

import (
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/language"
)

// UnloadTask says what comes off at the stop and what becomes of it, or is empty.
func (s *Stop) UnloadTask(l *language.Language) language.Text {
	goods := s.Unloaded.In(l)
	switch {
	case len(s.Unloaded) == 0:
		return nil
	case s.Mark == plan.Lost:
		return l.Say("*Lost:* {goods}", goods)
	case s.IsTrapped():
		return l.Say("*Keep aboard:* {goods}", goods)
	case s.Mark == plan.Left:
		return l.Say("*Leave here:* {goods}", goods)
	case s.Site.Kind == problem.Warehouse && !s.Mark.Aside():
		return l.Say("*Hand back* {goods}", goods)
	}
	return s.Unloaded.Unload(l)
}

// IsTrapped reports whether the stop only writes off the load of a vehicle that has no way open. In truth it stays aboard.
func (s *Stop) IsTrapped() bool {
	return s.Mark == plan.Left && s.Number > 1 && s.Vehicle.Stops[s.Number-2].Mark == plan.Trapped
}

// LoadTask says what goes aboard at the stop, or is empty.
func (s *Stop) LoadTask(l *language.Language) language.Text {
	switch {
	case len(s.Loaded) == 0:
		return nil
	case s.Mark == plan.Fetched:
		return l.Say("*Fetch what was left:* {goods}", s.Loaded.In(l))
	}
	return s.Loaded.Load(l)
}

// Load tells a crew to take the goods aboard. Many languages have another verb where they are people.
func (g Goods) Load(l *language.Language) language.Text {
	if g.arePickups() {
		return l.Say("*Load* {people}", g.In(l))
	}
	return l.Say("*Load* {goods}", g.In(l))
}

// Unload is the opposite of Load.
func (g Goods) Unload(l *language.Language) language.Text {
	if g.arePickups() {
		return l.Say("*Unload* {people}", g.In(l))
	}
	return l.Say("*Unload* {goods}", g.In(l))
}

func (g Goods) arePickups() bool {
	return !slices.ContainsFunc(g, func(lot Lot) bool { return !lot.Cargo.Pickup })
}

// Exception explains a stop that departs from the usual course, or is empty.
func (s *Stop) Exception(l *language.Language) language.Text {
	switch s.Mark {
	case plan.Missed:
		return l.Say("Missed: the work here was not done.")
	case plan.TurnedBack:
		return l.Say("Turn back to here, since the way ahead is closed.")
	case plan.Diverted:
		return l.Say("Come here instead, since the way ahead is closed.")
	case plan.Trapped:
		return l.Say("No way is open from here. Stay where you are.")
	case plan.ForcedNight:
		return l.Say("No place that is meant for the night can be reached in time.")
	}
	return nil
}

// LastWord says how a route ends that does not lead back to the depot.
func (v *Vehicle) LastWord(l *language.Language) language.Text {
	switch v.Ending {
	case plan.OutOfService:
		return l.Say("The route ends here: the vehicle is out of service.")
	case plan.CutOff:
		return l.Say("The route ends here: there is no way back to the depot.")
	case plan.OutOfFuel:
		return l.Say("The route ends here: no fuel is within reach.")
	}
	return l.Say("The route ends at this last stop.")
}

// Progress tells a past stop that a crew has reported from one that is only taken as made. It is empty for any other.
func (s *Stop) Progress(l *language.Language) language.Text {
	switch {
	case !s.Done:
		return nil
	case s.Confirmed:
		return l.Say("done, confirmed")
	}
	return l.Say("done, assumed")
}

// KindIn names the kind of site.
func (s *Site) KindIn(l *language.Language) language.Text {
	switch s.Kind {
	case problem.Depot:
		return l.Say("depot")
	case problem.Warehouse:
		return l.Say("warehouse")
	case problem.Port:
		return l.Say("port")
	case problem.ReliefCentre:
		return l.Say("relief centre")
	}
	return l.Say("node")
}
