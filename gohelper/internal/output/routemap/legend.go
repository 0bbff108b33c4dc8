package routemap

import (
	"cmp"
	"slices"
)

// meanings are those of the symbols that stand for no kind of site.
var meanings = map[string]string{
	"unserved": "node not fully served", "rest": "rest on the road",
	"share-all": "its whole need", "share-most": "75% or more", "share-half": "50% to 74%", "share-some": "25% to 49%", "share-least": "under 25%",
}

// LegendEntry explains a colour or a marker.
type LegendEntry struct {
	Key, Text string
}

// RouteLegend explains the colours of the routes, unless they are too many to tell apart.
func (m *Mapper) RouteLegend() []LegendEntry {
	const most = 24
	vehicles := m.briefing.Vehicles
	if len(vehicles) > most {
		return []LegendEntry{{vehicles[0].Colour, "routes, coloured as in the timeline"}}
	}
	var entries []LegendEntry
	for _, v := range vehicles {
		entries = append(entries, LegendEntry{v.Colour, v.Label})
	}
	return entries
}

// MarkerLegend explains the markers that the map has.
func (m *Map) MarkerLegend() []LegendEntry {
	var entries []LegendEntry
	for _, mark := range m.Markers {
		entries = append(entries, LegendEntry{mark.Symbol, cmp.Or(meanings[mark.Symbol], mark.Site.Kind.String())})
	}
	return slices.Compact(entries)
}
