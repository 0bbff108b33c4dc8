package routemap

import (
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/briefing"
)

// shareSymbols are for each quarter of the need, and for all of it. They differ in how full they are, and not only in colour.
var shareSymbols = []string{"share-least", "share-some", "share-half", "share-most", "share-all"}

// Shares returns a map of nodes by their share of one cargo, and of the sites from which it comes.
// The rations must have the worst-off first, since it names those.
func (m *Mapper) Shares(rations []*briefing.Ration) *Map {
	const height, named, rounding = 640, 5, 1e-6
	view := m.wholeMap(height)
	for i, r := range rations {
		mark := view.marker(r.Node, r.Node.Label+", "+briefing.Percent(r.Share))
		mark.Symbol, mark.Note = shareSymbols[int(4*r.Share+rounding)], briefing.Percent(r.Share)
		if len(rations) > crowd && (i >= named || r.IsFull()) {
			mark.text = ""
		}
		m.addMarker(view, mark)
	}
	for _, site := range m.briefing.Sites {
		if (site.Kind == problem.Warehouse || site.Kind == problem.Port) && site.Quantity[rations[0].Cargo] > 0 {
			m.addMarker(view, view.marker(site, site.Label))
		}
	}
	view.label()
	return view
}
