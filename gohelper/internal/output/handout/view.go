package handout

import (
	"slices"
	"strings"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/language"
	"reliefroute/gohelper/internal/output/routemap"
)

// sheetView is what the template of a sheet sees.
type sheetView struct {
	*sheet
	Set *Set
	Map *routemap.Map // nil on a day without travel
	// What the sheet has said so far, and does not say again.
	places map[*briefing.Site]bool
	ways   map[namedWay]bool
}

func newSheetView(s *sheet, set *Set) sheetView {
	return sheetView{sheet: s, Set: set, places: map[*briefing.Site]bool{}, ways: map[namedWay]bool{}}
}

// Title gives "Yard truck 1, day 2".
func (v sheetView) Title() string { return v.Set.title(v.Label, v.Day) }

// Now is the moment from which the plan was continued.
func (v sheetView) Now() string { return v.At(v.Set.Briefing.Now) }

// Assumes reports whether the sheet has work as done that nobody has reported.
func (v sheetView) Assumes() bool {
	return slices.ContainsFunc(v.Calls, func(c briefing.Call) bool { return c.Done && !c.Confirmed })
}

// DayOf returns the day on which a minute falls.
func (v sheetView) DayOf(minutes float64) int { return v.Set.Briefing.Clock.Day(minutes) }

// Rests reports whether the day ends with a night, so that the way on belongs to a later sheet.
func (v sheetView) Rests() bool {
	if len(v.Calls) == 0 {
		return false
	}
	last := v.Calls[len(v.Calls)-1]
	return last.Sleeps() && v.DayOf(last.Depart) > v.Day
}

// At gives a time with its date, unless that is the sheet's.
func (v sheetView) At(minutes float64) string {
	if clock := v.Set.Briefing.Clock; clock.Set() && clock.Day(minutes) == v.Day {
		return clock.TimeOfDay(minutes)
	}
	return v.Set.Moment(minutes)
}

// place is a site as a crew must find it.
type place struct {
	*briefing.Site
	Position string // empty where the coordinates are not real
	Open     string // its hours, if it has any
	Again    bool   // the sheet has its position and notes further up
}

// Place gives the position and the notes the first time only.
func (v sheetView) Place(site *briefing.Site) place {
	p := place{Site: site, Again: v.places[site], Open: v.Hours(site.Hours)}
	v.places[site] = true
	if p.Again || !v.Set.hasPosition(site) {
		return p
	}
	p.Position = v.Set.Language.Position(site.Point.Lat(), site.Point.Lon())
	return p
}

// Hours words working or opening hours.
func (v sheetView) Hours(hours calendar.Hours) string {
	return v.Set.Language.Hours(hours.Format(v.Set.Briefing.Clock.Start))
}

// PlaceOf is where a stop is made.
func (v sheetView) PlaceOf(stop *briefing.Stop) place { return v.Place(stop.Place(v.Set.Language)) }

// hasPosition reports whether a site's coordinates are real.
func (set *Set) hasPosition(site *briefing.Site) bool {
	return !set.Scenario.Schematic && !set.Scenario.Sites[site.Index].Unplaced
}

// directions are a way and its main roads, unless the sheet has those further up.
type directions struct {
	briefing.Way
	Roads   []string
	Notices []briefing.Notice
}

// namedWay tells ways apart by their roads too, since a closure changes the way between two sites.
type namedWay struct {
	from, to *briefing.Site
	roads    string
}

// Directions names the roads of a way the first time only.
func (v sheetView) Directions(way briefing.Way) directions {
	roads, notices := way.MainRoads(), way.Closings(v.Set.Language, v.At)
	named := namedWay{way[0].From, way[len(way)-1].To, strings.Join(roads, "\n")}
	if v.ways[named] {
		return directions{Way: way, Notices: notices}
	}
	v.ways[named] = true
	return directions{way, roads, notices}
}

// shuttle is an entry of several rounds.
type shuttle struct {
	entry
	View sheetView
}

// Shuttle lets the template of a shuttle word its places and times.
func (v sheetView) Shuttle(e entry) shuttle { return shuttle{e, v} }

// work is what is done at a stop.
type work struct {
	*briefing.Stop
	View sheetView
}

// Work lets a template that is given a stop word its times.
func (v sheetView) Work(stop *briefing.Stop) work { return work{stop, v} }

// Notes words the stop's pauses.
func (w work) Notes() briefing.Notes { return w.Stop.Notes(w.View.Set.Language, w.View.At) }

// RideLimits words those of the stop.
func (w work) RideLimits() []language.Text { return w.Stop.RideLimits(w.View.Set.Language, w.View.At) }

// Delivers lists the waybills of what is unloaded.
func (w work) Delivers() string { return strings.Join(w.WaybillsOf(w.Unloaded), " ") }

// Carries reports whether anything is aboard on leaving but what was just loaded.
func (w work) Carries() bool { return !slices.Equal(w.Aboard, w.Loaded) }

// Signs reports whether the sheet needs room for a receiver's signature.
func (w work) Signs() bool {
	return len(w.Unloaded) > 0 && !w.Done && w.Mark != plan.Lost && !w.IsTrapped()
}

// partners names the vehicles at the other end of a stop's handovers. A port's stock is pooled, so
// the crew need not know which unit is whose.
func (set *Set) partners(stops []*briefing.Partner) string {
	const most = 4
	var labels []string
	for _, stop := range stops {
		if !slices.Contains(labels, stop.Vehicle.Label) {
			labels = append(labels, stop.Vehicle.Label)
		}
	}
	return set.Language.Few(labels, most)
}
