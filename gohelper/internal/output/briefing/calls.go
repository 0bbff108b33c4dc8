package briefing

import (
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/language"
)

// Call is a stop that a crew has to make, and the way there.
type Call struct {
	*Stop
	Way Way
}

// Way is the legs from one call to the next: several, where the vehicle only passes through the sites between.
type Way []*Leg

func (v *Vehicle) atDepot(number int, time float64) *Stop {
	return &Stop{Vehicle: v, Number: number, Site: v.Depot, Arrive: time, Begin: time, Finish: time, Depart: time}
}

// Return is the vehicle's arrival back at its depot, or nil if its route ends elsewhere.
func (v *Vehicle) Return() *Stop {
	if len(v.Legs) == len(v.Stops) {
		return nil
	}
	home := v.atDepot(len(v.Stops)+1, v.End)
	home.Done = v.Legs[len(v.Stops)].Done
	return home
}

// Place is the stop's site, or stands in for it where the vehicle, or the cargo that it fetches, is out on the way.
func (s *Stop) Place(l *language.Language) *Site {
	if s.Position == nil {
		return s.Site
	}
	label := l.Say("On the way ({site})", s.Site.Label).String()
	return &Site{Site: problem.Site{Kind: problem.Node}, Index: s.Site.Index, Label: label, Point: *s.Position}
}

// Halts reports whether the vehicle does more at the stop than to pass through.
func (s *Stop) Halts() bool { return s.Works() || len(s.Pauses) > 0 || s.Mark != "" }

// Calls returns the stops at which the vehicle halts or ends its route.
// Where it sleeps before it works, the night and the work are two calls, since they belong to different days.
func (v *Vehicle) Calls() []Call {
	stops := v.Stops
	if home := v.Return(); home != nil {
		stops = append(slices.Clip(stops), home)
	}
	var calls []Call
	from := 0
	for i, stop := range stops {
		if !stop.Halts() && i < len(stops)-1 {
			continue
		}
		calls = append(calls, Call{stop, v.Legs[from : i+1]}.splitAtMorning()...)
		from = i + 1
	}
	return calls
}

func (c Call) splitAtMorning() []Call {
	n := 0 // the pauses up to the last night before the work
	for i, p := range c.Pauses {
		if p.Night() && p.To <= c.Begin+negligible {
			n = i + 1
		}
	}
	if n == 0 {
		return []Call{c}
	}
	morning, aboard := c.Pauses[n-1].To, c.Way[len(c.Way)-1].Aboard
	night := &Stop{
		Vehicle: c.Vehicle, Number: c.Number, Site: c.Site, Aboard: aboard, Pauses: c.Pauses[:n],
		Arrive: c.Arrive, Begin: c.Arrive, Finish: c.Arrive, Depart: morning, Done: c.Done,
	}
	work := *c.Stop
	work.Arrive, work.Pauses = morning, c.Pauses[n:]
	stay := &Leg{
		Vehicle: c.Vehicle, Number: c.Number, From: c.Site, To: c.Site, Depart: morning, Arrive: morning,
		Aboard: aboard, Line: orb.LineString{c.Site.Point, c.Site.Point},
	}
	return []Call{{night, c.Way}, {&work, Way{stay}}}
}

// StaysOn reports whether the vehicle's next stop is at the same site.
func (s *Stop) StaysOn() bool {
	return s.Number < len(s.Vehicle.Legs) && s.Vehicle.Legs[s.Number].Stays()
}

// IsLast reports whether the route ends at the stop.
func (s *Stop) IsLast() bool { return s.Number >= len(s.Vehicle.Legs) }

// Stays reports whether the vehicle is at the call's site already.
func (w Way) Stays() bool { return len(w) == 1 && w[0].Stays() }

// Via names the sites that the way passes through.
func (w Way) Via() []string {
	var names []string
	for _, leg := range w[:len(w)-1] {
		if !leg.Stays() && leg.To != w[len(w)-1].To {
			names = append(names, leg.To.Label)
		}
	}
	return names
}

// Metres is NaN if any leg's length is unknown.
func (w Way) Metres() (metres float64) {
	for _, leg := range w {
		metres += leg.Metres
	}
	return metres
}

// Minutes is the time spent travelling.
func (w Way) Minutes() (minutes float64) {
	for _, leg := range w {
		minutes += leg.Minutes()
	}
	return minutes
}

// MainRoads names the few roads on which most of the way lies, in the order in which it reaches them.
func (w Way) MainRoads() []string {
	const most = 5
	path := network.Path{Metres: w.Metres()}
	for _, leg := range w {
		path.Roads = append(path.Roads, leg.Roads...)
	}
	var names []string
	for _, road := range path.MainRoads(most) {
		names = append(names, road.Name)
	}
	return names
}
