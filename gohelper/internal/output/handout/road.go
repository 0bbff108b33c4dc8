package handout

import (
	"slices"

	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/language"
)

// roadside is a rest on the road, as a crew must find it.
type roadside struct {
	briefing.Rest
	View sheetView
}

// RestsOn returns those of a way that begin on the sheet's day.
func (v sheetView) RestsOn(way briefing.Way) (rests []roadside) {
	for _, rest := range way.Rests() {
		if v.DayOf(rest.From) == v.Day {
			rests = append(rests, roadside{rest, v})
		}
	}
	return rests
}

// rests returns all those of the ways that the vehicle is on during the day.
func (v sheetView) rests() (rests []briefing.Rest) {
	for _, call := range v.travelled(v.Set.Briefing.Clock) {
		rests = append(rests, call.Way.Rests()...)
	}
	return rests
}

// Waking is the rest with which the day begins, or nil.
func (v sheetView) Waking() *roadside {
	for _, rest := range v.rests() {
		if v.DayOf(rest.From) < v.Day && v.DayOf(rest.Until) == v.Day {
			return &roadside{rest, v}
		}
	}
	return nil
}

// SleepsOnRoad reports whether the day ends with a night there.
func (v sheetView) SleepsOnRoad() bool {
	return slices.ContainsFunc(v.rests(), func(r briefing.Rest) bool { return v.DayOf(r.From) == v.Day && r.Nights() > 0 })
}

// NextDay is that of the sheet on which the way to the next call goes on.
func (v sheetView) NextDay() int {
	for _, rest := range v.Next.Way.Rests() {
		if day := v.DayOf(rest.From); day > v.Day {
			return day
		}
		if day := v.DayOf(rest.Until); day > v.Day {
			return day
		}
	}
	return v.DayOf(v.Next.Arrive)
}

// travel is how much of it there is on a day.
type travel struct{ Minutes, Metres float64 }

// Travel is that to the day's calls. A leg with rests may last for days, so then it is what is driven on this day.
func (v sheetView) Travel() travel {
	if len(v.rests()) == 0 {
		return travel{v.Way().Minutes(), v.Way().Metres()}
	}
	clock := v.Set.Briefing.Clock
	minutes, metres := briefing.Way(v.Legs).During(clock.DayBegins(v.Day), clock.DayBegins(v.Day+1))
	return travel{minutes, metres}
}

// Position is empty where the coordinates are not real, or the way is not known.
func (r roadside) Position() string {
	if !r.View.Set.knowsPlaceOf(r.Rest) {
		return ""
	}
	point, _ := r.Place()
	return r.View.Set.Language.Position(point.Lat(), point.Lon())
}

func (set *Set) knowsPlaceOf(rest briefing.Rest) bool {
	return !set.Scenario.Schematic && rest.Leg.Way != nil
}

// Note tells the crew until when it rests.
func (r roadside) Note() briefing.Note { return r.Task(r.View.Set.Language, r.View.At) }

// TimeLimits words those of the stop.
func (w work) TimeLimits() []briefing.Notice {
	return w.Stop.TimeLimits(w.View.Set.Language, w.View.At)
}

// LittleTime names the sites that are about to close, or whose way on is.
func (v sheetView) LittleTime() language.Text {
	const named = 6
	var sites []string
	add := func(isPressed bool, site *briefing.Site) {
		if isPressed && !slices.Contains(sites, site.Label) {
			sites = append(sites, site.Label)
		}
	}
	for _, call := range v.travelled(v.Set.Briefing.Clock) {
		add(call.Way.IsNearClosing(), call.Way[0].From)
		add(call.IsNearClosing(), call.Site)
	}
	if sites == nil {
		return nil
	}
	l := v.Set.Language
	return l.Say("*Little time to spare:* {sites}. See the framed notes.", l.Few(sites, named))
}
