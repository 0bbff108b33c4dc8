package routemap

import "slices"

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
		entry := LegendEntry{mark.Symbol, mark.Site.Kind.String()}
		if mark.Symbol == "unserved" {
			entry.Text = "node not fully served"
		}
		entries = append(entries, entry)
	}
	return slices.Compact(entries)
}
