package handout

import (
	"encoding/xml"
	"fmt"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/output/briefing"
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
	doc := gpxDocument{Version: "1.1", Creator: "ReliefRoute", Name: c.Label, About: fmt.Sprintf("%s, plan %s", set.Scenario.Name, set.Mark)}
	var stops []*briefing.Stop
	if first := c.Sheets[0].Before; first != nil {
		stops = append(stops, first)
	}
	for _, s := range c.Sheets {
		calls := s.travelled(set.Briefing.Clock)
		if len(calls) > 0 {
			doc.Tracks = append(doc.Tracks, gpxTrack{fmt.Sprintf("%s, day %d", c.Label, s.Day), segment(calls)})
		}
		for _, call := range calls {
			if call.Stop != stops[len(stops)-1] { // the way through midnight is on both days
				stops = append(stops, call.Stop)
			}
		}
	}
	doc.Waypoints = set.waypoints(stops)
	content, err := xml.MarshalIndent(doc, "", " ")
	return []byte(xml.Header + words.WithoutOverrides(string(content)) + "\n"), err
}

func (set *Set) waypoints(stops []*briefing.Stop) []*gpxPoint {
	var sites []*briefing.Site
	lines := map[*briefing.Site][]string{}
	for _, stop := range stops {
		if lines[stop.Site] == nil {
			sites = append(sites, stop.Site)
		}
		lines[stop.Site] = append(lines[stop.Site], set.describe(stop))
	}
	var points []*gpxPoint
	for _, site := range sites {
		lat, lon := position(site.Point)
		description := strings.TrimSpace(site.Notes + "\n" + strings.Join(lines[site], "\n"))
		points = append(points, &gpxPoint{lat, lon, site.Label, description, site.Kind.String()})
	}
	return points
}

func (set *Set) describe(stop *briefing.Stop) string {
	when, notes := set.moment(stop.Arrive), stop.Notes(set.moment)
	var tasks []string
	add := func(notes ...briefing.Note) {
		for _, note := range notes {
			note.Verb = strings.ToLower(note.Verb)
			tasks = append(tasks, note.String())
		}
	}
	if remark := stop.Remark(); remark != "" {
		tasks = append(tasks, remark)
	}
	add(notes.Before...)
	if len(stop.Unloaded) > 0 {
		tasks = append(tasks, strings.ToLower(stop.UnloadVerb())+" "+stop.Unloaded.String())
	}
	add(notes.During...)
	if len(stop.Loaded) > 0 {
		tasks = append(tasks, strings.ToLower(stop.LoadVerb())+" "+stop.Loaded.String())
	}
	if stop.Refuel {
		tasks = append(tasks, "refuel")
	}
	add(notes.After...)
	if stop.Done {
		when += " (done)"
	}
	switch {
	case stop.Number == 0:
		return when + ": leave"
	case len(tasks) > 0:
		return fmt.Sprintf("%s, stop %d: %s", when, stop.Number, strings.Join(tasks, "; "))
	case len(stop.Pauses) > 0:
		return fmt.Sprintf("%s, stop %d: wait until %s", when, stop.Number, set.moment(stop.Depart))
	default:
		return when + ": the route ends"
	}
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
