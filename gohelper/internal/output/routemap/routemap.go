// Package routemap draws routes and sites over the networks, as SVG for a web page.
package routemap

import (
	"cmp"
	"embed"
	"html/template"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/output/atlas"
	"reliefroute/gohelper/internal/output/briefing"
	"reliefroute/gohelper/internal/output/language"
	"reliefroute/gohelper/internal/output/words"
)

//go:embed templates
var templates embed.FS

// Templates returns a new set with "map", which draws a Map, the "symbols" and "map.css"
// that a page needs once for all its maps, and the function px.
func Templates() *template.Template {
	px := func(x float64) string { return strconv.FormatFloat(math.Round(10*x)/10, 'f', -1, 64) }
	return template.Must(template.New("").Funcs(template.FuncMap{"px": px}).ParseFS(templates, "templates/*"))
}

// Map is the overview, or the map of one vehicle.
type Map struct {
	atlas.Frame
	background
	Language *language.Language
	Routes   []routeLine
	Markers  []marker
	Linked   bool // each route links to its vehicle's part of the page
	Outside  int  // sites that lie too far off to be shown
	Unplaced int  // sites that have no position
}

type routeLine struct {
	Vehicle      *briefing.Vehicle
	Path, Colour string
	Width        float64
}

type marker struct {
	Site   *briefing.Site
	X, Y   float64
	Symbol string // the id of its shape in the page
	Label  *atlas.Label
	Note   string // follows its name where the pointer rests on it
	text   string
}

// Mapper draws the maps of one plan. Any goroutine may use it.
type Mapper struct {
	language       *language.Language
	types          []int // the vehicle types in use
	scenario       *scenario.Scenario
	briefing       *briefing.Briefing
	projection     atlas.Projection
	scenery        scenery
	hazardVertices int
}

// New needs the briefing's legs laid along the networks.
func New(s *scenario.Scenario, t *briefing.Briefing, closed []network.ClosedLine, l *language.Language) *Mapper {
	points := make([]orb.Point, len(t.Sites))
	for i, site := range t.Sites {
		points[i] = site.Point
	}
	m := &Mapper{language: l, scenario: s, briefing: t, projection: atlas.NewProjection(points, s.Schematic)}
	for _, v := range t.Vehicles {
		if !slices.Contains(m.types, v.TypeIndex) {
			m.types = append(m.types, v.TypeIndex)
		}
	}
	m.scenery = newScenery(s, closed, m.projection)
	m.hazardVertices = m.scenery.hazardVertices()
	return m
}

// Size is how large a vehicle's map may be.
type Size struct {
	Width, Height float64
	// Vertices of each network are drawn at most. That bounds the page's size and the time to write it.
	Vertices int
}

// place is one to people, though it may be several sites: a yard is a depot and a warehouse.
type place struct {
	label string
	point orb.Point
}

func placeOf(site *briefing.Site) place { return place{site.Label, site.Point} }

// Route returns the map of one or more calls of a vehicle, their sites labelled with the numbers of the stops.
func (m *Mapper) Route(calls []briefing.Call, size Size) *Map {
	var legs []*briefing.Leg
	var sites []*briefing.Site
	numbers := map[place][]string{}
	for _, call := range calls {
		legs = append(legs, call.Way...)
		site := call.Place(m.language)
		at := placeOf(site)
		if numbers[at] == nil {
			sites = append(sites, site)
		}
		numbers[at] = slices.Compact(append(numbers[at], strconv.Itoa(call.Number)))
	}
	view := &Map{Frame: m.projection.Fit(m.boundOf(legs), size.Width, size.Height), Language: m.language}
	view.background = m.scenery.draw(view.Frame, size.Vertices)
	if m.hazardVertices <= 4*size.Vertices { // else they are too intricate to repeat on every map
		view.background = m.scenery.withHazards(view.background, view.Frame)
	}
	v, origin := legs[0].Vehicle, legs[0].From
	view.Routes = []routeLine{{v, view.Path(linesOf(legs)), v.Colour, 3}}
	if numbers[placeOf(origin)] == nil {
		view.Markers = []marker{view.marker(origin, origin.Label)}
	}
	for _, site := range sites {
		stops := numbers[placeOf(site)]
		if len(stops) > 2 {
			stops = []string{stops[0], "…"}
		}
		view.Markers = append(view.Markers, view.marker(site, strings.Join(stops, ", ")+" · "+site.Label))
	}
	view.addRests(legs, m.language.Say("On the road").String())
	view.label()
	return view
}

func (m *Map) addRests(legs briefing.Way, text string) {
	for _, rest := range legs.Rests() {
		point, _ := rest.Place()
		mark := m.marker(&briefing.Site{Label: rest.Leg.Vehicle.Label, Point: point}, text)
		mark.Symbol, mark.Note = "rest", rest.Where(m.Language).String()
		m.Markers = append(m.Markers, mark)
	}
}

func (m *Map) marker(site *briefing.Site, text string) marker {
	pixel := m.Pixel(site.Point)
	symbol := strings.ReplaceAll(site.Kind.String(), " ", "-")
	return marker{Site: site, X: pixel[0], Y: pixel[1], Symbol: symbol, text: words.Shorten(text, 34)}
}

// prominence lists the symbols from the least to the most important.
var prominence = []string{
	"dot", "rest", "depot", "node", "share-all", "share-most", "share-half", "share-some", "share-least",
	"relief-centre", "warehouse", "port", "unserved",
}

// label draws the important markers on top, and gives their names the first choice of room.
func (m *Map) label() {
	slices.SortStableFunc(m.Markers, func(a, b marker) int {
		return cmp.Compare(slices.Index(prominence, a.Symbol), slices.Index(prominence, b.Symbol))
	})
	var pixels []orb.Point
	for _, mark := range m.Markers {
		if mark.text != "" {
			pixels = append(pixels, orb.Point{mark.X, mark.Y})
		}
	}
	labeller, named := m.Labeller(pixels), map[place]bool{}
	for i, mark := range slices.Backward(m.Markers) {
		if at := placeOf(mark.Site); mark.text != "" && !named[at] {
			m.Markers[i].Label, named[at] = labeller.Place(orb.Point{mark.X, mark.Y}, mark.text), true
		}
	}
}

func (m *Mapper) boundOf(legs []*briefing.Leg) orb.Bound {
	bound := m.projection.Bound(legs[0].Line)
	for _, leg := range legs[1:] {
		bound = bound.Union(m.projection.Bound(leg.Line))
	}
	return bound
}

// linesOf returns a line only once, however often a shuttle repeats it. A closure may give two sites a second one.
func linesOf(legs []*briefing.Leg) []orb.LineString {
	var lines []orb.LineString
	seen := map[[2]*briefing.Site][]orb.LineString{}
	for _, leg := range legs {
		if ends := [2]*briefing.Site{leg.From, leg.To}; !slices.ContainsFunc(seen[ends], leg.Line.Equal) {
			seen[ends] = append(seen[ends], leg.Line)
			lines = append(lines, leg.Line)
		}
	}
	return lines
}
