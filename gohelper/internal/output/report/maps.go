package report

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/output/atlas"
	"reliefroute/gohelper/internal/output/timetable"
	"reliefroute/gohelper/internal/problem"
)

const (
	mapWidth                    = 1000
	overviewHeight, sheetHeight = 820, 400
	// With more nodes than this, the overview draws them small and names only those that go short.
	crowd = 80
)

// routeMap is the overview, or the map on a vehicle's page.
type routeMap struct {
	atlas.Frame
	background
	Routes  []routeLine
	Markers []marker
	Outside int // sites that lie too far off to be shown
}

type routeLine struct {
	Vehicle      *timetable.Vehicle
	Path, Colour string
	Width        float64
}

type marker struct {
	Site   *timetable.Site
	X, Y   float64
	Symbol string // the id of its shape in the page
	Label  *atlas.Label
	text   string
}

// mapper draws all of a report's maps.
type mapper struct {
	projection atlas.Projection
	scenery    scenery
	// sheetsShowHazards is false where they are too intricate to repeat for every vehicle.
	sheetsShowHazards bool
}

func newMapper(in Input) mapper {
	points := make([]orb.Point, len(in.Timetable.Sites))
	for i, site := range in.Timetable.Sites {
		points[i] = site.Point
	}
	m := mapper{projection: atlas.NewProjection(points, in.Scenario.Schematic)}
	m.scenery = newScenery(in, m.projection)
	m.sheetsShowHazards = m.scenery.hazardVertices()*len(in.Timetable.Vehicles) <= 4*sheetVertices
	return m
}

// Overview returns the map of all routes and sites, or nil if there is no site.
func (p *page) Overview() *routeMap {
	if len(p.Timetable.Sites) == 0 {
		return nil
	}
	m := &routeMap{Frame: p.projection.Fit(p.extent(), mapWidth, overviewHeight)}
	m.background = p.scenery.withHazards(p.scenery.draw(m.Frame, overviewVertices), m.Frame)
	for _, v := range p.Timetable.Vehicles {
		m.Routes = append(m.Routes, routeLine{v, m.Path(linesOf(v.Legs)), p.Colour(v), p.lineWidth(v)})
	}
	slices.SortStableFunc(m.Routes, func(a, b routeLine) int { return cmp.Compare(b.Width, a.Width) })
	lacking, crowded := p.Lacking(), len(p.Nodes()) > crowd
	for _, site := range p.Timetable.Sites {
		mark := m.marker(site, site.Name)
		switch {
		case !m.Ground().Contains(p.projection.Flat(site.Point)):
			m.Outside++
			continue
		case len(lacking[site.Index]) > 0:
			mark.Symbol = "unserved"
		case site.Kind == problem.Node && crowded:
			mark.Symbol, mark.text = "dot", ""
		}
		m.Markers = append(m.Markers, mark)
	}
	m.label()
	return m
}

// extent takes in the routes and the sites around them, but not one that a slip put on another continent.
func (p *page) extent() orb.Bound {
	legs := p.Timetable.Legs()
	extent := p.projection.Flat(p.Timetable.Sites[0].Point).Bound()
	if len(legs) > 0 {
		extent = p.boundOf(legs)
	}
	const nearby = 50_000 // metres
	reach := extent.Pad(max(extent.Right()-extent.Left(), extent.Top()-extent.Bottom(), nearby))
	for _, site := range p.Timetable.Sites {
		if flat := p.projection.Flat(site.Point); len(legs) == 0 || reach.Contains(flat) {
			extent = extent.Extend(flat)
		}
	}
	return extent
}

// lineWidth widens a route for each later type on the same network, so that all show where they share a road.
func (p *page) lineWidth(v *timetable.Vehicle) float64 {
	width, own := 1.8, p.Scenario.VehicleTypes[v.TypeIndex].Networks
	shared := func(network int) bool {
		return slices.Contains(own, network) && len(p.Scenario.Networks[network].Lines) > 0
	}
	for _, other := range p.types {
		if other > v.TypeIndex && slices.ContainsFunc(p.Scenario.VehicleTypes[other].Networks, shared) {
			width += 1.7
		}
	}
	return min(width, 7)
}

// VehicleMap returns the map of one route, its sites labelled with the numbers of their stops.
func (p *page) VehicleMap(v *timetable.Vehicle) *routeMap {
	m := &routeMap{Frame: p.projection.Fit(p.boundOf(v.Legs), mapWidth, sheetHeight)}
	m.background = p.scenery.draw(m.Frame, sheetVertices/len(p.Timetable.Vehicles))
	if p.sheetsShowHazards {
		m.background = p.scenery.withHazards(m.background, m.Frame)
	}
	m.Routes = []routeLine{{v, m.Path(linesOf(v.Legs)), p.Colour(v), 3}}
	m.Markers = []marker{m.marker(v.Depot, "Start")}
	numbers := map[*timetable.Site][]string{}
	for _, stop := range v.Stops {
		numbers[stop.Site] = append(numbers[stop.Site], strconv.Itoa(stop.Number))
	}
	for _, stop := range v.Stops {
		if own := numbers[stop.Site]; own[0] == strconv.Itoa(stop.Number) {
			m.Markers = append(m.Markers, m.marker(stop.Site, shorten(strings.Join(own, ", "), 12)+" · "+stop.Site.Name))
		}
	}
	m.label()
	return m
}

func (m *routeMap) marker(site *timetable.Site, text string) marker {
	pixel := m.Pixel(site.Point)
	symbol := strings.ReplaceAll(site.Kind.String(), " ", "-")
	return marker{Site: site, X: pixel[0], Y: pixel[1], Symbol: symbol, text: shorten(text, 34)}
}

// prominence lists the symbols from the least to the most important.
var prominence = []string{"dot", "depot", "node", "relief-centre", "warehouse", "port", "unserved"}

// label draws the important markers on top, and gives their names the first choice of room.
func (m *routeMap) label() {
	slices.SortStableFunc(m.Markers, func(a, b marker) int {
		return cmp.Compare(slices.Index(prominence, a.Symbol), slices.Index(prominence, b.Symbol))
	})
	var pixels []orb.Point
	for _, mark := range m.Markers {
		if mark.text != "" {
			pixels = append(pixels, orb.Point{mark.X, mark.Y})
		}
	}
	labeller := m.Labeller(pixels)
	for i, mark := range slices.Backward(m.Markers) {
		if mark.text != "" {
			m.Markers[i].Label = labeller.Place(orb.Point{mark.X, mark.Y}, mark.text)
		}
	}
}

func (m mapper) boundOf(legs []*timetable.Leg) orb.Bound {
	bound := m.projection.Bound(legs[0].Line)
	for _, leg := range legs[1:] {
		bound = bound.Union(m.projection.Bound(leg.Line))
	}
	return bound
}

// linesOf returns a leg only once, however often a shuttle repeats it.
func linesOf(legs []*timetable.Leg) []orb.LineString {
	var lines []orb.LineString
	seen := map[[2]*timetable.Site]bool{}
	for _, leg := range legs {
		if ends := [2]*timetable.Site{leg.From, leg.To}; !seen[ends] {
			seen[ends] = true
			lines = append(lines, leg.Line)
		}
	}
	return lines
}
