package routemap

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/briefing"
)

const (
	overviewWidth, overviewHeight = 1000, 820
	// overviewVertices of each network are drawn at most.
	overviewVertices = 500_000
	// With more nodes than this, the overview draws them small and names only those that go short.
	crowd = 80
)

// Overview returns the map of all sites and of some legs, or nil if there is no site.
func (m *Mapper) Overview(lacking map[*briefing.Site]briefing.Goods, nodes int, isShown func(*briefing.Leg) bool) *Map {
	if len(m.briefing.Sites) == 0 {
		return nil
	}
	view := m.wholeMap(overviewHeight)
	for _, v := range m.briefing.Vehicles {
		legs := slices.DeleteFunc(slices.Clone(v.Legs), func(leg *briefing.Leg) bool { return !isShown(leg) })
		view.Routes = append(view.Routes, routeLine{v, view.Path(linesOf(legs)), v.Colour, m.lineWidth(v)})
		view.addRests(legs, "")
	}
	slices.SortStableFunc(view.Routes, func(a, b routeLine) int { return cmp.Compare(b.Width, a.Width) })
	for _, site := range m.briefing.Sites {
		mark := view.marker(site, site.Label)
		if site.Closes.Set {
			mark.Note = "closes " + m.briefing.Clock.Short(site.Closes.Minute)
			mark.text += ", " + mark.Note
		}
		switch {
		case len(lacking[site]) > 0:
			mark.Symbol = "unserved"
		case site.Kind == problem.Node && nodes > crowd:
			mark.Symbol, mark.text = "dot", ""
		}
		m.addMarker(view, mark)
	}
	view.label()
	return view
}

// wholeMap has the background of the whole operation, and nothing on it.
func (m *Mapper) wholeMap(height float64) *Map {
	view := &Map{Frame: m.projection.Fit(m.extent(), overviewWidth, height), Language: m.language, Linked: true}
	view.background = m.scenery.withHazards(m.scenery.draw(view.Frame, overviewVertices), view.Frame)
	return view
}

// addMarker only counts a site that the map cannot show.
func (m *Mapper) addMarker(view *Map, mark marker) {
	switch {
	case m.scenario.Sites[mark.Site.Index].Unplaced:
		view.Unplaced++
	case !view.Ground().Contains(m.projection.Flat(mark.Site.Point)):
		view.Outside++
	default:
		view.Markers = append(view.Markers, mark)
	}
}

// extent takes in the routes and the sites around them, but not one that a slip put on another continent.
func (m *Mapper) extent() orb.Bound {
	legs := m.briefing.Legs()
	extent := m.projection.Flat(m.briefing.Sites[0].Point).Bound()
	if len(legs) > 0 {
		extent = m.boundOf(legs)
	}
	const nearby = 50_000 // metres
	reach := extent.Pad(max(extent.Right()-extent.Left(), extent.Top()-extent.Bottom(), nearby))
	for _, site := range m.briefing.Sites {
		if flat := m.projection.Flat(site.Point); len(legs) == 0 || reach.Contains(flat) {
			extent = extent.Extend(flat)
		}
	}
	return extent
}

// lineWidth widens a route for each later type on the same network, so that all show where they share a road.
func (m *Mapper) lineWidth(v *briefing.Vehicle) float64 {
	width, own := 1.8, m.scenario.VehicleTypes[v.TypeIndex].Networks
	shared := func(network int) bool {
		return slices.Contains(own, network) && len(m.scenario.Networks[network].Lines) > 0
	}
	for _, other := range m.types {
		if other > v.TypeIndex && slices.ContainsFunc(m.scenario.VehicleTypes[other].Networks, shared) {
			width += 1.7
		}
	}
	return min(width, 7)
}
