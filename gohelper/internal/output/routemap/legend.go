package routemap

import (
	"slices"

	"reliefroute/gohelper/internal/output/words"
)

// LegendEntry explains a colour or a marker.
type LegendEntry struct {
	Key, Text string
}

// RouteLegend explains the colours of the routes, unless there are more of them than colours.
func (m *Mapper) RouteLegend() []LegendEntry {
	if !m.byType() && len(m.briefing.Vehicles) > len(colours) {
		return []LegendEntry{{Colour(0), "routes, coloured as in the timeline"}}
	}
	var entries []LegendEntry
	names := words.NamesOf(m.scenario)
	for _, v := range m.briefing.Vehicles {
		entry := LegendEntry{m.Colour(v), v.Label}
		if m.byType() {
			entry.Text = names.VehicleType(v.Type.ID)
		}
		if !slices.Contains(entries, entry) {
			entries = append(entries, entry)
		}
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
