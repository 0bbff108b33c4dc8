package handout

import (
	"encoding/xml"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/language"
	"reliefroute/gohelper/internal/output/words"
)

// The elements of GPX 1.1, in the order that its schema asks for. Its own times are UTC,
// and a scenario has no time zone, so times go into the descriptions.
type (
	gpxDocument struct {
		XMLName   xml.Name    `xml:"http://www.topografix.com/GPX/1/1 gpx"`
		Version   string      `xml:"version,attr"`
		Creator   string      `xml:"creator,attr"`
		Name      string      `xml:"metadata>name"`
		About     string      `xml:"metadata>desc"`
		Waypoints []*gpxPoint `xml:"wpt"`
		Tracks    []gpxTrack  `xml:"trk"`
	}
	gpxPoint struct {
		Lat         string `xml:"lat,attr"`
		Lon         string `xml:"lon,attr"`
		Name        string `xml:"name"`
		Description string `xml:"desc"`
		Type        string `xml:"type"`
	}
	gpxTrack struct {
		Name    string     `xml:"name"`
		Segment gpxSegment `xml:"trkseg"`
	}
	gpxSegment struct {
		// Points hold only numbers, and there can be a million: the encoder would take seconds over them.
		Points []byte `xml:",innerxml"`
	}
)

// gpx has a waypoint for each site, however often the vehicle calls there, and a track for each day.
// It has no route element, between whose points an app would find its own way, over closed roads too.
func (set *Set) gpx(c *crew) ([]byte, error) {
	doc := gpxDocument{Version: "1.1", Creator: "ReliefRoute", Name: c.Label, About: set.Scenario.Name + ", " + set.imprint()}
	var stops []*briefing.Stop
	if first := c.Sheets[0].Before; first != nil {
		stops = append(stops, first)
	}
	for _, s := range c.Sheets {
		calls := s.travelled(set.Briefing.Clock)
		if len(calls) > 0 {
			doc.Tracks = append(doc.Tracks, gpxTrack{set.title(c.Label, s.Day), segment(calls)})
		}
		for _, call := range calls {
			if call.Stop != stops[len(stops)-1] { // the way through midnight is on both days
				stops = append(stops, call.Stop)
			}
		}
	}
	doc.Waypoints = slices.Concat(set.waypoints(stops), set.cautions(c), set.roadside(c))
	content, err := xml.MarshalIndent(doc, "", " ")
	return []byte(xml.Header + words.WithoutOverrides(string(content)) + "\n"), err
}

func (set *Set) waypoints(stops []*briefing.Stop) []*gpxPoint {
	var sites []*briefing.Site
	lines := map[*briefing.Site][]string{}
	for _, stop := range stops {
		site := stop.Place(set.Language)
		if lines[site] == nil && set.hasPosition(site) {
			sites = append(sites, site)
		}
		lines[site] = append(lines[site], set.describe(stop))
	}
	var points []*gpxPoint
	for _, site := range sites {
		lat, lon := position(site.Point)
		description := strings.TrimSpace(site.Notes + "\n" + strings.Join(lines[site], "\n"))
		points = append(points, &gpxPoint{lat, lon, site.Label, description, site.Kind.String()})
	}
	return points
}

// cautions has a waypoint for each place at which the driver must take care. Rough stretches are too many to mark.
func (set *Set) cautions(c *crew) (points []*gpxPoint) {
	seen := map[gpxPoint]bool{}
	for _, s := range c.Sheets {
		for _, call := range s.travelled(set.Briefing.Clock) {
			for _, leg := range call.Way {
				for _, caution := range leg.Cautions {
					lat, lon := position(caution.Point)
					point := gpxPoint{lat, lon, briefing.CautionName(set.Language, caution).String(), caution.Road, "caution"}
					if caution.Kind != network.Rough && !seen[point] {
						seen[point] = true
						points = append(points, &point)
					}
				}
			}
		}
	}
	return points
}

// roadside has a waypoint for each rest on the road, and for each place that is soon to close.
func (set *Set) roadside(c *crew) (points []*gpxPoint) {
	l, seen := set.Language, map[gpxPoint]bool{}
	add := func(at orb.Point, name, description, kind string) {
		lat, lon := position(at)
		if point := (gpxPoint{lat, lon, name, description, kind}); !seen[point] {
			seen[point] = true
			points = append(points, &point)
		}
	}
	for _, s := range c.Sheets {
		for _, call := range s.travelled(set.Briefing.Clock) {
			for _, rest := range call.Way.Rests() {
				if at, _ := rest.Place(); set.knowsPlaceOf(rest) {
					add(at, l.Say("On the road").String(), set.Moment(rest.From)+": "+rest.Task(l, set.Moment).Lower().String(), "rest")
				}
			}
			for _, leg := range call.Way {
				if leg.ClosesSoon() {
					first := leg.Crossing(leg.Closings[0])
					add(first.Position, first.Hazard, briefing.SayClosing(l, set.Moment, first, leg.From.Label).String(), "closing")
				}
			}
		}
	}
	return points
}

func (set *Set) describe(stop *briefing.Stop) string {
	l := set.Language
	when := set.Moment(stop.Arrive)
	if stop.Done {
		when += " (" + stop.Progress(l).String() + ")"
	}
	tasks := set.tasks(stop)
	switch {
	case stop.Number == 0:
		return when + ": " + l.Say("leave").String()
	case len(tasks) == 0 && len(stop.Pauses) == 0:
		return when + ": " + l.Say("the route ends").String()
	case len(tasks) == 0:
		tasks = []string{l.Say("wait until {time}", set.Moment(stop.Depart)).String()}
	}
	return l.Say("{time}, stop {number}: {tasks}", when, stop.Number, strings.Join(tasks, "; ")).String()
}

// tasks lists all that is to be done at a stop, in order.
func (set *Set) tasks(stop *briefing.Stop) (tasks []string) {
	l := set.Language
	add := func(task language.Text) {
		if len(task) > 0 {
			tasks = append(tasks, task.Lower().String())
		}
	}
	addNotes := func(notes []briefing.Note) {
		for _, note := range notes {
			add(note.Text)
		}
	}
	notes := stop.Notes(l, set.Moment)
	add(stop.Exception(l))
	addNotes(notes.Before)
	add(stop.UnloadTask(l))
	addNotes(notes.During)
	add(stop.LoadTask(l))
	if stop.Refuel {
		add(l.Say("*Refuel*"))
	}
	addNotes(notes.After)
	for _, limit := range stop.TimeLimits(l, set.Moment) {
		add(limit.Text)
	}
	return tasks
}

func segment(calls []briefing.Call) gpxSegment {
	var points []byte
	add := func(point orb.Point) {
		lat, lon := position(point)
		points = append(points, "\n<trkpt lat=\""+lat+"\" lon=\""+lon+"\"/>"...)
	}
	add(calls[0].Way[0].Line[0])
	for _, call := range calls {
		for _, leg := range call.Way {
			if leg.Stays() {
				continue
			}
			for _, point := range leg.Line[1:] {
				add(point)
			}
		}
	}
	return gpxSegment{points}
}

// position is exact to a decimetre.
func position(point orb.Point) (lat, lon string) {
	lat, lon = strconv.FormatFloat(point.Lat(), 'f', 6, 64), strconv.FormatFloat(point.Lon(), 'f', 6, 64)
	if lon == "180.000000" {
		lon = "-" + lon // GPX stops short of 180
	}
	return lat, lon
}
